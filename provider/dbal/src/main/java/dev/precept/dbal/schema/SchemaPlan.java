package dev.precept.dbal.schema;

import java.util.List;

/**
 * Changes with their SQL for one database, not yet run.
 *
 * @param sql statements without a closing semicolon, to run in order on one connection
 * @param losses a sentence for each step that can lose data: a drop, a narrowing or an apparent rename
 */
public record SchemaPlan(List<SchemaChange> changes, List<String> sql, List<String> losses) {

    /** Copies the lists. */
    public SchemaPlan {
        changes = List.copyOf(changes);
        sql = List.copyOf(sql);
        losses = List.copyOf(losses);
    }

    /** Tells whether there is nothing to do. SQLite has no SQL that drops a database, so that is a plan without any. */
    public boolean isEmpty() {
        return sql.isEmpty()
                && changes.stream()
                        .noneMatch(change -> change instanceof SchemaChange.CreateDatabase
                                || change instanceof SchemaChange.DropDatabase);
    }
}
