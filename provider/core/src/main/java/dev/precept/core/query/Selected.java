package dev.precept.core.query;

import org.jspecify.annotations.Nullable;

/**
 * An item of a select clause, as those who take its results see it.
 *
 * @param javaType boxed; {@code Object} if it is not known before the query runs
 */
public record Selected(@Nullable String alias, Class<?> javaType) {}
