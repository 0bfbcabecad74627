package dev.precept.core.model;

import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The column of a collection's table that marks a row as deleted. A marked row is never an element.
 *
 * @param live the canonical value in a row that is not marked
 * @param marked that in a marked row; null for the time of the removal
 */
public record RowMark(
        Column column, @Nullable Object live, @Nullable Object marked) {
    /** The condition that a row is not marked, given what the column is called in a statement. */
    public SqlPredicate isLive(SqlExpression value) {
        return live == null ? new SqlPredicate.IsNull(value) : SqlPredicate.equal(value, liveValue());
    }

    public SqlExpression liveValue() {
        return new SqlExpression.Literal(column.type(), live);
    }

    public SqlExpression markedValue() {
        return marked == null
                ? new SqlExpression.Call(SqlFunction.CURRENT_INSTANT, List.of(), column.type())
                : new SqlExpression.Literal(column.type(), marked);
    }
}
