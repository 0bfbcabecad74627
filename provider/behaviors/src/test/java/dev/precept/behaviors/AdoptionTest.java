package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Behaviors are given to an entity whose table has rows already. */
@OnEveryDatabase
class AdoptionTest {
    @Entity(name = "Shop")
    static class Before {
        @Id
        int id = 1;

        @Column(unique = true)
        String name = "Corner";
    }

    @Entity(name = "Shop")
    @SoftDelete
    @Versioned
    static class After {
        @Id
        int id = 2;

        @Column(unique = true)
        String name = "Corner";

        @Slug(from = "name")
        String slug;

        @UpdatedAt
        Instant updated;
    }

    @Entity(name = "Shop")
    @Tree
    @Searchable(fields = "name")
    @Geographical
    static class Found {
        @Id
        int id = 2;

        @Column(unique = true)
        String name = "Corner two";

        Double latitude = 1.0;
        Double longitude = 1.0;

        @ManyToOne
        Found parent;

        @CreatedAt
        Instant created;

        @Translatable
        Map<String, String> motto = new HashMap<>(Map.of("en", "Open"));

        @Translatable(FoundText.class)
        Map<String, FoundText> texts = new HashMap<>(Map.of("en", new FoundText()));
    }

    @Entity(name = "ShopText")
    static class FoundText extends Translation<Found> {
        String about = "Small";
    }

    private static EntityManagerFactory start(Sandbox sandbox, Class<?> entity, String action) {
        return new PersistenceConfiguration("shops")
                .managedClass(entity)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, action)
                .createEntityManagerFactory();
    }

    @Test
    void soItDoesForTreesWordsPlacesAndTranslations(Sandbox sandbox) {
        try (EntityManagerFactory before = start(sandbox, Before.class, "create")) {
            before.runInTransaction(em -> em.persist(new Before()));
        }
        try (EntityManagerFactory after = start(sandbox, Found.class, "none")) {
            Precept.of(after).schema().diff().up().sql().forEach(sandbox::execute);
            assertThat(Precept.of(after).schema().diff().up().sql()).isEmpty();

            after.runInTransaction(em -> {
                Trees<Found> trees = Trees.of(em, Found.class);
                assertThat(trees.rebuild()).isOne();
                Search.of(em, Found.class).rebuild();
                Found added = new Found();
                trees.placeAsFirstChild(added, em.find(Found.class, 1));

                assertThat(trees.level(added)).isOne();
                assertThat(Search.of(em, Found.class).count("corner")).isEqualTo(2);
                assertThat(Places.of(em, Found.class).nearest(new GeoPoint(0, 0), 2))
                        .containsExactly(added);
            });
        }

        assertThat(sandbox.column("select motto from Shop_motto")).containsExactly("Open");
        assertThat(sandbox.column("select about from ShopText")).containsExactly("Small");
    }

    @Test
    void theDiffAddsTheirTablesAndColumns(Sandbox sandbox) {
        try (EntityManagerFactory before = start(sandbox, Before.class, "create")) {
            before.runInTransaction(em -> em.persist(new Before()));
        }
        try (EntityManagerFactory after = start(sandbox, After.class, "none")) {
            Precept.of(after).schema().diff().up().sql().forEach(sandbox::execute);
            assertThat(Precept.of(after).schema().diff().up().sql()).isEmpty();

            after.runInTransaction(em -> em.find(After.class, 1).name = "Corner!");
            after.runInTransaction(em -> em.find(After.class, 1).name = "Corner");
            after.runInTransaction(em -> em.remove(em.find(After.class, 1)));
            after.runInTransaction(em -> em.persist(new After()));
        }

        assertThat(sandbox.column("select slug from Shop")).containsExactly("corner", "corner");
        assertThat(sandbox.column("select revisionKind from Shop_history order by id, revision"))
                .containsExactly("EXISTING", "UPDATED", "UPDATED", "DELETED", "CREATED");
    }
}
