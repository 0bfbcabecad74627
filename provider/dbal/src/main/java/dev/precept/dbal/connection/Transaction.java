package dev.precept.dbal.connection;

import dev.precept.dbal.connection.Lease.Control;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlSelect;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Begins and ends the transactions of one {@link Conversation}, one after the other: its own, those that somebody else
 * ends, and those nested in either.
 */
public final class Transaction {
    /** Leaves a transaction at the isolation level that its connection has. */
    public static final int DEFAULT_ISOLATION = -1;

    private final Conversation conversation;
    private @Nullable List<Consumer<Boolean>> awaitingEnd;
    private @Nullable BooleanSupplier externalIsCurrent;
    private @Nullable Savepoints savepoints;
    private @Nullable Audience audience;
    private boolean lent;

    Transaction(Conversation conversation) {
        this.conversation = conversation;
    }

    /** Returns the isolation level that the running transaction was started with. */
    public int isolation() {
        return lease().isolation();
    }

    /** Tells whether a failure has left the transaction nothing but to roll back. */
    public boolean isDoomed() {
        return lease().isDoomed() || entered().stream().anyMatch(Transaction::isDoomed);
    }

    /** Starts a transaction, which takes no connection before its first statement. */
    public void begin() {
        begin(DEFAULT_ISOLATION);
    }

    /** Starts a transaction at one of JDBC's isolation levels. The connection gets its own level back afterwards. */
    public void begin(int isolation) {
        start(Control.LOCAL, isolation);
    }

    /** Declares that the transaction that has just begun only reads. The driver is told, and a replica may serve it. */
    public void declareReadOnly() {
        require(Control.LOCAL);
        lease().declareReadOnly();
    }

    /** Starts a transaction inside the running one, of either kind, by setting a savepoint. */
    public void beginNested() {
        requireRunning();
        nest(Savepoints::begin);
    }

    /** Makes the innermost nested transaction part of the one around it. If that fails it is rolled back. */
    public void commitNested() {
        nest(Savepoints::commit);
    }

    /** Undoes the innermost nested transaction. The one around it may go on, unless the database has ended it. */
    public void rollbackNested() {
        nest(Savepoints::rollback);
    }

    /** If several databases cannot all take the step, their savepoints no longer match, and nothing may commit. */
    private void nest(Consumer<Savepoints> step) {
        try {
            step.accept(savepoints());
            entered().forEach(branch -> step.accept(branch.savepoints()));
        } catch (DatabaseException e) {
            if (!entered().isEmpty()) {
                lease().doom(e);
            }
            throw e;
        }
    }

    /** Runs work after each rollback of a nested transaction that is open now, to restore what must outlast it. */
    public void redoAfterNestedRollback(Runnable redo) {
        if (savepoints != null) {
            savepoints.redoAfterRollback(redo);
        }
    }

    private void requireRunning() {
        if (!isRunning()) {
            throw new IllegalStateException("No transaction is running.");
        }
    }

    private Savepoints savepoints() {
        if (savepoints == null) {
            savepoints = new Savepoints(lease(), conversation::send);
        }
        return savepoints;
    }

    /** Commits the transaction. If that fails it is rolled back, so that either way it has ended. */
    public void commit() {
        require(Control.LOCAL);
        boolean committed = false;
        DatabaseException failure = null;
        try {
            Branches branches = conversation.branches();
            if (branches != null) {
                commitOneOf(branches);
            } else {
                noticeFailuresOfBorrowers();
                lease().commit();
            }
            committed = true;
        } catch (DatabaseException e) {
            failure = e;
            throw e;
        } finally {
            ended(committed, failure);
        }
    }

    /** Only one of the databases has been written to. What the others have done ends as well by a rollback. */
    private void commitOneOf(Branches branches) {
        try {
            requireCommittable();
            if (branches.decisive().equals(conversation)) {
                lease().commit();
            } else {
                branches.decisive().transaction().commit();
            }
        } finally {
            if (lease().control() == Control.LOCAL) {
                quietly(lease()::rollback);
            }
        }
    }

    private static void quietly(Runnable ending) {
        try {
            ending.run();
        } catch (RuntimeException e) {
            Database.warn("Cannot end the transaction of a connection that has nothing to commit.", e);
        }
    }

    /** Rolls the transaction back. */
    public void rollback() {
        require(Control.LOCAL);
        try {
            lease().rollback();
        } finally {
            ended(false, null);
        }
    }

    /**
     * Takes part in a transaction that somebody else ends. Its source ties connections to that transaction, so each is
     * given back as soon as its statement has run, and none is held when another thread ends the transaction.
     *
     * @param isCurrent tells whether it is the calling thread's transaction, and not suspended
     */
    public void joinExternal(BooleanSupplier isCurrent) {
        start(Control.EXTERNAL, DEFAULT_ISOLATION);
        externalIsCurrent = isCurrent;
    }

    /** Takes note that the external transaction has ended. */
    public void leaveExternal(boolean committed) {
        require(Control.EXTERNAL);
        lease().end();
        ended(committed, null);
    }

    /** Tells whether a transaction, of either kind, is running. */
    public boolean isRunning() {
        return lease().control() == Control.LOCAL
                || (lease().control() == Control.EXTERNAL
                        && externalIsCurrent != null
                        && externalIsCurrent.getAsBoolean());
    }

