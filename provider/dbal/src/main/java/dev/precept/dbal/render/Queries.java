package dev.precept.dbal.render;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.spi.Functions;
import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SelectItem;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ItemRef;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlQuery.SetOperation;
import dev.precept.dbal.sql.SqlQuery.With;
import dev.precept.dbal.sql.SqlSelect;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes selects, set operations and common table expressions. */
final class Queries {
    private final SqlWriter out;

    Queries(SqlWriter out) {
        this.out = out;
    }

    /** Writes the query whose rows go to the driver. */
    void outermost(SqlQuery query) {
        write(query, true);
    }

    void nested(SqlQuery query) {
        out.under(Grouping.NONE, () -> write(query, false));
    }

    void parenthesized(SqlQuery query) {
        out.append("(");
        nested(query);
        out.append(")");
    }

    void page(Page page) {
        SqlExpression offset = page.offset();
        SqlExpression limit = page.limit();
        if (!page.isAll()) {
            out.template(out.grammar.clauses().page(offset != null, limit != null), index -> {
                SqlExpression bound = index == 0 ? offset : limit;
                if (bound != null) {
                    out.values.bare(bound);
                }
            });
        }
    }

    /**
     * Writes an ordering, without its constant keys: SQL would read a number there as a position.
     *
     * @param items the select items that keys may refer to
     * @param asFetched whether keys must be spelt exactly as select items are
     */
    void orderBy(List<SortKey> keys, List<SelectItem> items, boolean asFetched) {
        String separator = " order by ";
        for (SortKey key : keys) {
            SqlExpression value = key.expression() instanceof ItemRef ref && !items.isEmpty()
                    ? items.get(ref.index()).expression()
                    : key.expression();
            if (isConstant(value)) {
                continue;
            }
            out.append(separator);
            separator = ", ";
            boolean nullsMatter = key.nulls() != SortKey.Nulls.DEFAULT;
            if (nullsMatter && out.lacks(Gap.NULL_PRECEDENCE)) {
                out.values.value(new SqlPredicate.IsNull(value));
                out.append(key.nulls() == SortKey.Nulls.FIRST ? " desc, " : ", ");
            }
            String template = out.grammar.functions().compared(Trees.describe(value), value.type(), true);
            if (!template.equals(Functions.SAME)) {
                out.template(template, List.of(value));
            } else if (key.expression() instanceof ItemRef) {
                out.values.value(key.expression());
            } else {
                item(value, asFetched);
            }
            out.append(key.descending() ? " desc" : "");
            if (nullsMatter && !out.lacks(Gap.NULL_PRECEDENCE)) {
                out.append(key.nulls() == SortKey.Nulls.FIRST ? " nulls first" : " nulls last");
            }
        }
    }

    private void write(SqlQuery query, boolean fetched) {
        if (query instanceof SqlSelect select) {
            select(select, fetched);
        } else if (query instanceof SetOperation operation) {
            setOperation(operation, fetched);
        } else {
            With with = (With) query;
            boolean emulated = with.recursive() && out.lacks(Gap.RECURSIVE_UNION);
            out.append(with.recursive() ? "with recursive " : "with ")
                    .each(with.tables(), ", ", emulated ? this::distinctAfterwards : this::commonTable);
            out.append(" ");
            write(with.body(), fetched);
        }
    }

    /** Lets a table of another name collect the rows with their duplicates. */
    private void distinctAfterwards(With.CommonTable table) {
        SqlQuery collecting = Emulations.withDuplicates(table.query());
        if (collecting.equals(table.query())) {
            commonTable(table);
            return;
        }
        Name all = table.name().withSuffix("_all_");
        out.sources.reading(
                table.name(), all, () -> commonTable(new With.CommonTable(all, table.columns(), collecting)));
        out.append(", ")
                .append(table.name())
                .append(" as (select distinct * from ")
                .append(all)
                .append(")");
    }

    private void commonTable(With.CommonTable table) {
        out.append(table.name());
        if (!table.columns().isEmpty()) {
            out.append(" (")
                    .each(table.columns(), ", ", column -> out.append(column))
                    .append(")");
        }
        out.append(" as ");
        parenthesized(table.query());
    }

