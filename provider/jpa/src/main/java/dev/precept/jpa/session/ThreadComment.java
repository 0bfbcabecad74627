package dev.precept.jpa.session;

import org.jspecify.annotations.Nullable;

/** The comment for the queries that a framework makes on this thread, and to which nobody else can give a hint. */
public final class ThreadComment {
    private static final ThreadLocal<String> TEXT = new ThreadLocal<>();

    private ThreadComment() {}

    static @Nullable String get() {
        return TEXT.get();
    }

    /** Sets or removes it, and returns the one before, which the caller must put back. */
    public static @Nullable String set(@Nullable String text) {
        String before = TEXT.get();
        if (text == null) {
            TEXT.remove();
        } else {
            TEXT.set(text);
        }
        return before;
    }
}
