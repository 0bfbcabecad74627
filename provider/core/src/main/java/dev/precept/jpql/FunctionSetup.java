package dev.precept.jpql;

import java.util.function.Function;

/**
 * Says what a function of your own stands for. In its text, <code>{0}</code>, <code>{1}</code> and so on are the
 * arguments, in any order and as often as needed. In SQL an entity is its key, which is a row in parentheses if it has
 * several columns. Only Precept implements this, and it may gain methods.
 */
public interface FunctionSetup {

    /**
     * Gives an SQL expression for some databases or, if none is named, for all others.
     *
     * @param products in any letter case, such as {@code H2}, {@code SQLite}, {@code PostgreSQL}, {@code MariaDB} and {@code MySQL}
     */
    FunctionSetup sql(String expression, String... products);

    /** Gives a JPQL expression for the databases that have no SQL of their own. */
    FunctionSetup jpql(String expression);

    /** As {@link #sql} for all other databases, with text that is made anew each time that a query runs. */
    FunctionSetup expandToSql(Function<FunctionCall, String> expander);

    /** As {@link #jpql}, with text that is made anew each time that a query runs. */
    FunctionSetup expandToJpql(Function<FunctionCall, String> expander);

    /** Says that its SQL makes one value of a group of rows, as {@code sum} does. */
    FunctionSetup aggregate();
}
