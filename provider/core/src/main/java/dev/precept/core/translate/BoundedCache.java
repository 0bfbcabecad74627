package dev.precept.core.translate;

import dev.precept.core.count.Count;
import dev.precept.core.count.Counters;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe cache of limited weight, in two generations. New and reused entries go to the young one; when that is
 * full, the old one is dropped. A hit in the young generation writes nothing, so threads do not contend for it.
 */
final class BoundedCache<K, V> {
    private record Generations<K, V>(ConcurrentMap<K, V> young, Map<K, V> old, AtomicLong weight) {}

    private final int generationWeight;
    private final ToIntFunction<V> weigher;
    private volatile Generations<K, V> generations = after(Map.of());
    private volatile @Nullable Counters counters;

    BoundedCache(int generationWeight, ToIntFunction<V> weigher) {
        this.generationWeight = generationWeight;
        this.weigher = weigher;
    }

    private static <K, V> Generations<K, V> after(Map<K, V> old) {
        return new Generations<>(new ConcurrentHashMap<>(), old, new AtomicLong());
    }

    /** Counts its hits and misses from now on, as those of the plan cache. */
    void countWith(Counters fresh) {
        counters = fresh;
    }

    /** The value for a key. Threads that miss at once may each compute it. */
    V get(K key, Function<K, V> compute) {
        Generations<K, V> current = generations;
        V value = current.young().get(key);
        V old = value == null ? current.old().get(key) : null;
        Counters counting = counters;
        if (counting != null) {
            counting.add(value == null && old == null ? Count.PLAN_CACHE_MISSES : Count.PLAN_CACHE_HITS, 1);
        }
        if (value != null) {
            return value;
        }
        value = old != null ? old : compute.apply(key);
        current = generations;
        current.young().put(key, value);
        if (current.weight().addAndGet(weigher.applyAsInt(value)) >= generationWeight) {
            generations = after(current.young());
        }
        return value;
    }
}
