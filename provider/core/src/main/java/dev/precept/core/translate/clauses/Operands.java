package dev.precept.core.translate.clauses;

import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.Ordering;
import dev.precept.core.query.Query;
import dev.precept.core.translate.tables.DerivedRows;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The selects of a query, which is one select or a combination of several, with a common type for each item. */
public final class Operands {
    /** The SQL of an inner query, with the type of each item. */
    public record Rows(SqlQuery sql, List<ValueType> types) {}

    private final Query query;
    private final List<SelectBlock> blocks = new ArrayList<>();

    public Operands(Query query, Translation translation, @Nullable Scope outer) {
        this.query = query;
        collect(query, translation, outer);
        for (SelectBlock block : blocks) {
            if (!block.scope().fetches().isEmpty()) {
                throw translation.problem("A fetch join cannot be part of a subquery, union, intersect or except."
                        + " Remove 'fetch' here, and fetch in a query of its own or with an entity graph.");
            }
            if (block.terms().size() != width()) {
                throw translation.problem("Combined queries must select equally many items, but one has " + width()
                        + " and another " + block.terms().size() + ".");
            }
        }
    }

    private void collect(Query operand, Translation translation, @Nullable Scope outer) {
        if (operand instanceof Query.Combination combination) {
            collect(combination.left(), translation, outer);
            collect(combination.right(), translation, outer);
        } else {
            blocks.add(new SelectBlock((Query.Select) operand, translation, outer));
        }
    }

    /** The selects, from left to right. */
    public List<SelectBlock> blocks() {
        return List.copyOf(blocks);
    }

    /** How many terms each select has. */
    public int width() {
        return blocks.get(0).terms().size();
    }

    /** One item's value in each select, all of one type. */
    public List<Term.Value> values(int item) {
        return values(item, null);
    }

    /** Whether there is one item, and nothing in the query tells its type. */
    boolean isUntyped() {
        return width() == 1
                && blocks.stream()
                        .allMatch(block ->
                                block.terms().get(0) instanceof Term.Open open && open.javaType() == Object.class);
    }

    List<Term.Value> values(int item, @Nullable ValueType met) {
        List<Term> terms = new ArrayList<>();
        for (SelectBlock block : blocks) {
            Term term = block.terms().get(item);
            terms.add(term instanceof Term.Open ? term : block.scope().values().of(term));
        }
        Values values = blocks.get(0).scope().values();
        ValueType common = values.common(terms, met);
        if (common != null) {
            blocks.forEach(block -> block.itemMeets(item, common));
        }
        return terms.stream()
                .map(term -> values.of(term, common))
                .map(value -> common == null ? value : new Term.Value(value.sql(), common))
                .toList();
    }

    /**
     * The query as an inner one, in which an entity is just its key.
     *
     * @param met what its first items meet, as far as that is known
     * @param named whether it is to be read as a table
     */
    public Rows rows(List<ValueType> met, boolean named) {
        List<List<Term.Value>> items = IntStream.range(0, width())
                .mapToObj(item -> values(item, item < met.size() ? met.get(item) : null))
                .toList();
        if (named && !met.isEmpty() && met.size() != width()) {
            throw blocks.get(0)
                    .scope()
                    .translation()
                    .problem("The query must select " + met.size() + " items here, but has " + width() + ".");
        }
        List<SqlSelect> selects = new ArrayList<>();
        List<List<SqlExpression>> selected = new ArrayList<>();
        for (SelectBlock block : blocks) {
            List<SqlExpression> columns = new ArrayList<>();
            for (int i = 0; i < items.size(); i++) {
                Term.Value value = items.get(i).get(selects.size());
                if (named && !met.isEmpty()) {
                    block.scope().values().requireComparable(met.get(i), value.type());
                }
                columns.addAll(block.scope().values().columns(value));
            }
            SqlSelect.Builder select = block.cut(block.groupedRows().distinct(block.isDistinct()));
            for (int i = 0; i < columns.size(); i++) {
                if (named) {
                    select.select(columns.get(i), DerivedRows.columnName(i));
                } else {
                    select.select(columns.get(i));
                }
            }
            selects.add(select.build());
            selected.add(columns);
        }
        return new Rows(
                combine(selects, selected, null),
                items.stream().map(item -> item.get(0).type()).toList());
    }

    /**
     * Puts the selects, given with their columns in the order of {@link #blocks()}, together as the query does.
     *
     * @param page that of the whole, if it is an outermost query, which is ordered even without a limit
     */
    public SqlQuery combine(List<SqlSelect> selects, List<List<SqlExpression>> columns, @Nullable Page page) {
        return combine(query, selects.listIterator(), columns, page);
    }

    private SqlQuery combine(
            Query operand, ListIterator<SqlSelect> selects, List<List<SqlExpression>> columns, @Nullable Page given) {
        if (!(operand instanceof Query.Combination combination)) {
            return selects.next();
        }
        int first = selects.nextIndex();
        SqlQuery left = combine(combination.left(), selects, columns, null);
        SqlQuery right = combine(combination.right(), selects, columns, null);
        Page page = given != null ? given : blocks.get(0).scope().values().page(combination.range());
        List<SortKey> orderBy = new ArrayList<>();
        if (given != null || !page.isAll()) {
            combination
                    .orderBy()
                    .forEach(ordering -> orderBy.addAll(sortKeys(ordering, first, selects.nextIndex(), columns)));
        }
        return new SqlQuery.SetOperation(left, combination.operator(), combination.all(), right, orderBy, page);
    }

    /** An ordering of a combination, in the terms of the first of its operands that selects the value. */
    private List<SortKey> sortKeys(Ordering ordering, int from, int to, List<List<SqlExpression>> columns) {
        InvalidQueryException problem = null;
        for (int i = from; i < to; i++) {
            List<SqlExpression> selected = columns.get(i);
            try {
                List<SortKey> keys = blocks.get(i).sortKeys(ordering);
                if (keys.stream().allMatch(key -> selected.contains(key.expression()))) {
                    return keys.stream()
                            .map(key -> new SortKey(
                                    new SqlExpression.ItemRef(selected.indexOf(key.expression())),
                                    key.descending(),
                                    key.nulls()))
                            .toList();
                }
                problem = blocks.get(i)
                        .scope()
                        .translation()
                        .problem(
                                "Combined queries can only be ordered by what they select. Add this to their select clauses.");
            } catch (InvalidQueryException unknownHere) {
                problem = problem == null ? unknownHere : problem;
            }
        }
        throw Objects.requireNonNull(problem);
    }
}
