package dev.precept.dbal.dialect;

/**
 * The definitions of a database that looks for a foreign key's unqualified target in the schema of the key's own table,
 * and not in the connection's.
 */
public interface RelativeReferences {}
