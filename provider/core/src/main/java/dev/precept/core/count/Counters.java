package dev.precept.core.count;

import dev.precept.dbal.event.DatabaseEvent;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import jakarta.persistence.OptimisticLockException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.LongAdder;

/** One unit's counts, for all its threads. It listens to the database, and the sessions add what only they can see. */
public final class Counters implements DatabaseListener {
    private final Map<Count, LongAdder> counts = new EnumMap<>(Count.class);
    private final Set<RuntimeException> conflicts =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    public Counters() {
        for (Count count : Count.values()) {
            counts.put(count, new LongAdder());
        }
    }

    public void add(Count count, long amount) {
        Objects.requireNonNull(counts.get(count)).add(amount);
    }

    public long get(Count count) {
        return Objects.requireNonNull(counts.get(count)).sum();
    }

    /** Counts a fault if it is an optimistic failure, and only once, however many places it passes. */
    public void failed(RuntimeException fault) {
        if (fault instanceof OptimisticLockException && conflicts.add(fault)) {
            add(Count.OPTIMISTIC_FAILURES, 1);
        }
    }

    @Override
    public void connectionTaken(DatabaseEvent event) {
        add(event.failure() == null ? Count.CONNECTIONS_TAKEN : Count.CONNECTIONS_REFUSED, 1);
        add(Count.CONNECTION_WAIT_NANOS, event.duration().toNanos());
    }

    @Override
    public void connectionReleased(DatabaseEvent event) {
        add(Count.CONNECTIONS_RELEASED, 1);
    }

    @Override
    public void statementEnded(StatementEvent event) {
        add(Count.STATEMENTS, 1);
        add(Count.STATEMENT_NANOS, event.duration().toNanos());
        if (event.failure() != null) {
            add(Count.FAILED_STATEMENTS, 1);
        }
    }

    @Override
    public void transactionEnded(DatabaseEvent event, boolean committed) {
        add(committed ? Count.COMMITS : Count.ROLLBACKS, 1);
    }
}
