package dev.precept.core.type;

import dev.precept.core.model.BasicType;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.function.Function;

/** The date and time classes from before {@code java.time}. As in JDBC, they are stored in the JVM's time zone. */
@SuppressWarnings("JavaUtilDate")
final class LegacyTimes {
    private static final LocalDate EPOCH = LocalDate.of(1970, 1, 1);

    private LegacyTimes() {}

    static BasicType date(SqlType column) {
        return in(column, Date.class, LegacyTimes::localOf, LegacyTimes::dateOf).copiedBy(date -> (Date) date.clone());
    }

    static <C extends Calendar> BasicType calendar(Class<C> type, SqlType column) {
        return calendar(type, column, calendar -> localOf(calendar, column));
    }

    /** Writes the day and the time that a calendar shows in its own zone, whichever zone they are then read in. */
    static <C extends Calendar> BasicType calendarAsShown(Class<C> type, SqlType column, ZoneId stored) {
        return calendar(type, column, calendar -> {
            LocalDateTime shown = localOf(calendar, SqlType.TIME);
            // The codec shifts it back.
            return (column == SqlType.TIME ? shown.with(EPOCH) : shown)
                    .atZone(stored)
                    .withZoneSameInstant(ZoneId.systemDefault())
                    .toLocalDateTime();
        });
    }

    static <C extends Calendar> BasicType calendarOfThisZone(Class<C> type, String label, String remedy) {
        return calendar(type, SqlType.TIMESTAMP, calendar -> {
            LocalDateTime moment = localOf(calendar, SqlType.TIMESTAMP);
            if (!moment.equals(localOf(calendar, SqlType.TIME))) {
                throw new PersistenceException("A Calendar for " + label + " is of the zone "
                        + calendar.getTimeZone().getID() + ", which is not the JVM's. Hibernate would store the time"
                        + " that it shows, and Precept its moment. " + remedy);
            }
            return moment;
        });
    }

    private static <C extends Calendar> BasicType calendar(
            Class<C> type, SqlType column, Function<C, LocalDateTime> write) {
        Function<LocalDateTime, C> read = local -> {
            Calendar calendar = new GregorianCalendar();
            calendar.setTimeInMillis(millisOf(local));
            return type.cast(calendar);
        };
        return in(column, type, write, read).copiedBy(calendar -> type.cast(calendar.clone()));
    }

    static BasicType sqlDate() {
        return AdaptedType.of(
                        java.sql.Date.class,
                        LocalDate.class,
                        day -> localOf(day).toLocalDate(),
                        java.sql.Date::valueOf)
                .copiedBy(date -> new java.sql.Date(date.getTime()));
    }

    static BasicType sqlTime() {
        return in(SqlType.TIME, Time.class, LegacyTimes::localOf, local -> new Time(millisOf(local)))
                .copiedBy(time -> new Time(time.getTime()));
    }

    static BasicType sqlTimestamp() {
        return in(SqlType.TIMESTAMP, Timestamp.class, LegacyTimes::localOf, Timestamp::valueOf)
                .copiedBy(timestamp -> (Timestamp) timestamp.clone());
    }

    private static <J> AdaptedType<J, ?> in(
            SqlType column, Class<J> type, Function<J, LocalDateTime> write, Function<LocalDateTime, J> read) {
        return switch (column) {
            case DATE ->
                AdaptedType.of(
                        type,
                        LocalDate.class,
                        value -> write.apply(value).toLocalDate(),
                        day -> read.apply(day.atStartOfDay()));
            case TIME ->
                AdaptedType.of(
                        type,
                        LocalTime.class,
                        value -> write.apply(value).toLocalTime(),
                        time -> read.apply(time.atDate(EPOCH)));
            default -> AdaptedType.of(type, LocalDateTime.class, write, read);
        };
    }

    /** Goes through {@code Timestamp}, which keeps the day that the old calendar shows for a date before 1582. */
    private static LocalDateTime localOf(Date date) {
        LocalDateTime shown =
                (date instanceof Timestamp exact ? exact : new Timestamp(date.getTime())).toLocalDateTime();
        return isBeforeYearOne(date) ? shown.withYear(1 - shown.getYear()) : shown;
    }

    /** A {@code Timestamp} shows its year without the era. */
    private static boolean isBeforeYearOne(Date date) {
        if (date.getTime() >= 0) {
            return false;
        }
        Calendar calendar = new GregorianCalendar();
        calendar.setTime(date);
        return calendar.get(Calendar.ERA) == GregorianCalendar.BC;
    }

    /** A date or a time of day is what the calendar shows in its own zone; a timestamp is its instant. */
    private static LocalDateTime localOf(Calendar calendar, SqlType column) {
        long millis = calendar.getTimeInMillis();
        if (column == SqlType.TIMESTAMP) {
            return localOf(calendar.getTime());
        }
        long shift = (long) calendar.getTimeZone().getOffset(millis)
                - java.util.TimeZone.getDefault().getOffset(millis);
        return localOf(calendar.getTime()).plus(Duration.ofMillis(shift));
    }

    /** Only a {@code Timestamp} holds microseconds, and a version that lost them would never match its row. */
    private static Date dateOf(LocalDateTime local) {
        Timestamp exact = Timestamp.valueOf(local);
        return exact.getNanos() % 1_000_000 == 0 ? new Date(exact.getTime()) : exact;
    }

    private static long millisOf(LocalDateTime local) {
        return Timestamp.valueOf(local).getTime();
    }
}
