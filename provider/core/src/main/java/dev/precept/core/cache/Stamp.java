package dev.precept.core.cache;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the changes to a part of the database.
 *
 * @param changed when the last one ended; null if that is not known
 * @param writers the transactions that keep it closed
 */
record Stamp(@Nullable Time changed, List<Long> writers) {
    static final Stamp UNKNOWN = new Stamp(null, List.of());

    /** Whether what was true at some time still is. */
    boolean vouchesFor(Time time) {
        return writers.isEmpty() && isUnchangedSince(time);
    }

    boolean isUnchangedSince(Time time) {
        return changed != null && !changed.mayBeAfter(time);
    }

    /** Closed by a writer, which has gone by another number so far, or by the same. */
    Stamp closedBy(long writer, long formerly) {
        List<Long> all = new ArrayList<>(writers);
        all.remove(Long.valueOf(formerly));
        all.add(writer);
        return new Stamp(changed, all);
    }

    Stamp openedAt(Time time, Predicate<Long> gone) {
        List<Long> left = new ArrayList<>(writers);
        left.removeIf(gone);
        return new Stamp(time, left.isEmpty() ? List.of() : left);
    }
}
