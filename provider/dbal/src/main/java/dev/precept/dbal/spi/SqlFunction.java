package dev.precept.dbal.spi;

/** The functions that every dialect provides with one meaning. Positions in strings count from 1. */
public enum SqlFunction {
    /** Joins strings, and is null if any is. */
    CONCAT(1, Integer.MAX_VALUE),
    /** Takes (string, start) or (string, start, length). */
    SUBSTRING(2, 3),
    /** Takes (string), to remove spaces from both ends, or (string, character). */
    TRIM(1, 2),
    /** As {@link #TRIM}, at the start only. */
    TRIM_LEADING(1, 2),
    /** As {@link #TRIM}, at the end only. */
    TRIM_TRAILING(1, 2),
    /** A string in lower case. */
    LOWER(1, 1),
    /** A string in upper case. */
    UPPER(1, 1),
    /** Counts characters, not bytes. */
    LENGTH(1, 1),
    /** Takes (sought, string) or (sought, string, start), and is 0 when nothing is found. */
    LOCATE(2, 3),
    /** Takes (string, length). */
    LEFT(2, 2),
    /** Takes (string, length). */
    RIGHT(2, 2),
    /** Takes (string, sought, replacement). */
    REPLACE(3, 3),
    /** A number without its sign. */
    ABS(1, 1),
    /** The lowest whole number that is not below a number. */
    CEILING(1, 1),
    /** The highest whole number that is not above a number. */
    FLOOR(1, 1),
    /** Takes (number, decimal places). */
    ROUND(2, 2),
    /** Gives -1, 0 or 1. */
    SIGN(1, 1),
    /** The square root. */
    SQRT(1, 1),
    /** The exponential function. */
    EXP(1, 1),
    /** The natural logarithm. */
    LN(1, 1),
    /** Takes (base, exponent). */
    POWER(2, 2),
    /** The remainder, with the sign of the dividend. */
    MOD(2, 2),
    /** The first argument that is not null. */
    COALESCE(1, Integer.MAX_VALUE),
    /** The first argument, or null if it equals the second. */
    NULLIF(2, 2),
    /** The value itself, in a type with room for any other of its kind, as a column of a recursive query needs. */
    UNBOUNDED(1, 1),
    /** Takes (date or timestamp, whole number). A day that the month lacks becomes its last. */
    ADD_MONTHS(2, 2),
    /** Takes (date or timestamp, whole number). */
    ADD_DAYS(2, 2),
    /** Takes (timestamp, whole number). */
    ADD_SECONDS(2, 2),
    /** The whole seconds from one timestamp to another, cut towards zero. */
    SECONDS_BETWEEN(2, 2),
    /** The database session's date, as a DATE. */
    CURRENT_DATE(0, 0),
    /** The database session's time of day, as a TIME. */
    CURRENT_TIME(0, 0),
    /** The database session's date and time, as a TIMESTAMP. */
    CURRENT_TIMESTAMP(0, 0),
    /** The present instant, as a TIMESTAMP_WITH_ZONE. */
    CURRENT_INSTANT(0, 0);

    private final int fewest;
    private final int most;

    SqlFunction(int fewest, int most) {
        this.fewest = fewest;
        this.most = most;
    }

    /** Tells whether a call may have that many arguments. */
    public boolean takes(int arguments) {
        return arguments >= fewest && arguments <= most;
    }
}
