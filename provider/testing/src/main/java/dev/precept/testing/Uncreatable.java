package dev.precept.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that a mapping of this test or class cannot be created on some databases. {@link EveryMapping} still tries, and
 * takes the diff of each that it could create.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
public @interface Uncreatable {

    /** The databases that may refuse it, which are all unless some are named. */
    TestDatabase[] on() default {
        TestDatabase.H2,
        TestDatabase.SQLITE,
        TestDatabase.POSTGRESQL,
        TestDatabase.MARIADB,
        TestDatabase.MYSQL,
        TestDatabase.FIREBIRD
    };

    /** Whether the database that the test runs on must create it all the same, because it was made for that one. */
    boolean butOnItsOwn() default false;

    /** What in the mapping they refuse. */
    String because();
}
