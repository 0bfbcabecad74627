package dev.precept.dbal.spi;

import dev.precept.dbal.type.SqlType;

/** A part of a date, a time or a timestamp. */
public enum DateField {
    /** The year. */
    YEAR(SqlType.INTEGER),
    /** The quarter, from 1 to 4. */
    QUARTER(SqlType.INTEGER),
    /** The month, from 1 to 12. */
    MONTH(SqlType.INTEGER),
    /** The week as ISO 8601 counts it. */
    WEEK(SqlType.INTEGER),
    /** The day of the month. */
    DAY(SqlType.INTEGER),
    /** The hour, from 0 to 23. */
    HOUR(SqlType.INTEGER),
    /** The minute. */
    MINUTE(SqlType.INTEGER),
    /** The second, with its fraction. */
    SECOND(SqlType.DOUBLE),
    /** The date of a timestamp. */
    DATE(SqlType.DATE),
    /** The time of a timestamp. */
    TIME(SqlType.TIME);

    private final SqlType type;

    DateField(SqlType type) {
        this.type = type;
    }

    /** Returns the type of the part's values. */
    public SqlType type() {
        return type;
    }
}
