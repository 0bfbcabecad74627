package dev.precept.dbal;

import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.type.TypeSystem;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The current row of a query. It is valid only inside the function that it is passed to. */
public final class SqlRow {

    private final ResultSet rows;
    private final TypeSystem types;
    private final List<String> columns;

    SqlRow(ResultSet rows, TypeSystem types) throws SQLException {
        this.rows = rows;
        this.types = types;
        ResultSetMetaData described = rows.getMetaData();
        List<String> labels = new ArrayList<>();
        for (int column = 1; column <= described.getColumnCount(); column++) {
            labels.add(described.getColumnLabel(column));
        }
        this.columns = List.copyOf(labels);
    }

    /** Returns the labels of the columns, in the case that the database gives them. */
    public List<String> columns() {
        return columns;
    }

    /** Returns the value of the column with this label, in any case, as {@link #get(int, Class)} does. */
    public <T> @Nullable T get(String column, Class<T> type) {
        int index = columns.indexOf(column);
        for (int i = 0; index < 0 && i < columns.size(); i++) {
            if (columns.get(i).equalsIgnoreCase(column)) {
                index = i;
            }
        }
        if (index < 0) {
            throw new IllegalArgumentException("The result has no column '" + column + "'. It has " + columns + ".");
        }
        return get(index + 1, type);
    }

    /**
     * Returns the value of a column, counted from 1, as the given class on every database. An enum is read from its
     * name. {@code Object} gives the class that fits the column's type.
     */
    @SuppressWarnings("unchecked") // A primitive's class has the type of its wrapper.
    public <T> @Nullable T get(int column, Class<T> type) {
        if (column < 1 || column > columns.size()) {
            throw new IllegalArgumentException(
                    "The result has no column " + column + ". It has " + columns + ", counted from 1.");
        }
        Class<T> boxed = (Class<T>) MethodType.methodType(type).wrap().returnType();
        try {
            SqlType stored = type == Object.class ? types.typeOf(rows.getMetaData(), column) : storedAs(boxed);
            Object value = stored == SqlType.OTHER && type != Object.class
                    ? rows.getObject(column, boxed)
                    : types.nativeCodec(stored).read(rows, column);
            return value == null ? null : boxed.cast(convert(value, boxed, column));
        } catch (SQLException e) {
            throw new Unreadable(e);
        }
    }

    private static SqlType storedAs(Class<?> type) {
        if (type == Instant.class || type == ZonedDateTime.class) {
            return SqlType.TIMESTAMP_WITH_ZONE;
        } else if (type == BigInteger.class) {
            return SqlType.DECIMAL;
        }
        return type.isEnum() ? SqlType.VARCHAR : SqlType.of(type);
    }

    private Object convert(Object value, Class<?> type, int column) {
        if (type == Instant.class) {
            return ((OffsetDateTime) value).toInstant();
        } else if (type == ZonedDateTime.class) {
            return ((OffsetDateTime) value).toZonedDateTime();
        } else if (type == BigInteger.class) {
            BigDecimal number = (BigDecimal) value;
            if (number.stripTrailingZeros().scale() > 0) {
                throw new IllegalArgumentException(
                        "The column " + columns.get(column - 1) + " holds a fraction. Read it as a BigDecimal.");
            }
            return number.toBigInteger();
        } else if (!type.isEnum()) {
            return value;
        }
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(value.toString().stripTrailing())) {
                return constant;
            }
        }
        throw new IllegalArgumentException("The column " + columns.get(column - 1)
                + " holds a text that names no constant of " + type.getName() + ".");
    }

    /** Carries a driver's failure through the user's function, to where it is translated. */
    static final class Unreadable extends RuntimeException {

        private static final long serialVersionUID = 1L;

        final SQLException failure;

        Unreadable(SQLException failure) {
            super(failure);
            this.failure = failure;
        }
    }
}
