package dev.precept.dbal.sql;

import dev.precept.dbal.schema.Name;
import java.util.List;

/** A statement that gives rows. */
public sealed interface SqlQuery extends SqlStatement permits SqlSelect, SqlQuery.SetOperation, SqlQuery.With {

    /** Returns the result's columns. Those of a set operation are its first operand's. */
    List<SelectItem> items();

    /**
     * Combines the rows of two queries, which may have orderings and pages of their own.
     *
     * @param all whether duplicates count
     * @param orderBy keys whose expressions are {@link SqlExpression.ItemRef}s
     */
    record SetOperation(SqlQuery left, Operator operator, boolean all, SqlQuery right, List<SortKey> orderBy, Page page)
            implements SqlQuery {

        /** Copies the list. */
        public SetOperation {
            orderBy = List.copyOf(orderBy);
        }

        /** Returns an operation with no ordering and no page. */
        public static SetOperation of(SqlQuery left, Operator operator, boolean all, SqlQuery right) {
            return new SetOperation(left, operator, all, right, List.of(), Page.ALL);
        }

        @Override
        public List<SelectItem> items() {
            SqlQuery first = left;
            while (first instanceof SetOperation nested) {
                first = nested.left;
            }
            return first.items();
        }

        /** The three operations. */
        public enum Operator {
            UNION,
            INTERSECT,
            EXCEPT
        }
    }

    /** A query with common table expressions, which it reads as tables by their names. */
    record With(boolean recursive, List<CommonTable> tables, SqlQuery body) implements SqlQuery {

        /** Copies the list. */
        public With {
            tables = List.copyOf(tables);
        }

        @Override
        public List<SelectItem> items() {
            return body.items();
        }

        /** A named query. */
        public record CommonTable(Name name, List<Name> columns, SqlQuery query) {

            /** Copies the list. */
            public CommonTable {
                columns = List.copyOf(columns);
            }
        }
    }
}
