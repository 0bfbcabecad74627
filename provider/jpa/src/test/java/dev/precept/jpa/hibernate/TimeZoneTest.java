package dev.precept.jpa.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class TimeZoneTest {
    private static final Instant MOMENT = Instant.parse("2024-02-03T20:00:00Z");
    private static final LocalDateTime HERE = LocalDateTime.ofInstant(MOMENT, ZoneId.systemDefault());
    private static final LocalTime TIME_HERE =
            LocalTime.ofInstant(Instant.parse("1970-01-01T01:00:00Z"), ZoneId.systemDefault());

    /** No JVM that runs these tests has this offset. */
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Visit.class).with("hibernate.jdbc.time_zone", "GMT+05:15");

    @Entity(name = "Visit")
    static class Visit {
        @Id
        int id;

        LocalDateTime began = HERE;
        Timestamp stamp = Timestamp.from(MOMENT);
        LocalTime opens = TIME_HERE;
        LocalDate booked = LocalDate.of(2024, 2, 3);
        Instant moment = MOMENT;
    }

    @BeforeEach
    void store() {
        var second = new Visit();
        second.id = 1;
        unit.persist(new Visit(), second);
    }

    @Test
    void timesWithoutAZoneAreStoredAsThatZoneShowsThem() {
        var unshifted = unit.otherFactory(Map.of("hibernate.jdbc.time_zone", ""));
        Visit stored = unshifted.callInTransaction(em -> em.find(Visit.class, 0));

        assertThat(stored.began).isEqualTo(LocalDateTime.ofInstant(MOMENT, ZoneOffset.of("+05:15")));
        assertThat(stored.stamp.toLocalDateTime()).isEqualTo("2024-02-04T01:15");
        assertThat(stored.opens).isEqualTo("06:15");
        assertThat(stored.booked).isEqualTo("2024-02-03");
        assertThat(stored.moment).isEqualTo(MOMENT);
        assertThat(unit.find(Visit.class, 0)).usingRecursiveComparison().isEqualTo(new Visit());
    }

    @Test
    void parametersListsAndNativeSqlAgreeWithTheColumns() {
        List<LocalDateTime> many =
                IntStream.range(0, 1100).mapToObj(HERE::plusSeconds).toList();
        unit.inTransaction(em -> {
            for (List<LocalDateTime> times : List.of(List.of(HERE), many)) {
                assertThat(em.createQuery("select v.began from Visit v where v.began in :all and v.began = :one")
                                .setParameter("all", times)
                                .setParameter("one", HERE)
                                .getResultList())
                        .isEqualTo(List.of(HERE, HERE));
            }
            assertThat(em.createNativeQuery("select began from Visit where began = ?1", LocalDateTime.class)
                            .setParameter(1, HERE)
                            .getResultList())
                    .isEqualTo(List.of(HERE, HERE));
        });
    }

    @Test
    void aStreamThatGivesWayToAnotherStatementShiftsItsRowsOnce() {
        unit.inTransaction(em -> {
            IntStream.range(2, 600).forEach(id -> {
                var visit = new Visit();
                visit.id = id;
                em.persist(visit);
            });
            try (var times = em.createQuery("select v.began from Visit v", LocalDateTime.class)
                    .getResultStream()) {
                var rest = times.iterator();
                assertThat(rest.next()).isEqualTo(HERE);
                em.createQuery("select count(v) from Visit v").getSingleResult();
                assertThat(rest).toIterable().hasSize(599).containsOnly(HERE);
            }
        });
    }
}
