package dev.precept.core.flush;

import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.schema.QualifiedName;
import jakarta.persistence.CascadeType;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * For each hierarchy, the tables that a change to one of its entities can lead a flush to write, through cascades and
 * orphans too. An automatic flush looks only at the hierarchies that can affect its query. Shared by all threads.
 */
public final class WrittenTables {
    private final Map<EntityMapping, Set<QualifiedName>> byRoot = new ConcurrentHashMap<>();

    /** Whether a change in a hierarchy can reach any of these tables. */
    public boolean reach(EntityMapping root, Set<QualifiedName> tables) {
        return !Collections.disjoint(byRoot.computeIfAbsent(root, WrittenTables::of), tables);
    }

    private static Set<QualifiedName> of(EntityMapping root) {
        Set<QualifiedName> tables = new HashSet<>();
        Set<EntityMapping> seen = new HashSet<>(Set.of(root));
        Deque<EntityMapping> pending = new ArrayDeque<>(seen);
        while (!pending.isEmpty()) {
            for (EntityMapping entity : pending.remove().withDescendants()) {
                entity.storage().tables().forEach(table -> tables.add(table.name()));
                entity.attributes()
                        .forEach(attribute -> add(attribute.mapping(), tables, target -> {
                            if (seen.add(target.root())) {
                                pending.add(target.root());
                            }
                        }));
            }
        }
        return tables;
    }

    private static void add(Mapping mapping, Set<QualifiedName> tables, Consumer<EntityMapping> cascade) {
        if (mapping instanceof EmbeddedMapping embedded) {
            embedded.attributes().forEach(attribute -> add(attribute.mapping(), tables, cascade));
        } else if (mapping instanceof CollectionMapping collection) {
            if (!collection.inverse() || collection.index() != null) {
                tables.add(collection.table());
                if (collection.element() instanceof ReferenceMapping element
                        && element.link() instanceof Link.InTarget) {
                    element.target()
                            .withDescendants()
                            .forEach(entity -> entity.storage().tables().forEach(table -> tables.add(table.name())));
                }
            }
            add(collection.element(), tables, cascade);
        } else if (mapping instanceof ReferenceMapping reference) {
            if (!reference.inverse() && reference.link() instanceof Link.InTable link) {
                tables.add(link.owner().table());
            }
            if (reference.cascades().contains(CascadeType.PERSIST)
                    || reference.cascades().contains(CascadeType.REMOVE)) {
                cascade.accept(reference.target());
            }
        }
    }
}
