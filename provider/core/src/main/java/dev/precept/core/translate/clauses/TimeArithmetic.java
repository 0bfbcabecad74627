package dev.precept.core.translate.clauses;

import dev.precept.core.query.CalendarUnit;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Path;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.spi.DateField;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Arithmetic;
import dev.precept.dbal.sql.SqlExpression.Extract;
import dev.precept.dbal.type.SqlType;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates the sum of a time and a number of units, and the number of whole units between two times. */
final class TimeArithmetic {
    /** More than any month has, so that a count of these is a count of months. */
    private static final long SECONDS_IN_32_DAYS = 32 * 86_400L;

    private final Scope scope;
    private final CalendarUnit unit;

    private TimeArithmetic(Scope scope, CalendarUnit unit) {
        this.scope = scope;
        this.unit = unit;
    }

    /** Null unless the first of the three arguments is a unit. */
    static @Nullable Term of(boolean sum, List<Expression> arguments, Scope scope) {
        CalendarUnit unit = arguments.get(0) instanceof Path.Identifier word ? CalendarUnit.named(word.name()) : null;
        if (unit == null) {
            return null;
        }
        TimeArithmetic arithmetic = new TimeArithmetic(scope, unit);
        Term first = scope.expressions().term(arguments.get(1));
        Term second = scope.expressions().term(arguments.get(2));
        if (!sum) {
            return arithmetic.between(first, second);
        }
        // The present is an instant if that is what the sum is compared with.
        return second instanceof Term.Open open
                ? new Term.Open(open.javaType(), met -> arithmetic.sum(first, arithmetic.time(open, met)))
                : arithmetic.sum(first, arithmetic.time(second, null));
    }

    private Term.Value sum(Term count, Term.Value time) {
        SqlExpression amount = scope.values().integer(count);
        if (unit.months == 0 && unit.days == 0) {
            SqlExpression start = withTimeOfDay(time.sql());
            SqlExpression seconds = compute(amount, Arithmetic.Operator.MULTIPLY, unit.seconds);
            return new Term.Value(
                    SqlExpression.Call.of(SqlFunction.ADD_SECONDS, start.type(), start, seconds),
                    start.type() == time.sql().type() ? time.type() : ValueType.Basic.of(LocalDateTime.class));
        }
        SqlFunction function = unit.months > 0 ? SqlFunction.ADD_MONTHS : SqlFunction.ADD_DAYS;
        SqlExpression steps = compute(amount, Arithmetic.Operator.MULTIPLY, Math.max(unit.months, unit.days));
        return new Term.Value(SqlExpression.Call.of(function, time.sql().type(), time.sql(), steps), time.type());
    }

    private Term between(Term first, Term second) {
        SqlExpression from = withTimeOfDay(time(first, instantOrNull(second)).sql());
        SqlExpression to = withTimeOfDay(time(second, instantOrNull(first)).sql());
        SqlExpression seconds = unit.months > 0
                ? new Arithmetic(position(to), Arithmetic.Operator.SUBTRACT, position(from), SqlType.BIGINT)
                : SqlExpression.Call.of(SqlFunction.SECONDS_BETWEEN, SqlType.BIGINT, from, to);
        long length = unit.months > 0 ? unit.months * SECONDS_IN_32_DAYS : unit.seconds;
        return new Term.Value(compute(seconds, Arithmetic.Operator.DIVIDE, length), ValueType.Basic.of(Long.class));
    }

    private static @Nullable ValueType instantOrNull(Term other) {
        return other instanceof Term.Value value && value.sql().type() == SqlType.TIMESTAMP_WITH_ZONE
                ? value.type()
                : null;
    }

    /** A time as seconds, in a calendar whose months all have 32 days. */
    private static SqlExpression position(SqlExpression time) {
        List<DateField> fields =
                List.of(DateField.MONTH, DateField.DAY, DateField.HOUR, DateField.MINUTE, DateField.SECOND);
        int[] counts = {12, 32, 24, 60, 60};
        SqlExpression position = new Extract(DateField.YEAR, time);
        for (int i = 0; i < counts.length; i++) {
            SqlExpression field = new Extract(fields.get(i), time);
            if (field.type() == SqlType.DOUBLE) {
                field = new SqlExpression.Cast(
                        SqlExpression.Call.of(SqlFunction.FLOOR, SqlType.DOUBLE, field), SqlType.BIGINT);
            }
            position = new Arithmetic(
                    compute(position, Arithmetic.Operator.MULTIPLY, counts[i]),
                    Arithmetic.Operator.ADD,
                    field,
                    SqlType.BIGINT);
        }
        return position;
    }

    /** A date or a timestamp. A parameter that meets neither has the type of its argument. */
    private Term.Value time(Term term, @Nullable ValueType met) {
        Term.Value value = scope.values().basic(term, met);
        return switch (value.sql().type()) {
            case DATE, TIMESTAMP, TIMESTAMP_WITH_ZONE -> value;
            case OTHER ->
                new Term.Value(
                        new SqlExpression.Cast(value.sql(), SqlType.TIMESTAMP),
                        ValueType.Basic.of(LocalDateTime.class));
            default ->
                throw scope.translation()
                        .problem("Counting in units of time needs a date or a timestamp, not a value of type "
                                + value.type().javaType().getSimpleName()
                                + ". If the unit is meant as an alias, put 'as' before it.");
        };
    }

    private static SqlExpression withTimeOfDay(SqlExpression time) {
        return time.type() == SqlType.DATE ? new SqlExpression.Cast(time, SqlType.TIMESTAMP) : time;
    }

    private static SqlExpression compute(SqlExpression number, Arithmetic.Operator operator, long factor) {
        return factor == 1
                ? number
                : new Arithmetic(number, operator, SqlExpression.Literal.of(factor), SqlType.BIGINT);
    }
}
