package dev.precept.dbal.editor;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.ResultReader;
import dev.precept.dbal.ddl.Ddl;
import dev.precept.dbal.ddl.Fitness;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.sql.Arguments;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Creates, drops, empties and checks a schema in the database itself, outside any transaction. */
public final class LiveSchema {
    private final Conversation conversation;
    private final Dialect dialect;
    private final Ddl ddl;

    /** Works through the given conversation. */
    public LiveSchema(Conversation conversation) {
        this.conversation = conversation;
        this.dialect = conversation.dialect();
        this.ddl = new Ddl(dialect);
    }

    /** Creates the schema's objects, and stops at the first that fails. */
    public void create(Schema schema) {
        run(ddl.create(schema, ddl.needsDefaultNamespace(schema) ? defaultNamespace(conversation) : ""), List.of());
    }

    /** Asks for the schema, or the database of MariaDB and MySQL, in which unqualified names lie. */
    public static String defaultNamespace(Conversation conversation) {
        return new LiveEditor(conversation)
                .planning(planner -> planner.catalog().defaultNamespace());
    }

    /** Returns the tables, sequences and views of a schema that the database lacks. */
    public Schema missing(Schema schema) {
        return conversation.holding(() -> {
            Set<String> listed = conversation.withConnection(LiveSchema::tableNames);
            return new Schema(
                    schema.tables().stream()
                            .filter(table -> !exists(table.name(), listed))
                            .toList(),
                    schema.sequences().stream()
                            .filter(sequence -> !exists(sequence, listed))
                            .toList(),
                    schema.views().isEmpty()
                            ? List.of()
                            : schema.views().stream()
                                    .filter(view -> !exists(view.name(), listed))
                                    .toList(),
                    List.of());
        });
    }

    private static Set<String> tableNames(Connection connection) throws SQLException {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        try (ResultSet tables = connection.getMetaData().getTables(connection.getCatalog(), null, "%", null)) {
            while (tables.next()) {
                names.add(tables.getString("TABLE_NAME"));
            }
        }
        return names;
    }

    /** The list spares an empty database a failing statement for each table, which drivers and servers would log. */
    private boolean exists(QualifiedName name, Set<String> listed) {
        boolean possible = name.catalog() != null
                || name.schema() != null
                || listed.contains(dialect.grammar().names().stored(name.name()));
        return possible && inspect(name, rows -> List.of()).isEmpty();
    }

    private boolean exists(Sequence sequence, Set<String> listed) {
        if (!dialect.hasSequences()) {
            return exists(sequence.name(), listed);
        }
        String sql = dialect.keys().increment(sequence.name());
        return inspect("sequence " + sequence.name(), sql, rows -> rows.next() ? List.of() : List.of("missing"))
                .isEmpty();
    }

    /** Drops whichever of the schema's objects exist. */
    public void drop(Schema schema) {
        List<String> statements = ddl.dropIfExists(schema);
        // Where foreign keys are suspended for the whole connection, it must not go back to its pool that way.
        run(statements, statements.isEmpty() ? List.of() : dialect.definitions().resumeForeignKeys(List.of()));
    }

    /** Removes all rows, whatever the foreign keys. Generators keep their values. */
    public void empty(Schema schema) {
        Ddl.Emptying emptying = ddl.empty(schema);
        run(emptying.statements(), emptying.afterwards());
    }

    /** Returns a sentence for each missing table, column and sequence, unfit column type and wrong increment. */
    public List<String> validate(Schema schema) {
        return conversation.holding(() -> {
            List<String> problems = new ArrayList<>();
            for (Table table : ddl.tablesOf(schema)) {
                problems.addAll(
                        inspect(table.name(), rows -> new Fitness(dialect).problemsOf(table, rows.getMetaData())));
            }
            for (Sequence sequence : ddl.sequencesOf(schema)) {
                problems.addAll(inspect(
                        "sequence " + sequence.name(),
                        dialect.keys().increment(sequence.name()),
                        rows -> rows.next()
                                ? compare(sequence, rows.getLong(1))
                                : List.of("The sequence " + sequence.name() + " is missing.")));
            }
            return problems;
        });
    }

    private void run(List<String> statements, List<String> afterwards) {
        conversation.holding(() -> {
            DatabaseException failure = null;
            try {
                statements.forEach(conversation::execute);
            } catch (DatabaseException e) {
                failure = e;
            }
            for (String statement : afterwards) {
                try {
                    conversation.execute(statement);
                } catch (DatabaseException e) {
                    failure = failure == null ? e : failure;
                }
            }
            if (failure != null) {
                throw failure;
            }
            return statements;
        });
    }

    private List<String> inspect(QualifiedName table, ResultReader<List<String>> comparison) {
        return inspect(
                "table " + table,
                "select * from " + dialect.grammar().names().write(table) + " where 1 = 0",
                comparison);
    }

    /** Asking the object itself finds it exactly as statements will, whatever the search path and the case of names. */
    private List<String> inspect(String subject, String sql, ResultReader<List<String>> comparison) {
        try {
            return conversation.query(dialect.nativeSql(sql, List.of()), Arguments.NONE, comparison);
        } catch (DatabaseException e) {
            if (e.kind() != DatabaseException.Kind.MISSING && e.kind() != DatabaseException.Kind.OTHER) {
                throw e;
            }
            return List.of("The " + subject + " is missing, or this user may not read it.");
        }
    }

    private static List<String> compare(Sequence sequence, long increment) {
        return increment == sequence.increment()
                ? List.of()
                : List.of("The sequence " + sequence.name() + " advances by " + increment
                        + ", but its generator's allocation size is " + sequence.increment() + ". Make them equal.");
    }
}
