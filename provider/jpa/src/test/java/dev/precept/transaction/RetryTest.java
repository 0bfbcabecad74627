package dev.precept.transaction;

import static jakarta.persistence.LockModeType.PESSIMISTIC_WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.DataSources;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.fixture.Threads;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceConfiguration;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class RetryTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Tally.class);

    private final AtomicInteger attempts = new AtomicInteger();

    @Entity(name = "Tally")
    static class Tally {
        @Id
        int id;

        int total;
    }

    @BeforeEach
    void storeTwoTallies() {
        unit.sandbox().execute("insert into Tally (id, total) values (1, 0), (2, 0)");
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "it has only one lock")
    void theVictimOfADeadlockIsRunAgain() {
        CyclicBarrier bothHoldOne = new CyclicBarrier(2);
        List<Throwable> failures = Collections.synchronizedList(new ArrayList<>());

        Threads.together(
                2,
                thread -> Retry.run(
                        5,
                        () -> noting(
                                failures,
                                () -> unit.factory().runInTransaction(em -> {
                                    em.find(Tally.class, 1 + thread, PESSIMISTIC_WRITE).total++;
                                    if (attempts.incrementAndGet() <= 2) {
                                        Threads.meet(bothHoldOne);
                                    }
                                    em.find(Tally.class, 2 - thread, PESSIMISTIC_WRITE).total++;
                                }))));

        assertThat(failures)
                .isNotEmpty()
                .hasOnlyElementsOfType(
                        unit.database() == TestDatabase.FIREBIRD
                                ? SerializationFailureException.class
                                : DeadlockException.class);
        assertThat(unit.sandbox().column("select total from Tally")).containsExactly("2", "2");
    }

    @Test
    @NotOn(
            value = TestDatabase.MYSQL,
            because = "its serializable transactions lock what they read, and so deadlock instead")
    void aTransactionThatCannotBeSerializedIsRunAgain() {
        if (unit.database() == TestDatabase.SQLITE) {
            unit.sandbox().rows("pragma journal_mode = wal");
        }
        int level = unit.database() == TestDatabase.SQLITE
                ? Connection.TRANSACTION_SERIALIZABLE
                : Connection.TRANSACTION_REPEATABLE_READ;
        EntityManagerFactory isolated = unit.otherFactory(Map.of(
                PersistenceConfiguration.JDBC_DATASOURCE,
                DataSources.withIsolation(unit.sandbox().url(), level)));
        List<Throwable> failures = new ArrayList<>();

        Retry.run(
                2,
                () -> noting(
                        failures,
                        () -> isolated.runInTransaction(em -> {
                            if (unit.database() == TestDatabase.MARIADB) {
                                em.createNativeQuery("set innodb_snapshot_isolation = on")
                                        .executeUpdate();
                            }
                            em.find(Tally.class, 1).total++;
                            if (attempts.incrementAndGet() == 1) {
                                unit.sandbox().execute("update Tally set total = 10");
                            }
                        })));

        assertThat(failures)
                .singleElement()
                .extracting(Throwable::getCause)
                // H2 has one error code for both.
                .isInstanceOf(
                        unit.database() == TestDatabase.H2
                                ? DeadlockException.class
                                : SerializationFailureException.class);
        assertThat(unit.find(Tally.class, 1).total).isEqualTo(11);
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void theLastAttemptsFailureIsThrown() {
        assertThatThrownBy(() -> Retry.run(3, () -> {
                    throw new DeadlockException("attempt " + attempts.incrementAndGet(), null);
                }))
                .hasMessage("attempt 3");
        assertThatThrownBy(() -> Retry.call(0, () -> 1)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void otherFailuresAreNotRetried() {
        assertThatThrownBy(() -> Retry.run(3, () -> {
                    throw new OptimisticLockException("attempt " + attempts.incrementAndGet());
                }))
                .hasMessage("attempt 1");
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void anInterruptEndsTheAttempts() {
        assertThatThrownBy(() -> Retry.run(3, () -> {
                    Thread.currentThread().interrupt();
                    throw new DeadlockException("attempt " + attempts.incrementAndGet(), null);
                }))
                .hasMessage("attempt 1");
        assertThat(Thread.interrupted()).isTrue();
    }

    private static void noting(List<Throwable> failures, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            failures.add(e);
            throw e;
        }
    }
}
