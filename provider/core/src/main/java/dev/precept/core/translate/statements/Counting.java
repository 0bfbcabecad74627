package dev.precept.core.translate.statements;

import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.translate.tables.DerivedRows;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SelectItem;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import java.util.List;
import java.util.Objects;

/** Turns the SQL of a page, in which a row is a result, into the count of all results. */
public final class Counting {

    private Counting() {}

    public static SelectSql of(SelectSql paged) {
        ResultItem total = new ResultItem.Value(1, Objects.requireNonNull(BasicTypes.of(Long.class)));
        return new SelectSql(count(paged.query()), new ResultPlan(List.of(total), false), List.of(), List.of());
    }

    private static SqlQuery count(SqlQuery paged) {
        if (paged instanceof SqlQuery.With with) {
            return new SqlQuery.With(with.recursive(), with.tables(), count(with.body()));
        }
        SqlExpression count = SqlExpression.Aggregate.countRows();
        SqlQuery rows = paged instanceof SqlQuery.SetOperation set
                ? SqlQuery.SetOperation.of(set.left(), set.operator(), set.all(), set.right())
                : ((SqlSelect) paged).withOrderBy(List.of()).withPage(Page.ALL);
        if (rows instanceof SqlSelect select && mergesNoRows(select)) {
            return select.withItems(List.of(SelectItem.of(count)));
        }
        return SqlSelect.builder()
                .select(count)
                .from(DerivedRows.table(rows, "counted"))
                .build();
    }

    private static boolean mergesNoRows(SqlSelect select) {
        return !select.distinct()
                && select.groupBy().isEmpty()
                && select.having().isAlways()
                && select.items().stream().allMatch(item -> item.expression() instanceof SqlExpression.ColumnRef);
    }
}
