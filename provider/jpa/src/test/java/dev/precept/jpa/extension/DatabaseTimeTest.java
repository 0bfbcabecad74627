package dev.precept.jpa.extension;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.extension.Extension;
import dev.precept.extension.UnitClock;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The database's clock, which a further dialect gives by its portable functions alone. */
@OnEveryDatabase
class DatabaseTimeTest {
    private static final TimeZone USUAL_ZONE = TimeZone.getDefault();

    private static UnitClock clock;
    private static String now;

    private static final Extension ASKS_FOR_THE_CLOCK = setup -> {
        clock = setup.clock();
        now = clock.nowInJpql(Instant.class);
    };

    @RegisterExtension
    static final TestUnit unit =
            TestUnit.of(Visit.class).with("precept.clock", "database").with("precept.extensions", ASKS_FOR_THE_CLOCK);

    @Entity
    static class Visit {
        @Id
        int id;

        Instant seen;
    }

    /** In UTC, a local time that is taken for an instant would be right by chance. */
    @BeforeAll
    static void leaveUtc() {
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
    }

    @AfterAll
    static void restoreTheZone() {
        TimeZone.setDefault(USUAL_ZONE);
    }

    @Test
    void isReadForAnEntity() {
        assertIsPresent(unit.fromTransaction(em -> clock.now(Precept.of(em).unitOfWork(), Visit.class)));
    }

    @Test
    void isWrittenByAStatement() {
        unit.persist(new Visit());

        unit.inTransaction(
                em -> em.createQuery("update Visit set seen = " + now).executeUpdate());

        assertIsPresent(unit.find(Visit.class, 0).seen);
    }

    /** A wrong zone is at least a quarter of an hour off. */
    private static void assertIsPresent(Instant time) {
        assertThat(Duration.between(time, Instant.now()).abs()).isLessThan(Duration.ofMinutes(14));
    }
}
