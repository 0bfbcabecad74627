package dev.precept.dbal.connection;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.event.DatabaseEvent;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.sql.Arguments;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Times one loan of a connection, one statement or one transaction, and tells those who listened when it started. */
final class Audience {
    private final String connection;
    private final List<DatabaseListener> listeners;
    private long since;
    private @Nullable Statement statement;
    private long changedRows = -1;

    private Audience(String connection, List<DatabaseListener> listeners) {
        this.connection = connection;
        this.listeners = listeners;
    }

    /**
     * Returns null if nobody listens just now.
     *
     * @param logLevel that of the SQL log, if it is on
     * @param recording whether the flight recorder wants events
     */
    static @Nullable Audience of(
            String connection, List<DatabaseListener> registered, @Nullable Level logLevel, boolean recording) {
        List<DatabaseListener> listening = new ArrayList<>();
        if (logLevel != null) {
            listening.add(new SqlLog(logLevel));
        }
        if (recording) {
            listening.add(new FlightEvents());
        }
        for (DatabaseListener listener : registered) {
            try {
                if (listener.isListening()) {
                    listening.add(listener);
                }
            } catch (Throwable e) {
                complain(listener, e);
            }
        }
        return listening.isEmpty() ? null : new Audience(connection, listening);
    }

    void connectionRequested() {
        Step event = new Step(connection, Duration.ZERO, null);
        tell(listener -> listener.connectionRequested(event));
    }

    void connectionTaken(@Nullable DatabaseException failure) {
        Step event = new Step(connection, elapsed(), failure);
        tell(listener -> listener.connectionTaken(event));
    }

    void connectionRefused(RuntimeException reason) {
        connectionTaken(
                reason instanceof DatabaseException failure
                        ? failure
                        : new DatabaseException(
                                DatabaseException.Kind.CONNECTION,
                                String.valueOf(reason.getMessage()),
                                null,
                                false,
                                null));
    }

    void connectionReleased() {
        Step event = new Step(connection, elapsed(), null);
        tell(listener -> listener.connectionReleased(event));
    }

    void statementStarted(String sql, @Nullable RenderedSql rendered, List<? extends Arguments> rows) {
        Statement event = new Statement(connection, Duration.ZERO, null, sql, -1, rendered, rows);
        statement = event;
        tell(listener -> listener.statementStarted(event));
    }

    /** Takes the driver's count for each set of values, of which some may be unknown. */
    void changed(int... counts) {
        changedRows = 0;
        for (int count : counts) {
            changedRows = count < 0 || changedRows < 0 ? -1 : changedRows + count;
        }
    }

    void statementEnded(@Nullable DatabaseException failure) {
        Statement started = statement;
        if (started != null) {
            Statement event = new Statement(
                    connection, elapsed(), failure, started.sql(), changedRows, started.rendered(), started.rows());
            tell(listener -> listener.statementEnded(event));
        }
    }

    void transactionBegun() {
        Step event = new Step(connection, Duration.ZERO, null);
        tell(listener -> listener.transactionBegun(event));
    }

    void transactionEnded(boolean committed, @Nullable DatabaseException failure) {
        Step event = new Step(connection, elapsed(), failure);
        tell(listener -> listener.transactionEnded(event, committed));
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - since);
    }

    /** The clock starts afterwards, so that a step is not charged for those who listen to it. */
    private void tell(Consumer<DatabaseListener> news) {
        for (DatabaseListener listener : listeners) {
            try {
                news.accept(listener);
            } catch (Throwable e) {
                // Kotlin and Lombok throw checked exceptions too. Any that got past here would lose a connection.
                complain(listener, e);
            }
        }
        since = System.nanoTime();
    }

    private static void complain(DatabaseListener listener, Throwable fault) {
        Database.warn("The listener " + listener.getClass().getName() + " failed. The work goes on.", fault);
    }

    private record Step(
            String connection, Duration duration, @Nullable DatabaseException failure) implements DatabaseEvent {}

    private record Statement(
            String connection,
            Duration duration,
            @Nullable DatabaseException failure,
            String sql,
            long changedRows,
            @Nullable RenderedSql rendered,
            List<? extends Arguments> rows)
            implements StatementEvent {

        @Override
        public int batchSize() {
            return Math.max(1, rows.size());
        }

        @Override
        public List<List<@Nullable Object>> values() {
            return rendered == null
                    ? List.of()
                    : rows.stream().map(rendered::values).toList();
        }

        /** A record's own would show the values. */
        @Override
        public String toString() {
            return sql;
        }
    }
}
