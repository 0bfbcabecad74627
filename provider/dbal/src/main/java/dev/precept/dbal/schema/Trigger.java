package dev.precept.dbal.schema;

/**
 * A trigger that was read from a database. Triggers are neither compared nor created.
 *
 * @param definition its SQL: the whole statement on PostgreSQL and SQLite, and elsewhere what it runs
 */
public record Trigger(Name name, QualifiedName table, String definition) {}
