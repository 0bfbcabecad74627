package dev.precept.jpa.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Query;
import jakarta.persistence.Table;
import jakarta.persistence.TypedQuery;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The two hints that shape results as one version of Hibernate or another does. */
@OnEveryDatabase
class ResultHabitsTest {
    private static final LocalDateTime NOON = LocalDateTime.of(2024, 3, 1, 12, 30, 15);

    @Entity(name = "Visit")
    @Table(name = "visit")
    static class Visit {
        @Id
        int id;

        LocalDate due = NOON.toLocalDate();
        LocalTime clock = NOON.toLocalTime();
        LocalDateTime seen = NOON;
        Instant logged = Instant.EPOCH;

        /** All visits are equal, so that only their identity tells them apart. */
        @Override
        public boolean equals(Object other) {
            return other instanceof Visit;
        }

        @Override
        public int hashCode() {
            return 1;
        }
    }

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Visit.class);

    private EntityManager em;

    @BeforeEach
    void twoVisits() {
        Visit second = new Visit();
        second.id = 1;
        unit.persist(new Visit(), second);
        em = unit.entityManager();
    }

    @Test
    void nativeTimesAreThoseOfJavaTimeUnlessJdbcsAreAskedFor() {
        Query query = em.createNativeQuery("select due, clock, seen from visit where id = 1");
        assertThat((Object[]) query.getSingleResult()).containsExactly(NOON.toLocalDate(), NOON.toLocalTime(), NOON);
        assertThat((Object[]) query.setHint("precept.query.jdbc-times", true).getSingleResult())
                .containsExactly(
                        java.sql.Date.valueOf(NOON.toLocalDate()),
                        Time.valueOf(NOON.toLocalTime()),
                        Timestamp.valueOf(NOON));
    }

    @Test
    void anInstantsColumnNeedsNoClassEither() {
        assertThat(em.createNativeQuery("select logged from visit where id = 1").getSingleResult())
                .asString()
                .startsWith("1970-01-01T00:00");
    }

    @Test
    void aJoinRepeatsAnEntityUnlessEachIsAskedForOnce() {
        TypedQuery<Visit> query = em.createQuery("select v from Visit v, Visit other order by v.id desc", Visit.class);
        assertThat(query.getResultList()).extracting(visit -> visit.id).containsExactly(1, 1, 0, 0);
        em.setProperty("precept.query.unique-entities", true);
        assertThat(query.getResultList()).extracting(visit -> visit.id).containsExactly(1, 0);
        assertThat(em.createQuery("select v.due from Visit v").getResultList()).hasSize(2);
    }
}
