package dev.precept.core.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a select clause may hold. A query with several items gives an {@code Object[]} a row, from which the caller
 * makes a tuple if it wants one.
 */
public sealed interface Selection permits Expression, Selection.New, Selection.Construct {

    /** A selection with its result variable. */
    record Item(Selection selection, @Nullable String alias) {}

    /** A constructor call that names its class, as JPQL does. The names {@code map} and {@code list} are no classes. */
    record New(String className, List<Item> arguments, Span span) implements Selection {
        public New {
            arguments = List.copyOf(arguments);
        }

        public boolean makesMap() {
            return className.equalsIgnoreCase("map");
        }

        public boolean makesList() {
            return className.equalsIgnoreCase("list");
        }
    }

    /** A constructor call that holds its class, as Criteria does. */
    record Construct(Class<?> type, List<Selection> arguments) implements Selection {
        public Construct {
            arguments = List.copyOf(arguments);
        }
    }
}
