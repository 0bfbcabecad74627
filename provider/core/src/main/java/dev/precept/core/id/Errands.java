package dev.precept.core.id;

import jakarta.persistence.PersistenceException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The threads that draw ids for a unit's transactions, and may go on when those have stopped waiting. */
public final class Errands {

    private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long PATIENCE_AT_CLOSE = TimeUnit.SECONDS.toNanos(5);

    private final Set<Errand> underWay = ConcurrentHashMap.newKeySet();

    /** Waits for those under way, so that none holds a connection when the unit has closed. */
    public void finish() {
        long deadline = System.nanoTime() + PATIENCE_AT_CLOSE;
        for (Errand errand : underWay) {
            if (!errand.succeedsBy(deadline)) {
                errand.task.cancel(true);
            }
        }
    }

    Errand prepare(Runnable work) {
        return new Errand(work);
    }

    /** Work for another thread. */
    final class Errand {
        private final FutureTask<Boolean> task;
        private final long deadline = System.nanoTime() + PATIENCE;

        private Errand(Runnable work) {
            task = new FutureTask<>(work, true) {
                @Override
                protected void done() {
                    underWay.remove(Errand.this);
                }
            };
        }

        void start() {
            underWay.add(this);
            Thread thread = new Thread(task, "precept-id-block");
            thread.setDaemon(true);
            thread.start();
        }

        boolean isDone() {
            return task.isDone();
        }

        /**
         * Tells whether the work succeeded in time. A failure needs no report: either the pool had no connection to
         * spare, or the caller meets the same fault when it does the work itself.
         */
        boolean await() {
            boolean succeeded = succeedsBy(deadline);
            if (!succeeded && Thread.currentThread().isInterrupted()) {
                throw new PersistenceException(
                        "The thread was interrupted while it waited for new ids.", new InterruptedException());
            }
            return succeeded;
        }

        private boolean succeedsBy(long end) {
            try {
                return task.get(end - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException | ExecutionException | CancellationException e) {
                return false;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
    }
}
