package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.dbal.Isolation;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Nested transactions, an isolation level for one transaction, and upserts. */
class TransactionsTest extends Recipe {
    @Entity(name = "Rate")
    static class Rate {
        @Id
        String code;

        int cents;

        Rate() {}

        Rate(String code, int cents) {
            this.code = code;
            this.cents = cents;
        }
    }

    @BeforeEach
    void startUnit() {
        start(Rate.class);
        store(new Rate("EUR", 100));
    }

    @Test
    void anImportSkipsTheLinesThatTheDatabaseRefuses() {
        List<String> rejected = new ArrayList<>();
        factory.runInTransaction(em -> {
            // begin nested
            for (String code : List.of("CHF", "EUR", "USD")) {
                try {
                    Precept.of(em).runInTransaction(() -> em.persist(new Rate(code, 1)));
                } catch (PersistenceException e) {
                    // All entities are detached now, but the lines before this one are kept.
                    rejected.add(code);
                }
            }
            // end nested
        });

        assertThat(rejected).containsExactly("EUR");
        assertThat(column("select code from Rate order by code")).containsExactly("CHF", "EUR", "USD");
    }

    @Test
    void oneTransactionIsStricterThanTheOthers() {
        try (EntityManager em = factory.createEntityManager()) {
            // begin isolation
            Precept.of(em).runInTransaction(Isolation.SERIALIZABLE, () -> em.find(Rate.class, "EUR").cents++);
            // end isolation
        }

        assertThat(column("select cents from Rate")).containsExactly("101");
    }

    @Test
    void anUpsertNeedsNoLookFirst() {
        List<String> sql = sqlOf(em -> {
            // begin upsert
            Precept.of(em).upsert(new Rate("EUR", 108));
            // end upsert
            Precept.of(em).upsert(new Rate("USD", 93));
        });

        assertThat(sql).hasSize(2);
        assertThat(column("select cents from Rate order by code")).containsExactly("108", "93");
    }
}
