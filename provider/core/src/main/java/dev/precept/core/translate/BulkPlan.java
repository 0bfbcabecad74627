package dev.precept.core.translate;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Keys;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.query.Statement;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.clauses.Unit;
import dev.precept.core.translate.statements.BulkDelete;
import dev.precept.core.translate.statements.BulkInsert;
import dev.precept.core.translate.statements.BulkSql;
import dev.precept.core.translate.statements.BulkUpdate;
import dev.precept.core.translate.values.Execution;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A compiled bulk insert, update or delete: one statement, or several that follow a select of the affected keys. */
public final class BulkPlan extends QueryPlan {
    private static final int FORMS = 4;

    /** Runs the statements of a plan, in the caller's transaction. */
    public interface Runner {
        /** All rows of a query, as canonical values of the given types. */
        List<@Nullable Object[]> rows(RenderedSql sql, Arguments arguments, List<SqlType> columns);

        /** Runs a statement, and gives its row count. */
        int update(RenderedSql sql, Arguments arguments);

        /** A canonical id for a row that an insert gives none; null if only the database can give one. */
        default @Nullable Object newId(Identifier.Generated id) {
            return null;
        }

        /** Runs a statement once for each set of arguments. */
        void batch(RenderedSql sql, List<Arguments> arguments);
    }

    private record Step(RenderedSql sql, boolean rowByRow) {}

    private record Form(@Nullable RenderedSql keys, List<SqlType> keyColumns, List<Step> steps) {}

    private final Statement statement;

    private final BulkSql plainSql;

    private final BoundedCache<Map<ParameterKey, Class<?>>, Form> forms = new BoundedCache<>(FORMS, form -> 1);

    BulkPlan(Origin origin, Statement statement, Unit unit, Translation translation) {
        this(origin, statement, unit, translation, translate(statement, translation));
    }

    private BulkPlan(Origin origin, Statement statement, Unit unit, Translation translation, BulkSql plainSql) {
        super(origin, unit, translation);
        this.statement = statement;
        this.plainSql = plainSql;
    }

    private static BulkSql translate(Statement statement, Translation translation) {
        if (statement instanceof Statement.Insert insert) {
            return BulkInsert.translate(insert, translation);
        }
        return statement instanceof Statement.Update update
                ? BulkUpdate.translate(update, translation)
                : BulkDelete.translate((Statement.Delete) statement, translation);
    }

    /** Whether it adds rows, and changes none. */
    public boolean inserts() {
        return statement instanceof Statement.Insert;
    }

    /** Whether it was a delete before any rewriter saw it. */
    public boolean isWrittenAsDelete() {
        return origin.statement() instanceof Statement.Delete;
    }

    /** Whether it removes rows. */
    public boolean deletes() {
        return statement instanceof Statement.Delete;
    }

    /** The entity whose instances, with those of its subclasses, are changed. */
    public EntityMapping target() {
        return plainSql.target();
    }

    /** Those of the tables that the plan changes. */
    public Set<QualifiedName> writtenTables() {
        return plainSql.steps().stream().map(BulkSql.Step::table).collect(Collectors.toUnmodifiableSet());
    }

    /**
     * Runs the plan, and gives the number of entities affected.
     *
     * @throws IllegalStateException if an argument is missing
     */
    public int execute(Map<ParameterKey, ? extends @Nullable Object> arguments, Runner runner) {
        Form form = forms.get(parameters.unexpectedClasses(arguments), this::render);
        Execution plain = new Execution(arguments, List.of(), List.of());
        if (form.keys() == null) {
            int count = 0;
            for (Step step : form.steps()) {
                count = runner.update(step.sql(), plain);
            }
            return count;
        }
        List<@Nullable Object[]> rows = runner.rows(form.keys(), plain, form.keyColumns());
        if (rows.isEmpty()) {
            return 0;
        }
        if (inserts()) {
            giveIds(rows, runner);
        }
        int width = target().identifier().columns().size();
        List<Object> keys = rows.stream()
                .map(row -> Objects.requireNonNull(Keys.ofParts(Arrays.copyOf(row, width))))
                .toList();
        for (Step step : form.steps()) {
            if (step.rowByRow()) {
                runner.batch(
                        step.sql(),
                        IntStream.range(0, keys.size())
                                .<Arguments>mapToObj(
                                        i -> new Execution(arguments, List.of(keys.get(i)), Arrays.asList(rows.get(i))))
                                .toList());
            } else {
                runner.update(step.sql(), new Execution(arguments, keys, List.of()));
            }
        }
        return keys.size();
    }

    private void giveIds(List<@Nullable Object[]> rows, Runner runner) {
        Identifier.Generated generated = target().identifier().generated();
        int width = target().identifier().columns().size();
        for (@Nullable Object[] row : rows) {
            row[0] = row[0] == null && generated != null ? runner.newId(generated) : row[0];
            if (Arrays.asList(row).subList(0, width).contains(null)) {
                throw new PersistenceException(
                        "The insert gives a " + target() + " null as its id. Select one for every row.");
            }
        }
    }

    private Form render(Map<ParameterKey, Class<?>> argumentClasses) {
        BulkSql sql = argumentClasses.isEmpty() ? plainSql : translate(statement, unit.translation(argumentClasses));
        Dialect dialect = unit.dialect().get();
        List<Step> steps = sql.steps().stream()
                .map(step -> new Step(dialect.render(step.statement()), step.rowByRow()))
                .toList();
        SqlSelect keys = sql.keys();
        if (keys == null) {
            return new Form(null, List.of(), steps);
        }
        return new Form(
                dialect.render(keys),
                keys.items().stream().map(item -> item.expression().type()).toList(),
                steps);
    }
}
