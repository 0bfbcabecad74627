package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Trees and search over ids of several parts. */
@OnEveryDatabase
class CompositeIdsTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Book.class, Part.class, Spot.class);

    @Entity(name = "Book")
    static class Book {
        @Id
        String code = "B";
    }

    record PartId(String book, int number) {}

    @Entity(name = "Part")
    @IdClass(PartId.class)
    @Tree
    @Searchable(fields = "title")
    static class Part {
        @Id
        int number;

        @Id
        @ManyToOne
        Book book;

        @ManyToOne(fetch = FetchType.LAZY)
        Part parent;

        String title;

        Part() {}

        Part(Book book, int number, Part parent, String title) {
            this.book = book;
            this.number = number;
            this.parent = parent;
            this.title = title;
        }
    }

    @Embeddable
    record SpotId(int y, int x) {}

    @Entity(name = "Spot")
    @Tree
    @Searchable(fields = "name", deferred = true)
    static class Spot {
        @EmbeddedId
        SpotId id;

        @ManyToOne(fetch = FetchType.LAZY)
        Spot parent;

        String name = "Red barn";

        Spot() {}

        Spot(int y, int x, Spot parent) {
            this.id = new SpotId(y, x);
            this.parent = parent;
        }
    }

    @BeforeEach
    void store() {
        Book book = new Book();
        Part top = new Part(book, 1, null, "The red fox");
        Part middle = new Part(book, 2, top, "Fox and fox");
        unit.persist(book, top, middle, new Part(book, 3, middle, "A fox, red"), new Part(book, 4, top, "Owls"));
    }

    private static Part part(EntityManager em, int number) {
        return em.find(Part.class, new PartId("B", number));
    }

    private static List<Integer> found(String text, int limit) {
        return unit.fromTransaction(em -> Search.of(em, Part.class).page(text, 0, limit).items().stream()
                .map(hit -> hit.entity().number)
                .toList());
    }

    @Test
    void nodesAreMovedAndRemoved() {
        unit.inTransaction(em -> Trees.of(em, Part.class).placeBefore(part(em, 4), part(em, 3)));
        unit.inTransaction(em -> {
            Trees<Part> trees = Trees.of(em, Part.class);
            assertThat(trees.descendants(part(em, 1)))
                    .extracting(it -> it.number)
                    .containsExactly(2, 4, 3);
            assertThat(trees.branch(part(em, 2)).children()).hasSize(2);
            em.createQuery("update Part p set p.parent = null where p.number = 3")
                    .executeUpdate();
            em.remove(part(em, 2));
            assertThat(trees.verify()).isEmpty();
            assertThat(trees.roots()).extracting(it -> it.number).containsExactly(1, 3);
        });
        assertThat(found("fox OR owls", 9)).containsExactlyInAnyOrder(1, 3);
    }

    @Test
    void wordsAreFoundRankedAndFollowed() {
        assertThat(found("fox", 2)).containsExactly(2, 1);
        assertThat(found("\"red fox\"", Integer.MAX_VALUE)).containsExactly(1);
        assertThat(found("-fox", 9)).containsExactly(4);
        unit.inTransaction(em -> {
            part(em, 1).title = "Larks";
            em.createQuery("update Part p set p.title = 'Larks' where matches(p, 'owls')")
                    .executeUpdate();
        });
        assertThat(found("larks", 9)).containsExactly(1, 4);
        unit.inTransaction(em -> Search.of(em, Part.class).rebuild());
        assertThat(found("larks OR red", 9)).containsExactlyInAnyOrder(1, 3, 4);
    }

    @Test
    void anEmbeddedIdServesToo() {
        Spot top = new Spot(1, 2, null);
        unit.persist(top, new Spot(2, 1, top), new Spot(1, 1, top));
        unit.inTransaction(em -> {
            assertThat(Trees.of(em, Spot.class).verify()).isEmpty();
            assertThat(Trees.of(em, Spot.class).children(top))
                    .extracting(it -> it.id)
                    .containsExactly(new SpotId(2, 1), new SpotId(1, 1));
            assertThat(Search.of(em, Spot.class).indexPending(2)).isEqualTo(2);
            assertThat(Search.of(em, Spot.class).count("barn")).isEqualTo(2);
        });
    }
}
