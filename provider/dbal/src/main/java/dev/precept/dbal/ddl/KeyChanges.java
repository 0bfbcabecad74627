package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.spi.Definitions.Trait;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Adds and drops the constraints and indexes of tables that exist. */
final class KeyChanges {
    private final PlanDraft draft;
    private final Snapshot schema;
    private final ForeignKeyChanges foreignKeys;

    KeyChanges(PlanDraft draft, ForeignKeyChanges foreignKeys) {
        this.draft = draft;
        this.schema = draft.schema;
        this.foreignKeys = foreignKeys;
    }

    /** Returns a table's indexes, with a unique one in place of each unique key. */
    static List<Index> indexesOf(Table table) {
        return Stream.concat(table.uniqueKeys().stream().map(KeyChanges::asIndex), table.indexes().stream())
                .toList();
    }

    static Index asIndex(UniqueKey key) {
        return Index.of(key.columns()).asUnique().withName(key.name());
    }

    /** Gives a table the unique keys, indexes, checks and foreign keys of another that has its name. */
    void add(Table parts) {
        Table table = draft.table(parts.name());
        Table named =
                draft.forms.named(parts.toBuilder().columns(table.columns()).build(), draft.names);
        for (Index index : indexesOf(named)) {
            index.columns().forEach(column -> draft.column(table, column));
        }
        TableDdl ddl = draft.ddl(table);
        Table.Builder changed = table.toBuilder();
        for (UniqueKey key : named.uniqueKeys()) {
            draft.alter(table, " add " + ddl.uniqueKey(key));
            changed.uniqueKey(key);
        }
        for (Index index : named.indexes()) {
            draft.run(table, ddl.createIndex(index));
            changed.index(index);
        }
        for (Check check : named.checks()) {
            draft.alter(table, " add " + ddl.check(check));
            changed.check(check);
        }
        if (draft.has(Trait.INLINE_FOREIGN_KEYS) && named.foreignKeys().stream().anyMatch(ForeignKey::exported)) {
            draft.rebuilds.schedule(table);
        }
        named.foreignKeys().forEach(changed::foreignKey);
        Table result = draft.put(changed);
        named.foreignKeys().forEach(key -> foreignKeys.added(result, key));
    }

    void addPrimaryKey(Table table, List<Name> columns) {
        if (table.primaryKey().isEmpty()) {
            Table keyed = withKeyName(table.toBuilder().primaryKey(columns).build());
            draft.alter(table, " add " + draft.ddl(keyed).primaryKey());
            draft.put(keyed.toBuilder());
        } else if (!schema.isSame(table.primaryKey(), columns)) {
            throw new IllegalArgumentException("It has one already. Drop that first.");
        }
    }

    /** Names the primary key where dropping it may take its name. */
    Table withKeyName(Table table) {
        boolean unnamed =
                table.primaryKey().isEmpty() || draft.has(Trait.RESTATED_COLUMNS) || draft.has(Trait.REBUILT_TABLES);
        return unnamed
                ? table
                : table.toBuilder()
                        .primaryKeyName(draft.names.of(table.primaryKeyName(), "pk", table, List.of()))
                        .build();
    }

    void dropPrimaryKey(Table table) {
        if (table.primaryKey().isEmpty()) {
            throw new IllegalArgumentException("It has none.");
        }
        liftUsers(table, table.primaryKey(), true);
        draft.alter(
                table,
                draft.definitions.dropPrimaryKey(
                        table.primaryKeyName() == null ? "" : draft.write(table.primaryKeyName())));
        draft.names.release(table.primaryKeyName());
        draft.put(table.toBuilder().primaryKey(List.of()).primaryKeyName(null));
    }

    void dropConstraint(Table table, Name name) {
        for (ForeignKey key : table.foreignKeys()) {
            if (schema.isSame(key.name(), name)) {
                foreignKeys.drop(table, key);
                return;
            }
        }
        for (Check check : table.checks()) {
            if (schema.isSame(check.name(), name)) {
                draft.alter(table, " drop constraint " + draft.write(check.name()));
                draft.names.release(name);
                draft.put(table.toBuilder().checks(PlanDraft.without(table.checks(), check)));
                return;
            }
        }
        if (indexesOf(table).stream().noneMatch(index -> index.unique() && schema.isSame(index.name(), name))) {
            throw PlanDraft.missing(
                    "The table " + table.name() + " has no constraint",
                    name,
                    Stream.of(
                                    table.foreignKeys().stream().map(ForeignKey::name),
                                    table.checks().stream().map(Check::name),
                                    table.uniqueKeys().stream().map(UniqueKey::name))
                            .flatMap(names -> names));
        }
        dropIndex(table, name);
    }

