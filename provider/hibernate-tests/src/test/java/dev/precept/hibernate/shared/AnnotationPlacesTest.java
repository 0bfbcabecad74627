package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.filter.TenantColumn;
import dev.precept.mapping.DeletionMark;
import dev.precept.mapping.InsertOnly;
import dev.precept.mapping.NaturalId;
import dev.precept.mapping.Stamped;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hibernate.annotations.Check;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.FractionalSeconds;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.GeneratedColumn;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.TenantId;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.annotations.View;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The place of an annotation decides whether it does anything. */
@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
@SuppressWarnings({"deprecation", "removal"})
class AnnotationPlacesTest {
    private static final LocalDateTime FINE = LocalDateTime.parse("2000-01-01T01:01:01.123456");

    static class InElements {
        @Embeddable
        static class Note {
            String title = "a";

            @CreationTimestamp
            Instant made;

            @UpdateTimestamp
            Instant edited;

            @Generated
            @ColumnDefault("7")
            Integer stars = 3;
        }

        @Entity(name = "Diary")
        static class Diary {
            @Id
            int id;

            Note cover = new Note();

            @ElementCollection
            List<Note> notes = new ArrayList<>(List.of(new Note()));

            @ElementCollection
            @FractionalSeconds(2)
            List<LocalDateTime> alarms = new ArrayList<>(List.of(FINE));
        }
    }

    @ParameterizedTest
    @EnumSource
    void valuesAreGeneratedInAnEntitysRowAndNotInItsElements(Provider provider, Sandbox sandbox) {
        try (EntityManagerFactory factory = provider.start(sandbox, InElements.class, "create")) {
            factory.runInTransaction(em -> em.persist(new InElements.Diary()));

            factory.runInTransaction(em -> {
                InElements.Diary diary = em.find(InElements.Diary.class, 0);
                assertThat(diary.cover).hasNoNullFieldsOrProperties().returns(7, note -> note.stars);
                assertThat(diary.notes.get(0))
                        .extracting("made", "edited", "stars")
                        .containsExactly(null, null, 3);
                assertThat(diary.alarms).containsExactly(FINE);
            });
            assertThatThrownBy(() -> sandbox.execute("update Diary set made = null"))
                    .hasStackTraceContaining("NULL not allowed");
        }
    }

    static class Overridden {
        @Embeddable
        static class Size {
            @Check(constraints = "thickness <> 9")
            int depth;
        }

        @Embeddable
        static class Frame {
            Size size = new Size();

            int width = 2;

            @GeneratedColumn("width * 2")
            Integer twice;
        }

        @MappedSuperclass
        static class Dated {
            @FractionalSeconds(2)
            LocalDateTime painted = FINE;
        }

        @Entity(name = "Picture")
        @AttributeOverride(name = "painted", column = @Column(name = "finished"))
        static class Picture extends Dated {
            @Id
            int id;

            @Embedded
            @AttributeOverride(name = "twice", column = @Column(name = "doubled"))
            @AttributeOverride(name = "size.depth", column = @Column(name = "thickness"))
            Frame frame = new Frame();
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOverrideKeepsWhatHibernatesAnnotationsSayOfTheColumn(Provider provider, Sandbox sandbox) {
        try (EntityManagerFactory factory = provider.start(sandbox, Overridden.class, "create")) {
            factory.runInTransaction(em -> em.persist(new Overridden.Picture()));

            assertThat(sandbox.column("select doubled from Picture")).containsExactly("4");
            assertThat(sandbox.column("select extract(microsecond from finished) from Picture"))
                    .containsExactly("120000");
            assertThatThrownBy(() -> sandbox.execute("update Picture set thickness = 9"))
                    .hasStackTraceContaining("Check constraint");
        }
    }

    static class Above {
        @MappedSuperclass
        @Immutable
        @View(query = "select 1 id, 1 cents")
        static class Priced {
            int cents;
        }

        @Entity(name = "Ticket")
        static class Ticket extends Priced {
            @Id
            int id;
        }
    }

    @ParameterizedTest
    @EnumSource
    void aMappedSuperclassMakesNeitherAViewNorAnImmutableEntity(Provider provider, Sandbox sandbox) {
        try (EntityManagerFactory factory = provider.start(sandbox, Above.class, "create")) {
            factory.runInTransaction(em -> em.persist(new Above.Ticket()));
            factory.runInTransaction(em -> em.find(Above.Ticket.class, 0).cents = 2);
            factory.runInTransaction(
                    em -> em.createQuery("update Ticket set cents = cents + 5").executeUpdate());

            assertThat(sandbox.column("select cents from Ticket")).containsExactly("7");
        }
    }

    static class Refused {
        @Embeddable
        record Inner(@Formula("1") int computed, @TenantId String tenant) {}

        @Embeddable
        static class Line {
            Inner inner;

            @Immutable
            String fixed;
        }

        @Embeddable
        record Key(@Generated Integer serial) {}

        @Embeddable
        static class Extra {
            @Check(constraints = "amount > 0")
            int amount;

            @UpdateTimestamp
            Instant edited;
        }

        @Entity
        static class Bill {
            @EmbeddedId
            Key key;

            @ElementCollection
            List<Line> lines;

            @ElementCollection
            Map<Inner, String> byKey;

            @JdbcTypeCode(SqlTypes.JSON)
            Extra extra;
        }
    }

    @Test
    void whatCannotBeFollowedInItsPlaceIsInTheOneList(Sandbox sandbox) {
        assertThatThrownBy(() -> Provider.PRECEPT.start(sandbox, Refused.class, "create"))
                .hasMessageStartingWith("The unit uses 8 features of Hibernate")
                .hasMessageContainingAll(
                        "Bill.key: @Generated in an embedded id",
                        "Bill.lines: @Formula in the embeddable of a collection",
                        "Bill.lines: @TenantId in",
                        "Bill.lines: @Immutable in",
                        "$Line.fixed, is not supported. Remove it, or make that class an entity.",
                        "Bill.byKey: @Formula in",
                        "Bill.byKey: @TenantId in",
                        "Bill.extra: @Check in an embeddable that is stored as JSON",
                        "Bill.extra: @UpdateTimestamp in");
    }

    static class Own {
        @Embeddable
        static class Line {
            @Stamped
            Instant made;

            @InsertOnly
            String fixed;

            @NaturalId
            String code;

            @DeletionMark
            boolean gone;

            @TenantColumn
            String tenant;
        }

        @Embeddable
        static class Extra {
            @TenantColumn
            String tenant;
        }

        @Entity
        static class Bill {
            @Id
            int id;

            @ElementCollection
            List<Line> lines;

            @JdbcTypeCode(SqlTypes.JSON)
            Extra extra;
        }
    }

    @Test
    void aCounterpartThatWouldDoNothingIsAMistake(Sandbox sandbox) {
        assertThatThrownBy(() -> Provider.PRECEPT.start(sandbox, Own.class, "create"))
                .hasMessageContainingAll(
                        "Bill.lines.made: @Stamped has no effect in a collection's element or key.",
                        "Bill.lines.fixed: @InsertOnly",
                        "Bill.lines.code: @NaturalId",
                        "Bill.lines.gone: @DeletionMark",
                        "Bill.lines.tenant: @TenantColumn",
                        "Bill.extra.tenant is TenantColumn");
    }
}
