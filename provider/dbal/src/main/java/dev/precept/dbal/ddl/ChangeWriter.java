package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.SequenceTable;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaChange.AddCheck;
import dev.precept.dbal.schema.SchemaChange.AddColumn;
import dev.precept.dbal.schema.SchemaChange.AddForeignKey;
import dev.precept.dbal.schema.SchemaChange.AddIndex;
import dev.precept.dbal.schema.SchemaChange.AddPrimaryKey;
import dev.precept.dbal.schema.SchemaChange.AddUniqueKey;
import dev.precept.dbal.schema.SchemaChange.ChangeColumn;
import dev.precept.dbal.schema.SchemaChange.ChangeSequence;
import dev.precept.dbal.schema.SchemaChange.ChangeTable;
import dev.precept.dbal.schema.SchemaChange.ChangeView;
import dev.precept.dbal.schema.SchemaChange.CreateDatabase;
import dev.precept.dbal.schema.SchemaChange.CreateSchema;
import dev.precept.dbal.schema.SchemaChange.CreateSequence;
import dev.precept.dbal.schema.SchemaChange.CreateTable;
import dev.precept.dbal.schema.SchemaChange.CreateView;
import dev.precept.dbal.schema.SchemaChange.DropColumn;
import dev.precept.dbal.schema.SchemaChange.DropConstraint;
import dev.precept.dbal.schema.SchemaChange.DropDatabase;
import dev.precept.dbal.schema.SchemaChange.DropIndex;
import dev.precept.dbal.schema.SchemaChange.DropPrimaryKey;
import dev.precept.dbal.schema.SchemaChange.DropSchema;
import dev.precept.dbal.schema.SchemaChange.DropSequence;
import dev.precept.dbal.schema.SchemaChange.DropTable;
import dev.precept.dbal.schema.SchemaChange.DropView;
import dev.precept.dbal.schema.SchemaChange.OfTable;
import dev.precept.dbal.schema.SchemaChange.RenameColumn;
import dev.precept.dbal.schema.SchemaChange.RenameTable;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.spi.Identifiers;
import java.util.List;
import java.util.Objects;

/** Writes the SQL of changes, one after the other, and keeps a snapshot in step with them. It serves one plan. */
final class ChangeWriter {
    private final PlanDraft draft;
    private final Snapshot schema;
    private final ForeignKeyChanges foreignKeys;
    private final KeyChanges keys;
    private final ColumnChanges columns;

    ChangeWriter(Dialect dialect, Snapshot schema, boolean implicitIndexes) {
        this.draft = new PlanDraft(dialect, schema);
        this.schema = schema;
        this.foreignKeys = new ForeignKeyChanges(draft, implicitIndexes);
        this.keys = new KeyChanges(draft, foreignKeys);
        this.columns = new ColumnChanges(draft, keys, foreignKeys);
    }

