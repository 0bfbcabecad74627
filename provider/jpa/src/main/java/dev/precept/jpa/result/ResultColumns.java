package dev.precept.jpa.result;

import dev.precept.core.model.BasicType;
import dev.precept.core.result.ResultItem;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.text.Spelling;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The columns of a result set, found by their labels in any letter case. Columns are counted from 1. */
public final class ResultColumns {

    private final List<String> labels;
    private final List<SqlType> types;
    private final List<Class<?>> usualClasses;

    private ResultColumns(List<String> labels, List<SqlType> types, List<Class<?>> usualClasses) {
        this.labels = labels;
        this.types = types;
        this.usualClasses = usualClasses;
    }

    /** With {@code jdbcTimes}, dates and times for which no class is asked come as those of {@code java.sql}. */
    public static ResultColumns of(ResultSet rows, Dialect dialect, boolean jdbcTimes) throws SQLException {
        ResultSetMetaData metadata = rows.getMetaData();
        List<String> labels = new ArrayList<>();
        List<SqlType> types = new ArrayList<>();
        List<Class<?>> usualClasses = new ArrayList<>();
        for (int column = 1; column <= metadata.getColumnCount(); column++) {
            labels.add(metadata.getColumnLabel(column));
            SqlType type = dialect.types().typeOf(metadata, column);
            types.add(type);
            usualClasses.add(usualClass(type, metadata.getColumnType(column), jdbcTimes));
        }
        return new ResultColumns(labels, types, usualClasses);
    }

    /** The class that Hibernate gives, where that may not be the driver's. {@code Object} leaves it to the driver. */
    private static Class<?> usualClass(SqlType type, int jdbcType, boolean jdbcTimes) {
        return switch (type) {
            case TINYINT, SMALLINT, TIME_WITH_ZONE -> type.javaClass();
            case DATE -> jdbcTimes ? java.sql.Date.class : type.javaClass();
            case TIME -> jdbcTimes ? Time.class : type.javaClass();
            case TIMESTAMP -> jdbcTimes ? Timestamp.class : type.javaClass();
            // A driver calls it a plain timestamp if its database keeps no offset.
            case TIMESTAMP_WITH_ZONE -> jdbcType == Types.TIMESTAMP ? Instant.class : type.javaClass();
            default -> Object.class;
        };
    }

    int count() {
        return labels.size();
    }

    String label(int column) {
        return labels.get(column - 1);
    }

    SqlType type(int column) {
        return types.get(column - 1);
    }

    /** All columns with a label, which may be written in quotes. */
    List<Integer> named(String label) {
        String bare = label.isBlank() ? label : Name.parse(label).text();
        List<Integer> found = new ArrayList<>();
        for (int column = 1; column <= count(); column++) {
            if (label(column).equalsIgnoreCase(bare)) {
                found.add(column);
            }
        }
        return found;
    }

    /** Whether a label starts with some text. */
    boolean hasPrefix(String prefix) {
        for (String label : labels) {
            if (label.regionMatches(true, 0, prefix, 0, prefix.length())) {
                return true;
            }
        }
        return false;
    }

    PersistenceException missing(String label, String purpose) {
        return new PersistenceException("The query's result has no column '" + label + "' for " + purpose
                + ". Its columns are " + labels + "." + Spelling.suggestion(label, labels));
    }

    /** Reads a column as a class. Where that is {@code Object}, the column's type decides. */
    ResultItem.Value value(int column, Class<?> asked) {
        Class<?> wanted = asked == Object.class ? usualClasses.get(column - 1) : asked;
        SqlType stored = type(column);
        BasicType type = stored.isTemporal() ? BasicTypes.temporal(wanted, stored) : null;
        if (type == null && wanted.isEnum() && stored.isText()) {
            type = new Converted(wanted, SqlType.VARCHAR, name -> constant(wanted, (String) name));
        }
        if (type == null) {
            type = BasicTypes.of(wanted);
        }
        // A large object would be useless once its result set is closed, so its content is read.
        return new ResultItem.Value(
                column,
                type != null ? type : new Converted(wanted, stored.isLarge() ? stored : SqlType.OTHER, value -> value));
    }

    private static Object constant(Class<?> enumType, String name) {
        for (Object constant : enumType.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name.strip())) {
                return constant;
            }
        }
        throw new PersistenceException(
                "The query returned '" + name + "', which is no constant of " + enumType.getName() + ".");
    }

    @Override
    public String toString() {
        return labels.toString();
    }

    /** A type that is only ever read. */
    private record Converted(Class<?> javaType, SqlType sqlType, UnaryOperator<Object> conversion)
            implements BasicType {

        @Override
        public @Nullable Object fromDatabase(@Nullable Object stored) {
            return stored == null ? null : conversion.apply(stored);
        }

        @Override
        public @Nullable Object toDatabase(@Nullable Object value) {
            return value instanceof Enum<?> constant ? constant.name() : value;
        }

        @Override
        public @Nullable Object copy(@Nullable Object value) {
            return value;
        }

        @Override
        public boolean same(@Nullable Object copy, @Nullable Object current) {
            return Objects.deepEquals(copy, current);
        }
    }
}
