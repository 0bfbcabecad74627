package dev.precept.behaviors;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;

/** A clock that a test sets. */
final class TestClock extends Clock {
    volatile Instant now = Instant.parse("2030-05-06T07:08:09.123456789Z");

    @Override
    public ZoneId getZone() {
        return ZoneOffset.ofHours(2);
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return Clock.fixed(now, zone);
    }

    @Override
    public Instant instant() {
        return now;
    }

    /** The time, with the digits that a unit's database keeps of it. */
    Instant keptBy(Unit unit) {
        Instant micros = now.truncatedTo(ChronoUnit.MICROS);
        return micros.with(ChronoField.NANO_OF_SECOND, unit.sandbox().database().keptNanos(micros.getNano()));
    }
}
