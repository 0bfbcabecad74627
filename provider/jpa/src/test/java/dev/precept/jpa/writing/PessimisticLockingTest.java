package dev.precept.jpa.writing;

import static dev.precept.testing.TestDatabase.FIREBIRD;
import static dev.precept.testing.TestDatabase.MARIADB;
import static dev.precept.testing.TestDatabase.MYSQL;
import static dev.precept.testing.TestDatabase.POSTGRESQL;
import static dev.precept.testing.TestDatabase.SQLITE;
import static jakarta.persistence.LockModeType.PESSIMISTIC_FORCE_INCREMENT;
import static jakarta.persistence.LockModeType.PESSIMISTIC_READ;
import static jakarta.persistence.LockModeType.PESSIMISTIC_WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.fixture.Threads;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.transaction.SerializationFailureException;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PessimisticLockException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Pessimistic locks are the database's own, and are seen by transactions on other connections. */
@OnEveryDatabase
class PessimisticLockingTest {

    private static final Map<String, Object> NO_WAIT = Map.of(PersistenceConfiguration.LOCK_TIMEOUT, 0);

    @Entity(name = "Tally")
    static class Tally {
        @Id
        int id;

        int total;
    }

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Account.class, Tally.class);

    @BeforeEach
    void storeRows() {
        unit.persist(new Account(1, 100), new Account(2, 100), new Tally());
    }

    private static EntityManager begun() {
        EntityManager em = unit.entityManager();
        em.getTransaction().begin();
        return em;
    }

    private static void assertWriterWaitsFor(EntityManager holder) {
        Future<?> writer =
                Threads.start(() -> unit.inTransaction(em -> em.find(Account.class, 1, PESSIMISTIC_WRITE).balance++));
        assertThat(Threads.isBlocked(writer)).isTrue();
        holder.getTransaction().commit();
        Threads.finish(writer);
    }

    @Test
    void aSecondWriterWaitsAndThenSeesTheFirstOnesChange() {
        EntityManager first = begun();
        first.find(Account.class, 1, PESSIMISTIC_WRITE).balance = 200;

        assertWriterWaitsFor(first);

        assertThat(unit.find(Account.class, 1).balance).isEqualTo(201);
    }

    @Test
    void lockRefreshAndQueriesAllTakeTheLock() {
        List<Consumer<EntityManager>> ways = List.of(
                em -> em.lock(em.find(Account.class, 1), PESSIMISTIC_WRITE),
                em -> em.lock(em.getReference(Account.class, 1), PESSIMISTIC_READ),
                em -> em.refresh(em.find(Account.class, 1), PESSIMISTIC_WRITE),
                em -> em.createQuery("from Account where id = 1", Account.class)
                        .setLockMode(PESSIMISTIC_WRITE)
                        .getResultList());
        for (Consumer<EntityManager> way : ways) {
            EntityManager holder = begun();
            way.accept(holder);

            assertWriterWaitsFor(holder);
        }
    }

    @Test
    void incrementsUnderALockAreNeverLost() {
        Threads.together(4, number -> {
            for (int i = 0; i < 15; i++) {
                unit.inTransaction(em -> em.find(Tally.class, 0, PESSIMISTIC_WRITE).total++);
            }
        });

        assertThat(unit.find(Tally.class, 0).total).isEqualTo(60);
    }

    @Test
    void aLockTimeoutLeavesTheTransactionUsable() {
        EntityManager holder = begun();
        holder.find(Account.class, 1, PESSIMISTIC_WRITE);
        EntityManager late = begun();

        assertThatThrownBy(() -> late.find(Account.class, 1, PESSIMISTIC_WRITE, NO_WAIT))
                .isInstanceOf(LockTimeoutException.class);
        assertThatThrownBy(() -> late.find(
                        Account.class, 1, PESSIMISTIC_WRITE, Map.of(PersistenceConfiguration.LOCK_TIMEOUT, 200)))
                .isInstanceOf(LockTimeoutException.class);

        holder.getTransaction().commit();
        late.find(Account.class, 2).balance = 0;
        late.getTransaction().commit();
        assertThat(unit.find(Account.class, 2).balance).isZero();
    }

    @Test
    @NotOn(value = SQLITE, because = "it locks the whole database")
    void otherRowsStayFree() {
        begun().find(Account.class, 1, PESSIMISTIC_WRITE);

        assertThat(begun().find(Account.class, 2, PESSIMISTIC_WRITE, NO_WAIT)).isNotNull();
    }

    @Test
    @OnlyOn({POSTGRESQL, MARIADB, MYSQL})
    void readLocksAreShared() {
        begun().find(Account.class, 1, PESSIMISTIC_READ);

        assertThat(begun().find(Account.class, 1, PESSIMISTIC_READ, NO_WAIT)).isNotNull();
    }

    @Test
    void lockingAVersionedEntityThatHasChangedConflicts() {
        EntityManager em = unit.entityManager();
        Account account = em.find(Account.class, 1);
        unit.inTransaction(other -> other.find(Account.class, 1).balance++);
        em.getTransaction().begin();

        assertThatThrownBy(() -> em.lock(account, PESSIMISTIC_WRITE)).isInstanceOf(OptimisticLockException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }

    @Test
    void lockingAnUnversionedEntityThatHasChangedGivesItsFreshState() {
        EntityManager em = unit.entityManager();
        em.find(Tally.class, 0);
        unit.inTransaction(other -> other.find(Tally.class, 0).total = 5);
        em.getTransaction().begin();

        em.find(Tally.class, 0, PESSIMISTIC_WRITE).total++;
        em.getTransaction().commit();

        assertThat(unit.find(Tally.class, 0).total).isEqualTo(6);
    }

    @Test
    void unflushedChangesSurviveASecondLock() {
        unit.inTransaction(em -> {
            em.find(Tally.class, 0, PESSIMISTIC_READ).total = 5;
            em.find(Tally.class, 0, PESSIMISTIC_WRITE).total++;
        });

        assertThat(unit.find(Tally.class, 0).total).isEqualTo(6);
    }

    @Test
    void aForcedIncrementNeedsNoChange() {
        unit.inTransaction(em -> em.find(Account.class, 1, PESSIMISTIC_FORCE_INCREMENT));

        assertThat(unit.find(Account.class, 1).version).isEqualTo(1);
    }

    @Test
    @NotOn(value = SQLITE, because = "it has only one lock")
    void aDeadlockEndsOneTransactionAndLetsTheOtherCommit() {
        CyclicBarrier bothHoldOne = new CyclicBarrier(2);
        List<CompletableFuture<Void>> rivals = IntStream.of(1, 2)
                .mapToObj(id -> Threads.start(() -> unit.inTransaction(em -> {
                    em.find(Account.class, id, PESSIMISTIC_WRITE).balance++;
                    Threads.meet(bothHoldOne);
                    em.find(Account.class, 3 - id, PESSIMISTIC_WRITE).balance++;
                })))
                .toList();

        assertThat(rivals.stream().map(Threads::failureOf).filter(Objects::nonNull))
                .singleElement()
                .isInstanceOf(
                        unit.database() == FIREBIRD
                                ? SerializationFailureException.class
                                : PessimisticLockException.class);
        assertThat(unit.sandbox().column("select balance from Account")).containsExactly("101", "101");
    }
}
