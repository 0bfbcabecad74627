package dev.precept.core.type;

import dev.precept.core.model.Accessor;
import dev.precept.core.model.BasicType;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An enum, stored as its constants' ordinals, their names, or the values of one of their fields. */
public final class EnumeratedType implements BasicType {
    private final Class<?> javaType;
    private final SqlType sqlType;
    private final boolean coded;
    private final List<Object> storedValues = new ArrayList<>();
    private final Map<Object, Object> constants = new HashMap<>();

    private EnumeratedType(
            Class<?> javaType, SqlType sqlType, boolean coded, Function<Enum<?>, @Nullable Object> valueOf) {
        this.coded = coded;
        this.javaType = javaType;
        this.sqlType = sqlType;
        for (Object constant : javaType.getEnumConstants()) {
            Object stored = valueOf.apply((Enum<?>) constant);
            if (stored == null || constants.put(stored, constant) != null) {
                throw new PersistenceException(javaType.getName() + "." + ((Enum<?>) constant).name()
                        + " would be stored as " + stored + ". Give each constant a value of its own, and none null.");
            }
            storedValues.add(stored);
        }
    }

    @SuppressWarnings("EnumOrdinal")
    public static BasicType byOrdinal(Class<?> javaType) {
        return javaType.getEnumConstants().length <= Byte.MAX_VALUE + 1
                ? new EnumeratedType(javaType, SqlType.TINYINT, false, constant -> (byte) constant.ordinal())
                : new EnumeratedType(javaType, SqlType.SMALLINT, false, constant -> (short) constant.ordinal());
    }

    public static BasicType byName(Class<?> javaType) {
        return new EnumeratedType(javaType, SqlType.VARCHAR, false, Enum::name);
    }

    /** Stores each constant as the value of a field, which holds text or a whole number. */
    public static BasicType byField(Field field) {
        Class<?> stored = BasicTypes.boxed(field.getType());
        Accessor accessor = Accessor.ofField(field);
        if (stored == Character.class) {
            return new EnumeratedType(
                    field.getDeclaringClass(), SqlType.CHAR, false, c -> String.valueOf(accessor.get(c)));
        }
        if (stored != String.class && !SqlType.of(stored).isIntegral()) {
            throw new PersistenceException("The @EnumeratedValue " + accessor + " is a " + stored.getSimpleName()
                    + ". Make it a String, an int, a short or a byte.");
        }
        return new EnumeratedType(field.getDeclaringClass(), SqlType.of(stored), stored == String.class, accessor::get);
    }

    /** Whether the constants are stored as the strings in one of their fields. */
    public boolean isCoded() {
        return coded;
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    @Override
    public SqlType sqlType() {
        return sqlType;
    }

    @Override
    public List<Object> allowedValues() {
        return List.copyOf(storedValues);
    }

    @Override
    @SuppressWarnings("EnumOrdinal")
    public @Nullable Object toDatabase(@Nullable Object value) {
        return value == null ? null : storedValues.get(((Enum<?>) javaType.cast(value)).ordinal());
    }

    @Override
    public @Nullable Object fromDatabase(@Nullable Object stored) {
        if (stored == null) {
            return null;
        }
        Object constant = constants.get(stored);
        if (constant == null && stored instanceof String padded) {
            constant = constants.get(padded.stripTrailing());
        }
        if (constant == null) {
            throw new PersistenceException("A column holds '" + stored + "', which stands for no constant of "
                    + javaType.getName() + ". Add the constant, or change the row to one of " + storedValues + ".");
        }
        return constant;
    }

    @Override
    public @Nullable Object copy(@Nullable Object value) {
        return value;
    }

    @Override
    public boolean same(@Nullable Object copy, @Nullable Object current) {
        return copy == current;
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }
}
