package dev.precept.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the statement that removes an instance's row from this entity's own table, most often an update that marks it. A
 * subclass in the same table needs its own. Bulk deletes do not use it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface DeleteSql {
    /** The SQL, with a {@code ?} for each column of the key, and then one for the version if the table has it. */
    String value();
}
