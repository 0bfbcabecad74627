package dev.precept.dbal.render;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlExpression.Row;
import dev.precept.dbal.sql.SqlExpression.Subquery;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlPredicate.Comparison;
import dev.precept.dbal.sql.SqlPredicate.Exists;
import dev.precept.dbal.sql.SqlPredicate.IsNull;
import dev.precept.dbal.sql.SqlPredicate.Operator;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlQuery.SetOperation;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource.Derived;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Compares rows part by part, for {@link Gap#ROW_VALUES} and {@link Gap#INTERSECT_AND_EXCEPT}. */
final class Rows {
    private Rows() {}

    /** The same comparison of single values. Each side is a row, or a subquery that gives one. */
    static SqlPredicate compare(Comparison comparison) {
        List<SqlExpression> left = parts(comparison.left());
        List<SqlExpression> right = parts(comparison.right());
        Operator operator = comparison.operator();
        int last = left.size() - 1;
        SqlPredicate rest = new Comparison(left.get(last), operator, right.get(last));
        for (int i = last - 1; i >= 0; i--) {
            SqlPredicate equal = SqlPredicate.and(SqlPredicate.equal(left.get(i), right.get(i)), rest);
            rest = switch (operator) {
                case EQUAL -> equal;
                case NOT_EQUAL -> SqlPredicate.or(List.of(new Comparison(left.get(i), operator, right.get(i)), rest));
                case LESS, LESS_OR_EQUAL ->
                    SqlPredicate.or(List.of(new Comparison(left.get(i), Operator.LESS, right.get(i)), equal));
                case GREATER, GREATER_OR_EQUAL ->
                    SqlPredicate.or(List.of(new Comparison(left.get(i), Operator.GREATER, right.get(i)), equal));
            };
        }
        return rest;
    }

    private static List<SqlExpression> parts(SqlExpression row) {
        if (!(row instanceof Subquery subquery)) {
            return Row.partsOf(row);
        }
        SqlSelect all = Emulations.selectAll(subquery.query());
        return all.items().stream()
                .<SqlExpression>map(item -> new Subquery(all.withItems(List.of(item))))
                .toList();
    }

    /** The distinct rows of the left operand that the right one has, or lacks. Nulls count as equal. */
    static SqlQuery intersectOrExcept(SetOperation operation) {
        SqlSelect left = Emulations.selectAll(operation.left());
        SqlSelect right = Emulations.selectAll(operation.right());
        SqlSelect.Builder match = SqlSelect.builder().select(Literal.of(1)).from(new Derived(right, "other_"));
        List<SqlPredicate> same = new ArrayList<>();
        for (int i = 0; i < left.items().size(); i++) {
            SqlExpression own = left.items().get(i).expression();
            Name name = Objects.requireNonNull(right.items().get(i).name());
            SqlExpression other = new ColumnRef(
                    "other_", name, right.items().get(i).expression().type());
            same.add(SqlPredicate.or(
                    List.of(SqlPredicate.equal(own, other), SqlPredicate.and(new IsNull(own), new IsNull(other)))));
        }
        SqlPredicate found = new Exists(match.where(SqlPredicate.and(same)).build());
        return new SqlSelect(
                true,
                left.items(),
                left.from(),
                operation.operator() == SetOperation.Operator.INTERSECT ? found : new SqlPredicate.Not(found),
                List.of(),
                SqlPredicate.always(),
                operation.orderBy(),
                operation.page(),
                null);
    }
}
