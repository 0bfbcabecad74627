package dev.precept.core.write;

import dev.precept.core.model.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.type.SqlType;
import java.util.Arrays;
import java.util.List;

/** Writes tables of integer columns in few words. */
final class Tables {

    private Tables() {}

    /**
     * Returns a table. A column is {@code name}, with {@code !} if it is not null, and {@code >table} if it refers to
     * that table's id. Other parts are {@code key a b} and {@code unique a b}.
     */
    static Table table(String name, String... parts) {
        Table.Builder table = Table.builder(QualifiedName.of(name));
        for (String part : parts) {
            List<Name> words = Arrays.stream(part.split("[ >!]+")).map(Name::of).toList();
            if (part.startsWith("key ")) {
                table.primaryKey(words.subList(1, words.size()));
            } else if (part.startsWith("unique ")) {
                table.uniqueKey(UniqueKey.of(words.subList(1, words.size())));
            } else {
                table.column(dev.precept.dbal.schema.Column.of(words.get(0), ColumnType.of(SqlType.INTEGER))
                        .withNullable(!part.contains("!")));
                if (part.contains(">")) {
                    table.foreignKey(
                            ForeignKey.of(words.subList(0, 1), QualifiedName.of(words.get(1)), List.of(Name.of("id"))));
                }
            }
        }
        return table.build();
    }

    static List<Column> columns(Table table, String names) {
        return Arrays.stream(names.split(" "))
                .filter(name -> !name.isEmpty())
                .map(name -> table.column(Name.of(name)).orElseThrow())
                .map(column -> new Column(table.name(), column.name(), column.sqlType(), column.nullable(), true, true))
                .toList();
    }

    static RowLayout layout(Table table, String key, String others) {
        List<Column> columns = columns(table, others);
        Column version = columns.stream()
                .filter(column -> column.name().text().equals("version"))
                .findAny()
                .orElse(null);
        return RowLayout.of(table.name(), columns(table, key), columns, version);
    }

    static RowLayout elements(Table table, String key, String others) {
        return RowLayout.ofElements(table.name(), columns(table, key), columns(table, others));
    }

    static Object[] row(Object... values) {
        return values;
    }

    static RowChange insert(RowLayout layout, Object... values) {
        return new RowChange.Insert(origin(layout, values), layout, values);
    }

    static RowChange update(RowLayout layout, Object[] before, Object[] after) {
        return new RowChange.Update(origin(layout, before), layout, before, after, RowChange.Expect.ONE);
    }

    static RowChange updateAny(RowLayout layout, Object[] before, Object[] after) {
        return new RowChange.Update(origin(layout, before), layout, before, after, RowChange.Expect.ANY);
    }

    static RowChange delete(RowLayout layout, Object... before) {
        return new RowChange.Delete(origin(layout, before), layout, before, RowChange.Expect.ONE);
    }

    static RowChange deleteAny(RowLayout layout, Object... before) {
        return new RowChange.Delete(origin(layout, before), layout, before, RowChange.Expect.ANY);
    }

    private static String origin(RowLayout layout, Object[] values) {
        return layout.table() + "#" + values[0];
    }
}
