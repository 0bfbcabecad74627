package dev.precept.mapping;

import dev.precept.dbal.schema.Name;

/**
 * Turns a name of the mapping, stated or default, into the name in the database. The mapping goes on using its own
 * names where it refers to a table or a column, and default names are made from those.
 */
@FunctionalInterface
public interface NamingRule {
    /**
     * Gives the name in the database, without quotes. A delimited name stays delimited.
     *
     * @param entity the entity whose mapping calls for the object; for a column, the one that calls for its table
     */
    String rename(Kind kind, Name name, Class<?> entity);

    /** What is named. */
    enum Kind {
        /** A catalog or a schema. */
        SCHEMA,
        /** A table of any kind: join, collection, secondary and generator tables too. */
        TABLE,
        /** A column. */
        COLUMN,
        /** A sequence. */
        SEQUENCE,
        /** An index, or a unique, foreign key or check constraint, that the mapping gives a name. */
        CONSTRAINT
    }
}
