package dev.precept.dbal.editor;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Transaction;
import dev.precept.dbal.ddl.SchemaPlanner;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.spi.CatalogRow;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.Definitions.Trait;
import java.util.List;
import java.util.stream.Collectors;

/** A transaction in which tables may be rebuilt. SQLite then has its foreign keys off, so they are checked at the end. */
record SchemaTransaction(Conversation conversation) {
    private static final String BROKEN_REFERENCES =
            "select \"table\" as name, parent, count(*) as n from pragma_foreign_key_check group by 1, 2";

    /** Returns the statements that suspend foreign keys, where rebuilding a table needs that. */
    List<String> suspension() {
        Definitions definitions = conversation.dialect().definitions();
        return definitions.has(Trait.REBUILT_TABLES) ? definitions.suspendForeignKeys(List.of()) : List.of();
    }

    void run(Runnable work, boolean suspends) {
        // Inside another transaction, foreign keys stay as that has them.
        boolean unchecked = suspends && !conversation.inTransaction();
        try {
            if (unchecked) {
                suspension().forEach(conversation::execute);
            }
            conversation.transaction().complete(Transaction.DEFAULT_ISOLATION, () -> {
                if (unchecked) {
                    checkingReferences(work);
                } else {
                    work.run();
                }
                return work;
            });
        } finally {
            if (suspends) {
                conversation.execute(SchemaPlanner.AFTER_FAILED_REBUILD);
                conversation
                        .dialect()
                        .definitions()
                        .resumeForeignKeys(List.of())
                        .forEach(conversation::execute);
            }
        }
    }

    /** Many of SQLite's databases hold broken references already. Those are not the work's fault. */
    private void checkingReferences(Runnable work) {
        long before;
        try {
            before = count(LiveEditor.rows(conversation, BROKEN_REFERENCES));
        } catch (DatabaseException e) {
            if (e.kind() != DatabaseException.Kind.OTHER) {
                throw e;
            }
            // Nothing can be checked while a foreign key refers to what is no key, and the work may be mending that.
            work.run();
            return;
        }
        work.run();
        List<CatalogRow> broken = LiveEditor.rows(conversation, BROKEN_REFERENCES);
        if (count(broken) > before) {
            String where = broken.stream()
                    .map(row -> row.text("n") + " of " + row.text("name") + " to " + row.text("parent"))
                    .collect(Collectors.joining(", "));
            throw new DatabaseException(
                    DatabaseException.Kind.FOREIGN_KEY,
                    "Rows would refer to rows that do not exist: " + where
                            + ". Nothing was changed. Mend or delete them first.",
                    null,
                    false,
                    null);
        }
    }

    private static long count(List<CatalogRow> rows) {
        return rows.stream().mapToLong(row -> Long.parseLong(row.text("n"))).sum();
    }
}
