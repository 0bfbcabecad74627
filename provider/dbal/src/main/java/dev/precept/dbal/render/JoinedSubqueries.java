package dev.precept.dbal.render;

import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.sql.SelectItem;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Row;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.sql.TableSource.Join;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Emulates {@link Gap#JOINS_IN_LATE_SUBQUERIES} for one select. The database computes results after
 * it has read all rows into groups or windows, from the columns that it kept, and it keeps none for the condition of a
 * subquery's join. So such a subquery becomes the argument of an aggregate, which is computed while its row is read.
 */
final class JoinedSubqueries {
    private final Set<String> aliases = new HashSet<>();
    private final boolean grouped;

    private JoinedSubqueries(SqlSelect select) {
        grouped = !select.groupBy().isEmpty();
        select.from().forEach(this::declare);
    }

    /** Returns null if the select has no such subquery, or computes it in time. */
    static @Nullable JoinedSubqueries of(SqlSelect select) {
        List<SqlExpression> results = resultsOf(select);
        if (select.groupBy().isEmpty() && !Trees.any(results, Trees::spansRows)) {
            return null;
        }
        JoinedSubqueries subqueries = new JoinedSubqueries(select);
        return subqueries.reads(results, false) ? subqueries : null;
    }

    /** Without groups, the arguments of a window are computed in time as they are. */
    boolean isGrouped() {
        return grouped;
    }

    /** Tells whether a value holds such a subquery, and can be computed from one row. */
    boolean isLate(SqlExpression value) {
        return !(value instanceof Row) && reads(List.of(value), false) && !Trees.any(List.of(value), Trees::spansRows);
    }

    boolean isLate(SqlQuery query) {
        return reads(query, false);
    }

    /** Writes a part so that it is computed while its row is read. */
    void early(Runnable part, SqlWriter out) {
        out.append("any_value(");
        out.under(Grouping.NONE, part);
        out.append(grouped ? ")" : ") over (rows current row)");
    }

    /** Writes the rows of a subquery as an array, for a comparison whose other side is computed from several rows. */
    void earlyRows(SqlQuery query, SqlWriter out) {
        SqlQuery elements = query instanceof SqlSelect select && select.items().size() > 1
                ? select.withItems(List.of(SelectItem.of(new Row(Trees.items(select)))))
                : query;
        out.append("(");
        early(() -> out.append("array").queries.parenthesized(elements), out);
        out.append(")");
    }

    private void declare(TableSource source) {
        if (source instanceof Join join) {
            declare(join.left());
            declare(join.right());
        } else if (source instanceof TableSource.Derived derived) {
            aliases.add(derived.alias());
        } else if (source instanceof TableSource.TableRef table && table.alias() != null) {
            aliases.add(table.alias());
        }
    }

    /** Tells whether a column of the select is read within the condition of a join, at any depth. */
    private boolean reads(List<? extends SqlExpression> values, boolean inJoin) {
        return Trees.any(values, node -> {
            SqlQuery query = queryOf(node);
            return query != null
                    ? reads(query, inJoin)
                    : inJoin && node instanceof ColumnRef column && aliases.contains(column.alias());
        });
    }

    private boolean reads(SqlQuery query, boolean inJoin) {
        if (query instanceof SqlQuery.SetOperation operation) {
            return reads(operation.left(), inJoin) || reads(operation.right(), inJoin);
        } else if (query instanceof SqlQuery.With with) {
            return reads(with.body(), inJoin);
        }
        SqlSelect select = (SqlSelect) query;
        List<SqlExpression> values = resultsOf(select);
        values.add(select.where());
        values.addAll(select.groupBy());
        List<SqlPredicate> conditions = new ArrayList<>();
        boolean plain = true;
        for (TableSource source : select.from()) {
            plain &= collect(source, conditions);
        }
        return reads(values, inJoin) || reads(conditions, inJoin || !plain);
    }

    /** Collects the conditions, and tells whether the joins are a run of inner ones, which count as a where clause. */
    private static boolean collect(TableSource source, List<SqlPredicate> conditions) {
        if (!(source instanceof Join join)) {
            return true;
        }
        conditions.add(join.on());
        boolean plain = collect(join.left(), conditions);
        collect(join.right(), conditions);
        return plain && join.kind() == Join.Kind.INNER && !(join.right() instanceof Join);
    }

    private static List<SqlExpression> resultsOf(SqlSelect select) {
        List<SqlExpression> results = Trees.items(select);
        results.add(select.having());
        results.addAll(Trees.keys(select.orderBy()));
        return results;
    }

    private static @Nullable SqlQuery queryOf(SqlExpression node) {
        if (node instanceof SqlExpression.Subquery subquery) {
            return subquery.query();
        } else if (node instanceof SqlPredicate.Exists exists) {
            return exists.query();
        } else if (node instanceof SqlPredicate.InQuery in) {
            return in.query();
        }
        return node instanceof SqlPredicate.Quantified comparison ? comparison.query() : null;
    }
}
