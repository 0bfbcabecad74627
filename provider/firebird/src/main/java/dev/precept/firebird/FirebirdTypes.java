package dev.precept.firebird;

import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.Coercion;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.type.StandardCodec;
import dev.precept.dbal.type.TemporalText;
import dev.precept.dbal.type.TypeSystem;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Firebird's values. It has no time zones, so moments are stored in UTC, and a UUID is 16 bytes. */
final class FirebirdTypes extends TypeSystem {
    /** The characters that fit into a VARCHAR in UTF-8. */
    static final int LONGEST_TEXT = 8191;

    static final int LONGEST_BINARY = 32_765;
    static final int MOST_DIGITS = 18;
    private static final int SECOND_DIGITS = 4;
    private static final int EXACT_DIGITS = 15;
    private static final int FRACTION_BITS = 52;

    @Override
    protected Codec knownCodec(SqlType type) {
        return new StandardCodec(type) {
            @Override
            public @Nullable Object read(ResultSet row, int column) throws SQLException {
                return switch (type) {
                    case TIME_WITH_ZONE -> Coercion.to(type, row.getObject(column, LocalTime.class));
                    case TIMESTAMP_WITH_ZONE -> Coercion.to(type, row.getObject(column, LocalDateTime.class));
                    default -> super.read(row, column);
                };
            }

            @Override
            protected void bindValue(PreparedStatement statement, int parameter, Object value) throws SQLException {
                if ((type == SqlType.REAL || type == SqlType.DOUBLE) && Double.isNaN(((Number) value).doubleValue())) {
                    // It would be stored, and then be equal to every number.
                    throw new SQLDataException("Firebird has no NaN.", "22003");
                } else if (value instanceof UUID uuid
                        && isText(statement.getParameterMetaData().getParameterType(parameter))) {
                    statement.setString(parameter, uuid.toString());
                } else {
                    super.bindValue(statement, parameter, stored(value));
                }
            }
        };
    }

    private static boolean isText(int jdbcType) {
        return jdbcType == Types.CHAR || jdbcType == Types.VARCHAR;
    }

    private static Object stored(Object value) {
        if (value instanceof OffsetDateTime moment) {
            return moment.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
        } else if (value instanceof OffsetTime time) {
            return time.withOffsetSameInstant(ZoneOffset.UTC).toLocalTime();
        }
        return value instanceof UUID uuid ? Coercion.bytesOf(uuid) : value;
    }

    /** A bare string is a CHAR, which would be padded to the longest one beside it. */
    @Override
    protected String literal(SqlType type, Object value) {
        return switch (type) {
            case CHAR, VARCHAR, CLOB, VARBINARY, BLOB -> {
                StringJoiner whole = new StringJoiner(" || ", "(", ")");
                List<Object> pieces = pieces(value);
                for (Object piece : pieces) {
                    whole.add("cast(" + super.literal(type, piece) + " as " + holding(value, 1) + ")");
                }
                yield pieces.size() > 1
                        ? whole.toString()
                        : "cast(" + super.literal(type, value) + " as " + holding(value, 1) + ")";
            }
            case REAL, DOUBLE ->
                "cast(" + exact(((Number) value).doubleValue()) + " as " + FirebirdDefinitions.unsized(type) + ")";
            case UUID -> "char_to_uuid('" + value + "')";
            case TIME, TIME_WITH_ZONE -> "time '" + time(value) + "'";
            case TIMESTAMP, TIMESTAMP_WITH_ZONE -> "timestamp '" + time(value) + "'";
            default -> super.literal(type, value);
        };
    }

    /** The server rounds long digits wrongly, so such a number is written as a whole one times a power of two. */
    private static String exact(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("Firebird has no literal for NaN or for infinity.");
        }
        BigDecimal digits = BigDecimal.valueOf(value);
        if (digits.precision() <= EXACT_DIGITS && Math.abs(digits.scale()) <= EXACT_DIGITS) {
            return "'" + value + "'";
        }
        int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - FRACTION_BITS;
        return (long) Math.scalb(value, -exponent) + " * power(2e0, " + exponent + ")";
    }

    /** Cuts a text or bytes into pieces that each fit into a literal. */
    private static List<Object> pieces(Object value) {
        List<Object> pieces = new ArrayList<>();
        if (value instanceof byte[] bytes) {
            for (int from = 0; from < bytes.length; from += LONGEST_BINARY) {
                pieces.add(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + LONGEST_BINARY)));
            }
        } else {
            int[] characters = value.toString().codePoints().toArray();
            for (int from = 0; from < characters.length; from += LONGEST_TEXT) {
                pieces.add(new String(characters, from, Math.min(characters.length - from, LONGEST_TEXT)));
            }
        }
        return pieces;
    }

    private static String time(Object value) {
        return TemporalText.format(value).replaceFirst("(\\.\\d{" + SECOND_DIGITS + "})\\d+", "$1");
    }

    /** Spells a type that holds a text or bytes, in a length that is a multiple of the step. */
    static String holding(Object value, int step) {
        int length =
                value instanceof byte[] bytes ? bytes.length : value.toString().length();
        return varying(value instanceof byte[], Math.max(1, (length + step - 1) / step) * step);
    }

    static String varying(boolean binary, int length) {
        if (binary) {
            return length > LONGEST_BINARY ? "blob sub_type binary" : "varchar(" + length + ") character set octets";
        }
        return length > LONGEST_TEXT ? "blob sub_type text" : "varchar(" + length + ")";
    }

    @Override
    public int secondDigits(ResultSetMetaData columns, int column) {
        return SECOND_DIGITS;
    }
}
