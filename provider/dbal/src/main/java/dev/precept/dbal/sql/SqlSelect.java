package dev.precept.dbal.sql;

import dev.precept.dbal.schema.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One select. Several sources in {@code from} are cross-joined, so a later join's condition may refer to any earlier
 * source; there may also be none.
 */
public record SqlSelect(
        boolean distinct,
        List<SelectItem> items,
        List<TableSource> from,
        SqlPredicate where,
        List<SqlExpression> groupBy,
        SqlPredicate having,
        List<SortKey> orderBy,
        Page page,
        @Nullable Lock lock)
        implements SqlQuery {

    /** Copies the lists. */
    public SqlSelect {
        items = List.copyOf(items);
        from = List.copyOf(from);
        groupBy = List.copyOf(groupBy);
        orderBy = List.copyOf(orderBy);
    }

    /** Starts an empty select. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns this select with other items. */
    public SqlSelect withItems(List<SelectItem> other) {
        return new SqlSelect(distinct, other, from, where, groupBy, having, orderBy, page, lock);
    }

    /** Returns this select with another ordering. */
    public SqlSelect withOrderBy(List<SortKey> other) {
        return new SqlSelect(distinct, items, from, where, groupBy, having, other, page, lock);
    }

    /** Returns this select with another page. */
    public SqlSelect withPage(Page other) {
        return new SqlSelect(distinct, items, from, where, groupBy, having, orderBy, other, lock);
    }

    /** Collects the clauses of a select. Each call adds to its clause, and conditions are joined by AND. */
    public static final class Builder {
        private final List<SelectItem> items = new ArrayList<>();
        private final List<TableSource> from = new ArrayList<>();
        private final List<SqlPredicate> where = new ArrayList<>();
        private final List<SqlExpression> groupBy = new ArrayList<>();
        private final List<SqlPredicate> having = new ArrayList<>();
        private final List<SortKey> orderBy = new ArrayList<>();
        private boolean distinct;
        private Page page = Page.ALL;
        private @Nullable Lock lock;

        private Builder() {}

        /** Says whether equal rows are returned once. */
        public Builder distinct(boolean once) {
            distinct = once;
            return this;
        }

        /** Adds an item without a name. */
        public Builder select(SqlExpression expression) {
            items.add(SelectItem.of(expression));
            return this;
        }

        /** Adds an item that an outer query can refer to. */
        public Builder select(SqlExpression expression, Name name) {
            items.add(new SelectItem(expression, name));
            return this;
        }

        /** Adds items without names. */
        public Builder select(List<? extends SqlExpression> expressions) {
            for (SqlExpression expression : expressions) {
                select(expression);
            }
            return this;
        }

        /** Adds a source. */
        public Builder from(TableSource source) {
            from.add(source);
            return this;
        }

        /** Adds a condition on rows. */
        public Builder where(SqlPredicate condition) {
            where.add(condition);
            return this;
        }

        /** Adds a grouping key. */
        public Builder groupBy(SqlExpression key) {
            groupBy.add(key);
            return this;
        }

        /** Adds a condition on groups. */
        public Builder having(SqlPredicate condition) {
            having.add(condition);
            return this;
        }

        /** Adds a sort key. */
        public Builder orderBy(SortKey key) {
            orderBy.add(key);
            return this;
        }

        /** Sets the page. */
        public Builder page(Page bounds) {
            page = bounds;
            return this;
        }

        /** Sets the lock. */
        public Builder lock(@Nullable Lock rowLock) {
            lock = rowLock;
            return this;
        }

        /** Returns the select. */
        public SqlSelect build() {
            return new SqlSelect(
                    distinct,
                    items,
                    from,
                    SqlPredicate.and(where),
                    groupBy,
                    SqlPredicate.and(having),
                    orderBy,
                    page,
                    lock);
        }
    }
}
