package dev.precept.core.cache;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows as the database had them at some time. That stays true, so anyone may store them at any moment; the stamps tell
 * whether they are still current.
 *
 * @param label the name of the entity that the one row is of; empty for the result of a query
 */
record Dated(Time time, String label, List<@Nullable Object[]> rows) {}
