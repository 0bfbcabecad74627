package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.ForeignKey.Action;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the clauses of a table's definition into the model: the statements that SQLite keeps, and the pieces of SQL that
 * users put into their mappings. A column's clause that the model has no place for joins its options.
 */
public final class TableText {
    private static final Set<String> OF_TABLE = Set.of("constraint", "primary", "unique", "check", "foreign");
    private static final Set<String> OF_COLUMN = Set.of(
            "constraint",
            "primary",
            "not",
            "null",
            "unique",
            "check",
            "default",
            "collate",
            "references",
            "generated",
            "as",
            "on",
            "charset",
            "comment",
            "auto_increment",
            "invisible");

    private final Table.Builder table;
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private boolean described = true;

    TableText(Table.Builder table) {
        this.table = table;
    }

    /** Reads a CREATE TABLE statement that SQLite has accepted. */
    public static TableText ofStatement(QualifiedName name, Phrase statement) {
        TableText text = new TableText(Table.builder(name));
        statement.until(Set.of("("));
        for (Phrase element : statement.items()) {
            if (OF_TABLE.stream().noneMatch(element::isAt)) {
                text.column(
                        Column.of(element.name(), ColumnType.of(SqlType.OTHER)).withDefinition(""), element);
            }
            while (!element.isEmpty()) {
                text.constraint(element, null);
            }
        }
        text.table.columns(List.copyOf(text.columns.values())).options(statement.rest());
        return text;
    }

    public Table.Builder table() {
        return table;
    }

    /** Tells whether the model holds all that was read. */
    public boolean isDescribed() {
        return described;
    }

    /** Reads what follows a column's name, which starts with its type if it has a definition. Constraints go to the table. */
    Column column(Column column, Phrase sql) {
        put(column.definition() == null ? column : column.withDefinition(sql.until(OF_COLUMN)));
        while (!sql.isEmpty()) {
            constraint(sql, column.name());
        }
        return get(column.name());
    }

    /** Reads the definition and the options of a foreign key. It stays as it is if they say something unusual. */
    static ForeignKey foreignKey(ForeignKey key, Phrase sql) {
        if (key.definition() == null) {
            return withOptions(rules(key, sql), sql);
        } else if (sql.take("foreign") && sql.take("key") && sql.isAt("(")) {
            List<Name> own = sql.items().stream().map(Phrase::name).toList();
            return withOptions(reference(key.name(), own, sql), sql);
        }
        return key;
    }

    private void constraint(Phrase sql, @Nullable Name column) {
        Name name = sql.take("constraint") ? sql.name() : null;
        if (sql.take("primary") && sql.take("key")) {
            List<Name> key = column == null ? columnsOf(sql) : List.of(column);
            table.primaryKey(key).primaryKeyName(name);
            boolean descending = !sql.take("asc") && sql.take("desc");
            described &= conflict(sql).isEmpty() && !descending;
            takeIdentity(sql, key.get(0));
        } else if (sql.take("unique")) {
            sql.take("key");
            table.uniqueKey(new UniqueKey(name, column == null ? columnsOf(sql) : List.of(column), conflict(sql)));
        } else if (sql.take("check")) {
            table.check(new Check(name, sql.inner(), ""));
        } else if (sql.take("foreign") && sql.take("key")) {
            table.foreignKey(reference(name, columnsOf(sql), sql));
        } else if (column != null && sql.isAt("references")) {
            table.foreignKey(reference(name, List.of(column), sql));
        } else if (column != null && !sql.isEmpty()) {
            put(attribute(get(column), sql));
        } else {
            described &= sql.rest().isEmpty();
        }
    }