    /** Drops a unique key too, since some databases cannot tell that from a unique index. */
    void dropIndex(Table table, Name name) {
        Index index = indexesOf(table).stream()
                .filter(one -> schema.isSame(one.name(), name))
                .findFirst()
                .orElseThrow(() -> PlanDraft.missing(
                        "The table " + table.name() + " has no index",
                        name,
                        indexesOf(table).stream().map(Index::name)));
        Name stored = Objects.requireNonNull(index.name());
        liftUsers(table, index.columns(), index.unique());
        draft.names.release(stored);
        if (table.indexes().contains(index)) {
            draft.run(
                    table,
                    draft.definitions.dropIndex(
                            draft.write(table.name()),
                            draft.write(stored),
                            draft.write(table.name().withName(stored))));
            draft.put(table.toBuilder().indexes(PlanDraft.without(table.indexes(), index)));
        } else {
            draft.alter(table, draft.definitions.dropUniqueKey(draft.write(stored)));
            draft.put(table.toBuilder()
                    .uniqueKeys(table.uniqueKeys().stream()
                            .filter(key -> !stored.equals(key.name()))
                            .toList()));
        }
    }

    /** Drops the checks of a table that pass a test, and returns them. */
    List<Check> dropChecks(Table table, Predicate<SqlTerms> affected) {
        List<Check> checks = table.checks().stream()
                .filter(check -> affected.test(draft.forms.terms(check.condition())))
                .toList();
        checks.forEach(check -> dropConstraint(draft.table(table.name()), Objects.requireNonNull(check.name())));
        return checks;
    }

    /**
     * Drops what keeps a column from changing, and returns it for {@link #restore}: its checks, and its keys and
     * indexes if columns are pinned. Foreign keys come back at the end of the plan.
     */
    Table liftUsersOf(Table table, Name column) {
        Table.Builder lifted = Table.builder(table.name()).checks(dropChecks(table, terms -> terms.mentions(column)));
        if (draft.has(Trait.PINNED_COLUMNS)) {
            Predicate<List<Name>> uses = columns -> schema.keys(columns).contains(schema.key(column));
            foreignKeys.liftFrom(table, uses);
            lifted.uniqueKeys(table.uniqueKeys().stream()
                            .filter(key -> uses.test(key.columns()))
                            .toList())
                    .indexes(table.indexes().stream()
                            .filter(index -> uses.test(index.columns()))
                            .toList());
            for (Index index : indexesOf(lifted.build())) {
                dropIndex(draft.table(table.name()), Objects.requireNonNull(index.name()));
            }
            if (uses.test(table.primaryKey())) {
                dropPrimaryKey(draft.table(table.name()));
                lifted.primaryKey(table.primaryKey());
            }
        }
        return lifted.build();
    }

    void restore(Table lifted) {
        if (!lifted.primaryKey().isEmpty()) {
            addPrimaryKey(draft.table(lifted.name()), lifted.primaryKey());
        }
        add(lifted);
    }

    /** Drops all but the primary key that uses a column. */
    void dropUsersOf(Table table, Name column) {
        for (ForeignKey key : table.foreignKeys()) {
            if (schema.keys(key.columns()).contains(schema.key(column))) {
                foreignKeys.drop(draft.table(table.name()), key);
            }
        }
        for (Index index : indexesOf(table)) {
            if (schema.keys(index.columns()).contains(schema.key(column)) || isInExpression(index, column)) {
                dropIndex(draft.table(table.name()), Objects.requireNonNull(index.name()));
            }
        }
        dropChecks(table, terms -> terms.mentions(column));
    }

    private boolean isInExpression(Index index, Name column) {
        String definition = index.definition();
        return definition != null
                && draft.forms
                        .terms(definition.substring(Math.max(0, definition.indexOf('('))))
                        .mentions(column);
    }

    /** A database does not let go of an index that one of its foreign keys relies on. */
    private void liftUsers(Table table, List<Name> index, boolean unique) {
        if (draft.has(Trait.INDEXED_FOREIGN_KEYS)) {
            foreignKeys.liftFrom(table, columns -> schema.startsWith(index, columns));
        }
        foreignKeys.liftTo(
                table,
                columns -> draft.has(Trait.LASTING_KEY_INDEXES)
                        ? schema.startsWith(index, columns)
                        : unique && schema.isSame(index, columns));
    }
}
