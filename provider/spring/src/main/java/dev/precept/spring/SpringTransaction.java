package dev.precept.spring;

import dev.precept.dbal.Isolation;
import dev.precept.jpa.query.UnknownParameterException;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.jpa.session.TransactionScopes;
import dev.precept.jpa.transaction.Supervised;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.RollbackException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.InvalidIsolationLevelException;
import org.springframework.transaction.SavepointManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionUsageException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.ResourceTransactionDefinition;

/** One resource-local transaction that Spring runs, with its savepoints. */
final class SpringTransaction implements SavepointManager, Supervised.Rules {
    private final GuardedSession session;
    private final EntityTransaction transaction;
    private final Supervised control;
    private final FlushModeType flushModeBefore;
    private final @Nullable Integer timeoutBefore;
    /** The innermost first. */
    private final Deque<Object> savepoints = new ArrayDeque<>();

    private SpringTransaction(GuardedSession session) {
        this.session = session;
        this.transaction = session.transactions().entityTransaction();
        this.control = (Supervised) transaction;
        this.flushModeBefore = session.flushMode();
        this.timeoutBefore = control.getTimeout();
    }

    static SpringTransaction begin(GuardedSession session, TransactionDefinition definition) {
        SpringTransaction begun = new SpringTransaction(session);
        begun.start(definition);
        return begun;
    }

    private void start(TransactionDefinition definition) {
        if (definition.getIsolationLevel() == TransactionDefinition.ISOLATION_DEFAULT) {
            transaction.begin();
        } else {
            session.transactions().begin(isolation(definition.getIsolationLevel()));
        }
        control.supervise(this);
        if (definition.getTimeout() != TransactionDefinition.TIMEOUT_DEFAULT) {
            control.setTimeout(definition.getTimeout());
        }
        if (definition.isReadOnly()) {
            session.run(core -> core.demarcation().declareReadOnly());
            session.setFlushMode(FlushModeType.COMMIT);
            // An EntityManager that outlives the transaction, as under open-in-view, may write these entities later.
            if (definition instanceof ResourceTransactionDefinition resource && resource.isLocalResource()) {
                session.setHint("precept.read-only", true);
            }
        }
    }

    private static Isolation isolation(int jdbcLevel) {
        for (Isolation level : Isolation.values()) {
            if (level.jdbcLevel() == jdbcLevel) {
                return level;
            }
        }
        throw new InvalidIsolationLevelException("There is no isolation level " + jdbcLevel + ".");
    }

    void restoreSettings() {
        session.setFlushMode(flushModeBefore);
        control.setTimeout(timeoutBefore);
    }

    /** Spring Data offers every argument to a count query, and passes over those that it refuses. */
    @Override
    public boolean spares(RuntimeException failure) {
        return failure instanceof UnknownParameterException;
    }

    @Override
    public RuntimeException refusal(RollbackException standard) {
        return unexpected(standard.getMessage(), standard);
    }

    @Override
    public Object createSavepoint() {
        if (transaction.getRollbackOnly()) {
            throw new CannotCreateTransactionException(
                    "Cannot set a savepoint: the transaction is marked for rollback already.");
        }
        try {
            session.write(core -> core.demarcation().beginNested());
        } catch (RuntimeException e) {
            throw translated(e);
        }
        Object savepoint = new Savepoint(TransactionScopes.dropperOfLaterActions(session));
        savepoints.push(savepoint);
        return savepoint;
    }

    @Override
    public void rollbackToSavepoint(Object savepoint) {
        if (!savepoints.contains(savepoint)) {
            throw new TransactionUsageException("That savepoint was released, or an earlier one was rolled back to.");
        }
        try {
            if (undo(savepoint)) {
                // It can be returned to again, until it is released.
                session.write(core -> core.demarcation().beginNested());
                savepoints.push(savepoint);
            }
        } catch (RuntimeException e) {
            throw translated(e);
        }
    }

    @Override
    public void releaseSavepoint(Object savepoint) {
        if (!savepoints.contains(savepoint)) {
            return;
        }
        RuntimeException failure = control.rollbackCause();
        if (!transaction.getRollbackOnly()) {
            try {
                session.write(core -> core.demarcation().prepareCommit());
            } catch (RuntimeException e) {
                failure = e;
                transaction.setRollbackOnly();
            }
        }
        if (transaction.getRollbackOnly()) {
            undo(savepoint);
            // Any other exception would have Spring doom the outer transaction too.
            throw unexpected(
                    "The nested transaction was rolled back. "
                            + (failure == null ? "It was marked for rollback." : failure.getMessage()),
                    failure == null ? null : translated(failure));
        }
        while (savepoints.contains(savepoint)) {
            savepoints.pop();
            session.write(entered -> entered.conversation().transaction().commitNested());
        }
    }

    /** Rolls back to a savepoint and ends it, with all later ones. Tells whether the transaction can go on. */
    private boolean undo(Object savepoint) {
        ((Savepoint) savepoint).dropActions().run();
        boolean usable = true;
        while (savepoints.contains(savepoint)) {
            savepoints.pop();
            usable = session.callOffline(core -> core.demarcation().rollbackNested());
        }
        if (usable) {
            control.unmark();
        } else {
            transaction.setRollbackOnly();
        }
        return usable;
    }

    private static UnexpectedRollbackException unexpected(@Nullable String message, @Nullable Throwable cause) {
        String text = String.valueOf(message);
        return cause == null ? new UnexpectedRollbackException(text) : new UnexpectedRollbackException(text, cause);
    }

    private static RuntimeException translated(RuntimeException failure) {
        return Objects.requireNonNullElse(Failures.translate(failure), failure);
    }

    private record Savepoint(Runnable dropActions) {}
}
