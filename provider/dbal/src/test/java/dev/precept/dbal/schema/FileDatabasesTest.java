package dev.precept.dbal.schema;

import static dev.precept.dbal.schema.SchemaChange.createDatabase;
import static dev.precept.dbal.schema.SchemaChange.createTable;
import static dev.precept.dbal.schema.SchemaChange.dropDatabase;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.tools.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Databases of H2 and SQLite, beside the connection's own. */
class FileDatabasesTest {
    private static final String PASSWORD = "it's; s3cret";

    enum Engine {
        H2(".mv.db", "OWN"),
        SQLITE(".db", "main");

        final String extension;
        final String own;

        Engine(String extension, String own) {
            this.extension = extension;
            this.own = own;
        }
    }

    @TempDir
    Path folder;

    private final List<SqlSession> sessions = new ArrayList<>();
    private final List<Process> servers = new ArrayList<>();

    @AfterEach
    void close() {
        sessions.forEach(SqlSession::close);
        servers.forEach(server -> server.destroyForcibly().onExit().join());
    }

    @ParameterizedTest
    @EnumSource
    void oneIsCreatedAndDroppedUnderItsVeryName(Engine engine) throws IOException {
        folder = Files.createDirectory(folder.resolve("it's 100% #1"));
        SchemaEditor editor = open(engine, "own").schema();
        String name = "Läden 2.0-b";
        // A JVM in the C locale cannot name such a file.
        name = System.getProperty("sun.jnu.encoding").equals("UTF-8") ? name : name.replace('ä', 'a');

        editor.apply(createDatabase(name));

        assertThat(editor.databases()).containsExactly(engine.own, name);
        try (SqlSession other = open(engine, name)) {
            other.execute("create table t (id int)");
        }
        for (String end : engine == Engine.H2 ? List.of(".trace.db") : List.of(".db-shm", ".db-lock-1f")) {
            Files.writeString(folder.resolve(name + end), "");
        }
        SchemaPlan drop = editor.plan(dropDatabase(name));
        assertThat(drop.isEmpty()).isFalse();
        assertThat(drop.losses()).hasSize(1);
        assertThat(editor.databases()).contains(name);

        editor.apply(drop);

        assertThat(files()).containsExactly("own" + engine.extension);
    }

