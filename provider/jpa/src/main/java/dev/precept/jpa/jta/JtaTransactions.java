package dev.precept.jpa.jta;

import dev.precept.core.session.Session;
import dev.precept.dbal.Isolation;
import dev.precept.jpa.transaction.Faults;
import dev.precept.jpa.transaction.Transactions;
import dev.precept.jpa.transaction.Turn;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TransactionRequiredException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One session's part in JTA transactions: it flushes before each one that it joined commits. */
final class JtaTransactions implements Transactions {
    private final Jta jta;
    private final Session session;
    private final Turn turn;
    private @Nullable Membership joined;

    /** The transaction that was rolled back under this session, while the application may not have noticed. */
    private @Nullable Transaction lost;

    private boolean closed;

    JtaTransactions(Jta jta, Session session, Turn turn) {
        this.jta = jta;
        this.session = session;
        this.turn = turn;
    }

    @Override
    public void requireUsable() {
        Transaction transaction = joined == null ? lost : joined.transaction;
        if (transaction == null) {
            return;
        }
        if (!transaction.equals(jta.current())) {
            lost = null;
        } else if (Jta.isRolledBack(jta.status())) {
            throw new PersistenceException(JtaConnections.ROLLED_BACK);
        }
    }

    @Override
    public boolean isJoined() {
        return joined != null && joined.isCurrent();
    }

    @Override
    public boolean isActive() {
        return Jta.isRunning(jta.status());
    }

    @Override
    public void begin(Isolation level) {
        throw cannotIsolate();
    }

    private static IllegalStateException cannotIsolate() {
        return new IllegalStateException(
                "JTA has no isolation level for one transaction. Set it on the data source, or make the unit RESOURCE_LOCAL.");
    }

    @Override
    public void join() {
        Transaction current = jta.current();
        if (current == null || !(isJoined() || Jta.isRunning(jta.status()))) {
            throw new TransactionRequiredException(
                    "There is no JTA transaction to join. Begin one with UserTransaction or @Transactional.");
        }
        if (joined != null) {
            if (!joined.transaction.equals(current)) {
                throw new IllegalStateException("This EntityManager is joined to another transaction, which is "
                        + "suspended. Use an EntityManager of its own for the inner transaction.");
            }
            return;
        }
        Membership membership = new Membership(current);
        turn.enter();
        try {
            if (jta.register(current, membership)) {
                joined = membership;
                session.conversation().transaction().joinExternal(membership::isCurrent);
            }
        } finally {
            turn.leave();
        }
    }

    @Override
    public void markForRollback(RuntimeException cause) {
        try {
            if (isJoined() && jta.status() == Status.STATUS_ACTIVE) {
                jta.run("mark the transaction for rollback", TransactionManager::setRollbackOnly);
            }
        } catch (RuntimeException e) {
            cause.addSuppressed(e);
        }
    }

    @Override
    public String howToBegin() {
        return Jta.isRunning(jta.status())
                ? "This EntityManager is not joined to the current one: call joinTransaction()."
                : "Begin one with UserTransaction or @Transactional.";
    }

    @Override
    public int millisLeft() {
        return 0;
    }

    @Override
    public EntityTransaction entityTransaction() {
        throw new IllegalStateException("This EntityManager's unit uses JTA, so it has no EntityTransaction. "
                + "Use UserTransaction or @Transactional, or make the unit RESOURCE_LOCAL.");
    }

    @Override
    public <R> R within(@Nullable Isolation level, Supplier<R> work) {
        if (level != null) {
            throw cannotIsolate();
        }
        boolean own = jta.status() == Status.STATUS_NO_TRANSACTION;
        if (own) {
            jta.run("begin a transaction", TransactionManager::begin);
        }
        R result;
        try {
            join();
            result = work.get();
        } catch (Throwable e) {
            try {
                jta.run("roll back", own ? TransactionManager::rollback : TransactionManager::setRollbackOnly);
            } catch (RuntimeException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
        if (own) {
            jta.run("commit", TransactionManager::commit);
        }
        return result;
    }

    @Override
    public void close() {
        closed = true;
        if (joined == null) {
            session.close();
        }
    }

    /** The session's place in one transaction. */
    private final class Membership implements Synchronization {
        private final Transaction transaction;
        private boolean flushing;

        Membership(Transaction transaction) {
            this.transaction = transaction;
        }

        /** False while the transaction is suspended, when statements would go to another one, or to none. */
        boolean isCurrent() {
            return flushing || transaction.equals(jta.current());
        }

        @Override
        public void beforeCompletion() {
            if (jta.status() == Status.STATUS_MARKED_ROLLBACK || Jta.isRolledBack(jta.status())) {
                return;
            }
            turn.enter();
            flushing = true;
            try {
                session.demarcation().prepareCommit();
            } catch (RuntimeException e) {
                session.factory().failed(e);
                // Throwing rolls the transaction back, and gives its owner the cause.
                throw Faults.translateFatal(e);
            } finally {
                flushing = false;
                turn.leave();
            }
        }

        /** After a timeout this runs on the transaction manager's thread, while the application still works. */
        @Override
        public void afterCompletion(int status) {
            turn.whenFree(() -> {
                if (joined != this) {
                    return;
                }
                boolean committed = status == Status.STATUS_COMMITTED;
                joined = null;
                lost = committed ? null : transaction;
                session.demarcation().leave(committed);
                if (closed) {
                    session.close();
                }
            });
        }
    }
}
