package dev.precept.jpa.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class RefusedWritesTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Club.class, Fan.class, Seat.class);

    @Entity(name = "Club")
    static class Club {
        @Id
        int id;

        @Column(name = "short_name", unique = true)
        String code;

        Club() {}

        Club(int id, String code) {
            this.id = id;
            this.code = code;
        }
    }

    @Entity(name = "Fan")
    static class Fan {
        @Id
        int id;

        @ManyToOne
        Club club;

        @ManyToOne
        Club rival;
    }

    @Entity(name = "Seat")
    @Table(uniqueConstraints = @UniqueConstraint(name = "one_place", columnNames = "place"))
    static class Seat {
        @Id
        int id;

        int place;
    }

    @BeforeEach
    void fill() {
        unit.persist(new Club(1, "s3cret"), new Club(2, "b"));
    }

    @Test
    void aDuplicateNamesTheEntityAndTheAttribute() {
        assertThatThrownBy(() -> unit.inTransaction(em -> {
                    em.find(Club.class, 2).code = "s3cret";
                    em.flush();
                }))
                .hasMessageStartingWith("Cannot update Club#2, because of Club.code.")
                .hasMessageNotContaining("s3cret")
                .cause()
                .isInstanceOfSatisfying(
                        DatabaseException.class,
                        e -> assertThat(e.violation().table()).isEqualToIgnoringCase("club"));
        assertThatThrownBy(() -> unit.persist(new Club(1, "c")))
                .hasMessageContaining("Cannot insert Club#1, because of Club.id.");
    }

    @Test
    void aBatchNamesItsFirstEntities() {
        assertThatThrownBy(() -> unit.inTransaction(
                        em -> IntStream.range(3, 10).forEach(id -> em.persist(new Club(id, "same")))))
                .hasMessageContaining("Cannot insert one of Club#3, Club#4, Club#5 and 4 more, because of Club.code.");
    }

    @Test
    void aReferenceToNoRowNamesTheAssociation() {
        assertThatThrownBy(() -> follow(99)).hasMessageContaining("Cannot insert Fan#0, because of Fan.club.");
    }

    @Test
    void aRemovalNamesTheAssociationThatStillRefers() {
        follow(1);
        assertThatThrownBy(() -> unit.inTransaction(em -> em.remove(em.find(Club.class, 1))))
                .hasMessageContaining("Cannot delete Club#1, because of Fan.club.");
    }

    @Test
    void aFlushNamesTheKeyThatItBroke() {
        follow(1);
        assertThatThrownBy(() -> unit.inTransaction(em -> {
                    em.find(Fan.class, 0).club = em.getReference(Club.class, 99);
                    em.flush();
                }))
                .hasMessageStartingWith("Cannot update Fan#0, because of Fan.club.")
                .message()
                .containsIgnoringCase("(constraint fk_fan_club_id, table fan)");

        Seat second = new Seat();
        second.id = 1;
        assertThatThrownBy(() -> unit.persist(new Seat(), second))
                .message()
                .containsIgnoringCase("(constraint one_place, table seat)");
    }

    @Test
    void aBatchNamesTheOneOfSeveralAssociationsThatRefersToNoRow() {
        assertThatThrownBy(() -> unit.inTransaction(em -> {
                    for (int id = 0; id < 3; id++) {
                        Fan fan = new Fan();
                        fan.id = id;
                        fan.club = em.getReference(Club.class, 1);
                        fan.rival = em.getReference(Club.class, id == 1 ? 99 : 2);
                        em.persist(fan);
                    }
                }))
                .hasMessageContaining("because of Fan.rival.")
                .message()
                .containsIgnoringCase("(constraint fk_fan_rival_id, table fan)");
    }

    private static void follow(int club) {
        unit.inTransaction(em -> {
            Fan fan = new Fan();
            fan.club = em.getReference(Club.class, club);
            em.persist(fan);
        });
    }
}
