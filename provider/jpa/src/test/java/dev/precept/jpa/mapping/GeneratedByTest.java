package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.core.model.Generation;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.mapping.GeneratedBy;
import dev.precept.mapping.IdGenerator;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import jakarta.persistence.SharedCacheMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Ids from the application's own generators. */
@OnEveryDatabase
class GeneratedByTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Article.class, Remark.class, Invoice.class, Broken.class);

    static class Slugs implements IdGenerator<String> {
        @Override
        public String next(Context context) {
            return ((Article) context.entity()).title.toLowerCase(Locale.ROOT);
        }
    }

    static class Numbers implements IdGenerator<Long> {
        private final AtomicLong last = new AtomicLong(100);

        @Override
        public Long next(Context context) {
            return last.incrementAndGet();
        }
    }

    static class AfterHighest implements IdGenerator<Integer> {
        @Override
        public Integer next(Context context) {
            return context.callWithConnection(connection -> {
                try (Statement statement = connection.createStatement();
                        ResultSet rows = statement.executeQuery("select max(id) from Invoice")) {
                    rows.next();
                    return rows.getInt(1) + 10;
                }
            });
        }
    }

    static class Nothing implements IdGenerator<Object> {
        @Override
        public Object next(Context context) {
            return null;
        }
    }

    @Entity(name = "Article")
    static class Article {
        @Id
        @GeneratedBy(Slugs.class)
        String id;

        String title;

        @OneToMany(cascade = CascadeType.ALL)
        List<Remark> remarks = new ArrayList<>();

        @PrePersist
        void name() {
            title = title == null ? "Untitled" : title;
        }
    }

    @Entity(name = "Remark")
    static class Remark {
        @Id
        @GeneratedValue
        @GeneratedBy(Numbers.class)
        long id;
    }

    @Entity(name = "Invoice")
    static class Invoice {
        @Id
        @GeneratedBy(AfterHighest.class)
        Integer id;
    }

    @Entity(name = "Broken")
    static class Broken {
        @Id
        @GeneratedBy(Nothing.class)
        String id;
    }

    @Test
    void persistCascadeAndMergeAskOneInstanceAfterTheCallbacks() {
        Article article = new Article();
        article.remarks.addAll(List.of(new Remark(), new Remark()));
        Article other = new Article();
        other.title = "Other";

        assertThat(unit.sqlOf(() -> unit.inTransaction(em -> em.persist(article))))
                .allMatch(sql -> sql.startsWith("insert"));
        assertThat(article.id).isEqualTo("untitled");
        assertThat(article.remarks.get(1).id)
                .isEqualTo(article.remarks.get(0).id + 1)
                .isGreaterThan(100);
        assertThat(unit.fromTransaction(em -> em.merge(other)).id).isEqualTo("other");
        assertThatThrownBy(() -> unit.persist(article)).isInstanceOf(EntityExistsException.class);
    }

    @Test
    void aGeneratorSeesItsTransactionThroughTheConnection() {
        unit.inTransaction(em -> {
            em.persist(new Invoice());
            em.flush();
            em.persist(new Invoice());
        });

        assertThat(unit.sandbox().column("select id from Invoice order by id")).containsExactly("10", "20");
    }

    @Test
    void aMissingIdNamesItsGenerator() {
        assertThatThrownBy(() -> unit.persist(new Broken()))
                .hasMessageContaining("Nothing generated null for Broken.id");
    }

    @Entity(name = "Mismatched")
    static class Mismatched {
        @Id
        @GeneratedBy(Slugs.class)
        long id;
    }

    @Entity(name = "Misplaced")
    static class Misplaced {
        @Id
        long id;

        @GeneratedBy(Slugs.class)
        String slug;
    }

    @Test
    void mistakesStopTheStart() {
        assertThatThrownBy(() ->
                        Mapped.of(Mismatched.class, Misplaced.class).mapping().model())
                .hasMessageContainingAll(
                        "Mismatched.id is a Long", "generates a String", "Only a basic id can have a generator");
    }

    @Entity(name = "Bare")
    static class Bare {
        @Id
        long id;

        String state;
    }

    @Test
    void aMappingFileSaysTheSame(@TempDir Path root) throws IOException {
        Path file = Files.writeString(
                root.resolve("orm.yaml"), """
                entities:
                  %s:
                    attributes:
                      id: {annotations: {GeneratedBy: %s}}
                      state: {annotations: {FilledByDatabase: {default-value: "'new'"}}}
                """.formatted(Bare.class.getName(), Numbers.class.getName()));
        var sources = new MappingSources(
                getClass().getClassLoader(),
                List.of(),
                List.of(),
                root.toUri().toURL(),
                false,
                List.of(),
                List.of(file.getFileName().toString()));

        Mapped mapped = Mapped.read(sources, Map.of(), SharedCacheMode.NONE);

        assertThat(mapped.entity(Bare.class).identifier().generated().generation())
                .isInstanceOfSatisfying(
                        Generation.Custom.class,
                        custom -> assertThat(custom.generator().get()).isInstanceOf(Numbers.class));
        assertThat(mapped.table("Bare").column("state").orElseThrow().defaultValue())
                .isEqualTo("'new'");
    }
}
