package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.fixtures.Fixtures;
import dev.precept.repository.Page;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.LockModeType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class SearchTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Article.class, Mail.class, IndexedFile.class);

    @Entity
    @Searchable(
            fields = {"title", "body"},
            weights = {3, 1})
    static class Article {
        @Id
        int id;

        String title;

        @Lob
        String body;

        int stars;

        Article() {}

        Article(int id, String title, String body) {
            this.id = id;
            this.title = title;
            this.body = body;
        }
    }

    @Entity
    @Searchable(
            fields = "head.subject",
            deferred = true,
            analyzer = org.apache.lucene.analysis.en.EnglishAnalyzer.class)
    static class Mail {
        @Id
        @GeneratedValue
        UUID id;

        @Embedded
        Head head;

        Mail() {}

        Mail(String subject) {
            head = subject == null ? null : new Head(subject);
        }
    }

    @Embeddable
    record Head(String subject) {}

    private static void write() {
        unit.persist(
                new Article(1, "The Red Fox", "A quick red fox jumps over the lazy dog."),
                new Article(2, "Crème brûlée", "Sugar, cream; and a quick FLAME! Straße"),
                new Article(3, "Dogs", "The fox is red. Send e-mail to 東京都."),
                new Article(4, "Theory", null));
    }

    private static List<Integer> ranked(String text) {
        return unit.fromTransaction(em -> Search.of(em, Article.class).find(text).stream()
                .map(hit -> hit.entity().id)
                .toList());
    }

    private static String found(String text) {
        return ranked(text).stream().sorted().map(String::valueOf).collect(Collectors.joining());
    }

    @Test
    void understandsEveryKindOfQuery() {
        write();
        Map<String, String> wanted = new LinkedHashMap<>();
        """
        fox = 13
        CREME Brulee! = 2
        strasse = 2
        quick fox = 1
        quick AND fox = 1
        flame OR lazy = 12
        quick NOT fox = 2
        quick -fox = 2
        NOT fox = 24
        NOT NOT fox = 13
        sugar OR red lazy = 12
        (sugar OR red) quick -(lazy OR nothing) = 2
        "red fox" = 1
        “fox red” =
        "fox is red" = 3
        "over a lazy dog = 1
        "red fo*" = 1
        dog* = 13
        the* = 4
        BRÛ* = 2
        title:fox = 1
        title:(fox OR dogs) = 13
        body:"red fox" title:dog* =
        -title:fox red = 3
        sugar:cream = 2
        e-mail = 3
        東京 = 3
        京東 =
        the =
        the fox = 13
        fox) OR ((sugar = 123
        %* =
        """.lines().forEach(line -> wanted.put(line.split(" =", -1)[0], line.split(" =", -1)[1].strip()));
        Map<String, String> got = new LinkedHashMap<>();
        wanted.keySet().forEach(text -> got.put(text, found(text)));
        assertThat(got).isEqualTo(wanted);
    }

    @Test
    void givesAResultForAnyText() {
        write();
        List<String> pieces = List.of(
                "fox", "red", "(", ")", "\"", "*", "-", " ", " ", " OR ", " NOT ", " AND ", "title:", ":", "'", "\\",
                "%", "_", "\0", "\uD800", "😀", "𠀀", "{0}", "?", "é", "\n");
        Random random = new Random(1);
        List<String> texts = new ArrayList<>(Arrays.asList(
                null,
                "",
                "(".repeat(50_000) + "fox",
                "NOT (fox ".repeat(500),
                "red fox ".repeat(5000),
                "\"" + "red fox ".repeat(500),
                "x".repeat(63) + "𐐨𐐨",
                IntStream.range(0, 99).mapToObj(i -> "w" + i + "*").collect(Collectors.joining(" ")),
                "w1 OR w2* OR ".repeat(300),
                "*".repeat(9000)));
        for (int i = 0; i < 60; i++) {
            texts.add(random.ints(12, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining()));
        }
        unit.inTransaction(em -> {
            Search<Article> search = Search.of(em, Article.class);
            Search<Mail> mail = Search.of(em, Mail.class);
            for (String text : texts) {
                assertThat(search.find(text)).hasSize((int) search.count(text));
                assertThat(mail.count(text)).isZero();
            }
        });
    }

    @Test
    void ranksByBm25() {
        unit.persist(
                new Article(1, null, "owl mouse mouse mouse mouse mouse"),
                new Article(2, null, "owl owl mouse"),
                new Article(3, null, "mouse mouse mouse"),
                new Article(4, "owl", null),
                new Article(5, "lark", null));
        assertThat(ranked("owl")).containsExactly(4, 2, 1);
        unit.inTransaction(em -> {
            Page<Search.Hit<Article>> page = Search.of(em, Article.class).page("owl", 1, 1);
            assertThat(page.total()).isEqualTo(3);
            // Two of three bodies have it. This one has it twice in three words, where the mean is four.
            double expected = Math.log(1 + 1.5 / 2.5) * 2 * 2.2 / (2 + 1.2 * (0.25 + 0.75 * 3 / 4));
            assertThat(page.items())
                    .singleElement()
                    .satisfies(hit -> assertThat(hit.score()).isBetween(expected - 1e-9, expected + 1e-9));
        });
    }

    @Test
    void takesAsManyStatementsForAnyNumberOfWords() {
        write();
        // A small index has its statistics read each time.
        for (String text : List.of("fox", "fox OR dogs OR \"red fo*\"")) {
            assertThat(unit.sqlOf(em -> Search.of(em, Article.class).find(text)))
                    .hasSize(3);
            assertThat(unit.sqlOf(
                            em -> Search.of(em, Article.class).page(text, 0, 2).items()))
                    .hasSize(4);
        }
    }

    @Test
    void translatesNothingForAnotherWord() {
        write();
        try (EntityManagerFactory factory =
                        unit.start(it -> it.managedClass(Article.class).property("precept.statistics", true));
                EntityManager em = factory.createEntityManager()) {
            assertThat(Search.of(em, Article.class).find("fox")).isNotEmpty();
            long misses = Precept.of(factory).statistics().planCacheMisses();

            assertThat(Search.of(em, Article.class).find("dogs")).isNotEmpty();
            assertThat(Precept.of(factory).statistics().planCacheMisses()).isEqualTo(misses);
        }
    }

    @Test
    void isAConditionOfAnyQuery() {
        write();
        unit.inTransaction(em -> {
            em.persist(new Article(5, "Unflushed fox", null));
            assertThat(em.createQuery("update Article a set a.stars = 5 where matches(a, 'fox -dogs')")
                            .executeUpdate())
                    .isEqualTo(2);
            assertThat(em.createQuery(
                                    "select a.id from Article a where a.stars = 5 and not matches(a, :text)",
                                    Integer.class)
                            .setParameter("text", "\"red fox\"")
                            .getResultList())
                    .containsExactly(5);
            assertThat(Search.of(em, Article.class).where("e.stars < ?", 5).find("fox"))
                    .extracting(hit -> hit.entity().id)
                    .containsExactly(3);
        });
    }

    @Test
    void followsChangesAndRollbacks() {
        write();
        unit.inTransaction(em -> {
            em.find(Article.class, 1).title = "Grey wolf";
            em.find(Article.class, 2).body = null;
            em.remove(em.find(Article.class, 3));
        });
        assertThatThrownBy(() -> unit.inTransaction(em -> {
                    em.find(Article.class, 4).title = "wolf";
                    em.flush();
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);
        assertThat(Stream.of("wolf", "title:fox", "fox", "sugar").map(SearchTest::found))
                .containsExactly("1", "", "1", "");
        assertThat(unit.list("select distinct w.entity_id from Article_words w", Integer.class))
                .containsOnly(1, 2, 4);
        assertThat(unit.sqlOf(em -> em.find(Article.class, 1).stars++)).hasSize(2);
    }

    @Test
    void writesInBatches() {
        List<String> sql = unit.sqlOf(em ->
                IntStream.range(0, 50).forEach(id -> em.persist(new Article(id, "some words " + id, null))));
        assertThat(sql).hasSize(4);
    }

    @Test
    void followsBulkStatements() {
        write();
        unit.inTransaction(em -> {
            em.createQuery("delete from Article a where matches(a, 'lazy')").executeUpdate();
            em.createQuery("update Article a set a.title = concat(a.title, ' wolf') where a.id > 2")
                    .executeUpdate();
        });
        assertThat(found("wolf")).isEqualTo("34");
        assertThat(unit.list("select distinct w.entity_id from Article_words w", Integer.class))
                .containsOnly(2, 3, 4);
    }

    @Test
    void recoversFromNativeSql() {
        write();
        unit.inTransaction(em -> {
            em.createNativeQuery("delete from Article where id = 1").executeUpdate();
            em.createNativeQuery("update Article set title = 'Wolf' where id = 4")
                    .executeUpdate();
        });
        assertThat(found("fox")).isEqualTo("3");
        unit.persist(new Article(1, "Again", null));
        assertThat(found("fox OR wolf")).isEqualTo("3");
        unit.inTransaction(em -> Search.of(em, Article.class).rebuild());
        assertThat(found("wolf OR again OR theory")).isEqualTo("14");
    }

    @Test
    void indexesInBatchesWithAnAnalyzerOfLucene() {
        Mail runs = new Mail("She runs the meetings");
        unit.persist(runs, new Mail("Running late"), new Mail(null));
        unit.inTransaction(em -> {
            Search<Mail> search = Search.of(em, Mail.class);
            assertThat(search.count("run")).isZero();
            assertThat(List.of(search.indexPending(2), search.indexPending(2), search.indexPending(2)))
                    .containsExactly(2, 1, 0);
            assertThat(search.count("run")).isEqualTo(2);
            assertThat(search.find("head.subject:\"running a meeting\" MEE*"))
                    .extracting(hit -> hit.entity().id)
                    .containsExactly(runs.id);
            em.find(Mail.class, runs.id).head = new Head("Walked");
            assertThat(search.indexPending(9)).isOne();
            assertThat(List.of(search.count("run"), search.count("walking"))).containsExactly(1L, 1L);
        });
    }

    @Test
    void staysTrueUnderConcurrentWriters() {
        write();
        // SQLite cannot turn a reading transaction into a writing one while another writes.
        boolean lockFirst = unit.fromTransaction(em -> em.<java.sql.Connection, Boolean>callWithConnection(
                connection -> connection.getMetaData().getDatabaseProductName().equals("SQLite")));
        Unit.race(4, thread -> {
            for (int round = 0; round < 10; round++) {
                String text = ("w" + thread + "r" + round + " ").repeat(1 + round % 3);
                int id = 100 + 4 * round + thread;
                unit.inTransaction(em -> {
                    Article article = em.find(
                            Article.class,
                            1 + thread / 2,
                            lockFirst ? LockModeType.PESSIMISTIC_WRITE : LockModeType.NONE);
                    if (thread % 2 == 0) {
                        article.title = text;
                    } else {
                        article.body = text;
                    }
                    em.persist(new Article(id, "new", null));
                });
            }
        });
        String words = "select concat(cast(w.entity_id as String), w.field, w.word) from Article_words w";
        List<String> kept = unit.list(words, String.class);
        unit.inTransaction(em -> Search.of(em, Article.class).rebuild());
        assertThat(kept).containsExactlyInAnyOrderElementsOf(unit.list(words, String.class));
        assertThat(found("w0r9 w1r9")).isEqualTo("1");
    }

    @Test
    void leavesTheIndexOutOfADump(@TempDir Path folder) throws IOException {
        write();
        Path dump = folder.resolve("dump.yaml");
        Fixtures.of(unit.factory()).dump(dump);
        assertThat(Files.readString(dump)).doesNotContain("_words", "_texts");
        Fixtures.of(unit.factory()).purging().load(dump);
        assertThat(found("fox")).isEqualTo("13");
    }

    @Test
    void indexesAFolder(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.txt"), "\uFEFFCafé owl\r\n");
        Files.writeString(
                Files.createDirectory(folder.resolve("deep")).resolve("b.md"), "café lark", StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("c.txt"), "café wren", StandardCharsets.ISO_8859_1);
        Files.writeString(folder.resolve(".hidden"), "café");
        Files.write(folder.resolve("image.png"), new byte[] {1, 0, 2});
        IndexedFile.Outcome first = unit.fromTransaction(em -> IndexedFile.update(em, folder));
        assertThat(first)
                .isEqualTo(new IndexedFile.Outcome(
                        3, 0, 0, Map.of(folder.toRealPath().resolve("image.png"), "It is not text.")));
        assertThat(files("cafe")).containsOnly("a.txt", "deep/b.md", "c.txt");
        Files.delete(folder.resolve("a.txt"));
        Files.writeString(folder.resolve("c.txt"), "owl");
        assertThat(unit.<IndexedFile.Outcome>fromTransaction(em -> IndexedFile.update(em, folder)))
                .isEqualTo(new IndexedFile.Outcome(0, 1, 1, first.skipped()));
        assertThat(files("owl OR path:deep")).containsOnly("c.txt", "deep/b.md");
        assertThatThrownBy(() -> unit.inTransaction(em -> IndexedFile.update(em, folder.resolve("none"))))
                .hasMessageContaining("no folder");
    }

    private static List<String> files(String text) {
        return unit.fromTransaction(em -> Search.of(em, IndexedFile.class).find(text).stream()
                .map(hit -> hit.entity().getPath())
                .toList());
    }

    @Entity
    @Searchable(
            fields = "pages",
            weights = {1, 2},
            analyzer = String.class)
    static class Wrong {
        @Id
        int id;

        int pages;
    }

    @Test
    void listsMistakesTogether() {
        assertThatThrownBy(() -> unit.check(Wrong.class))
                .hasMessageContainingAll("cannot index 'pages'", "do not fit its fields", "is no analyzer");
    }
}
