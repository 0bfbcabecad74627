package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.spi.Definitions.Trait;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Changes a table by way of a new one, for {@link Trait#COPIED_TABLES}. A table is dropped only once its rows are in
 * the next, so they outlive a failure at any step. The snapshot is the caller's to change.
 */
record Copies(PlanDraft draft, ForeignKeyChanges foreignKeys) {

    /** Returns why a table cannot be copied without a loss, or null. */
    @Nullable
    String obstacle(Table table) {
        Snapshot schema = draft.schema;
        String key = schema.key(table.name());
        for (View view : schema.views.values()) {
            if (draft.forms.terms(view.query()).mentions(table.name().name())) {
                return "the view " + view.name() + " uses it. Drop the view first, and create it again afterwards.";
            }
        }
        if (schema.triggers.stream()
                .anyMatch(trigger -> schema.key(trigger.table()).equals(key))) {
            return "its triggers would be lost. Drop them first, and create them again afterwards.";
        }
        return schema.undescribed.contains(key)
                ? "a routine or another table uses it, or it has what a copy would lack, such as grants, domains or"
                        + " special indexes. Make the new table with SQL of your own."
                : null;
    }

    void rename(Table table, QualifiedName to) {
        refuseLoss(table);
        copy(table, to, table.columns());
        drop(table);
        constrain(table.toBuilder().name(to).build());
    }

    /** Gives a table other columns. Those whose names it has keep their values. */
    void reshape(Table table, List<Column> columns) {
        refuseLoss(table);
        QualifiedName spare = table.name().withName(table.name().name().withSuffix("__copy"));
        Table between = copy(table, spare, columns);
        drop(table);
        copy(between, table.name(), columns);
        draft.sql.add("drop table " + draft.write(spare));
        constrain(table.toBuilder().columns(columns).build());
    }

    private void refuseLoss(Table table) {
        String obstacle = obstacle(table);
        if (obstacle != null) {
            throw new IllegalArgumentException("For that, " + draft.dialect.name() + " must copy the rows of "
                    + table.name() + " to a new table, but " + obstacle);
        }
    }

    /** The foreign keys go only now, so that rows which do not fit the copy leave the table as it was. */
    private void drop(Table table) {
        foreignKeys.liftFrom(table, any -> true);
        foreignKeys.liftTo(table, any -> true);
        draft.sql.add("drop table " + draft.write(table.name()));
    }

    /** The new table has no constraints yet, as the old one still holds their names. */
    private Table copy(Table from, QualifiedName name, List<Column> columns) {
        Table to = Table.builder(name).columns(columns).comment(from.comment()).build();
        draft.sql.addAll(draft.ddl(to).create(List.of()));
        String copied = columns.stream()
                .filter(column ->
                        StoredForms.formulaOf(column) == null && draft.schema.column(from, column.name()) != null)
                .map(column -> draft.write(column.name()))
                .collect(Collectors.joining(", "));
        draft.sql.add("insert into " + draft.write(name) + " (" + copied + ") select " + copied + " from "
                + draft.write(from.name()));
        for (Column column : columns) {
            if (column.identity()) {
                draft.sql.addAll(
                        draft.definitions.continueIdentity(draft.dialect.grammar(), from.name(), name, column.name()));
            }
        }
        return to;
    }

    private void constrain(Table table) {
        TableDdl ddl = draft.ddl(table);
        if (!table.primaryKey().isEmpty()) {
            draft.alter(table, " add " + ddl.primaryKey());
        }
        table.uniqueKeys().forEach(key -> draft.alter(table, " add " + ddl.uniqueKey(key)));
        table.indexes().forEach(index -> draft.run(table, ddl.createIndex(index)));
        table.checks().forEach(check -> draft.alter(table, " add " + ddl.check(check)));
    }
}
