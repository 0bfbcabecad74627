package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.RelativeReferences;
import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.ForeignKey.Action;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.spi.Identifiers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes the statements of one table. */
final class TableDdl {
    private final Table table;
    private final Grammar grammar;
    private final Definitions definitions;
    private final ColumnDdl columns;
    private final ConstraintNames names;
    private final String tableName;
    private final String defaultNamespace;

    /** The connection's default namespace is given as it is stored, and is empty if it is not known. */
    TableDdl(Table table, Dialect dialect, ConstraintNames names, String defaultNamespace) {
        this.defaultNamespace = defaultNamespace;
        this.table = table;
        this.grammar = dialect.grammar();
        this.definitions = dialect.definitions();
        this.columns = new ColumnDdl(dialect);
        this.names = names;
        this.tableName = grammar.names().write(table.name());
    }

    /** Returns the table itself, with its comments, indexes and first rows. */
    List<String> create() {
        return create(indexes());
    }

    List<String> create(List<Index> indexes) {
        List<String> statements = new ArrayList<>();
        statements.add(definition(tableName));
        comment(statements, "table " + tableName, table.comment());
        for (Column column : table.columns()) {
            comment(statements, "column " + tableName + "." + write(column.name()), column.comment());
        }
        for (Index index : indexes) {
            statements.add(createIndex(index));
        }
        for (Map<Name, Object> row : table.initialRows()) {
            statements.add(insert(row));
        }
        return statements;
    }

    /** Returns the foreign keys that are declared once all tables exist. */
    List<String> addForeignKeys() {
        List<String> statements = new ArrayList<>();
        for (ForeignKey key : foreignKeys(false)) {
            statements.add("alter table " + tableName + " add " + foreignKey(key));
        }
        return statements;
    }

    List<String> dropForeignKeys() {
        List<String> statements = new ArrayList<>();
        for (ForeignKey key : foreignKeys(false)) {
            statements.add("alter table " + tableName + definitions.dropForeignKey(nameOf(key)));
        }
        return statements;
    }

    /** Returns the table without its indexes, under a name that is already written. */
    String definition(String name) {
        String storage = "";
        if (definitions.has(Trait.STORAGE_OPTIONS)) {
            storage = storage(table.charset(), table.collation(), Objects.requireNonNullElse(table.engine(), "InnoDB"));
        }
        String comment = columns.textComment(table.comment());
        return "create table " + name + " (" + (comment.isEmpty() ? "" : comment + " ")
                + String.join(", ", elements()) + ")"
                + columns.inlineComment(table.comment()) + storage + fragment(table.options());
    }

    String storage(@Nullable String charset, @Nullable String collation, @Nullable String engine) {
        return (engine == null ? "" : " engine=" + write(Name.of(engine)))
                + definitions.databaseOptions(grammar, charset, collation);
    }

    private List<String> elements() {
        List<String> elements = new ArrayList<>();
        for (Column column : table.columns()) {
            elements.add(columns.write(column));
        }
        if (!table.primaryKey().isEmpty()) {
            elements.add(primaryKey());
        }
        for (UniqueKey unique : table.uniqueKeys()) {
            if (unique.name() != null || !sameColumns(unique.columns(), table.primaryKey(), grammar.names())) {
                elements.add(uniqueKey(unique));
            }
        }
        // A column's checks go with the table's, because not every database lets a column name its constraints.
        for (Column column : table.columns()) {
            for (Check check : columns.checksOf(column)) {
                elements.add(check(check));
            }
        }
        for (Check check : table.checks()) {
            elements.add(check(check));
        }
        for (ForeignKey foreignKey : foreignKeys(true)) {
            elements.add(foreignKey(foreignKey));
        }
        return elements;
    }

    String primaryKey() {
        List<Name> key = table.primaryKey();
        Column first = table.column(key.get(0)).orElse(null);
        boolean generated = key.size() == 1
                && first != null
                && first.identity()
                && (first.definition() == null || first.definition().strip().equalsIgnoreCase("integer"));
        return named(table.primaryKeyName()) + "primary key (" + list(key)
                + (generated ? definitions.identityKey() : "") + ")";
    }

    String uniqueKey(UniqueKey key) {
        return named(key.name()) + "unique (" + list(key.columns()) + ")" + fragment(key.options());
    }

    String check(Check check) {
        // MySQL names a check after its table, and then refuses that name if it is too long.
        boolean cramped = table.name().name().text().length() > grammar.names().maxLength() - "_chk_999".length();
        return named(check.name() == null && cramped ? names.of(null, "ck", table, List.of()) : check.name())
                + "check (" + fragment(check.condition()).strip() + ")" + fragment(check.options());
    }

    private List<ForeignKey> foreignKeys(boolean inline) {
        if (definitions.has(Trait.INLINE_FOREIGN_KEYS) != inline) {
            return List.of();
        }
        return table.foreignKeys().stream().filter(ForeignKey::exported).toList();
    }

