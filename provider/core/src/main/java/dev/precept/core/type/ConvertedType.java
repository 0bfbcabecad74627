package dev.precept.core.type;

import dev.precept.core.model.BasicType;
import dev.precept.core.model.Keys;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.PersistenceException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that a converter turns into one of another basic type. */
public final class ConvertedType implements BasicType {
    private final Class<?> javaType;
    private final BasicType stored;
    private final Supplier<AttributeConverter<Object, Object>> converter;

    /** The type that knows how to copy the values, if they are of a class of the JDK or an enum. */
    private final @Nullable BasicType unconverted;

    private final boolean immutable;

    /** Takes a supplier that is not asked before the first value is converted. */
    public ConvertedType(Class<?> javaType, BasicType stored, Supplier<AttributeConverter<Object, Object>> converter) {
        this(javaType, stored, converter, false);
    }

    /** The same, for values that may be known never to change, and to have a true {@code equals}. */
    public ConvertedType(
            Class<?> javaType,
            BasicType stored,
            Supplier<AttributeConverter<Object, Object>> converter,
            boolean immutable) {
        this.immutable = immutable;
        this.javaType = BasicTypes.boxed(javaType);
        this.stored = stored;
        this.converter = converter;
        this.unconverted = BasicTypes.of(javaType);
    }

    BasicType stored() {
        return stored;
    }

    /** The same for values that change only by being replaced. */
    public ConvertedType asImmutable() {
        return new ConvertedType(javaType, stored, converter, true);
    }

    ConvertedType storedAs(BasicType other) {
        return new ConvertedType(javaType, other, converter, immutable);
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    @Override
    public SqlType sqlType() {
        return stored.sqlType();
    }

    @Override
    public ColumnType columnType() {
        return stored.columnType();
    }

    @Override
    public @Nullable Object toDatabase(@Nullable Object value) {
        return stored.toDatabase(convert(value, true));
    }

    @Override
    public @Nullable Object fromDatabase(@Nullable Object value) {
        return convert(stored.fromDatabase(value), false);
    }

    @Override
    public @Nullable Object copy(@Nullable Object value) {
        if (immutable) {
            return value;
        }
        if (unconverted != null) {
            return unconverted.copy(value);
        }
        return value == null || value instanceof Enum ? value : fromDatabase(toDatabase(value));
    }

    /**
     * Trusts neither {@code equals}, which may be missing or look at only some fields, nor the converter, which may
     * give another result each time. A value is unchanged if it looks like its copy, is stored like it, or comes back
     * from the converter looking like it.
     */
    @Override
    public boolean same(@Nullable Object copy, @Nullable Object current) {
        if (immutable) {
            return Objects.equals(copy, current);
        }
        if (Likeness.holds(copy, current)) {
            return true;
        }
        Object written = toDatabase(current);
        if (Keys.same(toDatabase(copy), written)) {
            return true;
        }
        return unconverted == null && Likeness.holds(copy, fromDatabase(written));
    }

    @Override
    public boolean repeatable() {
        return false;
    }

    private @Nullable Object convert(@Nullable Object value, boolean writing) {
        AttributeConverter<Object, Object> instance = converter.get();
        try {
            return writing ? instance.convertToDatabaseColumn(value) : instance.convertToEntityAttribute(value);
        } catch (PersistenceException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new PersistenceException(
                    "The converter " + instance.getClass().getName() + " failed to " + (writing ? "store" : "read")
                            + " a " + this + ": " + e,
                    e);
        }
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }
}
