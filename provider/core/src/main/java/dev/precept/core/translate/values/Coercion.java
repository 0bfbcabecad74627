package dev.precept.core.translate.values;

import dev.precept.core.type.Numbers;
import dev.precept.dbal.type.SqlType;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns a canonical value of one SQL type into that of another, where that has an obvious meaning. */
final class Coercion {
    private Coercion() {}

    /** The value as the target's canonical class; null if it has no such form. */
    static @Nullable Object to(SqlType target, Object value) {
        if (target.javaClass().isInstance(value)) {
            return value;
        }
        if (target.isNumeric()) {
            return value instanceof Number || value instanceof String
                    ? Numbers.convert(value, target.javaClass())
                    : null;
        }
        if (target.isText()) {
            return value instanceof Number || value instanceof UUID ? value.toString() : null;
        }
        if (value instanceof String text) {
            return parse(target, text);
        }
        return target.isTemporal() ? temporal(target, value) : null;
    }

    private static @Nullable Object parse(SqlType target, String text) {
        try {
            return switch (target) {
                case UUID -> UUID.fromString(text);
                case DATE -> LocalDate.parse(text);
                case TIME -> LocalTime.parse(text);
                case TIMESTAMP, TIMESTAMP_WITH_ZONE ->
                    temporal(
                            target,
                            text.contains(":") ? LocalDateTime.parse(text.replace(' ', 'T')) : LocalDate.parse(text));
                default -> null;
            };
        } catch (DateTimeException | IllegalArgumentException e) {
            return null;
        }
    }

    private static @Nullable Object temporal(SqlType target, Object value) {
        ZonedDateTime moment = moment(value);
        if (moment == null) {
            return null;
        }
        return switch (target) {
            case DATE -> moment.toLocalDate();
            case TIME -> moment.toLocalTime();
            case TIME_WITH_ZONE -> moment.toOffsetDateTime().toOffsetTime();
            case TIMESTAMP -> value instanceof LocalDateTime ? value : moment.toLocalDateTime();
            default -> moment.toOffsetDateTime();
        };
    }

    /** Fills in what the value lacks as JDBC does: the JVM's zone, midnight, the first day of 1970. */
    private static @Nullable ZonedDateTime moment(Object value) {
        ZoneId zone = ZoneId.systemDefault();
        if (value instanceof LocalDateTime timestamp) {
            return timestamp.atZone(zone);
        }
        if (value instanceof LocalDate date) {
            return date.atStartOfDay(zone);
        }
        if (value instanceof LocalTime time) {
            return time.atDate(LocalDate.EPOCH).atZone(zone);
        }
        if (value instanceof OffsetTime time) {
            return time.atDate(LocalDate.EPOCH).atZoneSameInstant(zone);
        }
        return value instanceof OffsetDateTime timestamp ? timestamp.atZoneSameInstant(zone) : null;
    }
}
