package dev.precept.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.Precept;
import dev.precept.behaviors.History;
import dev.precept.behaviors.Revision;
import dev.precept.behaviors.Search;
import dev.precept.behaviors.Trash;
import dev.precept.behaviors.Trees;
import dev.precept.dbal.SqlSession;
import dev.precept.fixtures.Fixtures;
import dev.precept.lock.OfflineLockException;
import dev.precept.lock.OfflineLocks;
import dev.precept.migrations.MigrationStatus;
import dev.precept.migrations.MigrationStatus.State;
import dev.precept.stored.Site.Page;
import dev.precept.stored.Site.Topic;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Opens what release 0.1.0 wrote, and carries on from it. If this fails, mend the code and never the sample. */
@OnEveryDatabase
class StoredFormatsTest {

    private static final String TITLE = "Crème brûlée for Ada's guests";

    @Test
    void theMigrationHistoryKnowsItsFilesAndClassesAndGoesOn(Sandbox database) throws IOException {
        restore(database);

        try (SqlSession session = SqlSession.open(database.dataSource())) {
            assertThat(Site.migrator(session).status())
                    .extracting(MigrationStatus::version, MigrationStatus::state)
                    .containsExactly(tuple("1", State.APPLIED), tuple("2", State.APPLIED), tuple("3", State.PENDING));
            assertThat(Site.migrator(session).migrate()).containsExactly("3");
        }
        assertThat(database.column("select title from note")).containsExactly("later");
    }

    @Test
    void theTablesOfBehaviorsAndGeneratorsAreReadAndWrittenFurther(Sandbox database) throws IOException {
        restore(database);

        try (EntityManagerFactory factory = Site.start(database, "validate")) {
            assertHoldsTheSite(factory);
            assertCanBeChanged(factory);
            // Nodes of two releases keep out of each other's way only if they lock the same rows.
            assertThat(database.count("Page_lock")).isEqualTo(4);
            assertThat(database.count("Topic_lock")).isOne();

            factory.runInTransaction(em -> {
                Topic drinks = new Topic("drinks", topic(em, "food"));
                Page again = new Page("Crème brûlée", drinks);
                em.persist(drinks);
                em.persist(again);
                em.flush();

                // The release had taken the blocks up to 51, and another node may still be using them.
                assertThat(drinks.id).as("from the generator table").isEqualTo(52);
                assertThat(again.id).as("from the sequence").isEqualTo(52);
                assertThat(again.slug).isEqualTo("creme-brulee-1");
            });
        }
    }

    @Test
    void offlineLocksStillHoldOrHaveExpired(Sandbox database) throws IOException {
        restore(database);

        try (EntityManagerFactory factory = Site.start(database, "none")) {
            OfflineLocks locks = Precept.of(factory).offlineLocks();
            String page = locks.resourceOf(Page.class, 1L);
            Duration hour = Duration.ofHours(1);

            assertThatThrownBy(() -> locks.acquire(page, "grace", hour)).isInstanceOf(OfflineLockException.class);
            assertThat(locks.holder(page).orElseThrow().owner()).isEqualTo("ada");
            assertThat(locks.release(page, "ada")).isTrue();
            locks.acquire("report", "grace", hour);
        }
        assertThat(database.column("select owner_name from precept_locks")).containsExactly("grace");
    }

    @Test
    void aDumpOfFixturesLoads(Sandbox database) {
        try (EntityManagerFactory factory = Site.start(database, "create")) {
            Fixtures.of(factory).load(Site.FIXTURES);

            assertHoldsTheSite(factory);
            assertCanBeChanged(factory);
        }
    }

    private static void assertHoldsTheSite(EntityManagerFactory factory) {
        factory.runInTransaction(em -> {
            Page page = em.createQuery("from Page", Page.class).getSingleResult();
            assertThat(page.title).isEqualTo(TITLE);
            assertThat(page.slug).isEqualTo("creme-brulee");
            assertThat(page.createdAt).isBetween("2026-12-25T00:00:00Z", "2026-12-26T00:00:00Z");
            assertThat(page.summary).isEqualTo(Map.of("en", "Burnt cream"));
            assertThat(page.topic.texts.get("de").heading).isEqualTo("Süßes");

            History<Page> history = History.of(em, Page.class, page.id);
            assertThat(history.list())
                    .extracting(Revision::kind, revision -> revision.values().get("title"))
                    .containsExactly(tuple(Revision.Kind.CREATED, "Crème brûlée"), tuple(Revision.Kind.UPDATED, TITLE));
            assertThat(history.get(1).values().get("tags")).isEqualTo(page.tags);

            assertThat(Search.of(em, Page.class).find("\"creme brulee\" guest*"))
                    .extracting(Search.Hit::entity)
                    .containsExactly(page);
            assertThat(Trash.of(em).list(Page.class)).extracting(it -> it.title).containsExactly("Toast");

            Trees<Topic> trees = Trees.of(em, Topic.class);
            assertThat(trees.verify()).isEmpty();
            assertThat(trees.ancestors(page.topic)).containsExactly(topic(em, "food"));
        });
    }

    private static void assertCanBeChanged(EntityManagerFactory factory) {
        factory.runInTransaction(em -> {
            Trash.of(em).restore(Page.class, 2L);
            History.of(em, Page.class, 1L).revert(1);
            Trees.of(em, Topic.class).placeBefore(topic(em, "sweets"), topic(em, "food"));
        });
        factory.runInTransaction(em -> {
            assertThat(History.of(em, Page.class, 2L).list())
                    .extracting(Revision::kind)
                    .containsExactly(Revision.Kind.CREATED, Revision.Kind.DELETED, Revision.Kind.RESTORED);
            assertThat(History.of(em, Page.class, 1L).get(3).values()).containsEntry("title", "Crème brûlée");
            assertThat(Search.of(em, Page.class).count("guests")).isZero();
            assertThat(Search.of(em, Page.class).count("toast")).isOne();

            Trees<Topic> trees = Trees.of(em, Topic.class);
            assertThat(trees.verify()).isEmpty();
            assertThat(trees.roots()).extracting(it -> it.code).containsExactly("sweets", "food");
        });
    }

    private static Topic topic(EntityManager em, String code) {
        return em.createQuery("from Topic t where t.code = :code", Topic.class)
                .setParameter("code", code)
                .getSingleResult();
    }

    /** With plain JDBC, so that nothing of today's code has a part in it. */
    private static void restore(Sandbox database) throws IOException {
        for (String line : Files.readAllLines(Site.scriptFor(database))) {
            database.execute(line.substring(0, line.lastIndexOf(';')));
        }
    }
}
