package dev.precept.jpa.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A subquery whose one value has several columns. */
@OnEveryDatabase
class CompositeSubqueryTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Seat.class, Guest.class);

    @Embeddable
    record Place(int line, int spot) {}

    @Entity(name = "Seat")
    static class Seat {
        @EmbeddedId
        Place place;

        int price;

        Seat() {}

        Seat(int line, int spot, int price) {
            this.place = new Place(line, spot);
            this.price = price;
        }
    }

    @Entity(name = "Guest")
    static class Guest {
        @Id
        int id;

        @ManyToOne
        Seat seat;
    }

    @BeforeEach
    void store() {
        Guest second = new Guest();
        second.id = 1;
        unit.persist(new Seat(1, 9, 0), new Seat(2, 8, 1), new Seat(3, 7, 2), new Guest(), second);
    }

    private static List<Place> seatedBy(String subquery) {
        unit.inTransaction(em ->
                em.createQuery("update Guest g set g.seat = (" + subquery + ")").executeUpdate());
        return unit.fromTransaction(
                em -> em.createQuery("from Guest g order by g.id", Guest.class).getResultList().stream()
                        .map(guest -> guest.seat == null ? null : guest.seat.place)
                        .toList());
    }

    @Test
    void setsAReference() {
        assertThat(seatedBy("select s from Seat s where s.price = g.id"))
                .containsExactly(new Place(1, 9), new Place(2, 8));
        assertThat(seatedBy("select s from Seat s where s.place.line = g.seat.place.line + 1"))
                .containsExactly(new Place(2, 8), new Place(3, 7));
        assertThat(seatedBy("select o.seat from Guest o where o.id = 1 - g.id"))
                .containsExactly(new Place(3, 7), new Place(2, 8));
        assertThat(seatedBy("select s from Seat s where s.price = g.id + 2")).containsExactly(new Place(3, 7), null);
    }

    @Test
    void mayBeCutOrCombined() {
        assertThat(seatedBy("select s from Seat s order by s.price desc limit 1"))
                .containsOnly(new Place(3, 7));
        assertThat(seatedBy("select s from Seat s where s.price < 2 except select s from Seat s where s.price = 0"))
                .containsOnly(new Place(2, 8));
    }

    @Test
    void isSelected() {
        unit.inTransaction(em -> assertThat(em.createQuery(
                                "select (select s from Seat s where s.price = g.id) from Guest g order by g.id",
                                Seat.class)
                        .getResultList())
                .extracting(seat -> seat.place)
                .containsExactly(new Place(1, 9), new Place(2, 8)));
    }
}
