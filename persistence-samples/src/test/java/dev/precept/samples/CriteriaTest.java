package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.samples.library.Author;
import dev.precept.samples.library.Author_;
import dev.precept.samples.library.Book;
import dev.precept.samples.library.Book_;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Queries that the compiler checks, with the static metamodel that precept-processor writes. */
class CriteriaTest extends Recipe {

    public record Output(String author, long books) {}

    @BeforeEach
    void fillLibrary() {
        start(Author.class, Book.class);
        store(
                new Author("Austen").wrote("Emma", 1815).wrote("Persuasion", 1817),
                new Author("Shelley").wrote("Frankenstein", 1818));
    }

    /** A search form: each field that is filled in adds a condition. */
    private List<String> search(String author, Integer since) {
        // begin conditions
        CriteriaBuilder builder = factory.getCriteriaBuilder();
        CriteriaQuery<String> query = builder.createQuery(String.class);
        Root<Book> book = query.from(Book.class);

        List<Predicate> conditions = new ArrayList<>();
        if (author != null) {
            conditions.add(builder.equal(book.get(Book_.author).get(Author_.name), author));
        }
        if (since != null) {
            conditions.add(builder.ge(book.get(Book_.published), since));
        }
        query.select(book.get(Book_.title)).where(conditions).orderBy(builder.asc(book.get(Book_.published)));
        // end conditions

        return factory.callInTransaction(em -> em.createQuery(query).getResultList());
    }

    @Test
    void conditionsAreAddedAsNeeded() {
        assertThat(search(null, null)).containsExactly("Emma", "Persuasion", "Frankenstein");
        assertThat(search("Austen", 1816)).containsExactly("Persuasion");
    }

    @Test
    void groupsAreReadIntoARecord() {
        CriteriaBuilder builder = factory.getCriteriaBuilder();
        CriteriaQuery<Output> query = builder.createQuery(Output.class);
        Root<Author> author = query.from(Author.class);
        query.select(builder.construct(
                        Output.class, author.get(Author_.name), builder.count(author.join(Author_.books))))
                .groupBy(author.get(Author_.name))
                .orderBy(builder.asc(author.get(Author_.name)));

        List<Output> rows =
                factory.callInTransaction(em -> em.createQuery(query).getResultList());

        assertThat(rows).containsExactly(new Output("Austen", 2), new Output("Shelley", 1));
    }

    @Test
    void manyRowsAreDeletedWithoutBeingLoaded() {
        CriteriaBuilder builder = factory.getCriteriaBuilder();
        CriteriaDelete<Book> delete = builder.createCriteriaDelete(Book.class);
        delete.where(builder.lt(delete.from(Book.class).get(Book_.published), 1818));

        assertThat(sqlOf(em -> em.createQuery(delete).executeUpdate())).hasSize(1);
        assertThat(search(null, null)).containsExactly("Frankenstein");
    }

    @Test
    void aNamedQueryHasATypedReference() {
        List<Book> books = factory.callInTransaction(em ->
                em.createQuery(Book_._Book_since_).setParameter("year", 1817).getResultList());

        assertThat(books).extracting(Book::getTitle).containsExactly("Persuasion", "Frankenstein");
    }
}
