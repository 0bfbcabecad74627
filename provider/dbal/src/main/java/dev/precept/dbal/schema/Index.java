package dev.precept.dbal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An index. The DDL gives it a name if it has none.
 *
 * @param options SQL to append to the definition, or an empty string
 * @param definition the whole statement that creates an index which the rest cannot describe, such as one on an
 *     expression. Its parts are then only those that are plain columns
 */
public record Index(
        @Nullable Name name,
        List<Part> parts,
        boolean unique,
        String options,
        @Nullable String definition) {

    /** Copies the list. */
    public Index {
        parts = List.copyOf(parts);
    }

    /** Describes an index on plain columns. */
    public Index(@Nullable Name name, List<Part> parts, boolean unique, String options) {
        this(name, parts, unique, options, null);
    }

    /** Returns an index with no name on these columns, ascending. */
    public static Index of(List<Name> columns) {
        return new Index(
                null, columns.stream().map(column -> new Part(column, false)).toList(), false, "");
    }

    /** Returns an index with no name on the columns of these names, ascending. */
    public static Index of(String... columns) {
        return of(Names.of(columns));
    }

    /** Returns this index, refusing equal rows. */
    public Index asUnique() {
        return new Index(name, parts, true, options, definition);
    }

    /** Returns this index with a name. */
    public Index withName(String other) {
        return withName(Name.parse(other));
    }

    /** Returns this index with another name, or with none. */
    public Index withName(@Nullable Name other) {
        return new Index(other, parts, unique, options, definition);
    }

    /** Returns the indexed columns in order. */
    public List<Name> columns() {
        return parts.stream().map(Part::column).toList();
    }

    /** A column of an index, with its direction. */
    public record Part(Name column, boolean descending) {}
}
