package dev.precept.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the attributes that together tell an entity's instances apart, beside the id. They get a unique key, and {@code
 * Precept.findByNaturalId} looks them up.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface NaturalId {
    /** Whether it may change once it has a value. Otherwise a flush refuses the change. */
    boolean mutable() default false;
}
