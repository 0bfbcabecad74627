package dev.precept.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that the database gives a basic attribute's column its value: by a default, a trigger or a computation. Precept
 * leaves the column out of the write, and reads it back into the entity afterwards.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface FilledByDatabase {
    /** Whether that happens when the row is inserted. */
    boolean onInsert() default true;

    /** Whether that happens whenever the entity is updated. */
    boolean onUpdate() default false;

    /** Whether the attribute's value is written all the same, for a trigger that corrects it. */
    boolean written() default false;

    /** The SQL that schema generation gives the column as its default. A string needs its quotes. With neither
     * {@link #onInsert} nor {@link #onUpdate}, this is all that it says, and any attribute with one column can have it. */
    String defaultValue() default "";
}
