package dev.precept.dbal.render;

import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Row;
import dev.precept.dbal.type.SqlType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Emulates {@link Gap#GROUPING_KEYS_IN_EXPRESSIONS} and {@link Gap#SUBQUERIES_AS_GROUPING_KEYS}. What is computed from
 * the keys is the same in all rows of a group, so it can be asked for as its minimum.
 *
 * @param hidden the columns of the keys that the database does not find outside an aggregate
 * @param subqueries the {@linkplain SqlWriter#shapeOf shapes} of the keys that it does not find for their subqueries
 * @param joined the subqueries that it would compute too late, if there are any
 */
record Grouping(
        Set<SqlExpression> hidden,
        Set<Object> subqueries,
        @Nullable JoinedSubqueries joined) {
    static final Grouping NONE = new Grouping(Set.of(), Set.of(), null);

    /** For a condition on groups, where even a column that is a key by itself may not be found. */
    static Grouping inHaving(List<SqlExpression> keys) {
        return new Grouping(Trees.columns(keys), Set.of(), null);
    }

    /** For select items and sort keys. */
    static Grouping inResults(List<SqlExpression> keys) {
        Set<SqlExpression> columns = new HashSet<>(Trees.columns(keys));
        keys.stream().filter(ColumnRef.class::isInstance).forEach(columns::remove);
        return new Grouping(columns, Set.of(), null);
    }

    /** Returns this grouping, with those of the keys hidden too that hold a subquery. */
    Grouping withSubqueries(List<SqlExpression> keys, SqlWriter out) {
        Set<Object> shapes = new HashSet<>();
        keys.stream()
                .filter(key -> hasMinimum(key.type()) && hasQuery(key))
                .forEach(key -> shapes.add(out.shapeOf(key)));
        return new Grouping(hidden, shapes, joined);
    }

    Grouping with(@Nullable JoinedSubqueries late) {
        return late == null ? this : new Grouping(hidden, subqueries, late);
    }

    boolean needsAggregate(SqlExpression value, SqlWriter out) {
        if (!subqueries.isEmpty() && hasQuery(value)) {
            return subqueries.contains(out.shapeOf(value));
        }
        return !hidden.isEmpty()
                && !(value instanceof Row)
                && Trees.any(List.of(value), node -> node instanceof ColumnRef && hidden.contains(node))
                && !Trees.any(List.of(value), node -> Trees.spansRows(node) || Trees.holdsQuery(node));
    }

    private static boolean hasMinimum(SqlType type) {
        return type.isNumeric() || type.isText() || type.isTemporal();
    }

    private static boolean hasQuery(SqlExpression value) {
        return Trees.any(List.of(value), Trees::holdsQuery);
    }
}
