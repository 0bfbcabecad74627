package dev.precept.dbal.spi;

import dev.precept.dbal.type.TypeSystem;

/**
 * Everything that decides how one database's statements are written.
 *
 * @param names how names are quoted and folded
 * @param types how values are bound, read and written
 * @param functions how functions and operators are spelled
 * @param clauses how clauses are spelled, and what the database lacks
 */
public record Grammar(Identifiers names, TypeSystem types, Functions functions, Clauses clauses) {}
