package dev.precept.tools.progress;

import java.util.function.Supplier;

/** Hears how far long work has come. It is cheap enough to call for every row. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (task, done, total) -> {};

    /** Tells that {@code done} of {@code total} steps of a task, such as "Loading fixtures", are over. */
    void at(String task, long done, long total);

    /** Shows a task whose steps cannot be counted, for as long as it runs. */
    default <T> T during(String task, Supplier<T> work) {
        at(task, 0, 1);
        try {
            return work.get();
        } finally {
            at(task, 1, 1);
        }
    }
}
