package dev.precept.dbal.connection;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.ViolationLookup.Rerun;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.spi.ConnectionRules.Restore;
import dev.precept.dbal.spi.ErrorCodes;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.SqlExpression;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One statement from its preparation to its end, with the connection, the timeouts and the savepoint that it needs. */
final class Execution implements AutoCloseable {
    private static final String SAVEPOINT = "savepoint precept_wait";

    /** The time that a statement gets for its own work, where cancelling it is the only way to end its wait for a lock. */
    private static final int LEAST_RUN_MILLIS = 1000;

    private final Database database;
    private final Lease lease;
    private final Connection connection;
    private final Dialect dialect;
    private int timeoutMillis;
    private boolean timeoutIsLockWait;
    private @Nullable String sql;
    private @Nullable RenderedSql source;
    private @Nullable Arguments bound;
    private @Nullable List<? extends Arguments> batch;
    private @Nullable Statement statement;
    private @Nullable Restore runTime;
    private @Nullable Restore lockWait;
    private @Nullable Audience audience;
    private @Nullable String rival;
    private boolean started;
    private boolean behindSavepoint;
    private boolean reading;
    private boolean occupying;
    private long mostRows = Long.MAX_VALUE;

    Execution(Database database, Lease lease, int timeoutMillis) {
        this.database = database;
        this.lease = lease;
        this.connection = lease.acquire();
        this.dialect = database.dialect();
        this.timeoutMillis = timeoutMillis;
    }

    Connection connection() {
        return connection;
    }

    /** Takes the locks that a query asks for, runs it, and skips any rows before its page. */
    ResultSet query(RenderedSql query, Arguments arguments, int fetchSize) throws SQLException {
        Lock lock = query.lock();
        int wait = lock == null ? Lock.DEFAULT_WAIT : lock.timeoutMillis();
        sql = query.text();
        reading = true;
        guard(wait >= 0);
        if (wait >= 0 && dialect.connections().canLimitLockWait()) {
            lockWait = dialect.connections().limitLockWait(connection, wait);
        } else if (wait >= 0 && (timeoutMillis == 0 || wait < timeoutMillis)) {
            timeoutMillis = Math.max(wait, LEAST_RUN_MILLIS);
            timeoutIsLockWait = true;
        }
        for (RenderedSql prelude : query.preludes()) {
            PreparedStatement locking = bind(prelude, arguments);
            if (locking.execute()) {
                try (ResultSet locked = locking.getResultSet()) {
                    while (locked.next()) {
                        // A database may lock each row only as it is read.
                    }
                }
            }
        }
        PreparedStatement prepared = bind(query, arguments);
        // A driver that reads on demand would lock on demand too.
        if (fetchSize > 0 && lock == null) {
            if (dialect.connections().streamsOnlyInTransaction()) {
                lease.ensureTransactional(connection);
            }
            dialect.connections().stream(prepared, fetchSize);
            occupying = dialect.connections().isBusyWhileStreaming();
        }
        long skipped = bound(query.uncutPage().offset(), arguments, 0);
        long wanted = bound(query.uncutPage().limit(), arguments, Integer.MAX_VALUE);
        if (skipped + wanted < Integer.MAX_VALUE) {
            prepared.setMaxRows((int) (skipped + wanted) + (wanted == 0 ? 1 : 0));
        }
        if (wanted < Integer.MAX_VALUE) {
            mostRows = wanted;
        }
        ResultSet rows = prepared.executeQuery();
        endGuard();
        long toSkip = wanted == 0 ? Long.MAX_VALUE : skipped;
        while (toSkip > 0 && rows.next()) {
            toSkip--;
        }
        return rows;
    }

    /** Returns how many rows the open query's page has at most. A driver that streams may give more than it was told. */
    long mostRows() {
        return mostRows;
    }

    /** If the open query keeps its connection busy, has {@code vacate} run before anything else can use that. */
    void beforeOtherUse(Runnable vacate) {
        if (occupying) {
            lease.occupy(vacate);
        }
    }

    /** Takes the rest of the open query's rows off its connection. */
    ResultSet drain(ResultSet rows) throws SQLException {
        return Spool.drain(rows, dialect.types());
    }

