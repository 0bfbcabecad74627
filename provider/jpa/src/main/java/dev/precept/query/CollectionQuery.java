package dev.precept.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One collection of one managed entity, asked without loading it. If it is loaded, it answers by itself. Otherwise each
 * answer is a query, which flushes first as any other does. The elements of a map are its values. Only Precept
 * implements this, and it may gain methods.
 *
 * @param <E> the type of the elements
 */
public interface CollectionQuery<E> {

    /** How many elements it has. */
    long size();

    /** Whether it has this element. An entity is compared by its id, and a value by {@code equals}. */
    boolean contains(@Nullable Object element);

    /**
     * A copy of up to {@code limit} elements, after the first {@code offset}. A query orders them as the mapping says,
     * and else by their ids, keys or values.
     */
    List<E> slice(int offset, int limit);

    /**
     * Adds an element. An inverse collection with no order column stays unloaded, even if it is a set.
     *
     * @throws UnsupportedOperationException if it is a map
     */
    void add(E element);
}
