package dev.precept.core.session;

import dev.precept.core.event.Listeners;
import dev.precept.core.translate.FilterSwitches;
import dev.precept.dbal.connection.Transaction;

/**
 * What the bounds of a transaction, or of a nested one, mean for a session's entities. Beginning or joining one means
 * nothing to them, so the conversation's {@link Transaction} does that alone.
 */
public final class Demarcation {
    private final Session session;
    private final Workspace workspace;
    private final Locks locks;
    private final Flush flush;
    private boolean readOnlyTransaction;

    Demarcation(Session session, Workspace workspace, Locks locks, Flush flush) {
        this.session = session;
        this.workspace = workspace;
        this.locks = locks;
        this.flush = flush;
    }

    private Transaction transaction() {
        return workspace.conversation().transaction();
    }

    /** Declares that the transaction that has just begun only reads. Its commit leaves pending changes to a later one. */
    public void declareReadOnly() {
        transaction().declareReadOnly();
        skipFlushAtCommit();
    }

    /** The part of {@link #declareReadOnly} that leaves the connection alone, for a transaction that others run. */
    public void skipFlushAtCommit() {
        readOnlyTransaction = true;
    }

    /** Flushes, checks the optimistic locks, which a rollback would forget with their entities, and sets a savepoint. */
    public void beginNested() {
        finishWork();
        transaction().beginNested();
    }

    /** Undoes the innermost nested transaction, and detaches every entity. Returns whether the outer one can commit. */
    public boolean rollbackNested() {
        try {
            transaction().rollbackNested();
        } finally {
            workspace.cache().undone();
            flush.endTransaction();
            session.forgetAll();
        }
        return !transaction().isDoomed();
    }

    /** Flushes and commits. If either fails, it rolls back. */
    public void commit() {
        try {
            finishWork();
            transaction().commit();
        } catch (RuntimeException | Error e) {
            try {
                rollback();
            } catch (RuntimeException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
        endTransaction(true);
    }

    /** Rolls back, and detaches every entity. */
    public void rollback() {
        try {
            if (session.inTransaction()) {
                transaction().rollback();
            }
        } finally {
            endTransaction(false);
        }
    }

    /** Does all that must be done before the joined transaction commits, or throws if it must not. */
    public void prepareCommit() {
        finishWork();
        transaction().requireCommittable();
    }

    /** Takes note that the joined transaction has ended. Unless it committed, every entity is detached. */
    public void leave(boolean committed) {
        try {
            transaction().leaveExternal(committed);
        } finally {
            endTransaction(committed);
        }
    }

    private void finishWork() {
        flush.requireWhole();
        if (!readOnlyTransaction) {
            if (workspace.context().holdsWoven()) {
                Unreported.watchAll(workspace.context());
            }
            flush.flush();
        }
        FilterSwitches filters = workspace.translator().switches();
        if (filters == null) {
            locks.verify();
        } else {
            filters.suspended(locks::verify);
        }
        workspace.cache().committing();
    }

    private void endTransaction(boolean committed) {
        readOnlyTransaction = false;
        locks.clear();
        flush.endTransaction();
        workspace.context().endTransaction();
        if (!committed) {
            session.detachAll();
        }
        workspace.listeners().on(committed ? Listeners.Moment.COMMIT : Listeners.Moment.ROLLBACK);
    }
}
