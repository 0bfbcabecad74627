package dev.precept.jpa.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.tracking.Shelf.Book;
import dev.precept.jpa.tracking.Shelf.Lamp;
import dev.precept.jpa.tracking.Shelf.Spot;
import dev.precept.query.CollectionQuery;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class UnloadedCollectionsTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Shelf.class, Book.class, Lamp.class);

    private EntityManager em;
    private Shelf shelf;

    @BeforeEach
    void stock() {
        Shelf first = new Shelf(1);
        first.picks.addAll(List.of(first.add(3, "a"), first.add(1, "c"), first.add(2, "b")));
        first.lamps.addAll(List.of(new Lamp(first, 2), new Lamp(first, 1)));
        first.tags.addAll(List.of("red", "blue", "green"));
        first.spots.addAll(List.of(new Spot("hall", null), new Spot("attic", 2)));
        first.counts.putAll(Map.of("b", 1, "a", 2));
        Shelf second = new Shelf(2);
        second.add(9, "z");
        second.tags.add("other");
        unit.persist(first, second);
        em = unit.entityManager();
        shelf = em.find(Shelf.class, 1);
    }

    private <E> CollectionQuery<E> ask(String attribute, Class<E> type) {
        return Precept.of(em).collection(shelf, attribute, type);
    }

    private boolean isLoaded(String attribute) {
        return unit.factory().getPersistenceUnitUtil().isLoaded(shelf, attribute);
    }

    @Test
    void answersForEntitiesWithOneStatementEach() {
        CollectionQuery<Book> books = ask("books", Book.class);
        assertThat(unit.sqlOf(() -> {
                    assertThat(books.size()).isEqualTo(3);
                    assertThat(books.contains(em.getReference(Book.class, 2))).isTrue();
                    assertThat(books.contains(em.getReference(Book.class, 9))).isFalse();
                    assertThat(books.slice(1, 5)).extracting(book -> book.title).containsExactly("b", "a");
                }))
                .hasSize(4);
        assertThat(unit.sandbox().rowsRead()).isEqualTo(5);
        assertThat(books.contains(null) || books.contains("text")).isFalse();
        assertThat(books.slice(0, 0)).isEmpty();
        assertThat(ask("picks", Book.class).slice(0, 2))
                .extracting(book -> book.id)
                .containsExactly(3, 1);
        assertThat(ask("lamps", Lamp.class).slice(0, 1))
                .extracting(lamp -> lamp.serial.item())
                .containsExactly(1);
        assertThat(ask("lamps", Lamp.class).contains(new Lamp(null, 2))).isTrue();
        assertThat(ask("lamps", Lamp.class).contains(new Lamp())).isFalse();
        assertThat(List.of("books", "picks", "lamps")).noneMatch(this::isLoaded);
    }

    @Test
    void answersForValuesAsJavaComparesThem() {
        assertThat(ask("tags", String.class).size()).isEqualTo(3);
        assertThat(ask("tags", String.class).slice(1, 2)).containsExactly("green", "red");
        assertThat(List.of("red", "RED", "red ", "other"))
                .filteredOn(ask("tags", String.class)::contains)
                .containsExactly("red");
        assertThat(ask("spots", Spot.class).contains(new Spot("hall", null))).isTrue();
        assertThat(ask("spots", Spot.class).contains(new Spot("attic", null))).isFalse();
        assertThat(ask("spots", Spot.class).slice(0, 1)).containsExactly(new Spot("attic", 2));
        assertThat(ask("counts", Integer.class).slice(0, 9)).containsExactly(2, 1);
        assertThat(ask("counts", Integer.class).contains(2)).isTrue();
        assertThat(List.of("tags", "spots", "counts")).noneMatch(this::isLoaded);
    }

    @Test
    void filtersHideFromItWhatTheyHideFromTheCollection() {
        Extension filters = setup -> setup.filter("some")
                .where(Book.class, "this.title <> 'a'")
                .elementsWhere(Shelf.class, "tags", "this <> 'red'")
                .enabledByDefault();
        unit.otherFactory(Map.of("precept.extensions", filters)).runInTransaction(filtered -> {
            Shelf found = filtered.find(Shelf.class, 1);
            assertThat(Precept.of(filtered)
                            .collection(found, "books", Book.class)
                            .size())
                    .isEqualTo(2);
            assertThat(Precept.of(filtered)
                            .collection(found, "picks", Book.class)
                            .slice(0, 9))
                    .hasSize(2)
                    .isEqualTo(found.picks);
            assertThat(Precept.of(filtered)
                            .collection(found, "tags", String.class)
                            .slice(0, 9))
                    .containsExactly("blue", "green");
        });
    }

    @Test
    void anUnloadedOwnerStaysUnloaded() {
        Shelf reference = em.getReference(Shelf.class, 2);
        assertThat(Precept.of(em).collection(reference, "books", Book.class).size())
                .isEqualTo(1);
        assertThat(unit.factory().getPersistenceUnitUtil().isLoaded(reference)).isFalse();
    }

    @Test
    void aLoadedCollectionAnswersByItself() {
        Book gone = shelf.books.remove(0);
        assertThat(unit.sqlOf(() -> {
                    assertThat(ask("books", Book.class).size()).isEqualTo(2);
                    assertThat(ask("books", Book.class).contains(gone)).isFalse();
                    assertThat(ask("books", Book.class).slice(1, 1)).containsExactly(shelf.books.get(1));
                }))
                .isEmpty();
    }

    @Test
    void whatIsAddedToAnInverseCollectionLoadsNothingAndIsCounted() {
        em.getTransaction().begin();
        Book other = new Shelf().add(5, "e");
        other.shelf = shelf;
        Lamp lamp = new Lamp(shelf, 3);
        assertThat(unit.sqlOf(() -> {
                    shelf.add(4, "d");
                    shelf.books.addAll(List.of(other));
                    assertThat(shelf.lamps.add(lamp)).isTrue();
                    assertThat(shelf.lamps.add(lamp)).isFalse();
                    ask("lamps", Lamp.class).add(new Lamp(shelf, 4));
                }))
                .isEmpty();
        assertThat(ask("books", Book.class).size()).isEqualTo(5);
        assertThat(ask("lamps", Lamp.class).size()).isEqualTo(4);
        assertThat(List.of("books", "lamps")).noneMatch(this::isLoaded);

        assertThat(shelf.lamps.add(lamp)).isFalse();
        assertThat(shelf.lamps).hasSize(4);
    }

    @Test
    void whatCannotBeFlushedIsCountedAllTheSame() {
        Book added = shelf.add(4, "d");
        assertThat(ask("books", Book.class).size()).isEqualTo(4);
        assertThat(ask("books", Book.class).contains(added)).isTrue();
    }

    @Test
    void addingToAnOwnedCollectionIsWritten() {
        em.getTransaction().begin();
        ask("tags", String.class).add("new");
        em.getTransaction().commit();
        assertThat(unit.sandbox().column("select tags from Shelf_tags"))
                .hasSize(5)
                .contains("new");
    }

    @Test
    void namesWhatIsWrongWithAQuestion() {
        assertThatThrownBy(() -> ask("boks", Book.class)).hasMessageContaining("Did you mean 'books'?");
        assertThatThrownBy(() -> ask("name", String.class)).hasMessage("Shelf.name is not a collection.");
        assertThatThrownBy(() -> ask("books", Lamp.class)).hasMessageContainingAll("Shelf.books", "Lamp");
        assertThatThrownBy(() -> ask("books", Book.class).slice(-1, 1)).hasMessageContaining("negative");
        assertThatThrownBy(() -> ask("counts", Integer.class).add(1)).isInstanceOf(UnsupportedOperationException.class);
        em.detach(shelf);
        assertThatThrownBy(() -> ask("books", Book.class).size()).hasMessageContainingAll("Shelf#1", "not managed");
    }
}
