package dev.precept.core.query;

import dev.precept.dbal.spi.DateField;
import dev.precept.dbal.sql.SqlExpression.Aggregate.Kind;
import dev.precept.dbal.sql.SqlExpression.Arithmetic.Operator;
import dev.precept.dbal.sql.WindowFrame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Anything that has a value. Predicates are expressions too, and a boolean expression may stand as a predicate. */
public sealed interface Expression extends Selection
        permits Path,
                Predicate,
                Expression.Literal,
                Expression.Null,
                Expression.Parameter,
                Expression.EntityLiteral,
                Expression.Arithmetic,
                Expression.Negation,
                Expression.Call,
                Expression.DatabaseCall,
                Expression.Aggregate,
                Expression.Over,
                Expression.Trim,
                Expression.Extract,
                Expression.Cast,
                Expression.Retype,
                Expression.Case,
                Expression.Subquery,
                Expression.Quantified,
                Expression.Row {

    /** A constant that is part of the query's structure. The value must be immutable, with a true {@code equals}. */
    record Literal(Object value) implements Expression {}

    /** The null constant; {@code Object} as its type says nothing. */
    record Null(Class<?> type) implements Expression {}

    /**
     * An argument. The type is what Criteria declared, or a lifted value's class; {@code Object} says nothing. An entity
     * class as an argument has the type {@code Class}. Directly in an IN list, the argument may be a collection.
     */
    record Parameter(ParameterKey key, Class<?> type) implements Expression {}

    /** An entity type as a value, to compare with {@code type(...)}. JPQL writes it as a {@link Path.Identifier}. */
    record EntityLiteral(EntityName entity) implements Expression {}

    /** One of the four arithmetic operations. */
    record Arithmetic(Operator operator, Expression left, Expression right) implements Expression {}

    /** Unary minus. */
    record Negation(Expression operand) implements Expression {}

    /** A function of the query language, with its arguments in JPQL's order. */
    record Call(StandardFunction function, List<Expression> arguments) implements Expression {
        public Call {
            arguments = List.copyOf(arguments);
        }

        public Call(StandardFunction function, Expression... arguments) {
            this(function, List.of(arguments));
        }
    }

    /**
     * A call of one of the unit's own functions, or else of the database's.
     *
     * @param resultType {@code Object} says nothing
     * @param byName whether it is written {@code name(...)}, and not {@code function('name', ...)}
     */
    record DatabaseCall(String name, Class<?> resultType, List<Expression> arguments, boolean byName, Span span)
            implements Expression {
        public DatabaseCall {
            arguments = List.copyOf(arguments);
        }

        public DatabaseCall(String name, Class<?> resultType, List<Expression> arguments, Span span) {
            this(name, resultType, arguments, false, span);
        }
    }

    /** An aggregate function. Only {@code count(*)} has no argument. */
    record Aggregate(Kind kind, boolean distinct, @Nullable Expression argument) implements Expression {}

    /** An aggregate or a window function over a window. */
    record Over(
            Expression function,
            List<Expression> partitionBy,
            List<Ordering> orderBy,
            @Nullable WindowFrame frame) implements Expression {
        public Over {
            partitionBy = List.copyOf(partitionBy);
            orderBy = List.copyOf(orderBy);
        }
    }

    /** {@code trim}; without a character, of spaces. */
    record Trim(Side side, @Nullable Expression character, Expression text) implements Expression {
        /** Where to trim. */
        public enum Side {
            LEADING,
            TRAILING,
            BOTH
        }
    }

    /** {@code extract(field from source)}. */
    record Extract(DateField field, Expression source) implements Expression {}

    /** A conversion by the database: JPQL's {@code cast}, and Criteria's {@code cast}. */
    record Cast(Expression operand, Class<?> type) implements Expression {}

    /** The same value seen as another Java type: Criteria's {@code as}, {@code toLong} and their like. */
    record Retype(Expression operand, Class<?> type) implements Expression {}

    /** A case expression. With an operand each test is a value to equal it; without, each is a condition. */
    record Case(
            @Nullable Expression operand,
            List<When> whens,
            @Nullable Expression otherwise) implements Expression {
        public Case {
            whens = List.copyOf(whens);
        }
    }

    /** One branch of a {@link Case}. */
    record When(Expression test, Expression result) {}

    /** A subquery as a single value. It sees the variables of the queries around it. */
    record Subquery(Query query) implements Expression {}

    /** {@code all (...)}, or else {@code any (...)}, as one side of a comparison. */
    record Quantified(boolean all, Query query) implements Expression {}

    /** {@code (a, b)}, to compare with another row. */
    record Row(List<Expression> elements) implements Expression {
        public Row {
            elements = List.copyOf(elements);
        }
    }
}
