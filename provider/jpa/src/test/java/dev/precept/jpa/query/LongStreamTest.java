package dev.precept.jpa.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.OwnJvm;
import dev.precept.testing.EveryMapping;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.nio.file.Path;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stream of 40 MB passes through a heap of 32, so no driver can have kept it. */
@OnEveryDatabase
class LongStreamTest {
    private static final int PAGES = 200;
    private static final int LETTERS = 1000;

    @Entity(name = "Page")
    static class Page {
        @Id
        int id;

        @Column(length = LETTERS)
        String text = "x".repeat(LETTERS);

        @ManyToOne(fetch = FetchType.LAZY)
        Writer writer;
    }

    @Entity(name = "Writer")
    static class Writer {
        @Id
        int id;

        int age;

        int age() {
            return age;
        }
    }

    @Test
    void rowsComeOnDemandAndAssociationsLoadMeanwhile(Sandbox sandbox, @TempDir Path folder) throws Exception {
        String url = sandbox.database() == TestDatabase.H2
                ? "jdbc:h2:" + folder.resolve("h2") + ";MAX_MEMORY_ROWS=1000"
                : sandbox.url();
        EveryMapping.include(Page.class, Writer.class);

        assertThat(OwnJvm.run(folder, 32, LongStreamTest.class, url))
                .containsExactly("letters 40000000", "ages 280000");
        assertThat(folder).isDirectoryNotContaining("glob:**precept-stream*");
    }

    public static void main(String[] arguments) {
        try (EntityManagerFactory factory = new PersistenceConfiguration("long")
                .managedClass(Page.class)
                .managedClass(Writer.class)
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, arguments[0])
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory()) {
            factory.runInTransaction(LongStreamTest::write);
            try (EntityManager em = factory.createEntityManager()) {
                System.out.println("letters " + sum(em, page -> page.text.length()));
            }
            factory.runInTransaction(em -> System.out.println("ages " + sum(em, page -> page.writer.age())));
        }
    }

    private static void write(EntityManager em) {
        for (int id = 0; id < PAGES; id++) {
            Page page = new Page();
            page.id = id;
            page.writer = new Writer();
            page.writer.id = id;
            page.writer.age = 7;
            em.persist(page.writer);
            em.persist(page);
        }
    }

    private static long sum(EntityManager em, ToLongFunction<Page> value) {
        try (Stream<Object[]> pairs = em.createQuery("select p, other.id from Page p, Page other", Object[].class)
                .getResultStream()) {
            return pairs.mapToLong(pair -> value.applyAsLong((Page) pair[0])).sum();
        }
    }
}
