package dev.precept.core.write;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Orders the updates or the deletes of one table by key, so that transactions lock rows in the same order and do not
 * deadlock. Steps without the primary key come last: they are meant for the rows that the others have not moved away.
 */
enum KeyOrder implements Comparator<Step> {
    INSTANCE;

    @Override
    public int compare(Step left, Step right) {
        if (left.shape.purges() != right.shape.purges()) {
            return left.shape.purges() ? 1 : -1;
        }
        int order = Boolean.compare(right.shape.coversPrimaryKey(), left.shape.coversPrimaryKey());
        ColumnSet leftKey = keyOf(left);
        ColumnSet rightKey = keyOf(right);
        if (order == 0) {
            order = Integer.compare(leftKey.size(), rightKey.size());
        }
        for (int i = 0; order == 0 && i < leftKey.size(); i++) {
            order = leftKey.get(i) == rightKey.get(i)
                    ? compareValues(left.before[leftKey.get(i)], right.before[rightKey.get(i)])
                    : Integer.compare(leftKey.get(i), rightKey.get(i));
        }
        return order;
    }

    private static ColumnSet keyOf(Step step) {
        ColumnSet primaryKey = step.table().primaryKey();
        return primaryKey != null && step.shape.coversPrimaryKey() ? primaryKey : step.shape.key();
    }

    @SuppressWarnings("unchecked") // Both are of one class, and canonical classes are comparable with themselves.
    private static int compareValues(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return Boolean.compare(left != null, right != null);
        }
        if (left.getClass() != right.getClass()) {
            return left.getClass().getName().compareTo(right.getClass().getName());
        }
        if (left instanceof byte[] bytes) {
            return Arrays.compare(bytes, (byte[]) right);
        }
        return left instanceof Comparable<?> ? ((Comparable<Object>) left).compareTo(right) : 0;
    }
}
