package dev.precept.migrations;

import dev.precept.dbal.SqlCommand;
import dev.precept.dbal.SqlRow;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.editor.LiveEditor;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.migrations.layout.Version;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The context of one run of a migration. */
final class RunningMigration implements MigrationContext {

    /** Ends a migration that chose not to run. */
    static final class Skipped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Skipped(String reason) {
            super(reason);
        }
    }

    private final Version version;
    private final SqlSession session;
    private final MigrationListener listener;
    private final @Nullable DryRunScript script;
    private final StatementCounter statements;
    private boolean usedSession;

    RunningMigration(
            Version version,
            SqlSession session,
            MigrationListener listener,
            @Nullable DryRunScript script,
            StatementCounter statements) {
        this.version = version;
        this.session = session;
        this.listener = listener;
        this.script = script;
        this.statements = statements;
    }

    /** Whether it may have changed more than its statements tell. */
    boolean usedSession() {
        return usedSession;
    }

    @Override
    public void execute(String sql) {
        executeLine(new SqlSession.ScriptStatement(sql, 0), false);
    }

    @Override
    public void execute(String sql, Map<String, ? extends @Nullable Object> parameters) {
        statements.run(sql, 0, () -> {
            SqlCommand command = session.sql(sql).bindAll(parameters);
            if (script == null) {
                command.update();
            } else {
                script.statement(command.toScript());
            }
        });
    }

    void executeLine(SqlSession.ScriptStatement statement, boolean ownDelimiter) {
        String sql = statement.sql();
        statements.run(sql, statement.line(), () -> {
            if (script == null) {
                session.execute(sql);
            } else if (ownDelimiter && sql.contains(";")) {
                script.statementWithSemicolons(sql);
            } else {
                script.statement(sql);
            }
        });
    }

    @Override
    public void change(SchemaChange... changes) {
        requireNotPassingOver();
        LiveEditor editor = (LiveEditor) session.schema();
        List<SchemaChange> ofFiles =
                Stream.of(changes).filter(editor::needsApply).toList();
        if (!ofFiles.isEmpty() && statements.isTransactional() && session.hasTransactionalDdl()) {
            throw new MigrationException("Only a migration that is not transactional may create or drop a database.");
        }
        List<SchemaPlan> last = ofFiles.stream().map(editor::plan).toList();
        SchemaChange[] others =
                Stream.of(changes).filter(change -> !ofFiles.contains(change)).toArray(SchemaChange[]::new);
        (script == null ? editor.plan(others).sql() : script.plan(editor, others)).forEach(this::execute);
        last.forEach(this::applyWhole);
    }

    /** Counts a plan of one change as one statement, since its SQL alone would do less. */
    private void applyWhole(SchemaPlan plan) {
        String what = plan.changes().get(0).describe();
        statements.run(what, 0, () -> {
            if (script == null) {
                session.schema().apply(plan);
            } else if (plan.sql().isEmpty()) {
                throw new MigrationException("There is no SQL to " + what + ", so a dry run cannot write that down.");
            } else {
                plan.sql().forEach(script::statement);
            }
        });
    }

    @Override
    public <T extends @Nullable Object> List<T> query(
            String sql, Map<String, ? extends @Nullable Object> parameters, Function<SqlRow, T> mapper) {
        requireNotPassingOver();
        return session.sql(sql).bindAll(parameters).list(mapper);
    }

    @Override
    public Schema readSchema() {
        requireNotPassingOver();
        return session.schema().read();
    }

    @Override
    public SqlSession session() {
        requireNotPassingOver();
        if (script != null) {
            throw new MigrationException("It works on the session itself, which a dry run cannot write down.");
        }
        usedSession = true;
        return session;
    }

    /** What it finds now differs from what it found the first time, so its statements may no longer be the same. */
    private void requireNotPassingOver() {
        if (statements.isPassingOver()) {
            throw new MigrationException(
                    "It looks at the database before that statement, so it cannot start there. Finish or undo it by hand.");
        }
    }

    @Override
    public String product() {
        return session.product();
    }

    @Override
    public boolean isDryRun() {
        return script != null;
    }

    @Override
    public void message(String text) {
        listener.message(version + ": " + text);
    }

    @Override
    public void progress(long steps, long total) {
        listener.progress("Migration " + version, steps, total);
    }

    @Override
    public void warnIf(boolean condition, String warning) {
        if (condition) {
            listener.warning(version + ": " + warning);
        }
    }

    @Override
    public void abortIf(boolean condition, String reason) {
        if (condition) {
            throw new MigrationException("It aborted: " + reason);
        }
    }

    @Override
    public void skipIf(boolean condition, String reason) {
        if (condition && (statements.done() > 0 || usedSession)) {
            throw new MigrationException("It wants to be skipped (" + reason
                    + "), but has run statements already. Call skipIf before the first.");
        } else if (condition) {
            throw new Skipped(reason);
        }
    }

    @Override
    public void irreversible(String reason) {
        throw new MigrationException("It is irreversible: " + reason);
    }
}
