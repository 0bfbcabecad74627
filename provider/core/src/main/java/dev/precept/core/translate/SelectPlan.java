package dev.precept.core.translate;

import dev.precept.core.model.Model;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.query.Query;
import dev.precept.core.query.Selected;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.clauses.Unit;
import dev.precept.core.translate.statements.Counting;
import dev.precept.core.translate.statements.SelectSql;
import dev.precept.core.translate.statements.SelectStatement;
import dev.precept.core.translate.values.Execution;
import dev.precept.core.translate.values.Slot;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.type.SqlType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled select. Its SQL depends on paging, locking and the classes of some arguments; each form is kept. */
public final class SelectPlan extends QueryPlan {
    private static final int FORMS = 8;

    private record Form(
            boolean counts,
            boolean skips,
            boolean limited,
            @Nullable Lock lock,
            Map<ParameterKey, Class<?>> argumentClasses) {}

    private final Query query;
    private final boolean counts;

    private final List<Selected> items;

    private final SelectSql plainSql;
    private final BoundedCache<Form, RenderedSelect> forms = new BoundedCache<>(FORMS, select -> 1);
    private volatile @Nullable RenderedSelect plain;

    SelectPlan(Origin origin, Query query, Unit unit, Translation translation) {
        this(origin, query, unit, translation, new SelectStatement(rowsOf(query), translation, Page.ALL, null));
    }

    private SelectPlan(Origin origin, Query query, Unit unit, Translation translation, SelectStatement statement) {
        super(origin, unit, translation);
        this.counts = query instanceof Query.Count;
        this.query = rowsOf(query);
        this.items = counts ? List.of(new Selected(null, Long.class)) : statement.items();
        this.plainSql = statement.sql();
    }

    private static Query rowsOf(Query query) {
        return query instanceof Query.Count count ? count.counted() : query;
    }

    /** The items of the select clause. With several, each result is an {@code Object[]}. */
    public List<Selected> items() {
        return items;
    }

    public Model model() {
        return unit.model();
    }

    /**
     * The statement for one execution. The arguments are read when it runs.
     *
     * @param first how many results to skip
     * @param max the most results to give; {@link Integer#MAX_VALUE} for all
     * @throws IllegalStateException if an argument is missing
     */
    public BoundSelect bind(
            Map<ParameterKey, ? extends @Nullable Object> arguments, int first, int max, @Nullable Lock lock) {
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
                new SelectStatement(query, unit.translation(form.argumentClasses()), page, form.lock());
        return new RenderedSelect(
                form.counts() ? Counting.of(statement.sql()) : statement.sql(),
                unit.dialect().get());
    }

    private static SqlExpression bound(int index) {
        return new SqlExpression.Parameter(SqlType.INTEGER, new Slot.Supplied(index));
    }
}
