package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.mapping.xml.MappingFile;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.SharedCacheMode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mapping files in YAML. In these, {@code $} stands for this class. */
class YamlMappingTest {
    @TempDir
    Path root;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Slug {
        String[] from();

        int maxLength() default 50;

        Class<?> builder() default Object.class;

        FetchType mode() default FetchType.EAGER;
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Audited {}

    @Retention(RetentionPolicy.RUNTIME)
    @Repeatable(Labels.class)
    @interface Label {
        String value();
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Labels {
        Label[] value();
    }

    static class Book {
        long id;
        int version;
        String title;
        String summary;
        String scratch;
        Size size;
        Book sequel;
        List<Book> prequels;
    }

    static class Size {
        int pages;
    }

    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        long id;

        @Column(name = "caption")
        @Audited
        String name;

        Size size;
    }

    private static final String BOOK = """
            entities:
              $Book:
                name: Book
                table: {name: books, index: [title desc], unique-constraint: {column-name: [title, pages]}}
                named-query:
                  - name: all
                    query: >
                      select b
                      from Book b
                attributes:
                  id: {kind: id, generated-value: identity}
                  version: VERSION
                  title: &text
                    column: {length: 80, nullable: false, comment: "Größe: 007"}
                  summary: {<<: *text, lob: true}
                  scratch: transient
                  size:
                  sequel: {kind: many-to-one, fetch: lazy, join-column: next_id}
                  prequels:
                    kind: one-to-many
                    mapped-by: sequel
                    cascade: [persist, MERGE]
                    order-by:
            embeddables:
              $Size:
            """;

    @Test
    void mapsAClassWithoutAnnotations() {
        Mapped mapped = read(BOOK);

        assertThat(mapped.columns("books"))
                .containsExactly("id!", "version!", "title!", "summary!", "pages", "next_id");
        assertThat(mapped.keys("books"))
                .containsExactly("primary [id]", "unique [title, pages]", "[next_id] -> books[id]");
        assertThat(mapped.table("books").indexes().get(0).parts().get(0).descending())
                .isTrue();
        assertThat(mapped.table("books").column("id").orElseThrow().identity()).isTrue();
        assertThat(mapped.table("books").column("summary").orElseThrow().sqlType())
                .hasToString("CLOB");
        assertThat(mapped.attribute(Book.class, "prequels").association().cascades())
                .containsExactlyInAnyOrder(CascadeType.PERSIST, CascadeType.MERGE);
        assertThat(mapped.attribute(Book.class, "sequel").association().lazy()).isTrue();
        assertThat(mapped.mapping().definitions().queries()).containsOnlyKeys("all");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAFileAsWindowsSavesIt(String charset) throws IOException {
        Mapped mapped = read(
                ("\uFEFF---\n" + complete(BOOK) + "---\n").replace("\n", "\r\n").getBytes(charset));

        assertThat(mapped.table("books").column("title").orElseThrow().comment())
                .isEqualTo("Größe: 007");
    }

    @Test
    void anyAnnotationCanBeAddedAndLeavesTheStandardMappingAlone() {
        Mapped mapped = read("""
                embeddables: {$Size: }
                entities:
                  $Shelf:
                    settings: {precept.naming.table-prefix: my_}
                    annotations:
                      $Audited:
                      $Label: [one, {value: two}]
                      Setting: {name: precept.column.length, value: 9}
                    attributes:
                      name:
                        annotations:
                          $Slug: {from: id, max-length: 7, builder: $Size, mode: lazy}
                      size: {annotations: {$Audited: true}}
                """);

        assertThat(mapped.columns("my_Shelf")).containsExactly("id!", "caption", "pages");
        assertThat(mapped.table("my_Shelf")
                        .column("caption")
                        .orElseThrow()
                        .type()
                        .length())
                .isEqualTo(9);
        var onClass = mapped.entity(Shelf.class).annotations();
        assertThat(onClass.has(Audited.class.getName())).isTrue();
        assertThat(onClass.all(Label.class.getName()))
                .map(label -> label.text("value"))
                .containsExactly("one", "two");
        var onName = mapped.attribute(Shelf.class, "name").annotations();
        Slug slug = onName.find(Slug.class, Shelf.class);
        assertThat(List.of(List.of(slug.from()), slug.maxLength(), slug.builder(), slug.mode()))
                .containsExactly(List.of("id"), 7, Size.class, FetchType.LAZY);
        assertThat(onName.has(Audited.class.getName())).isTrue();
    }

    @Test
    void isReadForClassesThatDoNotExistYet() {
        MappingFile file = MappingFiles.readWithoutClasses(complete("""
                entities:
                  Novel:
                    extends: Work
                    attributes:
                      day: {type: java.time.LocalDate, annotations: {$Slug: {from: a, builder: Absent}}}
                """).getBytes(StandardCharsets.UTF_8), "a.yml");

        var novel = file.classes().get(0);
        assertThat(novel.element().members()).containsEntry("class", "Novel").containsEntry("extends", "Work");
        assertThat(novel.attributes().get("day").get("Basic").text("type")).isEqualTo("java.time.LocalDate");
        assertThat(novel.attributes().get("day").get(Slug.class.getName()).text("builder"))
                .isEqualTo("Absent");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            tabel: x | Did you mean 'table'?
            table: [a, b] | takes no list
            table: true | not a switch
            name: | has no value
            name: [a] | takes a single value
            table: {index: {column-list: id, unique: yes}} | Write true or false.
            exclude-default-listeners: no | Write true or false.
            inheritance: single | [SINGLE_TABLE, TABLE_PER_CLASS, JOINED]
            attributes: [name] | takes keys with values
            attributes: {nam: } | Did you mean 'name'?
            attributes: {name: many-to-on} | Did you mean 'many-to-one'?
            attributes: {name: {mapped-by: x}} | The basic attribute name has no key 'mapped-by'
            attributes: {name: {kind: one-to-one, cascade: presist}} | Did you mean 'persist'?
            attributes: {name: {column: {length: long}}} | whole number
            attributes: {name: {}, name: {}} | is already a key in line 4
            annotations: {RepositoryClass: $Size} | Name a subtype of dev.precept.repository.Repository
            annotations: {Absent: } | There is no annotation 'Absent'
            annotations: {Table: {name: x}} | is a standard annotation
            annotations: {$Audited: false} | cannot switch
            annotations: {$Slug: {form: a}} | Did you mean 'from'?
            annotations: {$Slug: } | has no from
            annotations: {$Slug: {from: a, builder: Absent}} | was not found
            annotations: {$Slug: {from: a, max-length: x}} | Write a number
            table: a: b | not valid YAML
            table: *absent | anchor &absent
            table: &self {comment: *self} | anchor &self
            table: !file x | has no meaning here
            table: a\u0007b | not valid YAML
            """)
    void aMistakeNamesTheFileAndTheLine(String line, String explanation) {
        assertThat(Mapped.mistakes(() -> read("entities:\n  $Shelf:\n    " + line + "\nembeddables: {$Size: }")))
                .singleElement()
                .asString()
                .contains("orm.yaml, line 4", explanation);
    }

    @Test
    void whatPastingLeavesIsNamedWithItsOwnLine() {
        assertThat(Mapped.mistakes(() -> read("entities:\n  $Shelf:\n    table:\u00A0shelves\n\n    name: Shelf\n")))
                .singleElement()
                .asString()
                .contains("orm.yaml, line 4: A no-break space");
        assertThat(Mapped.mistakes(() -> read("```yaml\nentities:\n  $Shelf:\n```\n")))
                .singleElement()
                .asString()
                .contains("orm.yaml, line 2: This is the fence of a Markdown block.");
    }

    @Test
    void listsAllMistakesOfAFile() {
        assertThat(Mapped.mistakes(() -> read("entities: {$Shelf: {tabel: a, nam: b}}\nembedables:")))
                .hasSize(3);
    }

    @Test
    void refusesWhatItCannotReadWhole() {
        StringBuilder doubling = new StringBuilder("description: [&a0 [x, x]");
        for (int i = 1; i < 40; i++) {
            doubling.append(", &a%d [*a%d, *a%d]".formatted(i, i - 1, i - 1));
        }

        assertThat(Mapped.mistakes(() -> read(doubling + "]")).get(0)).contains("more than 250000 values");
        assertThat(Mapped.mistakes(() -> read("description: " + "[".repeat(5_000)))
                        .get(0))
                .contains("100 levels");
        assertThat(Mapped.mistakes(() -> read("#".repeat(9 << 20) + "\nentities:"))
                        .get(0))
                .contains("larger than 8 MB");
        assertThat(Mapped.mistakes(() -> read("---\nentities:")).get(0)).contains("line 3", "second document");
        assertThat(Mapped.mistakes(() -> read(complete(BOOK).getBytes(StandardCharsets.ISO_8859_1)))
                        .get(0))
                .contains("line 15", "Save the file as UTF-8");
    }

    private static String complete(String yaml) {
        return "package: dev.precept.jpa.mapping\n" + yaml.replace("$", "YamlMappingTest$");
    }

    private Mapped read(String yaml) {
        return read(complete(yaml).getBytes(StandardCharsets.UTF_8));
    }

    private Mapped read(byte[] content) {
        try {
            Files.write(root.resolve("orm.yaml"), content);
            var sources = new MappingSources(
                    getClass().getClassLoader(),
                    List.of(),
                    List.of(),
                    root.toUri().toURL(),
                    false,
                    List.of(),
                    List.of("orm.yaml"));
            return Mapped.read(sources, Map.of(), SharedCacheMode.ENABLE_SELECTIVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
