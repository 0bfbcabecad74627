package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.mapping.DeletionMark;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.OrderColumn;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Precept's own annotation for what Hibernate's {@code SoftDelete} does to a collection. */
@OnEveryDatabase
class MarkedRowsTest {
    @Embeddable
    record Fee(
            @Column(nullable = false) String name,
            @Column(nullable = false) BigDecimal amount) {}

    @Entity(name = "Club")
    static class Club {
        @Id
        int id;

        @DeletionMark
        @ElementCollection
        Set<Fee> fees = new HashSet<>();

        @DeletionMark(false)
        @ElementCollection
        @OrderColumn
        List<Integer> years = new ArrayList<>(List.of(1, 2, 3));
    }

    @Test
    void rowsThatShareANameAreMarkedAndWrittenAgainForManyOwners(Sandbox sandbox) {
        var low = new Fee("entry", new BigDecimal("1.25"));
        var high = new Fee("entry", new BigDecimal("2.25"));
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, MarkedRowsTest.class, "create")) {
            factory.runInTransaction(em -> IntStream.range(0, 12).forEach(id -> {
                var club = new Club();
                club.id = id;
                club.fees.addAll(List.of(low, high));
                em.persist(club);
            }));

            factory.runInTransaction(em -> em.createQuery("from Club", Club.class)
                    .getResultList()
                    .forEach(club -> {
                        club.fees.remove(low);
                        club.years.remove(0);
                    }));

            factory.runInTransaction(em -> assertThat(
                            em.createQuery("from Club", Club.class).getResultList())
                    .hasSize(12)
                    .allSatisfy(club -> {
                        assertThat(club.fees).containsExactly(high);
                        assertThat(club.years).containsExactly(2, 3);
                    }));
            assertThat(sandbox.column("select Club_id from Club_fees where deleted = true and amount < 2"))
                    .hasSize(12);
            assertThat(sandbox.column("select Club_id from Club_years where deleted = false"))
                    .hasSize(12);
        }
    }
}