    private static Column attribute(Column column, Phrase sql) {
        if (sql.isAt("not", "null") && sql.take("not") && sql.take("null")) {
            return withOption(column.notNull(), conflict(sql));
        } else if (sql.take("null")) {
            return column;
        } else if (sql.take("default")) {
            return sql.take("null") ? column : column.withDefaultValue(clause(sql));
        } else if (sql.take("collate")) {
            return column.withCollation(sql.name().text());
        } else if (sql.take("charset")) {
            sql.take("set");
            return column.withCharset(sql.name().text());
        } else if (sql.take("comment")) {
            return column.withComment(SqlTerms.unquote(sql.next()));
        } else if (sql.take("auto_increment")) {
            return column.withIdentity(true);
        } else if (sql.isAt("generated") || sql.isAt("as")) {
            String how = sql.isAt("as") ? "generated always" : sql.until(Set.of("as"));
            sql.take("as");
            String generation = how + " as " + sql.until(OF_COLUMN);
            boolean identity = generation.matches("(?is)[^(]*\\bidentity\\b.*");
            return (column.definition() == null
                            ? withOption(column, generation)
                            : column.withDefinition(column.definition() + " " + generation))
                    .withIdentity(identity);
        }
        return withOption(column, clause(sql));
    }

    /** Takes a piece, and all up to the next clause. */
    private static String clause(Phrase sql) {
        String first = OF_COLUMN.stream().anyMatch(sql::isAt) ? sql.next() + " " : "";
        return (first + sql.until(OF_COLUMN)).strip();
    }

    private static Column withOption(Column column, String option) {
        return column.withOptions((column.options() + " " + option).strip());
    }

    private static ForeignKey reference(@Nullable Name name, List<Name> own, Phrase sql) {
        sql.take("references");
        Name first = sql.name();
        QualifiedName target = sql.take(".") ? new QualifiedName(null, first, sql.name()) : QualifiedName.of(first);
        List<Name> others =
                sql.isAt("(") ? sql.items().stream().map(Phrase::name).toList() : List.of();
        return rules(new ForeignKey(name, own, target, others, true, null, ""), sql);
    }

    private static ForeignKey rules(ForeignKey plain, Phrase sql) {
        ForeignKey key = plain;
        String options = "";
        while (sql.isAt("on") || sql.isAt("match")) {
            if (sql.take("match")) {
                options += " match " + sql.next();
            } else if (sql.take("on") && sql.take("delete")) {
                key = key.onDelete(action(sql));
            } else if (sql.take("update")) {
                key = key.onUpdate(action(sql));
            }
        }
        if (sql.isAt("deferrable") || sql.isAt("not", "deferrable")) {
            options += (sql.take("not") ? " not " : " ")
                    + sql.next()
                    + (sql.take("initially") ? " initially " + sql.next() : "");
        }
        return withOptions(key, options);
    }

    private static ForeignKey withOptions(ForeignKey key, Phrase rest) {
        return withOptions(key, key.options() + " " + rest.rest());
    }

    private static ForeignKey withOptions(ForeignKey key, String options) {
        return new ForeignKey(
                key.name(),
                key.columns(),
                key.target(),
                key.targetColumns(),
                key.exported(),
                null,
                options.strip(),
                key.onDelete(),
                key.onUpdate());
    }

    private static Action action(Phrase sql) {
        String words = sql.isAt("set") || sql.isAt("no") ? sql.next() + " " + sql.next() : sql.next();
        return Arrays.stream(Action.values())
                .filter(action -> action.name().replace('_', ' ').equalsIgnoreCase(words))
                .findAny()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "'" + words
                                        + "' is no action of a foreign key. Write cascade, set null, set default, restrict or no action."));
    }

    private static String conflict(Phrase sql) {
        return sql.isAt("on", "conflict") ? sql.next() + " " + sql.next() + " " + sql.next() : "";
    }

    /** The order in which a key is stored changes nothing that it allows, but a collation does. */
    private List<Name> columnsOf(Phrase sql) {
        List<Name> names = new ArrayList<>();
        for (Phrase item : sql.items()) {
            Name name = item.isAt("(") ? item.items().get(0).name() : item.name();
            names.add(get(name).name());
            described &= !item.until(Set.of("autoincrement"))
                    .toLowerCase(Locale.ROOT)
                    .contains("collate");
            takeIdentity(item, name);
        }
        return names;
    }

    private void takeIdentity(Phrase sql, Name column) {
        if (sql.take("autoincrement")) {
            put(get(column).withIdentity(true).notNull());
        }
    }

    private Column get(Name column) {
        return Objects.requireNonNull(columns.get(column.key()));
    }

    private void put(Column column) {
        columns.put(column.name().key(), column);
    }
}
