package dev.precept.jpa.session;

import dev.precept.dbal.Isolation;
import dev.precept.jpa.transaction.Supervised;
import dev.precept.jpa.transaction.Transactions;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs an application's work in a transaction of an entity manager, or behind a savepoint if it is in one already. */
public final class TransactionScopes {
    private TransactionScopes() {}

    /** Starts a transaction at a level, which the application ends. */
    public static void begin(GuardedSession guarded, Isolation level) {
        guarded.requireOpen();
        guarded.transactions().begin(level);
    }

    public static <R> R call(GuardedSession guarded, @Nullable Isolation level, Supplier<R> work) {
        guarded.requireOpen();
        Transactions transactions = guarded.transactions();
        if (!transactions.isActive()) {
            return transactions.within(level, work);
        }
        join(guarded, level);
        return nested(guarded, work);
    }

    private static void join(GuardedSession guarded, @Nullable Isolation level) {
        guarded.transactions().join();
        if (level != null
                && guarded.call(session -> session.conversation().transaction().isolation()) != level.jdbcLevel()) {
            throw new IllegalStateException("A nested transaction cannot change the isolation level to " + level
                    + ". Give that level to the outermost transaction.");
        }
    }

    /** Runs work in a transaction that only reads, or in the one that is running. */
    public static <R> R callReadOnly(GuardedSession guarded, @Nullable Isolation level, Supplier<R> work) {
        guarded.requireOpen();
        Transactions transactions = guarded.transactions();
        if (transactions.isActive()) {
            join(guarded, level);
            return work.get();
        }
        if (!(transactions instanceof Supervised)) {
            throw new IllegalStateException("JTA has no read-only transactions. Use callInTransaction.");
        }
        FlushModeType flushMode = guarded.flushMode();
        try {
            return call(guarded, level, () -> {
                guarded.run(session -> session.demarcation().declareReadOnly());
                guarded.setFlushMode(FlushModeType.COMMIT);
                return work.get();
            });
        } finally {
            guarded.setFlushMode(flushMode);
        }
    }

    /** Has an action run after the commit, unless the transaction or nested transaction that is running rolls back. */
    public static void afterCommit(GuardedSession guarded, Runnable action) {
        guarded.run(session -> {
            guarded.requireTransaction("run an action after the commit");
            guarded.commitActions().add(GuardedSession.required(action, "action"));
        });
    }

    /** For a savepoint that is being set: what drops the actions for after the commit that are added from now on. */
    public static Runnable dropperOfLaterActions(GuardedSession guarded) {
        List<Runnable> actions = guarded.commitActions();
        int earlier = actions.size();
        return () -> actions.subList(earlier, actions.size()).clear();
    }

    private static <R> R nested(GuardedSession guarded, Supplier<R> work) {
        guarded.write(session -> session.demarcation().beginNested());
        Runnable dropActions = dropperOfLaterActions(guarded);
        List<RuntimeException> failures = new ArrayList<>();
        List<RuntimeException> outer = guarded.collectFailuresIn(failures);
        R result;
        try {
            result = work.get();
            if (!failures.isEmpty()) {
                throw new RollbackException(
                        "The nested transaction was rolled back, because of an earlier failure in it: "
                                + failures.get(0).getMessage(),
                        failures.get(0));
            }
            guarded.write(session -> session.demarcation().prepareCommit());
        } catch (Throwable failure) { // Other languages throw checked exceptions through any method.
            guarded.collectFailuresIn(outer);
            dropActions.run();
            rollBack(guarded, failure);
            throw failure;
        }
        guarded.collectFailuresIn(outer);
        guarded.write(session -> session.conversation().transaction().commitNested());
        return result;
    }

    private static void rollBack(GuardedSession guarded, Throwable failure) {
        try {
            if (guarded.callOffline(session -> session.demarcation().rollbackNested())) {
                return;
            }
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
        guarded.transactions()
                .markForRollback(failure instanceof RuntimeException cause ? cause : new PersistenceException(failure));
    }
}
