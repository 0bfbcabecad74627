package dev.precept.wiki;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.behaviors.Revision;
import dev.precept.behaviors.Revision.Kind;
import dev.precept.behaviors.Trash;
import dev.precept.behaviors.Trees;
import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class WikiTest {
    private static final List<String> OUTLINE = List.of("Home", "  Fruit trees", "    Apples", "    Plums", "  Herbs");

    private EntityManagerFactory factory;
    private Sandbox sandbox;

    @BeforeEach
    void load(Sandbox database) {
        sandbox = database;
        factory = Persistence.createEntityManagerFactory(
                "wiki", Map.of(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource()));
        Fixtures.of(factory).loadResources("fixtures");
    }

    @AfterEach
    void theTreeIsWhole() {
        try (EntityManagerFactory open = factory) {
            open.runInTransaction(
                    em -> assertThat(Trees.of(em, Page.class).verify()).isEmpty());
        }
    }

    private <R> R as(String language, Function<Wiki, R> work) {
        return factory.callInTransaction(em -> work.apply(new Wiki(em, language)));
    }

    private List<String> search(String language, String typed) {
        return as(language, wiki -> wiki.search(typed));
    }

    private List<String> outline(String language) {
        return as(language, Wiki::outline);
    }

    @Test
    void fixturesGiveATranslatedTreeThatTheTourShows() {
        assertThat(Precept.of(factory).schema().planUpdate().sql()).isEmpty();
        sandbox.forget();
        assertThat(outline("de-AT")).containsExactly("Start", "  Obstbäume", "    Äpfel", "    Plums", "  Kräuter");
        assertThat(sandbox.sql()).hasSize(2);
        assertThat(search("de", "winter OR august")).containsExactlyInAnyOrder("obstbaume", "apfel", "plums");

        var printed = new ByteArrayOutputStream();
        Tour.play(factory, new PrintStream(printed, true, StandardCharsets.UTF_8));
        assertThat(printed.toString(StandardCharsets.UTF_8))
                .contains(
                        "'kuhl*': [apfel]",
                        "Edited slug: plums -> plums-damsons",
                        "in the trash: []",
                        "restored: [plums-damsons]");
    }

    @Test
    void eachTranslationHasItsOwnSlugHistoryAndWords() {
        as("de", wiki -> wiki.edit("plums", "Pflaumen", "Sie reifen spät."));
        as("de", wiki -> wiki.edit("pflaumen", "Zwetschgen", "Gut für Kuchen."));
        assertThat(search("de", "kuchen")).containsExactly("zwetschgen");
        assertThat(search("de", "reifen OR august")).isEmpty();

        as("de", wiki -> wiki.history("zwetschgen").revert(1));

        assertThat(search("de", "kuchen")).isEmpty();
        assertThat(search("de", "reifen")).containsExactly("pflaumen");
        assertThat(as("de", wiki -> wiki.history("pflaumen").list()).size()).isEqualTo(3);
        assertThat(as("en", wiki -> wiki.history("plums").list()).size()).isEqualTo(1);
    }

    @Test
    void aBranchGoesToTheTrashAndComesBackWhole() {
        long id = as("en", wiki -> wiki.delete("fruit-trees"));
        assertThat(outline("en")).containsExactly("Home", "  Herbs");
        assertThat(search("de", "winter")).isEmpty();
        assertThat(as("en", wiki -> wiki.add("herbs", "Apples", "Not a herb.")).getSlug())
                .isEqualTo("apples");

        factory.runInTransaction(em -> new Wiki(em, "en").restore(id));

        assertThat(outline("en")).startsWith(OUTLINE.toArray(String[]::new)).endsWith("    Apples");
        assertThat(search("en", "cellar")).containsExactly("apples-1");
        List<Revision> revisions = as("de", wiki -> wiki.history("apfel").list());
        assertThat(revisions).extracting(Revision::kind).containsExactly(Kind.CREATED, Kind.DELETED, Kind.RESTORED);
    }

    @Test
    void aMoveStampsThePageAndAPurgeLeavesOnlyHistory() {
        factory.runInTransaction(em -> new Wiki(em, "en").move("plums", "herbs"));
        assertThat(outline("en")).containsExactly("Home", "  Fruit trees", "    Apples", "  Herbs", "    Plums");
        factory.runInTransaction(em -> {
            Page moved = new Wiki(em, "en").page("plums");
            assertThat(moved.getUpdatedAt()).isAfter(moved.getCreatedAt());
        });

        long id = as("en", wiki -> wiki.delete("fruit-trees"));
        factory.runInTransaction(em -> Trash.of(em).purge(Page.class, id));

        assertThat(sandbox.column("select count(*) from Page")).containsExactly("3");
        assertThat(sandbox.column("select count(*) from PageText")).containsExactly("5");
        assertThat(sandbox.column("select count(*) from PageText_history")).containsExactly("13");
    }

    @Test
    void aDumpLoadsAsTheSameWiki(@TempDir Path folder) {
        as("en", wiki -> wiki.edit("herbs", "Herbs", "Mint spreads."));
        long id = as("en", wiki -> wiki.delete("fruit-trees"));
        Fixtures.of(factory).dump(folder.resolve("wiki.yaml"));

        Fixtures.of(factory).purging().load(folder);

        assertThat(search("en", "mint OR cellar")).containsExactly("herbs");
        assertThat(as("en", wiki -> wiki.history("herbs").list()).size()).isEqualTo(2);
        factory.runInTransaction(em -> new Wiki(em, "en").restore(id));
        assertThat(outline("en")).isEqualTo(OUTLINE);
        assertThat(search("en", "cellar")).containsExactly("apples");
    }

    @Test
    void racingAuthorsAddPagesOfOneTitle() {
        long parent = as("en", wiki -> wiki.page("herbs").getId());
        ExecutorService authors = Executors.newFixedThreadPool(3);
        try {
            Runnable add = () -> factory.runInTransaction(em -> {
                Page page = new Page(em.getReference(Page.class, parent));
                page.write("en", "Mint", "It spreads.");
                em.persist(page);
            });
            CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(add, authors))
                            .limit(9)
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            authors.shutdown();
        }

        assertThat(search("en", "spreads")).hasSize(9).doesNotHaveDuplicates().contains("mint", "mint-8");
    }
}
