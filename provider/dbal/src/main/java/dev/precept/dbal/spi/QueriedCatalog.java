package dev.precept.dbal.spi;

import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.ForeignKey.Action;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.Trigger;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A catalog that lies in system tables. A dialect gives the rows of each kind for a whole namespace at once, under the
 * labels that each method lists. It leaves out those that it has no value for.
 */
public abstract class QueriedCatalog extends Catalog {

    /** Creates a catalog whose queries the source runs. */
    protected QueriedCatalog(Grammar grammar, Function<String, List<CatalogRow>> source) {
        super(grammar, source);
    }

    /** Gives {@code name, remarks, charset, collation_name, engine}. */
    protected abstract List<CatalogRow> tables(String namespace);

    /**
     * Gives the columns of tables and views in their order: {@code table_name, name, definition, is_nullable,
     * is_identity, default_value, remarks, charset, collation_name, options}.
     */
    protected abstract List<CatalogRow> columns(String namespace);

    /**
     * Gives a row for each column of a key or index, in order: {@code table_name, name, column_name, options} and a
     * {@code kind}: P for primary, U for unique and F for foreign keys, I for indexes and X for unique ones. Indexes add
     * {@code is_descending} and {@link Index#definition definition}; foreign keys add {@code target_namespace,
     * target_table, target_column, delete_rule, update_rule}. An index that comes and goes with its key is left out.
     */
    protected abstract List<CatalogRow> keys(String namespace);

    /** Gives {@code table_name, name, definition}, which is the condition. */
    protected abstract List<CatalogRow> checks(String namespace);

    /**
     * Gives {@code name, start_value, step}. The sequence of an identity column is left out, unless statements can draw
     * from it by its name: then it adds {@code table_name, column_name}.
     */
    protected abstract List<CatalogRow> sequences(String namespace);

    /** Gives {@code name, definition}, which is the query. */
    protected abstract List<CatalogRow> views(String namespace);

    /** Gives {@code table_name, name, definition}. */
    protected abstract List<CatalogRow> triggers(String namespace);

    @Override
    public final Schema read(String namespace) {
        List<CatalogRow> listed = tables(namespace);
        var columns = CatalogRow.group(columns(namespace), "table_name");
        var keys = CatalogRow.group(keys(namespace), "table_name");
        var checks = CatalogRow.group(checks(namespace), "table_name");
        List<Table> tables = new ArrayList<>();
        for (CatalogRow row : listed) {
            List<String> own = List.of(row.text("name"));
            Table.Builder table = Table.builder(name(namespace, row.text("name")))
                    .columns(columnsOf(columns.getOrDefault(own, List.of()), row))
                    .comment(row.optional("remarks"))
                    .charset(row.optional("charset"))
                    .collation(row.optional("collation_name"))
                    .engine(row.optional("engine"));
            CatalogRow.group(keys.getOrDefault(own, List.of()), "kind", "name")
                    .values()
                    .forEach(key -> addKey(table, key));
            for (CatalogRow check : checks.getOrDefault(own, List.of())) {
                table.check(new Check(name(check.text("name")), check.text("definition"), ""));
            }
            tables.add(table.build());
        }
        return new Schema(
                tables,
                sequences(namespace).stream()
                        .map(row -> new Sequence(
                                name(namespace, row.text("name")),
                                Long.parseLong(row.text("start_value")),
                                step(row),
                                owner(row)))
                        .toList(),
                views(namespace).stream()
                        .map(row -> new View(
                                name(namespace, row.text("name")),
                                row.text("definition").strip(),
                                columnsOf(columns.getOrDefault(List.of(row.text("name")), List.of()), row)))
                        .toList(),
                triggers(namespace).stream()
                        .map(row -> new Trigger(
                                name(row.text("name")),
                                name(namespace, row.text("table_name")),
                                row.text("definition")))
                        .toList());
    }

    private String owner(CatalogRow sequence) {
        return sequence.optional("column_name") == null
                ? ""
                : "owned by " + name(sequence.text("table_name")) + "." + name(sequence.text("column_name"));
    }

    private static int step(CatalogRow sequence) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, Long.parseLong(sequence.text("step"))));
    }

    private List<Column> columnsOf(List<CatalogRow> rows, CatalogRow table) {
        List<Column> columns = new ArrayList<>();
        for (CatalogRow row : rows) {
            boolean inherited = row.text("collation_name").equals(table.text("collation_name"));
            columns.add(new Column(
                    name(row.text("name")),
                    ColumnType.of(SqlType.OTHER),
                    row.is("is_nullable"),
                    row.is("is_identity"),
                    row.text("definition"),
                    row.optional("default_value"),
                    List.of(),
                    List.of(),
                    row.optional("remarks"),
                    inherited ? null : row.optional("charset"),
                    inherited ? null : row.optional("collation_name"),
                    row.text("options")));
        }
        return columns;
    }

    private void addKey(Table.Builder table, List<CatalogRow> rows) {
        CatalogRow first = rows.get(0);
        Name name = name(first.text("name"));
        String options = first.text("options");
        List<Index.Part> parts = rows.stream()
                .filter(row -> row.optional("column_name") != null)
                .map(row -> new Index.Part(name(row.text("column_name")), row.is("is_descending")))
                .toList();
        List<Name> columns = parts.stream().map(Index.Part::column).toList();
        switch (first.text("kind").strip()) {
            case "P" -> table.primaryKey(columns).primaryKeyName(name.text().equals("PRIMARY") ? null : name);
            case "U" -> table.uniqueKey(new UniqueKey(name, columns, options));
            case "F" ->
                table.foreignKey(new ForeignKey(
                        name,
                        columns,
                        name(first.text("target_namespace"), first.text("target_table")),
                        rows.stream()
                                .map(row -> name(row.text("target_column")))
                                .toList(),
                        true,
                        null,
                        options,
                        action(first.text("delete_rule")),
                        action(first.text("update_rule"))));
            default ->
                table.index(new Index(
                        name, parts, first.text("kind").startsWith("X"), options, first.optional("definition")));
        }
    }

    /** Reads a foreign key's rule, such as SET NULL. */
    protected Action action(String rule) {
        return rule.isBlank() ? Action.NO_ACTION : Action.valueOf(rule.strip().replace(' ', '_'));
    }
}
