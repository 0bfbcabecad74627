package dev.precept.dbal.type;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;

/**
 * A column type that every dialect supports. Each has one canonical Java class, and only values of that class cross
 * into or out of this module.
 */
public enum SqlType {
    /** True or false. */
    BOOLEAN(Boolean.class),
    /** A whole number of 8 bits. */
    TINYINT(Byte.class),
    /** A whole number of 16 bits. */
    SMALLINT(Short.class),
    /** A whole number of 32 bits. */
    INTEGER(Integer.class),
    /** A whole number of 64 bits. */
    BIGINT(Long.class),
    /** A floating-point number of 32 bits. */
    REAL(Float.class),
    /** A floating-point number of 64 bits. */
    DOUBLE(Double.class),
    /** An exact number with a fixed count of digits after the point. */
    DECIMAL(BigDecimal.class),
    /** A text of a fixed length. */
    CHAR(String.class),
    /** A text of up to some length. */
    VARCHAR(String.class),
    /** A text as a large object. */
    CLOB(String.class),
    /** Bytes of up to some length. */
    VARBINARY(byte[].class),
    /** Bytes as a large object. */
    BLOB(byte[].class),
    /** A day. */
    DATE(LocalDate.class),
    /** A time of day without an offset. */
    TIME(LocalTime.class),
    /** A time of day with an offset. Databases that cannot keep the offset give the same time back in UTC. */
    TIME_WITH_ZONE(OffsetTime.class),
    /** A day and a time without an offset. */
    TIMESTAMP(LocalDateTime.class),
    /** An instant. Databases that cannot keep the offset give the same instant back in UTC. */
    TIMESTAMP_WITH_ZONE(OffsetDateTime.class),
    /** A UUID, in whichever form the database stores best. */
    UUID(java.util.UUID.class),
    /** The text of a JSON value, which the database may reformat. */
    JSON(String.class),
    /** An array of basic values, as the text of a JSON array. A database without arrays stores that text. */
    ARRAY(String.class),
    /** A type that is not known in advance: bound by the class of each value, and read as the driver gives it. */
    OTHER(Object.class);

    private static final SqlType[] ALL = values();

    private final Class<?> javaClass;

    SqlType(Class<?> javaClass) {
        this.javaClass = javaClass;
    }

    /** Returns the usual type for values of a canonical class, and {@link #OTHER} for any other class. */
    public static SqlType of(Class<?> javaClass) {
        if (javaClass == String.class) {
            return VARCHAR;
        }
        for (SqlType type : ALL) {
            if (type.javaClass == javaClass) {
                return type;
            }
        }
        return OTHER;
    }

    /** Returns the canonical class of this type's values. */
    public Class<?> javaClass() {
        return javaClass;
    }

    /** Tells whether this is one of the whole number types. */
    public boolean isIntegral() {
        return this == TINYINT || this == SMALLINT || this == INTEGER || this == BIGINT;
    }

    /** Tells whether this is a number type of any kind. */
    public boolean isNumeric() {
        return Number.class.isAssignableFrom(javaClass);
    }

    /** Tells whether values are strings that the database takes for plain text. */
    public boolean isText() {
        return javaClass == String.class && !isStructured();
    }

    /** Tells whether this is JSON or an array. */
    public boolean isStructured() {
        return this == JSON || this == ARRAY;
    }

    /** Tells whether values are byte arrays. */
    public boolean isBinary() {
        return javaClass == byte[].class;
    }

    /** Tells whether values are dates, times or both. */
    public boolean isTemporal() {
        return this == DATE
                || this == TIME
                || this == TIME_WITH_ZONE
                || this == TIMESTAMP
                || this == TIMESTAMP_WITH_ZONE;
    }

    /** Tells whether this is a large object type. */
    public boolean isLarge() {
        return this == CLOB || this == BLOB;
    }
}
