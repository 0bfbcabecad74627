package dev.precept.core.write;

import dev.precept.core.write.RowChange.Expect;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.sql.Arguments;
import jakarta.persistence.PersistenceException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Has row changes planned, runs the batches, and checks their row counts. One serves all threads of a factory. */
public final class RowWriter {

    /** Updates name only changed columns, so a wide table has more statements than could be kept. */
    private static final int MOST_STATEMENTS = 4096;

    private final Database database;
    private final Supplier<Schema> schema;
    private final Map<Form, RenderedSql> statements = new ConcurrentHashMap<>();
    private final Map<Form, RenderedSql> bundledStatements = new ConcurrentHashMap<>();
    private volatile @Nullable Planner planner;
    private volatile boolean batchesLackCounts;

    /** Makes a writer, which asks for the schema when it first has something to write. */
    public RowWriter(Database database, Supplier<Schema> schema) {
        this.database = database;
        this.schema = schema;
    }

    /**
     * Writes the changes in the conversation's transaction, which must roll back if this fails.
     *
     * @param explainer puts a failure of the database in the caller's terms
     * @throws RowCountException if a change did not find the one row that it expects
     * @throws PersistenceException before anything is written, if no order of statements satisfies the constraints
     */
    public void write(Conversation conversation, List<? extends RowChange> changes, Explainer explainer) {
        for (Batch batch : planner().plan(changes)) {
            try {
                run(conversation.of(batch.steps().get(0).table().name()), batch);
            } catch (DatabaseException e) {
                throw explainer.explain(
                        e, batch.steps().stream().map(step -> step.change).toList());
            }
        }
    }

    /** Knows what row changes were made for. */
    public interface Explainer {
        /** Returns the exception to throw for the failure of a batch. */
        DatabaseException explain(DatabaseException failure, List<RowChange> batch);
    }

    private Planner planner() {
        Planner known = planner;
        if (known == null) {
            known = new Planner(schema.get(), database.dialect().definitions().has(Definitions.Trait.CLASHING_NULLS));
            planner = known;
        }
        return known;
    }

    private void run(Conversation conversation, Batch batch) {
        List<Step> steps = batch.steps();
        int bundled = runBundles(conversation, batch);
        if (bundled < steps.size()) {
            runRows(conversation, batch.form(), bundled == 0 ? steps : steps.subList(bundled, steps.size()));
        }
    }

    /** Runs as many of the first steps as can share statements, and returns their number. */
    private int runBundles(Conversation conversation, Batch batch) {
        Dialect dialect = conversation.dialect();
        int size = dialect.grammar().clauses().rowsPerStatement();
        List<List<Step>> bundles = Bundles.of(batch, size, dialect.maxParameters());
        if (bundles.isEmpty()) {
            return 0;
        }
        RenderedSql sql = render(
                bundledStatements,
                batch.form(),
                () -> database.dialect().render(batch.form().statement(size)));
        List<Arguments> arguments = bundles.stream().map(Form::argumentsOf).toList();
        int rows = bundles.stream().mapToInt(List::size).sum();
        if (!needsCounts(batch.steps())) {
            conversation.batch(sql, arguments);
            return rows;
        }
        // A total that falls short does not say which row was stale, so the rows are then tried one by one.
        return !batchesLackCounts
                        && conversation
                                .transaction()
                                .tentatively(() -> Arrays.stream(conversation.batch(sql, arguments))
                                                .sum()
                                        == rows)
                ? rows
                : 0;
    }

    private void runRows(Conversation conversation, Form form, List<Step> steps) {
        RenderedSql sql = render(statements, form, () -> form.render(steps.get(0), database.dialect()));
        GeneratedKey key = steps.get(0).generates();
        if (key != null) {
            insertReturningKeys(conversation, sql, steps, key);
        } else if (steps.size() == 1 || (batchesLackCounts && needsCounts(steps))) {
            for (Step step : steps) {
                check(conversation, List.of(step), new int[] {conversation.update(sql, Form.argumentsOf(step))});
            }
        } else {
            check(conversation, steps, conversation.batch(sql, argumentsOf(steps)));
        }
    }

    private RenderedSql render(Map<Form, RenderedSql> known, Form form, Supplier<RenderedSql> statement) {
        RenderedSql sql = known.get(form);
        if (sql == null) {
            if (known.size() >= MOST_STATEMENTS) {
                known.clear();
            }
            sql = statement.get();
            known.put(form, sql);
        }
        return sql;
    }

    /** Inserts together as many rows as need none of each other's keys. */
    private static void insertReturningKeys(
            Conversation conversation, RenderedSql sql, List<Step> steps, GeneratedKey sample) {
        for (int start = 0; start < steps.size(); ) {
            int end = start + 1;
            while (end < steps.size() && !steps.get(end).waitsForKey()) {
                end++;
            }
            List<Object> keys = conversation.insertReturningKeys(
                    sql,
                    argumentsOf(steps.subList(start, end)),
                    sample.column().name(),
                    sample.column().type());
            for (int i = start; i < end; i++) {
                GeneratedKey key = steps.get(i).generates();
                if (key != null) {
                    key.resolve(keys.get(i - start));
                }
            }
            start = end;
        }
    }

    private static List<Arguments> argumentsOf(List<Step> steps) {
        List<Arguments> arguments = new ArrayList<>(steps.size());
        for (Step step : steps) {
            arguments.add(Form.argumentsOf(step));
        }
        return arguments;
    }

    private static boolean needsCounts(List<Step> steps) {
        return steps.stream().anyMatch(Step::needsCount);
    }

    private void check(Conversation conversation, List<Step> steps, int[] counts) {
        List<Step> missing = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            Step step = steps.get(i);
            if (counts[i] == 1 || !step.needsCount()) {
                continue;
            }
            if (counts[i] == Statement.SUCCESS_NO_INFO) {
                refuseUnknownCount(step);
            } else if (counts[i] == 0 && step.expect == Expect.ONE_OR_INSERT) {
                missing.add(Step.inserting(step.change, step.shape, step.after));
            } else {
                throw new RowCountException(step.change.origin(), step.table().name(), counts[i]);
            }
        }
        if (!missing.isEmpty()) {
            Batches inserts = new Batches();
            inserts.add(missing);
            inserts.toList().forEach(batch -> run(conversation, batch));
        }
    }

    /** Without a count there is no version check, and no telling whether a row must be inserted. */
    private void refuseUnknownCount(Step step) {
        batchesLackCounts = true;
        if (step.checksVersion() || step.expect == Expect.ONE_OR_INSERT) {
            throw new PersistenceException("Cannot tell whether " + step + " found its row, because the JDBC driver"
                    + " reports no row counts for batches. Such rows are written one by one from now on, so the"
                    + " transaction can be repeated. To batch them, turn off the driver's bulk mode (such as"
                    + " useBulkStmts).");
        }
    }
}
