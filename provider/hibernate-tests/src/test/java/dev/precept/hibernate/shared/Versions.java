package dev.precept.hibernate.shared;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.List;

/** Every type of version. */
final class Versions implements Model {

    @MappedSuperclass
    abstract static class Row {
        @Id
        int id;

        String note = "new";
    }

    @Entity(name = "WithInt")
    static class WithInt extends Row {
        @Version
        int version;
    }

    @Entity(name = "WithShort")
    static class WithShort extends Row {
        @Version
        Short version;
    }

    @Entity(name = "WithLong")
    static class WithLong extends Row {
        @Version
        Long version;
    }

    @Entity(name = "WithTimestamp")
    static class WithTimestamp extends Row {
        @Version
        Timestamp version;
    }

    @Entity(name = "WithInstant")
    static class WithInstant extends Row {
        @Version
        Instant version;
    }

    @Entity(name = "WithLocalDateTime")
    static class WithLocalDateTime extends Row {
        @Version
        LocalDateTime version;
    }

    @Entity(name = "WithOffsetDateTime")
    static class WithOffsetDateTime extends Row {
        @Version
        OffsetDateTime version;
    }

    @Entity(name = "WithZonedDateTime")
    static class WithZonedDateTime extends Row {
        @Version
        ZonedDateTime version;
    }

    @Entity(name = "WithDate")
    static class WithDate extends Row {
        @Version
        Date version;
    }

    @Entity(name = "WithCalendar")
    static class WithCalendar extends Row {
        @Version
        Calendar version;
    }

    @Override
    public List<Object> rows(int number) {
        List<Row> rows = List.of(
                new WithInt(),
                new WithShort(),
                new WithLong(),
                new WithTimestamp(),
                new WithInstant(),
                new WithLocalDateTime(),
                new WithOffsetDateTime(),
                new WithZonedDateTime(),
                new WithDate(),
                new WithCalendar());
        rows.forEach(row -> row.id = number);
        return List.copyOf(rows);
    }
}
