package dev.precept.core.flush;

import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.schema.Schema;
import org.jspecify.annotations.Nullable;

/** Writes the rows that tie elements to their owner: those of a collection, or of a to-one in a join table. */
sealed interface ElementRows permits TableRows, TargetRows {

    /** The writer for a leaf; null if the leaf writes no such rows. */
    static @Nullable ElementRows of(Attribute leaf, Schema schema) {
        Mapping mapping = leaf.mapping();
        if (mapping instanceof ReferenceMapping reference) {
            return !reference.inverse() && reference.link() instanceof Link.InTable link
                    ? new TableRows(new ElementShape(leaf, link.owner(), reference, null), schema)
                    : null;
        }
        if (!(mapping instanceof CollectionMapping collection)) {
            return null;
        }
        ElementShape shape = new ElementShape(leaf, collection.owner(), collection.element(), collection.index());
        boolean inTarget =
                collection.element() instanceof ReferenceMapping element && element.link() instanceof Link.InTarget;
        if (!collection.inverse()) {
            return inTarget ? new TargetRows(shape, true) : new TableRows(shape, schema);
        }
        // The other side writes the association, but knows nothing of positions and map keys.
        return shape.indexColumns().stream().anyMatch(Column::updatable) ? new TargetRows(shape, false) : null;
    }

    /** Adds the row changes that turn one state of an owner's elements into another. */
    void change(Entry owner, Elements before, Elements after, RowChanges out);

    /** Adds the row changes for an owner that is deleted, whose elements may be unknown. */
    void clear(Entry owner, @Nullable Elements before, RowChanges out);
}
