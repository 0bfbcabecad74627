package dev.precept.filter;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The switches of one EntityManager's filters. An unknown name, or a value of the wrong type, is an {@link
 * IllegalArgumentException}. Only Precept implements this, and it may gain methods.
 */
public interface Filters {

    /** Switches a filter on, with the values that its parameters had before, or that their suppliers give. */
    void enable(String filter);

    /** Switches a filter on, and sets some of its parameters. */
    void enable(String filter, Map<String, ? extends @Nullable Object> parameters);

    /** Switches a filter off. It keeps the values of its parameters. */
    void disable(String filter);

    /** Whether a filter is on. */
    boolean isEnabled(String filter);

    /**
     * The value that a parameter has now: the one that was set, or else its supplier's.
     *
     * @throws IllegalStateException if it has neither
     */
    @Nullable
    Object parameter(String filter, String name);

    /** Does some work with a filter off, and then puts its switch back as it was. */
    <T extends @Nullable Object> T callWithout(String filter, Supplier<T> work);

    /** As {@link #callWithout}, for work that has no result. */
    default void runWithout(String filter, Runnable work) {
        this.<@Nullable Void>callWithout(filter, () -> {
            work.run();
            return null;
        });
    }

    /** Does some work with every filter off, and then puts all switches back as they were. */
    <T extends @Nullable Object> T callWithoutAny(Supplier<T> work);

    /** As {@link #callWithoutAny}, for work that has no result. */
    default void runWithoutAny(Runnable work) {
        this.<@Nullable Void>callWithoutAny(() -> {
            work.run();
            return null;
        });
    }
}