    private void select(SqlSelect select, boolean fetched) {
        if (select.distinct() && mustBeDistinctOutside(select)) {
            select(Emulations.distinctOutside(select), fetched);
            return;
        }
        if (select.distinct() && mustSortOutside(select)) {
            select(Emulations.sortedOutside(select), fetched);
            return;
        }
        List<SqlExpression> keys = select.groupBy();
        boolean keysHidden = !keys.isEmpty() && out.lacks(Gap.GROUPING_KEYS_IN_EXPRESSIONS);
        JoinedSubqueries joined =
                out.lacks(Gap.JOINS_IN_LATE_SUBQUERIES) && computesResults(select) ? JoinedSubqueries.of(select) : null;
        Grouping results = withSubqueries(keysHidden ? Grouping.inResults(keys) : Grouping.NONE, keys)
                .with(joined);
        Grouping ofWholeKeys = withSubqueries(Grouping.NONE, keys).with(joined);
        boolean inherited = out.isInlining();
        boolean literals = inherited || mustMatchItems(select);
        out.append(select.distinct() ? "select distinct " : "select ");
        out.setInlining(literals);
        out.each(select.items(), ", ", (SelectItem item) -> {
            boolean wholeKey = keysHidden && !isAdapted(item.expression(), fetched) && keys.contains(item.expression());
            out.under(wholeKey ? ofWholeKeys : results, () -> item(item.expression(), fetched));
            if (item.name() != null) {
                out.append(" as ").append(item.name());
            }
        });
        out.setInlining(inherited);
        out.sources.from(OuterJoins.guarded(select.from(), fetched, out));
        SqlPredicate where =
                out.lacks(Gap.MERGED_ANTIJOINS) ? Subqueries.whereWithoutAntijoins(select) : select.where();
        out.conditions.clause(
                " where ", out.lacks(Gap.LOOKUPS_IN_OUTER_JOINS) ? OuterJoins.withAlternativesAsValues(where) : where);
        out.setInlining(literals);
        groupBy(keys);
        out.under(
                withSubqueries(keysHidden ? Grouping.inHaving(keys) : Grouping.NONE, keys)
                        .with(joined),
                () -> out.conditions.clause(" having ", select.having()));
        out.under(results, () -> orderBy(select.orderBy(), select.items(), fetched && select.distinct()));
        out.setInlining(inherited);
        page(select.page());
        out.locks.write(select);
    }

    /** Spares the usual select, of columns and aggregates, the search for subqueries. */
    private static boolean computesResults(SqlSelect select) {
        for (SelectItem item : select.items()) {
            if (isComputed(item.expression())) {
                return true;
            }
        }
        for (SortKey key : select.orderBy()) {
            if (isComputed(key.expression())) {
                return true;
            }
        }
        return !select.having().isAlways();
    }

    private static boolean isComputed(SqlExpression value) {
        return !(value instanceof SqlExpression.ColumnRef
                || value instanceof SqlExpression.Aggregate
                || value instanceof ItemRef
                || isConstant(value));
    }

    private Grouping withSubqueries(Grouping grouping, List<SqlExpression> keys) {
        return !keys.isEmpty() && out.lacks(Gap.SUBQUERIES_AS_GROUPING_KEYS)
                ? grouping.withSubqueries(keys, out)
                : grouping;
    }

    private void item(SqlExpression value, boolean fetched) {
        if (isAdapted(value, fetched)) {
            out.template(out.grammar.functions().fetched(value.type()), List.of(value));
        } else {
            out.values.value(value);
        }
    }

    private boolean isAdapted(SqlExpression value, boolean fetched) {
        return fetched && !out.grammar.functions().fetched(value.type()).equals(Functions.SAME);
    }

    /** A DISTINCT can be sorted only by its items, and an emulated precedence of nulls is none of them. */
    private boolean mustSortOutside(SqlSelect select) {
        boolean byExpressions = out.lacks(Gap.NULL_PRECEDENCE)
                && select.orderBy().stream()
                        .anyMatch(key -> key.nulls() != SortKey.Nulls.DEFAULT
                                && (key.expression() instanceof ItemRef || isAdapted(key.expression(), true)));
        return (byExpressions || (select.page().offset() != null && out.lacks(Gap.DISTINCT_OFFSETS)))
                && sortsByItems(select);
    }

    private boolean mustBeDistinctOutside(SqlSelect select) {
        return out.lacks(Gap.DISTINCT_AFTER_HAVING)
                && !select.groupBy().isEmpty()
                && !select.having().isAlways()
                && select.lock() == null
                && sortsByItems(select);
    }

    private static boolean sortsByItems(SqlSelect select) {
        return select.orderBy().stream()
                .allMatch(key -> key.expression() instanceof ItemRef
                        || Trees.items(select).contains(key.expression()));
    }

