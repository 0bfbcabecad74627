package dev.precept.core.write;

import dev.precept.core.model.Column;
import dev.precept.dbal.type.SqlType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A layout placed in its table. It spreads a change's values over a row that is as wide as the table, so that changes
 * with different layouts can be compared and combined. Compared by identity.
 */
final class Shape {

    private final TableRules table;
    private final RowLayout layout;
    private final ColumnSet key;
    private final int version;
    private final SqlType[] types;

    /** For each of the table's columns, the position of its value in a change, or -1. */
    private final int[] positions;

    private final BitSet insertable = new BitSet();
    private final BitSet updatable = new BitSet();
    private final boolean namesOneRow;
    private final Map<Shape, Shape> combinations = new ConcurrentHashMap<>();

    Shape(TableRules table, RowLayout layout) {
        this.table = table;
        this.layout = layout;
        this.types = new SqlType[table.width()];
        this.positions = new int[table.width()];
        Arrays.fill(positions, -1);
        for (int number = 0; number < types.length; number++) {
            types[number] = table.column(number).sqlType();
        }
        List<Column> columns = layout.columns();
        int[] keyNumbers = new int[layout.keyCount()];
        for (int position = 0; position < columns.size(); position++) {
            Column column = columns.get(position);
            int number = table.numberOf(column.name());
            if (position < keyNumbers.length) {
                keyNumbers[position] = number;
            }
            // A read-only attribute may lag behind its column, so its value counts only as a key or a version.
            boolean trusted = column.insertable()
                    || column.updatable()
                    || position < keyNumbers.length
                    || position == layout.version();
            if (trusted && positions[number] < 0) {
                positions[number] = position;
                types[number] = column.type();
            }
            insertable.set(number, insertable.get(number) || column.insertable());
            updatable.set(number, updatable.get(number) || column.updatable());
        }
        this.key = new ColumnSet(keyNumbers);
        this.version = layout.version() < 0
                ? -1
                : table.numberOf(columns.get(layout.version()).name());
        boolean unique = false;
        for (TableRules.Unique candidate : table.uniqueKeys()) {
            unique |= key.hasAll(candidate.columns());
        }
        this.namesOneRow = unique;
    }

    /** Returns this shape, able to carry the values of the other's columns as well. */
    Shape with(Shape other) {
        if (other == this) {
            return this;
        }
        return combinations.computeIfAbsent(other, added -> new Shape(table, layout.with(added.layout.columns())));
    }

    /** Returns a change's values by column number, with {@code UNKNOWN} in the columns that it does not speak of. */
    @Nullable
    Object[] spread(@Nullable Object[] values) {
        @Nullable Object[] row = new Object[positions.length];
        for (int number = 0; number < row.length; number++) {
            int position = positions[number];
            row[number] = position < 0 ? Marker.UNKNOWN : values[position];
        }
        return row;
    }

    /** Returns the insertable columns whose values a row knows. The result may be shared, and must not be changed. */
    BitSet insertableIn(@Nullable Object[] row) {
        BitSet known = insertable;
        for (int number = insertable.nextSetBit(0); number >= 0; number = insertable.nextSetBit(number + 1)) {
            if (row[number] == Marker.UNKNOWN) {
                known = (BitSet) known.clone();
                known.clear(number);
            }
        }
        return known;
    }

    boolean isUpdatable(int number) {
        return updatable.get(number);
    }

    TableRules table() {
        return table;
    }

    /** The columns that an update or a delete finds its rows by. */
    ColumnSet key() {
        return key;
    }

    /** The number of the version column, or -1. */
    int version() {
        return version;
    }

    SqlType type(int number) {
        return types[number];
    }

    /** Whether the key can match one row at most. */
    boolean namesOneRow() {
        return namesOneRow;
    }

    /** Whether the key has all columns of the primary key. */
    boolean coversPrimaryKey() {
        ColumnSet primaryKey = table.primaryKey();
        return primaryKey != null && key.hasAll(primaryKey);
    }

    /** A user's statement for deletes, if there is one. */
    @Nullable
    String deleteSql() {
        return layout.deleteSql();
    }

    /** What goes into each of its statements, if anything. */
    @Nullable
    Additions additions() {
        return layout.additions();
    }

    /** Whether an update gives some column a value by SQL, and so is due even if no value has changed. */
    boolean computesOnUpdate() {
        Additions more = additions();
        return more != null && !more.onUpdate().isEmpty();
    }

    /** Whether it only deletes rows that are marked as deleted, which other steps may have yet to do. */
    boolean purges() {
        Additions more = additions();
        return more != null && more.onInsert().isEmpty() && more.onUpdate().isEmpty();
    }

    /** Whether a delete and an insert may stand in for an update. */
    boolean isReplaceable() {
        return layout.replaceable();
    }
}
