package dev.precept.core.flush;

import static java.util.Objects.requireNonNull;

import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The three groups of columns in an element's row: the owner's, the index's and the element's own. */
record ElementShape(Attribute attribute, JoinColumns owner, Mapping element, CollectionMapping.@Nullable Index index) {

    List<Column> indexColumns() {
        if (index instanceof CollectionMapping.Position position) {
            return List.of(position.column());
        }
        return index instanceof CollectionMapping.Key key ? key.mapping().columns() : List.of();
    }

    /** The columns that hold an element; for an entity, those that refer to it, or in its own table its key. */
    List<Column> elementColumns() {
        return element instanceof ReferenceMapping reference ? target(reference).columns() : element.columns();
    }

    private JoinColumns target(ReferenceMapping reference) {
        if (reference.link() instanceof Link.InTable link) {
            return link.target();
        }
        EntityMapping target = reference.target();
        List<Column> key = target.storage().tables().isEmpty()
                ? target.identifier().columns()
                : target.tableOf(owner.columns().get(0)).keyColumns();
        return new JoinColumns(key, target.identifier().columns(), true);
    }

    @Nullable
    Object[] ownerValues(Entry entry, ColumnValues values) {
        @Nullable Object[] row = new Object[owner.columns().size()];
        values.putReference(owner, entry.mapping(), entry.entity(), row, 0);
        return row;
    }

    @Nullable
    Object[] indexValues(Elements elements, int position, ColumnValues values) {
        if (index instanceof CollectionMapping.Position) {
            return new Object[] {position};
        }
        @Nullable Object[] row = new Object[indexColumns().size()];
        if (index instanceof CollectionMapping.Key key) {
            values.put(key.mapping(), elements.key(position), row, 0);
        }
        return row;
    }

    @Nullable
    Object[] elementValues(@Nullable Object flat, ColumnValues values) {
        @Nullable Object[] row = new Object[elementColumns().size()];
        if (element instanceof ReferenceMapping reference) {
            values.putReference(target(reference), reference.target(), requireNonNull(flat), row, 0);
        } else {
            values.put(element, flat, row, 0);
        }
        return row;
    }

    /** Whether an element has a row. A null has one only where the columns can say it. */
    boolean isStored(@Nullable Object flat) {
        return flat != null
                || (!(element instanceof ReferenceMapping)
                        && element.columns().stream().allMatch(Column::nullable));
    }

    /** Names the collection in messages. */
    Origin origin(Entry entry) {
        return new Origin(attribute, entry);
    }

    record Origin(Attribute attribute, Entry owner) {
        boolean isStored() {
            return owner.hasSnapshot();
        }

        @Override
        public String toString() {
            return attribute + " of " + owner;
        }
    }

    static @Nullable Object[] join(@Nullable Object[] first, @Nullable Object[] second) {
        @Nullable Object[] row = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, row, first.length, second.length);
        return row;
    }

    static List<Column> join(List<Column> first, List<Column> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
