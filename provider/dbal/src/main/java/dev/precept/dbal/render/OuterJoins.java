package dev.precept.dbal.render;

import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.sql.TableSource.Join;
import dev.precept.dbal.type.SqlType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Restates the conditions of outer joins for optimizers that get them wrong. */
final class OuterJoins {
    private static final SqlPredicate NEVER = new SqlPredicate.Comparison(
            new SqlExpression.NativeCall("rand", List.of(), SqlType.DOUBLE),
            SqlPredicate.Comparison.Operator.LESS,
            SqlExpression.Literal.of(0));

    private final Set<String> ownAliases = new HashSet<>();

    private final boolean repeatsCorrelated;
    private final boolean hidesLookups;

    private OuterJoins(boolean repeatsCorrelated, boolean hidesLookups) {
        this.repeatsCorrelated = repeatsCorrelated;
        this.hidesLookups = hidesLookups;
    }

    /** A from clause with the same meaning. */
    static List<TableSource> guarded(List<TableSource> from, boolean outermost, SqlWriter out) {
        boolean repeats = !outermost && out.lacks(Gap.CORRELATED_OUTER_JOINS);
        boolean hides = out.lacks(Gap.LOOKUPS_IN_OUTER_JOINS);
        return repeats || hides
                ? from.stream().map(new OuterJoins(repeats, hides)::guard).toList()
                : from;
    }

    private TableSource guard(TableSource source) {
        if (source instanceof Join join) {
            TableSource left = guard(join.left());
            TableSource right = guard(join.right());
            return new Join(left, join.kind(), right, join.kind() == Join.Kind.INNER ? join.on() : guard(join.on()));
        }
        if (source instanceof TableSource.Derived derived) {
            ownAliases.add(derived.alias());
        } else if (source instanceof TableSource.TableRef table && table.alias() != null) {
            ownAliases.add(table.alias());
        }
        return source;
    }

    private SqlPredicate guard(SqlPredicate on) {
        SqlPredicate safe = hidesLookups ? withLookupsAsValues(on) : on;
        if (repeatsCorrelated && Trees.any(List.of(on), this::mayLeadOutside)) {
            // Beside a term that is not constant, no part of the condition can be taken for a constant and dropped.
            return SqlPredicate.and(safe, SqlPredicate.or(List.of(on, NEVER)));
        }
        return safe;
    }

    /** What is compared with true is turned neither into a join nor into a search of an index. */
    private static SqlPredicate withLookupsAsValues(SqlPredicate condition) {
        if (condition instanceof SqlPredicate.And all) {
            return SqlPredicate.and(
                    all.operands().stream().map(OuterJoins::withLookupsAsValues).toList());
        }
        return Trees.any(List.of(condition), node -> Trees.holdsQuery(node) || equatesIntegerWithFraction(node))
                ? new SqlPredicate.IsTrue(condition)
                : condition;
    }

    /** The same for a where clause, where a fraction has been seen rounded only inside an OR. */
    static SqlPredicate withAlternativesAsValues(SqlPredicate where) {
        if (where instanceof SqlPredicate.And all) {
            return SqlPredicate.and(all.operands().stream()
                    .map(OuterJoins::withAlternativesAsValues)
                    .toList());
        }
        return where instanceof SqlPredicate.Or && Trees.any(List.of(where), OuterJoins::equatesIntegerWithFraction)
                ? new SqlPredicate.IsTrue(where)
                : where;
    }

    private static boolean equatesIntegerWithFraction(SqlExpression node) {
        return node instanceof SqlPredicate.Comparison comparison
                && comparison.operator() == SqlPredicate.Operator.EQUAL
                && (mayRound(comparison.left(), comparison.right()) || mayRound(comparison.right(), comparison.left()));
    }

    /** A join of two columns keeps its index, as a key may well be a decimal on one side. */
    private static boolean mayRound(SqlExpression key, SqlExpression value) {
        return key.type().isIntegral()
                && value.type().isNumeric()
                && !value.type().isIntegral()
                && !(value instanceof SqlExpression.ColumnRef);
    }

    private boolean mayLeadOutside(SqlExpression node) {
        return Trees.holdsQuery(node)
                || (node instanceof SqlExpression.ColumnRef column && !ownAliases.contains(column.alias()));
    }
}
