package dev.precept.core.model;

import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a Java value is stored in one column, and how a change to it is seen. Every method accepts null. */
public interface BasicType {

    /** The class of the values, boxed if the attribute is primitive. */
    Class<?> javaType();

    SqlType sqlType();

    /** The column's type when the mapping gives no size. */
    default ColumnType columnType() {
        return ColumnType.of(sqlType());
    }

    /** Every value that can be stored, if they are few and fixed; otherwise none. */
    default List<Object> allowedValues() {
        return List.of();
    }

    /** The canonical value of {@link #sqlType()} that stores this value. A converter may map null to a value. */
    @Nullable
    Object toDatabase(@Nullable Object value);

    @Nullable
    Object fromDatabase(@Nullable Object stored);

    /** A value that later changes to the given one do not reach: the same object, if it is immutable. */
    @Nullable
    Object copy(@Nullable Object value);

    /** Whether storing {@code current} would change nothing, given an earlier {@link #copy}. */
    boolean same(@Nullable Object copy, @Nullable Object current);

    /** Whether a value is always stored the same way, so that SQL can look for it. A user's converter may encrypt. */
    default boolean repeatable() {
        return true;
    }

    /** Whether values are immutable and their own canonical ones, so that loading need neither convert nor copy them. */
    default boolean isPlain() {
        return false;
    }
}
