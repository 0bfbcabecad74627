package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.repository.Match;
import dev.precept.repository.Page;
import dev.precept.repository.Repository;
import dev.precept.repository.Slice;
import dev.precept.repository.Sort;
import dev.precept.samples.library.Author;
import dev.precept.samples.library.Book;
import dev.precept.samples.library.Book_;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The usual questions about an entity, a class of your own for the rest, and both kinds of page. */
class RepositoriesTest extends Recipe {

    static class Books extends Repository<Book> {
        Books(EntityManager em) {
            super(em, Book.class);
        }

        List<Book> since(int year) {
            return select("b")
                    .where("b.published >= ?", year)
                    .orderBy("b.published")
                    .list();
        }
    }

    @BeforeEach
    void fill() {
        start(Author.class, Book.class);
        store(
                new Author("Austen").wrote("Pride and Prejudice", 1813).wrote("Emma", 1815),
                new Author("Eliot").wrote("Middlemarch", 1871),
                new Author("Nobody"));
    }

    @Test
    void findsByAttributesThatTheCompilerChecks() {
        factory.runInTransaction(em -> {
            // begin find
            Repository<Book> books = Precept.of(em).repository(Book.class);
            Author austen = books.findOneBy(Book_.title, "Emma").orElseThrow().getAuthor();

            List<Book> some = books.findBy(
                    Match.in(Book_.published, List.of(1813, 1815, 1871)).and(Book_.author, austen),
                    Sort.desc(Book_.published),
                    0,
                    20);
            // end find

            assertThat(some).extracting(Book::getTitle).containsExactly("Emma", "Pride and Prejudice");
            assertThat(books.count(Match.of(Map.of("author.name", "Eliot")))).isOne();
            assertThat(books.exists(Match.of(Book_.author, null))).isFalse();
        });
    }

    @Test
    void aClassOfYourOwnGivesQueriesAHome() {
        List<Book> late = factory.callInTransaction(em -> new Books(em).since(1815));

        assertThat(late).extracting(Book::getTitle).containsExactly("Emma", "Middlemarch");
    }

    @Test
    void aPageCountsAuthorsThoughItFetchesTheirBooks() {
        factory.runInTransaction(em -> {
            // begin page
            Page<Author> page = Precept.of(em)
                    .select(Author.class, "a")
                    .leftFetch("a.books", "b")
                    .orderBy("a.name", "a.id")
                    .page(0, 2);
            // end page

            assertThat(page.total()).isEqualTo(3);
            assertThat(page.items())
                    .extracting(author -> author.getBooks().size())
                    .containsExactly(2, 1);
        });
    }

    @Test
    void aSliceGoesOnFromTheCursorOfTheOneBefore() {
        Slice<Book> first = newestAfter(null);
        store(new Author("Woolf").wrote("Orlando", 1928));
        Slice<Book> second = newestAfter(first.next());

        assertThat(first.items()).extracting(Book::getTitle).containsExactly("Middlemarch", "Emma");
        assertThat(second.items()).extracting(Book::getTitle).containsExactly("Pride and Prejudice");
        assertThat(second.hasNext()).isFalse();
    }

    private Slice<Book> newestAfter(String cursor) {
        return factory.callInTransaction(em -> {
            Books books = new Books(em);
            // begin slice
            // The cursor is null at first, and then next() of the slice before.
            Slice<Book> slice = books.slice(Match.all(), Sort.desc(Book_.published), cursor, 2);
            // end slice
            return slice;
        });
    }
}
