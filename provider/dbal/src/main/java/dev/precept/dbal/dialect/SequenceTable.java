package dev.precept.dbal.dialect;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import java.util.Map;

/** The table that stands in where a database has no sequences. Its one row holds the next value. */
public final class SequenceTable {
    /** Its only column. */
    public static final Name NEXT_VALUE = Name.of("next_val");

    private SequenceTable() {}

    public static Table of(Sequence sequence) {
        return Table.builder(sequence.name())
                .column(Column.of(NEXT_VALUE, ColumnType.of(SqlType.BIGINT)))
                .initialRow(Map.of(NEXT_VALUE, sequence.start()))
                .build();
    }
}
