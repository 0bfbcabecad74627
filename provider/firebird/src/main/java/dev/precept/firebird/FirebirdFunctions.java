package dev.precept.firebird;

import dev.precept.dbal.spi.DateField;
import dev.precept.dbal.spi.Functions;
import dev.precept.dbal.spi.Operand;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.type.Coercion;
import dev.precept.dbal.type.SqlType;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Firebird's functions. */
final class FirebirdFunctions extends Functions {
    private static final String DOUBLE = "cast({0} as double precision)";
    private static final int LENGTH_STEP = 255;
    private static final int LONGEST_COMPUTED = 2000;

    @Override
    public String call(SqlFunction function, List<SqlType> arguments, SqlType result) {
        int count = arguments.size();
        return switch (function) {
            case SUBSTRING -> count == 2 ? "substring({0} from {1})" : "substring({0} from {1} for {2})";
            case TRIM_LEADING -> count == 1 ? "trim(leading from {0})" : super.call(function, arguments, result);
            case TRIM_TRAILING -> count == 1 ? "trim(trailing from {0})" : super.call(function, arguments, result);
            // The server sorts wrongly by the type that it would give the result.
            case REPLACE ->
                arguments.stream().anyMatch(SqlType::isLarge)
                        ? super.call(function, arguments, result)
                        : "cast(" + super.call(function, arguments, result) + " as varchar(" + LONGEST_COMPUTED + "))";
            case UNBOUNDED ->
                result.isText()
                        ? "cast({0} as varchar(" + LONGEST_COMPUTED + "))"
                        : super.call(function, arguments, result);
            // Adding months to a timestamp drops the fraction of its second, and adding days does not.
            case ADD_MONTHS -> "({0} + (dateadd(month, {1}, cast({0} as date)) - cast({0} as date)))";
            case LOCATE -> named("position", count);
            // Its own function rounds the operands first.
            case MOD ->
                result.isIntegral() ? super.call(function, arguments, result) : "({0} - trunc({0} / {1}) * {1})";
            // Every zone is a multiple of a quarter of an hour from UTC.
            case CURRENT_INSTANT ->
                "dateadd(minute, 15 * cast(datediff(minute, localtimestamp, {0}) / 15.0 as integer), localtimestamp)";
            default -> super.call(function, arguments, result);
        };
    }

    /** An exact quotient has only as many digits after the point as its operands together. */
    @Override
    public String division(String dividend, SqlType result) {
        return DOUBLE + " / {1}";
    }

    /** Exact numbers are computed in 64 bits anyway. */
    @Override
    public String widen(SqlType from, SqlType to) {
        return to == SqlType.DOUBLE || to == SqlType.REAL ? DOUBLE : SAME;
    }

    @Override
    public String averaged(SqlType argument) {
        return DOUBLE;
    }

    @Override
    protected String distinctKey(int parts) {
        StringJoiner key = new StringJoiner(" || ");
        for (int i = 0; i < parts; i++) {
            key.add("octet_length({" + i + "} || '') || ':' || {" + i + "}");
        }
        return key.toString();
    }

    @Override
    public String extract(DateField field, SqlType source) {
        return field == DateField.QUARTER ? "((extract(month from {0}) + 2) / 3)" : super.extract(field, source);
    }

    @Override
    public String cast(SqlType from, SqlType to) {
        if (from == to && (to.isText() || to.isBinary() || to == SqlType.DECIMAL)) {
            return SAME;
        } else if (from == SqlType.UUID && to.isText()) {
            return "lower(uuid_to_char({0}))";
        } else if (from.isText() && to == SqlType.UUID) {
            return "char_to_uuid({0})";
        } else if (from == SqlType.BOOLEAN && to.isNumeric()) {
            return "case {0} when true then 1 when false then 0 end";
        }
        return from == SqlType.BOOLEAN && to.isText() ? "lower(" + super.cast(from, to) + ")" : super.cast(from, to);
    }

    @Override
    protected String castName(SqlType type) {
        return switch (type) {
            case DECIMAL -> "numeric(18,4)";
            case CHAR, VARCHAR, VARBINARY -> FirebirdTypes.varying(type.isBinary(), LENGTH_STEP);
            default -> FirebirdDefinitions.unsized(type);
        };
    }

    @Override
    public String typed(SqlType type) {
        // A null has no digits, and must not add any to the values beside it.
        return type == SqlType.OTHER
                ? SAME
                : "cast({0} as " + (type == SqlType.DECIMAL ? "numeric(18)" : castName(type)) + ")";
    }

    @Override
    public String nullTested(SqlType type) {
        return SAME;
    }

    /** Every parameter must have a type with a size, and a row must fit into 64 KB. */
    @Override
    public boolean isSizedByValue(SqlType type) {
        return type == SqlType.DECIMAL || type == SqlType.OTHER || type.isText() || type.isBinary();
    }

    @Override
    public String sized(SqlType type, @Nullable Object value) {
        if (value == null) {
            return "null";
        }
        Object canonical = Coercion.canonical(value);
        if (canonical instanceof BigDecimal decimal) {
            int whole = Math.max(0, decimal.precision() - decimal.scale());
            // Some numbers of one more digit still fit into the 64 bits.
            int digits = FirebirdTypes.MOST_DIGITS
                    + (whole > 0 && decimal.unscaledValue().bitLength() < Long.SIZE ? 1 : 0);
            int scale = Math.max(0, Math.min(decimal.scale(), digits - whole));
            return "cast({0} as numeric(" + FirebirdTypes.MOST_DIGITS + "," + scale + "))";
        }
        return canonical instanceof String || canonical instanceof byte[]
                ? "cast({0} as " + FirebirdTypes.holding(canonical, LENGTH_STEP) + ")"
                : typed(SqlType.of(canonical.getClass()));
    }

    /** A bare parameter takes the column's type, which would refuse a longer text and round a finer number. */
    @Override
    public String compared(Operand value, SqlType other, boolean ordered) {
        SqlType type = value.type();
        boolean mayNotFit =
                type.isText() || type.isBinary() || type == SqlType.DECIMAL || (type.isNumeric() && type != other);
        return value.form() == Operand.Form.PARAMETER && mayNotFit ? "({0})" : SAME;
    }

    @Override
    public String like(Operand pattern, boolean escaped) {
        String text = pattern.form() == Operand.Form.PARAMETER
                ? "cast({1} as varchar(" + FirebirdTypes.LONGEST_TEXT + "))"
                : "{1}";
        return "{0} like " + text + (escaped ? " escape cast({2} as varchar(1))" : "");
    }
}
