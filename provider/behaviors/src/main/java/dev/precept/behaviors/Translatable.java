package dev.precept.behaviors;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps an attribute of type {@code Map<String, X>} as translations by language, in a table of their own. They are persisted
 * and removed with their owner. {@code X} is {@code String}, for one text, or an entity that extends {@link Translation},
 * for fields that belong together or have behaviors of their own.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Translatable {
    /** The class of the map's values. */
    Class<?> value() default String.class;

    /** The language that stands in for one that an entity has no translation into. */
    String fallback() default "en";
}
