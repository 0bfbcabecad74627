package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.dbal.event.DatabaseEvent;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import dev.precept.monitor.Profile;
import dev.precept.monitor.Statistics;
import dev.precept.samples.library.Author;
import dev.precept.samples.library.Book;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeing what a unit does: statistics, a limit on statements in a test, a profile, and a listener. */
class MonitoringTest extends Recipe {

    @BeforeEach
    void fillLibrary() {
        start(Author.class, Book.class);
        store(new Author("Austen").wrote("Emma", 1815), new Author("Shelley").wrote("The Last Man", 1826));
    }

    private List<String> authorsOfAllBooks() {
        return factory.callInTransaction(
                em -> em
                        .createQuery("from Book b join fetch b.author order by b.published", Book.class)
                        .getResultList()
                        .stream()
                        .map(book -> book.getAuthor().getName())
                        .toList());
    }

    @Test
    void statisticsCountWhatHappenedBetweenTwoMoments() {
        // begin statistics
        Statistics before = Precept.of(factory).statistics();
        authorsOfAllBooks();
        Statistics used = Precept.of(factory).statistics().since(before);

        assertThat(used.statements()).isEqualTo(1);
        assertThat(used.entitiesLoaded()).isEqualTo(4);
        // end statistics
    }

    @Test
    void aTestLimitsTheStatementsOfABlock() {
        // begin limit
        Precept.of(factory).assertStatementsAtMost(1, () -> {
            assertThat(authorsOfAllBooks()).containsExactly("Austen", "Shelley");
        });
        // end limit
        assertThatThrownBy(() -> Precept.of(factory).assertStatementsAtMost(0, this::authorsOfAllBooks))
                .hasMessageContaining("MonitoringTest.java");
    }

    @Test
    void aProfileIsWrittenAsOnePage(@TempDir Path folder) throws IOException {
        // begin profile
        try (Profile profile = Precept.of(factory).profile()) {
            authorsOfAllBooks();
            profile.writeHtml(folder.resolve("authors.html"), "The authors of all books");
        }
        // end profile
        assertThat(folder.resolve("authors.html")).content().contains("The authors of all books", "select ");
    }

    record LongTransactions(Duration limit, Consumer<String> alarm) implements Extension, DatabaseListener {
        @Override
        public void configure(UnitSetup unit) {
            unit.listen(this);
        }

        @Override
        public void transactionEnded(DatabaseEvent event, boolean committed) {
            if (event.duration().compareTo(limit) > 0) {
                alarm.accept("A transaction took " + event.duration().toMillis() + " ms");
            }
        }
    }

    @Test
    void aListenerGetsTimings() {
        List<String> alarms = new ArrayList<>();
        try (EntityManagerFactory watched = unit(Author.class, Book.class)
                .property("precept.extensions", new LongTransactions(Duration.ZERO, alarms::add))
                .createEntityManagerFactory()) {
            watched.runInTransaction(em -> em.createQuery("from Author").getResultList());
        }

        assertThat(alarms).singleElement().asString().startsWith("A transaction took");
    }
}
