package dev.precept.dbal.render;

import dev.precept.dbal.sql.SelectItem;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Arithmetic;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.type.SqlType;
import java.util.List;

/** Restates conditions on subqueries for optimizers that get them wrong. */
final class Subqueries {
    private Subqueries() {}

    /** The where clause of a select, which cannot become an antijoin if the select merges equal rows. */
    static SqlPredicate whereWithoutAntijoins(SqlSelect select) {
        boolean merges = select.distinct()
                || !select.groupBy().isEmpty()
                || Trees.any(
                        select.items().stream().map(SelectItem::expression).toList(),
                        node -> node instanceof SqlExpression.Aggregate aggregate && aggregate.distinct());
        return merges ? negationsAsValues(select.where()) : select.where();
    }

    private static SqlPredicate negationsAsValues(SqlPredicate condition) {
        if (condition instanceof SqlPredicate.And all) {
            return SqlPredicate.and(
                    all.operands().stream().map(Subqueries::negationsAsValues).toList());
        }
        boolean mayNegate = condition instanceof SqlPredicate.Not || condition instanceof SqlPredicate.Quantified;
        return mayNegate && Trees.any(List.of(condition), Trees::holdsQuery)
                ? new SqlPredicate.IsTrue(condition)
                : condition;
    }

    /** A subquery that gives its booleans as numbers. */
    static SqlQuery withoutBooleans(SqlQuery query) {
        if (query.items().stream().noneMatch(item -> item.expression().type() == SqlType.BOOLEAN)) {
            return query;
        }
        SqlSelect select = query instanceof SqlSelect single ? single : Emulations.selectAll(query);
        return select.withItems(
                select.items().stream().map(Subqueries::asNumber).toList());
    }

    private static SelectItem asNumber(SelectItem item) {
        return item.expression().type() == SqlType.BOOLEAN
                ? SelectItem.of(new Arithmetic(
                        item.expression(), Arithmetic.Operator.ADD, SqlExpression.Literal.of(0), SqlType.INTEGER))
                : item;
    }
}
