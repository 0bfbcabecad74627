package dev.precept.jpa.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.testing.DiffAfterCreate;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.ValidationMode;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class SchemaGenerationTest {

    @Entity(name = "Remark")
    static class Remark {
        @Id
        @GeneratedValue
        long id;

        @ManyToOne
        Note note;
    }

    private static final String PREFIX = "jakarta.persistence.schema-generation.";
    private static final String LOAD = "jakarta.persistence.sql-load-script-source";
    private static final String TWO_NOTES =
            "insert into note (id, title, version)\n values (1, 'a;ü', 0);\ninsert into note (id, title, version) values (2, 'b?', 0);";

    private final Sandbox sandbox;

    SchemaGenerationTest(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    private PersistenceConfiguration unit(String action) {
        return new PersistenceConfiguration("notes")
                .managedClass(Note.class)
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PREFIX + "database.action", action);
    }

    private static void run(PersistenceConfiguration unit) {
        unit.createEntityManagerFactory().close();
    }

    @Test
    void createKeepsWhatExistsAndDropAndCreateStartsAfresh() {
        run(unit("drop-and-create").property(LOAD, new StringReader(TWO_NOTES)));
        assertThat(Warnings.of(() -> run(unit("create").property(LOAD, new StringReader(TWO_NOTES)))))
                .singleElement()
                .asString()
                .contains("is not run");
        run(unit("validate"));
        assertThat(sandbox.column("select title from note order by id")).containsExactly("a;ü", "b?");
        run(unit("drop-and-create"));
        assertThat(sandbox.count("note")).isZero();
        run(unit("drop"));
        assertThatThrownBy(() -> run(unit("validate")))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("note");
    }

    @Test
    void createAddsTheTablesAndSequencesOfNewEntities() {
        run(unit("create"));
        for (int start = 1; start <= 2; start++) {
            try (EntityManagerFactory factory =
                    unit("create").managedClass(Remark.class).createEntityManagerFactory()) {
                factory.runInTransaction(em -> em.persist(new Remark()));
            }
            assertThat(sandbox.count("Remark")).isEqualTo(start);
        }
    }

    @Test
    void aCreateScriptDoesNotFillAnExistingTableAgain() {
        for (int start = 0; start < 2; start++) {
            PersistenceConfiguration unit = unit("create")
                    .property(
                            PREFIX + "create-script-source",
                            new StringReader("create table counter (n int); insert into counter values (1);"));
            assertThat(Warnings.of(() -> run(unit))).hasSize(start);
        }
        assertThat(sandbox.count("counter")).isEqualTo(1);
    }

    @Test
    void generatedScriptsWorkAsSources(@TempDir Path folder) throws IOException {
        Path create = folder.resolve("new folder/create.sql");
        StringWriter drop = new StringWriter();
        run(unit("none")
                .managedClass(Remark.class)
                .property(PREFIX + "scripts.action", "drop-and-create")
                .property(PREFIX + "scripts.create-target", create.toUri().toString())
                .property(PersistenceConfiguration.SCHEMAGEN_DROP_TARGET, drop));
        assertThat(Files.readAllLines(create))
                .allMatch(line -> line.endsWith(";"))
                .anyMatch(line -> line.startsWith("create table note"));
        PersistenceConfiguration fromScript =
                unit("create").property(PREFIX + "create-script-source", "file:" + create);
        assertThat(Warnings.of(() -> run(fromScript))).isEmpty();
        assertThat(Warnings.of(() -> run(fromScript))).isNotEmpty();
        run(unit("validate"));
        run(unit("drop").property(PREFIX + "drop-script-source", new StringReader(drop.toString())));
        assertThatThrownBy(() -> run(unit("validate"))).isInstanceOf(PersistenceException.class);
    }

    @Test
    void scriptsNeedOnlyTheDatabasesName() throws SQLException {
        StringWriter connected = new StringWriter();
        StringWriter offline = new StringWriter();
        run(unit("none")
                .property(PREFIX + "scripts.action", "create")
                .property(PREFIX + "scripts.create-target", connected));
        try (Connection connection = sandbox.dataSource().getConnection()) {
            run(unit("none")
                    .property(PersistenceConfiguration.JDBC_DATASOURCE, null)
                    .property(
                            "jakarta.persistence.database-product-name",
                            connection.getMetaData().getDatabaseProductName())
                    .property(PREFIX + "scripts.action", "create")
                    .property(PREFIX + "scripts.create-target", offline));
        }
        assertThat(offline.toString()).isNotEmpty().isEqualTo(connected.toString());
    }

    @Test
    void metadataAndScriptsRunInTheGivenOrderAndADropScriptMayFindNothing() {
        PersistenceConfiguration unit = unit("drop-and-create")
                .property(PREFIX + "create-source", "metadata-then-script")
                .property(
                        PREFIX + "create-script-source", new StringReader("create view copied as select id from note"))
                .property(PREFIX + "drop-source", "SCRIPT_THEN_METADATA")
                .property(PREFIX + "drop-script-source", new StringReader("drop view copied"));
        assertThat(Warnings.of(() -> run(unit))).singleElement().asString().contains("line 1");
        assertThat(sandbox.count("copied")).isZero();
    }

    @Test
    void aLoadScriptThatFailsNamesItsLineAndLoadsNothing() {
        assertThatThrownBy(() -> run(unit("create")
                        .property(LOAD, new StringReader(TWO_NOTES + "\n\ninsert into absent values (1);"))))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("line 5");
        assertThat(sandbox.count("note")).isZero();
    }

    @Test
    void aLoadScriptRunsAloneUnlessTheActionIsNone(@TempDir Path folder) throws IOException {
        Path script = Files.writeString(
                folder.resolve("data.sql"),
                sandbox.database() == TestDatabase.FIREBIRD ? TWO_NOTES : "begin;\n" + TWO_NOTES + "\ncommit;",
                StandardCharsets.UTF_16);
        run(unit("create"));
        run(unit("none").property(LOAD, script.toString()));
        assertThat(sandbox.count("note")).isZero();
        run(unit(null).property(LOAD, script.toString()));
        assertThat(sandbox.column("select title from note order by id")).containsExactly("a;ü", "b?");
    }

    @Test
    void inconsistentPropertiesAreRefusedBeforeAnythingIsDropped() {
        run(unit("create").property(LOAD, new StringReader(TWO_NOTES)));
        assertThatThrownBy(() -> run(unit("none").property(PREFIX + "scripts.action", "create")))
                .hasMessageContaining("create-target");
        assertThatThrownBy(() -> run(unit("drop-and-create").property(PREFIX + "create-source", "script")))
                .hasMessageContaining("create-script-source");
        assertThatThrownBy(() -> run(unit("drop-and-create").property(LOAD, "absent.sql")))
                .hasMessageContaining("neither on the class path nor at");
        assertThat(sandbox.count("note")).isEqualTo(2);
    }

    @Test
    void aGivenConnectionIsUsedAndLeftOpen() throws SQLException {
        try (Connection connection = DriverManager.getConnection(sandbox.url())) {
            run(unit("create").property(PREFIX + "connection", connection));
            assertThat(connection.isClosed()).isFalse();
        }
        assertThat(sandbox.sql()).noneMatch(sql -> sql.startsWith("create"));
        assertThat(sandbox.count("note")).isZero();
    }

    @Test
    void theSchemaManagerCreatesValidatesTruncatesAndDrops() throws SchemaValidationException {
        try (EntityManagerFactory factory =
                unit("none").property(LOAD, new StringReader(TWO_NOTES)).createEntityManagerFactory()) {
            SchemaManager schema = factory.getSchemaManager();
            schema.create(true);
            DiffAfterCreate.assertEmpty(factory);
            schema.validate();
            factory.runInTransaction(em -> em.persist(new Note(3, "c")));
            schema.truncate();
            assertThat(sandbox.column("select id from note order by id")).containsExactly("1", "2");
            schema.drop(true);
            assertThatExceptionOfType(SchemaValidationException.class)
                    .isThrownBy(schema::validate)
                    .satisfies(e -> assertThat(e.getFailures()).hasSize(1));
        }
    }
}
