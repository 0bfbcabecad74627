package dev.precept.dbal.editor;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.ddl.SchemaPlanner;
import dev.precept.dbal.dialect.CatalogRows;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.FileDatabases;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaDiff;
import dev.precept.dbal.schema.SchemaEditor;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.dbal.spi.Catalog;
import dev.precept.dbal.spi.CatalogRow;
import dev.precept.dbal.sql.Arguments;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Reads and changes a schema through a conversation, inside its transaction if it has one. */
public final class LiveEditor implements SchemaEditor {

    private final Supplier<Conversation> conversations;

    /** Works through one conversation. */
    public LiveEditor(Conversation conversation) {
        this(() -> conversation);
    }

    /** Works through the conversation that it is given on each use. */
    public LiveEditor(Supplier<Conversation> conversations) {
        this.conversations = conversations;
    }

    /** Lends a planner, which reads on one connection. */
    public <T> T planning(Function<SchemaPlanner, T> work) {
        Conversation conversation = conversations.get();
        return conversation.holding(() -> {
            Dialect dialect = conversation.dialect();
            Catalog catalog = dialect.definitions().catalog(dialect.grammar(), sql -> rows(conversation, sql));
            return work.apply(new SchemaPlanner(dialect, catalog, query -> explain(conversation, catalog, query)));
        });
    }

    @Override
    public Schema read() {
        return planning(planner -> planner.read(planner.catalog().defaultNamespace()));
    }

    @Override
    public Schema read(String namespace) {
        return planning(planner -> {
            String stored = planner.dialect().grammar().names().stored(Name.parse(namespace));
            List<String> known = planner.catalog().namespaces();
            String found = known.contains(stored) ? stored : known.contains(namespace) ? namespace : null;
            return found == null ? Schema.of() : planner.read(found);
        });
    }

    @Override
    public List<String> databases() {
        return planning(planner -> {
            List<String> names = new ArrayList<>(planner.catalog().databases());
            files(planner).ifPresent(files -> names.addAll(files.list()));
            return names.stream().distinct().toList();
        });
    }

    @Override
    public List<String> schemas() {
        return planning(planner -> planner.catalog().namespaces());
    }

    @Override
    public List<String> functions() {
        return planning(planner -> planner.catalog().functions());
    }

    @Override
    public List<String> users() {
        return planning(planner -> planner.catalog().users());
    }

    @Override
    public SchemaPlan plan(List<? extends SchemaChange> changes) {
        return planAfter(List.of(), changes);
    }

    @Override
    public SchemaPlan planAfter(List<? extends SchemaChange> earlier, List<? extends SchemaChange> changes) {
        return planning(planner -> {
            SchemaPlan plan = planner.planAfter(earlier, changes);
            return changes.stream().anyMatch(DatabaseChanges::covers)
                    ? files(planner).map(files -> files.complete(plan)).orElse(plan)
                    : plan;
        });
    }

    /** Tells whether a change is of a database that is a file, for which {@code apply} does more than run the SQL. */
    public boolean needsApply(SchemaChange change) {
        return DatabaseChanges.covers(change)
                && planning(planner -> planner.catalog() instanceof FileDatabases.Provider);
    }

    private Optional<DatabaseChanges> files(SchemaPlanner planner) {
        return planner.catalog() instanceof FileDatabases.Provider provider
                ? Optional.of(new DatabaseChanges(conversations.get(), provider.fileDatabases()))
                : Optional.empty();
    }

    @Override
    public SchemaDiff diff(Schema wanted, Predicate<String> ignored) {
        return planning(planner -> planner.diff(wanted, ignored, !wanted.views().isEmpty(), table -> false));
    }

    @Override
    public List<String> validate(Schema wanted) {
        return validate(wanted, wanted);
    }

    /** Looks for the tables, columns and sequences of one schema, and for the constraints and indexes of another. */
    public List<String> validate(Schema wanted, Schema constrained) {
        List<String> problems = new ArrayList<>(new LiveSchema(conversations.get()).validate(wanted));
        problems.addAll(planning(planner -> planner.missingConstraints(constrained)));
        return problems;
    }

    @Override
    public void apply(SchemaPlan plan) {
        apply(plan, done -> {});
    }

    /** Runs a plan, and tells after each statement how many have run. */
    public void apply(SchemaPlan plan, IntConsumer progress) {
        conversations.get().holding(() -> {
            if (plan.changes().stream().noneMatch(DatabaseChanges::covers)) {
                runWhole(plan.sql(), progress);
            } else {
                planning(this::files)
                        .ifPresentOrElse(
                                files -> files.apply(plan, others -> runWhole(others, progress), progress),
                                () -> run(plan.sql(), false, progress));
            }
            return plan;
        });
    }

    /** Runs statements in one transaction, where DDL is transactional. */
    private void runWhole(List<String> sql, IntConsumer progress) {
        Conversation conversation = conversations.get();
        if (conversation.dialect().connections().hasTransactionalDdl()) {
            SchemaTransaction transaction = new SchemaTransaction(conversation);
            transaction.run(() -> run(sql, true, progress), !Collections.disjoint(sql, transaction.suspension()));
        } else {
            run(sql, false, progress);
        }
    }

    @Override
    public void runInTransaction(Runnable work) {
        SchemaTransaction transaction = new SchemaTransaction(conversations.get());
        transaction.conversation().holding(() -> {
            transaction.run(work, !transaction.suspension().isEmpty());
            return work;
        });
    }

    private void run(List<String> statements, boolean atomic, IntConsumer progress) {
        for (int done = 0; done < statements.size(); done++) {
            try {
                conversations.get().execute(statements.get(done));
                progress.accept(done + 1);
            } catch (DatabaseException e) {
                String outcome = atomic || done == 0
                        ? "Nothing was changed."
                        : "Those before it have taken effect, since this database cannot roll DDL back.";
                String remedy = e.kind() == DatabaseException.Kind.NOT_NULL
                        ? " A required column needs a default or a value in every row."
                        : "";
                DatabaseException failure = e.withContext(
                        "Statement " + (done + 1) + " of " + statements.size() + " failed. " + outcome + remedy);
                List<String> left = statements.subList(done + 1, statements.size());
                if (atomic || done == 0 || left.isEmpty()) {
                    throw failure;
                }
                throw new DatabaseException(
                        e.kind(),
                        failure.getMessage() + "\nThese were still to run:\n  " + String.join("\n  ", left),
                        null,
                        e.transactionUsable(),
                        e.getCause() instanceof SQLException cause ? cause : null,
                        e.violation());
            }
        }
    }

    /** A query may use what the plan has yet to make, or a table that this user may not read. */
    private static Optional<String> explain(Conversation conversation, Catalog catalog, String query) {
        boolean guarded =
                conversation.inTransaction() && conversation.dialect().errors().needsSavepoints();
        if (guarded) {
            conversation.transaction().beginNested();
        }
        try {
            return Optional.ofNullable(catalog.explain(query));
        } catch (DatabaseException e) {
            if (e.kind() == DatabaseException.Kind.CONNECTION) {
                throw e;
            }
            return Optional.empty();
        } finally {
            if (guarded) {
                conversation.transaction().rollbackNested();
            }
        }
    }

    static List<CatalogRow> rows(Conversation conversation, String sql) {
        return conversation.query(conversation.dialect().nativeSql(sql, List.of()), Arguments.NONE, CatalogRows::read);
    }
}
