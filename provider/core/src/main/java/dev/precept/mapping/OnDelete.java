package dev.precept.mapping;

import dev.precept.dbal.schema.ForeignKey;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says what the database does with rows when the one that they refer to is deleted. On a to-one association that is
 * about the entity's own row, on a collection about those of its elements, and on a joined subclass about its table's.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
public @interface OnDelete {
    /** The action of the foreign key. */
    ForeignKey.Action value();
}
