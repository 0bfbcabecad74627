package dev.precept.type;

import dev.precept.dbal.type.SqlType;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stores a basic value, or each element of a list or set, in another type of column than is usual for its class: a UUID
 * as text or bytes, a boolean as a number or as T and F, a whole number in another size, an instant without its zone.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface StoredAs {
    /** The type of the column. */
    SqlType value();
}
