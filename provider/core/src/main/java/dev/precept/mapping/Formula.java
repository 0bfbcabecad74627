package dev.precept.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a basic attribute the value of an SQL expression in place of a column. It is worked out whenever the entity is
 * read, queries can use it, and it is never written. Its entity stays out of the shared cache.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Formula {
    /** The SQL. A column without a table, or after <code>{alias}.</code>, is the entity's. */
    String value();
}
