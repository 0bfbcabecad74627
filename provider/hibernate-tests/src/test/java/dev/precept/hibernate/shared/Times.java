package dev.precept.hibernate.shared;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.TimeZone;

/** Every type of date and time, in winter and in summer. */
@SuppressWarnings("deprecation") // Applications still have @Temporal.
record Times(boolean inJvmZone) implements Model {

    @Entity(name = "Moments")
    static class Moments {
        @Id
        int id;

        LocalDate plainDate;
        LocalTime plainTime;
        LocalDateTime plainDateTime;
        OffsetTime offsetTime;
        OffsetDateTime offsetDateTime;
        ZonedDateTime zonedDateTime;
        Instant instant;
        Year calendarYear;
        Duration duration;
        ZoneId zoneId;
        ZoneOffset zoneOffset;
        TimeZone timeZone;
        YearMonth yearMonth;
        Period span;
        java.time.DayOfWeek weekday;

        @Column(secondPrecision = 3)
        LocalTime fineTime;

        @Column(secondPrecision = 0)
        Instant coarseInstant;
    }

    @Entity(name = "OldMoments")
    static class OldMoments {
        @Id
        int id;

        java.sql.Date sqlDate;
        Time sqlTime;
        Timestamp sqlTimestamp;
        Date utilDate;
        Calendar calendar;

        @Temporal(TemporalType.DATE)
        Date dateAlone;

        @Temporal(TemporalType.TIME)
        Date timeAlone;

        @Temporal(TemporalType.DATE)
        Calendar calendarDate;

        @Temporal(TemporalType.TIME)
        Calendar calendarTime;
    }

    @Override
    public List<Object> rows(int number) {
        LocalDateTime winter = LocalDateTime.parse("2024-01-31T23:45:10.123456");
        LocalDateTime summer = LocalDateTime.parse("1969-07-01T00:15:59.999");
        Moments none = new Moments();
        OldMoments noOld = new OldMoments();
        none.id = noOld.id = number + 200;
        return List.of(
                moments(number, winter),
                moments(number + 100, summer),
                old(number, winter),
                old(number + 100, summer),
                none,
                noOld);
    }

    private Moments moments(int id, LocalDateTime at) {
        Moments row = new Moments();
        row.id = id;
        row.plainDate = at.toLocalDate();
        row.plainTime = at.toLocalTime().withNano(0);
        row.plainDateTime = at;
        row.offsetTime = row.plainTime.atOffset(ZoneOffset.ofHours(2));
        row.offsetDateTime = at.atOffset(ZoneOffset.ofHoursMinutes(5, 45));
        row.zonedDateTime = at.atZone(ZoneId.of("Europe/Paris"));
        row.instant = at.toInstant(ZoneOffset.UTC);
        row.calendarYear = Year.from(at);
        row.duration = Duration.ofDays(-400).plusNanos(1);
        row.zoneId = ZoneId.of("Asia/Tokyo");
        row.zoneOffset = ZoneOffset.ofHoursMinutes(-3, -30);
        row.timeZone = TimeZone.getTimeZone("Africa/Cairo");
        row.yearMonth = YearMonth.from(at);
        row.span = Period.of(1, 2, 3);
        row.weekday = at.getDayOfWeek();
        row.fineTime = at.toLocalTime().truncatedTo(ChronoUnit.MILLIS);
        row.coarseInstant = row.instant.truncatedTo(ChronoUnit.SECONDS);
        return row;
    }

    private OldMoments old(int id, LocalDateTime at) {
        OldMoments row = new OldMoments();
        row.id = id;
        row.sqlDate = java.sql.Date.valueOf(at.toLocalDate());
        // Where the stored zone moves a time past midnight, Hibernate does not read back the day that it wrote.
        row.sqlTime =
                Time.valueOf(inJvmZone ? at.toLocalTime() : at.toLocalTime().withHour(12));
        row.sqlTimestamp = Timestamp.valueOf(at);
        row.utilDate = new Date(row.sqlTimestamp.getTime());
        row.calendar = calendar(row.utilDate);
        row.dateAlone = new Date(row.sqlDate.getTime());
        row.timeAlone = new Date(row.sqlTime.getTime());
        row.calendarDate = calendar(row.dateAlone);
        row.calendarTime = calendar(row.timeAlone);
        return row;
    }

    private Calendar calendar(Date date) {
        Calendar calendar = new GregorianCalendar();
        calendar.setTime(date);
        return inJvmZone ? calendar : null;
    }
}
