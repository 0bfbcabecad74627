package dev.precept.dbal.spi;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How one database's connections are set up, and how waits on them are limited. This class relies on JDBC alone. */
public class ConnectionRules {

    /** Creates the standard rules. */
    public ConnectionRules() {}

    /** Returns the statements to run, outside a transaction, on each connection that is taken. */
    public List<String> setUp() {
        return List.of();
    }

    /** Tells whether the driver reads rows on demand only inside a transaction. */
    public boolean streamsOnlyInTransaction() {
        return false;
    }

    /** Tells whether a connection can run no other statement until a query's last row has been read. */
    public boolean isBusyWhileStreaming() {
        return false;
    }

    /** Has the driver read a query's rows on demand, about so many at a time. */
    public void stream(Statement query, int rows) throws SQLException {
        query.setFetchSize(rows);
    }

    /** Has a connection look for tables in another schema, which for some databases is another database. */
    public Restore useSchema(Connection connection, String schema) throws SQLException {
        if (connection.getMetaData().supportsSchemasInDataManipulation()) {
            String before = connection.getSchema();
            connection.setSchema(schema);
            return () -> connection.setSchema(before);
        } else if (connection.getMetaData().supportsCatalogsInDataManipulation()) {
            String before = connection.getCatalog();
            connection.setCatalog(schema);
            return () -> connection.setCatalog(before);
        }
        throw new SQLFeatureNotSupportedException(
                "This database has no schemas. Give each tenant a database of its own.");
    }

    /**
     * Asks a primary for a position in its log that lies behind every commit so far. Only {@link #hasReplayed} reads it.
     *
     * @throws SQLException if the database cannot tell, as by default
     */
    public String committedPosition(Connection primary) throws SQLException {
        throw new SQLFeatureNotSupportedException("This database's dialect cannot tell how far a replica is.");
    }

    /** Asks a replica, without waiting, whether it shows all commits up to a {@link #committedPosition}. */
    public boolean hasReplayed(Connection replica, String position) throws SQLException {
        return false;
    }

    /** Tells whether a rollback undoes DDL. If not, DDL commits the running transaction. */
    public boolean hasTransactionalDdl() {
        return false;
    }

    /** Tells whether a statement is DDL that the database neither commits by itself nor lets be used before a commit. */
    public boolean needsCommitAfter(String sql) {
        return false;
    }

    /** Tells whether {@link #tryLock} outlasts commits. If not, it is given a connection that does nothing else. */
    public boolean hasAdvisoryLocks() {
        return false;
    }

    /**
     * Takes this database's lock of a number that is not negative, and returns how to release it, or null at once if
     * another connection has it. The lock must end with the connection, which arrives in auto-commit mode.
     */
    public @Nullable Restore tryLock(Connection connection, long key) throws SQLException {
        throw new SQLFeatureNotSupportedException("This database's dialect has no named locks.");
    }

    /**
     * Holds a lock by running a statement and not committing it.
     *
     * @param isHeld tells whether a failure means that another connection has the lock, for which null is returned
     * @param afterwards runs once the statement has been rolled back
     */
    protected static @Nullable Restore holdUncommitted(
            Connection connection, String sql, Predicate<SQLException> isHeld, Restore afterwards) throws SQLException {
        connection.setAutoCommit(false);
        Restore undo = () -> {
            connection.rollback();
            connection.setAutoCommit(true);
            afterwards.close();
        };
        try {
            run(connection, sql);
            return undo;
        } catch (SQLException e) {
            undo.close();
            if (isHeld.test(e)) {
                return null;
            }
            throw e;
        }
    }

    /** Limits the wait for locks, where the lock clause cannot say it. Zero means not to wait. */
    public Restore limitLockWait(Connection connection, int millis) throws SQLException {
        return Restore.NOTHING;
    }

    /** Tells whether a wait for locks can be limited. If not, the statement is cancelled once it has run that long. */
    public boolean canLimitLockWait() {
        return true;
    }

    /** Tells, after a wait for a lock has timed out, whether the server is set up to undo the whole transaction then. */
    public boolean rollsBackOnLockTimeout(Connection connection) throws SQLException {
        return false;
    }

    /** Limits how long a statement runs. JDBC counts in seconds, so the time is rounded up. */
    public Restore limitRunTime(Statement statement, int millis) throws SQLException {
        // Some drivers keep the timeout on the connection, where it would outlive the statement.
        int before = statement.getQueryTimeout();
        statement.setQueryTimeout(seconds(millis));
        return () -> statement.setQueryTimeout(before);
    }

    /** Limits how long a statement runs by a timer that cancels it, for a driver that has no timeout. */
    protected static Restore cancelAfter(Statement statement, int millis) {
        CompletableFuture<Boolean> expired = new CompletableFuture<>();
        CompletableFuture<Void> handled = expired.completeOnTimeout(true, millis, TimeUnit.MILLISECONDS)
                .thenAccept(late -> {
                    if (late) {
                        cancel(statement);
                    }
                });
        return () -> {
            expired.complete(false);
            // An interruption that is under way must not reach the next statement.
            handled.join();
        };
    }

    private static void cancel(Statement statement) {
        try {
            statement.cancel();
        } catch (SQLException ignored) {
            // It fails only when the connection is closed, and then nothing is left to cancel.
        }
    }

    /** Rounds a time up to whole seconds. */
    public static int seconds(int millis) {
        return (int) ((millis + 999L) / 1000);
    }

    /** Runs a statement and ignores its result. */
    protected static void run(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Runs a query that gives one number. */
    protected static long number(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            if (!row.next()) {
                throw new SQLException("The database gave no value for: " + sql);
            }
            return row.getLong(1);
        }
    }

    /** Runs a query that gives one value, and returns that as text. */
    protected static @Nullable String text(Connection connection, String sql, String... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < arguments.length; i++) {
                statement.setString(i + 1, arguments[i]);
            }
            try (ResultSet row = statement.executeQuery()) {
                return row.next() ? row.getString(1) : null;
            }
        }
    }

    /** Undoes a change of a setting. */
    @FunctionalInterface
    public interface Restore extends AutoCloseable {

        /** Stands for no change. */
        Restore NOTHING = () -> {};

        @Override
        void close() throws SQLException;
    }
}
