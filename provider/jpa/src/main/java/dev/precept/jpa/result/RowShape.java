package dev.precept.jpa.result;

import dev.precept.core.type.Numbers;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives rows the form that the result class asks for. A session gives one item bare, and several as an array. */
@FunctionalInterface
public interface RowShape {

    RowShape AS_READ = row -> row;

    @Nullable
    Object apply(@Nullable Object row);

    static RowShape tuple(RowTuple.Heading heading) {
        int width = heading.elements().size();
        return row -> new RowTuple(heading, items(row, width));
    }

    /** Makes each result of all the items of its row. */
    static RowShape of(int width, Function<@Nullable Object[], @Nullable Object> maker) {
        return row -> maker.apply(items(row, width));
    }

    static RowShape array(Class<?> arrayType, int width) {
        if (arrayType == Object[].class) {
            return width == 1 ? row -> items(row, 1) : AS_READ;
        }
        return row -> {
            @Nullable Object[] items = items(row, width);
            Object array = Array.newInstance(arrayType.getComponentType(), width);
            for (int i = 0; i < width; i++) {
                Array.set(array, i, items[i]);
            }
            return array;
        };
    }

    /** Checks values whose class the query could not tell. A number is converted, if it fits. */
    static RowShape checked(Class<?> type) {
        return row -> {
            boolean converts = row instanceof Number && Numbers.isNumber(type) && !type.isInstance(row);
            Object value = row != null && converts ? Objects.requireNonNullElse(Numbers.convert(row, type), row) : row;
            if (value != null && !type.isInstance(value)) {
                throw new PersistenceException(
                        "The query returned a " + value.getClass().getName() + ", which is no " + type.getName()
                                + ". Change the result class.");
            }
            return value;
        };
    }

    private static @Nullable Object[] items(@Nullable Object row, int width) {
        return width == 1 ? new @Nullable Object[] {row} : (Object[]) Objects.requireNonNull(row);
    }

    default List<?> applyToAll(List<?> rows) {
        if (this == AS_READ) {
            return rows;
        }
        List<@Nullable Object> shaped = new ArrayList<>(rows.size());
        rows.forEach(row -> shaped.add(apply(row)));
        return shaped;
    }
}
