package dev.precept.dbal.connection;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.ViolationLookup.NotUndoneException;
import dev.precept.dbal.dialect.ViolationLookup.Rerun;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.error.Violation;
import dev.precept.dbal.spi.ErrorCodes;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a conversation's connection for as long as a transaction or some work needs it, and no longer. */
final class Lease {

    private final Database database;
    private final ConnectionSource source;
    private @Nullable Connection connection;
    private Control control = Control.NONE;
    private int users;
    private int isolation = Transaction.DEFAULT_ISOLATION;
    private int isolationAsFound = Transaction.DEFAULT_ISOLATION;
    private boolean autoCommit;
    private boolean autoCommitAsFound;
    private boolean readOnly;
    private boolean madeReadOnly;
    private boolean foundInExternalTransaction;
    private boolean cursorTransaction;
    private @Nullable Boolean keepsSnapshots;
    private @Nullable DatabaseException doom;
    private @Nullable Runnable occupant;

    /** Set while the connection is a replica's. */
    private Replicas.@Nullable Loan loan;

    private @Nullable Audience audience;
    private final Conversation holder;

    Lease(Database database, ConnectionSource source, Conversation holder) {
        this.holder = holder;
        this.database = database;
        this.source = source;
    }

    Conversation holder() {
        return holder;
    }

    Control control() {
        return control;
    }

    int isolation() {
        return isolation;
    }

    boolean isOnReplica() {
        return loan != null;
    }

    boolean hasCursorTransaction() {
        return cursorTransaction;
    }

    /** An external transaction may have read on the same connection before, and its snapshot then dates from that. */
    boolean mayShowOlderState() {
        if (connection == null || !foundInExternalTransaction) {
            return false;
        }
        if (keepsSnapshots == null) {
            try {
                keepsSnapshots = connection.getTransactionIsolation() != Connection.TRANSACTION_READ_COMMITTED;
            } catch (SQLException e) {
                throw failure(e, null, List.of(), false);
            }
        }
        return keepsSnapshots;
    }

    /** Tells whether the statements on the connection are part of any transaction. */
    boolean isTransactional() {
        return control != Control.NONE || (connection != null && !autoCommit);
    }

    /** Tells whether the last statement was a transaction of its own, so that its failure has undone nothing else. */
    boolean ranAlone() {
        return !isTransactional() && !foundInExternalTransaction;
    }

    /** Returns the connection, which stays until each call of this has had its {@link #release}. */
    Connection acquire() {
        vacate();
        if (connection == null) {
            connection = open();
            holder.connectionChanged(true);
        }
        users++;
        return connection;
    }

    /** Takes note of a cursor that must make way for other use. That cannot wait if others hold the connection too. */
    void occupy(Runnable vacate) {
        occupant = vacate;
        if (foundInExternalTransaction || users > 1) {
            vacate();
        }
    }

    private void vacate() {
        Runnable cursor = occupant;
        if (cursor != null) {
            occupant = null;
            cursor.run();
        }
    }

    void release() {
        if (users > 0 && --users == 0 && control != Control.LOCAL) {
            giveBack();
        }
    }

    /** Outside a transaction, starts one that lasts while the connection is in use. Cursors may need that. */
    void ensureTransactional(Connection held) throws SQLException {
        if (control == Control.NONE && !foundInExternalTransaction) {
            setAutoCommit(held, false);
            cursorTransaction = true;
        }
    }

    void begin(Control by, int level) {
        if (control != Control.NONE) {
            throw new IllegalStateException("A transaction is already running. End it before starting another.");
        }
        vacate();
        if (connection != null && by == Control.LOCAL) {
            try {
                isolate(connection, level);
                setAutoCommit(connection, false);
            } catch (SQLException e) {
                throw failure(e, null, List.of(), false);
            }
        }
        control = by;
        isolation = level;
    }

    /** Tells whether the database has ended the whole transaction, so that no savepoint can save it. */
    boolean isBeyondSavepoints() {
        return doom != null
                && (!errorCodes().needsSavepoints()
                        || doom.kind() == Kind.DEADLOCK
                        || doom.kind() == Kind.SERIALIZATION
                        || doom.kind() == Kind.CONNECTION);
    }

