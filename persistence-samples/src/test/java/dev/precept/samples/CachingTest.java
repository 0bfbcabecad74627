package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SharedCacheMode;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Entities and results from the shared cache, and a transaction that may go to a replica. */
class CachingTest extends Recipe {

    @Entity(name = "Country")
    @Cacheable
    static class Country {
        @Id
        String code = "NO";

        String continent = "Europe";
    }

    @BeforeEach
    void startUnit() {
        factory = unit(Country.class)
                .sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE)
                .property("precept.cache.queries", true)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        store(new Country());
    }

    private static List<Country> european(EntityManager em) {
        // begin query
        List<Country> countries = em.createQuery("from Country where continent = :continent", Country.class)
                .setParameter("continent", "Europe")
                .setHint("precept.cacheable", true)
                .getResultList();
        // end query
        return countries;
    }

    @Test
    void aCommittedEntityIsFoundWithoutAStatement() {
        assertThat(sqlOf(em -> assertThat(em.find(Country.class, "NO")).isNotNull()))
                .isEmpty();
    }

    @Test
    void aResultIsKeptUntilItsTableIsWritten() {
        assertThat(sqlOf(CachingTest::european)).hasSize(1);
        assertThat(sqlOf(em -> assertThat(european(em)).hasSize(1))).isEmpty();

        factory.runInTransaction(em -> em.find(Country.class, "NO").continent = "Atlantis");

        assertThat(sqlOf(em -> assertThat(european(em)).isEmpty())).hasSize(1);
    }

    @Test
    void aReadOnlyTransactionRunsOnThePrimaryIfThereIsNoReplica() {
        try (EntityManager em = factory.createEntityManager()) {
            // begin readOnly
            List<Country> countries = Precept.of(em)
                    .callInReadOnlyTransaction(
                            () -> em.createQuery("from Country", Country.class).getResultList());
            // end readOnly

            assertThat(countries).hasSize(1);
        }
    }
}
