package dev.precept.jpa.upkeep;

import static java.util.Objects.requireNonNull;

import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Gives a moment as each of the classes that hold a date or a time. */
@SuppressWarnings("JavaUtilDate") // Applications map it.
final class Times {
    private static final Map<Class<?>, Function<ZonedDateTime, Object>> MOMENTS = Map.of(
            Instant.class, ZonedDateTime::toInstant,
            OffsetDateTime.class, ZonedDateTime::toOffsetDateTime,
            ZonedDateTime.class, time -> time,
            LocalDateTime.class, ZonedDateTime::toLocalDateTime,
            Timestamp.class, time -> Timestamp.from(time.toInstant()),
            Date.class, time -> Date.from(time.toInstant()),
            Calendar.class, GregorianCalendar::from);

    private static final Map<Class<?>, Function<ZonedDateTime, Object>> OTHERS = Map.of(
            LocalDate.class, ZonedDateTime::toLocalDate,
            LocalTime.class, ZonedDateTime::toLocalTime,
            OffsetTime.class, time -> time.toOffsetDateTime().toOffsetTime(),
            Year.class, Year::from,
            java.sql.Date.class, time -> java.sql.Date.valueOf(time.toLocalDate()),
            java.sql.Time.class, time -> java.sql.Time.valueOf(time.toLocalTime()),
            Long.class, time -> time.toInstant().toEpochMilli(),
            long.class, time -> time.toInstant().toEpochMilli());

    private Times() {}

    /** Whether a class holds both a date and a time. */
    static boolean isMoment(Class<?> type) {
        return MOMENTS.containsKey(type);
    }

    static boolean isTime(Class<?> type) {
        return isMoment(type) || OTHERS.containsKey(type);
    }

    /** The database's time in JPQL, for an attribute of a class; empty if there is no portable way. */
    static Optional<String> ofDatabase(Class<?> type, String epochMicros) {
        if (isMoment(type)) {
            return Optional.of("local datetime");
        }
        return Optional.ofNullable(Map.<Class<?>, String>of(
                        LocalDate.class, "local date",
                        java.sql.Date.class, "local date",
                        LocalTime.class, "local time",
                        java.sql.Time.class, "local time",
                        Year.class, "extract(year from local date)",
                        Long.class, epochMicros + " / 1000")
                .get(type));
    }

    static Object as(Class<?> type, ZonedDateTime time) {
        return requireNonNull((isMoment(type) ? MOMENTS : OTHERS).get(type)).apply(time);
    }
}
