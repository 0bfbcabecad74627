package dev.precept.tools.diagram;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import dev.precept.tools.tables.Tables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a diagram shows, in either format. */
record Diagram(List<Box> boxes, List<Line> lines) {
    /** A table or a view. */
    record Box(String name, boolean view, List<Row> rows) {}

    /** A column, with those of PK, FK and UK that apply to it. */
    record Row(String name, String type, boolean nullable, List<String> keys) {}

    /** A row of a box, both by index. */
    record End(int box, int row) {}

    /**
     * A foreign key.
     *
     * @param optional whether a row may refer to none
     * @param single whether at most one row refers to each
     */
    record Line(End owner, End target, String label, boolean optional, boolean single) {}

    static Diagram of(Schema schema, Predicate<String> chosen) {
        List<Table> views = schema.views().stream()
                .filter(view -> !view.columns().isEmpty())
                .map(Tables::of)
                .toList();
        List<Table> tables = Stream.concat(schema.tables().stream(), views.stream())
                .filter(table -> table.initialRows().isEmpty()
                        && chosen.test(table.name().name().text()))
                .sorted(Comparator.comparing(table -> table.name().key()))
                .toList();
        List<QualifiedName> names = tables.stream().map(Table::name).toList();
        List<Box> boxes = new ArrayList<>();
        List<Line> lines = new ArrayList<>();
        for (Table table : tables) {
            for (ForeignKey key : table.foreignKeys()) {
                int target = schema.table(key.target())
                        .map(found -> names.indexOf(found.name()))
                        .orElse(-1);
                if (target >= 0) {
                    lines.add(new Line(
                            new End(boxes.size(), rowOf(table, key.columns())),
                            new End(target, rowOf(tables.get(target), key.targetColumns())),
                            key.columns().stream().map(Name::text).collect(Collectors.joining(", ")),
                            key.columns().stream()
                                    .flatMap(name -> table.column(name).stream())
                                    .anyMatch(column -> isNullable(table, column)),
                            Stream.concat(Stream.of(table.primaryKey()), Tables.uniqueKeysOf(table))
                                    .anyMatch(unique -> !unique.isEmpty()
                                            && unique.stream().allMatch(name -> has(key.columns(), name)))));
                }
            }
            QualifiedName name = table.name();
            boxes.add(new Box(
                    (name.schema() == null ? "" : name.schema().text() + ".")
                            + name.name().text(),
                    schema.views().stream().anyMatch(view -> view.name().equals(name)),
                    table.columns().stream().map(column -> row(table, column)).toList()));
        }
        return new Diagram(boxes, lines);
    }

    /** The last column of a key tells most: the first may be a tenant's, which every key has. */
    private static int rowOf(Table table, List<Name> key) {
        return key.isEmpty()
                ? 0
                : table.column(key.get(key.size() - 1))
                        .map(table.columns()::indexOf)
                        .orElse(0);
    }

    private static boolean has(List<Name> names, Name name) {
        return names.stream().anyMatch(name::matches);
    }

    private static boolean isNullable(Table table, Column column) {
        return column.nullable() && !has(table.primaryKey(), column.name());
    }

    private static Row row(Table table, Column column) {
        List<String> keys = new ArrayList<>();
        if (has(table.primaryKey(), column.name())) {
            keys.add("PK");
        }
        if (table.foreignKeys().stream().anyMatch(key -> has(key.columns(), column.name()))) {
            keys.add("FK");
        }
        if (Tables.uniqueKeysOf(table).anyMatch(key -> key.size() == 1 && has(key, column.name()))) {
            keys.add("UK");
        }
        return new Row(column.name().text(), typeOf(column), isNullable(table, column), keys);
    }

    private static String typeOf(Column column) {
        String definition = column.definition();
        if (definition != null && !definition.isBlank()) {
            return definition
                    .strip()
                    .replaceFirst("(?is)\\s+(generated|as|default|not|check|collate)\\b.*|(?<=^enum|^set)\\(.*", "");
        }
        ColumnType type = column.type();
        String name = type.sqlType().name().toLowerCase(Locale.ROOT);
        return switch (type.sqlType()) {
            case CHAR, VARCHAR, VARBINARY ->
                type.length() < Integer.MAX_VALUE
                        ? name + "(" + type.length() + ")"
                        : type.sqlType().isText() ? "text" : name;
            case DECIMAL -> name + "(" + type.precision() + "," + type.scale() + ")";
            default -> name.replace("_with_zone", "tz");
        };
    }
}
