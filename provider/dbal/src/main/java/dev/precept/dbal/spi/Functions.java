package dev.precept.dbal.spi;

import dev.precept.dbal.type.SqlType;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * How one database spells functions and operators. Each method gives a template in which <code>{0}</code>,
 * <code>{1}</code> and so on stand for the operands, in any order and as often as needed. Unless its method says
 * otherwise, a template must bind as tightly as a function call does. This class follows the SQL standard.
 */
public class Functions {

    /** The template that leaves its operand as it is. */
    public static final String SAME = "{0}";

    /** Creates the standard spelling. */
    public Functions() {}

    /** Spells a portable function over its arguments, given their types. */
    public String call(SqlFunction function, List<SqlType> arguments, SqlType result) {
        int count = arguments.size();
        return switch (function) {
            case CONCAT -> "(" + operands(count, " || ") + ")";
            case SUBSTRING -> named("substr", count);
            case TRIM -> count == 1 ? "trim({0})" : "trim(both {1} from {0})";
            case TRIM_LEADING -> count == 1 ? "ltrim({0})" : "trim(leading {1} from {0})";
            case TRIM_TRAILING -> count == 1 ? "rtrim({0})" : "trim(trailing {1} from {0})";
            case LENGTH -> "char_length({0})";
            case COALESCE -> count == 1 ? SAME : named("coalesce", count);
            case UNBOUNDED -> cast(result, result);
            case ADD_MONTHS, ADD_DAYS, ADD_SECONDS -> "dateadd(" + unit(function) + ", {1}, {0})";
            case SECONDS_BETWEEN -> "cast(trunc(datediff(millisecond, {0}, {1}) / 1000) as bigint)";
            case CURRENT_DATE -> "current_date";
            case CURRENT_TIME -> "localtime";
            case CURRENT_TIMESTAMP -> "localtimestamp";
            case CURRENT_INSTANT -> "current_timestamp";
            default -> named(function.name().toLowerCase(Locale.ROOT), count);
        };
    }

    /**
     * Spells a division that keeps its fraction. The template needs no parentheses around it.
     *
     * @param dividend the template of the left operand, which may already be widened
     */
    public String division(String dividend, SqlType result) {
        return dividend + " / {1}";
    }

    /** Spells the conversion that makes a database compute in a wider type than that of the operands. */
    public String widen(SqlType from, SqlType to) {
        return cast(from, to);
    }

    /** Spells a division that truncates. A computed operand is cast, because a sum of integers may be a decimal. */
    public String integerDivision(Operand dividend, Operand divisor) {
        return whole(dividend, "{0}") + " / " + whole(divisor, "{1}");
    }

    /** Spells what a sum, a minimum or a maximum is computed over. */
    public String aggregated(SqlType argument) {
        return SAME;
    }

    /** Spells what an average is computed over, so that it keeps its fraction. */
    public String averaged(SqlType argument) {
        return aggregated(argument);
    }

    /** Spells the count of distinct rows without a null, over the parts of the row. */
    public String countDistinct(int parts) {
        String present = operands(parts, " is not null and ") + " is not null";
        return "count(distinct case when " + present + " then " + distinctKey(parts) + " end)";
    }

    /** Spells one value that differs whenever a row's parts differ. */
    protected String distinctKey(int parts) {
        return "(" + operands(parts, ", ") + ")";
    }

    /** Spells the extraction of a field from a value of the given type. */
    public String extract(DateField field, SqlType source) {
        return switch (field) {
            case DATE -> cast(source, SqlType.DATE);
            case TIME -> cast(source, SqlType.TIME);
            default -> "extract(" + field.name().toLowerCase(Locale.ROOT) + " from {0})";
        };
    }

    /** Spells a conversion. */
    public String cast(SqlType from, SqlType to) {
        return to == SqlType.OTHER || to.isStructured() ? SAME : "cast({0} as " + castName(to) + ")";
    }

    /** Names a type that holds every value of the given one. */
    protected String castName(SqlType type) {
        return switch (type) {
            case TINYINT -> "smallint";
            case DOUBLE -> "double precision";
            case DECIMAL -> "numeric";
            case CHAR, VARCHAR, CLOB -> "varchar";
            case BLOB -> "varbinary";
            case TIME_WITH_ZONE -> "time with time zone";
            case TIMESTAMP_WITH_ZONE -> "timestamp with time zone";
            default -> type.name().toLowerCase(Locale.ROOT);
        };
    }

    /** Spells a parameter or a null in a place that does not tell the database its type. */
    public String typed(SqlType type) {
        return cast(type, type);
    }

    /** Tells whether no one cast keeps every value of the type as it is, so that {@link #sized} must choose one. */
    public boolean isSizedByValue(SqlType type) {
        return false;
    }

    /** Spells such a parameter, now that its value is known. */
    public String sized(SqlType type, @Nullable Object value) {
        return typed(type);
    }

    /** Spells a parameter that is tested for null. */
    public String nullTested(SqlType type) {
        return typed(type);
    }

    /** Spells the content of a column. */
    public String content(SqlType type) {
        return SAME;
    }

    /** Spells a value that goes to the driver. */
    public String fetched(SqlType type) {
        return SAME;
    }

    /**
     * Spells a value that is compared or sorted.
     *
     * @param other the type of what it is compared with
     * @param ordered whether its order matters, and not only its equality
     */
    public String compared(Operand value, SqlType other, boolean ordered) {
        return SAME;
    }

    /** Spells a match over the operand, the pattern and any escape. The template needs no parentheses around it. */
    public String like(Operand pattern, boolean escaped) {
        return escaped ? "{0} like {1} escape {2}" : "{0} like {1} escape ''";
    }

    /** Writes the expression, not a template, that advances a sequence whose name is already written. */
    public String nextValue(String sequence) {
        return "next value for " + sequence;
    }

    /** Returns {@code month}, {@code day} or {@code second}, for a function that adds them. */
    protected static String unit(SqlFunction function) {
        return switch (function) {
            case ADD_MONTHS -> "month";
            case ADD_DAYS -> "day";
            default -> "second";
        };
    }

    /** Returns the template of a function that takes its operands in order. */
    protected static String named(String name, int count) {
        return name + "(" + operands(count, ", ") + ")";
    }

    /** Returns the placeholders of the first operands, with a separator between them. */
    protected static String operands(int count, String separator) {
        StringJoiner joined = new StringJoiner(separator);
        for (int i = 0; i < count; i++) {
            joined.add("{" + i + "}");
        }
        return joined.toString();
    }

    /** Returns the template of a search from a start position, given that of a search in the rest of the string. */
    protected static String locateFrom(String searchInRest) {
        return "(case " + searchInRest + " when 0 then 0 else " + searchInRest + " + {2} - 1 end)";
    }

    private static String whole(Operand operand, String placeholder) {
        Operand.Form form = operand.form();
        boolean plain = form == Operand.Form.COLUMN || form == Operand.Form.PARAMETER || form == Operand.Form.LITERAL;
        return plain ? placeholder : "cast(" + placeholder + " as bigint)";
    }
}
