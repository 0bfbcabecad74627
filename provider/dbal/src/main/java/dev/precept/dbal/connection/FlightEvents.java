package dev.precept.dbal.connection;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.event.DatabaseEvent;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.jspecify.annotations.Nullable;

/** Gives the flight recorder the events of one {@link Audience}. It is loaded only once the recorder has started. */
final class FlightEvents implements DatabaseListener {
    private @Nullable Step running;

    /** Whether a running recording wants any of the events. */
    static boolean areWanted() {
        return new Sql().isEnabled() || new Wait().isEnabled() || new Use().isEnabled() || new Work().isEnabled();
    }

    @Override
    public void connectionRequested(DatabaseEvent event) {
        begin(new Wait());
    }

    @Override
    public void connectionTaken(DatabaseEvent event) {
        commit(event);
        begin(new Use());
    }

    @Override
    public void connectionReleased(DatabaseEvent event) {
        commit(event);
    }

    @Override
    public void statementStarted(StatementEvent event) {
        begin(new Sql());
    }

    @Override
    public void statementEnded(StatementEvent event) {
        if (running instanceof Sql statement) {
            statement.sql = event.sql();
            statement.batchSize = event.batchSize();
            statement.changedRows = event.changedRows();
        }
        commit(event);
    }

    @Override
    public void transactionBegun(DatabaseEvent event) {
        begin(new Work());
    }

    @Override
    public void transactionEnded(DatabaseEvent event, boolean committed) {
        if (running instanceof Work transaction) {
            transaction.committed = committed;
        }
        commit(event);
    }

    private void begin(Step step) {
        running = step;
        step.begin();
    }

    private void commit(DatabaseEvent event) {
        if (running != null) {
            DatabaseException failure = event.failure();
            running.connection = event.connection();
            running.failure = failure == null ? null : failure.kind().name();
            running.commit();
        }
    }

    @Category("Precept")
    abstract static class Step extends Event {
        @Label("Connection")
        @Nullable
        String connection;

        @Label("Failure")
        @Nullable
        String failure;
    }

    @Name("dev.precept.Statement")
    @Label("SQL Statement")
    @Description("A statement or a batch, from its preparation until its rows have been read")
    static final class Sql extends Step {
        @Label("SQL")
        @Nullable
        String sql;

        @Label("Batch Size")
        int batchSize;

        @Label("Changed Rows")
        long changedRows;
    }

    @Name("dev.precept.ConnectionWait")
    @Label("Connection Wait")
    @Description("The wait for a connection from the data source")
    static final class Wait extends Step {}

    @Name("dev.precept.ConnectionUse")
    @Label("Connection Use")
    @Description("The time for which a connection was held")
    static final class Use extends Step {}

    @Name("dev.precept.Transaction")
    @Label("Transaction")
    @Description("A transaction, with its commit or rollback")
    static final class Work extends Step {
        @Label("Committed")
        boolean committed;
    }
}
