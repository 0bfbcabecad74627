package dev.precept.migrations;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import java.sql.Connection;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs one step, and keeps its row in the history true whatever happens.
 *
 * <p>Unless a rollback can undo the whole migration, the row is written before each statement, in the migration's own
 * transaction. So whatever commits a part of the migration, as DDL does on MySQL, also commits the note of how far it
 * had come, and whatever rolls a part back takes the note with it.
 */
final class StepRunner {
    private final SqlSession session;
    private final History history;
    private final MigrationListener listener;
    private final @Nullable DryRunScript script;
    private final Step step;
    private final Source.Body body;
    private final boolean up;
    private final boolean atomic;
    private final StatementCounter statements;
    private final RunningMigration context;
    private HistoryRow started;
    private @Nullable String skipped;
    private long millis;

    StepRunner(
            SqlSession session, History history, MigrationListener listener, @Nullable DryRunScript script, Step step) {
        this.session = session;
        this.history = history;
        this.listener = listener;
        this.script = script;
        this.step = step;
        this.up = step.direction() == Direction.UP;
        this.body = step.prepare();
        this.atomic = body.transactional() && session.hasTransactionalDdl();
        this.started = starting();
        this.statements = new StatementCounter(body.transactional(), step.alreadyDone(), this::note);
        this.context = new RunningMigration(step.source().version(), session, listener, script, statements);
    }

    private HistoryRow starting() {
        return HistoryRow.starting(step.source(), body.description(), up ? HistoryRow.APPLYING : HistoryRow.REVERTING)
                .at(step.alreadyDone(), null, null);
    }

    private void note(String statement, int done) {
        if (script == null && !atomic) {
            history.replace(started, started.at(done, statement, null));
            // This one is noted after it has run, and has committed all that came since the lock.
            if (body.transactional() && ControlStatement.of(statement) == ControlStatement.UNLOCK_TABLES) {
                session.execute("commit");
            }
        }
    }

    void run() {
        started = starting();
        if (script != null) {
            rehearse(script);
            return;
        }
        String schema = session.callWithConnection(Connection::getSchema);
        String catalog = session.callWithConnection(Connection::getCatalog);
        try {
            if (!body.transactional()) {
                perform();
            } else if (body.mayRebuildTables()) {
                session.schema().runInTransaction(this::perform);
            } else {
                session.runInTransaction(this::perform);
            }
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw failure(e);
        }
        restore(schema, catalog);
        listener.message(
                skipped != null
                        ? "Skipped " + title() + ": " + skipped
                        : (up ? "Applied " : "Reverted ") + title() + " in " + millis + " ms");
    }

    private void perform() {
        long start = System.nanoTime();
        history.replace(step.before(), started);
        work();
        millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
        history.replace(started, ended());
    }

    private void work() {
        try {
            body.work().run(context);
        } catch (RunningMigration.Skipped e) {
            skipped = e.getMessage();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw new MigrationException(e.toString(), e);
        }
        if (statements.isPassingOver()) {
            throw new MigrationException("It has only " + statements.done() + " statements.");
        } else if (statements.leftSomethingOpen()) {
            throw new MigrationException("It begins a transaction or locks tables, and never ends that.");
        }
    }

    private @Nullable HistoryRow ended() {
        return up
                ? started.ended(skipped == null ? HistoryRow.APPLIED : HistoryRow.SKIPPED, millis, statements.done())
                : null;
    }

    /** The next migration, and the application after it, must find the connection as this one did. */
    private void restore(@Nullable String schema, @Nullable String catalog) {
        session.callWithConnection(connection -> {
            if (catalog != null && !catalog.equals(connection.getCatalog())) {
                connection.setCatalog(catalog);
            }
            if (schema != null && !schema.equals(connection.getSchema())) {
                connection.setSchema(schema);
            }
            return connection;
        });
    }

    private void rehearse(DryRunScript to) {
        to.comment((up ? "Up: " : "Down: ") + title());
        try {
            if (atomic) {
                to.transaction(this::writeDown);
            } else {
                writeDown();
            }
        } catch (RuntimeException e) {
            throw new MigrationException(
                    "The dry run of " + step.source().name() + " failed. " + reason(e)
                            + "\nIn a dry run, a migration sees nothing of what those before it would do. "
                            + "It can ask isDryRun().",
                    e);
        }
    }

    /** A query can write, so the rehearsal ends in a rollback. */
    private void writeDown() {
        try {
            session.runInTransaction(() -> {
                work();
                history.replace(step.before(), ended());
                throw new Rehearsed();
            });
        } catch (Rehearsed expected) {
            // It has done its job.
        }
    }

    private MigrationException failure(Throwable cause) {
        String message = "The migration " + step.source().name() + " failed" + (up ? "" : " on its way down")
                + statements.place() + ". " + reason(cause) + "\n";
        boolean inDoubt = cause instanceof DatabaseException e
                && (e.kind() == Kind.CONNECTION || e.kind() == Kind.COMMIT_UNKNOWN);
        String unknown = "'migrations status' tells how far it came.";
        try {
            return new MigrationException(message + (inDoubt ? unknown : settle(reason(cause))), cause);
        } catch (RuntimeException e) {
            cause.addSuppressed(e);
            return new MigrationException(message + unknown, cause);
        }
    }

    /** Looks at what outlived the failure, completes the row, and says how things stand. */
    private String settle(String reason) {
        statements.unwind(session);
        HistoryRow left = history.read().get(started.version());
        if (left == null || Objects.equals(left, step.before())) {
            return "It was rolled back.";
        }
        int done = body.transactional() ? committed(left) : statements.doneOutsideOwnTransaction();
        if (done == step.alreadyDone() && !context.usedSession()) {
            history.replace(left, step.before());
            return "None of its statements took effect.";
        }
        String next = done == statements.done() ? statements.running() : done == left.done() ? left.statement() : null;
        HistoryRow stopped = left.at(done, next, reason);
        history.replace(left, stopped);
        return Problems.wayOn(stopped);
    }

    /** The last note that was committed names the statement that committed it, which counts if it came to its end. */
    private int committed(HistoryRow left) {
        String last = left.statement();
        boolean counts = last != null
                && left.done() < statements.done()
                && ControlStatement.of(last) != ControlStatement.LOCK_TABLES;
        return left.done() + (counts ? 1 : 0);
    }

    private static String reason(Throwable cause) {
        boolean ours = cause instanceof MigrationException || cause instanceof DatabaseException;
        return ours ? String.valueOf(cause.getMessage()) : cause.toString();
    }

    private String title() {
        return (started.version() + " " + body.description()).strip();
    }

    /** Rolls back the transaction of a dry run. */
    private static final class Rehearsed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
