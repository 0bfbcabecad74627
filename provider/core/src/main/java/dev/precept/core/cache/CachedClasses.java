package dev.precept.core.cache;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Model;
import dev.precept.dbal.schema.QualifiedName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The cacheable entity classes, and which of them a write to a table concerns. */
final class CachedClasses {

    private final Model model;
    private final Map<String, EntityMapping> byName = new HashMap<>();
    private final Set<EntityMapping> roots = new HashSet<>();
    private final Map<String, List<EntityMapping>> byTable = new HashMap<>();
    private final Map<EntityMapping, Exactness> exactness = new ConcurrentHashMap<>();

    CachedClasses(Model model) {
        this.model = model;
        for (EntityMapping entity : model.entities()) {
            if (includes(entity)) {
                byName.put(entity.name(), entity);
                roots.add(entity.root());
                for (EntityTable table : entity.storage().tables()) {
                    byTable.computeIfAbsent(StampNames.bare(table.name()), unused -> new ArrayList<>())
                            .add(entity);
                }
            }
        }
    }

    static boolean includes(EntityMapping entity) {
        return entity.cacheable() && !entity.isAbstract();
    }

    /** Whether any class in an entity's hierarchy is cached. */
    boolean cover(EntityMapping entity) {
        return roots.contains(entity.root());
    }

    @Nullable
    EntityMapping named(String name) {
        return byName.get(name);
    }

    List<EntityMapping> storedIn(QualifiedName table) {
        return byTable.getOrDefault(StampNames.bare(table), List.of());
    }

    /** Returns those whose state includes any of these columns of a table. */
    List<EntityMapping> mapping(QualifiedName table, List<Column> columns) {
        return storedIn(table).stream()
                .filter(entity -> entity.leaves().columns().stream()
                        .anyMatch(own -> columns.stream()
                                .anyMatch(column -> column.name().matches(own.name()))))
                .toList();
    }

    Exactness exactnessOf(EntityMapping entity) {
        return exactness.computeIfAbsent(entity, unused -> new Exactness(entity, model.schema()));
    }
}
