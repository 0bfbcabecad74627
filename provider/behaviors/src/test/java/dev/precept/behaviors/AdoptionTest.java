package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.time.Instant;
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

    private static EntityManagerFactory start(Sandbox sandbox, Class<?> entity, String action) {
        return new PersistenceConfiguration("shops")
                .managedClass(entity)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, action)
                .createEntityManagerFactory();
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
