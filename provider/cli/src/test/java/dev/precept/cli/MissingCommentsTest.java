package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table of SQLite that lacks only the comments of its mapping, which would take a rebuild. */
@OnEveryDatabase
@OnlyOn(TestDatabase.SQLITE)
class MissingCommentsTest {
    @TempDir
    Path classes;

    private Sandbox sandbox;

    @Entity(name = "Note")
    @Table(comment = "Notes")
    static class Note {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        @Column(comment = "Its number")
        int id;

        @Column(comment = "When it was written")
        LocalDateTime written;
    }

    @BeforeEach
    void createWithoutComments(Sandbox given) throws IOException {
        sandbox = given;
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF")).resolve("persistence.xml"),
                "<persistence xmlns='https://jakarta.ee/xml/ns/persistence' version='3.2'><persistence-unit name='notes'><class>"
                        + Note.class.getName() + "</class></persistence-unit></persistence>");
        sandbox.execute("create table Note (id integer not null, written timestamp, primary key (id autoincrement))");
    }

    @Test
    void startsWithoutARebuild() {
        for (String action : List.of("validate", "update")) {
            new PersistenceConfiguration("notes")
                    .managedClass(Note.class)
                    .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                    .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, action)
                    .createEntityManagerFactory()
                    .close();
        }

        assertThat(sandbox.sql()).isNotEmpty().noneMatch(sql -> sql.matches("(?is)(create|alter|drop) .*"));
    }

    @Test
    void hasNoDriftAndGetsThemFromAnUpdate() {
        run("schema validate").succeeds();
        run("schema validate --strict").exits(3);

        run("schema update --force").succeeds();

        run("schema validate --strict").succeeds();
        assertThat(sandbox.value("select sql from sqlite_master where name = 'Note'"))
                .contains("Notes", "Its number", "When it was written");
    }

    private Run run(String words) {
        List<String> arguments = new ArrayList<>(List.of(words.split(" ")));
        arguments.addAll(List.of("--url", sandbox.url(), "--classpath", classes.toString()));
        return Run.of(Map.of(), arguments);
    }
}
