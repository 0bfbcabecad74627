package dev.precept.dbal.editor;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.dialect.FileDatabases;
import dev.precept.dbal.dialect.FileDatabases.Work;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaChange.CreateDatabase;
import dev.precept.dbal.schema.SchemaChange.DropDatabase;
import dev.precept.dbal.schema.SchemaPlan;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Creates and drops databases that are files. That cannot be undone, so it comes after a plan's other changes. */
record DatabaseChanges(Conversation conversation, FileDatabases files) {

    static boolean covers(SchemaChange change) {
        return change instanceof CreateDatabase || change instanceof DropDatabase;
    }

    List<String> list() {
        try {
            return files.list();
        } catch (AccessDeniedException e) {
            // As a server does, it lists what this user may see.
            return List.of();
        } catch (IOException e) {
            throw failure(e).withContext("Cannot list the databases.");
        }
    }

    /** Adds the statements that the planner has left out. */
    SchemaPlan complete(SchemaPlan plan) {
        List<String> sql = new ArrayList<>(plan.sql());
        sql.addAll(sql(plan));
        return new SchemaPlan(plan.changes(), sql, plan.losses());
    }

    /** Runs a plan, of which {@code others} is given the part that is about the connection's own database. */
    void apply(SchemaPlan plan, Consumer<List<String>> others, IntConsumer progress) {
        List<String> last = sql(plan);
        int first = plan.sql().size() - last.size();
        if (first < 0 || !plan.sql().subList(first, plan.sql().size()).equals(last)) {
            throw new IllegalArgumentException("This plan was made for another database. Plan its changes again here.");
        } else if (conversation.inTransaction()
                && conversation.dialect().connections().hasTransactionalDdl()) {
            SchemaChange change = plan.changes().stream()
                    .filter(DatabaseChanges::covers)
                    .findFirst()
                    .orElseThrow();
            String reason =
                    "Cannot " + change.describe() + " inside a transaction, whose rollback would not undo that.";
            throw new DatabaseException(Kind.OTHER, reason, null, true, null);
        }
        if (first > 0) {
            others.accept(plan.sql().subList(0, first));
        }
        AtomicInteger done = new AtomicInteger(first);
        String before = first > 0 ? ", though the plan's other changes were made" : "";
        for (SchemaChange change : plan.changes()) {
            if (covers(change)) {
                try {
                    apply(
                            change,
                            () -> sql(change).forEach(statement -> {
                                conversation.execute(statement);
                                progress.accept(done.incrementAndGet());
                            }));
                } catch (DatabaseException e) {
                    throw e.withContext("Cannot " + change.describe() + before + ".");
                }
                before = ", though the changes before that were made";
            }
        }
    }

    private void apply(SchemaChange change, Runnable statements) {
        Work work = new Work(conversation.withConnection(held -> held), conversation.origin(), statements);
        try {
            if (change instanceof CreateDatabase create) {
                files.create(create, work);
            } else {
                files.drop((DropDatabase) change, work);
            }
        } catch (IOException e) {
            throw failure(e);
        } catch (SQLException e) {
            throw new DatabaseException(
                    Kind.OTHER, conversation.dialect().errors().describe(e), null, true, e);
        }
    }

    private List<String> sql(SchemaPlan plan) {
        return plan.changes().stream()
                .filter(DatabaseChanges::covers)
                .flatMap(change -> sql(change).stream())
                .toList();
    }

    private List<String> sql(SchemaChange change) {
        try {
            return change instanceof CreateDatabase create ? files.sql(create) : files.sql((DropDatabase) change);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("Cannot " + change.describe() + ". " + e.getMessage(), e);
        }
    }

    private static DatabaseException failure(IOException cause) {
        Kind kind = cause instanceof FileAlreadyExistsException ? Kind.EXISTS : Kind.OTHER;
        return new DatabaseException(kind, "The file system refused: " + cause, null, true, null);
    }
}