    /** Forgets a failure that a rollback to a savepoint has undone. */
    void recover() {
        doom = null;
    }

    /** Keeps the transaction from committing. */
    void doom(DatabaseException reason) {
        if (control != Control.NONE && doom == null) {
            doom = reason;
        }
    }

    boolean isDoomed() {
        return doom != null;
    }

    void requireNotDoomed() {
        DatabaseException earlier = doom;
        if (earlier != null) {
            throw new DatabaseException(
                    earlier.kind(),
                    "The transaction was rolled back, because one of its statements had failed. "
                            + earlier.getMessage(),
                    null,
                    false,
                    earlier.getCause() instanceof SQLException cause ? cause : null,
                    earlier.violation());
        }
    }

    /** Commits, or else rolls back and throws. */
    void commit() {
        try {
            vacate();
            requireNotDoomed();
            if (connection != null) {
                connection.commit();
            }
        } catch (SQLException e) {
            Violation violation = Failures.violationAtCommit(e, database.knownDialect(), connection);
            throw abandon(Failures.ofCommit(e, errorCodes(), violation, connection, database.showsValues()));
        } catch (RuntimeException e) {
            throw abandon(e);
        }
        end();
    }

    void rollback() {
        boolean undone = false;
        try {
            vacate();
            if (connection != null) {
                connection.rollback();
            }
            undone = true;
        } catch (SQLException e) {
            // Where the database has already ended the transaction, a driver may find nothing to roll back.
            if (doom == null) {
                throw Failures.of(e, errorCodes(), "rollback", Violation.UNKNOWN, false, database.showsValues());
            }
        } finally {
            if (!undone) {
                discard();
            }
            end();
        }
    }

    /** Forgets the transaction, which has ended one way or the other. */
    void end() {
        control = Control.NONE;
        doom = null;
        keepsSnapshots = null;
        isolation = Transaction.DEFAULT_ISOLATION;
        readOnly = false;
        if (users == 0) {
            giveBack();
        } else if (connection != null && !foundInExternalTransaction) {
            try {
                setAutoCommit(connection, true);
                restoreIsolation(connection);
                restoreWriting(connection);
            } catch (SQLException e) {
                Database.warn("Cannot return a connection to auto-commit.", e);
                discard();
            }
        }
    }

    /** Translates a failure, and remembers it if the transaction can no longer commit. */
    DatabaseException failure(SQLException error, @Nullable String sql, List<Rerun> reruns, boolean contained) {
        Violation violation = Violation.UNKNOWN;
        boolean usable = contained;
        try {
            violation = Failures.violation(error, sql, reruns, database.knownDialect(), connection);
        } catch (NotUndoneException e) {
            Database.warn("The transaction cannot go on.", e);
            usable = false;
        }
        DatabaseException failure = Failures.of(error, errorCodes(), sql, violation, usable, database.showsValues());
        if (!usable) {
            doom(failure);
        }
        return failure;
    }

    private RuntimeException abandon(RuntimeException reason) {
        try {
            rollback();
        } catch (RuntimeException e) {
            reason.addSuppressed(e);
        }
        return reason;
    }

    private Connection open() {
        Connection opened = take();
        boolean ready = false;
        try {
            prepare(opened);
            ready = true;
            return opened;
        } catch (SQLException e) {
            throw Failures.of(e, errorCodes(), null, Violation.UNKNOWN, false, database.showsValues());
        } finally {
            if (!ready) {
                handBack(opened);
            }
        }
    }

    private Connection take() {
        Audience listening = database.audience();
        if (listening != null) {
            listening.connectionRequested();
        }
        Connection taken;
        try {
            // A standby cannot serialize its transactions with those of the primary.
            Replicas replicas =
                    readOnly && isolation != Connection.TRANSACTION_SERIALIZABLE ? database.replicas() : null;
            loan = replicas == null
                    ? null
                    : replicas.open(source, database.dialect().connections());
            taken = loan == null ? source.open() : loan.connection();
        } catch (SQLException | RuntimeException e) {
            RuntimeException refusal =
                    e instanceof SQLException error ? ConnectionFailures.of(error, null) : (RuntimeException) e;
            if (listening != null) {
                listening.connectionRefused(refusal);
            }
            throw refusal;
        }
        audience = listening;
        if (listening != null) {
            listening.connectionTaken(null);
        }
        return taken;
    }

