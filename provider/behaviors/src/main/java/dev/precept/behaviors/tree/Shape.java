package dev.precept.behaviors.tree;

import dev.precept.behaviors.support.Ids;
import dev.precept.behaviors.support.Locks;
import java.util.List;

/**
 * The mapping of one entity with {@code Tree}.
 *
 * @param numbers the classes of the {@link Position#ATTRIBUTES}
 */
record Shape(
        Class<?> type, String name, Ids ids, String parent, boolean singleRoot, List<Class<?>> numbers, Locks locks) {
    /** A position's values, as the attributes take them. */
    Object value(Position position, int index) {
        long value = position.values().get(index);
        if (numbers.get(index) == int.class || numbers.get(index) == Integer.class) {
            return Math.toIntExact(value);
        }
        return value;
    }
}
