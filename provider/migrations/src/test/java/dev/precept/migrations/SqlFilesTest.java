package dev.precept.migrations;

import static dev.precept.testing.TestDatabase.H2;
import static dev.precept.testing.TestDatabase.MARIADB;
import static dev.precept.testing.TestDatabase.MYSQL;
import static dev.precept.testing.TestDatabase.POSTGRESQL;
import static dev.precept.testing.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class SqlFilesTest extends WithMigrations {

    @Test
    void readsAFileAsWindowsSavesIt() {
        file("2026/V1__notes.SQL", "\uFEFF" + """
                -- A comment; with a semicolon, and 'a quote
                create table note (text varchar(40)); /* another; */
                insert into note values ('a;b -- :c ? ü
                d');
                """.replace("\n", "\r\n"));

        migrator().migrate();

        assertThat(sandbox.column("select text from note")).containsExactly("a;b -- :c ? ü\nd");
    }

    @Test
    @OnlyOn(POSTGRESQL)
    void takesFunctionsInDollarQuotesAndStatementsThatRefuseATransaction() {
        file("V1.sql", """
                create function twice(n int) returns int as $body$
                begin
                    perform $$;$$; -- it's nested
                    return n * 2;
                end;
                $body$ language plpgsql;
                create table a (id int);
                select pg_catalog.set_config('search_path', '', false);
                """);
        file("V2.sql", "-- precept:no-transaction\ncreate index concurrently a_id on a (id);");

        migrator().migrate();

        assertThat(sandbox.value("select twice(21)")).isEqualTo("42");
        assertThat(sandbox.value("select indexname from pg_indexes where tablename = 'a'"))
                .isEqualTo("a_id");
    }

    @Test
    @OnlyOn({MARIADB, MYSQL})
    void takesDelimitersAndTheLocksOfADump() {
        file("V1.sql", """
                create table a (id int);
                LOCK TABLES `a` WRITE;
                /*!40000 ALTER TABLE `a` DISABLE KEYS */;
                insert into a values (1);
                UNLOCK TABLES;
                DELIMITER $$
                create procedure twice() begin insert into a values (2); insert into a values (3); end$$
                DELIMITER ;
                call twice();
                """);

        migrator().migrate();

        assertThat(sandbox.count("a")).isEqualTo(3);
    }

    @Test
    void takesAFileThatIsWrappedInATransactionOfItsOwn() {
        sandbox.execute("create table a (id int primary key)");
        file("V1.sql", "BEGIN;\ninsert into a values (1);\nCOMMIT;\n");
        file("V2.sql", "begin;\ninsert into a values (2);\ncommit;\ninsert into a values (1);");

        assertThatThrownBy(() -> migrator().migrate()).hasMessageContainingAll("V2.sql", "on line 4", "rolled back");

        assertThat(sandbox.column("select id from a")).containsExactly("1");
    }

    @Test
    @OnlyOn(SQLITE)
    void aRebuildByHandDoesNotCascadeButADeleteDoes() {
        sandbox.execute(
                "create table parent (id int primary key)",
                "create table child (id int references parent (id) on delete cascade)",
                "insert into parent values (1), (2)",
                "insert into child values (1), (2)");
        file("V1.sql", """
                create table next (id int primary key, name text);
                insert into next (id) select id from parent;
                drop table parent;
                alter table next rename to parent;
                """);
        file("V2.sql", "delete from parent where id = 1;");

        migrator().migrate();

        assertThat(sandbox.column("select id from child")).containsExactly("2");
    }

    @Test
    @OnlyOn(H2)
    void findsFilesInAJarAndInTheFolderOfTheDatabase() throws IOException {
        Path jar = folder.resolve("app.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (String name :
                    List.of("db/h2/", "db/h2/V1.sql", "db/h2/._V1.sql", "db/h2/README.md", "db/sqlite/V1.sql")) {
                out.putNextEntry(new JarEntry(name));
                out.write((name.endsWith("h2/V1.sql") ? "create table a (id int);" : "")
                        .getBytes(StandardCharsets.UTF_8));
            }
        }

        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
            migrator().classLoader(loader).locations("classpath:db/{product}").migrate();
        }

        assertThat(tables()).containsExactly("a");
    }

    @Test
    @OnlyOn(H2)
    void readsALargeFileToItsEnd() throws IOException {
        file("V1.sql", "select 1;" + " ".repeat(10 << 20) + "create table a (id int);");

        migrator().migrate();

        assertThat(tables()).containsExactly("a");
    }

    @Test
    @OnlyOn(H2)
    void refusesAFolderThatItsClassLoaderCannotList() throws IOException {
        URL onDisk = folder.toUri().toURL();
        URL opaque = new URL(null, "opaque:/db", new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) throws IOException {
                return onDisk.openConnection();
            }
        });
        ClassLoader loader = new ClassLoader() {
            @Override
            public Enumeration<URL> getResources(String name) {
                return Collections.enumeration(List.of(opaque));
            }
        };

        assertThatThrownBy(() -> migrator().classLoader(loader).locations("db").migrate())
                .hasMessageContaining("opaque:/db cannot be listed");
    }

    @Test
    @OnlyOn(H2)
    void refusesWhatItWouldMisreadBeforeAnythingRuns() throws IOException {
        table("1", "a");

        assertRefused("tags.sql", "select 1;", "tags.sql has no version");
        assertRefused("V01__other.sql", "select 1;", "both have the version 1");
        assertRefused("V2.sql.txt", "select 1;", "does not end in .sql");
        assertRefused("V2.down.sql", "drop table a;", "would run on the way up");
        assertRefused("V2.sql", "select 1;\n-- Down\ndrop table a;", "line 2: what follows '-- Down' would run");
        assertRefused("V2.sql", "-- precept:dwn\n", "line 1: 'dwn' does not belong here");
        assertRefused("V2.sql", "select 1;\nselect 'a;", "the quote that opens on line 2 is never closed");
        Files.writeString(folder.resolve("V2.sql"), "select 1;\n-- größer", StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> migrator().migrate()).hasMessageContaining("V2.sql: line 2 is not valid UTF-8");
        assertThatThrownBy(() -> migrator().locations("db/none").migrate())
                .hasMessageContaining("no migrations in db/none");
        assertThatThrownBy(() -> migrator().locations("file:none").migrate())
                .hasMessageContaining("none does not exist");
        assertThat(tables()).isEmpty();
    }

    private void assertRefused(String name, String text, String message) throws IOException {
        file(name, text);
        assertThatThrownBy(() -> migrator().migrate())
                .isInstanceOf(MigrationException.class)
                .hasMessageContaining(message);
        Files.delete(folder.resolve(name));
    }
}
