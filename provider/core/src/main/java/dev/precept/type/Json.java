package dev.precept.type;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stores an attribute as JSON: a record, a map, a list, a set or an array, nested in any way, of strings, numbers, enums
 * and times. A {@code String} is taken to be JSON already, be it the attribute or what its converter gives.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Json {
    /** Whether the application's Jackson does the work, with the modules that it finds. Any class that it knows will then do. */
    boolean jackson() default false;
}
