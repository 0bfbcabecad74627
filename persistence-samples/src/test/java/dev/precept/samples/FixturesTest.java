package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.fixtures.Fixtures;
import dev.precept.fixtures.LoadedFixtures;
import dev.precept.samples.library.Author;
import dev.precept.samples.library.Book;
import org.junit.jupiter.api.Test;

/** Rows from a YAML file, by entities and labels. */
class FixturesTest extends Recipe {

    @Test
    void aLabelLeadsToItsRow() {
        start(Author.class, Book.class);
        store(new Author("Eliot"));

        factory.runInTransaction(em -> {
            // begin load
            LoadedFixtures loaded = Fixtures.of(em).loadResources("fixtures/library.yaml");
            Author austen = em.find(Author.class, loaded.id(Author.class, "austen"));
            // end load

            assertThat(austen.getBooks()).extracting(Book::getTitle).containsExactly("Emma", "Persuasion");
            assertThat(em.find(Book.class, loaded.id(Book.class, "middlemarch"))
                            .getAuthor()
                            .getName())
                    .isEqualTo("Eliot");
        });
    }
}
