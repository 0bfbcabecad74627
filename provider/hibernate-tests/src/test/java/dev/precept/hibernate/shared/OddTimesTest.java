package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What Hibernate stores otherwise than Precept does by default. */
@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
@SuppressWarnings("deprecation") // Applications still have @Temporal.
class OddTimesTest {
    private static final String AS_HIBERNATE = "precept.times-as-hibernate";
    private static final String FROM_HIBERNATE = "precept.from-hibernate";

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

            assertThatThrownBy(() -> start(Provider.PRECEPT, sandbox, "drop-and-create", ""))
                    .hasMessageContainingAll("Shift.began", "Shift.pause", AS_HIBERNATE, "to true if", "to false if")
                    .hasMessageNotContaining("Shift.booked");
            try (EntityManagerFactory factory = start(Provider.PRECEPT, sandbox, "validate", false)) {
                Shift found = factory.callInTransaction(em -> em.find(Shift.class, 0));
                assertThat(found.opens.withOffsetSameInstant(ZoneOffset.UTC)).hasToString("23:30Z");
                assertThat(found.began.toInstant()).isEqualTo(new Shift().began.toInstant());
            }
        });
    }

    /** A model whose calendar is of the JVM's zone. */
    static class Local {
        @Entity(name = "Kiosk")
        static class Kiosk {
            @Id
            int id;

            OffsetTime opens = OffsetTime.parse("01:30+02:00");
            Calendar built = noonIn(TimeZone.getDefault().getID());
        }
    }

    @Test
    void anOffsetTimeOutsideUtcIsInTheOneListUnlessTheDatabaseKeepsOffsets(Sandbox sandbox, TestDatabase database) {
        SharedRowsTest.inZone("America/St_Johns", () -> {
            String list = catchThrowable(Provider.PRECEPT
                            .unit(sandbox, Local.class, "create")
                            .property("hibernate.use_identifier_rollback", true)::createEntityManagerFactory)
                    .getMessage();

            assertThat(list).contains("use_identifier_rollback").doesNotContain("Kiosk.built");
            assertThat(list.contains("Kiosk.opens")).isEqualTo(database != TestDatabase.H2);
        });
    }

    @Test
    void whereTheyCannotDifferTheUnitStartsAndBothStoreTheSame(Sandbox sandbox, TestDatabase database) {
        SharedRowsTest.inZone(database == TestDatabase.H2 ? "America/St_Johns" : "UTC", () -> {
            try (var pair = new Pair(
                    Provider.HIBERNATE.start(sandbox, Local.class, "create"),
                    Provider.PRECEPT
                            .unit(sandbox, Local.class, "validate")
                            .property(FROM_HIBERNATE, true)
                            .createEntityManagerFactory())) {
                pair.inTurns((id, writer, reader) -> {
                    var kiosk = new Local.Kiosk();
                    kiosk.id = id;
                    writer.runInTransaction(em -> em.persist(kiosk));
                    Local.Kiosk found = reader.callInTransaction(em -> em.find(Local.Kiosk.class, id));
                    assertThat(found.opens.withOffsetSameInstant(ZoneOffset.UTC))
                            .hasToString("23:30Z");
                    assertThat(found.built.toInstant()).isEqualTo(kiosk.built.toInstant());
                });

                assertThat(sandbox.rows("select distinct opens, built from Kiosk"))
                        .hasSize(1);
            }
        });
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aCalendarOfAnotherZoneIsNotWrittenUntilTheUnitHasChosen(Sandbox sandbox) {
        SharedRowsTest.inZone("UTC", () -> {
            PersistenceConfiguration unit =
                    Provider.PRECEPT.unit(sandbox, OddTimesTest.class, "create").property(FROM_HIBERNATE, true);
            try (EntityManagerFactory factory = unit.createEntityManagerFactory()) {
                assertThatThrownBy(() -> factory.runInTransaction(em -> em.persist(new Shift())))
                        .hasMessageContainingAll("Shift.began", "Asia/Tokyo", AS_HIBERNATE);
            }
            assertThat(sandbox.count("Shift")).isZero();

            try (EntityManagerFactory factory =
                    unit.property(AS_HIBERNATE, false).createEntityManagerFactory()) {
                factory.runInTransaction(em -> em.persist(new Shift()));
            }
            assertThat(sandbox.count("Shift")).isOne();
        });
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aUnitIsFromHibernateIfItSaysSoOrElseIfItHasPropertiesOfItsOwnForIt(Sandbox sandbox) {
        Function<Map<String, ?>, Throwable> start = properties -> catchThrowable(() -> Provider.PRECEPT
                .unit(sandbox, Local.class, "none")
                .property("precept.time-zone", "GMT+05:15")
                .properties(properties)
                .createEntityManagerFactory()
                .close());

        assertThat(start.apply(Map.of(FROM_HIBERNATE, true))).hasMessageContaining("Kiosk.built");
        assertThat(start.apply(Map.of("hibernate.connection.url", "jdbc:h2:mem:")))
                .hasMessageContaining("Kiosk.built");
        assertThat(start.apply(Map.of("hibernate.format_sql", true, FROM_HIBERNATE, false)))
                .isNull();
        assertThat(start.apply(Map.of("precept.query.unique-entities", true))).isNull();
        assertThat(start.apply(Map.of("hibernate.validator.fail_fast", true))).isNull();
        assertThat(start.apply(Map.of("hibernate.transaction.manager_lookup_class", "of.TheServer")))
                .isNull();
    }
}
