package dev.precept.core.query;

import dev.precept.dbal.sql.SqlQuery.SetOperation.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement or subquery that gives rows. */
public sealed interface Query extends Statement {

    /** The part of its rows that it keeps. */
    default Range range() {
        return Range.ALL;
    }

    /** A single select. With no items it selects its roots. */
    record Select(
            boolean distinct,
            List<Selection.Item> items,
            List<Root> from,
            @Nullable Expression where,
            List<Expression> groupBy,
            @Nullable Expression having,
            List<Ordering> orderBy,
            Range range)
            implements Query {
        public Select {
            items = List.copyOf(items);
            from = List.copyOf(from);
            groupBy = List.copyOf(groupBy);
            orderBy = List.copyOf(orderBy);
        }

        public Select(
                boolean distinct,
                List<Selection.Item> items,
                List<Root> from,
                @Nullable Expression where,
                List<Expression> groupBy,
                @Nullable Expression having,
                List<Ordering> orderBy) {
            this(distinct, items, from, where, groupBy, having, orderBy, Range.ALL);
        }

        public Select withItems(boolean otherDistinct, List<Selection.Item> other) {
            return new Select(otherDistinct, other, from, where, groupBy, having, orderBy, range);
        }

        public Select withOrder(List<Ordering> other, Range otherRange) {
            return new Select(distinct, items, from, where, groupBy, having, other, otherRange);
        }
    }

    /** Two queries combined. Each ordering names a select item of an operand, by its alias or by repeating it. */
    record Combination(Operator operator, boolean all, Query left, Query right, List<Ordering> orderBy, Range range)
            implements Query {
        public Combination {
            orderBy = List.copyOf(orderBy);
        }

        public Combination(Operator operator, boolean all, Query left, Query right, List<Ordering> orderBy) {
            this(operator, all, left, right, orderBy, Range.ALL);
        }

        public Combination withOrder(List<Ordering> other, Range otherRange) {
            return new Combination(operator, all, left, right, other, otherRange);
        }
    }

    /** How many results a query has. This is only ever a whole statement. */
    record Count(Query counted) implements Query {}
}
