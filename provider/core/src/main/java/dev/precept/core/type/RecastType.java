package dev.precept.core.type;

import dev.precept.core.model.BasicType;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A type whose canonical values are kept in another type of column than their own. */
public final class RecastType implements BasicType {
    private static final int UUID_BYTES = 16;
    private static final int UUID_LENGTH = 36;

    private final BasicType usual;
    private final ColumnType column;

    private RecastType(BasicType usual, ColumnType column) {
        this.usual = usual;
        this.column = column;
    }

    /** The same values in another type of column; null if that cannot hold them. */
    public static @Nullable BasicType of(BasicType usual, SqlType to) {
        SqlType from = usual.sqlType();
        if (from == to) {
            return usual;
        }
        ColumnType column = ColumnType.of(to);
        boolean sized = to == SqlType.CHAR || to == SqlType.VARCHAR || to == SqlType.VARBINARY;
        if (from == SqlType.UUID && sized) {
            return new RecastType(usual, column.withLength(to.isText() ? UUID_LENGTH : UUID_BYTES));
        }
        if ((from.isText() && to.isText()) || (from.isBinary() && to.isBinary())) {
            int length = usual.columnType().length();
            return new RecastType(usual, sized && length > 0 ? column.withLength(length) : column);
        }
        if ((from == SqlType.BOOLEAN || from.isIntegral()) && (to.isIntegral() || to == SqlType.DECIMAL)) {
            return new RecastType(usual, column.withScale(0));
        }
        if (from == SqlType.BOOLEAN && sized && to.isText()) {
            return new RecastType(usual, column.withLength(1));
        }
        return from == SqlType.TIMESTAMP_WITH_ZONE && to == SqlType.TIMESTAMP ? new RecastType(usual, column) : null;
    }

    @Override
    public Class<?> javaType() {
        return usual.javaType();
    }

    @Override
    public SqlType sqlType() {
        return column.sqlType();
    }

    @Override
    public ColumnType columnType() {
        return column;
    }

    @Override
    public @Nullable Object toDatabase(@Nullable Object value) {
        return recast(usual.toDatabase(value), sqlType());
    }

    @Override
    public @Nullable Object fromDatabase(@Nullable Object stored) {
        // A CHAR column pads, and no name of a constant ends in a space.
        Object bare = stored instanceof String text && javaType().isEnum() ? text.stripTrailing() : stored;
        return usual.fromDatabase(recast(bare, usual.sqlType()));
    }

    private @Nullable Object recast(@Nullable Object value, SqlType to) {
        try {
            return value == null || to.javaClass().isInstance(value) ? value : convert(value, to);
        } catch (ArithmeticException | IllegalArgumentException e) {
            throw new PersistenceException(
                    "A " + this + " that is stored as " + sqlType() + " has a value that is no " + to
                            + ". Correct the value, or store it as another type.",
                    e);
        }
    }

    private static Object convert(Object value, SqlType to) {
        return switch (to) {
            case BOOLEAN ->
                value instanceof String text ? flag(text) : number(value).signum() != 0;
            case TINYINT -> number(value).byteValueExact();
            case SMALLINT -> number(value).shortValueExact();
            case INTEGER -> number(value).intValueExact();
            case BIGINT -> number(value).longValueExact();
            case DECIMAL -> number(value);
            case UUID -> value instanceof byte[] bytes ? uuid(bytes) : UUID.fromString(((String) value).strip());
            case VARBINARY ->
                ByteBuffer.allocate(UUID_BYTES)
                        .putLong(((UUID) value).getMostSignificantBits())
                        .putLong(((UUID) value).getLeastSignificantBits())
                        .array();
            case TIMESTAMP -> LocalDateTime.ofInstant(((OffsetDateTime) value).toInstant(), ZoneId.systemDefault());
            case TIMESTAMP_WITH_ZONE ->
                ((LocalDateTime) value).atZone(ZoneId.systemDefault()).toOffsetDateTime();
            default -> value instanceof Boolean flag ? (flag ? "T" : "F") : value.toString();
        };
    }

    private static BigDecimal number(Object value) {
        return value instanceof Boolean flag ? BigDecimal.valueOf(flag ? 1 : 0) : new BigDecimal(value.toString());
    }

    private static boolean flag(String text) {
        return switch (text.strip().toUpperCase(Locale.ROOT)) {
            case "T", "Y" -> true;
            case "F", "N" -> false;
            default -> throw new IllegalArgumentException("It is neither T nor F.");
        };
    }

    private static UUID uuid(byte[] bytes) {
        if (bytes.length != UUID_BYTES) {
            throw new IllegalArgumentException("It has " + bytes.length + " bytes.");
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return new UUID(buffer.getLong(), buffer.getLong());
    }

    @Override
    public @Nullable Object copy(@Nullable Object value) {
        return usual.copy(value);
    }

    @Override
    public boolean same(@Nullable Object copy, @Nullable Object current) {
        return usual.same(copy, current);
    }

    @Override
    public boolean repeatable() {
        return usual.repeatable();
    }

    @Override
    public String toString() {
        return javaType().getSimpleName();
    }
}
