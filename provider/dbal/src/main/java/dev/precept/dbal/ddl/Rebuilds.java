package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.Trigger;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.spi.Identifiers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Changes SQLite's tables by making each anew, once for all its changes. Rows, indexes, triggers and the counter of an
 * identity column are carried over.
 */
final class Rebuilds {
    /** What must follow a plan that failed, as it would otherwise last as long as the connection. */
    static final String STRICT_RENAMES = "pragma legacy_alter_table = off";

    /** Inside a transaction SQLite ignores the pragma, and a drop would then delete the rows that refer to the table. */
    private static final String GUARD =
            "select json_extract('{}', iif(foreign_keys, 'Foreign keys are still on. Switch them off before the transaction begins, as SchemaEditor.runInTransaction does.', '$')) from pragma_foreign_keys";

    private final Dialect dialect;
    private final Identifiers identifiers;
    private final Snapshot schema;
    private final ConstraintNames names;
    private final List<String> sql;
    private final Map<String, Stored> scheduled = new LinkedHashMap<>();
    private final Set<String> referenced = new HashSet<>();
    private final Set<Name> reworded = new HashSet<>();
    private final List<String> closing = new ArrayList<>();
    private boolean suspends;
    private boolean guarded;

    Rebuilds(Dialect dialect, Snapshot schema, ConstraintNames names, List<String> sql) {
        this.dialect = dialect;
        this.identifiers = dialect.grammar().names();
        this.schema = schema;
        this.names = names;
        this.sql = sql;
        schema.tables.values().forEach(this::noteReferences);
    }

    void noteReferences(Table table) {
        table.foreignKeys().forEach(key -> referenced.add(schema.key(key.target())));
    }

    boolean isScheduled(Table table) {
        return scheduled.containsKey(schema.key(table.name()));
    }

    void schedule(Table table) {
        scheduled.computeIfAbsent(schema.key(table.name()), key -> new Stored(table, new HashSet<>()));
    }

    /** Keeps a dropped column's values out of a new column of the same name. */
    void forget(Table table, Name column) {
        Stored stored = scheduled.get(schema.key(table.name()));
        if (stored != null) {
            stored.dropped().add(schema.key(column));
        }
    }

    /** Prepares the drop of a table. */
    void beforeDrop(Table table) {
        String key = schema.key(table.name());
        scheduled.remove(key);
        if (referenced.contains(key) && dialect.definitions().has(Trait.REBUILT_TABLES)) {
            suspends = true;
            if (!guarded) {
                sql.add(GUARD);
                guarded = true;
            }
        }
    }

    /** Prepares a rename, which SQLite carries into the texts of triggers. Those that were read are then out of date. */
    void beforeRename(Name old) {
        run();
        schema.triggers.stream()
                .filter(trigger ->
                        SqlTerms.of(trigger.definition(), dialect.syntax()).mentions(old))
                .forEach(trigger -> reworded.add(trigger.name()));
    }

    /** Rebuilds what is due, and has foreign keys suspended around the whole plan if it needs that. */
    void finish() {
        run();
        if (suspends) {
            sql.addAll(0, dialect.definitions().suspendForeignKeys(List.of()));
            sql.addAll(dialect.definitions().resumeForeignKeys(List.of()));
        }
    }

    private void run() {
        for (var entry : List.copyOf(scheduled.entrySet())) {
            rebuild(entry.getValue(), Objects.requireNonNull(schema.tables.get(entry.getKey())));
        }
        sql.addAll(closing);
        closing.clear();
    }

    private void rebuild(Stored stored, Table table) {
        if (schema.undescribed.contains(schema.key(table.name()))) {
            throw new IllegalArgumentException(
                    "The table " + table.name()
                            + " has a key with a collation, an order or a conflict clause, which a rebuild would lose. Change it in SQL of your own.");
        }
        TableDdl ddl = new TableDdl(table, dialect, names, "");
        String name = identifiers.write(table.name());
        Name copy = table.name().name().withSuffix("__rebuilt");
        String columns = String.join(", ", copiedColumns(stored, table));
        suspends = true;
        noteReferences(table);
        beforeDrop(table);
        sql.add(ddl.definition(identifiers.write(copy)));
        if (hasIdentity(stored.table()) && hasIdentity(table)) {
            sql.add("insert into sqlite_sequence select " + dialect.types().literal(copy.text())
                    + ", seq from sqlite_sequence where name = "
                    + dialect.types().literal(table.name().name().text()));
        }
        // A constraint's own conflict clause could skip or replace rows.
        sql.add("insert or abort into " + identifiers.write(copy) + " (" + columns + ") select " + columns + " from "
                + name);
        sql.add("drop table " + name);
        // Otherwise the views of the table would be checked while it is missing.
        sql.add("pragma legacy_alter_table = on");
        sql.add("alter table " + identifiers.write(copy) + " rename to " + name);
        sql.add(STRICT_RENAMES);
        table.indexes().forEach(index -> sql.add(ddl.createIndex(index)));
        for (Trigger trigger : schema.triggers) {
            if (schema.key(trigger.table()).equals(schema.key(table.name()))) {
                if (reworded.contains(trigger.name())) {
                    throw new IllegalArgumentException(
                            "A rename changes the trigger " + trigger.name() + ", so the table " + table.name()
                                    + " cannot be rebuilt after it in one plan. Apply the rename first, or put it last.");
                }
                sql.add(trigger.definition());
            }
        }
        if (!stored.dropped().isEmpty() && !(schema.views.isEmpty() && schema.triggers.isEmpty())) {
            // A rename that changes nothing still fails if a view or a trigger uses a column that has gone.
            String column = identifiers.write(table.columns().get(0).name());
            closing.add("alter table " + name + " rename column " + column + " to " + column);
        }
    }

    /** Rows keep their row ids, by which a full-text index refers to them. */
    private List<String> copiedColumns(Stored stored, Table table) {
        List<String> copied = new ArrayList<>();
        for (Column column : table.columns()) {
            if (StoredForms.formulaOf(column) == null
                    && schema.column(stored.table(), column.name()) != null
                    && !stored.dropped().contains(schema.key(column.name()))) {
                copied.add(identifiers.write(column.name()));
            }
        }
        if (copied.isEmpty() || (hasRowIds(stored.table()) && hasRowIds(table) && !isKeyedByRowId(table))) {
            copied.add("rowid");
        }
        return copied;
    }

    private boolean hasRowIds(Table table) {
        return !table.options().toLowerCase(Locale.ROOT).contains("rowid")
                && schema.column(table, Name.of("rowid")) == null;
    }

    private boolean isKeyedByRowId(Table table) {
        Column key = table.primaryKey().size() == 1
                ? schema.column(table, table.primaryKey().get(0))
                : null;
        return key != null && new ColumnDdl(dialect).type(key).strip().equalsIgnoreCase("integer");
    }

    private static boolean hasIdentity(Table table) {
        return table.columns().stream().anyMatch(Column::identity);
    }

    /** A table as the database still has it, and the keys of those of its columns that were dropped since. */
    private record Stored(Table table, Set<String> dropped) {}
}
