package dev.precept.repository;

import dev.precept.jpa.query.Paging;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A part of a query's results, found by its offset, with the number of them all.
 *
 * @param items the results from the offset on
 * @param offset how many results come before the first item
 * @param limit the most items that were asked for
 * @param total how many results the query has
 * @param <T> the results
 */
public record Page<T>(List<T> items, int offset, int limit, long total) {

    /** Copies the items, which may hold null. */
    public Page {
        checkBounds(offset, limit);
        items = Collections.unmodifiableList(new ArrayList<>(items));
    }

    /**
     * Runs a JPQL or Criteria select for one page, and counts its results. Both happen in the database, and both count
     * results and not rows where a collection is fetched. The query keeps the page's first result and maximum.
     */
    public static <T> Page<T> read(TypedQuery<T> query, int offset, int limit) {
        checkBounds(offset, limit);
        // The count comes first, because Spring closes a query that is outside a transaction once it has run.
        long total = query.unwrap(Paging.class).count();
        return new Page<>(query.setFirstResult(offset).setMaxResults(limit).getResultList(), offset, limit, total);
    }

    static void checkBounds(int offset, int limit) {
        if (offset < 0 || limit < 1) {
            throw new IllegalArgumentException("A page needs an offset of 0 or more and a limit of 1 or more, but has "
                    + offset + " and " + limit + ".");
        }
    }

    /** Whether results follow this page. */
    public boolean hasNext() {
        return (long) offset + limit < total;
    }

    /** How many pages of this limit the results fill. */
    public long pageCount() {
        return (total + limit - 1) / limit;
    }
}