    SchemaPlan plan(List<? extends SchemaChange> changes) {
        Losses losses = new Losses(schema, draft.forms, changes);
        for (SchemaChange change : changes) {
            try {
                losses.note(change);
                if (change instanceof OfTable inner) {
                    write(inner, draft.table(inner.table()));
                } else {
                    write(change);
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("Cannot " + change.describe() + ". " + e.getMessage(), e);
            }
        }
        columns.finish();
        foreignKeys.finish(keys);
        draft.rebuilds.finish();
        return new SchemaPlan(List.copyOf(changes), draft.sql, losses.sentences());
    }

    private void write(OfTable change, Table table) {
        Table.Builder parts = Table.builder(table.name());
        if (change instanceof AddColumn add) {
            columns.add(table, add.column());
        } else if (change instanceof DropColumn drop) {
            columns.drop(table, drop.column());
        } else if (change instanceof ChangeColumn redefine) {
            columns.change(table, redefine.column());
        } else if (change instanceof RenameColumn rename) {
            new Renames(draft).column(table, rename.column(), rename.to(), keys);
        } else if (change instanceof AddPrimaryKey add) {
            columns.addPrimaryKey(table, add.columns());
        } else if (change instanceof DropPrimaryKey) {
            columns.dropPrimaryKey(table);
        } else if (change instanceof DropConstraint drop) {
            keys.dropConstraint(table, drop.name());
        } else if (change instanceof DropIndex drop) {
            keys.dropIndex(table, drop.name());
        } else if (change instanceof AddUniqueKey add) {
            keys.add(parts.uniqueKey(add.key()).build());
        } else if (change instanceof AddCheck add) {
            keys.add(parts.check(add.check()).build());
        } else if (change instanceof AddIndex add) {
            keys.add(draft.forms.ofWish(parts.index(add.index()).build()));
        } else if (change instanceof AddForeignKey add) {
            keys.add(draft.forms.ofWish(parts.foreignKey(add.key()).build()));
        } else if (change instanceof ChangeTable options) {
            changeOptions(table, options);
        }
    }

    private void write(SchemaChange change) {
        if (change instanceof CreateTable create) {
            createTable(create.definition());
        } else if (change instanceof DropTable drop) {
            dropTable(draft.table(drop.table()));
        } else if (change instanceof RenameTable rename) {
            Table table = draft.table(rename.table());
            new Renames(draft).table(table, rename.to(), foreignKeys);
            columns.moved(table, table.name().withName(rename.to()));
            foreignKeys.moved(table, table.name().withName(rename.to()));
        } else if (change instanceof CreateSequence create) {
            requireFree(create.sequence().name());
            draft.sql.addAll(new Ddl(draft.dialect).create(new Schema(List.of(), List.of(create.sequence()))));
            schema.sequences.put(schema.key(create.sequence().name()), create.sequence());
        } else if (change instanceof ChangeSequence step) {
            changeSequence(sequence(step.name()), step.increment());
        } else if (change instanceof DropSequence drop) {
            draft.sql.add((draft.has(Trait.SEQUENCES) ? "drop sequence " : "drop table ")
                    + draft.write(sequence(drop.name()).name()));
            schema.sequences.remove(schema.key(drop.name()));
        } else if (change instanceof CreateView create) {
            requireFree(create.view().name());
            createView("create view ", create.view());
        } else if (change instanceof ChangeView replace) {
            changeView(replace.view());
        } else if (change instanceof DropView drop) {
            dropView(drop.name());
        } else if (change instanceof CreateSchema || change instanceof DropSchema || !schema.hasFileDatabases()) {
            draft.sql.add(ofServer(change));
        }
    }

    private String ofServer(SchemaChange change) {
        boolean namespace = change instanceof CreateSchema || change instanceof DropSchema;
        if (namespace
                ? draft.dialect.grammar().names().qualifiers() == Identifiers.Qualifiers.NONE
                : !draft.has(Trait.DATABASES)) {
            throw new IllegalArgumentException(draft.dialect.name()
                    + (namespace
                            ? " has no schemas."
                            : " has no statement for that: each of its databases is a file, which a URL names. "
                                    + (change instanceof CreateDatabase
                                            ? "To create one, connect to a new file's URL, or use the database's own tools."
                                            : "To drop one, close its connections and delete its file.")));
        } else if (change instanceof CreateSchema create) {
            return "create schema if not exists " + draft.write(create.name());
        } else if (change instanceof DropSchema drop) {
            return "drop schema " + draft.write(drop.name());
        } else if (change instanceof CreateDatabase create) {
            return "create database " + draft.write(create.name())
                    + draft.definitions.databaseOptions(draft.dialect.grammar(), create.charset(), create.collation());
        }
        return "drop database " + draft.write(((DropDatabase) change).name());
    }

    private void createTable(Table wish) {
        requireFree(wish.name());
        Table stored = draft.forms.ofWish(wish);
        // Some databases merge a unique key into a primary key on the same columns.
        List<UniqueKey> unique = stored.uniqueKeys().stream()
                .filter(key -> !schema.isSame(key.columns(), stored.primaryKey()))
                .toList();
        Table table = keys.withKeyName(
                draft.forms.named(stored.toBuilder().uniqueKeys(unique).build(), draft.names));
        table.primaryKey().forEach(column -> draft.column(table, column));
        KeyChanges.indexesOf(table).forEach(index -> index.columns().forEach(column -> draft.column(table, column)));
        draft.sql.addAll(draft.ddl(table).create(table.indexes()));
        draft.put(table.toBuilder());
        table.foreignKeys().forEach(key -> foreignKeys.added(table, key));
    }

    private void dropTable(Table table) {
        String key = schema.key(table.name());
        schema.tables.remove(key);
        schema.undescribed.remove(key);
        schema.triggers.removeIf(trigger -> schema.key(trigger.table()).equals(key));
        foreignKeys.moved(table, null);
        foreignKeys.liftTo(table, any -> true);
        draft.rebuilds.beforeDrop(table);
        draft.sql.add("drop table " + draft.write(table.name()));
    }

    private void changeOptions(Table table, ChangeTable options) {
        Table.Builder changed = table.toBuilder();
        String comment = options.comment();
        if (comment != null) {
            draft.comment("table " + draft.write(table.name()), comment);
            if (draft.has(Trait.INLINE_COMMENTS)) {
                draft.alter(table, " comment " + draft.dialect.types().quote(comment));
            } else if (draft.has(Trait.REBUILT_TABLES) && !comment.equals(Objects.toString(table.comment(), ""))) {
                draft.rebuilds.schedule(table);
            }
            changed.comment(comment.isEmpty() ? null : comment);
        }
        String storage = draft.has(Trait.STORAGE_OPTIONS)
                ? draft.ddl(table).storage(options.charset(), options.collation(), options.engine())
                : "";
        if (!storage.isEmpty()) {
            draft.alter(table, storage);
            changed.engine(options.engine() == null ? table.engine() : options.engine());
            if (options.charset() != null || options.collation() != null) {
                // Only the default changes. The columns keep what they had from it.
                changed.charset(options.charset())
                        .collation(options.collation())
                        .columns(PlanDraft.each(table.columns(), column -> draft.forms.withCollationOf(table, column)));
            }
        }
        draft.put(changed);
    }

    /** A database may have fixed its next value by the old step. That one is used up, so that blocks cannot overlap. */
    private void changeSequence(Sequence sequence, int increment) {
        String name = draft.write(sequence.name());
        if (draft.has(Trait.SEQUENCES)) {
            draft.sql.add("alter sequence " + name + " increment by " + increment);
            draft.sql.add(draft.dialect.keys().nextValues(sequence.name(), 1));
        } else {
            String next = draft.write(SequenceTable.NEXT_VALUE);
            draft.sql.add("update " + name + " set " + next + " = " + next + " + " + increment);
        }
        schema.sequences.put(
                schema.key(sequence.name()),
                new Sequence(sequence.name(), sequence.start(), increment, sequence.options()));
    }

    /** Replacing a view cannot take a column from it everywhere, but where DDL is transactional a drop is as safe. */
    private void changeView(View view) {
        if (draft.dialect.connections().hasTransactionalDdl()) {
            dropView(view.name());
            createView("create view ", view);
        } else {
            draft.find("view", schema.views, view.name(), View::name);
            createView(draft.definitions.replaceView(), view);
        }
    }

    private void createView(String verb, View view) {
        draft.sql.add(verb + draft.write(view.name()) + " as " + Ddl.oneLine(view.query(), draft.dialect.syntax()));
        schema.views.put(schema.key(view.name()), view);
    }

    private void dropView(QualifiedName name) {
        draft.sql.add("drop view "
                + draft.write(draft.find("view", schema.views, name, View::name).name()));
        schema.views.remove(schema.key(name));
    }

    private Sequence sequence(QualifiedName name) {
        return draft.find("sequence", schema.sequences, name, Sequence::name);
    }

    private void requireFree(QualifiedName name) {
        if (schema.has(name)) {
            throw new IllegalArgumentException("That name is taken.");
        }
    }
}
