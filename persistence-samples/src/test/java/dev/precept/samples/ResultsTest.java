package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.query.ResultMap;
import dev.precept.samples.library.Author;
import dev.precept.samples.library.Book;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Results as plain maps and as records, and native SQL that is mapped by the names of its columns. */
class ResultsTest extends Recipe {

    record Writer(long id, String name) {}

    record Entry(String title, Writer author) {}

    @BeforeEach
    void fill() {
        start(Author.class, Book.class);
        store(
                new Author("Austen").wrote("Pride and Prejudice", 1813).wrote("Emma", 1815),
                new Author("Eliot").wrote("Middlemarch", 1871),
                new Author("Nobody"));
    }

    @Test
    void aFetchedGraphComesAsMapsAndListsForJson() {
        // begin maps
        String jpql = "select a from Author a left join fetch a.books where a.name = 'Austen'";
        ResultMap austen = factory.callInTransaction(
                em -> em.createQuery(jpql, ResultMap.class).getSingleResult());
        // {id=1, name=Austen, books=[{id=1, title=Pride and Prejudice, published=1813, author={id=1}}, ...]}
        // end maps

        assertThat(austen).containsOnlyKeys("id", "name", "books");
        assertThat(austen.list("books").get(1))
                .containsEntry("title", "Emma")
                .containsEntry("author", Map.of("id", austen.get("id")));
    }

    @Test
    void nestedRecordsAreFilledInOrderOrByName() {
        factory.runInTransaction(em -> {
            // begin records
            String jpql = "select b.title, a.id, a.name from Book b left join b.author a";
            List<Entry> inOrder = em.createQuery(jpql, Entry.class).getResultList();

            String sql = "select a.name as author_name, b.* from Book b join Author a on a.id = b.author_id";
            List<?> byName = em.createNativeQuery(sql, Entry.class).getResultList();
            // end records

            assertThat(inOrder)
                    .extracting(entry -> entry.author().name())
                    .containsExactlyInAnyOrder("Austen", "Austen", "Eliot");
            assertThat(Set.copyOf(byName)).isEqualTo(Set.copyOf(inOrder));
        });
    }

    @Test
    void nativeSqlLoadsAnAssociationFromTheSameRows() {
        List<String> sql = sqlOf(em -> {
            // begin joined
            List<?> authors = em.createNativeQuery("""
                    select a.*, b.id as books__id, b.title as books__title,
                           b.published as books__published, b.author_id as books__author_id
                    from Author a left join Book b on b.author_id = a.id
                    order by a.name, b.published
                    """, Author.class).getResultList();
            // end joined

            assertThat(authors)
                    .extracting(author -> ((Author) author).getBooks().size())
                    .containsExactly(2, 1, 0);
        });

        assertThat(sql).hasSize(1);
    }
}
