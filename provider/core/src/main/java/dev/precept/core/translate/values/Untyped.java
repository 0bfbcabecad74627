package dev.precept.core.translate.values;

import dev.precept.core.model.BasicType;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.type.SqlType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The type of a value that nothing in the query describes. It is bound and read as the driver sees fit. */
enum Untyped implements BasicType {
    INSTANCE;

    @Override
    public Class<?> javaType() {
        return Object.class;
    }

    @Override
    public SqlType sqlType() {
        return SqlType.OTHER;
    }

    @Override
    public @Nullable Object toDatabase(@Nullable Object value) {
        BasicType own = value == null ? null : ValueType.Basic.usual(BasicTypes.classOf(value));
        return own == null ? value : own.toDatabase(value);
    }

    @Override
    public @Nullable Object fromDatabase(@Nullable Object stored) {
        return stored;
    }

    @Override
    public @Nullable Object copy(@Nullable Object value) {
        return value;
    }

    @Override
    public boolean same(@Nullable Object copy, @Nullable Object current) {
        return Objects.deepEquals(copy, current);
    }
}
