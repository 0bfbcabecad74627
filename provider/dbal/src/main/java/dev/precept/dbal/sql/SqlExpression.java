package dev.precept.dbal.sql;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.spi.DateField;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.type.SqlType;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value in a statement. Each knows its type, from which dialects choose casts and emulations; {@link SqlType#OTHER}
 * stands for an unknown one.
 */
public sealed interface SqlExpression
        permits SqlExpression.ColumnRef,
                SqlExpression.Parameter,
                SqlExpression.Literal,
                SqlExpression.Arithmetic,
                SqlExpression.Negation,
                SqlExpression.Call,
                SqlExpression.NativeCall,
                SqlExpression.Template,
                SqlExpression.Aggregate,
                SqlExpression.Window,
                SqlExpression.Case,
                SqlExpression.Cast,
                SqlExpression.Extract,
                SqlExpression.Subquery,
                SqlExpression.Row,
                SqlExpression.ItemRef,
                SqlPredicate {

    /** Returns the type of the value. */
    SqlType type();

    /** A column of the table with the given alias, or of a statement's only table when there is no alias. */
    record ColumnRef(@Nullable String alias, Name column, SqlType type) implements SqlExpression {

        // Written out, because linking a record's own methods would slow the first query by tens of milliseconds.
        @Override
        public boolean equals(Object other) {
            return other instanceof ColumnRef that
                    && Objects.equals(alias, that.alias)
                    && column.equals(that.column)
                    && type == that.type;
        }

        @Override
        public int hashCode() {
            return 31 * Objects.hashCode(alias) + column.hashCode();
        }
    }

    /**
     * A bound value. The slot means nothing here: {@link Arguments} is asked for its value at each execution. A
     * parameter may stand anywhere, also in a grouping, and its value may be null.
     */
    record Parameter(SqlType type, Object slot) implements SqlExpression {}

    /** A canonical value, or a typed null, that the dialect escapes and writes into the text. */
    record Literal(SqlType type, @Nullable Object value) implements SqlExpression {

        /** Returns a literal of the usual type for the value's class. */
        public static Literal of(Object value) {
            return new Literal(SqlType.of(value.getClass()), value);
        }

        /** Returns a null of the given type. */
        public static Literal nullOf(SqlType type) {
            return new Literal(type, null);
        }
    }

    /** A binary operation. A division truncates towards zero exactly when its type is integral. */
    record Arithmetic(SqlExpression left, Operator operator, SqlExpression right, SqlType type)
            implements SqlExpression {

        /** The four operations. */
        public enum Operator {
            ADD,
            SUBTRACT,
            MULTIPLY,
            DIVIDE
        }
    }

    /** A number with its sign reversed. */
    record Negation(SqlExpression operand) implements SqlExpression {
        @Override
        public SqlType type() {
            return operand.type();
        }
    }

    /** A call of a function that means the same on every database. */
    record Call(SqlFunction function, List<SqlExpression> arguments, SqlType type) implements SqlExpression {

        /** Checks the number of arguments. */
        public Call {
            arguments = List.copyOf(arguments);
            if (!function.takes(arguments.size())) {
                throw new IllegalArgumentException(function + " cannot take " + arguments.size() + " arguments.");
            }
        }

        /** Returns a call with the given arguments. */
        public static Call of(SqlFunction function, SqlType type, SqlExpression... arguments) {
            return new Call(function, List.of(arguments), type);
        }
    }

    /** A call of one of the database's own functions. Its name, which may have a schema, is written as it is. */
    record NativeCall(String name, List<SqlExpression> arguments, SqlType type) implements SqlExpression {
        private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_$]*(\\.[\\p{L}_][\\p{L}\\d_$]*){0,2}");

        /** Refuses, with an IllegalArgumentException, a name that could carry other SQL. */
        public NativeCall {
            if (!NAME.matcher(name).matches()) {
                throw new IllegalArgumentException("'" + name + "' is not the name of a database function. "
                        + "Use letters, digits and underscores, with a dot after the schema if there is one.");
            }
            arguments = List.copyOf(arguments);
        }
    }

    /**
     * SQL that is written as it is, in parentheses, with an operand between each two of its texts. These must never hold
     * users' input.
     *
     * @param aggregate whether it makes one value of a group of rows
     */
    record Template(List<String> texts, List<SqlExpression> operands, SqlType type, boolean aggregate)
            implements SqlExpression {
        /** Checks that there is one more text than there are operands. */
        public Template {
            texts = List.copyOf(texts);
            operands = List.copyOf(operands);
            if (texts.size() != operands.size() + 1) {
                throw new IllegalArgumentException("A template needs a text before and after each operand.");
            }
        }
    }

    /**
     * An aggregate over a group. COUNT alone may have no argument, to count rows, or a {@link Row}, to count those
     * whose parts are all present.
     */
    record Aggregate(Kind kind, boolean distinct, @Nullable SqlExpression argument, SqlType type)
            implements SqlExpression {

        /** Returns {@code count(*)}. */
        public static Aggregate countRows() {
            return new Aggregate(Kind.COUNT, false, null, SqlType.BIGINT);
        }

        /** The aggregate functions. AVG never truncates, also over whole numbers. */
        public enum Kind {
            COUNT,
            SUM,
            AVG,
            MIN,
            MAX
        }
    }

    /** An aggregate, or a native function such as {@code row_number}, evaluated over a window. */
    record Window(
            SqlExpression function,
            List<SqlExpression> partitionBy,
            List<SortKey> orderBy,
            @Nullable WindowFrame frame) implements SqlExpression {

        /** Copies the lists. */
        public Window {
            partitionBy = List.copyOf(partitionBy);
            orderBy = List.copyOf(orderBy);
        }

        /** Describes a window with the usual frame. */
        public Window(SqlExpression function, List<SqlExpression> partitionBy, List<SortKey> orderBy) {
            this(function, partitionBy, orderBy, null);
        }

        @Override
        public SqlType type() {
            return function.type();
        }
    }

    /**
     * The result of the first branch that applies. With an operand, each branch's test is a value to compare with it;
     * without one, each test is a {@link SqlPredicate}.
     */
    record Case(
            @Nullable SqlExpression operand,
            List<When> branches,
            @Nullable SqlExpression otherwise,
            SqlType type) implements SqlExpression {

        /** Copies the list. */
        public Case {
            branches = List.copyOf(branches);
        }

        /** One branch. */
        public record When(SqlExpression test, SqlExpression result) {}
    }

    /** A conversion to another type. */
    record Cast(SqlExpression operand, SqlType type) implements SqlExpression {}

    /** A part of a date, a time or a timestamp. */
    record Extract(DateField field, SqlExpression source) implements SqlExpression {
        @Override
        public SqlType type() {
            return field.type();
        }
    }

    /** A query that gives at most one row. One with several columns may be compared with a {@link Row}. */
    record Subquery(SqlQuery query) implements SqlExpression {
        @Override
        public SqlType type() {
            return query.items().size() == 1 ? query.items().get(0).expression().type() : SqlType.OTHER;
        }
    }

    /** Several values taken together, in a comparison, an IN, a null test or a count. */
    record Row(List<SqlExpression> parts) implements SqlExpression {

        /** Copies the list. */
        public Row {
            parts = List.copyOf(parts);
        }

        /** Returns the only value when there is one, and otherwise a row of them all. */
        public static SqlExpression of(List<? extends SqlExpression> parts) {
            return parts.size() == 1 ? parts.get(0) : new Row(List.copyOf(parts));
        }

        /** Returns the parts of a row, or any other value alone. */
        public static List<SqlExpression> partsOf(SqlExpression value) {
            return value instanceof Row row ? row.parts : List.of(value);
        }

        @Override
        public SqlType type() {
            return SqlType.OTHER;
        }
    }

    /** In a sort key only: the query's own select item at an index counted from 0. Set operations sort by these. */
    record ItemRef(int index) implements SqlExpression {
        @Override
        public SqlType type() {
            return SqlType.OTHER;
        }
    }
}
