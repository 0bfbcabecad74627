package dev.precept.core.translate.values;

import dev.precept.core.model.Keys;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the value of one SQL parameter comes from. */
public sealed interface Slot {

    /** The canonical value, or for a list its collection, in one execution. */
    @Nullable
    Object valueIn(Execution execution);

    /** The elements of an argument for an IN list: those of a collection or an array, or else the argument alone. */
    static Collection<?> elementsOf(@Nullable Object argument, ValueType type) {
        if (argument instanceof Collection<?> collection && !Collection.class.isAssignableFrom(type.javaType())) {
            return collection;
        }
        if (argument instanceof Object[] array && (type.javaType() == Object.class || !type.accepts(array))) {
            return Arrays.asList(array);
        }
        if (argument != null && isPrimitiveList(argument, type)) {
            return IntStream.range(0, Array.getLength(argument))
                    .mapToObj(index -> Array.get(argument, index))
                    .toList();
        }
        return Collections.singletonList(argument);
    }

    /** Bytes and characters are one value, and so is any array where the attribute is such an array. */
    private static boolean isPrimitiveList(Object argument, ValueType type) {
        Class<?> element = argument.getClass().getComponentType();
        return element != null
                && element.isPrimitive()
                && element != byte.class
                && element != char.class
                && (type.javaType() == Object.class || !type.accepts(argument));
    }

    /** The condition that some columns hold the only key that a statement is run for, or else one of its keys. */
    static SqlPredicate byKeys(List<SqlExpression> columns, boolean single) {
        if (!single) {
            return new SqlPredicate.InMany(SqlExpression.Row.of(columns), new AllKeys(columns.size()));
        }
        return SqlPredicate.and(IntStream.range(0, columns.size())
                .mapToObj(i -> SqlPredicate.equal(
                        columns.get(i),
                        new SqlExpression.Parameter(columns.get(i).type(), new OnlyKey(i))))
                .toList());
    }

    /** One column of an argument. */
    record Argument(ParameterKey key, ValueType type, int column) implements Slot {
        @Override
        public @Nullable Object valueIn(Execution execution) {
            Object argument = execution.arguments().get(key);
            return type instanceof ValueType.Basic basic ? basic.toDatabase(argument) : type.encode(argument)[column];
        }
    }

    /** The elements of some arguments, as one IN list. */
    record Elements(List<ParameterKey> keys, ValueType type) implements Slot {
        @Override
        public Object valueIn(Execution execution) {
            List<@Nullable Object> values = new ArrayList<>();
            Class<?> number = type instanceof ValueType.Basic basic && basic.isPlainNumber() ? type.javaType() : null;
            for (ParameterKey key : keys) {
                for (Object element : elementsOf(execution.arguments().get(key), type)) {
                    // A number that the column cannot hold equals none of its values.
                    boolean impossible = number != null
                            && element instanceof Number
                            && !number.isInstance(element)
                            && Numbers.convert(element, number) == null;
                    if (!impossible) {
                        @Nullable Object[] parts = type.encode(element);
                        values.add(parts.length == 1 ? parts[0] : parts);
                    }
                }
            }
            return values;
        }
    }

    /** How many elements an argument has, or null if it is null. This is all that a test for null needs to bind. */
    record Size(ParameterKey key) implements Slot {
        @Override
        public @Nullable Object valueIn(Execution execution) {
            Object argument = execution.arguments().get(key);
            return argument == null
                    ? null
                    : elementsOf(argument, ValueType.Basic.UNKNOWN).size();
        }
    }

    /** The keys that a statement is run for, as an IN list. */
    record AllKeys(int width) implements Slot {

        @Override
        public Object valueIn(Execution execution) {
            List<Object> values = new ArrayList<>(execution.keys().size());
            for (Object key : execution.keys()) {
                if (width == 1) {
                    values.add(Keys.part(key, 0));
                } else {
                    Object[] parts = new Object[width];
                    Arrays.setAll(parts, i -> Keys.part(key, i));
                    values.add(parts);
                }
            }
            return values;
        }
    }

    /** One column of the only key that a statement is run for. */
    record OnlyKey(int column) implements Slot {

        @Override
        public Object valueIn(Execution execution) {
            return Keys.part(execution.keys().get(0), column);
        }
    }

    /** A canonical value that the plan itself supplies: a bound of the page, or a value that it has read before. */
    record Supplied(int index) implements Slot {
        @Override
        public @Nullable Object valueIn(Execution execution) {
            return execution.supplied().get(index);
        }
    }

    /** A limit or an offset. Some databases would take null or a negative number for none. */
    record Bound(ParameterKey key, ValueType type) implements Slot {
        @Override
        public Object valueIn(Execution execution) {
            if (type.encode(execution.arguments().get(key))[0] instanceof Integer bound && bound >= 0) {
                return bound;
            }
            throw new IllegalArgumentException(
                    "The parameter " + key + " is a limit or an offset, which can be neither null nor negative.");
        }
    }
}
