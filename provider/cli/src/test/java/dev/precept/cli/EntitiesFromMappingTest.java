package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class EntitiesFromMappingTest {
    private static final String LIBRARY = """
            <package>library</package>
            <schema>lib</schema>
            <sequence-generator name="numbers" allocation-size="10"/>
            <named-query name="Book.titled">
              <query>select b.title
                from Book b where b.title &lt;&gt; '"\\'</query>
              <hint name="jakarta.persistence.query.timeout" value="5000"/>
            </named-query>
            <mapped-superclass class="Stored">
              <attributes>
                <id name="id"><generated-value strategy="SEQUENCE" generator="numbers"/></id>
                <version name="revision"/>
              </attributes>
            </mapped-superclass>
            <entity class="Author" access="PROPERTY">
              <attributes>
                <id name="code"><column length="8"/></id>
                <one-to-many name="works" mapped-by="writer"><map-key name="title"/><cascade><cascade-all/></cascade></one-to-many>
                <element-collection name="aliases"><order-column/></element-collection>
                <embedded name="homeAddress"><attribute-override name="city"><column name="town"/></attribute-override></embedded>
              </attributes>
            </entity>
            <entity class="Book" cacheable="false">
              <description>Anything that is lent.</description>
              <table name="books"><unique-constraint><column-name>title</column-name></unique-constraint></table>
              <inheritance strategy="SINGLE_TABLE"/>
              <pre-persist method-name="check"/>
              <attributes>
                <basic name="title" optional="false"/>
                <basic name="published"><temporal>DATE</temporal></basic>
                <basic name="price"><column precision="6" scale="2"/></basic>
                <basic name="pages"/>
                <many-to-one name="writer" fetch="lazy"><join-column name="writer"/><foreign-key name="fk_writer"/></many-to-one>
                <many-to-many name="sources" target-entity="Book"/>
              </attributes>
            </entity>
            <entity class="Comic"><discriminator-value>C</discriminator-value></entity>
            <entity class="Loan">
              <id-class class="LoanKey"/>
              <attributes>
                <id name="number"/>
                <many-to-one name="book" id="true"/>
              </attributes>
            </entity>
            <embeddable class="Address"><attributes><basic name="city"/></attributes></embeddable>
            """;

    @TempDir
    Path out;

    @TempDir
    Path folder;

    private Run generate(String name, String text, String... more) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("entities", "generate", "--out", out.toString()));
        arguments.addAll(List.of(more));
        arguments.addAll(
                List.of("--from", Files.writeString(folder.resolve(name), text).toString()));
        return Run.of(Map.of(), arguments);
    }

    private Run fromXml(String body, String... more) throws IOException {
        return generate("orm.xml", "<entity-mappings version=\"3.2\">\n" + body + "</entity-mappings>", more);
    }

    @Test
    void ormXmlGivesClassesThatNeedItNoMore(Sandbox sandbox) throws Exception {
        String schema = schemaOf(sandbox);
        Run run = fromXml(LIBRARY.replace("<schema>lib<", "<schema>" + schema + "<"), "--type", "Book.pages=int")
                .succeeds();

        assertThat(run.err())
                .contains("Book.published=LocalDate", "Comic=Book", "Author.works=Book", "Book.check() is a callback")
                .doesNotContain("Book.pages");
        assertThat(Files.readString(out.resolve("library/Book.java")))
                .contains(
                        "/** Anything that is lent. */",
                        "public class Book extends Stored {",
                        "schema = \"" + schema + "\"",
                        "@JoinColumn(name = \"writer\", foreignKey = @ForeignKey(name = \"fk_writer\"))",
                        "private int pages;",
                        "@PrePersist\n    protected void check() {}");
        try (Generated unit = new Generated(out, sandbox, "create")) {
            Fixtures.of(unit.factory).load(Files.writeString(folder.resolve("rows.yaml"), """
                    Author: [{code: A, aliases: [Al], homeAddress: {city: Leeds}, works: [strip]}]
                    Comic: {strip: {title: Strip, published: 2024-01-31, price: 1.5, sources: [{title: Saga}]}}
                    Loan: [{number: 1, book: strip}]
                    """));
            assertThat(unit.list("select l.book.published from Loan l")).containsExactly(LocalDate.of(2024, 1, 31));
            assertThat(unit.factory.<List<?>>callInTransaction(
                            em -> em.createNamedQuery("Book.titled").getResultList()))
                    .hasSize(2);
        }
        String query = "select dtype, town, aliases from lib.books b join lib.Author a on a.code = b.writer, "
                + "lib.Author_aliases, lib.books_books";
        assertThat(sandbox.rows(query.replace("lib.", sandbox.database() == TestDatabase.SQLITE ? "" : schema + ".")))
                .containsExactly(List.of("C", "Leeds", "Al"));
    }

    /** On MariaDB and MySQL a schema is a database, for which the sandbox's own stands. SQLite ignores it. */
    private static String schemaOf(Sandbox sandbox) {
        if (sandbox.database() == TestDatabase.MARIADB || sandbox.database() == TestDatabase.MYSQL) {
            return sandbox.value("select database()");
        } else if (sandbox.database() != TestDatabase.SQLITE) {
            sandbox.execute("create schema lib");
        }
        return "lib";
    }

    @Test
    void yamlStatesTypesSuperclassesAndPreceptsAnnotations(Sandbox sandbox) throws Exception {
        Run run = generate("library.yaml", """
                package: library
                mapped-superclasses:
                  Stored:
                    attributes:
                      id: {kind: id, type: UUID, generated-value: uuid}
                entities:
                  Shelf:
                    extends: Stored
                    attributes:
                      built: {type: java.time.LocalDate}
                      boards: {type: Integer, annotations: {FilledByDatabase: {default-value: "4"}}}
                      neighbours: {kind: many-to-many, type: "List<Shelf>"}
                """, "--package", "moved").succeeds();

        assertThat(run.err()).isEmpty();
        try (Generated unit = new Generated(out, sandbox, "create")) {
            Fixtures.of(unit.factory)
                    .load(Files.writeString(
                            folder.resolve("rows.yaml"), "Shelf: [{built: 2024-01-31, neighbours: [{}]}]"));
            assertThat(unit.list("select s from Shelf s join s.neighbours n"))
                    .singleElement()
                    .isInstanceOf(unit.type("moved.Stored"))
                    .extracting("built", "boards")
                    .containsExactly(LocalDate.of(2024, 1, 31), 4);
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void existingClassesGiveTheirTypesAndTheirOtherFields() throws Exception {
        Files.writeString(Files.createDirectories(folder.resolve("old")).resolve("Note.java"), """
                package old;
                public class Note {
                    int id;
                    java.util.Map<String, java.time.DayOfWeek> days;
                    @jakarta.persistence.Column(length = 7) String text;
                    transient long scratch;
                }
                """);
        Generated.compile(folder);

        fromXml(
                        "<entity class='old.Note'><attributes><id name='id'/><element-collection name='days'><enumerated>STRING</enumerated></element-collection></attributes></entity>",
                        "--classpath",
                        folder.toString())
                .succeeds();

        assertThat(Files.readString(out.resolve("old/Note.java")))
                .contains(
                        "private int id;",
                        "@Enumerated(EnumType.STRING)\n    private Map<String, DayOfWeek> days",
                        "@Column(length = 7)\n    private String text;",
                        "@Transient\n    private long scratch;");
        Generated.compile(out);
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void saysWhatItCannotTellAndWritesNothing() throws IOException {
        String owned =
                "<entity class='a.Pet'><attributes><id name='id'/>\n<many-to-one name='owner'/></attributes></entity>";
        assertThat(fromXml(owned).exits(2).err()).contains("Pet.owner (", "orm.xml, line 3", "--type");
        assertThat(fromXml(owned, "--type", "Pet.ownr=Pet").exits(2).err()).contains("Did you mean 'Pet.owner'?");
        assertThat(fromXml("<entity class='../Pet'/>").exits(1).err()).contains("'../Pet' is no name that Java allows");
        assertThat(fromXml("<entity class='a.Pet'><tabel/></entity>").exits(1).err())
                .contains("Did you mean 'table'?");
        assertThat(fromXml(owned.replace("'owner'", "'pet' fetch='soon'"))
                        .exits(1)
                        .err())
                .contains("cannot have 'soon' as its fetch");
        assertThat(out).isEmptyDirectory();
    }
}
