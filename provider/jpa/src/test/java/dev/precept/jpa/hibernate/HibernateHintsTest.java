package dev.precept.jpa.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Query;
import jakarta.persistence.QueryHint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class HibernateHintsTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Tally.class);

    @Entity(name = "Tally")
    @NamedQuery(
            name = "unflushed",
            query = "select count(t) from Tally t",
            hints = @QueryHint(name = "org.hibernate.flushMode", value = "MANUAL"))
    static class Tally {
        @Id
        int id;

        int votes;
    }

    @Test
    void whatAReadOnlyQueryLoadsIsNotWritten() {
        unit.persist(new Tally());
        unit.inTransaction(em -> em.createQuery("from Tally", Tally.class)
                .setHint("org.hibernate.readOnly", true)
                .getSingleResult()
                .votes++);

        assertThat(unit.find(Tally.class, 0).votes).isZero();
    }

    @Test
    void theFlushModeOfAQueryHoldsForItAlone() {
        unit.inTransaction(em -> {
            em.persist(new Tally());
            assertThat(em.createNamedQuery("unflushed").getSingleResult()).isEqualTo(0L);
            assertThat(em.createNamedQuery("unflushed")
                            .setFlushMode(FlushModeType.AUTO)
                            .getSingleResult())
                    .isEqualTo(1L);
            assertThat(em.getFlushMode()).isEqualTo(FlushModeType.AUTO);
        });
    }

    @Test
    void theFlushModeOfAnEntityManagerHoldsForItsQueries() {
        unit.inTransaction(em -> {
            em.setProperty("precept.flush-mode", "COMMIT");
            em.persist(new Tally());
            Query count = em.createQuery("select count(t) from Tally t");

            assertThat(em.getFlushMode()).isEqualTo(FlushModeType.COMMIT);
            assertThat(count.getSingleResult()).isEqualTo(0L);

            em.setFlushMode(FlushModeType.AUTO);
            assertThat(count.getSingleResult()).isEqualTo(1L);
        });
    }

    @Test
    void anEntityManagerHasTheFlushModeOfItsUnit() {
        try (EntityManagerFactory factory = new PersistenceConfiguration("committing")
                        .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:")
                        .property("org.hibernate.flushMode", "COMMIT")
                        .createEntityManagerFactory();
                EntityManager em = factory.createEntityManager()) {
            assertThat(em.getFlushMode()).isEqualTo(FlushModeType.COMMIT);
        }
    }

    @Test
    void aTimeoutIsInSecondsAndACacheModeSetsBothModes() {
        Query query = unit.entityManager()
                .createQuery("from Tally")
                .setHint("org.hibernate.timeout", "3")
                .setHint("org.hibernate.cacheMode", "PUT");

        assertThat(query.getTimeout()).isEqualTo(3000);
        assertThat(query.getCacheRetrieveMode()).isEqualTo(CacheRetrieveMode.BYPASS);
        assertThat(query.getCacheStoreMode()).isEqualTo(CacheStoreMode.USE);
    }

    @Test
    void tuningPassesWhatIsUnknownIsLoggedAndWhatWouldChangeResultsIsRefused() {
        Query query = unit.entityManager().createQuery("from Tally");

        assertThat(Warnings.of(() -> query.setHint("org.hibernate.fetchSize", 9).setHint("org.hibernate.timout", 1)))
                .containsExactly(
                        "The unknown hint 'org.hibernate.timout' is ignored. Did you mean 'org.hibernate.timeout'?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.setHint("org.hibernate.lockMode.t", "UPGRADE"))
                .withMessageContaining("setLockMode");
    }
}
