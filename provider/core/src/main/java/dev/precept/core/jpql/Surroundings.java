package dev.precept.core.jpql;

import org.jspecify.annotations.Nullable;

/**
 * What a text is a part of, which decides what it may hold.
 *
 * @param strict whether only what the specification has is allowed
 * @param root the variable that {@code this} stands for, if another
 * @param filter the filter that its parameters belong to, if any
 * @param arguments for a function's body, how many arguments it has; otherwise -1
 */
record Surroundings(
        boolean strict, @Nullable String root, @Nullable String filter, int arguments) {}
