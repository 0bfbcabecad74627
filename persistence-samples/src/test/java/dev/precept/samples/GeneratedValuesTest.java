package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.mapping.FilledByDatabase;
import dev.precept.mapping.GeneratedBy;
import dev.precept.mapping.IdGenerator;
import dev.precept.testing.NotOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.security.SecureRandom;
import java.time.LocalDateTime;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Ids from a generator of your own, and columns that the database fills. */
class GeneratedValuesTest extends Recipe {

    /** UUIDs that start with the time in milliseconds, so that new rows go to the end of an index. */
    static class UuidV7 implements IdGenerator<UUID> {
        private final SecureRandom random = new SecureRandom();

        @Override
        public UUID next(Context context) {
            long high = System.currentTimeMillis() << 16 | 0x7000 | random.nextInt(0x1000);
            return new UUID(high, random.nextLong() >>> 2 | Long.MIN_VALUE);
        }
    }

    @Entity(name = "Visit")
    static class Visit {
        // begin id
        @Id
        @GeneratedBy(UuidV7.class)
        UUID id;
        // end id

        // begin default
        @FilledByDatabase(defaultValue = "(current_timestamp)")
        LocalDateTime created;
        // end default
    }

    @Entity(name = "Purchase")
    static class Purchase {
        @Id
        long id = 1;

        int price = 3;
        int quantity = 2;

        // begin computed
        @FilledByDatabase(onUpdate = true)
        @Column(options = "generated always as (price * quantity) stored")
        Integer total;
        // end computed
    }

    @Test
    void anIdIsAUuidOfVersionSeven() {
        start(Visit.class);
        Visit visit = new Visit();
        long before = System.currentTimeMillis();

        store(visit);

        assertThat(visit.id.version()).isEqualTo(7);
        assertThat(visit.id.variant()).isEqualTo(2);
        assertThat(visit.id.getMostSignificantBits() >>> 16).isBetween(before, System.currentTimeMillis());
        Visit stored = factory.callInTransaction(em -> em.find(Visit.class, visit.id));
        assertThat(visit.created).isNotNull().isEqualTo(stored.created);
    }

    @Test
    @NotOn(value = TestDatabase.H2, because = "it spells a computed column without 'stored'")
    void aComputedColumnIsUpToDateAfterEachFlush() {
        start(Purchase.class);

        factory.runInTransaction(em -> {
            Purchase purchase = new Purchase();
            em.persist(purchase);
            em.flush();
            assertThat(purchase.total).isEqualTo(6);

            purchase.quantity = 5;
            em.flush();
            assertThat(purchase.total).isEqualTo(15);
        });
    }
}
