package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.repository.Condition;
import dev.precept.repository.QueryBuilder;
import dev.precept.repository.Sort;
import dev.precept.samples.library.Author;
import dev.precept.samples.library.Book;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** JPQL that is put together at run time. */
class QueryBuilderTest extends Recipe {

    @BeforeEach
    void fill() {
        start(Author.class, Book.class);
        store(
                new Author("Austen").wrote("Pride and Prejudice", 1813).wrote("Emma", 1815),
                new Author("Eliot").wrote("Middlemarch", 1871),
                new Author("Nobody"));
    }

    private List<String> search(String author, List<String> words, String sortedBy) {
        return factory.callInTransaction(em -> {
            // begin search
            QueryBuilder<Book, Book> query =
                    Precept.of(em).select(Book.class, "b").orderBy(Sort.asc(sortedBy));
            if (author != null) {
                query.join("b.author", "a").where("a.name = ?", author);
            }
            if (!words.isEmpty()) {
                query.where(Condition.anyOf(words.stream()
                        .map(word -> Condition.of("locate(?, b.title) > 0", word))
                        .toList()));
            }
            return query.select(String.class, "b.title").list();
            // end search
        });
    }

    @Test
    void aSearchFormAddsOnlyTheFiltersThatWereFilledIn() {
        assertThat(search(null, List.of(), "title")).containsExactly("Emma", "Middlemarch", "Pride and Prejudice");
        assertThat(search("Austen", List.of("Emma", "march"), "published")).containsExactly("Emma");
    }

    record Output(String author, long books) {}

    @Test
    void groupsComeAsRecords() {
        List<Output> prolific = factory.callInTransaction(em -> Precept.of(em)
                .select(Author.class, "a")
                .join("a.books", "b")
                .groupBy("a.name")
                .having("count(b) >= :least")
                .parameter("least", 2)
                .select(Output.class, "a.name", "count(b)")
                .list());

        assertThat(prolific).containsExactly(new Output("Austen", 2));
    }
}
