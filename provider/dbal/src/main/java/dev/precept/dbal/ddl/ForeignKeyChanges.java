package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.spi.Definitions.Trait;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Declares a plan's foreign keys at its end, when all that they need is there. A key that is in the way of another change
 * is lifted: dropped at once, and declared again with the new ones.
 */
final class ForeignKeyChanges {
    private final PlanDraft draft;
    private final Snapshot schema;
    private final boolean implicitIndexes;

    /** The keys that the schema has and the database has not, by table and name, and whether each is a new one. */
    private final Map<String, Map<String, Boolean>> pending = new LinkedHashMap<>();

    ForeignKeyChanges(PlanDraft draft, boolean implicitIndexes) {
        this.draft = draft;
        this.schema = draft.schema;
        this.implicitIndexes = implicitIndexes;
    }

    /** Takes note of a key that the table has been given. */
    void added(Table table, ForeignKey key) {
        key.columns().forEach(column -> draft.column(table, column));
        pendingOf(table).put(nameOf(key), true);
        draft.rebuilds.noteReferences(table);
    }

    void drop(Table table, ForeignKey key) {
        if (pendingOf(table).remove(nameOf(key)) == null || draft.has(Trait.INLINE_FOREIGN_KEYS)) {
            draft.alter(table, draft.definitions.dropForeignKey(draft.write(key.name())));
        }
        draft.names.release(key.name());
        draft.put(table.toBuilder().foreignKeys(PlanDraft.without(table.foreignKeys(), key)));
    }

    /** Lifts those of a table's own keys whose columns pass a test. */
    void liftFrom(Table table, Predicate<List<Name>> affected) {
        table.foreignKeys().stream().filter(key -> affected.test(key.columns())).forEach(key -> lift(table, key));
    }

    /** Lifts the keys that refer to columns of a table which pass a test. */
    void liftTo(Table target, Predicate<List<Name>> affected) {
        String targetKey = schema.key(target.name());
        for (Table table : schema.tables.values()) {
            for (ForeignKey key : table.foreignKeys()) {
                if (schema.key(key.target()).equals(targetKey) && affected.test(key.targetColumns())) {
                    lift(table, key);
                }
            }
        }
    }

    /** Follows a table to its new name, or forgets it. */
    void moved(Table table, @Nullable QualifiedName to) {
        Map<String, Boolean> keys = pending.remove(schema.key(table.name()));
        if (keys != null && to != null) {
            pending.put(schema.key(to), keys);
        }
    }

    void finish(KeyChanges keys) {
        pending.forEach((tableKey, names) -> {
            for (ForeignKey key :
                    Objects.requireNonNull(schema.tables.get(tableKey)).foreignKeys()) {
                Boolean added = names.get(nameOf(key));
                if (added != null) {
                    declare(Objects.requireNonNull(schema.tables.get(tableKey)), key, added, keys);
                }
            }
        });
    }

    private void declare(Table table, ForeignKey key, boolean added, KeyChanges keys) {
        // An index of the database's own making would have a name that later changes could not know.
        boolean indexed = (key.exported() && draft.has(Trait.INDEXED_FOREIGN_KEYS))
                ? draft.has(Trait.LASTING_KEY_INDEXES)
                : (added && implicitIndexes);
        if (indexed && !schema.isIndexed(table, key.columns())) {
            keys.add(Table.builder(table.name()).index(Index.of(key.columns())).build());
        }
        if (!key.exported()) {
            draft.put(draft.table(table.name()).toBuilder().foreignKeys(PlanDraft.without(table.foreignKeys(), key)));
            return;
        }
        String problem = schema.covers(key.target()) ? problemOf(table, key) : null;
        if (problem != null) {
            throw new IllegalArgumentException(
                    "The foreign key " + key.name() + " of " + table.name() + " refers to " + key.target() + ", "
                            + problem + (added ? "." : " after these changes. Drop or change the foreign key too."));
        } else if (!draft.has(Trait.INLINE_FOREIGN_KEYS)) {
            draft.alter(table, " add " + draft.ddl(table).foreignKey(key));
        }
    }

    /** Finds out beforehand what would leave a lifted key dropped for good, where DDL cannot be rolled back. */
    private @Nullable String problemOf(Table table, ForeignKey key) {
        Table target = schema.tables.get(schema.key(key.target()));
        if (target == null) {
            return "which does not exist";
        }
        List<Name> columns = key.targetColumns().isEmpty() ? target.primaryKey() : key.targetColumns();
        if (columns.size() != key.columns().size()) {
            return "whose key has another number of columns";
        }
        boolean keyed = Stream.concat(
                        Stream.of(target.primaryKey()),
                        KeyChanges.indexesOf(target).stream()
                                .filter(Index::unique)
                                .map(Index::columns))
                .anyMatch(other -> schema.isSame(other, columns));
        if (!keyed && !(draft.has(Trait.LASTING_KEY_INDEXES) && schema.isIndexed(target, columns))) {
            return "which has no key on " + columns;
        }
        for (int i = 0; i < columns.size() && draft.has(Trait.RESTATED_COLUMNS); i++) {
            SpelledType own =
                    draft.forms.typeOf(draft.column(table, key.columns().get(i)));
            SpelledType other = draft.forms.typeOf(draft.column(target, columns.get(i)));
            if (own.portable().sqlType().isIntegral() && !own.name().equals(other.name())) {
                return "whose column " + columns.get(i) + " is " + other.name() + " and not " + own.name();
            }
        }
        return null;
    }

    private void lift(Table table, ForeignKey key) {
        if (pendingOf(table).putIfAbsent(nameOf(key), false) == null && !draft.has(Trait.INLINE_FOREIGN_KEYS)) {
            draft.alter(table, draft.definitions.dropForeignKey(draft.write(key.name())));
        }
    }

    private Map<String, Boolean> pendingOf(Table table) {
        return pending.computeIfAbsent(schema.key(table.name()), key -> new HashMap<>());
    }

    private String nameOf(ForeignKey key) {
        return schema.key(Objects.requireNonNull(key.name()));
    }
}
