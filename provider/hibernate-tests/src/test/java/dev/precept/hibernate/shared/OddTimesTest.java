package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.TimeZone;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What Hibernate stores otherwise than Precept does by default. */
@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
@SuppressWarnings("deprecation") // Applications still have @Temporal.
class OddTimesTest {
    private static final String AS_HIBERNATE = "precept.times-as-hibernate";

    @Entity(name = "Shift")
    static class Shift {
        @Id
        int id;

        OffsetTime opens = OffsetTime.parse("01:30+02:00");
        Calendar began = noonIn("Asia/Tokyo");
        Calendar ended = noonIn(TimeZone.getDefault().getID());

        @Temporal(TemporalType.TIME)
        Calendar pause = noonIn("UTC");

        @Temporal(TemporalType.DATE)
        Calendar booked;
    }

    private static Calendar noonIn(String zone) {
        var calendar = new GregorianCalendar(TimeZone.getTimeZone(zone));
        calendar.clear();
        calendar.set(2024, Calendar.JULY, 3, 12, 0);
        return calendar;
    }

    private static EntityManagerFactory start(Provider provider, Sandbox sandbox, String action, Object asHibernate) {
        return provider.unit(sandbox, OddTimesTest.class, action)
                .property("hibernate.jdbc.time_zone", "GMT+05:15")
                .property(AS_HIBERNATE, asHibernate)
                .createEntityManagerFactory();
    }

    @Test
    void whenAskedToPreceptStoresReadsAndFindsWhatHibernateDoes(Sandbox sandbox) {
        SharedRowsTest.inZone("America/St_Johns", () -> {
            try (var pair = new Pair(
                    start(Provider.HIBERNATE, sandbox, "create", true),
                    start(Provider.PRECEPT, sandbox, "validate", true))) {
                List<List<String>> read = new ArrayList<>();
                pair.inTurns((id, writer, reader) -> {
                    var shift = new Shift();
                    shift.id = id;
                    writer.runInTransaction(em -> em.persist(shift));
                    reader.runInTransaction(em -> {
                        Shift found = em.createQuery(
                                        "from Shift where id = :id and opens = :opens and began = :began", Shift.class)
                                .setParameter("id", id)
                                .setParameter("opens", shift.opens)
                                .setParameter("began", shift.began)
                                .getSingleResult();
                        assertThat(found.opens.withOffsetSameInstant(java.time.ZoneOffset.UTC))
                                .hasToString("23:30Z");
                        read.add(Stream.of(found.began, found.ended)
                                .map(calendar -> calendar.toInstant().toString())
                                .toList());
                    });
                });

                assertThat(read.get(1)).isEqualTo(read.get(0));
                assertThat(sandbox.rows("select distinct opens, began, ended, pause from Shift"))
                        .hasSize(1);
            }
        });
    }

    @Test
    void aUnitFromHibernateIsAskedWhoWroteItsRowsAndThoseOfPreceptKeepTheirMeaning(Sandbox sandbox) {
        SharedRowsTest.inZone("America/St_Johns", () -> {
            try (EntityManagerFactory plain = Provider.PRECEPT
                    .unit(sandbox, OddTimesTest.class, "create")
                    .property("precept.time-zone", "GMT+05:15")
                    .createEntityManagerFactory()) {
                plain.runInTransaction(em -> em.persist(new Shift()));
            }

            assertThat(String.join("\n", warningsOfReading(sandbox, "")))
                    .contains("Shift.opens", "Shift.began", "Shift.pause", AS_HIBERNATE);
            assertThat(warningsOfReading(sandbox, false)).noneMatch(warning -> warning.contains(AS_HIBERNATE));
        });
    }

    private List<String> warningsOfReading(Sandbox sandbox, Object asHibernate) {
        List<String> warnings = new ArrayList<>();
        Logger log = Logger.getLogger("dev.precept");
        log.setFilter(entry -> !warnings.add(entry.getMessage()));
        try (EntityManagerFactory factory = start(Provider.PRECEPT, sandbox, "validate", asHibernate)) {
            Shift found = factory.callInTransaction(em -> em.find(Shift.class, 0));
            assertThat(found.opens.withOffsetSameInstant(ZoneOffset.UTC)).hasToString("23:30Z");
            assertThat(found.began.toInstant()).isEqualTo(new Shift().began.toInstant());
        } finally {
            log.setFilter(null);
        }
        return warnings;
    }
}
