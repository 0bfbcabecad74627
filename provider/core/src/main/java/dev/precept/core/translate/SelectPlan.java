package dev.precept.core.translate;

import dev.precept.core.model.Model;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.query.Query;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.statements.Counting;
import dev.precept.core.translate.statements.SelectSql;
import dev.precept.core.translate.statements.SelectStatement;
import dev.precept.core.translate.values.Execution;
import dev.precept.core.translate.values.Slot;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.type.SqlType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A compiled select. Its SQL depends on paging, locking and the classes of some arguments; each form is kept. */
public final class SelectPlan implements QueryPlan {
    private static final int FORMS = 8;

    /** A select item's alias, and its class, boxed; {@code Object} if that is not known before the query runs. */
    public record Item(@Nullable String alias, Class<?> javaType) {}

    private record Form(
            boolean counts,
            boolean skips,
            boolean limited,
            @Nullable RowLock lock,
            Map<ParameterKey, Class<?>> argumentClasses) {}

    private final Query query;
    private final boolean counts;
    private final Unit unit;
    private final Origin origin;
    private final boolean readsUnknownTables;
    private final boolean varies;
    private final List<Item> items;
    private final Parameters parameters;
    private final Set<QualifiedName> tables;
    private final SelectSql plainSql;
    private final BoundedCache<Form, RenderedSelect> forms = new BoundedCache<>(FORMS, select -> 1);
    private volatile @Nullable RenderedSelect plain;

    SelectPlan(Origin origin, Query query, Unit unit, Translation translation) {
        this.counts = query instanceof Query.Count;
        this.query = query instanceof Query.Count count ? count.counted() : query;
        SelectStatement statement = new SelectStatement(this.query, translation, Page.ALL, null);
        this.unit = unit;
        this.items = counts
                ? List.of(new Item(null, Long.class))
                : statement.items().stream()
                        .map(item -> new Item(item.alias(), item.javaType()))
                        .toList();
        this.parameters = new Parameters(translation.parameters());
        this.tables = translation.aliases().tables();
        this.origin = origin;
        this.readsUnknownTables = translation.readsUnknownTables();
        this.varies = translation.variesByExecution();
        this.plainSql = statement.sql();
    }

    /** The items of the select clause. With several, each result is an {@code Object[]}. */
    public List<Item> items() {
        return items;
    }

    public Model model() {
        return unit.model();
    }

    @Override
    public List<QueryParameter> parameters() {
        return parameters.visible();
    }

    @Override
    public Set<QualifiedName> tables() {
        return tables;
    }

    @Override
    public boolean readsUnknownTables() {
        return readsUnknownTables;
    }

    @Override
    public boolean variesByExecution() {
        return varies;
    }

    @Override
    public Origin origin() {
        return origin;
    }

    /**
     * The statement for one execution. The arguments are read when it runs.
     *
     * @param first how many results to skip
     * @param max the most results to give; {@link Integer#MAX_VALUE} for all
     * @throws IllegalStateException if an argument is missing
     */
    public BoundSelect bind(
            Map<ParameterKey, ? extends @Nullable Object> arguments, int first, int max, @Nullable RowLock lock) {
        if (counts) {
            if (first > 0 || lock != null) {
                throw new IllegalStateException("A count has one result, which can be neither skipped nor locked.");
            }
            return bindCount(arguments);
        }
        Map<ParameterKey, Class<?>> classes = parameters.unexpectedClasses(arguments);
        boolean limited = max != Integer.MAX_VALUE;
        if (first == 0 && !limited && lock == null && classes.isEmpty()) {
            return plain().bind(new Execution(arguments, List.of(), List.of()));
        }
        return forms.get(new Form(false, first > 0, limited, lock, classes), this::render)
                .bind(new Execution(arguments, List.of(), List.of(first, max)));
    }

    /** The statement whose one row tells how many results there are. */
    public BoundSelect bindCount(Map<ParameterKey, ? extends @Nullable Object> arguments) {
        return forms.get(new Form(true, false, true, null, parameters.unexpectedClasses(arguments)), this::render)
                .bind(new Execution(arguments, List.of(), List.of()));
    }

    private RenderedSelect plain() {
        RenderedSelect select = plain;
        if (select == null) {
            select = new RenderedSelect(plainSql, unit.dialect().get());
            plain = select;
        }
        return select;
    }

    private RenderedSelect render(Form form) {
        Page page = new Page(form.skips() ? bound(0) : null, form.limited() ? bound(1) : null);
        SelectStatement statement =
                new SelectStatement(query, unit.translation(form.argumentClasses()), page, RowLock.toSql(form.lock()));
        return new RenderedSelect(
                form.counts() ? Counting.of(statement.sql()) : statement.sql(),
                unit.dialect().get());
    }

    private static SqlExpression bound(int index) {
        return new SqlExpression.Parameter(SqlType.INTEGER, new Slot.Supplied(index));
    }
}
