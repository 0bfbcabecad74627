package dev.precept.core.translate.clauses;

import dev.precept.core.model.Attribute;
import dev.precept.core.query.Expression;
import dev.precept.core.query.StandardFunction;
import dev.precept.core.translate.tables.TypeCodes;
import dev.precept.core.translate.values.ValueType;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.spi.DateField;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.type.SqlType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;

/** Translates the specification's functions, with the result types that it gives them. */
final class Functions {
    private final Scope scope;
    private final Translation translation;
    private final Values values;

    Functions(Scope scope) {
        this.scope = scope;
        this.translation = scope.translation();
        this.values = scope.values();
    }

    private Term argument(Expression expression) {
        return scope.expressions().term(expression);
    }

    Term call(StandardFunction function, List<Expression> arguments) {
        if (!function.takes(arguments.size())) {
            throw translation.problem(function + " takes " + function.arity() + ", not " + arguments.size() + ".");
        }
        return switch (function) {
            case CONCAT, LOWER, UPPER, REPLACE -> onText(function, String.class, arguments, arguments.size());
            case SUBSTRING, LEFT, RIGHT -> onText(function, String.class, arguments, 1);
            case LENGTH -> onText(function, Integer.class, arguments, 1);
            case LOCATE -> onText(function, Integer.class, arguments, 2);
            case ABS, CEILING, FLOOR, ROUND -> ofSameType(function, arguments);
            case SIGN -> onNumbers(function, Integer.class, arguments);
            case EXP, LN, SQRT, POWER -> onNumbers(function, Double.class, arguments);
            case MOD -> mod(arguments);
            case COALESCE -> new Choices(scope).coalesce(arguments);
            case NULLIF -> new Choices(scope).nullIf(arguments);
            case CURRENT_DATE -> sql(SqlFunction.CURRENT_DATE, java.sql.Date.class, List.of());
            case CURRENT_TIME -> sql(SqlFunction.CURRENT_TIME, java.sql.Time.class, List.of());
            case CURRENT_TIMESTAMP -> now(java.sql.Timestamp.class);
            case LOCAL_DATE -> sql(SqlFunction.CURRENT_DATE, LocalDate.class, List.of());
            case LOCAL_TIME -> sql(SqlFunction.CURRENT_TIME, LocalTime.class, List.of());
            case LOCAL_DATETIME -> now(LocalDateTime.class);
            case SIZE -> new CollectionOperators(scope).size(arguments.get(0));
            case INDEX -> scope.paths().index(arguments.get(0), false);
            case ENTRY -> new Term.Entry(scope.paths().index(arguments.get(0), true), argument(arguments.get(0)));
            case TYPE -> type(arguments.get(0));
            case ID -> scope.paths().id(argument(arguments.get(0)));
            case VERSION -> version(scope.paths().entity(argument(arguments.get(0)), "version"));
        };
    }

    private static Term.Value sql(SqlFunction function, Class<?> result, List<SqlExpression> arguments) {
        return Term.Value.of(result, type -> new SqlExpression.Call(function, arguments, type));
    }

    /** The present, as an instant if that is what it meets: the wall clock would be off by the session's zone. */
    private static Term now(Class<?> own) {
        return new Term.Open(own, met -> {
            if (met instanceof ValueType.Basic basic && basic.sqlType() == SqlType.TIMESTAMP_WITH_ZONE) {
                return new Term.Value(SqlExpression.Call.of(SqlFunction.CURRENT_INSTANT, basic.sqlType()), met);
            }
            return sql(SqlFunction.CURRENT_TIMESTAMP, own, List.of());
        });
    }

    /** A function whose first arguments are strings, and whose others are positions or lengths. */
    private Term onText(StandardFunction function, Class<?> result, List<Expression> arguments, int strings) {
        List<SqlExpression> sql = new ArrayList<>();
        for (Expression argument : arguments) {
            Term term = argument(argument);
            sql.add(sql.size() < strings ? values.text(term) : values.integer(term));
        }
        return sql(SqlFunction.valueOf(function.name()), result, sql);
    }

