package dev.precept.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A database that a test has to itself. It is emptied before each test's {@code @BeforeEach} methods, and so after its
 * constructor. See also {@link #keepSchema}.
 *
 * <p>What goes through {@link #dataSource} is recorded. {@link #execute}, {@link #rows} and {@link #value} go past the
 * record, on a connection of their own, and so see only what has been committed.
 */
public final class Sandbox implements AutoCloseable {

    private final TestDatabase database;
    private final String url;
    private final @Nullable Path folder;
    private final PlainConnection plain;
    private final Housekeeping housekeeping;
    private final Recording recording = new Recording();
    private final RecordingDataSource dataSource;
    private @Nullable Set<String> seededTables;
    private @Nullable String otherDatabase;

    private Sandbox(TestDatabase database, String url, @Nullable Path folder) {
        this.database = database;
        this.url = url;
        this.folder = folder;
        this.plain = new PlainConnection(database, url);
        this.housekeeping = Housekeeping.of(database, plain);
        this.dataSource = new RecordingDataSource(url, recording);
    }

    /** The sandbox of the running test, for extensions that build on it. */
    public static Sandbox of(ExtensionContext context) {
        return DatabaseExtension.sandbox(context)
                .orElseThrow(() -> new IllegalStateException("No database is in use here. Annotate "
                        + context.getRequiredTestClass().getSimpleName() + " with @OnEveryDatabase."));
    }

    /** An emptied database, for a program that JUnit does not run. */
    public static Sandbox emptied(TestDatabase database) {
        Sandbox sandbox = open(database);
        sandbox.prepareForTest();
        return sandbox;
    }

    static Sandbox open(TestDatabase database) {
        return switch (database) {
            // It lives as long as the sandbox's own connection.
            case H2 -> new Sandbox(database, "jdbc:h2:mem:" + UUID.randomUUID(), null);
            case SQLITE -> {
                Path folder = temporaryFolder();
                yield new Sandbox(database, "jdbc:sqlite:" + folder.resolve("test.db") + "?synchronous=OFF", folder);
            }
            case POSTGRESQL, MARIADB, MYSQL, FIREBIRD ->
                new Sandbox(database, Selection.current().serverUrl(database).orElseThrow(), null);
        };
    }

    public TestDatabase database() {
        return database;
    }

    /** The JDBC URL, user and password included. Connections made from it are neither recorded nor checked. */
    public String url() {
        return url;
    }

    /** A small pool that records what passes through it. */
    public DataSource dataSource() {
        return dataSource;
    }

    /** Runs statements, each in a transaction of its own. */
    public void execute(String... statements) {
        for (String sql : statements) {
            plain.execute(database == TestDatabase.FIREBIRD ? rowByRow(sql) : new String[] {sql});
        }
    }

    /** Creates what a mapping uses and cannot create, such as a type. {@link EveryMapping} then does so too. */
    public void provide(String... statements) {
        execute(statements);
        List.of(statements).forEach(sql -> EveryMapping.provide(database, sql));
    }

    /**
     * Names a schema that does not exist yet, and is gone after the test. On MariaDB and MySQL it is a database of the
     * server, which other runs share.
     */
    public String otherSchema() {
        if (database != TestDatabase.MARIADB && database != TestDatabase.MYSQL) {
            return "annex";
        }
        String name = catalog() + "_annex";
        otherDatabase = name;
        // A run that was killed may have left it.
        dropOtherDatabase();
        return name;
    }

    private void dropOtherDatabase() {
        if (otherDatabase != null) {
            plain.execute(
                    "set foreign_key_checks = 0",
                    "drop database if exists `" + otherDatabase + "`",
                    "set foreign_key_checks = 1");
        }
    }

    /** Firebird's insert takes one row. */
    private static String[] rowByRow(String sql) {
        Matcher insert =
                Pattern.compile("(?is)(insert into .*? values)\\s*(\\(.*)").matcher(sql);
        return insert.matches()
                ? Stream.of(insert.group(2).split("(?<=\\)),\\s*(?=\\()"))
                        .map(row -> insert.group(1) + " " + row)
                        .toArray(String[]::new)
                : new String[] {sql};
    }

    /** The rows of a query, with values as the driver gives them. */
    public List<List<@Nullable Object>> rows(String query) {
        return plain.rows(query);
    }

    /** The first column of a query's rows, as text: the one form on which the drivers mostly agree. */
    public List<@Nullable String> column(String query) {
        return plain.column(query);
    }

    /** The single value of a query, as text. */
    public @Nullable String value(String query) {
        List<@Nullable String> values = column(query);
        if (values.size() != 1) {
            throw new AssertionError("Expected one row, but got " + values + " from: " + query);
        }
        return values.get(0);
    }

    /** The number of rows in a table. */
    public long count(String table) {
        return Long.parseLong(String.valueOf(value("select count(*) from " + table)));
    }

    /** The trips to the database since the test began, or since {@link #forget}. */
    public List<Execution> executions() {
        return recording.executions();
    }

    /** The text of {@link #executions}. A batch counts once. */
    public List<String> sql() {
        return executions().stream().map(Execution::sql).toList();
    }

    /** The rows read from result sets since the test began, or since {@link #forget}. */
    public long rowsRead() {
        return recording.rowsRead();
    }

    /** Starts the record afresh. */
    public void forget() {
        recording.clear();
    }

    /** How many connections are out of the pool at this moment. */
    public int openConnections() {
        return dataSource.openConnections();
    }

    /**
     * Keeps the present schema for the rest of the class: between tests, tables are emptied rather than dropped. Tables
     * that hold rows now, as those of id generators do, are left alone.
     */
    public void keepSchema() {
        seededTables = housekeeping.tables().stream()
                .filter(table -> count(table) > 0)
                .collect(Collectors.toUnmodifiableSet());
    }

    void prepareForTest() {
        Set<String> seeded = seededTables;
        if (seeded == null) {
            dropEverything();
        } else {
            List<String> tables = housekeeping.tables().stream()
                    .filter(table -> !seeded.contains(table))
                    .toList();
            if (!tables.isEmpty()) {
                housekeeping.empty(tables);
            }
        }
        forget();
    }

    /** The database's name on its server, if it has one. */
    @Nullable
    String catalog() {
        return plain.catalog();
    }

    private void dropEverything() {
        dataSource.closeIdle();
        dropOtherDatabase();
        housekeeping.dropEverything();
    }

    List<Throwable> reclaimConnections() {
        return dataSource.reclaim();
    }

    @Override
    public void close() {
        dataSource.reclaim();
        dataSource.closeIdle();
        dropOtherDatabase();
        plain.close();
        if (folder != null) {
            delete(folder);
        }
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("precept-test");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
