package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.connection.OnConnection;
import dev.precept.dbal.SqlSession;
import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The unit's own connection is an SQLite file, and the archive is the test's database. */
@OnEveryDatabase
class NamedConnectionTest {
    @TempDir
    Path folder;

    Sandbox archive;
    String own;

    @Entity(name = "Guest")
    static class Guest {
        @Id
        int id;
    }

    @Entity(name = "Visit")
    @OnConnection("archive")
    static class Visit {
        @Id
        @GeneratedValue
        long id;

        @ManyToOne
        Guest guest;
    }

    @BeforeEach
    void writeUnit(Sandbox sandbox) throws IOException {
        archive = sandbox;
        own = "jdbc:sqlite:" + folder.resolve("own.db");
        write("classes/META-INF/persistence.xml", """
                <persistence xmlns='https://jakarta.ee/xml/ns/persistence' version='3.2'>
                  <persistence-unit name='hotel'>
                    <class>%s</class><class>%s</class>
                    <properties><property name='precept.connection.archive.data-source' value='jdbc/archive'/></properties>
                  </persistence-unit>
                </persistence>""".formatted(Guest.class.getName(), Visit.class.getName()));
    }

    @Test
    void schemaCommandsWorkOnOneConnectionAndLeaveTheOtherAlone() {
        onArchive("schema", "create", "--force").succeeds();

        assertThat(archive.count("Visit")).isZero();
        assertThat(ownTables()).isEmpty();
        onArchive("schema", "validate", "--strict").succeeds();
        assertThat(onOwn("schema", "validate").exits(3).err()).contains("Guest").doesNotContain("Visit");

        onOwn("schema", "create", "--force").succeeds();
        onArchive("schema", "drop", "--force", "--allow-data-loss").succeeds();

        assertThat(ownTables()).containsExactly("Guest");
        assertThat(onArchive("schema", "validate").exits(3).err()).contains("Visit");
    }

    @Test
    void aMisspeltConnectionDoesNotFallBackToTheUnitsOwn() {
        assertThat(onOwn("migrations", "migrate", "--connection", "archiv")
                        .exits(2)
                        .err())
                .contains("PRECEPT_URL_ARCHIV,", "precept.connection.archiv.url");
        try (EntityManagerFactory factory = unit().createEntityManagerFactory()) {
            assertThatThrownBy(() -> Precept.of(factory).schema().onConnection("archiv"))
                    .hasMessageContaining("[default, archive]");
        }
    }

    @Test
    void eachConnectionHasMigrationsAndAHistoryOfItsOwn() throws IOException {
        write("classes/db/migrations/V1__guests.sql", "create table Guest (id integer not null primary key);");
        Path written = Files.createDirectories(folder.resolve("classes/db/migrations_archive"));
        onArchive("migrations", "diff", "--dir", written.toString()).succeeds();

        onArchive("migrations", "migrate").succeeds();

        onArchive("schema", "validate", "--strict").succeeds();
        onArchive("migrations", "status", "--check").succeeds();
        onOwn("migrations", "status", "--check").exits(3);
        assertThat(ownTables()).isEmpty();
    }

    @Test
    void aStartMigratesEachConnectionThatHasMigrations() throws IOException {
        write("sql/V1__guests.sql", "create table Guest (id integer not null primary key);");
        PersistenceConfiguration migrating = unit().property("precept.migrations.at-startup", "true")
                .property("precept.migrations.locations", "file:" + folder.resolve("sql") + "/");

        migrating.createEntityManagerFactory().close();

        assertThat(ownTables()).containsExactly("Guest", "precept_migrations");
        try (SqlSession session = SqlSession.open(archive.dataSource())) {
            assertThat(session.schema().read().tables()).isEmpty();
        }

        write("sql_archive/V1__notes.sql", "create table note (id integer);");
        migrating.createEntityManagerFactory().close();

        assertThat(archive.count("note")).isZero();
        assertThat(archive.column("select description from precept_migrations")).containsExactly("notes");
    }

    @Test
    void fixturesAreDumpedAndReplacedByConnectionAndMoveItsCounters() throws IOException {
        Path dump = folder.resolve("dump.yaml");
        try (EntityManagerFactory factory = unit().property(
                        PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory()) {
            Fixtures.of(factory).load(write("guests.yaml", "Guest: [{id: 1}]"));
            Fixtures.of(factory).load(write("visits.yaml", "Visit: [{id: 700, guest: !find 1}, {}]"));
            Fixtures.of(factory).onConnection("archive").dump(dump);
            factory.runInTransaction(em -> em.persist(new Visit()));
        }
        assertThat(archive.column("select count(*) from Visit where id > 700")).containsExactly("2");

        onArchive("fixtures", "load", "--purge", dump.toString()).succeeds();

        assertThat(archive.count("Visit")).isEqualTo(2);
        assertThat(archive.column("select guest_id from Visit where id = 700")).containsExactly("1");
        assertThat(onOwn("fixtures", "dump").succeeds().out())
                .contains("guest_1")
                .doesNotContain("Visit");
    }

    private PersistenceConfiguration unit() {
        return new PersistenceConfiguration("hotel")
                .managedClass(Guest.class)
                .managedClass(Visit.class)
                .property(PersistenceConfiguration.JDBC_URL, own)
                .property("precept.connection.archive.data-source", archive.dataSource());
    }

    private Run onOwn(String... words) {
        return run(Map.of("PRECEPT_URL", own, "PRECEPT_URL_ARCHIVE", archive.url()), words);
    }

    private Run onArchive(String... words) {
        return run(Map.of("PRECEPT_URL", own), words, "--connection", "archive", "--url", archive.url());
    }

    private Run run(Map<String, String> environment, String[] words, String... more) {
        List<String> arguments = new ArrayList<>(List.of(words));
        arguments.addAll(List.of(more));
        arguments.addAll(List.of("--classpath", folder.resolve("classes").toString()));
        return Run.of(environment, arguments);
    }

    private List<String> ownTables() {
        try (SqlSession session = SqlSession.open(own)) {
            return session.schema().read().tables().stream()
                    .map(table -> table.name().toString())
                    .toList();
        }
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }
}