    private void groupBy(List<SqlExpression> keys) {
        if (keys.isEmpty()) {
            return;
        }
        List<SqlExpression> varying = new ArrayList<>(keys);
        varying.removeIf(Queries::isConstant);
        // A constant key makes one group, but SQL would read a number as a position.
        out.append(" group by ")
                .each(varying.isEmpty() ? List.of(SqlPredicate.always()) : varying, ", ", out.values::value);
    }

    private void setOperation(SetOperation operation, boolean fetched) {
        if (isEmulatedMultiset(operation)) {
            write(Emulations.multiset(operation), fetched);
        } else if (operation.operator() != SetOperation.Operator.UNION && out.lacks(Gap.INTERSECT_AND_EXCEPT)) {
            write(Rows.intersectOrExcept(operation), fetched);
        } else if (sortsByExpressions(operation)) {
            SetOperation unsorted =
                    SetOperation.of(operation.left(), operation.operator(), operation.all(), operation.right());
            select(
                    Emulations.selectAll(unsorted)
                            .withOrderBy(operation.orderBy())
                            .withPage(operation.page()),
                    fetched);
        } else {
            boolean mixes = operation.operator() != SetOperation.Operator.UNION && out.lacks(Gap.MIXED_NULLABILITY);
            // Databases disagree on precedence, so only a run of one operator goes without parentheses.
            if (operation.left() instanceof SetOperation left && continues(left, operation)) {
                setOperation(left, fetched);
            } else {
                operand(mixes ? Emulations.nullable(operation.left()) : operation.left(), fetched);
            }
            out.append(" " + operation.operator().name().toLowerCase(Locale.ROOT) + (operation.all() ? " all " : " "));
            // The database may take the operands of an intersection in any order.
            boolean mayLead = operation.operator() == SetOperation.Operator.INTERSECT;
            operand(mixes && mayLead ? Emulations.nullable(operation.right()) : operation.right(), fetched);
            orderBy(operation.orderBy(), List.of(), false);
            page(operation.page());
        }
    }

    private void operand(SqlQuery operand, boolean fetched) {
        if (operand instanceof SqlSelect select
                && select.orderBy().isEmpty()
                && select.page().isAll()) {
            select(select, fetched);
        } else {
            out.append(out.lacks(Gap.PARENTHESIZED_OPERANDS) ? "select * from (" : "(");
            write(operand, fetched);
            out.append(")");
        }
    }

    private boolean isEmulatedMultiset(SetOperation operation) {
        return operation.all()
                && operation.operator() != SetOperation.Operator.UNION
                && out.lacks(Gap.MULTISET_OPERATIONS);
    }

    /** A set operation can be sorted by positions only. */
    private boolean sortsByExpressions(SetOperation operation) {
        for (SortKey key : operation.orderBy()) {
            SqlExpression value = key.expression() instanceof ItemRef ref
                    ? operation.items().get(ref.index()).expression()
                    : key.expression();
            if ((key.nulls() != SortKey.Nulls.DEFAULT && out.lacks(Gap.NULL_PRECEDENCE))
                    || !out.grammar
                            .functions()
                            .compared(Trees.describe(value), value.type(), true)
                            .equals(Functions.SAME)) {
                return true;
            }
        }
        return false;
    }

    private static boolean continues(SetOperation left, SetOperation outer) {
        return left.operator() == outer.operator()
                && left.all() == outer.all()
                && left.orderBy().isEmpty()
                && left.page().isAll();
    }

    /**
     * A database checks that grouping keys, and the sort keys of a DISTINCT, match select items. It cannot know that two
     * question marks are equal, so where such keys hold parameters all of these clauses get literals.
     */
    private static boolean mustMatchItems(SqlSelect select) {
        if (select.groupBy().isEmpty() && !select.distinct()) {
            return false;
        }
        List<SqlExpression> keys = new ArrayList<>(select.groupBy());
        if (select.distinct()) {
            keys.addAll(Trees.keys(select.orderBy()));
        }
        return Trees.any(
                keys,
                node -> node instanceof Parameter || node instanceof SqlPredicate.InMany || Trees.holdsQuery(node));
    }

    private static boolean isConstant(SqlExpression value) {
        return value instanceof Literal
                || value instanceof Parameter
                || (value instanceof SqlExpression.Negation negation && isConstant(negation.operand()));
    }
}
