package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.OptimisticLockException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Both providers write to one database at the same time. */
@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
class SideBySideTest {
    /** Enough for each provider to use up a default block, and draw another. */
    private static final int ROWS = 60;

    private static final int ROWS_A_TRANSACTION = 10;

    @ParameterizedTest
    @EnumSource
    void bothDrawFromTheSameGeneratorsWithNoCollision(Provider maker, Sandbox sandbox) {
        try (EntityManagerFactory first = maker.start(sandbox, Generators.class, "create");
                EntityManagerFactory second = maker.other().start(sandbox, Generators.class, "validate")) {
            Phaser together = new Phaser(2);
            CompletableFuture<Void> other = CompletableFuture.runAsync(() -> insert(second, together));
            try {
                insert(first, together);
            } finally {
                other.join();
            }
            for (Object row : new Generators().rows(0)) {
                String count =
                        "select count(distinct e.id) from " + row.getClass().getSimpleName() + " e";
                Long ids = first.callInTransaction(
                        em -> em.createQuery(count, Long.class).getSingleResult());
                assertThat(ids).as(count).isEqualTo(2 * ROWS);
            }
        }
    }

    private static void insert(EntityManagerFactory factory, Phaser together) {
        try {
            for (int done = 0; done < ROWS; done += ROWS_A_TRANSACTION) {
                together.arriveAndAwaitAdvance();
                factory.runInTransaction(em -> {
                    for (int i = 0; i < ROWS_A_TRANSACTION; i++) {
                        new Generators().rows(i).forEach(em::persist);
                    }
                });
            }
        } finally {
            together.arriveAndDeregister();
        }
    }

    @Test
    void eachNoticesTheOthersUpdate(Sandbox sandbox) {
        try (EntityManagerFactory hibernate = Provider.HIBERNATE.start(sandbox, Versions.class, "create");
                EntityManagerFactory precept = Provider.PRECEPT.start(sandbox, Versions.class, "validate")) {
            new Versions().rows(1).forEach(row -> race((Versions.Row) row, precept, hibernate));
            new Versions().rows(2).forEach(row -> race((Versions.Row) row, hibernate, precept));
        }
    }

    /** Hibernate's next version of a Date or Calendar is the present, even if that is the version that the row has. */
    private static void awaitLaterMillisecond() {
        long written = System.currentTimeMillis();
        while (System.currentTimeMillis() <= written + 1) {
            Thread.onSpinWait();
        }
    }

    private static void race(Versions.Row row, EntityManagerFactory loser, EntityManagerFactory winner) {
        loser.runInTransaction(em -> em.persist(row));
        try (EntityManager stale = loser.createEntityManager()) {
            Versions.Row held = stale.find(row.getClass(), row.id);
            awaitLaterMillisecond();
            winner.runInTransaction(em -> em.find(row.getClass(), row.id).note = "won");
            stale.getTransaction().begin();
            held.note = "lost";
            try {
                assertThatThrownBy(stale::flush, row.getClass().getSimpleName())
                        .isInstanceOf(OptimisticLockException.class);
            } finally {
                stale.getTransaction().rollback();
            }
        }
        loser.runInTransaction(em -> em.find(row.getClass(), row.id).note += ", and went on");
        String note = winner.callInTransaction(em -> em.find(row.getClass(), row.id).note);
        assertThat(note).isEqualTo("won, and went on");
    }
}