    private void prepare(Connection opened) throws SQLException {
        madeReadOnly = false;
        if (readOnly) {
            // Before any statement, because a routing data source picks its target by it.
            makeReadOnly(opened);
        }
        List<String> setUp = database.dialectOf(opened).connections().setUp();
        foundInExternalTransaction = source.isInExternalTransaction();
        autoCommitAsFound = opened.getAutoCommit();
        autoCommit = autoCommitAsFound;
        if (!setUp.isEmpty() && !database.prepared().contains(opened)) {
            setAutoCommit(opened, true);
            try (Statement statement = opened.createStatement()) {
                for (String sql : setUp) {
                    statement.execute(sql);
                }
            }
            // Inside somebody else's transaction, a setting may not have taken effect.
            if (autoCommit) {
                database.prepared().add(opened);
            }
        }
        isolationAsFound = Transaction.DEFAULT_ISOLATION;
        isolate(opened, isolation);
        setAutoCommit(opened, control != Control.LOCAL);
    }

    private void isolate(Connection held, int level) throws SQLException {
        if (level != Transaction.DEFAULT_ISOLATION) {
            int found = held.getTransactionIsolation();
            if (found != level) {
                held.setTransactionIsolation(level);
                isolationAsFound = found;
            }
        }
    }

    void declareReadOnly() {
        readOnly = true;
        if (connection != null) {
            makeReadOnly(connection);
        }
    }

    private void makeReadOnly(Connection held) {
        try {
            if (!held.isReadOnly()) {
                held.setReadOnly(true);
                madeReadOnly = true;
            }
        } catch (SQLException ignored) {
            // It is a hint, and SQLite's driver refuses it. A broken connection fails at its next use.
        }
    }

    private void restoreWriting(Connection held) throws SQLException {
        if (madeReadOnly) {
            madeReadOnly = false;
            held.setReadOnly(false);
        }
    }

    private void restoreIsolation(Connection held) throws SQLException {
        if (isolationAsFound != Transaction.DEFAULT_ISOLATION) {
            held.setTransactionIsolation(isolationAsFound);
            isolationAsFound = Transaction.DEFAULT_ISOLATION;
        }
    }

    private void setAutoCommit(Connection held, boolean wanted) throws SQLException {
        if (autoCommit != wanted && !foundInExternalTransaction) {
            held.setAutoCommit(wanted);
            autoCommit = wanted;
        }
    }

    private void giveBack() {
        Connection held = connection;
        if (held == null) {
            return;
        }
        connection = null;
        try {
            if (cursorTransaction) {
                held.commit();
            }
            setAutoCommit(held, autoCommitAsFound);
            restoreIsolation(held);
            restoreWriting(held);
        } catch (SQLException e) {
            Database.warn("Cannot restore a connection before giving it back.", e);
        } finally {
            cursorTransaction = false;
            close(held);
        }
    }

    /**
     * Ends the connection underneath any pool's. A pool would return it to auto-commit, and so commit what could not be
     * rolled back.
     */
    void discard() {
        Connection held = connection;
        connection = null;
        if (held != null) {
            try {
                held.unwrap(Connection.class).close();
            } catch (SQLException e) {
                Database.warn("Cannot end a connection whose state is unknown.", e);
            } finally {
                close(held);
            }
        }
    }

    private void close(Connection held) {
        try {
            handBack(held);
        } finally {
            holder.connectionChanged(false);
        }
    }

    private void handBack(Connection held) {
        ConnectionSource lender = loan == null ? source : loan.source();
        loan = null;
        try {
            lender.release(held);
        } catch (SQLException e) {
            Database.warn("Cannot close a connection.", e);
        } finally {
            if (audience != null) {
                audience.connectionReleased();
                audience = null;
            }
        }
    }

    private ErrorCodes errorCodes() {
        Dialect dialect = database.knownDialect();
        return dialect == null ? new ErrorCodes() : dialect.errors();
    }

    /** Who ends the running transaction. */
    enum Control {
        NONE,
        LOCAL,
        EXTERNAL
    }
}
