package dev.precept.dbal.type;

import java.math.BigDecimal;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** How one database binds, reads and writes values. This class follows the standards; dialects override what differs. */
public class TypeSystem {
    private final AtomicReferenceArray<@Nullable Codec> codecs = new AtomicReferenceArray<>(SqlType.values().length);

    private volatile @Nullable ZoneId storedZone;
    private volatile int offsetTimeShift;

    /** The digits after the second that Java's times have. */
    protected static final int ALL_SECOND_DIGITS = 9;

    /** Creates the standard type system. */
    public TypeSystem() {}

    /** Returns a type's codec, for statements that were rendered from a tree. */
    @SuppressWarnings("EnumOrdinal") // Every value that is read passes here, and threads share the array.
    public final Codec codec(SqlType type) {
        Codec codec = codecs.get(type.ordinal());
        if (codec == null) {
            codec = type == SqlType.OTHER ? new DynamicCodec(this) : zoned(type, knownCodec(type));
            codecs.set(type.ordinal(), codec);
        }
        return codec;
    }

    /** Returns a type's codec for SQL that a user wrote, where no cast tells the database a parameter's type. */
    public Codec nativeCodec(SqlType type) {
        return codec(type);
    }

    /** Has timestamps and times without a zone stored as this zone shows them. It must come before any other call. */
    public final void storeTimesIn(ZoneId zone) {
        storedZone = zone.normalized().equals(ZoneId.systemDefault().normalized()) ? null : zone;
    }

    /** Has times with an offset stored some seconds later than they are. It must come before any call that reads or binds. */
    public final void shiftOffsetTimes(int seconds) {
        offsetTimeShift = seconds;
    }

    /** Returns a codec that minds the zone that times are stored in, if its type is one without a zone. */
    public final Codec zoned(SqlType type, Codec plain) {
        boolean shifted = type == SqlType.TIME_WITH_ZONE
                ? offsetTimeShift != 0
                : storedZone != null && (type == SqlType.TIMESTAMP || type == SqlType.TIME);
        return shifted ? new StoredZone(this, plain) : plain;
    }

    /** Returns a canonical value as it is stored, for what reaches the database past a codec. */
    public final @Nullable Object toStored(@Nullable Object value) {
        return shift(value, true);
    }

    /** Returns the canonical value of one that left the database past a codec. */
    public final @Nullable Object fromStored(@Nullable Object value) {
        return shift(value, false);
    }

    private @Nullable Object shift(@Nullable Object value, boolean storing) {
        ZoneId zone = storedZone;
        if (zone == null && offsetTimeShift == 0) {
            return value;
        }
        ZoneId here = ZoneId.systemDefault();
        ZoneId there = zone == null ? here : zone;
        return storing
                ? StoredZone.shift(value, here, there, offsetTimeShift)
                : StoredZone.shift(value, there, here, -offsetTimeShift);
    }

    /** Returns the codec of any type but OTHER. */
    protected Codec knownCodec(SqlType type) {
        return new StandardCodec(type);
    }

    /** Writes a value as an escaped literal, which holds no line break where the database has a way to avoid one. */
    public final String literal(@Nullable Object value) {
        if (value == null) {
            return "null";
        }
        Object canonical = Coercion.canonical(value);
        SqlType type = SqlType.of(canonical.getClass());
        if (type == SqlType.OTHER) {
            throw new IllegalArgumentException("A " + value.getClass().getName() + " cannot be written into SQL. "
                    + "Pass a string, a number, a boolean, a date or time, a UUID or a byte array.");
        }
        return literal(type, canonical);
    }

    /** Writes a canonical value of the type as a literal. */
    protected String literal(SqlType type, Object value) {
        return switch (type) {
            case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT -> value.toString();
            case DECIMAL -> ((BigDecimal) value).toPlainString();
            case REAL -> "cast('" + value + "' as real)";
            case DOUBLE -> "cast('" + value + "' as double precision)";
            case VARBINARY, BLOB -> "x'" + HexFormat.of().formatHex((byte[]) value) + "'";
            case DATE -> "date '" + TemporalText.format(value) + "'";
            case TIME -> "time '" + TemporalText.format(value) + "'";
            case TIMESTAMP -> "timestamp '" + TemporalText.format(value) + "'";
            case TIME_WITH_ZONE -> {
                OffsetTime time = (OffsetTime) value;
                yield "time with time zone '" + TemporalText.format(time.toLocalTime()) + time.getOffset() + "'";
            }
            case TIMESTAMP_WITH_ZONE -> {
                OffsetDateTime moment = (OffsetDateTime) value;
                String local = TemporalText.format(moment.toLocalDateTime());
                yield "timestamp with time zone '" + local + moment.getOffset() + "'";
            }
            case CHAR, VARCHAR, CLOB, UUID, JSON, ARRAY, OTHER -> quote(value.toString());
        };
    }

    /** Writes a string as one token, which DDL needs where a literal could also be an expression. */
    public String quote(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** Returns the portable type that best holds a result's column, counted from 1. */
    public SqlType typeOf(ResultSetMetaData columns, int column) throws SQLException {
        String name = String.valueOf(columns.getColumnTypeName(column)).toLowerCase(Locale.ROOT);
        return name.equals("uuid") ? SqlType.UUID : typeOf(columns.getColumnType(column));
    }

    /** Returns how many digits after the second a result's timestamp column keeps. */
    public int secondDigits(ResultSetMetaData columns, int column) throws SQLException {
        return typeOf(columns, column).isTemporal() ? columns.getScale(column) : ALL_SECOND_DIGITS;
    }

    private static SqlType typeOf(int jdbcType) {
        return switch (jdbcType) {
            case Types.BOOLEAN, Types.BIT -> SqlType.BOOLEAN;
            case Types.TINYINT -> SqlType.TINYINT;
            case Types.SMALLINT -> SqlType.SMALLINT;
            case Types.INTEGER -> SqlType.INTEGER;
            case Types.BIGINT -> SqlType.BIGINT;
            case Types.REAL -> SqlType.REAL;
            case Types.FLOAT, Types.DOUBLE -> SqlType.DOUBLE;
            case Types.NUMERIC, Types.DECIMAL -> SqlType.DECIMAL;
            case Types.CHAR, Types.NCHAR -> SqlType.CHAR;
            case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR -> SqlType.VARCHAR;
            case Types.CLOB, Types.NCLOB -> SqlType.CLOB;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY -> SqlType.VARBINARY;
            case Types.BLOB -> SqlType.BLOB;
            case Types.DATE -> SqlType.DATE;
            case Types.TIME -> SqlType.TIME;
            case Types.TIME_WITH_TIMEZONE -> SqlType.TIME_WITH_ZONE;
            case Types.TIMESTAMP -> SqlType.TIMESTAMP;
            case Types.TIMESTAMP_WITH_TIMEZONE -> SqlType.TIMESTAMP_WITH_ZONE;
            default -> SqlType.OTHER;
        };
    }
}
