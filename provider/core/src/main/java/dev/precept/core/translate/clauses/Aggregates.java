package dev.precept.core.translate.clauses;

import dev.precept.core.query.Expression;
import dev.precept.core.translate.values.ValueType;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Aggregate.Kind;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.type.SqlType;
import java.util.List;

/** Translates count, sum, avg, min and max. */
final class Aggregates {
    private final Scope scope;
    private final Values values;

    Aggregates(Scope scope) {
        this.scope = scope;
        this.values = scope.values();
    }

    Term term(Expression.Aggregate aggregate) {
        return scope.oncePerGroup(() -> ofRows(aggregate));
    }

    private Term ofRows(Expression.Aggregate aggregate) {
        Expression argument = aggregate.argument();
        Term term = argument == null ? null : scope.expressions().term(argument);
        if (aggregate.kind() == Kind.COUNT && argument instanceof Expression.Parameter parameter) {
            // Only whether it is null matters, and a null would have no type to tell the database.
            term = new Term.Value(new Constants(scope).size(parameter), ValueType.Basic.of(Integer.class));
        }
        if (!scope.allowsAggregates()) {
            throw scope.translation()
                    .problem("An aggregate function cannot be used here. Put conditions on groups in having.");
        }
        scope.noteAggregate();
        if (term == null) {
            return Term.Value.of(Long.class, type -> SqlExpression.Aggregate.countRows());
        }
        Term.Value operand = switch (aggregate.kind()) {
            case COUNT -> counted(values.of(term), aggregate.distinct());
            case SUM, AVG -> values.number(term, Double.class);
            case MIN, MAX -> values.basic(term, null);
        };
        ValueType type = switch (aggregate.kind()) {
            case COUNT -> ValueType.Basic.of(Long.class);
            case AVG -> ValueType.Basic.of(Double.class);
            case SUM -> ValueType.Basic.of(sumOf(operand.type().javaType()));
            case MIN, MAX -> operand.type();
        };
        SqlType sqlType = type.columnTypes().get(0);
        return new Term.Value(
                new SqlExpression.Aggregate(aggregate.kind(), aggregate.distinct(), operand.sql(), sqlType), type);
    }

    /** An embeddable is there as long as any of its columns is. */
    private static Term.Value counted(Term.Value value, boolean distinct) {
        if (distinct || !(value.type() instanceof ValueType.Embedded)) {
            return value;
        }
        SqlExpression.Case.When present = new SqlExpression.Case.When(
                new SqlPredicate.Not(new SqlPredicate.IsNull(value.sql())), SqlExpression.Literal.of(1));
        return Term.Value.of(Integer.class, type -> new SqlExpression.Case(null, List.of(present), null, type));
    }

    private static Class<?> sumOf(Class<?> operand) {
        if (operand == Object.class) {
            return operand;
        }
        return Numbers.isFloating(operand) ? Double.class : Numbers.wider(Long.class, operand);
    }
}
