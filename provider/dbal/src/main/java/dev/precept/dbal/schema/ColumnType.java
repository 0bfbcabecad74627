package dev.precept.dbal.schema;

import dev.precept.dbal.type.SqlType;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A portable type with its size. Each type uses only the sizes that apply to it.
 *
 * @param length the most characters or bytes of CHAR, VARCHAR and VARBINARY, or {@link Integer#MAX_VALUE} for any number
 * @param precision the digits of a DECIMAL, or the digits after the second of a time or a timestamp
 * @param scale the digits after a DECIMAL's point
 * @param unsigned whether a number cannot be negative, which only MySQL and MariaDB heed
 * @param element the type of an ARRAY's elements
 * @param spellings the type in the SQL of some products, by their names in lower case, in place of the usual one
 */
public record ColumnType(
        SqlType sqlType,
        int length,
        int precision,
        int scale,
        boolean unsigned,
        @Nullable ColumnType element,
        Map<String, String> spellings) {

    /** Copies the map. */
    public ColumnType {
        spellings = Map.copyOf(spellings);
    }

    /** Describes a type that has no elements, and its usual spelling. */
    public ColumnType(SqlType sqlType, int length, int precision, int scale, boolean unsigned) {
        this(sqlType, length, precision, scale, unsigned, null, Map.of());
    }

    /** Returns the type of an array. */
    public static ColumnType arrayOf(ColumnType element) {
        return new ColumnType(SqlType.ARRAY, 0, 0, 0, false, element, Map.of());
    }

    /**
     * Returns this type with its SQL for one product, such as {@code withSpelling("PostgreSQL", "inet")}.
     *
     * @param product in any case, a name that {@link dev.precept.dbal.SqlSession#product} gives
     */
    public ColumnType withSpelling(String product, String sql) {
        Map<String, String> all = new HashMap<>(spellings);
        all.put(product.toLowerCase(Locale.ROOT), sql);
        return new ColumnType(sqlType, length, precision, scale, unsigned, element, all);
    }

    /** Returns a type with its default size: 255 long (CHAR: 1), decimal(38,2), whole seconds, or timestamp(6). */
    public static ColumnType of(SqlType sqlType) {
        return switch (sqlType) {
            case CHAR -> new ColumnType(sqlType, 1, 0, 0, false);
            case VARCHAR, VARBINARY -> new ColumnType(sqlType, 255, 0, 0, false);
            case DECIMAL -> new ColumnType(sqlType, 0, 38, 2, false);
            case TIMESTAMP, TIMESTAMP_WITH_ZONE -> new ColumnType(sqlType, 0, 6, 0, false);
            default -> new ColumnType(sqlType, 0, 0, 0, false);
        };
    }

    /** Returns this type with another length. */
    public ColumnType withLength(int other) {
        return new ColumnType(sqlType, other, precision, scale, unsigned, element, spellings);
    }

    /** Returns this type with another precision. */
    public ColumnType withPrecision(int other) {
        return new ColumnType(sqlType, length, other, scale, unsigned, element, spellings);
    }

    /** Returns this type with another scale. */
    public ColumnType withScale(int other) {
        return new ColumnType(sqlType, length, precision, other, unsigned, element, spellings);
    }

    /** Returns this type without a sign, or with one. */
    public ColumnType withUnsigned(boolean other) {
        return new ColumnType(sqlType, length, precision, scale, other, element, spellings);
    }
}
