package dev.precept.migrations;

import dev.precept.dbal.SqlSession;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Counts the statements of one run of a migration, and has each noted before it runs. */
final class StatementCounter {
    private static final int NO_TRANSACTION = -1;

    private final boolean transactional;
    private final int alreadyDone;
    private final ObjIntConsumer<String> note;
    private int done;
    private @Nullable String running;
    private int line;
    private int doneBeforeOwnTransaction = NO_TRANSACTION;
    private boolean tablesLocked;

    /**
     * Starts counting.
     *
     * @param alreadyDone how many statements to pass over, as an earlier run made them
     * @param note takes a statement, and the number of those before it
     */
    StatementCounter(boolean transactional, int alreadyDone, ObjIntConsumer<String> note) {
        this.transactional = transactional;
        this.alreadyDone = alreadyDone;
        this.note = note;
    }

    /**
     * Runs a statement, unless it is to be passed over.
     *
     * @param lineInFile 0 if it is from no file
     */
    void run(String sql, int lineInFile, Runnable action) {
        ControlStatement control = ControlStatement.of(sql);
        // Files often come wrapped in these, and the migration's own transaction does what they are for.
        if (transactional && (control == ControlStatement.BEGIN || control == ControlStatement.COMMIT)) {
            return;
        }
        if (done >= alreadyDone) {
            running = sql;
            line = lineInFile;
            if (transactional && control == ControlStatement.ROLLBACK) {
                throw new MigrationException("Only a migration that is not transactional may roll back by itself.");
            }
            if (!tablesLocked) {
                note.accept(sql, done);
            }
            action.run();
            running = null;
            if (tablesLocked && control == ControlStatement.UNLOCK_TABLES) {
                note.accept(sql, done);
            }
            follow(control);
        }
        done++;
    }

    private void follow(ControlStatement control) {
        switch (control) {
            case BEGIN -> doneBeforeOwnTransaction = done;
            case COMMIT, ROLLBACK -> doneBeforeOwnTransaction = NO_TRANSACTION;
            case LOCK_TABLES -> tablesLocked = true;
            case UNLOCK_TABLES -> tablesLocked = false;
            default -> {}
        }
    }

    boolean isTransactional() {
        return transactional;
    }

    /** How many came to their end. A rollback may have undone some of them. */
    int done() {
        return done;
    }

    /** Whether it has yet to come to the statement that it was told to start at. */
    boolean isPassingOver() {
        return done < alreadyDone;
    }

    /** The statement that has started and not ended. */
    @Nullable
    String running() {
        return running;
    }

    /** Where the running statement is, as a part of a sentence. */
    String place() {
        return running == null ? "" : " at statement " + (done + 1) + (line == 0 ? "" : ", on line " + line);
    }

    /** How many of them last, if each has committed by itself or with a transaction of the migration's making. */
    int doneOutsideOwnTransaction() {
        return doneBeforeOwnTransaction == NO_TRANSACTION ? done : doneBeforeOwnTransaction;
    }

    boolean leftSomethingOpen() {
        return doneBeforeOwnTransaction != NO_TRANSACTION || tablesLocked;
    }

    /** Ends what the statements began, so that the history can be written and the connection used again. */
    void unwind(SqlSession session) {
        if (doneBeforeOwnTransaction != NO_TRANSACTION) {
            session.execute("rollback");
        }
        if (tablesLocked) {
            session.execute("unlock tables");
        }
    }
}
