package dev.precept.core.jpql;

import dev.precept.core.query.Expression;
import dev.precept.core.query.Expression.Aggregate;
import dev.precept.core.query.Expression.Extract;
import dev.precept.core.query.Expression.Trim;
import dev.precept.core.query.StandardFunction;
import dev.precept.dbal.spi.DateField;
import dev.precept.dbal.sql.SqlExpression.Aggregate.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rules for function calls. */
final class FunctionRules {
    private static final Set<String> STANDARD_CASTS = Set.of("string", "integer", "long", "float", "double");

    private final Tokens tokens;
    private final Supplier<Expression> expression;

    FunctionRules(Tokens tokens, Supplier<Expression> expression) {
        this.tokens = tokens;
        this.expression = expression;
    }

    // function ::= clock [( )] | word ( arguments ) call_end
    @Nullable
    Expression function() {
        StandardFunction clock = clock();
        if (clock != null) {
            tokens.accept("(", ")");
            return new Expression.Call(clock);
        }
        boolean named = tokens.atName() || tokens.at("left") || tokens.at("right");
        if (!named || !tokens.peek(1).is("(")) {
            return null;
        }
        Token name = tokens.next();
        tokens.next();
        Expression call = switch (name.lowerCase()) {
            case "count", "sum", "avg", "min", "max" -> aggregate(name);
            case "object" -> object();
            case "trim" -> trim();
            case "extract" -> extract();
            case "cast" -> cast();
            case "function" -> databaseCall();
            default -> plainCall(name);
        };
        tokens.expect(")");
        return tokens.peek(1).is("(") ? new WindowRules(tokens, expression).after(call) : call;
    }

    // clock ::= CURRENT_DATE | CURRENT_TIME | CURRENT_TIMESTAMP | LOCAL {DATE | TIME | DATETIME}
    //     | CURRENT {DATE | TIME | TIMESTAMP}
    private @Nullable StandardFunction clock() {
        if (tokens.at("current", "date") || tokens.at("current", "time") || tokens.at("current", "timestamp")) {
            tokens.extension("'current' without an underscore");
            tokens.next();
            return StandardFunction.valueOf("CURRENT_" + tokens.next().text().toUpperCase(Locale.ROOT));
        }
        if (tokens.accept("local", "date")) {
            return StandardFunction.LOCAL_DATE;
        }
        if (tokens.accept("local", "time")) {
            return StandardFunction.LOCAL_TIME;
        }
        if (tokens.accept("local", "datetime")) {
            return StandardFunction.LOCAL_DATETIME;
        }
        return tokens.accept(new StandardFunction[] {
            StandardFunction.CURRENT_DATE, StandardFunction.CURRENT_TIME, StandardFunction.CURRENT_TIMESTAMP
        });
    }

    // aggregate ::= COUNT ( * ) | {COUNT | SUM | AVG | MIN | MAX} ( [DISTINCT] expression )
    private Expression aggregate(Token name) {
        Kind kind = Kind.valueOf(name.text().toUpperCase(Locale.ROOT));
        if (kind == Kind.COUNT && tokens.accept("*")) {
            tokens.extension("count(*)", name);
            return new Aggregate(kind, false, null);
        }
        return new Aggregate(kind, tokens.accept("distinct"), expression.get());
    }

    // object ::= OBJECT ( variable )
    private Expression object() {
        return tokens.variable("a variable");
    }

    // trim ::= TRIM ( [[LEADING | TRAILING | BOTH] [expression] FROM] expression )
    private Expression trim() {
        Trim.Side given = tokens.peek(1).is(".") ? null : tokens.accept(Trim.Side.values());
        Trim.Side side = given == null ? Trim.Side.BOTH : given;
        if (tokens.accept("from")) {
            return new Trim(side, null, expression.get());
        }
        Expression first = expression.get();
        if (given == null && !tokens.at("from")) {
            return new Trim(side, null, first);
        }
        tokens.expect("from");
        return new Trim(side, first, expression.get());
    }

    // extract ::= EXTRACT ( field FROM expression )
    private Expression extract() {
        DateField field = tokens.accept(DateField.values());
        if (field == null) {
            throw tokens.expected("year, quarter, month, week, day, hour, minute, second, date or time");
        }
        tokens.expect("from");
        return new Extract(field, expression.get());
    }

    // cast ::= CAST ( expression AS type )
    private Expression cast() {
        Expression operand = expression.get();
        tokens.expect("as");
        Token start = tokens.peek();
        String name =
                tokens.qualifiedName("String, Integer, Long, Float or Double").toLowerCase(Locale.ROOT);
        Class<?> type = castType(name.replaceFirst("^java\\.\\w+\\.", "").replace("_", ""));
        if (type == null) {
            throw tokens.problem(
                    "Expected String, Integer, Long, Float or Double, but found '" + start.text() + "'.", start);
        }
        if (!STANDARD_CASTS.contains(name)) {
            tokens.extension("A cast to this type", start);
        }
        return new Expression.Cast(operand, type);
    }

    private static @Nullable Class<?> castType(String name) {
        return switch (name) {
            case "string", "text" -> String.class;
            case "char", "character" -> Character.class;
            case "boolean" -> Boolean.class;
            case "short" -> Short.class;
            case "integer", "int" -> Integer.class;
            case "long" -> Long.class;
            case "float" -> Float.class;
            case "double" -> Double.class;
            case "bigdecimal" -> BigDecimal.class;
            case "biginteger" -> BigInteger.class;
            case "date" -> java.sql.Date.class;
            case "time" -> java.sql.Time.class;
            case "timestamp" -> java.sql.Timestamp.class;
            case "localdate" -> LocalDate.class;
            case "localtime" -> LocalTime.class;
            case "localdatetime" -> LocalDateTime.class;
            case "instant" -> Instant.class;
            case "offsetdatetime" -> OffsetDateTime.class;
            case "uuid" -> UUID.class;
            default -> null;
        };
    }

    // database_call ::= FUNCTION ( string {, expression}* )
    private Expression databaseCall() {
        Token name = tokens.expect(Token.Kind.STRING, "the function's name in quotes");
        List<Expression> arguments = tokens.accept(",") ? tokens.list(expression) : List.of();
        return new Expression.DatabaseCall(name.text(), Object.class, arguments, tokens.span(name));
    }

    // plain_call ::= word ( [expression {, expression}*] )
    private Expression plainCall(Token name) {
        List<Expression> arguments = tokens.at(")") ? List.of() : tokens.list(expression);
        for (StandardFunction function : StandardFunction.values()) {
            if (name.is(function.name())) {
                if (!function.takes(arguments.size())) {
                    throw tokens.problem(
                            name.lowerCase() + " takes " + function.arity() + ", not " + arguments.size() + ".", name);
                }
                return new Expression.Call(function, arguments);
            }
        }
        for (DateField field : DateField.values()) {
            if (name.is(field.name()) && arguments.size() == 1) {
                tokens.extension("This short form of extract", name);
                return new Extract(field, arguments.get(0));
            }
        }
        return new Expression.DatabaseCall(name.text(), Object.class, arguments, true, tokens.span(name));
    }
}
