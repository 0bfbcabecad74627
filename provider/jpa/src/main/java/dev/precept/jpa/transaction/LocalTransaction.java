package dev.precept.jpa.transaction;

import dev.precept.core.session.Session;
import dev.precept.dbal.Isolation;
import dev.precept.dbal.connection.Transaction;
import dev.precept.dbal.error.DatabaseException;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.RollbackException;
import jakarta.persistence.TransactionRequiredException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resource-local transactions, one after another on a session's own connection. */
final class LocalTransaction implements Transactions, EntityTransaction, Supervised {

    private final Session session;
    private final Turn turn;
    private boolean active;
    private boolean rollbackOnly;
    private @Nullable RuntimeException rollbackCause;
    private @Nullable Integer timeoutSeconds;
    private @Nullable Rules rules;
    private long startNanos;
    private boolean closed;

    LocalTransaction(Session session, Turn turn) {
        this.session = session;
        this.turn = turn;
    }

    @Override
    public void begin() {
        begin(Transaction.DEFAULT_ISOLATION);
    }

    @Override
    public void begin(Isolation level) {
        begin(level.jdbcLevel());
    }

    private void begin(int isolation) {
        if (closed) {
            throw new IllegalStateException("Cannot begin a transaction: the EntityManager is closed.");
        }
        if (active) {
            throw new IllegalStateException(
                    "Cannot begin a transaction: one is already active. Commit it or roll it back first.");
        }
        try {
            session.conversation().transaction().begin(isolation);
        } catch (DatabaseException e) {
            throw Faults.translate(e);
        }
        active = true;
        startNanos = System.nanoTime();
    }

    @Override
    public void commit() {
        requireActive("commit");
        if (rollbackOnly || hasExpired()) {
            RuntimeException refusal = rules == null ? refusal() : rules.refusal(refusal());
            rollBackAfter(refusal);
            throw refusal;
        }
        try {
            session.demarcation().commit();
        } catch (RuntimeException e) {
            session.factory().failed(e);
            RuntimeException fault = Faults.translateFatal(e);
            // A RollbackException would claim to know the outcome.
            boolean unknown =
                    e instanceof DatabaseException failure && failure.kind() == DatabaseException.Kind.COMMIT_UNKNOWN;
            throw unknown
                    ? fault
                    : new RollbackException("The transaction was rolled back. " + fault.getMessage(), fault);
        } finally {
            end();
        }
    }

    private RollbackException refusal() {
        if (rollbackCause != null) {
            return new RollbackException(
                    "The transaction was rolled back, because of an earlier failure in it: "
                            + rollbackCause.getMessage(),
                    rollbackCause);
        }
        return new RollbackException(
                rollbackOnly
                        ? "The transaction was rolled back, because setRollbackOnly was called."
                        : "The transaction was rolled back, because it took longer than its timeout of "
                                + timeoutSeconds + " seconds.");
    }

    @Override
    public void rollback() {
        requireActive("roll back");
        try {
            session.demarcation().rollback();
        } catch (DatabaseException e) {
            throw Faults.translate(e);
        } finally {
            end();
        }
    }

    @Override
    public void abort() {
        turn.whenFree(() -> {
            if (active) {
                rollback();
            }
        });
    }

    private void rollBackAfter(Throwable failure) {
        try {
            if (active) {
                rollback();
            }
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    private void end() {
        active = false;
        rules = null;
        unmark();
        if (closed) {
            session.close();
        }
    }

    @Override
    public void supervise(Rules rules) {
        this.rules = rules;
    }

    @Override
    public @Nullable RuntimeException rollbackCause() {
        return rollbackCause;
    }

    @Override
    public void unmark() {
        rollbackOnly = false;
        rollbackCause = null;
    }

    @Override
    public void setRollbackOnly() {
        requireActive("mark for rollback");
        rollbackOnly = true;
    }

    @Override
    public boolean getRollbackOnly() {
        requireActive("tell whether it is marked for rollback");
        return rollbackOnly;
    }

    @Override
    public boolean isActive() {
        return active;
    }

    @Override
    public void setTimeout(@Nullable Integer seconds) {
        if (seconds != null && seconds < 0) {
            throw new IllegalArgumentException("A transaction's timeout cannot be negative, but is " + seconds + ".");
        }
        timeoutSeconds = seconds;
    }

    @Override
    public @Nullable Integer getTimeout() {
        return timeoutSeconds;
    }

    @Override
    public int millisLeft() {
        if (!active || timeoutSeconds == null || timeoutSeconds == 0) {
            return 0;
        }
        long left = TimeUnit.SECONDS.toMillis(timeoutSeconds)
                - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
        return (int) Math.max(1, Math.min(left, Integer.MAX_VALUE));
    }

    private boolean hasExpired() {
        return millisLeft() == 1;
    }

    @Override
    public String howToBegin() {
        return "Start one with getTransaction().begin().";
    }

    @Override
    public boolean isJoined() {
        return active;
    }

    @Override
    public void join() {
        if (!active) {
            throw new TransactionRequiredException(
                    "There is no transaction to join. Start one with getTransaction().begin().");
        }
    }

    @Override
    public void markForRollback(RuntimeException cause) {
        if (active && !rollbackOnly && (rules == null || !rules.spares(cause))) {
            rollbackOnly = true;
            rollbackCause = cause;
        }
    }

    @Override
    public EntityTransaction entityTransaction() {
        return this;
    }

    @Override
    public <R> R within(@Nullable Isolation level, Supplier<R> work) {
        begin(level == null ? Transaction.DEFAULT_ISOLATION : level.jdbcLevel());
        R result;
        try {
            result = work.get();
        } catch (Throwable e) {
            rollBackAfter(e);
            throw e;
        }
        if (active) {
            commit();
        }
        return result;
    }

    @Override
    public void close() {
        closed = true;
        if (!active) {
            session.close();
        }
    }

    private void requireActive(String action) {
        if (!active) {
            throw new IllegalStateException("Cannot " + action + ": no transaction is active. Start one with begin().");
        }
    }
}