    String foreignKey(ForeignKey key) {
        String definition = key.definition() != null
                ? fragment(key.definition())
                : " foreign key (" + list(key.columns()) + ") references "
                        + grammar.names().write(targetOf(key))
                        + (key.targetColumns().isEmpty() ? "" : " (" + list(key.targetColumns()) + ")");
        String actions = action("delete", key.onDelete()) + action("update", key.onUpdate());
        // The standard puts a MATCH before the actions, and all else after them.
        String options = fragment(key.options());
        int split = options.matches("(?i) match \\w+.*") ? (options + " ").indexOf(' ', " match ".length()) : 0;
        return "constraint " + nameOf(key) + definition + options.substring(0, split) + actions
                + options.substring(split);
    }

    private QualifiedName targetOf(ForeignKey key) {
        Name own = grammar.names().namespaceOf(table.name());
        boolean plain = own == null
                || defaultNamespace.isEmpty()
                || grammar.names().stored(own).equals(defaultNamespace)
                || !needsDefaultNamespace(table, key, definitions, grammar.names());
        return plain
                ? key.target()
                : new QualifiedName(
                        null, new Name(defaultNamespace, true), key.target().name());
    }

    /** Tells whether the database would look for a key's target beside its table, although it is in the default namespace. */
    static boolean needsDefaultNamespace(Table table, ForeignKey key, Definitions definitions, Identifiers names) {
        return names.namespaceOf(table.name()) != null
                && names.namespaceOf(key.target()) == null
                && definitions instanceof RelativeReferences;
    }

    private String action(String event, Action action) {
        if (action == Action.SET_DEFAULT && definitions.has(Trait.STORAGE_OPTIONS)) {
            throw new IllegalArgumentException(
                    "A foreign key of " + table.name() + " asks for ON " + event.toUpperCase(Locale.ROOT)
                            + " SET DEFAULT, which InnoDB does not carry out. Choose another action.");
        }
        return action == Action.NO_ACTION
                ? ""
                : " on " + event + " " + action.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private String nameOf(ForeignKey key) {
        return write(names.of(key.name(), "fk", table, key.columns()));
    }

    /** Returns the declared indexes, and one for each foreign key that has none: a delete of its target needs it. */
    private List<Index> indexes() {
        Table indexed = table;
        for (ForeignKey key : table.foreignKeys()) {
            if (!(key.exported() && definitions.has(Trait.INDEXED_FOREIGN_KEYS))
                    && !isIndexed(indexed, key.columns(), grammar.names())) {
                indexed = indexed.toBuilder().index(Index.of(key.columns())).build();
            }
        }
        return indexed.indexes();
    }

    /** Tells whether a key or an index starts with these columns. */
    static boolean isIndexed(Table table, List<Name> columns, Identifiers names) {
        boolean indexed = startsWith(table.primaryKey(), columns, names);
        for (UniqueKey key : table.uniqueKeys()) {
            indexed |= startsWith(key.columns(), columns, names);
        }
        for (Index index : table.indexes()) {
            indexed |= index.definition() == null && startsWith(index.columns(), columns, names);
        }
        return indexed;
    }

    static boolean startsWith(List<Name> key, List<Name> columns, Identifiers names) {
        return key.size() >= columns.size() && sameColumns(key.subList(0, columns.size()), columns, names);
    }

    String createIndex(Index index) {
        if (index.definition() != null) {
            return index.definition();
        }
        List<String> written = new ArrayList<>();
        List<Boolean> descending = new ArrayList<>();
        for (Index.Part part : index.parts()) {
            written.add(write(part.column()));
            descending.add(part.descending());
        }
        Name name = names.of(index.name(), index.unique() ? "uk" : "ix", table, index.columns());
        return definitions.createIndex(write(name), tableName, index.unique(), written, descending)
                + fragment(index.options());
    }

    private String insert(Map<Name, Object> row) {
        List<Name> filled = new ArrayList<>();
        StringJoiner values = new StringJoiner(", ");
        for (Column column : table.columns()) {
            row.forEach((name, value) -> {
                if (name.matches(column.name())) {
                    filled.add(column.name());
                    values.add(grammar.types().literal(value));
                }
            });
        }
        return "insert into " + tableName + "(" + list(filled) + ") values (" + values + ")";
    }

    private void comment(List<String> statements, String subject, @Nullable String comment) {
        if (comment != null && !comment.isEmpty() && definitions.has(Trait.COMMENT_STATEMENTS)) {
            statements.add("comment on " + subject + " is " + grammar.types().quote(comment));
        }
    }

    private String fragment(String sql) {
        return columns.fragment(sql);
    }

    private String named(@Nullable Name name) {
        return name == null ? "" : "constraint " + write(grammar.names().shorten(name)) + " ";
    }

    private String list(List<Name> columns) {
        return String.join(", ", columns.stream().map(this::write).toList());
    }

    private String write(Name name) {
        return grammar.names().write(name);
    }

    /** Names count as the database stores them, since one side may have been cut to fit. */
    private static boolean sameColumns(List<Name> some, List<Name> others, Identifiers names) {
        boolean same = some.size() == others.size();
        for (Name name : some) {
            boolean found = false;
            for (Name other : others) {
                found |= name.matches(other) || names.stored(name).equals(names.stored(other));
            }
            same &= found;
        }
        return same;
    }
}
