package dev.precept.jpa.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostLoad;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class LazyLoadingTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(
            Shelf.class, Book.class, Author.class, Cover.class, Hardcover.class, Stamp.class, Barcode.class);

    @Entity
    static class Shelf implements Serializable {
        @Id
        int id;

        String label = "unnamed";

        @OneToMany(mappedBy = "shelf")
        @OrderBy("id desc")
        List<Book> books = new ArrayList<>();

        int getId() {
            return id;
        }

        String getLabel() {
            return label;
        }

        Shelf self() {
            return this;
        }

        List<Book> getBooks() {
            return books;
        }

        @PostLoad
        void loaded() {
            if ("broken".equals(label)) {
                throw new IllegalStateException("a broken shelf");
            }
        }
    }

    @Entity
    static class Book implements Serializable {
        @Id
        int id;

        @ManyToOne(fetch = FetchType.LAZY)
        Shelf shelf;

        @ManyToOne
        Author author;

        @ManyToOne(fetch = FetchType.LAZY)
        Cover cover;

        @ManyToOne(fetch = FetchType.LAZY)
        Stamp stamp;

        @OneToOne(mappedBy = "book")
        Barcode barcode;
    }

    @Entity
    static class Author implements Serializable {
        @Id
        int id;

        String name;
    }

    @Entity
    static class Cover implements Serializable {
        @Id
        int id;

        String colour;

        String getColour() {
            return colour;
        }
    }

    @Entity
    static class Hardcover extends Cover {}

    @Entity
    static class Stamp implements Serializable {
        @Id
        int id;

        String motto;

        final String getMotto() {
            return motto;
        }
    }

    @Entity
    static class Barcode implements Serializable {
        @Id
        int id;

        @OneToOne
        Book book;
    }

    /** Stores shelves that hold one book each, with an author, a cover and a stamp of its own. */
    private static void stock(int count) {
        List<Object> all = new ArrayList<>();
        for (int id = 1; id <= count; id++) {
            Book book = new Book();
            book.id = id;
            book.shelf = new Shelf();
            book.shelf.id = id;
            book.shelf.label = "shelf " + id;
            book.author = new Author();
            book.author.id = id;
            book.author.name = "author " + id;
            book.cover = id % 2 == 0 ? new Hardcover() : new Cover();
            book.cover.id = id;
            book.cover.colour = "colour " + id;
            book.stamp = new Stamp();
            book.stamp.id = id;
            book.stamp.motto = "motto " + id;
            all.addAll(List.of(book, book.shelf, book.author, book.cover, book.stamp));
        }
        unit.persist(all.toArray());
    }

    private static List<Book> books(EntityManager em) {
        return em.createQuery("select b from Book b order by b.id", Book.class).getResultList();
    }

    private static boolean isLoaded(Object entity) {
        return unit.factory().getPersistenceUnitUtil().isLoaded(entity);
    }

    @Test
    void aProxyIsTheEntityItself() {
        stock(1);
        EntityManager em = unit.entityManager();
        Shelf shelf = em.getReference(Shelf.class, 1);

        assertThat(shelf.getId()).isEqualTo(1);
        assertThat(unit.sql()).isEmpty();
        assertThat(shelf.self()).isSameAs(shelf);
        assertThat(shelf.label).isEqualTo("shelf 1");
        assertThat(em.find(Shelf.class, 1)).isSameAs(shelf);
        assertThat(unit.sql()).hasSize(1);
    }

    @Test
    void theValuesThatAProxysConstructorSetAreNeverWritten() {
        stock(1);
        unit.inTransaction(em -> em.getReference(Shelf.class, 1));
        Shelf detached = unit.fromTransaction(em -> em.getReference(Shelf.class, 1));
        unit.inTransaction(em -> em.merge(detached));

        assertThat(unit.sql()).isEmpty();
        assertThat(unit.find(Shelf.class, 1).label).isEqualTo("shelf 1");
    }

    @Test
    void aQueryFillsAProxyThatItMeets() {
        stock(1);
        EntityManager em = unit.entityManager();
        Shelf proxy = em.getReference(Shelf.class, 1);

        assertThat(em.createQuery("select s from Shelf s", Shelf.class).getSingleResult())
                .isSameAs(proxy);
        assertThat(proxy.label).isEqualTo("shelf 1");
    }

    @Test
    void walkingManyReferencesAndCollectionsTakesFewStatements() {
        stock(300);
        List<Book> books = books(unit.entityManager());

        assertThat(unit.sqlOf(() ->
                        books.forEach(book -> assertThat(book.shelf.getLabel()).isEqualTo("shelf " + book.id))))
                .hasSize(4);
        assertThat(unit.sqlOf(() ->
                        books.forEach(book -> assertThat(book.shelf.getBooks()).containsExactly(book))))
                .hasSize(4);
    }

    @Test
    void eachFurtherTouchLoadsMoreUpToALimit() {
        stock(2_200);
        List<Book> books = books(unit.entityManager());
        List<Long> loaded = new ArrayList<>();

        for (int touch = 0; touch < 5; touch++) {
            books.stream()
                    .filter(book -> !isLoaded(book.shelf))
                    .findFirst()
                    .orElseThrow()
                    .shelf
                    .getLabel();
            loaded.add(books.stream().filter(book -> isLoaded(book.shelf)).count());
        }

        assertThat(loaded).containsExactly(1L, 17L, 145L, 1_169L, 2_193L);
    }

    @Test
    void theFirstTouchLoadsOnlyWhatWasAskedFor() {
        stock(30);
        List<Book> books = books(unit.entityManager());

        books.get(7).shelf.getLabel();

        assertThat(books).filteredOn(book -> isLoaded(book.shelf)).containsExactly(books.get(7));
    }

    @Test
    void aPropertyTurnsLoadingOnSetsOff() {
        stock(5);
        try (EntityManager em =
                unit.otherFactory(Map.of("precept.load.in-batches", "false")).createEntityManager()) {
            List<Book> books = books(em);

            assertThat(unit.sqlOf(() -> books.forEach(book -> book.shelf.getLabel())))
                    .hasSize(5);
        }
    }

    @Test
    void eachAssociationThatCannotWaitTakesOneStatement() {
        stock(50);
        List<Book> books = books(unit.entityManager());

        // The books, their authors, the covers' classes, the stamps, and the inverse one-to-one.
        assertThat(unit.sql()).hasSize(5);
        assertThat(books.get(49).author.name).isEqualTo("author 50");
        assertThat(books.get(49).stamp.getMotto()).isEqualTo("motto 50");
        assertThat(books.get(49).barcode).isNull();
    }

    @Test
    void aLazyReferenceHasItsRealClass() {
        stock(2);
        List<Book> books = books(unit.entityManager());

        assertThat(isLoaded(books.get(1).cover)).isFalse();
        assertThat(books.get(0).cover).isNotInstanceOf(Hardcover.class);
        assertThat(books.get(1).cover).isInstanceOf(Hardcover.class);
        assertThat(books.get(1).cover.getColour()).isEqualTo("colour 2");
        assertThat(unit.entityManager().getReference(Cover.class, 2)).isInstanceOf(Hardcover.class);
    }

    @Test
    void aSiblingsFaultSurfacesOnlyWhenItIsTouched() {
        stock(4);
        unit.sandbox().execute("update Shelf set label = 'broken' where id = 3");
        EntityManager em = unit.entityManager();
        Shelf missing = em.getReference(Shelf.class, 99);
        List<Shelf> shelves = IntStream.rangeClosed(1, 4)
                .mapToObj(id -> em.getReference(Shelf.class, id))
                .toList();

        assertThat(shelves.get(0).getLabel()).isEqualTo("shelf 1");
        assertThat(shelves.get(1).getLabel()).isEqualTo("shelf 2");
        assertThat(shelves.get(3).getLabel()).isEqualTo("shelf 4");
        assertThatThrownBy(shelves.get(2)::getLabel).hasMessage("a broken shelf");
        assertThatThrownBy(missing::getLabel)
                .isInstanceOf(EntityNotFoundException.class)
                .hasMessageContaining("Shelf#99");
    }

    @Test
    void useAfterCloseNamesTheEntityTheAttributeAndTheRemedy() {
        stock(1);
        Book book = unit.find(Book.class, 1);
        Shelf shelf = unit.find(Shelf.class, 1);

        assertThatThrownBy(book.shelf::getLabel)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Shelf#1", "Book.shelf", "EntityManager is closed", "join fetch");
        assertThatThrownBy(shelf.books::size)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Shelf#1", "Shelf.books", "EntityManager is closed", "join fetch");
    }

    @Test
    void aDetachedProxyIsNotLoadedWithItsSiblings() {
        stock(3);
        EntityManager em = unit.entityManager();
        List<Book> books = books(em);
        em.detach(books.get(2).shelf);

        books.get(0).shelf.getLabel();
        books.get(1).shelf.getLabel();

        assertThatThrownBy(books.get(2).shelf::getLabel).hasMessageContaining("it was detached");
    }

    @Test
    void addingToAnInverseListDoesNotLoadItAndTheElementAppearsOnce() {
        stock(1);
        unit.inTransaction(em -> {
            Shelf shelf = em.find(Shelf.class, 1);
            Book book = new Book();
            book.id = 2;
            book.shelf = shelf;
            assertThat(unit.sqlOf(() -> shelf.books.add(book))).isEmpty();
            em.persist(book);
            em.flush();

            assertThat(shelf.books).extracting(each -> each.id).containsExactly(2, 1);
        });
    }

    @Test
    void associationsLoadOnSetsInsideAStream() {
        stock(600);
        unit.inTransaction(em -> {
            try (Stream<Book> books =
                    em.createQuery("select b from Book b", Book.class).getResultStream()) {
                assertThat(books.filter(book -> book.shelf.getLabel().equals("shelf " + book.id))
                                .count())
                        .isEqualTo(600);
            }
        });

        assertThat(unit.sql()).hasSizeLessThan(25);
    }

    @Test
    void proxiesAndLazyCollectionsSerializeAndMergeBack() throws Exception {
        stock(1);
        Book book = unit.fromTransaction(em -> {
            Book found = em.find(Book.class, 1);
            found.shelf.getLabel();
            return found;
        });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(book);
        }
        Book copy = (Book) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

        assertThat(bytes.toString(StandardCharsets.ISO_8859_1)).doesNotContain("$$");
        assertThat(copy.shelf.getLabel()).isEqualTo("shelf 1");
        assertThatThrownBy(copy.cover::getColour).hasMessageContainingAll("Cover#1", "serialized");
        assertThatThrownBy(copy.shelf.books::size).hasMessageContainingAll("Shelf.books", "serialized");
        unit.inTransaction(em -> {
            assertThat(em.merge(copy).cover.getColour()).isEqualTo("colour 1");
            assertThat(em.merge(copy.shelf).getBooks()).hasSize(1);
        });
    }
}
