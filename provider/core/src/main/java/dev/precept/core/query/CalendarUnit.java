package dev.precept.core.query;

import org.jspecify.annotations.Nullable;

/** The units in which dates and times are added to and subtracted. Each is a number of months, of days or of seconds. */
public enum CalendarUnit {
    YEAR(12, 0, 0),
    QUARTER(3, 0, 0),
    MONTH(1, 0, 0),
    WEEK(0, 7, 604_800),
    DAY(0, 1, 86_400),
    HOUR(0, 0, 3_600),
    MINUTE(0, 0, 60),
    SECOND(0, 0, 1);

    /** Each is 0 if the unit is no fixed, whole number of them. */
    public final int months;

    public final int days;
    public final int seconds;

    CalendarUnit(int months, int days, int seconds) {
        this.months = months;
        this.days = days;
        this.seconds = seconds;
    }

    public static @Nullable CalendarUnit named(String word) {
        for (CalendarUnit unit : values()) {
            if (unit.name().equalsIgnoreCase(word)) {
                return unit;
            }
        }
        return null;
    }
}
