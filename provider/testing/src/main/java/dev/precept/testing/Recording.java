package dev.precept.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;

/** What went to a database and came back, from any thread. */
final class Recording {
    private static final ThreadLocal<Boolean> PAUSED = ThreadLocal.withInitial(() -> false);

    private final List<Execution> executions = Collections.synchronizedList(new ArrayList<>());
    private final AtomicLong rowsRead = new AtomicLong();

    /** Keeps the work of this thread out of every record. */
    static <T> T unrecorded(Callable<T> work) throws Exception {
        PAUSED.set(true);
        try {
            return work.call();
        } finally {
            PAUSED.remove();
        }
    }

    /** A pragma sets up a SQLite connection inside the process. Leaving it out lets one count hold on all databases. */
    void add(Execution execution) {
        if (!PAUSED.get() && !execution.sql().startsWith("pragma ")) {
            executions.add(execution);
        }
    }

    void countRow() {
        if (!PAUSED.get()) {
            rowsRead.incrementAndGet();
        }
    }

    List<Execution> executions() {
        return List.copyOf(executions);
    }

    long rowsRead() {
        return rowsRead.get();
    }

    void clear() {
        executions.clear();
        rowsRead.set(0);
    }
}
