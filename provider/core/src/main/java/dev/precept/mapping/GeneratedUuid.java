package dev.precept.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives an id, be it a {@code UUID} or a {@code String}, a UUID of some version. It takes the place of {@code @GeneratedValue}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface GeneratedUuid {
    /** 7 or 6 for one that sorts by time, 4 for a random one, or 1 for the older layout of the time. */
    int version() default 7;
}
