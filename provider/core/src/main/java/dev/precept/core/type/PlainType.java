package dev.precept.core.type;

import dev.precept.core.model.BasicType;
import dev.precept.core.model.Keys;
import dev.precept.dbal.type.SqlType;
import org.jspecify.annotations.Nullable;

/** An immutable value that the database layer takes as it is. */
final class PlainType implements BasicType {
    private final SqlType sqlType;

    PlainType(SqlType sqlType) {
        this.sqlType = sqlType;
    }

    @Override
    public Class<?> javaType() {
        return sqlType.javaClass();
    }

    @Override
    public SqlType sqlType() {
        return sqlType;
    }

    @Override
    public @Nullable Object toDatabase(@Nullable Object value) {
        return value;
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
    public boolean isPlain() {
        return true;
    }

    @Override
    public boolean same(@Nullable Object copy, @Nullable Object current) {
        return Keys.same(copy, current);
    }

    @Override
    public String toString() {
        return javaType().getSimpleName();
    }
}