    int update(RenderedSql update, Arguments arguments) throws SQLException {
        sql = update.text();
        guard(false);
        PreparedStatement prepared = bind(update, arguments);
        while (true) {
            try {
                int count = prepared.executeUpdate();
                changed(count);
                endGuard();
                return count;
            } catch (SQLException e) {
                if (!meetsNewRival(e)) {
                    throw e;
                }
                update.resolve(arguments).bind(prepared, arguments);
            }
        }
    }

    /** Tells whether a batch can go on with the row that failed. In auto-commit, those before it may be undone. */
    boolean canResume(BatchUpdateException error) {
        return lease.isTransactional() && meetsNewRival(error);
    }

    private boolean meetsNewRival(SQLException error) {
        String earlier = rival;
        rival = dialect.errors().rivalOf(error);
        return rival != null && !rival.equals(earlier);
    }

    /** Runs a call, whose statement stays open for its results and is closed by whoever prepared it. */
    boolean call(PreparedStatement call, String text) throws SQLException {
        guard(false);
        adopt(call, text);
        Restore timeout = runTime;
        runTime = null;
        try (timeout) {
            boolean rows = call.execute();
            endGuard();
            return rows;
        }
    }

    /** Prepares a fixed statement for several sets of arguments, and for giving back the values of some columns. */
    PreparedStatement prepare(RenderedSql fixed, List<? extends Arguments> rows, String @Nullable [] returned)
            throws SQLException {
        closeStatement();
        source = fixed;
        batch = rows;
        Audience listening = start(fixed.text());
        if (listening != null) {
            listening.statementStarted(fixed.text(), fixed, rows);
        }
        String text = database.outgoing(fixed.text());
        return keep(returned == null ? connection.prepareStatement(text) : connection.prepareStatement(text, returned));
    }

    /** Takes note of the rows that the statement has matched. */
    void changed(int count) {
        if (audience != null) {
            audience.changed(count);
        }
    }

    /** Takes note of the rows that a batch has matched, and returns their counts. */
    int[] changed(int[] counts) {
        if (audience != null) {
            audience.changed(counts);
        }
        return counts;
    }

    /** Takes charge of a statement that was made elsewhere. */
    <S extends Statement> S adopt(S made, String text) throws SQLException {
        try {
            closeStatement();
        } finally {
            statement = made;
        }
        startWithoutValues(text);
        return keep(made);
    }

    private void startWithoutValues(String text) {
        Audience listening = start(text);
        if (listening != null) {
            listening.statementStarted(text, null, List.of());
        }
    }

    private @Nullable Audience start(String text) {
        sql = text;
        started = true;
        audience = database.audience();
        return audience;
    }

    private void end(@Nullable DatabaseException failure) {
        Audience listening = audience;
        audience = null;
        if (listening != null) {
            listening.statementEnded(failure);
        }
    }

    private <S extends Statement> S keep(S prepared) throws SQLException {
        statement = prepared;
        if (timeoutMillis > 0) {
            runTime = dialect.connections().limitRunTime(prepared, timeoutMillis);
        }
        return prepared;
    }

    /** Names the statement that is about to be prepared, in case that fails. */
    void announce(String text) {
        sql = text;
    }

    /** Sets a savepoint where a timeout would otherwise cost the whole transaction. */
    private void guard(boolean lockTimeout) throws SQLException {
        if ((lockTimeout || timeoutMillis > 0) && dialect.errors().needsSavepoints() && lease.isTransactional()) {
            run(SAVEPOINT);
            behindSavepoint = true;
        }
    }

    private void endGuard() throws SQLException {
        endLockWait();
        if (behindSavepoint) {
            run("release " + SAVEPOINT);
            behindSavepoint = false;
        }
    }

    /** Stops the clock and lifts the timeout, which for a cursor cover only its opening. */
    void endRunTime() throws SQLException {
        end(null);
        liftTimeout();
    }

    private void liftTimeout() throws SQLException {
        Restore restore = runTime;
        runTime = null;
        if (restore != null) {
            restore.close();
        }
    }

