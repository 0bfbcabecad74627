package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.Trigger;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.spi.Definitions.Trait;
import java.util.List;
import java.util.function.UnaryOperator;

/** Renames tables and columns, and follows the new names into all that uses them, as the database will. */
final class Renames {
    private final PlanDraft draft;
    private final Snapshot schema;

    Renames(PlanDraft draft) {
        this.draft = draft;
        this.schema = draft.schema;
    }

    void table(Table table, Name to, ForeignKeyChanges foreignKeys) {
        QualifiedName name = table.name().withName(to);
        String old = schema.key(table.name());
        if (schema.has(name) && !schema.key(name).equals(old)) {
            throw new IllegalArgumentException("That name is taken.");
        }
        draft.rebuilds.beforeRename(table.name().name());
        if (!draft.has(Trait.COPIED_TABLES)) {
            draft.sql.add(draft.definitions.renameTable(draft.write(table.name()), draft.write(to), draft.write(name)));
        } else if (!schema.key(name).equals(old)) {
            new Copies(draft, foreignKeys).rename(table, name);
        }
        schema.tables.remove(old);
        draft.put(table.toBuilder()
                .name(name)
                .indexes(PlanDraft.each(
                        table.indexes(),
                        index -> reworded(index, index.parts(), table.name().name(), to, true))));
        retarget(old, key -> key.withTarget(name, key.targetColumns()));
        schema.triggers.replaceAll(trigger -> schema.key(trigger.table()).equals(old)
                ? new Trigger(trigger.name(), name, trigger.definition())
                : trigger);
        if (schema.undescribed.remove(old)) {
            schema.undescribed.add(schema.key(name));
        }
    }

    void column(Table before, Name name, Name to, KeyChanges keys) {
        Name old = draft.column(before, name).name();
        if (schema.column(before, to) != null && !schema.isSame(old, to)) {
            throw new IllegalArgumentException("That name is taken.");
        }
        draft.rebuilds.beforeRename(old);
        // MySQL does not rename a column that a check uses either.
        Table lifted = draft.has(Trait.PINNED_COLUMNS) || draft.has(Trait.RESTATED_COLUMNS)
                ? keys.liftUsersOf(before, old)
                : Table.builder(before.name()).build();
        Table table = draft.table(before.name());
        draft.alterInPlace(table, draft.definitions.renameColumn(draft.write(old), draft.write(to)));
        UnaryOperator<Name> one = column -> schema.isSame(column, old) ? to : column;
        draft.put(renamed(table, one, old, to));
        retarget(
                schema.key(table.name()),
                key -> key.withTarget(key.target(), PlanDraft.each(key.targetColumns(), one)));
        keys.restore(renamed(lifted, one, old, to).build());
    }

    private Table.Builder renamed(Table table, UnaryOperator<Name> one, Name old, Name to) {
        UnaryOperator<Check> check = each -> new Check(each.name(), reword(each.condition(), old, to), each.options());
        return table.toBuilder()
                .columns(PlanDraft.each(
                        table.columns(), column -> reworded(column.withName(one.apply(column.name())), old, to)))
                .primaryKey(PlanDraft.each(table.primaryKey(), one))
                .uniqueKeys(PlanDraft.each(
                        table.uniqueKeys(),
                        key -> new UniqueKey(key.name(), PlanDraft.each(key.columns(), one), key.options())))
                .foreignKeys(
                        PlanDraft.each(table.foreignKeys(), key -> key.withColumns(PlanDraft.each(key.columns(), one))))
                .indexes(PlanDraft.each(
                        table.indexes(),
                        index -> reworded(
                                index,
                                PlanDraft.each(
                                        index.parts(),
                                        part -> new Index.Part(one.apply(part.column()), part.descending())),
                                old,
                                to,
                                false)))
                .checks(PlanDraft.each(table.checks(), check));
    }

    private void retarget(String target, UnaryOperator<ForeignKey> change) {
        schema.tables.replaceAll((name, table) -> table.toBuilder()
                .foreignKeys(PlanDraft.each(
                        table.foreignKeys(), key -> schema.key(key.target()).equals(target) ? change.apply(key) : key))
                .build());
        schema.tables.values().forEach(draft.rebuilds::noteReferences);
    }

    private Column reworded(Column column, Name old, Name to) {
        String formula = StoredForms.formulaOf(column);
        String definition = column.definition();
        return formula == null || definition == null
                ? column
                : column.withDefinition(definition.replace(formula, reword(formula, old, to)));
    }

    /** In the statement of an index, the table's name comes before the first parenthesis and the columns after it. */
    private Index reworded(Index index, List<Index.Part> parts, Name old, Name to, boolean table) {
        String sql = index.definition();
        if (sql != null) {
            int split = Math.max(0, sql.indexOf('('));
            sql = table
                    ? reword(sql.substring(0, split), old, to) + sql.substring(split)
                    : sql.substring(0, split) + reword(sql.substring(split), old, to);
        }
        return new Index(index.name(), parts, index.unique(), index.options(), sql);
    }

    private String reword(String sql, Name old, Name to) {
        return SqlTerms.rename(sql, draft.dialect.syntax(), old, draft.write(to));
    }
}
