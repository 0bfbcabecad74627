package dev.precept.jpa.monitor;

import dev.precept.core.count.Count;
import dev.precept.core.count.Counters;
import dev.precept.monitor.Statistics;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;

/** A unit's counters, as they were read at one moment. */
final class Reading implements Statistics {
    private final Counters source;
    private final Map<Count, Long> counts = new EnumMap<>(Count.class);

    Reading(Counters source) {
        this(source, source::get);
    }

    private Reading(Counters source, ToLongFunction<Count> values) {
        this.source = source;
        for (Count count : Count.values()) {
            counts.put(count, values.applyAsLong(count));
        }
    }

    private long get(Count count) {
        return counts.getOrDefault(count, 0L);
    }

    @Override
    public Statistics since(Statistics earlier) {
        if (earlier instanceof Reading before && before.source.equals(source)) {
            return new Reading(source, count -> get(count) - before.get(count));
        }
        throw new IllegalArgumentException("The earlier statistics must be those of the same EntityManagerFactory.");
    }

    @Override
    public long statements() {
        return get(Count.STATEMENTS);
    }

    @Override
    public long failedStatements() {
        return get(Count.FAILED_STATEMENTS);
    }

    @Override
    public Duration statementTime() {
        return Duration.ofNanos(get(Count.STATEMENT_NANOS));
    }

    @Override
    public long connectionsTaken() {
        return get(Count.CONNECTIONS_TAKEN);
    }

    @Override
    public long connectionsReleased() {
        return get(Count.CONNECTIONS_RELEASED);
    }

    @Override
    public long connectionsRefused() {
        return get(Count.CONNECTIONS_REFUSED);
    }

    @Override
    public Duration connectionWaitTime() {
        return Duration.ofNanos(get(Count.CONNECTION_WAIT_NANOS));
    }

    @Override
    public long commits() {
        return get(Count.COMMITS);
    }

    @Override
    public long rollbacks() {
        return get(Count.ROLLBACKS);
    }

    @Override
    public long flushes() {
        return get(Count.FLUSHES);
    }

    @Override
    public long entitiesLoaded() {
        return get(Count.ENTITIES_LOADED);
    }

    @Override
    public long entitiesInserted() {
        return get(Count.ENTITIES_INSERTED);
    }

    @Override
    public long entitiesUpdated() {
        return get(Count.ENTITIES_UPDATED);
    }

    @Override
    public long entitiesDeleted() {
        return get(Count.ENTITIES_DELETED);
    }

    @Override
    public long optimisticFailures() {
        return get(Count.OPTIMISTIC_FAILURES);
    }

    @Override
    public long cacheHits() {
        return get(Count.CACHE_HITS);
    }

    @Override
    public long cacheMisses() {
        return get(Count.CACHE_MISSES);
    }

    @Override
    public long queryCacheHits() {
        return get(Count.QUERY_CACHE_HITS);
    }

    @Override
    public long queryCacheMisses() {
        return get(Count.QUERY_CACHE_MISSES);
    }

    @Override
    public long planCacheHits() {
        return get(Count.PLAN_CACHE_HITS);
    }

    @Override
    public long planCacheMisses() {
        return get(Count.PLAN_CACHE_MISSES);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ");
        for (Count count : Count.values()) {
            text.add(count.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": " + get(count));
        }
        return text.toString();
    }
}
