package dev.precept.core.load;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The proxies or collections of one association that are not loaded yet. The first that is touched is loaded alone.
 * Touching another shows that the application walks them, so each load takes more of the others along.
 */
final class Siblings<T> {
    private static final int SECOND_BATCH = 16;
    private static final int GROWTH = 8;
    private static final int LARGEST_BATCH = 1024;

    private final Deque<T> waiting = new ArrayDeque<>(1);
    private final Predicate<T> stillWanted;
    private int batchSize = 1;
    private int sweepAt = LARGEST_BATCH;
    private int lastLoad;

    Siblings(Predicate<T> stillWanted) {
        this.stillWanted = stillWanted;
    }

    /** Adds one. What a load adds is wanted until that load ends, so only its first addition may sweep. */
    void add(T sibling, int load) {
        if (load != lastLoad && waiting.size() >= sweepAt) {
            waiting.removeIf(stillWanted.negate());
            sweepAt = Math.max(LARGEST_BATCH, 2 * waiting.size());
        }
        lastLoad = load;
        waiting.add(sibling);
    }

    /** The touched ones, and those to load with them. */
    List<T> batchFor(List<T> touched) {
        Set<T> batch = new LinkedHashSet<>(touched);
        while (batch.size() < batchSize && !waiting.isEmpty()) {
            T next = waiting.remove();
            if (stillWanted.test(next)) {
                batch.add(next);
            }
        }
        batchSize = batchSize == 1 ? SECOND_BATCH : Math.min(LARGEST_BATCH, batchSize * GROWTH);
        return List.copyOf(batch);
    }
}
