package dev.precept.migrations;

import static java.util.Objects.requireNonNull;

import dev.precept.dbal.SqlRow;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import dev.precept.migrations.layout.Version;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The history table. Its columns are a stored format, which the manual states. */
final class History {
    static final int VERSION_LENGTH = 100;
    private static final int TEXT_LENGTH = 255;
    private static final int FAILURE_LENGTH = 1000;
    private static final String COLUMNS = "version, description, checksum, state, started_at, duration_ms, "
            + "statements_done, next_statement, failure";

    private final SqlSession session;
    private final QualifiedName name;
    private final @Nullable DryRunScript script;
    private final String table;
    private boolean exists;

    /** With a script, changes go there and not to the database. */
    History(SqlSession session, String name, @Nullable DryRunScript script) {
        this.session = session;
        this.name = QualifiedName.parse(name);
        this.script = script;
        // A migration may change the default schema, as dumps do. A script must also suit a database of another name.
        this.table =
                session.quote((script == null ? session.callWithConnection(this::qualified) : this.name).toString());
    }

    private QualifiedName qualified(Connection connection) throws SQLException {
        String schema = connection.getSchema() != null ? connection.getSchema() : connection.getCatalog();
        return name.schema() != null || schema == null
                ? name
                : new QualifiedName(null, new Name(schema, true), name.name());
    }

    /** Reads all rows, outside a transaction. No table is no history. */
    NavigableMap<Version, HistoryRow> read() {
        NavigableMap<Version, HistoryRow> entries = new TreeMap<>();
        try {
            session.sql("select 1 from " + table + " where 1 = 0").list(Integer.class);
            exists = true;
        } catch (DatabaseException e) {
            if (e.kind() == DatabaseException.Kind.MISSING) {
                return entries;
            }
            throw e;
        }
        try {
            session.sql("select " + COLUMNS + " from " + table)
                    .list(this::entry)
                    .forEach(entry -> entries.put(entry.version(), entry));
        } catch (DatabaseException e) {
            throw new MigrationException(
                    "Cannot read " + name + " as the history of migrations. If the table has another purpose, name "
                            + "another in precept.migrations.table. " + e.getMessage(),
                    e);
        }
        return entries;
    }

    private HistoryRow entry(SqlRow row) {
        String text = requireNonNull(row.get("version", String.class));
        Version version = Version.in(text);
        if (version == null || !version.toString().equals(text)) {
            throw new MigrationException(name + " has a row with the version '" + text
                    + "'. A version there is numbers without leading zeros, with dots between them. Mend that row.");
        }
        return new HistoryRow(
                version,
                requireNonNull(row.get("description", String.class)),
                row.get("checksum", String.class),
                requireNonNull(row.get("state", String.class)),
                row.get("started_at", Instant.class),
                requireNonNull(row.get("duration_ms", Long.class)),
                requireNonNull(row.get("statements_done", Integer.class)),
                row.get("next_statement", String.class),
                row.get("failure", String.class));
    }

    /** Creates the table, unless {@link #read} found it. */
    void createIfMissing() {
        if (exists) {
            return;
        }
        Table definition = Table.builder(name)
                .column(Column.varchar("version", VERSION_LENGTH).notNull())
                .column(Column.varchar("description", TEXT_LENGTH).notNull())
                .column(Column.varchar("checksum", 100))
                .column(Column.varchar("state", 20).notNull())
                .column(Column.of("started_at", SqlType.TIMESTAMP_WITH_ZONE))
                .column(Column.of("duration_ms", SqlType.BIGINT).notNull())
                .column(Column.of("statements_done", SqlType.INTEGER).notNull())
                .column(Column.varchar("next_statement", TEXT_LENGTH))
                .column(Column.varchar("failure", FAILURE_LENGTH))
                .primaryKey("version")
                .build();
        List<SchemaChange> changes = new ArrayList<>();
        Name schema = name.schema();
        // Even "if not exists" needs the right to create one.
        if (schema != null && session.schema().schemas().stream().noneMatch(schema.text()::equalsIgnoreCase)) {
            changes.add(new SchemaChange.CreateSchema(schema));
        }
        changes.add(SchemaChange.createTable(definition));
        List<String> statements = session.schema().plan(changes).sql();
        statements.forEach(script == null ? session::execute : script::statement);
        exists = true;
    }

    /** Changes a migration's row from one state to another. Null stands for no row. */
    void replace(@Nullable HistoryRow before, @Nullable HistoryRow after) {
        if (after != null) {
            write(before == null, after);
        } else if (before != null) {
            run(
                    "delete from " + table + " where version = :version",
                    Map.of("version", before.version().toString()));
        }
    }

    private void write(boolean isNew, HistoryRow entry) {
        Map<String, @Nullable Object> values = new HashMap<>();
        values.put("version", entry.version().toString());
        values.put("description", shortened(entry.description(), TEXT_LENGTH));
        values.put("checksum", entry.checksum());
        values.put("state", entry.state());
        values.put("millis", entry.millis());
        values.put("done", entry.done());
        values.put("statement", plain(entry.statement(), TEXT_LENGTH));
        values.put("failure", plain(entry.failure(), FAILURE_LENGTH));
        String time = script == null ? ":time" : "current_timestamp";
        if (script == null) {
            values.put("time", entry.startedAt());
        }
        run(
                isNew
                        ? "insert into " + table + " (" + COLUMNS + ") values (:version, :description, :checksum, "
                                + ":state, " + time + ", :millis, :done, :statement, :failure)"
                        : "update " + table + " set description = :description, checksum = :checksum, state = :state, "
                                + "started_at = " + time + ", duration_ms = :millis, statements_done = :done, "
                                + "next_statement = :statement, failure = :failure where version = :version",
                values);
    }

    private void run(String sql, Map<String, ? extends @Nullable Object> values) {
        if (script == null) {
            session.sql(sql).bindAll(values).update();
        } else {
            script.statement(session.sql(sql).bindAll(values).toScript());
        }
    }

    /** Keeping a note of a statement must not fail where the table's character set lacks one of its letters. */
    private static @Nullable String plain(@Nullable String text, int length) {
        return text == null
                ? null
                : shortened(shortened(text, 10 * length).replaceAll("\\s+", " "), length)
                        .replaceAll("[^ -~]", "?");
    }

    private static String shortened(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        int end = length - "...".length();
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
    }
}
