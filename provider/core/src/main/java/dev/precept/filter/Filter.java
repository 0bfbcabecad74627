package dev.precept.filter;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A condition of a named filter: on the instances of an entity, or on the elements of a collection. Conditions with one
 * name are switched together, and share their parameters. {@link FilterSetup} says the same by code, and more.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
@Repeatable(Filter.List.class)
public @interface Filter {

    /** The name to switch it by. */
    String name();

    /** The condition in JPQL, as {@link FilterSetup#where} takes it. */
    String where() default "";

    /** The condition in SQL, as {@link FilterSetup#whereSql} takes it. */
    String whereSql() default "";

    /** On a collection, a condition in SQL on the rows of its join table. */
    String joinTableWhereSql() default "";

    /** Whether the filter, with all its conditions, is on in a new EntityManager. */
    boolean enabledByDefault() default false;

    /** Several filters in one place. */
    @Documented
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
    @interface List {
        /** The filters. */
        Filter[] value();
    }
}
