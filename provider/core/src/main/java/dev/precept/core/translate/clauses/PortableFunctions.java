package dev.precept.core.translate.clauses;

import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.StandardFunction;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.type.SqlType;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The functions beyond the specification that Precept knows on every database. A further one is a case here, and needs
 * nothing of the parser or the query tree.
 */
final class PortableFunctions {
    private final Scope scope;
    private final Expression.DatabaseCall call;
    private final String name;

    PortableFunctions(Expression.DatabaseCall call, Scope scope) {
        this.scope = scope;
        this.call = call;
        this.name = call.name().toLowerCase(Locale.ROOT);
    }

    /** Null if there is none of that name and with so many arguments. */
    @Nullable
    Term term() {
        if (Windows.needsWindow(name)) {
            throw new InvalidQueryException(name + " needs a window. Add over (order by ...).", call.span());
        }
        List<Expression> arguments = call.arguments();
        return switch (name + "/" + arguments.size()) {
            case "sin/1", "cos/1", "tan/1", "asin/1", "acos/1", "atan/1", "atan2/2", "log10/1" -> {
                List<SqlExpression> numbers =
                        arguments.stream().map(this::floating).toList();
                yield Term.Value.of(Double.class, type -> new SqlExpression.NativeCall(name, numbers, type));
            }
            case "radians/1" -> times(Math.toRadians(1));
            case "degrees/1" -> times(Math.toDegrees(1));
            case "pi/0" -> new Constants(scope).literal(Math.PI);
            case "str/1" -> scope.expressions().term(new Expression.Cast(arguments.get(0), String.class));
            case "substr/2", "substr/3" -> standard(StandardFunction.SUBSTRING);
            case "char_length/1", "character_length/1" -> standard(StandardFunction.LENGTH);
            case "ceil/1" -> standard(StandardFunction.CEILING);
            case "timestampadd/3", "dateadd/3" -> TimeArithmetic.of(true, arguments, scope);
            case "timestampdiff/3", "datediff/3" -> TimeArithmetic.of(false, arguments, scope);
            case "date_trunc/2" -> truncated();
            case "ifnull/2" -> new Choices(scope).coalesce(arguments);
            // Drivers differ in the class of these results, which HQL fixes.
            case "ascii/1", "datediff/2" -> NamedCalls.ofDatabase(call, Integer.class, scope);
            case "log/2" -> NamedCalls.ofDatabase(call, Double.class, scope);
            default ->
                arguments.size() > 1 && (name.equals("least") || name.equals("greatest"))
                        ? new Choices(scope).byDatabase(name, arguments)
                        : null;
        };
    }

    private Term standard(StandardFunction function) {
        return scope.expressions().term(new Expression.Call(function, call.arguments()));
    }

    /** The database's own function, with the type of the time that it is given. */
    private Term truncated() {
        SqlExpression field =
                scope.values().text(scope.expressions().term(call.arguments().get(0)));
        Term.Value time =
                scope.values().basic(scope.expressions().term(call.arguments().get(1)), null);
        return new Term.Value(
                new SqlExpression.NativeCall(
                        name, List.of(field, time.sql()), time.sql().type()),
                time.type());
    }

    private SqlExpression floating(Expression argument) {
        SqlExpression number = scope.values()
                .number(scope.expressions().term(argument), Double.class)
                .sql();
        return number.type() == SqlType.DOUBLE ? number : new SqlExpression.Cast(number, SqlType.DOUBLE);
    }

    private Term times(double factor) {
        SqlExpression angle = floating(call.arguments().get(0));
        return Term.Value.of(
                Double.class,
                type -> new SqlExpression.Arithmetic(
                        angle, SqlExpression.Arithmetic.Operator.MULTIPLY, SqlExpression.Literal.of(factor), type));
    }
}
