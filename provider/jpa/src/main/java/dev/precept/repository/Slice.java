package dev.precept.repository;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a query's results, found by the sort values of the result before it: a keyset page.
 *
 * @param items the results that follow the cursor
 * @param next the cursor for the slice that follows, or null if this is the last. It needs no escaping in a URL. It is
 *     neither secret nor signed: whoever has it can read the last item's sort values.
 * @param <T> the results
 */
public record Slice<T>(List<T> items, @Nullable String next) {

    /** Copies the items, which may hold null. */
    public Slice {
        items = Collections.unmodifiableList(new ArrayList<>(items));
    }

    /** Whether results follow this slice. */
    public boolean hasNext() {
        return next != null;
    }
}
