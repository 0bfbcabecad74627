package dev.precept.core.write;

import dev.precept.core.model.Keys;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Some of a table's columns, by number and in order, and what a row holds in them. */
final class ColumnSet {

    private final int[] numbers;

    ColumnSet(int... numbers) {
        this.numbers = numbers;
    }

    int size() {
        return numbers.length;
    }

    int get(int index) {
        return numbers[index];
    }

    boolean has(int number) {
        for (int own : numbers) {
            if (own == number) {
                return true;
            }
        }
        return false;
    }

    boolean hasAll(ColumnSet other) {
        for (int number : other.numbers) {
            if (!has(number)) {
                return false;
            }
        }
        return true;
    }

    boolean intersects(BitSet columns) {
        for (int number : numbers) {
            if (columns.get(number)) {
                return true;
            }
        }
        return false;
    }

    void addTo(BitSet columns) {
        for (int number : numbers) {
            columns.set(number);
        }
    }

    /**
     * Returns a row's values as a constraint sees them: null if any is null, because constraints pass over such rows;
     * else {@link RowChange#UNKNOWN} if any is unknown; else an object that is equal for values that may
     * collide. A collation may ignore case and trailing spaces, and one dependency too many does no harm.
     */
    @Nullable
    Object keyIn(@Nullable Object[] row) {
        for (int number : numbers) {
            if (row[number] == null) {
                return null;
            }
        }
        return valuesIn(row, true);
    }

    /** Returns a row's values as one object, in which a null is a value like any other, or {@code UNKNOWN}. */
    Object valuesIn(@Nullable Object[] row) {
        return valuesIn(row, false);
    }

    private Object valuesIn(@Nullable Object[] row, boolean foldText) {
        @Nullable Object[] values = new Object[numbers.length];
        for (int i = 0; i < values.length; i++) {
            Object value = row[numbers[i]];
            if (value == Marker.UNKNOWN) {
                return Marker.UNKNOWN;
            }
            values[i] = foldText && value instanceof String text
                    ? text.stripTrailing().toLowerCase(Locale.ROOT)
                    : comparable(value);
        }
        Object only = values.length == 1 ? values[0] : null;
        return only == null ? Keys.tuple(values) : Keys.of(only);
    }

    /** A foreign key's type may differ from its target's, and a database compares instants, not offsets. */
    private static @Nullable Object comparable(@Nullable Object value) {
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        return value instanceof OffsetDateTime time ? time.toInstant() : value;
    }

    /** Whether a row may hold other values in these columns after a change than before it. */
    boolean differs(@Nullable Object[] before, @Nullable Object[] after) {
        for (int number : numbers) {
            if (!Keys.same(before[number], after[number])) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ColumnSet that && Arrays.equals(numbers, that.numbers);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(numbers);
    }
}
