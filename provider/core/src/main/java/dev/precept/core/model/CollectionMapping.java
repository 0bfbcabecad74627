package dev.precept.core.model;

import dev.precept.dbal.schema.QualifiedName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An element collection or a to-many association. Each element has a row: in the collection table, in the join table,
 * or, if the element's link is {@link Link.InTarget}, in the target's own table.
 *
 * @param owner the columns of that row that refer to the owning entity
 * @param element a basic value, an embeddable, or a reference whose link is in the target or in a table
 * @param elementType the class of the elements, or of a map's values
 * @param index the position in a list or the key in a map; its columns, if any, are in the element's row
 * @param sorted whether it is a {@code SortedSet} or a {@code SortedMap}, in natural order
 * @param mark what marks the rows of its table as deleted, if they are not really deleted
 */
public record CollectionMapping(
        Kind kind,
        JoinColumns owner,
        Mapping element,
        Class<?> elementType,
        @Nullable Index index,
        List<Order> orderBy,
        boolean sorted,
        boolean lazy,
        @Nullable RowMark mark)
        implements Mapping {

    /** The interface that the attribute is declared with. */
    public enum Kind {
        COLLECTION,
        LIST,
        SET,
        MAP
    }

    /** What tells an element's place. */
    public sealed interface Index {}

    /** An order column, counting from zero. */
    public record Position(Column column) implements Index {}

    /** A map key with columns of its own: a basic value, an embeddable, or a reference with its link in the owner. */
    public record Key(Mapping mapping, Class<?> javaType) implements Index {}

    /** A map key that is the element's attribute at this dotted path, or its id if the path is empty. */
    public record KeyAttribute(String path, Class<?> javaType) implements Index {}

    /** Sorts by the element's attribute at a dotted path; if it is empty, by the basic value itself, or by the id. */
    public record Order(String path, boolean descending) {}

    /** Whether the other side of the association owns it. */
    public boolean inverse() {
        return element instanceof ReferenceMapping reference && reference.inverse();
    }

    /** An empty collection that the attribute can hold, if it is no map. */
    public Collection<@Nullable Object> newCollection() {
        return newCollection(0);
    }

    /** The same, for a number of elements that is known. */
    public Collection<@Nullable Object> newCollection(int expectedSize) {
        if (kind != Kind.SET) {
            return new ArrayList<>(expectedSize);
        }
        return sorted ? new TreeSet<>() : new LinkedHashSet<>();
    }

    /** An empty map that the attribute can hold. */
    public Map<@Nullable Object, @Nullable Object> newMap() {
        return sorted ? new TreeMap<>() : new LinkedHashMap<>();
    }

    /** The table that has one row for each element. */
    public QualifiedName table() {
        return owner.table();
    }

    @Override
    public List<Column> columns() {
        return List.of();
    }
}
