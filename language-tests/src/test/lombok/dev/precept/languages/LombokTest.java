package dev.precept.languages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lombok.AccessLevel;
import lombok.AllArgsConstructor;
import lombok.Builder;
import lombok.Data;
import lombok.EqualsAndHashCode;
import lombok.Getter;
import lombok.NoArgsConstructor;
import lombok.NonNull;
import lombok.Setter;
import lombok.ToString;
import lombok.Value;
import lombok.experimental.SuperBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class LombokTest {
    private Sandbox sandbox;
    private EntityManagerFactory factory;
    private Author ann;

    /** Its equals and hashCode lead to its books, and theirs lead back. */
    @Entity(name = "Author")
    @Data
    @Builder
    @NoArgsConstructor
    @AllArgsConstructor
    static class Author {
        @Id
        @GeneratedValue
        private Long id;

        @NonNull
        private String name;

        @OneToMany(mappedBy = "author", cascade = CascadeType.ALL, orphanRemoval = true)
        @Builder.Default
        @ToString.Exclude
        private List<Book> books = new ArrayList<>();

        /** The builder leaves it null. */
        @ElementCollection
        @EqualsAndHashCode.Exclude
        private Set<String> prizes;
    }

    @Entity(name = "Book")
    @Data
    @Builder(toBuilder = true)
    @NoArgsConstructor(access = AccessLevel.PROTECTED)
    @AllArgsConstructor
    static class Book {
        @Id
        private int id;

        private String title;

        @ManyToOne(fetch = FetchType.LAZY)
        private Author author;
    }

    @Embeddable
    @Value
    @NoArgsConstructor(force = true, access = AccessLevel.PRIVATE)
    @AllArgsConstructor
    static class Place {
        String room;
        int tier;
    }

    @MappedSuperclass
    @Getter
    @SuperBuilder
    @NoArgsConstructor
    abstract static class Versioned {
        @Version
        private int version;
    }

    @Entity(name = "Shelf")
    @Getter
    @Setter
    @SuperBuilder
    @NoArgsConstructor
    @EqualsAndHashCode(onlyExplicitlyIncluded = true, callSuper = false)
    @ToString(exclude = "books")
    static class Shelf extends Versioned {
        @EmbeddedId
        @EqualsAndHashCode.Include
        private Place place;

        @ManyToMany
        @Builder.Default
        private Set<Book> books = new HashSet<>();
    }

    @BeforeEach
    void start(Sandbox given) {
        sandbox = given;
        factory = Units.start(sandbox, Author.class, Book.class, Shelf.class);
        ann = Author.builder().name("Ann").build();
        ann.getBooks().add(Book.builder().id(1).title("One").author(ann).build());
        ann.getBooks().add(Book.builder().id(2).title("Two").author(ann).build());
        factory.runInTransaction(em -> em.persist(ann));
    }

    @AfterEach
    void stop() {
        factory.close();
    }

    @Test
    void builtObjectsAreStoredChangedAndMerged() {
        Book detached = factory.callInTransaction(em -> em.find(Book.class, 1));
        factory.runInTransaction(em -> {
            em.merge(detached.toBuilder().title("First").build());
            Author author = em.find(Author.class, ann.getId());
            assertThat(author.getPrizes()).isEmpty();
            author.getPrizes().add("Gold");
            author.getBooks().remove(em.find(Book.class, 2));
        });

        assertThat(sandbox.column("select title from Book")).containsExactly("First");
        assertThat(sandbox.column("select prizes from Author_prizes")).containsExactly("Gold");
    }

    @Test
    void aProxyIsPrintedAndComparedByItsValues() {
        Book plain = Book.builder().id(3).title("Three").build();
        factory.runInTransaction(em -> em.persist(plain));

        factory.runInTransaction(em -> assertThat(plain).isEqualTo(em.getReference(Book.class, 3)));
        factory.runInTransaction(
                em -> assertThat(em.getReference(Book.class, 3)).hasSameHashCodeAs(plain).isEqualTo(plain));
        factory.runInTransaction(em -> assertThat(em.getReference(Book.class, 1))
                .hasToString("LombokTest.Book(id=1, title=One, author=LombokTest.Author(id=" + ann.getId()
                        + ", name=Ann, prizes=[]))"));
    }

    @Test
    void entitiesWhoseHashesLeadToEachOtherCanBeInASet() {
        var place = new Place("Hall", 2);
        factory.runInTransaction(em -> {
            Shelf shelf = Shelf.builder().place(place).build();
            shelf.getBooks().addAll(em.createQuery("from Book", Book.class).getResultList());
            em.persist(shelf);
        });

        factory.runInTransaction(em -> {
            Shelf shelf = em.createQuery("from Shelf s join fetch s.books", Shelf.class).getSingleResult();
            assertThat(shelf).isEqualTo(Shelf.builder().place(place).build());
            assertThat(shelf.getBooks().remove(em.find(Book.class, 1))).isTrue();
        });

        factory.runInTransaction(em -> {
            Shelf shelf = em.find(Shelf.class, place);
            assertThat(shelf.getBooks()).extracting(Book::getTitle).containsExactly("Two");
            assertThat(shelf.getVersion()).isEqualTo(1);
        });
    }

    @Test
    void hashingAndComparingLoadNoListOfEntities() {
        Author one = factory.callInTransaction(em -> em.find(Author.class, ann.getId()));
        Author copy = factory.callInTransaction(em -> em.find(Author.class, ann.getId()));

        assertThat(new HashSet<>(List.of(one, one, copy)).size()).isEqualTo(2);
        assertThat(one.equals(copy)).isFalse();
    }
}
