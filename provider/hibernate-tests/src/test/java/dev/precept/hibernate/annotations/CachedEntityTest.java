package dev.precept.hibernate.annotations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.hibernate.shared.Provider;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.SharedCacheMode;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class CachedEntityTest {
    @Entity(name = "Country")
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE)
    static class Country {
        @Id
        int id;

        String name = "first";
    }

    @Entity(name = "Town")
    static class Town {
        @Id
        int id;

        String name = "first";
    }

    @Test
    void onlyTheAnnotatedEntityComesFromTheCacheWhichFollowsItsChanges(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT
                .unit(sandbox, CachedEntityTest.class, "create")
                .sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE)
                .createEntityManagerFactory()) {
            factory.runInTransaction(em -> {
                em.persist(new Country());
                em.persist(new Town());
            });
            factory.runInTransaction(em -> {
                em.find(Country.class, 0);
                em.find(Town.class, 0);
            });
            sandbox.execute("update Country set name = 'unseen'");
            sandbox.execute("update Town set name = 'seen'");

            factory.runInTransaction(em -> {
                assertThat(em.find(Town.class, 0).name).isEqualTo("seen");
                assertThat(em.find(Country.class, 0).name).isEqualTo("first");
                em.find(Country.class, 0).name = "second";
            });

            factory.runInTransaction(
                    em -> assertThat(em.find(Country.class, 0).name).isEqualTo("second"));
        }
    }
}
