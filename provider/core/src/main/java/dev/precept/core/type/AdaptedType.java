package dev.precept.core.type;

import dev.precept.core.model.BasicType;
import dev.precept.core.model.Keys;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.time.DateTimeException;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A type of the JDK that a pair of functions turns into a canonical value and back. */
public final class AdaptedType<J, S> implements BasicType {
    private final Class<J> javaType;
    private final Class<S> storedClass;
    private final ColumnType columnType;
    private final Function<J, S> write;
    private final Function<S, J> read;
    private final @Nullable UnaryOperator<J> copier;

    private AdaptedType(
            Class<J> javaType,
            Class<S> storedClass,
            ColumnType columnType,
            Function<J, S> write,
            Function<S, J> read,
            @Nullable UnaryOperator<J> copier) {
        this.javaType = javaType;
        this.storedClass = storedClass;
        this.columnType = columnType;
        this.write = write;
        this.read = read;
        this.copier = copier;
    }

    /** An immutable type, in the usual column for its stored class. */
    static <J, S> AdaptedType<J, S> of(
            Class<J> javaType, Class<S> storedClass, Function<J, S> write, Function<S, J> read) {
        return new AdaptedType<>(javaType, storedClass, ColumnType.of(SqlType.of(storedClass)), write, read, null);
    }

    AdaptedType<J, S> in(ColumnType column) {
        return new AdaptedType<>(javaType, storedClass, column, write, read, copier);
    }

    /** The same for values that can change, and so must be copied. */
    AdaptedType<J, S> copiedBy(UnaryOperator<J> copy) {
        return new AdaptedType<>(javaType, storedClass, columnType, write, read, copy);
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    @Override
    public SqlType sqlType() {
        return columnType.sqlType();
    }

    @Override
    public ColumnType columnType() {
        return columnType;
    }

    @Override
    public @Nullable Object toDatabase(@Nullable Object value) {
        try {
            return value == null ? null : write.apply(javaType.cast(value));
        } catch (DateTimeException e) {
            throw new PersistenceException("This " + this + " is beyond what a column can hold.", e);
        }
    }

    @Override
    public @Nullable Object fromDatabase(@Nullable Object stored) {
        try {
            return stored == null ? null : read.apply(storedClass.cast(stored));
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new PersistenceException(
                    "A column holds a value that is no " + this
                            + ". Correct the row, or map the column to another type.",
                    e);
        }
    }

    @Override
    public @Nullable Object copy(@Nullable Object value) {
        return value == null || copier == null ? value : copier.apply(javaType.cast(value));
    }

    @Override
    public boolean same(@Nullable Object copy, @Nullable Object current) {
        if (copy == current) {
            return true;
        }
        return javaType.isArray()
                ? Objects.deepEquals(copy, current)
                : Keys.same(toDatabase(copy), toDatabase(current));
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }
}
