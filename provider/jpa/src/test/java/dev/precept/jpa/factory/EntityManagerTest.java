package dev.precept.jpa.factory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.Query;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Timeout;
import jakarta.persistence.TransactionRequiredException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class EntityManagerTest {

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Note.class).with(PersistenceConfiguration.QUERY_TIMEOUT, "20000");

    private static EntityManager inTransaction() {
        EntityManager em = unit.entityManager();
        em.getTransaction().begin();
        return em;
    }

    private static boolean marksForRollback(Class<? extends Exception> expected, Consumer<EntityManager> work) {
        EntityManager em = inTransaction();
        assertThatThrownBy(() -> work.accept(em)).isInstanceOf(expected);
        boolean marked = em.getTransaction().getRollbackOnly();
        em.getTransaction().rollback();
        return marked;
    }

    @Test
    void failuresOfTheEntityManagerAndOfQueriesMarkTheTransaction() {
        assertThat(List.<Consumer<EntityManager>>of(
                        em -> em.persist(null),
                        em -> em.find(String.class, 1),
                        em -> em.find(Note.class, null),
                        em -> em.find(Note.class, 1, LockModeType.NONE, LockModeType.OPTIMISTIC),
                        em -> em.createQuery("select nothing"),
                        em -> em.createNamedQuery("absent"),
                        em -> em.setProperty(PersistenceConfiguration.LOCK_TIMEOUT, "soon"),
                        em -> em.createNamedQuery("Note.titled").setParameter("absent", 1),
                        em -> em.createNamedQuery("Note.titled").setMaxResults(-1)))
                .allMatch(work -> marksForRollback(IllegalArgumentException.class, work));
        assertThat(marksForRollback(
                        EntityNotFoundException.class,
                        em -> em.getReference(Note.class, 7).getTitle()))
                .isTrue();
    }

    @Test
    void theSpecifiedExceptionsLeaveTheTransactionAlone() {
        unit.persist(new Note(1, "a"), new Note(2, "b"));
        assertThat(marksForRollback(
                        NoResultException.class,
                        em -> em.createQuery("from Note where id = 3").getSingleResult()))
                .isFalse();
        assertThat(marksForRollback(
                        NonUniqueResultException.class,
                        em -> em.createQuery("from Note").getSingleResultOrNull()))
                .isFalse();
        assertThat(marksForRollback(
                        IllegalArgumentException.class,
                        em -> em.createQuery("from Note").getParameter("absent")))
                .isFalse();
        assertThat(marksForRollback(
                        IllegalStateException.class,
                        em -> em.createNamedQuery("Note.titled").getParameterValue("title")))
                .isFalse();
        assertThat(marksForRollback(
                        IllegalStateException.class,
                        em -> em.createQuery("delete from Note").getLockMode()))
                .isFalse();
    }

    @Test
    void nothingOfAFailedFlushCommitsAndTheCommitSaysWhy() {
        unit.persist(new Note(1, "taken"));
        EntityManager em = inTransaction();
        em.persist(new Note(2, "free"));
        em.flush();
        em.persist(new Note(3, "taken"));
        assertThatThrownBy(em::flush)
                .isInstanceOf(PersistenceException.class)
                .hasRootCauseInstanceOf(SQLException.class);
        assertThatThrownBy(em.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .hasMessageContaining("earlier failure")
                .hasRootCauseInstanceOf(SQLException.class);
        assertThat(em.getTransaction().isActive()).isFalse();
        assertThat(unit.sandbox().count("note")).isEqualTo(1);
    }

    @Test
    void aFailedCommitRollsBackAndTheEntityManagerGoesOn() {
        unit.persist(new Note(1, "a"));
        EntityManager em = unit.entityManager();
        em.find(Note.class, 1).setTitle("mine");
        unit.inTransaction(other -> other.find(Note.class, 1).setTitle("theirs"));
        em.getTransaction().begin();
        assertThatThrownBy(em.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(OptimisticLockException.class);
        em.getTransaction().begin();
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
        assertThat(em.find(Note.class, 1).getTitle()).isEqualTo("theirs");
    }

    @Test
    void writingAndLockingNeedATransaction() {
        unit.persist(new Note(1, "a"));
        EntityManager em = unit.entityManager();
        Note note = em.find(Note.class, 1);
        List.<Runnable>of(
                        em::flush,
                        em::joinTransaction,
                        () -> em.lock(note, LockModeType.NONE),
                        () -> em.getLockMode(note),
                        () -> em.find(Note.class, 1, LockModeType.OPTIMISTIC),
                        () -> em.refresh(note, LockModeType.PESSIMISTIC_WRITE),
                        () -> em.createQuery("delete from Note").executeUpdate(),
                        () -> em.createNativeQuery("delete from note").executeUpdate(),
                        () -> em.createQuery("from Note")
                                .setLockMode(LockModeType.PESSIMISTIC_READ)
                                .getResultList())
                .forEach(work -> assertThatThrownBy(work::run).isInstanceOf(TransactionRequiredException.class));
    }

    @Test
    void aTransactionRefusesCallsOutOfOrder() {
        EntityTransaction transaction = unit.entityManager().getTransaction();
        List.<Runnable>of(
                        transaction::commit,
                        transaction::rollback,
                        transaction::setRollbackOnly,
                        transaction::getRollbackOnly)
                .forEach(work -> assertThatIllegalStateException().isThrownBy(work::run));
        transaction.begin();
        assertThatIllegalStateException().isThrownBy(transaction::begin);
    }

    @Test
    void aClosedEntityManagerKeepsItsContextUntilTheTransactionEnds() {
        EntityManager em = inTransaction();
        Query query = em.createQuery("from Note");
        em.persist(new Note(1, "a"));
        em.close();
        em.getTransaction().commit();
        assertThat(unit.sandbox().count("note")).isEqualTo(1);
        assertThat(em.getProperties()).containsKey(PersistenceConfiguration.QUERY_TIMEOUT);
        List.<Runnable>of(
                        em::clear,
                        em::close,
                        em::getMetamodel,
                        query::getResultList,
                        query::getParameters,
                        em.getTransaction()::begin)
                .forEach(work -> assertThatIllegalStateException().isThrownBy(work::run));
    }

    @Test
    void runInTransactionRollsBackAndRethrowsWhatTheWorkThrows() {
        AssertionError thrown = new AssertionError("stop");
        assertThatThrownBy(() -> unit.factory().runInTransaction(em -> {
                    em.persist(new Note(1, "a"));
                    em.flush();
                    throw thrown;
                }))
                .isSameAs(thrown);
        assertThat(unit.sandbox().count("note")).isZero();
        assertThat(unit.factory().callInTransaction(em -> em).isOpen()).isFalse();
    }

    @Test
    void theLentConnectionIsThatOfTheTransaction() {
        EntityManager em = inTransaction();
        em.<Connection>runWithConnection(connection -> {
            try (PreparedStatement insert =
                    connection.prepareStatement("insert into note (id, title, version) values (1, 'a', 0)")) {
                insert.executeUpdate();
            }
        });
        assertThat(em.find(Note.class, 1)).isNotNull();
        IOException checked = new IOException("stop");
        assertThatThrownBy(() -> em.runWithConnection(connection -> {
                    throw checked;
                }))
                .isInstanceOf(PersistenceException.class)
                .hasCause(checked);
        assertThatThrownBy(em.getTransaction()::commit).isInstanceOf(RollbackException.class);
        assertThat(unit.sandbox().count("note")).isZero();
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "it locks the whole database")
    void aLockTimeoutLeavesTheTransactionUsable() {
        unit.persist(new Note(1, "a"));
        inTransaction().find(Note.class, 1, LockModeType.PESSIMISTIC_WRITE);
        unit.inTransaction(em -> {
            assertThatThrownBy(() -> em.find(Note.class, 1, LockModeType.PESSIMISTIC_WRITE, Timeout.ms(0)))
                    .isInstanceOf(LockTimeoutException.class);
            em.persist(new Note(2, "b"));
        });
        assertThat(unit.sandbox().count("note")).isEqualTo(2);
    }

    @Test
    void aTransactionThatOutlastsItsTimeoutDoesNotCommit() throws InterruptedException {
        EntityManager em = unit.entityManager();
        em.getTransaction().setTimeout(1);
        em.getTransaction().begin();
        em.persist(new Note(1, "a"));
        Thread.sleep(1050);
        assertThatThrownBy(em.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .hasMessageContaining("timeout");
    }

    @Test
    void hintsAreInheritedAndOverriddenLevelByLevel() {
        EntityManager em = unit.entityManager();
        em.setProperty("javax.persistence.cache.storeMode", "bypass");
        assertThat(em.getCacheStoreMode()).isEqualTo(CacheStoreMode.BYPASS);
        assertThat(em.createQuery("from Note").getCacheStoreMode()).isEqualTo(CacheStoreMode.BYPASS);
        assertThat(em.createQuery("from Note").getTimeout()).isEqualTo(20000);
        assertThat(em.createNamedQuery("Note.titled").getTimeout()).isEqualTo(9000);
        assertThat(em.createNamedQuery("Note.titled").setTimeout(null).getTimeout())
                .isNull();
        assertThat(unit.entityManager().getCacheStoreMode()).isEqualTo(CacheStoreMode.USE);
    }

    @Test
    void theHintsOfOneCallDoNothingOnAnEntityManager() {
        unit.persist(new Note(1, "stored"));
        EntityManager em = unit.entityManager();
        em.setProperty("precept.refresh", true);
        em.find(Note.class, 1).setTitle("changed");

        assertThat(em.find(Note.class, 1).getTitle()).isEqualTo("changed");
        assertThat(em.find(Note.class, 1, Map.of("precept.refresh", true)).getTitle())
                .isEqualTo("stored");
    }

    @Test
    void aSecondThreadIsRefusedWhileTheFirstIsAtWork() {
        EntityManager em = unit.entityManager();
        em.runWithConnection(connection -> assertThatThrownBy(CompletableFuture.runAsync(em::clear)::join)
                .hasMessageContaining("one thread at a time"));
        assertThat(CompletableFuture.supplyAsync(() -> em.find(Note.class, 1)).join())
                .isNull();
    }

    @Test
    void loadStateAndIdsAreToldWithoutLoading() {
        unit.persist(new Note(1, "a"));
        PersistenceUnitUtil util = unit.factory().getPersistenceUnitUtil();
        Note reference = unit.entityManager().getReference(Note.class, 1);
        assertThat(util.getIdentifier(reference)).isEqualTo(1);
        assertThat(util.getClass(reference)).isEqualTo(Note.class);
        assertThat(util.isInstance(reference, Note.class)).isTrue();
        assertThat(util.isLoaded(reference) || util.isLoaded(reference, "title"))
                .isFalse();
        assertThat(Persistence.getPersistenceUtil().isLoaded(reference, "title"))
                .isFalse();
        assertThat(unit.sql()).isEmpty();
        assertThat(util.getVersion(reference)).isEqualTo(0);
        assertThat(Persistence.getPersistenceUtil().isLoaded(reference, "title"))
                .isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> util.getIdentifier("no entity"));
    }
}
