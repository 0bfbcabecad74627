package dev.precept.core.translate.statements;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.query.Query;
import dev.precept.core.query.Selected;
import dev.precept.core.query.Selection;
import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.translate.clauses.Operands;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.SelectBlock;
import dev.precept.core.translate.clauses.Term;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates an outermost query into its SQL and its result plan. */
public final class SelectStatement {

    private final Translation translation;
    private final Page page;
    private final @Nullable Lock lock;
    private final List<Selected> items = new ArrayList<>();
    private final SelectSql sql;

    /**
     * Translates a query.
     *
     * @param lock the mode and the timeout of a lock on the results, if any
     */
    public SelectStatement(Query query, Translation translation, Page page, @Nullable Lock lock) {
        this.translation = translation;
        // As in Hibernate, a page that the caller sets takes the place of the one in the text.
        Page written = query.range().isAll()
                ? Page.ALL
                : new Scope(translation, null).values().page(query.range());
        this.page = page.isAll() ? written : page;
        this.lock = lock;
        this.sql = query instanceof Query.Select select ? single(select) : combined((Query.Combination) query);
    }

    public List<Selected> items() {
        return List.copyOf(items);
    }

    public SelectSql sql() {
        return sql;
    }

    private SelectSql single(Query.Select query) {
        SelectBlock block = new SelectBlock(query, translation, null);
        Scope scope = block.scope();
        Projection projection = new Projection(true);
        Fetching fetching = new Fetching(scope, page.isAll() && !block.isGrouped());
        Results results = new Results(scope, projection, fetching);
        List<ResultItem> read = read(block, results, block.terms());
        boolean unreadStay = fetching.removeUnread();
        Locking locking = Locking.of(scope, lock, results);
        List<SelectSql.Split> splits = new Splits(translation, lock).of(fetching, scope, query);

        boolean eachOnce = fetching.fetchesCollections();
        boolean hasRoot = block.terms().stream()
                .anyMatch(term -> term instanceof Term.Entity entity && scope.isRoot(entity.tables()));
        boolean repeats = unreadStay || (eachOnce && !page.isAll() && (scope.isMultiplied() || !hasRoot));
        // With a collection in the rows, results are told apart in memory, and equal elements of a bag must survive.
        boolean distinct = repeats || (block.isDistinct() && !(eachOnce && page.isAll()));

        List<SortKey> orderBy = new ArrayList<>(block.orderBy());
        orderBy.addAll(fetching.sortKeys());
        boolean sortsByMore = distinct && !orderBy.stream().allMatch(key -> projection.has(key.expression()));
        ResultPlan plan = new ResultPlan(read, eachOnce);
        if (sortsByMore) {
            SqlSelect.Builder ranked = block.isGrouped()
                    ? SortedDistinct.ofGroups(block.groupedRows(), projection.columns(), orderBy)
                    : SortedDistinct.ofRows(block.groupedRows(), projection.columns(), orderBy);
            return new SelectSql(ranked.page(page).build(), plan, splits, locking.allFirst());
        }
        SqlSelect.Builder select = block.groupedRows().distinct(distinct).select(projection.columns());
        for (SortKey key : orderBy) {
            boolean computed = !(key.expression() instanceof SqlExpression.ColumnRef);
            select.orderBy(computed && projection.has(key.expression()) ? projection.byPosition(key) : key);
        }
        return new SelectSql(select.page(page).lock(locking.clause()).build(), plan, splits, locking.unionLocks());
    }

    private List<ResultItem> read(SelectBlock block, Results results, List<Term> terms) {
        Iterator<Term> next = terms.iterator();
        List<ResultItem> read = new ArrayList<>();
        for (Selection.Item item : block.items()) {
            Results.Typed typed = results.selection(item.selection(), next);
            boolean open = block.isGuessed(read.size()) && Numbers.isNumber(typed.javaType());
            items.add(new Selected(item.alias(), open ? Object.class : typed.javaType()));
            read.add(typed.item());
        }
        return read;
    }

    private SelectSql combined(Query.Combination query) {
        Operands operands = new Operands(query, translation, null);
        List<SelectBlock> blocks = operands.blocks();
        List<List<? extends Term>> byItem = new ArrayList<>();
        for (int i = 0; i < operands.width(); i++) {
            byItem.add(aligned(operands, i));
        }
        List<ResultItem> read = List.of();
        List<List<SqlExpression>> columns = new ArrayList<>();
        List<SqlSelect> selects = new ArrayList<>();
        List<SqlQuery> locks = new ArrayList<>();
        for (SelectBlock block : blocks) {
            Projection projection = new Projection(false);
            Results results = new Results(block.scope(), projection, new Fetching(block.scope(), false));
            List<Term> terms =
                    byItem.stream().<Term>map(item -> item.get(selects.size())).toList();
            if (selects.isEmpty()) {
                read = read(block, results, terms);
            } else {
                terms.forEach(results::item);
            }
            locks.addAll(Locking.of(block.scope(), lock, results).allFirst());
            selects.add(block.cut(block.groupedRows())
                    .distinct(block.isDistinct())
                    .select(projection.columns())
                    .build());
            columns.add(projection.columns());
        }
        return new SelectSql(operands.combine(selects, columns, page), new ResultPlan(read, false), List.of(), locks);
    }

    /** One item of every operand: as whole entities if all have the same class, and otherwise as values of one type. */
    private static List<? extends Term> aligned(Operands operands, int item) {
        List<Term> terms =
                operands.blocks().stream().map(block -> block.terms().get(item)).toList();
        EntityMapping first = entityOf(terms.get(0));
        return first != null && terms.stream().allMatch(term -> entityOf(term) == first)
                ? terms
                : operands.values(item);
    }

    private static @Nullable EntityMapping entityOf(Term term) {
        if (term instanceof Term.Reference reference) {
            return reference.mapping().target();
        }
        return term instanceof Term.Entity entity ? entity.entity() : null;
    }
}
