package dev.precept.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has {@code remove} and bulk deletes set this attribute instead of deleting the row, and hides the rows in which it is
 * set. It is a boolean, or a date with a time that is null until then, in the topmost entity of a hierarchy.
 *
 * <p>On a collection that has a table of its own, it keeps the rows of removed elements, marked in a boolean column
 * {@code deleted}. No filter shows those.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface DeletionMark {
    /** The name of the filter that hides marked rows. */
    String FILTER = "deletion-mark";

    /** The value of a boolean in a marked row. */
    boolean value() default true;
}