    private Term onNumbers(StandardFunction function, Class<?> result, List<Expression> arguments) {
        List<SqlExpression> sql = arguments.stream()
                .map(argument -> values.number(argument(argument), Double.class).sql())
                .toList();
        return sql(SqlFunction.valueOf(function.name()), result, sql);
    }

    private Term ofSameType(StandardFunction function, List<Expression> arguments) {
        Term.Value number = values.number(argument(arguments.get(0)), Double.class);
        List<SqlExpression> sql = new ArrayList<>(List.of(number.sql()));
        if (function == StandardFunction.ROUND) {
            sql.add(arguments.size() > 1 ? values.integer(argument(arguments.get(1))) : SqlExpression.Literal.of(0));
        }
        return sql(SqlFunction.valueOf(function.name()), number.type().javaType(), sql);
    }

    /** A remainder is smaller than its divisor, so for whole numbers the divisor's type holds it. */
    private Term mod(List<Expression> arguments) {
        Term.Value dividend = values.number(argument(arguments.get(0)), Integer.class);
        Term.Value divisor = values.number(argument(arguments.get(1)), Integer.class);
        Class<?> left = dividend.type().javaType();
        Class<?> result = Numbers.promote(
                Numbers.isWhole(left) ? Integer.class : left, divisor.type().javaType());
        return sql(SqlFunction.MOD, result, List.of(dividend.sql(), divisor.sql()));
    }

    Term trim(Expression.Trim trim) {
        List<SqlExpression> arguments = new ArrayList<>(List.of(values.text(argument(trim.text()))));
        if (trim.character() != null) {
            arguments.add(character(trim.character(), "The character to trim"));
        }
        SqlFunction function = switch (trim.side()) {
            case LEADING -> SqlFunction.TRIM_LEADING;
            case TRAILING -> SqlFunction.TRIM_TRAILING;
            case BOTH -> SqlFunction.TRIM;
        };
        return sql(function, String.class, arguments);
    }

    /** A single character, as a string, since some databases pad or strip a CHAR. */
    SqlExpression character(Expression expression, String role) {
        if (expression instanceof Expression.Literal literal
                && literal.value() instanceof String text
                && text.codePointCount(0, text.length()) != 1) {
            throw translation.problem(role + " must be exactly one character, and '" + text + "' is not.");
        }
        return values.text(argument(expression));
    }

    Term extract(Expression.Extract extract) {
        SqlExpression source = values.basic(argument(extract.source()), null).sql();
        if (source instanceof SqlExpression.Parameter && source.type() == SqlType.OTHER) {
            // The argument is null, and a database may need to know of what type.
            source = new SqlExpression.Cast(source, SqlType.TIMESTAMP);
        }
        DateField field = extract.field();
        boolean ofTime = switch (field) {
            case HOUR, MINUTE, SECOND, TIME -> true;
            default -> false;
        };
        boolean present = switch (source.type()) {
            case DATE -> !ofTime;
            case TIME, TIME_WITH_ZONE -> ofTime;
            case TIMESTAMP, TIMESTAMP_WITH_ZONE, OTHER -> true;
            default -> false;
        };
        if (!present) {
            throw translation.problem("Cannot extract the " + field + " from a " + source.type() + ", which has none.");
        }
        SqlExpression sql = new SqlExpression.Extract(field, source);
        return new Term.Value(sql, ValueType.Basic.of(sql.type().javaClass()));
    }

    private Term type(Expression argument) {
        Term term = argument(argument);
        if (argument instanceof Expression.Parameter && term instanceof Term.Open open) {
            // The argument, a class or an instance, is bound as its code in the hierarchy that it meets.
            return new Term.Open(Object.class, met -> {
                if (!(met instanceof ValueType.EntityClass)) {
                    throw translation.problem("The type of a parameter can only be compared with an entity's type.");
                }
                return open.meet(met);
            });
        }
        Term.Entity entity = scope.paths().entity(term, "type");
        return new Term.Value(
                entity.tables().type(), new ValueType.EntityClass(TypeCodes.of(entity.entity()), translation.model()));
    }

    private Term version(Term.Entity entity) {
        Attribute version = entity.entity().version();
        if (version == null) {
            throw translation.problem(entity.entity().name() + " has no version. Give it a @Version attribute.");
        }
        return Term.of(version.mapping(), version, entity.tables());
    }
}
