package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.TypedQuery;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Writing and reading more rows than fit in memory. */
class MassesTest extends Recipe {

    @Entity(name = "Payment")
    static class Payment {
        @Id
        @GeneratedValue
        Long id;
    }

    @Test
    void thePersistenceContextStaysSmall() {
        start(Payment.class);
        int count = 2_500;
        // begin write
        factory.runInTransaction(em -> {
            for (int n = 1; n <= count; n++) {
                em.persist(new Payment());
                if (n % 1_000 == 0) {
                    em.flush();
                    em.clear();
                }
            }
        });
        // end write

        Set<Long> exported = new HashSet<>();
        factory.runInTransaction(em -> {
            // begin read
            TypedQuery<Payment> query = em.createQuery("select p from Payment p", Payment.class);
            try (Stream<Payment> payments = query.getResultStream()) {
                payments.forEach(payment -> {
                    exported.add(payment.id);
                    em.detach(payment);
                });
            }
            // end read
            assertThat(Precept.of(em).unitOfWork().managed(Payment.class)).isEmpty();
        });
        assertThat(exported).hasSize(count);
    }
}
