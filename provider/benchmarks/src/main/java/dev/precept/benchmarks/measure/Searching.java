package dev.precept.benchmarks.measure;

import com.zaxxer.hikari.HikariDataSource;
import dev.precept.behaviors.Search;
import dev.precept.behaviors.Searchable;
import dev.precept.benchmarks.report.Cell;
import dev.precept.benchmarks.report.Metric;
import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.setup.Database;
import dev.precept.benchmarks.work.Sizes;
import dev.precept.benchmarks.work.Tables;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.BiFunction;

/** Finds a rare word among 100,000 short texts: by LIKE, by the index, and by the index with ranking. */
public final class Searching {
    private static final int ROWS = 100_000;
    private static final int WORDS = 12;
    private static final int VOCABULARY = 20_000;
    private static final int RARE_WORDS = 100;
    private static final int ROWS_OF_A_RARE_WORD = 5;
    private static final int AT_A_TIME = 1_000;

    private Searching() {}

    /** A text of about a hundred characters. */
    @Entity(name = "Note")
    @Searchable(fields = "body")
    public static class Note {
        @Id
        int id;

        String body = "";
    }

    public static void main(String[] arguments) throws SQLException {
        Database database = Database.valueOf(arguments[0]);
        Effort effort = Effort.valueOf(arguments[1]);
        try (HikariDataSource pool = database.pool()) {
            Tables tables = new Tables(pool, database, new Sizes(1));
            tables.create();
            try (EntityManagerFactory factory = new PersistenceConfiguration("notes")
                    .provider("dev.precept.jpa.PreceptPersistenceProvider")
                    .managedClass(Note.class)
                    .property("jakarta.persistence.nonJtaDataSource", pool)
                    .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                    .createEntityManagerFactory()) {
                factory.runInTransaction(Searching::insert);
                factory.runInTransaction(em -> em.createNativeQuery("analyze").executeUpdate());
                time(
                        Cell.LIKE,
                        database,
                        effort,
                        factory,
                        (em, word) -> select(em, "n.body like :text", "%" + word + "%"));
                time(Cell.MATCHES, database, effort, factory, (em, word) -> select(em, "matches(n, :text)", word));
                time(
                        Cell.RANKED,
                        database,
                        effort,
                        factory,
                        (em, word) -> Search.of(em, Note.class).find(word));
            }
            if (database == Database.POSTGRESQL) {
                // Frees the server's disk.
                tables.create();
            }
        }
    }

    private static void insert(EntityManager em) {
        Random random = new Random(1);
        int gap = ROWS / RARE_WORDS / ROWS_OF_A_RARE_WORD;
        for (int n = 0; n < ROWS; n++) {
            StringJoiner body = new StringJoiner(" ");
            for (int i = 0; i < WORDS; i++) {
                // The nth most common word occurs about 1/n times as often as the first, as in real text.
                body.add(word((int) Math.pow(VOCABULARY, random.nextDouble())));
            }
            Note note = new Note();
            note.id = n;
            note.body = (n % gap == 0 ? body.add(rare(n / gap)) : body).toString();
            em.persist(note);
            if (n % AT_A_TIME == AT_A_TIME - 1) {
                em.flush();
                em.clear();
            }
        }
    }

    /** Seven letters. */
    private static String word(int number) {
        StringBuilder word = new StringBuilder();
        for (long rest = number * 2_654_435_761L; word.length() < 7; rest /= 26) {
            word.append((char) ('a' + rest % 26));
        }
        return word.toString();
    }

    private static String rare(int number) {
        return word(VOCABULARY + number % RARE_WORDS);
    }

    private static List<Note> select(EntityManager em, String condition, String text) {
        return em.createQuery("select n from Note n where " + condition, Note.class)
                .setParameter("text", text)
                .getResultList();
    }

    private static void time(
            String subject,
            Database database,
            Effort effort,
            EntityManagerFactory factory,
            BiFunction<EntityManager, String, List<?>> search) {
        meanNanos(effort.mostWarmUpMillis / 2, factory, search);
        for (int i = 0; i < effort.iterations(); i++) {
            new Cell(subject, 1, database, Contender.PRECEPT)
                    .print(Metric.NANOS, meanNanos(effort.iterationMillis, factory, search));
        }
    }

    private static double meanNanos(
            int millis, EntityManagerFactory factory, BiFunction<EntityManager, String, List<?>> search) {
        long start = System.nanoTime();
        int runs = 0;
        do {
            try (EntityManager em = factory.createEntityManager()) {
                int found = search.apply(em, rare(runs++)).size();
                if (found != ROWS_OF_A_RARE_WORD) {
                    throw new IllegalStateException(
                            "A word of " + ROWS_OF_A_RARE_WORD + " rows was found in " + found + ".");
                }
            }
        } while (System.nanoTime() - start < millis * 1_000_000L);
        return (double) (System.nanoTime() - start) / runs;
    }
}
