package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.SequenceTable;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.script.SqlScanner;
import dev.precept.dbal.script.SqlSyntax;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.spi.Identifiers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes the statements of a whole schema. Each list must run in order and on one connection. */
public final class Ddl {
    private final Dialect dialect;
    private final Grammar grammar;
    private final Definitions definitions;

    /** Creates the writer for one database. */
    public Ddl(Dialect dialect) {
        this.dialect = dialect;
        this.grammar = dialect.grammar();
        this.definitions = dialect.definitions();
    }

    /** Returns the statements that create sequences, tables, indexes, foreign keys and views. */
    public List<String> create(Schema schema) {
        return create(schema, "");
    }

    /** The same, for a connection whose default namespace is known. */
    public List<String> create(Schema schema, String defaultNamespace) {
        requireDistinctNames(schema, grammar.names());
        List<String> statements = new ArrayList<>();
        for (Sequence sequence : sequencesOf(schema)) {
            statements.add(definitions.createSequence(grammar.names().write(sequence.name()), sequence)
                    + new ColumnDdl(dialect).fragment(sequence.options()));
        }
        List<TableDdl> tables = writersOf(schema, defaultNamespace);
        for (TableDdl table : tables) {
            statements.addAll(table.create());
        }
        for (TableDdl table : tables) {
            statements.addAll(table.addForeignKeys());
        }
        for (View view : schema.views()) {
            statements.add("create view " + grammar.names().write(view.name()) + " as "
                    + oneLine(view.query(), dialect.syntax()));
        }
        return statements;
    }

    /** Tells whether a foreign key must name the connection's default namespace to find its target. */
    public boolean needsDefaultNamespace(Schema schema) {
        for (Table table : schema.tables()) {
            for (ForeignKey key : table.foreignKeys()) {
                if (TableDdl.needsDefaultNamespace(table, key, definitions, grammar.names())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the statements that undo {@link #create}, for a script. Each fails if its object is missing. */
    public List<String> drop(Schema schema) {
        List<String> tables = namesOf(tablesOf(schema));
        boolean inline = definitions.has(Trait.INLINE_FOREIGN_KEYS);
        List<String> statements = new ArrayList<>();
        viewsLastFirst(schema).forEach(view -> statements.add("drop view " + view));
        statements.addAll(inline ? definitions.suspendForeignKeys(tables) : List.of());
        for (TableDdl table : writersOf(schema, "")) {
            statements.addAll(table.dropForeignKeys());
        }
        tables.forEach(table -> statements.add("drop table " + table));
        statements.addAll(inline ? definitions.resumeForeignKeys(tables) : List.of());
        for (Sequence sequence : sequencesOf(schema)) {
            statements.add("drop sequence " + grammar.names().write(sequence.name()));
        }
        return statements;
    }

    /** Returns statements that drop whichever of the schema's objects exist. */
    public List<String> dropIfExists(Schema schema) {
        List<String> tables = namesOf(tablesOf(schema));
        List<String> statements = new ArrayList<>();
        for (String view : viewsLastFirst(schema)) {
            statements.add(definitions.dropViewIfExists(view));
        }
        statements.addAll(tables.isEmpty() ? List.of() : definitions.dropIfExists(tables));
        for (Sequence sequence : sequencesOf(schema)) {
            statements.add(definitions.dropSequenceIfExists(grammar.names().write(sequence.name())));
        }
        return statements;
    }

    /** Returns the statements that create the database's own schemas, in which the objects lie. */
    public List<String> createNamespaces(Schema schema) {
        return namespacesOf(schema).stream()
                .map("create schema if not exists "::concat)
                .toList();
    }

    /** Returns the statements that drop those schemas. */
    public List<String> dropNamespaces(Schema schema) {
        return namespacesOf(schema).stream()
                .map("drop schema if exists "::concat)
                .toList();
    }

    /**
     * Returns the statements that remove all rows, whatever the foreign keys. Sequences and generators' counters keep
     * their values, because running applications still hold blocks of ids.
     */
    public Emptying empty(Schema schema) {
        List<String> tables = namesOf(schema.tables().stream()
                .filter(table -> table.initialRows().isEmpty())
                .toList());
        if (tables.isEmpty()) {
            return new Emptying(List.of(), List.of());
        }
        List<String> statements = new ArrayList<>(definitions.suspendForeignKeys(tables));
        statements.addAll(definitions.empty(tables));
        return new Emptying(statements, definitions.resumeForeignKeys(tables));
    }

    /** Returns the tables that {@link #create} makes, with those that stand in for sequences. */
    public List<Table> tablesOf(Schema schema) {
        List<Table> tables = new ArrayList<>(schema.tables());
        if (!definitions.has(Trait.SEQUENCES)) {
            for (Sequence sequence : schema.sequences()) {
                tables.add(SequenceTable.of(sequence));
            }
        }
        return tables;
    }

    /** Returns the real sequences that {@link #create} makes. */
    public List<Sequence> sequencesOf(Schema schema) {
        return definitions.has(Trait.SEQUENCES) ? schema.sequences() : List.of();
    }

    /** Puts SQL on one line, without its comments and its semicolon. Its strings stay as they are. */
    static String oneLine(String sql, SqlSyntax syntax) {
        StringBuilder line = new StringBuilder();
        SqlScanner scanner = new SqlScanner(sql, syntax);
        while (scanner.next()) {
            if (scanner.isSignificant()) {
                line.append(scanner.text());
            } else if (!line.isEmpty() && line.charAt(line.length() - 1) != ' ') {
                line.append(' ');
            }
        }
        return line.toString().replaceFirst("[; ]+$", "");
    }

    /** A database that cuts long names would take the second of two that start alike for the first. */
    static void requireDistinctNames(Schema schema, Identifiers names) {
        Map<String, QualifiedName> seen = new HashMap<>();
        for (QualifiedName name :
                names.rules().contains(Identifiers.Rule.CUTS_LONG_NAMES) ? schema.names() : List.<QualifiedName>of()) {
            QualifiedName other = seen.put(names.namespaceOf(name) + "." + names.stored(name.name()), name);
            if (other != null && !other.name().matches(name.name())) {
                throw new DatabaseException(
                        DatabaseException.Kind.EXISTS,
                        other + " and " + name + " are one name on this database, which keeps only the first "
                                + names.maxLength() + " bytes. Give one of them a shorter name.",
                        null,
                        true,
                        null);
            }
        }
    }

    /** A view may use those before it. */
    private List<String> viewsLastFirst(Schema schema) {
        List<String> names = new ArrayList<>();
        for (View view : schema.views()) {
            names.add(0, grammar.names().write(view.name()));
        }
        return names;
    }

    private List<TableDdl> writersOf(Schema schema, String defaultNamespace) {
        ConstraintNames names = new ConstraintNames(schema, grammar.names());
        return tablesOf(schema).stream()
                .map(table -> new TableDdl(table, dialect, names, defaultNamespace))
                .toList();
    }

    private List<String> namesOf(List<Table> tables) {
        return tables.stream().map(table -> grammar.names().write(table.name())).toList();
    }

    private List<String> namespacesOf(Schema schema) {

        Set<String> namespaces = new LinkedHashSet<>();
        for (QualifiedName object : schema.names()) {
            Name namespace = grammar.names().namespaceOf(object);
            if (namespace != null) {
                namespaces.add(grammar.names().write(namespace));
            }
        }
        return List.copyOf(namespaces);
    }

    /**
     * Statements that empty tables.
     *
     * @param afterwards statements that must follow, also when one of the others failed
     */
    public record Emptying(List<String> statements, List<String> afterwards) {}
}
