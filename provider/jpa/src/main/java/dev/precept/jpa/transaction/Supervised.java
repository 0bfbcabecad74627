package dev.precept.jpa.transaction;

import jakarta.persistence.RollbackException;
import org.jspecify.annotations.Nullable;

/** What a framework that runs a resource-local transaction needs beyond the 3.1 API. */
public interface Supervised {

    /** As in {@code EntityTransaction} of the 3.2 API. */
    void setTimeout(@Nullable Integer seconds);

    /** As in {@code EntityTransaction} of the 3.2 API. */
    @Nullable
    Integer getTimeout();

    /** Rolls back from any thread, if still active: at once, or as soon as the application's thread has left the session. */
    void abort();

    /** Puts the running transaction under a framework's rules, until it ends. */
    void supervise(Rules rules);

    /** The first failure that marked the transaction for rollback, if any did. */
    @Nullable
    RuntimeException rollbackCause();

    /** Takes the mark for rollback away, once a savepoint from before it has been returned to. */
    void unmark();

    /** Where a framework departs from the specification. */
    interface Rules {
        /** Whether a failure leaves the transaction unmarked. */
        boolean spares(RuntimeException failure);

        /** What to throw when a commit rolls back, because of a mark or the timeout. */
        RuntimeException refusal(RollbackException standard);
    }
}
