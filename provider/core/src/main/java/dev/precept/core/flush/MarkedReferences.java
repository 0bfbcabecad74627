package dev.precept.core.flush;

import dev.precept.core.context.Entry;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.model.RowMark;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The marked rows of collections that may refer to an entity. No object shows them, so they go when it is deleted. */
final class MarkedReferences {
    private final EntityMapping target;
    private final Map<JoinColumns, Purge> purges = new LinkedHashMap<>();

    MarkedReferences(Model model, EntityMapping target) {
        this.target = target;
        for (EntityMapping owner : model.entities()) {
            for (Attribute leaf : owner.leaves().list()) {
                if (leaf.mapping() instanceof CollectionMapping collection && collection.mark() != null) {
                    find(collection.element(), collection.mark());
                    if (collection.index() instanceof CollectionMapping.Key key) {
                        find(key.mapping(), collection.mark());
                    }
                }
            }
        }
    }

    private void find(Mapping mapping, RowMark mark) {
        if (mapping instanceof EmbeddedMapping embedded) {
            embedded.attributes().forEach(attribute -> find(attribute.mapping(), mark));
        } else if (mapping instanceof ReferenceMapping reference && target.isA(reference.target())) {
            JoinColumns join = reference.link() instanceof Link.InTable link
                    ? link.target()
                    : reference.link() instanceof Link.InOwner link ? link.target() : null;
            if (join != null && join.table().equals(mark.column().table())) {
                purges.put(join, new Purge(mark, join.columns(), join.columns()));
            }
        }
    }

    void purge(Entry entry, RowChanges out) {
        if (purges.isEmpty()) {
            return;
        }
        purges.forEach((join, purge) -> {
            @Nullable Object[] key = new Object[join.columns().size()];
            out.values().putReference(join, target, entry.entity(), key, 0);
            // A null refers to nothing, and would find the rows that have no target.
            if (!Arrays.asList(key).contains(null)) {
                purge.add(entry, key, out);
            }
        });
    }
}
