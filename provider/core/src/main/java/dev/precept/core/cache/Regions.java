package dev.precept.core.cache;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Model;
import dev.precept.dbal.schema.QualifiedName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The regions of the cacheable entity classes, and which of them a write to a table concerns. */
final class Regions {

    private final Model model;
    private final Map<EntityMapping, Region> byEntity = new HashMap<>();
    private final Set<EntityMapping> roots = new HashSet<>();
    private final Map<String, List<EntityMapping>> byTable = new HashMap<>();
    private final Map<EntityMapping, List<Region>> overlapping = new ConcurrentHashMap<>();
    private final Map<EntityMapping, Exactness> exactness = new ConcurrentHashMap<>();

    Regions(Model model) {
        this.model = model;
        for (EntityMapping entity : model.entities()) {
            if (entity.cacheable() && !entity.isAbstract()) {
                byEntity.put(entity, new Region());
                roots.add(entity.root());
                for (EntityTable table : entity.storage().tables()) {
                    byTable.computeIfAbsent(table.name().key(), unused -> new ArrayList<>())
                            .add(entity);
                }
            }
        }
    }

    boolean isEmpty() {
        return byEntity.isEmpty();
    }

    /** Whether any class in an entity's hierarchy is cached. */
    boolean cover(EntityMapping entity) {
        return roots.contains(entity.root());
    }

    @Nullable
    Region of(EntityMapping entity) {
        return byEntity.get(entity);
    }

    Collection<Region> all() {
        return byEntity.values();
    }

    /** Returns the regions of the classes that are stored in a table. */
    List<Region> in(QualifiedName table) {
        return storedIn(table).stream().map(byEntity::get).toList();
    }

    /** Returns the regions of the classes whose state includes any of these columns of a table. */
    List<Region> mapping(QualifiedName table, List<Column> columns) {
        return storedIn(table).stream()
                .filter(entity -> entity.leaves().columns().stream()
                        .anyMatch(own -> columns.stream()
                                .anyMatch(column -> column.name().matches(own.name()))))
                .map(byEntity::get)
                .toList();
    }

    /** Returns the regions of other hierarchies that map one of an entity's tables, under keys of their own. */
    List<Region> overlapping(EntityMapping entity) {
        return overlapping.computeIfAbsent(
                entity,
                writer -> writer.storage().tables().stream()
                        .flatMap(table -> storedIn(table.name()).stream())
                        .filter(other -> other.root() != writer.root())
                        .map(byEntity::get)
                        .toList());
    }

    Exactness exactnessOf(EntityMapping entity) {
        return exactness.computeIfAbsent(entity, unused -> new Exactness(entity, model.schema()));
    }

    private List<EntityMapping> storedIn(QualifiedName table) {
        return byTable.getOrDefault(table.key(), List.of());
    }
}
