package dev.precept.core.translate.statements;

import dev.precept.core.translate.tables.DerivedRows;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.type.SqlType;
import java.util.List;

/** SQL's distinct can only sort by what it selects. This keeps each row at the place where it first occurs. */
final class SortedDistinct {
    private SortedDistinct() {}

    static SqlSelect.Builder ofRows(SqlSelect.Builder rows, List<SqlExpression> columns, List<SortKey> orderBy) {
        DerivedRows ranked = new DerivedRows(rows, "ranked");
        SqlSelect.Builder outer = SqlSelect.builder();
        ranked.expose(columns).forEach(column -> outer.select(column).groupBy(column));
        SqlExpression first = new SqlExpression.Aggregate(
                SqlExpression.Aggregate.Kind.MIN, false, ranked.exposeRowNumber(orderBy), SqlType.BIGINT);
        return outer.from(ranked.table()).orderBy(SortKey.ascending(first));
    }

    /** Groups are ranked in a select of their own: MariaDB can lose them all beside a window. */
    static SqlSelect.Builder ofGroups(SqlSelect.Builder groups, List<SqlExpression> columns, List<SortKey> orderBy) {
        DerivedRows grouped = new DerivedRows(groups, "groups_");
        List<SqlExpression> exposed = grouped.expose(columns);
        List<SortKey> keys = orderBy.stream()
                .map(key -> new SortKey(grouped.expose(key.expression()), key.descending(), key.nulls()))
                .toList();
        return ofRows(SqlSelect.builder().from(grouped.table()), exposed, keys);
    }
}
