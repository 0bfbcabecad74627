package dev.precept.core.model;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The key of an entity is its id in the database's terms: the canonical values of its key columns, as one object with
 * {@code equals}. Mostly it is the single column's value itself.
 */
public final class Keys {
    private Keys() {}

    public static Object of(Object part) {
        return part instanceof byte[] || part instanceof BigDecimal ? new Parts(new Object[] {part}) : part;
    }

    /** The key made of these parts; null if any of them is. The array is kept. */
    public static @Nullable Object ofParts(@Nullable Object[] parts) {
        for (Object part : parts) {
            if (part == null) {
                return null;
            }
        }
        return parts.length == 1 ? of(requireNonNull(parts[0])) : new Parts(parts);
    }

    /** The key in a range of a row's values; null if any of them is. */
    public static @Nullable Object ofParts(@Nullable Object[] row, int from, int to) {
        Object first = row[from];
        if (first == null) {
            return null;
        }
        return to - from == 1 ? of(first) : ofParts(Arrays.copyOfRange(row, from, to));
    }

    /** The value of one key column. */
    public static Object part(Object key, int index) {
        return key instanceof Parts parts ? requireNonNull(parts.values[index]) : key;
    }

    /** Any canonical values, null among them, as one object that compares as they do in the database. */
    public static Object tuple(@Nullable Object[] values) {
        return new Parts(values);
    }

    /** Whether two canonical values are the same to a database: decimals whatever their scale, bytes by content. */
    public static boolean same(@Nullable Object left, @Nullable Object right) {
        if (left == right) {
            return true;
        }
        if (left instanceof BigDecimal one && right instanceof BigDecimal other) {
            return one.compareTo(other) == 0;
        }
        return Objects.deepEquals(left, right);
    }

    private static final class Parts {
        private final @Nullable Object[] values;

        Parts(@Nullable Object[] values) {
            this.values = values;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            if (!(other instanceof Parts that) || that.values.length != values.length) {
                return false;
            }
            for (int i = 0; i < values.length; i++) {
                if (!same(values[i], that.values[i])) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (Object value : values) {
                Object plain = value instanceof BigDecimal decimal ? decimal.stripTrailingZeros() : value;
                // A large factor, as composite keys are often pairs of small numbers.
                hash = hash * 92821
                        + (plain instanceof byte[] bytes ? Arrays.hashCode(bytes) : Objects.hashCode(plain));
            }
            return hash;
        }

        @Override
        public String toString() {
            String list = Arrays.deepToString(values);
            String items = list.substring(1, list.length() - 1);
            return values.length == 1 ? items : "(" + items + ")";
        }
    }
}