    @ParameterizedTest
    @EnumSource
    void thePlanCreatesItInAPlainClient(Engine engine) throws Exception {
        SchemaEditor editor = open(engine, "own").schema();
        List<String> sql = editor.plan(createDatabase("shop")).sql();
        assertThat(files()).containsExactly("own" + engine.extension);

        runPlainly(url(engine, "own"), sql);

        assertThat(editor.databases()).contains("shop");
        assertThat(open(engine, "shop").schema().read().tables()).isEmpty();
        assertThat(editor.read().tables()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aNameIsNeitherAPathNorASetting(Engine engine) throws IOException {
        SchemaEditor editor = open(engine, "own").schema();

        for (String name : List.of(
                "../x", "a/b", "a\\b", "..", "a..b", "~", "x;MODE=MySQL", "x?mode=ro", "it's", "mem:x", "a\nb", "a.")) {
            assertThatThrownBy(() -> editor.apply(createDatabase(name))).hasMessageContaining("only letters");
            assertThatThrownBy(() -> editor.apply(dropDatabase(name))).hasMessageContaining("only letters");
        }
        assertThat(files()).containsExactly("own" + engine.extension);
    }

    @ParameterizedTest
    @EnumSource
    void whatIsNoDatabaseIsNeitherListedNorTouched(Engine engine) throws IOException {
        SchemaEditor editor = open(engine, "own").schema();
        editor.apply(createDatabase("shop"));
        Path notes = Files.writeString(folder.resolve("notes" + engine.extension), "Milk. ".repeat(2000));
        Files.createFile(folder.resolve("empty" + engine.extension));
        Files.createDirectory(folder.resolve("inner" + engine.extension));
        Files.createSymbolicLink(folder.resolve("link" + engine.extension), folder.resolve("shop" + engine.extension));

        for (String name : List.of("notes", "empty", "inner", "link")) {
            assertThat(failure(editor, createDatabase(name)).kind()).isEqualTo(Kind.EXISTS);
            assertThat(failure(editor, dropDatabase(name))).hasMessageContaining("no database of this engine");
        }
        assertThat(failure(editor, createDatabase("own")).kind()).isEqualTo(Kind.EXISTS);
        assertThat(failure(editor, dropDatabase("gone")).kind()).isEqualTo(Kind.MISSING);
        for (String name : List.of("own", engine.own)) {
            assertThatThrownBy(() -> editor.plan(dropDatabase(name))).hasMessageContaining("this connection's own");
        }
        assertThat(editor.databases()).containsExactly(engine.own, "shop");
        assertThat(notes).hasContent("Milk. ".repeat(2000));
        assertThat(files()).hasSize(6);
    }

    @ParameterizedTest
    @EnumSource
    void oneInUseIsNotDropped(Engine engine) {
        SchemaEditor editor = open(engine, "own").schema();
        editor.apply(createDatabase("shop"));
        SqlSession other = open(engine, "shop");
        other.execute("create table t (id int)");

        other.runInTransaction(() -> {
            other.execute("insert into t values (1)");
            assertThat(editor.databases()).contains("shop");
            assertThat(failure(editor, dropDatabase("shop"))).hasMessageContaining("It is in use");
        });

        assertThat(other.sql("select id from t").list(Integer.class)).containsExactly(1);
    }

    @ParameterizedTest
    @EnumSource
    void aPlanMakesItsOtherChangesFirstAndServesOnePlace(Engine engine) throws IOException {
        SchemaEditor editor = open(engine, "own").schema();
        editor.apply(createDatabase("shop"), createTable(Editing.TEAM), dropDatabase("shop"), createDatabase("shop"));
        assertThat(editor.read().tables()).hasSize(1);

        SchemaPlan late = editor.plan(dropDatabase("shop"), createTable(Editing.BUG));
        editor.apply(createTable(Editing.BUG));
        assertThatThrownBy(() -> editor.apply(late)).isInstanceOf(DatabaseException.class);
        assertThat(editor.databases()).contains("shop");

        folder = Files.createDirectory(folder.resolve("elsewhere"));
        assertThatThrownBy(() -> open(engine, "own").schema().apply(editor.plan(createDatabase("more"))))
                .hasMessageContaining("made for another database");
    }

    @ParameterizedTest
    @EnumSource
    @DisabledOnOs(OS.WINDOWS)
    void itsFileIsOpenToNoMoreUsersThanTheConnectionsOwn(Engine engine) throws IOException {
        SqlSession db = open(engine, "own");
        db.execute("create table t (id int)");
        Set<PosixFilePermission> owner = PosixFilePermissions.fromString("rw-------");
        Files.setPosixFilePermissions(folder.resolve("own" + engine.extension), owner);

        db.schema().apply(createDatabase("shop"));

        assertThat(Files.getPosixFilePermissions(folder.resolve("shop" + engine.extension)))
                .isEqualTo(owner);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void sqliteReleasesNoLockAsItLists() throws IOException {
        open(Engine.H2, "own2").execute("create table t (id int)");
        for (String own : List.of("own", "own.db")) {
            SqlSession db = open("jdbc:sqlite:" + folder.resolve(own));
            db.execute("pragma journal_mode = wal");
            db.execute("create table t (id int)");

            db.schema().databases();

            assertThat(locks())
                    .contains(":" + Files.getAttribute(folder.resolve(own + "-shm"), "unix:ino") + " ")
                    .contains(":" + Files.getAttribute(folder.resolve("own2.mv.db"), "unix:ino") + " ");
        }
    }

    /** Describes this process's open files, each with its locks. */
    private static String locks() {
        StringBuilder all = new StringBuilder();
        for (File open : new File("/proc/self/fdinfo").listFiles()) {
            try {
                all.append(Files.readString(open.toPath()));
            } catch (IOException closedMeanwhile) {
                // It holds no lock then.
            }
        }
        return all.toString();
    }

    @Test
    void sqliteTakesNoDatabaseForAJournal() throws IOException {
        SqlSession db = open("jdbc:sqlite:" + folder.resolve("trade-journal"));
        db.execute("create table t (id int)");
        Files.copy(folder.resolve("trade-journal"), folder.resolve("trade"));

        assertThat(failure(db.schema(), dropDatabase("trade"))).hasMessageContaining("trade-journal");

        assertThat(files()).containsExactlyInAnyOrder("trade", "trade-journal");
    }

    @Test
    void sqliteDropsNoFileForTheNameOfAnAttachment() {
        SqlSession db = open(Engine.SQLITE, "own");
        db.schema().apply(createDatabase("shop"));
        db.execute("attach ':memory:' as shop");

        assertThat(failure(db.schema(), dropDatabase("shop"))).hasMessageContaining("Detach it first");

        assertThat(folder.resolve("shop.db")).exists();
    }

    @Test
    void h2FollowsNoLinkToAnotherDatabase() throws Exception {
        SchemaEditor editor = open(Engine.H2, "own").schema();
        editor.apply(createDatabase("shop"), createDatabase("shop-2"));
        Files.createSymbolicLink(folder.resolve("shop"), Files.createDirectory(folder.resolve("shop-2")));
        Files.createSymbolicLink(folder.resolve("latest.mv.db"), folder.resolve("shop-2.mv.db"));

        // A plain client has only the checks in the SQL, as has a server.
        for (String name : List.of("shop", "latest")) {
            List<String> sql = new ArrayList<>(List.of("set @precept_password = 'it''s; s3cret'"));
            sql.addAll(editor.plan(dropDatabase(name)).sql());
            assertThatThrownBy(() -> runPlainly(url(Engine.H2, "own"), sql)).hasMessageStartingWith("A link");
        }

        Files.createSymbolicLink(folder.resolve("next"), Files.createDirectory(folder.resolve("shop-3")));
        assertThat(failure(editor, createDatabase("next"))).hasMessageContaining("A link");

        assertThat(editor.databases()).containsExactly("OWN", "shop-2", "shop");
    }

    @Test
    void h2MakesNoPlainOneBesideAnEncryptedOneThroughADataSourceOrAPlainClient() throws IOException {
        String url = url(Engine.H2, "own") + ";CIPHER=AES";
        SchemaEditor editor = throughDataSource(url);

        assertThat(failure(editor, createDatabase("shop"))).hasMessageContaining("is encrypted");
        assertThatThrownBy(() ->
                        runPlainly(url, editor.plan(createDatabase("shop")).sql()))
                .hasMessageStartingWith("This database is encrypted");

        assertThat(files()).noneMatch(file -> file.startsWith("shop"));
        assertThat(editor.functions()).isEmpty();
    }

    @Test
    void h2LetsTwoSessionsWorkOnDifferentOnesAtOnce() {
        SqlSession first = open(Engine.H2, "own");
        SchemaEditor second = open(Engine.H2, "own").schema();

        for (String statement : first.schema().plan(createDatabase("shop")).sql()) {
            first.execute(statement);
            second.apply(createDatabase("other"), dropDatabase("other"));
        }

        assertThat(second.databases()).containsExactly("OWN", "shop");
    }

    @Test
    void h2TakesNoFileThatHasGrownAndShrunkForAnEncryptedOne() {
        SqlSession db = open(Engine.H2, "own");
        db.execute("set retention_time 0");
        for (int round = 0; round < 3; round++) {
            db.execute("create table t as select x, space(500) y from system_range(1, 2000)");
            db.execute("checkpoint");
            db.schema().apply(createDatabase("full" + round));
            db.execute("drop table t");
            db.execute("checkpoint");
            db.schema().apply(createDatabase("empty" + round));
        }

        assertThat(db.schema().databases()).hasSize(7);
    }

    @Test
    void sqliteTellsAnIdleUserOfItsLogAndAnAttachment() {
        SqlSession db = open(Engine.SQLITE, "own");
        db.schema().apply(createDatabase("shop"));
        try (SqlSession other = open(Engine.SQLITE, "shop")) {
            other.execute("pragma journal_mode = wal");
            other.execute("create table t (id int)");
            assertThat(failure(db.schema(), dropDatabase("shop"))).hasMessageContaining("It is in use");
        }
        assertThat(db.schema().databases()).containsExactly("main", "shop");
        assertThat(folder.resolve("shop.db-wal")).doesNotExist();

        db.execute("attach '" + folder.resolve("shop.db") + "' as joined");
        assertThat(failure(db.schema(), dropDatabase("shop"))).hasMessageContaining("Detach it first");
        assertThat(db.schema().databases()).containsExactly("main", "joined", "shop");
    }

    @Test
    void sqliteTakesTheExtensionOfItsOwnFileAndListsNoLock() throws IOException {
        SqlSession db = open("jdbc:sqlite:" + folder.resolve("own"));
        db.schema().apply(createDatabase("shop"));
        Files.copy(folder.resolve("shop"), folder.resolve("own-lock-1f"));

        assertThat(db.schema().databases()).containsExactly("main", "shop");
        assertThatThrownBy(() -> db.schema().plan(createDatabase("own-wal"))).hasMessageContaining("journal or lock");
    }

    @Test
    void sqliteHonoursAnEncoding() {
        open(Engine.SQLITE, "own").schema().apply(createDatabase("wide", "UTF-16be", "nocase"));
        SqlSession wide = open(Engine.SQLITE, "wide");
        wide.schema().apply(createDatabase("alike"), createDatabase("narrow", "utf8", null));

        assertThat(Stream.of("wide", "alike", "narrow"))
                .flatMap(name -> open(Engine.SQLITE, name)
                        .sql("select encoding from pragma_encoding")
                        .list(String.class))
                .containsExactly("UTF-16be", "UTF-16be", "UTF-8");
    }

    @Test
    void sqliteRefusesInATransactionAndInMemory() {
        SqlSession db = open(Engine.SQLITE, "own");
        db.runInTransaction(() ->
                assertThat(failure(db.schema(), createDatabase("shop"))).hasMessageContaining("inside a transaction"));
        assertThat(db.schema().databases()).containsExactly("main");

        SchemaEditor inMemory = open("jdbc:sqlite::memory:").schema();
        assertThatThrownBy(() -> inMemory.plan(createDatabase("shop"))).hasMessageContaining("no folder");
        assertThat(inMemory.databases()).containsExactly("main");
    }

    @Test
    void h2GivesItTheUsersPasswordAndTheCollation() throws SQLException {
        SqlSession db = open("jdbc:h2:" + folder.resolve("own") + ";DATABASE_TO_LOWER=TRUE");
        db.execute("create user a password 'other' admin");
        db.execute("create user ann_b password 'other' admin");
        assertThat(failure(db.schema(), createDatabase("shop", null, "klingon")))
                .hasMessageContaining("klingon");
        assertThatThrownBy(() -> db.schema().plan(createDatabase("shop", null, "de;x")))
                .hasMessageContaining("de_DE");
        SchemaPlan plan = db.schema().plan(createDatabase("shop", "latin1", "de_DE strength primary"));
        assertThat(plan.sql()).noneMatch(sql -> sql.contains("s3cret") || sql.matches(".*\\p{XDigit}{64}.*"));

        db.schema().apply(plan);

        String users = plan.sql().get(plan.sql().size() - 1).split("'")[1];
        assertThat(db.sql("select cast(file_read(:file, 'UTF-8') as varchar)")
                        .bind("file", users)
                        .list(String.class))
                .singleElement()
                .asString()
                .contains("ANN")
                .doesNotContain("HASH");
        assertThat(new File(users)).doesNotExist();
        String url = url(Engine.H2, "shop");
        assertThatThrownBy(() -> DriverManager.getConnection(url, "ann", "")).hasMessageContaining("Wrong user");
        try (SqlSession shop = open(url)) {
            assertThat(shop.schema().users()).containsExactly("ANN");
            assertThat(shop.sql("select 'a' = 'Ä'").list(Boolean.class)).containsExactly(true);
        }
        db.schema().apply(dropDatabase("shop"));
        assertThat(db.sql("select count(@precept_password)").list(Integer.class))
                .containsExactly(0);
        assertThat(db.schema().functions()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ";USER=Zoë;PASSWORD=ä\\;ö"})
    void h2DoesSoInEachModeAndWithALoginInItsUrl(String login) throws Exception {
        for (String mode :
                List.of("Oracle", "MSSQLServer", "MySQL", "PostgreSQL", "DB2", "STRICT;DATABASE_TO_UPPER=FALSE")) {
            try (SqlSession db = SqlSession.open(url(Engine.H2, "own") + login + ";MODE=" + mode)) {
                db.schema().apply(createDatabase("shop"));
                DriverManager.getConnection(url(Engine.H2, "shop") + login).close();
                db.schema().apply(dropDatabase("shop"));
            }
            assertThat(files()).containsExactly("own.mv.db");
        }
    }

    @Test
    void h2CommitsARunningTransactionAsItsOtherDdlDoes() {
        SqlSession db = open(Engine.H2, "own");
        db.execute("create table t (id int)");

        for (SchemaChange change : List.of(createDatabase("shop"), dropDatabase("shop"))) {
            assertThatThrownBy(() -> db.runInTransaction(() -> {
                        db.execute("insert into t values (1)");
                        db.schema().apply(change);
                        throw new IllegalStateException("Undo");
                    }))
                    .hasMessage("Undo");
        }

        assertThat(db.sql("select id from t").list(Integer.class)).hasSize(2);
    }

    @Test
    void h2DropsNoFileThatOnlyHasTheSizeOfADatabase() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.mv.db"), "Milk".repeat(2048));

        failure(throughDataSource(url(Engine.H2, "own")), dropDatabase("notes"));

        assertThat(notes).hasContent("Milk".repeat(2048));
    }

    @Test
    void h2sPlanDropsItInAPlainClientButNoneWithALongerName() throws Exception {
        SchemaEditor editor = open(Engine.H2, "own").schema();
        editor.apply(createDatabase("shop"), createDatabase("shop.old"));
        assertThat(failure(editor, dropDatabase("shop"))).hasMessageContaining("would also delete");

        List<String> sql = new ArrayList<>(List.of("set @precept_password = 'it''s; s3cret'"));
        sql.addAll(editor.plan(dropDatabase("shop.old"), dropDatabase("shop")).sql());
        runPlainly(url(Engine.H2, "own"), sql);

        assertThat(files()).noneMatch(file -> file.startsWith("shop"));
    }

    @Test
    void h2DropsAFileThroughADataSourceThatKeepsItsPassword() throws IOException {
        SchemaEditor editor = throughDataSource(url(Engine.H2, "own"));
        editor.apply(createDatabase("shop"));
        try (SqlSession shop = open(Engine.H2, "shop")) {
            shop.execute("create table t (id int)");
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThat(failure(editor, dropDatabase("shop"))).hasMessageContaining("It is in use");
            }
        }

        editor.apply(dropDatabase("shop"));

        assertThat(files()).noneMatch(file -> file.startsWith("shop"));
    }

    @Test
    void h2KeepsOneInMemoryUntilItIsDropped() {
        String name = "shop" + UUID.randomUUID();
        String url = "jdbc:h2:mem:" + name + ";IFEXISTS=TRUE";
        SchemaEditor editor = throughDataSource("jdbc:h2:mem:");
        editor.apply(createDatabase(name));
        try (SqlSession shop = open(url)) {
            shop.execute("create table t (id int)");
        }
        assertThat(failure(editor, dropDatabase(name))).hasMessageContaining("SqlSession.open(url, user, password)");
        try (SqlSession shop = open(url)) {
            assertThat(shop.schema().read().tables()).hasSize(1);
        }

        open("jdbc:h2:mem:").schema().apply(dropDatabase(name));

        assertThat(editor.databases()).doesNotContain(name);
        assertThatThrownBy(() -> open(url).product()).hasMessageContaining("Cannot find");
    }

    @Test
    void h2MakesNoPlainOneBesideAnEncryptedOneAndNoneForAnOrdinaryUser() throws IOException {
        SqlSession db = open("jdbc:h2:" + folder.resolve("own") + ";CIPHER=AES");
        assertThat(failure(db.schema(), createDatabase("shop"))).hasMessageContaining("encrypted");

        SqlSession plain = open(Engine.H2, "own2");
        plain.schema().apply(createDatabase("kept"));
        plain.execute("create user bob password 'pen'");
        try (SqlSession bob = SqlSession.open(url(Engine.H2, "own2"), "bob", "pen")) {
            assertThat(failure(bob.schema(), createDatabase("shop"))).hasMessageContaining("rights");
            assertThat(failure(bob.schema(), dropDatabase("kept"))).hasMessageContaining("rights");
        }
        assertThat(files()).contains("kept.mv.db").noneMatch(file -> file.startsWith("shop"));
    }

    @Test
    void anH2ServerCreatesOneOnlyIfItMay() throws Exception {
        String willing = serve("-ifNotExists");
        for (String place : List.of(willing, willing + "mem:")) {
            try (SqlSession db = open(place + "own")) {
                SchemaEditor editor = db.schema();
                editor.apply(createDatabase("served"));
                assertThat(editor.databases()).containsExactly("OWN", "served");
                assertThat(failure(editor, createDatabase("served")).kind()).isEqualTo(Kind.EXISTS);
                try (SqlSession served = open(place + "served;IFEXISTS=TRUE")) {
                    served.execute("create table t (id int)");
                    assertThat(failure(editor, dropDatabase("served"))).hasMessageContaining("It is in use");
                }
                editor.apply(dropDatabase("served"));
                assertThat(failure(editor, dropDatabase("served")).kind()).isEqualTo(Kind.MISSING);
                assertThat(editor.databases()).containsExactly("OWN");
            }
        }

        assertThat(failure(throughDataSource(willing + "own3;CIPHER=AES"), createDatabase("served")))
                .hasMessageContaining("is encrypted");

        SchemaEditor limited = open(serve("-ifExists") + "own").schema();
        assertThat(failure(limited, createDatabase("served"))).hasMessageContaining("-ifNotExists");
        assertThat(files()).noneMatch(file -> file.startsWith("served"));
        assertThat(failure(open(Engine.H2, "own2").schema(), dropDatabase("own")))
                .hasMessageContaining("It is in use");
    }

    /** Starts a server in a process of its own, since H2 reads the address to bind only once. Returns its URL. */
    private String serve(String option) throws Exception {
        Path jar = Path.of(
                Server.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dh2.bindAddress=127.0.0.1",
                        "-cp",
                        jar.toString(),
                        Server.class.getName(),
                        "-tcp",
                        "-tcpPort",
                        "0",
                        "-baseDir",
                        folder.toString(),
                        option)
                .start();
        servers.add(server);
        return server.inputReader().readLine().replaceFirst(".*:(\\d+) .*", "jdbc:h2:tcp://127.0.0.1:$1/");
    }

    private String url(Engine engine, String name) {
        return engine == Engine.H2
                ? "jdbc:h2:" + folder.resolve(name) + (name.startsWith("own") ? "" : ";IFEXISTS=TRUE")
                : "jdbc:sqlite:" + folder.resolve(name + ".db");
    }

    private SqlSession open(Engine engine, String name) {
        return open(url(engine, name));
    }

    private SqlSession open(String url) {
        SqlSession session = SqlSession.open(url, "ann", PASSWORD);
        sessions.add(session);
        return session;
    }

    private SchemaEditor throughDataSource(String url) {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL(url);
        source.setUser("ann");
        source.setPassword(PASSWORD);
        SqlSession session = SqlSession.open(source);
        sessions.add(session);
        return session.schema();
    }

    private static void runPlainly(String url, List<String> statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url, "ann", PASSWORD);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    private static DatabaseException failure(SchemaEditor editor, SchemaChange change) {
        DatabaseException failure = assertThrows(DatabaseException.class, () -> editor.apply(change));
        assertThat(failure).hasMessageStartingWith("Cannot " + change.describe());
        assertThat(failure + " " + failure.getCause()).doesNotContain("s3cret");
        return failure;
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }
}
