package dev.precept.tools.entities.database;

import dev.precept.dbal.schema.Column;
import dev.precept.tools.entities.source.JavaField.Initializer;
import dev.precept.tools.entities.source.JavaText;
import java.math.BigDecimal;
import java.time.temporal.Temporal;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a column's default into its field's first value, because an insert states every column. */
final class Defaults {
    private static final Pattern NOW = Pattern.compile(
            "(?i)\\(?((now|current_timestamp|current_date|current_time|localtimestamp|localtime|curdate|curtime)(\\(\\d?\\))?"
                    + "|\\('now'::text\\)::[a-z ]+|(datetime|date)\\('now'\\))\\)?( on update .*)?");
    private static final Pattern LITERAL =
            Pattern.compile("(?s)\\(?(?:b?'((?:[^'\\\\]|'')*+)'|([-+\\w.]+))\\)?(::[\\w \".]+)?");

    private Defaults() {}

    static boolean exists(Column column) {
        return column.defaultValue() != null && !column.defaultValue().matches("(?i)null(::.*)?");
    }

    /** The default's SQL, without the cast that PostgreSQL adds to a string and that no other database would take. */
    static String sqlOf(Column column) {
        return String.valueOf(column.defaultValue())
                .replaceFirst("^('(?:[^']|'')*+')::(character varying|text|bpchar)$", "$1");
    }

    static boolean isNow(Column column) {
        return column.defaultValue() != null
                && NOW.matcher(column.defaultValue()).matches();
    }

    /** The text or the number that a default stands for; null if it is none, or an expression. */
    static @Nullable String constantOf(Column column) {
        Matcher literal = LITERAL.matcher(String.valueOf(column.defaultValue()));
        if (!literal.matches()) {
            return null;
        }
        return literal.group(1) != null
                ? literal.group(1).replace("''", "'")
                : literal.group(2).matches("(?i)[-+.\\d]+|true|false") ? literal.group(2) : null;
    }

    /** Null if there is no default, or Java cannot say it. */
    static @Nullable Initializer of(Column column, Class<?> type) {
        if (Temporal.class.isAssignableFrom(type)) {
            return isNow(column) ? new Initializer("", type.getName(), ".now()") : null;
        } else if (type == UUID.class) {
            return isRandomUuid(column) ? new Initializer("", type.getName(), ".randomUUID()") : null;
        }
        String text = constantOf(column);
        if (text == null) {
            return null;
        }
        try {
            return switch (type.getSimpleName()) {
                case "String" -> Initializer.of(JavaText.literal(text));
                case "Boolean" -> Initializer.of(String.valueOf(text.matches("(?i)true|t|1")));
                case "Byte", "Short", "Integer" -> Initializer.of(String.valueOf(new BigDecimal(text).intValueExact()));
                case "Long" -> Initializer.of(new BigDecimal(text).longValueExact() + "L");
                case "Float" -> Initializer.of(new BigDecimal(text).floatValue() + "f");
                case "Double" -> Initializer.of(String.valueOf(new BigDecimal(text).doubleValue()));
                case "BigDecimal", "BigInteger" ->
                    new Initializer("new ", type.getName(), "(\"" + new BigDecimal(text).toPlainString() + "\")");
                default -> null;
            };
        } catch (NumberFormatException | ArithmeticException e) {
            return null;
        }
    }

    static boolean isRandomUuid(Column column) {
        return String.valueOf(column.defaultValue())
                .matches("(?i)\\(?([\\w.]*(random_uuid|uuid_generate_v4)|uuid)\\(\\)\\)?");
    }
}