    /** Undoes what can be undone of the failed statement, and translates its failure. */
    DatabaseException failure(SQLException error) {
        // These hold no values. Added to the driver's exception, they would have it replaced by a copy.
        List<SQLException> later = new ArrayList<>();
        boolean undone = false;
        if (behindSavepoint) {
            behindSavepoint = false;
            try {
                run("rollback to " + SAVEPOINT);
                run("release " + SAVEPOINT);
                undone = true;
            } catch (SQLException e) {
                later.add(e);
            }
        }
        ErrorCodes codes = dialect.errors();
        boolean contained = undone || !codes.needsSavepoints() || !lease.isTransactional();
        if (contained && codes.kindOf(Failures.unwrap(error)) == DatabaseException.Kind.LOCK_TIMEOUT) {
            try {
                contained = !dialect.connections().rollsBackOnLockTimeout(connection);
            } catch (SQLException e) {
                later.add(e);
                contained = false;
            }
        }
        try {
            liftTimeout();
        } catch (SQLException e) {
            later.add(e);
        }
        DatabaseException failure = lease.failure(
                error, sql, reruns(), contained && !codes.endsTransaction(Failures.unwrap(error), reading));
        if (timeoutIsLockWait && failure.kind() == DatabaseException.Kind.QUERY_TIMEOUT) {
            failure = new DatabaseException(
                    DatabaseException.Kind.LOCK_TIMEOUT,
                    "The rows were not locked within " + timeoutMillis + " ms. Another transaction may hold them.",
                    sql,
                    failure.transactionUsable(),
                    error);
        }
        later.forEach(failure::addSuppressed);
        if (!started && sql != null) {
            startWithoutValues(sql);
        }
        end(failure);
        return failure;
    }

    /** Returns a way to send the failed statement again, for each set of its arguments. */
    private List<Rerun> reruns() {
        RenderedSql fixed = source;
        String plain = sql;
        if (fixed == null) {
            return plain == null ? List.of() : List.of(comment -> run(comment + plain));
        }
        List<Rerun> reruns = new ArrayList<>();
        for (Arguments row : batch == null ? List.of(Objects.requireNonNull(bound)) : batch) {
            reruns.add(comment -> {
                try (PreparedStatement again = connection.prepareStatement(comment + database.outgoing(fixed.text()))) {
                    fixed.bind(again, row);
                    again.execute();
                }
            });
        }
        return reruns;
    }

    @Override
    public void close() {
        try {
            try {
                closeStatement();
            } finally {
                endLockWait();
            }
        } catch (SQLException e) {
            Database.warn("Cannot clean up after a statement.", e);
        } finally {
            lease.release();
        }
    }

    private PreparedStatement bind(RenderedSql rendered, Arguments arguments) throws SQLException {
        closeStatement();
        RenderedSql resolved = rendered.resolve(arguments);
        source = resolved;
        bound = arguments;
        batch = null;
        Conversation holder = lease.holder();
        String shown = holder.commented(rendered.text());
        Audience listening = start(shown);
        if (listening != null) {
            listening.statementStarted(shown, rendered, List.of(arguments));
        }
        String text = database.outgoing(holder.commented(resolved.text()));
        PreparedStatement prepared = keep(connection.prepareStatement(text));
        resolved.bind(prepared, arguments);
        return prepared;
    }

    private void endLockWait() throws SQLException {
        Restore restore = lockWait;
        lockWait = null;
        if (restore != null) {
            restore.close();
        }
    }

    private void closeStatement() throws SQLException {
        Statement open = statement;
        statement = null;
        try (open) {
            endRunTime();
        }
    }

    /** Savepoints are set in SQL, because a container's connection may refuse JDBC's methods for them. */
    private void run(String command) throws SQLException {
        try (Statement plain = connection.createStatement()) {
            plain.execute(command);
        }
    }

    private static long bound(@Nullable SqlExpression bound, Arguments arguments, long absent) {
        if (bound == null) {
            return absent;
        }
        Object value = bound instanceof SqlExpression.Parameter parameter
                ? arguments.valueOf(parameter.slot())
                : ((SqlExpression.Literal) bound).value();
        return ((Number) Objects.requireNonNull(value, "A page's bound cannot be null.")).longValue();
    }
}
