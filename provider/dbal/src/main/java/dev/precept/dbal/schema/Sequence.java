package dev.precept.dbal.schema;

import dev.precept.dbal.type.SqlType;
import java.util.Map;

/**
 * A sequence.
 *
 * @param options SQL to append to the definition, or an empty string
 */
public record Sequence(QualifiedName name, long start, int increment, String options) {

    /** The only column of the table that stands in for a sequence. */
    public static final Name NEXT_VALUE = Name.of("next_val");

    /** Returns a sequence with no options. */
    public static Sequence of(String name, long start, int increment) {
        return new Sequence(QualifiedName.parse(name), start, increment, "");
    }

    /** Returns the table that stands in where a database has no sequences. Its one row holds the next value. */
    public Table asTable() {
        return Table.builder(name)
                .column(Column.of(NEXT_VALUE, ColumnType.of(SqlType.BIGINT)))
                .initialRow(Map.of(NEXT_VALUE, start))
                .build();
    }
}
