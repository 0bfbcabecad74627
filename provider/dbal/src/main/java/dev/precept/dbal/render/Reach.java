package dev.precept.dbal.render;

import dev.precept.dbal.schema.QualifiedName;
import java.util.List;

/**
 * What the outcome of a statement depends on, beside its arguments.
 *
 * @param tables those that it names
 * @param beyondTables whether it has a user's SQL or a database's own function, which may read further tables
 * @param varies whether it reads the clock or a sequence
 */
public record Reach(List<QualifiedName> tables, boolean beyondTables, boolean varies) {
    static final Reach UNKNOWN = new Reach(List.of(), true, false);
}
