package dev.precept.dbal.render;

import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Emulates {@link Gap#GROUPING_KEYS_IN_EXPRESSIONS}. What is computed from the keys is the same in all rows of a group,
 * so it can be asked for as its minimum.
 *
 * @param hidden the columns of the keys that the database does not find outside an aggregate
 */
record Grouping(Set<SqlExpression> hidden) {
    static final Grouping NONE = new Grouping(Set.of());

    /** For a condition on groups, where even a column that is a key by itself may not be found. */
    static Grouping inHaving(List<SqlExpression> keys) {
        return new Grouping(Trees.columns(keys));
    }

    /** For select items and sort keys. */
    static Grouping inResults(List<SqlExpression> keys) {
        Set<SqlExpression> columns = new HashSet<>(Trees.columns(keys));
        keys.stream().filter(ColumnRef.class::isInstance).forEach(columns::remove);
        return new Grouping(columns);
    }

    boolean needsAggregate(SqlExpression value) {
        return !hidden.isEmpty()
                && !(value instanceof Row)
                && Trees.any(List.of(value), node -> node instanceof ColumnRef && hidden.contains(node))
                && !Trees.any(List.of(value), node -> Trees.spansRows(node) || Trees.holdsQuery(node));
    }
}
