package dev.precept.dbal.type;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A codec for a database whose timestamps and times without a zone are those of another zone than the JVM's. */
record StoredZone(TypeSystem types, Codec plain) implements Codec {

    @Override
    public @Nullable Object read(ResultSet row, int column) throws SQLException {
        return types.fromStored(plain.read(row, column));
    }

    @Override
    public void bind(PreparedStatement statement, int parameter, @Nullable Object value) throws SQLException {
        plain.bind(statement, parameter, types.toStored(value));
    }

    /**
     * Shifts a value, or those of a list. As in JDBC, a repeated hour is the later one, and a time is on 1970-01-01.
     *
     * @param seconds what is added to a time with an offset
     */
    static @Nullable Object shift(@Nullable Object value, ZoneId from, ZoneId to, int seconds) {
        if (value instanceof OffsetTime time) {
            return time.plusSeconds(seconds);
        }
        if (value instanceof LocalDateTime local && !from.equals(to)) {
            return local.atZone(from)
                    .withLaterOffsetAtOverlap()
                    .withZoneSameInstant(to)
                    .toLocalDateTime();
        }
        if (value instanceof LocalTime time && !from.equals(to)) {
            return time.atDate(LocalDate.EPOCH)
                    .atZone(from)
                    .withZoneSameInstant(to)
                    .toLocalTime();
        }
        if (value instanceof Collection<?> list) {
            return Arrays.asList(shiftAll(list.toArray(), from, to, seconds));
        }
        return value instanceof Object[] row ? shiftAll(row, from, to, seconds) : value;
    }

    private static @Nullable Object[] shiftAll(@Nullable Object[] values, ZoneId from, ZoneId to, int seconds) {
        @Nullable Object[] shifted = new Object[values.length];
        Arrays.setAll(shifted, i -> shift(values[i], from, to, seconds));
        return shifted;
    }
}