    /** Throws if a statement has failed in a way that leaves the transaction nothing but to roll back. */
    public void requireCommittable() {
        lease().requireNotDoomed();
        noticeFailuresOfBorrowers();
        List<Transaction> others = entered();
        for (int i = 0; i < others.size(); i++) {
            others.get(i).requireCommittable();
        }
    }

    /**
     * Runs work in a transaction, which commits if it returns and rolls back if it throws. Inside a running one that is
     * a nested one, which keeps the level of that.
     */
    public <T extends @Nullable Object> T complete(int isolation, Supplier<T> work) {
        boolean nested = isRunning();
        if (nested) {
            beginNested();
        } else {
            begin(isolation);
        }
        T result = undoingOnFailure(work, nested ? this::rollbackNested : this::rollback);
        if (nested) {
            commitNested();
        } else {
            commit();
        }
        return result;
    }

    private static <T extends @Nullable Object> T undoingOnFailure(Supplier<T> work, Runnable rollback) {
        try {
            return work.get();
        } catch (Throwable failure) { // Other languages throw checked exceptions through any method.
            try {
                rollback.run();
            } catch (RuntimeException e) {
                failure.addSuppressed(e);
            }
            throw failure;
        }
    }

    /** Runs work as a nested transaction, which is undone if it fails or answers false. Returns that answer. */
    public boolean tentatively(BooleanSupplier work) {
        nest(Savepoints::begin);
        boolean kept;
        try {
            kept = undoingOnFailure(work::getAsBoolean, this::rollbackNested);
        } catch (DatabaseException failure) {
            // The caller is told that the transaction is lost, so it must not come back to life.
            if (!failure.transactionUsable()) {
                lease().doom(failure);
            }
            throw failure;
        }
        nest(kept ? Savepoints::commit : Savepoints::rollback);
        return kept;
    }

    /** Tells the listener, once, whether the running transaction is known to have committed. */
    public void afterEnd(Consumer<Boolean> listener) {
        requireRunning();
        if (awaitingEnd == null) {
            awaitingEnd = new ArrayList<>();
        }
        awaitingEnd.add(listener);
    }

    /**
     * A borrower may have swallowed an error that ended the transaction, and the driver would then turn the commit into
     * a silent rollback. Any statement shows it.
     */
    private void noticeFailuresOfBorrowers() {
        if (!lent || !conversation.dialect().errors().needsSavepoints()) {
            return;
        }
        try {
            conversation.query(
                    conversation
                            .dialect()
                            .render(SqlSelect.builder().select(Literal.of(1)).build()),
                    Arguments.NONE,
                    ResultSet::next);
        } catch (RuntimeException e) {
            if (lease().control() == Control.LOCAL) {
                lease().rollback();
            }
            throw e;
        }
    }

    private void start(Control by, int isolation) {
        conversation.leaseForTransaction().begin(by, isolation);
        audience = conversation.audienceOfTransaction();
        if (audience != null) {
            audience.transactionBegun();
        }
    }

    private void require(Control expected) {
        if (lease().control() != expected) {
            throw new IllegalStateException(
                    lease().control() != Control.NONE
                            ? "The running transaction is not ended this way."
                            : "No transaction is running.");
        }
    }

    private void ended(boolean committed, @Nullable DatabaseException failure) {
        lent = false;
        savepoints = null;
        conversation.leaveReplica();
        Branches branches = conversation.branches();
        if (branches != null) {
            for (Transaction branch : branches.leave()) {
                if (branch.lease().control() == Control.EXTERNAL) {
                    branch.leaveExternal(committed);
                } else if (branch.lease().control() == Control.LOCAL) {
                    quietly(branch::rollback);
                }
            }
        }
        if (audience != null) {
            audience.transactionEnded(committed, failure);
            audience = null;
        }
        List<Consumer<Boolean>> listeners = awaitingEnd;
        if (listeners != null) {
            awaitingEnd = null;
            for (Consumer<Boolean> listener : listeners) {
                listener.accept(committed);
            }
        }
    }

    /** Rolls a local transaction back, or leaves an external one. */
    void abandon() {
        if (lease().control() == Control.LOCAL) {
            rollback();
        } else if (lease().control() == Control.EXTERNAL) {
            leaveExternal(false);
        }
    }

    /** Takes note that the connection is lent to code whose failures are not seen here. */
    void lend() {
        lent = isRunning();
    }

    /** Brings another database's transaction as far as this one is. Returns whether this one is running. */
    boolean lead(Transaction branch) {
        if (lease().control() == Control.NONE) {
            return false;
        }
        if (lease().control() == Control.LOCAL) {
            branch.begin(lease().isolation());
        } else {
            branch.joinExternal(Objects.requireNonNull(externalIsCurrent));
        }
        try {
            for (int depth = savepoints == null ? 0 : savepoints.depth(); depth > 0; depth--) {
                branch.beginNested();
            }
        } catch (RuntimeException e) {
            branch.conversation.close();
            throw e;
        }
        return true;
    }

    private List<Transaction> entered() {
        Branches branches = conversation.branches();
        return branches == null ? List.of() : branches.entered();
    }

    private Lease lease() {
        return conversation.lease();
    }
}
