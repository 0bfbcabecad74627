package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.Precept;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.validation.constraints.NotNull;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class TimestampsTest {
    static final TestClock clock = new TestClock();

    @RegisterExtension
    static final Unit unit = Unit.of(Note.class, Kinds.class, Rate.class, Diary.class)
            .with("precept.clock", clock)
            .with(configuration -> configuration.validationMode(ValidationMode.CALLBACK));

    @MappedSuperclass
    static class Stamped {
        @CreatedAt
        @NotNull
        Instant created;

        @UpdatedAt
        @NotNull
        Instant updated;
    }

    @Entity(name = "Note")
    @SoftDelete
    static class Note extends Stamped {
        @Id
        int id;

        String text;

        Note() {}

        Note(int id) {
            this.id = id;
        }
    }

    @Entity(name = "Rate")
    static class Rate {
        @Id
        int id;

        int cents;

        @CreatedAt
        Instant created;

        @UpdatedAt
        Instant updated;

        @dev.precept.mapping.Stamped(onUpdate = true, bulk = false)
        Instant edited;
    }

    @Embeddable
    static class Audit {
        @UpdatedAt
        LocalDateTime touched;
    }

    @Entity(name = "Kinds")
    static class Kinds {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @CreatedAt
        OffsetDateTime withOffset;

        @CreatedAt
        ZonedDateTime zoned;

        @CreatedAt
        LocalDate onDay;

        @CreatedAt
        LocalTime atTime;

        @CreatedAt
        Year inYear;

        @CreatedAt
        Date legacy;

        @CreatedAt
        Calendar calendar;

        @CreatedAt
        Timestamp stamp;

        @CreatedAt
        long millis;

        @CreatedAt
        @Column(secondPrecision = 0)
        Instant coarse;

        Audit audit;
        String label;
    }

    @Test
    void stampsBeforeValidationAndOnlyWhatChanges() {
        Instant first = clock.keptBy(unit);
        unit.persist(new Note(1), new Note(2));
        clock.now = clock.now.plusSeconds(60);
        unit.inTransaction(em -> {
            em.find(Note.class, 1).text = "changed";
            em.find(Note.class, 2);
        });

        assertThat(unit.list("select n from Note n order by n.id", Note.class))
                .extracting(note -> note.created, note -> note.updated)
                .containsExactly(tuple(first, clock.keptBy(unit)), tuple(first, first));
    }

    @Test
    void keepsAStatedTimeOfCreationAlsoThroughAMerge() {
        Note imported = new Note(1);
        imported.created = Instant.parse("2001-02-03T04:05:06Z");
        unit.persist(imported);
        Note fromForm = new Note(1);
        fromForm.text = "edited";
        unit.inTransaction(em -> em.merge(fromForm));

        assertThat(unit.find(Note.class, 1).created).isEqualTo(imported.created);
    }

    @Test
    void givesEachTypeWhatItsColumnHolds() {
        Kinds kinds = new Kinds();
        unit.persist(kinds);
        execute("insert into Kinds (label) values ('copy')");
        Kinds inserted =
                unit.list("from Kinds k where k.label = 'copy'", Kinds.class).get(0);
        ZonedDateTime now = clock.keptBy(unit).atZone(clock.getZone());
        for (Kinds one : List.of(kinds, unit.find(Kinds.class, kinds.id), inserted)) {
            assertThat(List.of(one.withOffset.toInstant(), one.zoned.toInstant(), one.stamp.toInstant()))
                    .containsOnly(now.toInstant());
            assertThat(List.of(one.legacy.getTime(), one.calendar.getTimeInMillis(), one.millis))
                    .containsOnly(clock.millis());
            assertThat(one.onDay).isEqualTo(now.toLocalDate());
            assertThat(one.atTime).isEqualTo(now.toLocalTime().withNano(0));
            assertThat(one.inYear).isEqualTo(Year.of(2030));
            assertThat(one.coarse).isEqualTo(now.withNano(0).toInstant());
            assertThat(one.audit.touched).isEqualTo(now.toLocalDateTime());
        }
    }

    private static void execute(String jpql) {
        unit.inTransaction(em -> em.createQuery(jpql).executeUpdate());
    }

    @Test
    void bulkUpdatesStampWhatTheyDoNotAssign() {
        Instant first = clock.keptBy(unit);
        unit.persist(new Note(1), new Note(2), new Note(3), new Note(4), new Rate());
        clock.now = clock.now.plusSeconds(60);
        Instant second = clock.keptBy(unit);
        execute("update Note set text = 'changed' where id = 1");
        execute("update Note n set n.updated = n.created where n.id = 2");
        execute("delete from Note where id = 3");
        execute("update Rate r set r.cents = 1");
        clock.now = clock.now.plusSeconds(60);
        unit.inTransaction(em -> {
            CriteriaBuilder cb = em.getCriteriaBuilder();
            CriteriaUpdate<Note> update = cb.createCriteriaUpdate(Note.class);
            update.set("text", "changed").where(cb.equal(update.from(Note.class).get("id"), 4));
            em.createQuery(update).executeUpdate();
        });

        List<Note> notes = unit.fromTransaction(
                em -> Trash.of(em).callIncluding(em.createQuery("from Note order by id", Note.class)::getResultList));
        assertThat(notes).extracting(note -> note.updated).containsExactly(second, first, first, clock.keptBy(unit));
        assertThat(notes).extracting(note -> note.created).containsOnly(first);
        assertThat(unit.find(Rate.class, 0))
                .extracting(rate -> rate.updated, rate -> rate.edited)
                .containsExactly(second, first);
    }

    @Test
    void anInsertStatementStampsEachRow() {
        Instant first = clock.keptBy(unit);
        execute("insert into Rate (id, cents) values (1, 5), (2, 5)");
        clock.now = clock.now.plusSeconds(60);
        execute("insert into Rate (id, cents, created) select r.cents, 0, max(r.created) from Rate r group by r.cents");

        assertThat(unit.list("from Rate order by id", Rate.class))
                .extracting(rate -> rate.created, rate -> rate.updated, rate -> rate.edited)
                .containsExactly(
                        tuple(first, first, null), tuple(first, first, null), tuple(first, clock.keptBy(unit), null));
    }

    @Test
    void anUpsertKeepsTheTimeOfCreation() {
        Instant first = clock.keptBy(unit);
        unit.inTransaction(em -> Precept.of(em).upsert(new Rate()));
        clock.now = clock.now.plusSeconds(60);
        Rate again = new Rate();
        unit.inTransaction(em -> Precept.of(em).upsert(again));

        assertThat(List.of(again, unit.find(Rate.class, 0)))
                .extracting(rate -> rate.created, rate -> rate.updated)
                .containsOnly(tuple(first, clock.keptBy(unit)));
    }

    @Test
    void bulkStatementsTakeTheDatabasesTimeForEachType() {
        try (EntityManagerFactory factory =
                unit.start(it -> it.managedClass(Kinds.class).property("precept.clock", "database"))) {
            factory.runInTransaction(em ->
                    em.createQuery("insert into Kinds (label) values ('new')").executeUpdate());
        }
        Kinds one = unit.list("from Kinds", Kinds.class).get(0);

        assertThat(List.of(one.withOffset.toInstant(), one.coarse, Instant.ofEpochMilli(one.millis)))
                .allSatisfy(time ->
                        assertThat(Duration.between(time, Instant.now()).abs()).isLessThan(Duration.ofMinutes(20)));
        assertThat(one.onDay)
                .isBetween(LocalDate.now().minusDays(1), LocalDate.now().plusDays(1));
        assertThat(one.inYear).isEqualTo(Year.from(one.onDay));
        assertThat(one.audit.touched.toLocalDate()).isEqualTo(one.onDay);
        assertThat(one.atTime).isNotNull();
    }

    @Test
    void asksTheDatabaseForItsTimeOnceATransaction() {
        try (EntityManagerFactory factory =
                unit.start(it -> it.managedClass(Note.class).property("precept.clock", "database"))) {
            // A factory asks a further dialect's database about the digits of each column at its first stamp.
            factory.runInTransaction(em -> em.persist(new Note(20)));
            unit.sandbox().forget();
            factory.runInTransaction(em -> IntStream.range(0, 20).forEach(id -> em.persist(new Note(id))));
            assertThat(unit.sandbox().sql()).hasSize(2);

            factory.runInTransaction(em -> em.createQuery("delete from Note").executeUpdate());
            Object[] times = factory.callInTransaction(em -> Trash.of(em)
                    .callIncluding(() -> em.createQuery(
                                    "select n.created, n.deletedAt from Note n where n.id = 1", Object[].class)
                            .getSingleResult()));
            // Half an hour would show a wrong zone.
            assertThat(times)
                    .allSatisfy(time -> assertThat(Duration.between((Instant) time, Instant.now())
                                    .abs())
                            .isLessThan(Duration.ofMinutes(20)));
        }
    }

    @Embeddable
    static class Remark {
        String words = "fine";

        @CreatedAt
        Instant made;

        @UpdatedAt
        Instant edited;
    }

    @Entity(name = "Diary")
    static class Diary {
        @Id
        int id;

        Remark cover = new Remark();

        @ElementCollection
        List<Remark> remarks = List.of(new Remark());
    }

    @Test
    void anEmbeddableIsStampedInARowAndLeftAloneAsAnElement() {
        unit.inTransaction(em -> em.persist(new Diary()));

        unit.inTransaction(em -> {
            Diary diary = em.find(Diary.class, 0);
            assertThat(diary.cover).hasNoNullFieldsOrProperties();
            assertThat(diary.remarks).extracting("words", "made", "edited").containsExactly(tuple("fine", null, null));
        });
    }

    @Entity
    static class Wrong {
        @Id
        int id;

        @CreatedAt
        String created;
    }

    @Test
    void refusesWhatHoldsNoTimeAndAnUnknownClock() {
        assertThatThrownBy(() -> unit.check(Wrong.class))
                .hasMessageContainingAll("Wrong.created", "A String cannot hold the time");
        assertThatThrownBy(() -> unit.start(it -> it.managedClass(Note.class).property("precept.clock", "databse")))
                .hasMessageContaining("precept.clock cannot be 'databse'");
    }
}
