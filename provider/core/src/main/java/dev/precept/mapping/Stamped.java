package dev.precept.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a date or time attribute the moment of {@code persist}, by the unit's clock. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Stamped {
    /** Whether it then gets the moment of each update of the entity's row. */
    boolean onUpdate() default false;

    /** Whether {@code persist} replaces a value that the attribute has by then. */
    boolean replace() default false;

    /** Whether the time is the database's, whichever clock the unit has. */
    boolean database() default false;

    /** Whether the insert and update statements of JPQL and Criteria stamp it too, unless they assign it. */
    boolean bulk() default true;
}
