package dev.precept.jpa.jta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.precept.Precept;
import dev.precept.dbal.Isolation;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.Narayana;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A JTA unit that has nothing but a plain data source, beside Narayana. */
@OnEveryDatabase
class JtaTest {
    private static final TransactionManager MANAGER = Narayana.environment().getTransactionManager();

    private final Sandbox sandbox;
    private EntityManagerFactory factory;

    @Entity
    static class Ticket {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;
    }

    @Entity
    static class Slip {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Account account;
    }

    JtaTest(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    private PersistenceConfiguration unit() {
        return new PersistenceConfiguration("bank")
                .managedClass(Account.class)
                .managedClass(Ticket.class)
                .managedClass(Slip.class)
                .transactionType(PersistenceUnitTransactionType.JTA)
                .property("jakarta.persistence.validation.mode", "none")
                .property("jakarta.persistence.nonJtaDataSource", sandbox.dataSource());
    }

    @BeforeEach
    void start() {
        factory = unit().property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
    }

    @AfterEach
    void stop() throws Exception {
        if (MANAGER.getTransaction() != null) {
            MANAGER.rollback();
        }
        MANAGER.setTransactionTimeout(0);
        factory.close();
        assertThat(sandbox.openConnections()).isZero();
    }

    private List<String> names() {
        return sandbox.column("select name from Account order by name");
    }

    private void store(String name) {
        factory.runInTransaction(em -> em.persist(new Account(name, 0)));
    }

    @Test
    void workBeforeTheSchemaStaysOutOfTheRunningTransaction() throws Exception {
        List<Integer> seen = new ArrayList<>();
        Extension early = unit ->
                unit.beforeSchema((name, session) -> seen.add(session.callWithConnection(connection -> status())));
        MANAGER.begin();

        unit().property("precept.extensions", early)
                .createEntityManagerFactory()
                .close();

        assertThat(seen).containsExactly(Status.STATUS_NO_TRANSACTION);
        assertThat(status()).isEqualTo(Status.STATUS_ACTIVE);
    }

    private static int status() {
        return assertDoesNotThrow(MANAGER::getStatus);
    }

    @Test
    void aContextThatWasClosedInItsTransactionIsFlushedBeforeTheCommit() throws Exception {
        MANAGER.begin();
        Account account = new Account("cash", 1);
        try (EntityManager em = factory.createEntityManager()) {
            assertThat(em.isJoinedToTransaction()).isTrue();
            em.persist(account);
        }
        account.balance = 2;
        MANAGER.commit();

        assertThat(sandbox.value("select balance from Account")).isEqualTo("2");
    }

    @Test
    void aRollbackUndoesTheFlushAndDetaches() throws Exception {
        MANAGER.begin();
        EntityManager em = factory.createEntityManager();
        Account account = new Account("cash", 1);
        em.persist(account);
        em.flush();
        MANAGER.rollback();

        assertThat(em.contains(account)).isFalse();
        assertThat(names()).isEmpty();
    }

    @Test
    void aContextMadeBeforeTheTransactionWritesOnlyOnceItJoins() throws Exception {
        EntityManager em = factory.createEntityManager();
        assertThatThrownBy(em::joinTransaction).isInstanceOf(TransactionRequiredException.class);
        em.persist(new Account("cash", 1));

        MANAGER.begin();
        assertThat(em.isJoinedToTransaction()).isFalse();
        em.joinTransaction();
        MANAGER.commit();

        assertThat(em.isJoinedToTransaction()).isFalse();
        assertThat(names()).containsExactly("cash");
    }

    @Test
    void anUnsynchronizedContextKeepsItsChangesThroughTransactionsThatItDidNotJoin() throws Exception {
        MANAGER.begin();
        EntityManager em = factory.createEntityManager(SynchronizationType.UNSYNCHRONIZED);
        em.persist(new Account("cash", 1));
        assertThat(em.createQuery("select a from Account a").getResultList()).isEmpty();
        assertThatThrownBy(em::flush)
                .isInstanceOf(TransactionRequiredException.class)
                .hasMessageContaining("joinTransaction");
        assertThat(MANAGER.getStatus()).isEqualTo(Status.STATUS_ACTIVE);
        MANAGER.rollback();

        MANAGER.begin();
        em.joinTransaction();
        MANAGER.commit();

        assertThat(names()).containsExactly("cash");
    }

    @Test
    void aFailureInANestedTransactionLeavesTheOuterOneActive() throws Exception {
        store("cash");
        MANAGER.begin();
        EntityManager em = factory.createEntityManager();
        em.persist(new Account("bank", 1));
        assertThatThrownBy(() -> Precept.of(em).runInTransaction(() -> {
                    em.persist(new Account("undone", 1));
                    em.flush();
                    em.persist(new Account("cash", 1));
                }))
                .isInstanceOf(PersistenceException.class);
        assertThat(MANAGER.getStatus()).isEqualTo(Status.STATUS_ACTIVE);
        MANAGER.commit();
        assertThat(names()).containsExactly("bank", "cash");
        assertThatThrownBy(() -> Precept.of(em).beginTransaction(Isolation.SERIALIZABLE))
                .hasMessageContaining("data source");
    }

    @Test
    void aFailureMarksTheTransaction() throws Exception {
        store("cash");
        MANAGER.begin();
        EntityManager em = factory.createEntityManager();
        em.persist(new Account("bank", 1));
        em.persist(new Account("cash", 1));

        assertThatThrownBy(em::flush).isInstanceOf(PersistenceException.class);
        assertThat(MANAGER.getStatus()).isEqualTo(Status.STATUS_MARKED_ROLLBACK);
        assertThatThrownBy(MANAGER::commit).isInstanceOf(RollbackException.class);
        assertThat(names()).containsExactly("cash");
    }

    @Test
    void aConflictAtTheCommitIsTheCauseOfTheRollback() throws Exception {
        store("cash");
        EntityManager em = factory.createEntityManager();
        em.find(Account.class, "cash").balance = 5;
        sandbox.execute("update Account set version = 9");
        MANAGER.begin();
        em.joinTransaction();

        assertThatThrownBy(MANAGER::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(OptimisticLockException.class);
    }

    @Test
    void whatTheApplicationsOwnSynchronizationChangesIsWritten() throws Exception {
        MANAGER.begin();
        Account account = new Account("cash", 1);
        factory.createEntityManager().persist(account);
        MANAGER.getTransaction().registerSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {
                account.balance = 7;
            }

            @Override
            public void afterCompletion(int status) {}
        });
        MANAGER.commit();

        assertThat(sandbox.value("select balance from Account")).isEqualTo("7");
    }

    @Test
    void aSuspendedContextWritesNothingIntoTheInnerTransaction() throws Exception {
        MANAGER.begin();
        EntityManager outer = factory.createEntityManager();
        outer.persist(new Account("outer", 1));
        Transaction suspended = MANAGER.suspend();

        factory.runInTransaction(inner -> {
            inner.persist(new Account("inner", 1));
            assertThat(outer.isJoinedToTransaction()).isFalse();
            assertThat(outer.createQuery("select a from Account a").getResultList())
                    .isEmpty();
            assertThatThrownBy(outer::joinTransaction).isInstanceOf(IllegalStateException.class);
        });
        MANAGER.resume(suspended);
        assertThat(outer.isJoinedToTransaction()).isTrue();
        outer.flush();
        MANAGER.rollback();

        assertThat(names()).containsExactly("inner");
    }

    @Test
    void aTimeoutRollsBackWhileTheApplicationStillWorks() throws Exception {
        MANAGER.setTransactionTimeout(1);
        MANAGER.begin();
        EntityManager em = factory.createEntityManager();

        assertThatThrownBy(() -> {
                    for (int i = 0; i < 1_000_000; i++) {
                        em.persist(new Account("account " + i, i));
                        em.flush();
                        em.clear();
                    }
                })
                .isInstanceOf(PersistenceException.class);
        assertThatThrownBy(() -> em.persist(new Account("late", 0))).hasMessageContaining("timed out");
        assertThatThrownBy(MANAGER::commit).isInstanceOf(RollbackException.class);

        MANAGER.setTransactionTimeout(0);
        MANAGER.begin();
        em.joinTransaction();
        em.persist(new Account("again", 0));
        MANAGER.commit();
        assertThat(names()).containsExactly("again");
    }

    @Test
    void aRollbackBetweenAnyTwoLooksAtTheStatusLeavesNoRow() throws Exception {
        AtomicInteger looks = new AtomicInteger();
        InvocationHandler reaping = (proxy, method, arguments) -> {
            Object result = method.invoke(MANAGER, arguments);
            if (method.getName().equals("getStatus") && looks.decrementAndGet() == 0) {
                Transaction transaction = MANAGER.getTransaction();
                FutureTask<Object> reaper = new FutureTask<>(() -> {
                    transaction.rollback();
                    return transaction;
                });
                new Thread(reaper).start();
                reaper.get();
            }
            return result;
        };
        Object manager =
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {TransactionManager.class}, reaping);
        int rollbacks = 0;
        try (EntityManagerFactory reaped =
                unit().property("precept.jta.transaction-manager", manager).createEntityManagerFactory()) {
            for (boolean struck = true; struck; rollbacks++) {
                MANAGER.begin();
                try (EntityManager em = reaped.createEntityManager()) {
                    em.persist(new Account("first", 1));
                    em.flush();
                    looks.set(rollbacks + 1);
                    catchThrowable(() -> {
                        em.persist(new Account("second", 2));
                        em.flush();
                    });
                    struck = looks.getAndSet(0) <= 0;
                } finally {
                    MANAGER.rollback();
                }
                assertThat(names()).as("after look %d", rollbacks + 1).isEmpty();
            }
        }
        assertThat(rollbacks).isGreaterThan(2);
    }

    @Test
    void anotherThreadMayRollBackAndCloseWhileTheApplicationIsInsideACall() throws Exception {
        MANAGER.begin();
        Transaction transaction = MANAGER.getTransaction();
        EntityManager em = factory.createEntityManager();
        Account account = new Account("cash", 1);
        em.persist(account);
        em.flush();

        em.runWithConnection(connection -> CompletableFuture.runAsync(() -> {
                    try {
                        transaction.rollback();
                    } catch (Exception e) {
                        throw new IllegalStateException(e);
                    }
                    em.close();
                })
                .get(1, TimeUnit.MINUTES));

        assertThat(em.isOpen()).isFalse();
        assertThat(names()).isEmpty();
    }

    @Test
    void generatedIdsAreSetAtPersistAndRollBackWithTheirRows() throws Exception {
        Ticket first = new Ticket();
        Slip slip = new Slip();
        slip.account = new Account("cash", 1);
        MANAGER.begin();
        EntityManager em = factory.createEntityManager();
        em.persist(first);
        em.persist(slip);
        assertThat(List.of(first.id, slip.id)).allMatch(id -> id > 0);
        MANAGER.rollback();

        factory.runInTransaction(other -> IntStream.range(0, 120).forEach(i -> other.persist(new Ticket())));

        assertThat(sandbox.count("Ticket")).isEqualTo(120);
        assertThat(sandbox.count("Slip")).isZero();
        assertThat(names()).isEmpty();
    }

    @Test
    void runInTransactionTakesPartInTheCallersTransaction() throws Exception {
        MANAGER.begin();
        store("cash");
        assertThatThrownBy(() -> factory.runInTransaction(em -> {
                    throw new ArithmeticException();
                }))
                .isInstanceOf(ArithmeticException.class);

        assertThat(MANAGER.getStatus()).isEqualTo(Status.STATUS_MARKED_ROLLBACK);
        MANAGER.rollback();
        assertThat(names()).isEmpty();
    }

    @Test
    void thereIsNoEntityTransaction() {
        assertThatThrownBy(() -> factory.createEntityManager().getTransaction())
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("UserTransaction");
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "it has one writer at a time")
    void twoPlainDataSourcesRefuseToShareATransaction() throws Exception {
        try (EntityManagerFactory second = unit().createEntityManagerFactory()) {
            MANAGER.begin();
            factory.createEntityManager().persist(new Account("cash", 1));
            second.createEntityManager().persist(new Account("bank", 1));

            assertThatThrownBy(MANAGER::commit)
                    .isInstanceOf(RollbackException.class)
                    .hasStackTraceContaining("XA data source");
            assertThat(names()).isEmpty();
        }
    }

    @Test
    void withoutATransactionManagerTheUnitSaysHowToNameOne() {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(new ClassLoader(before) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("com.arjuna.")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        });
        try {
            assertThatThrownBy(() -> unit().createEntityManagerFactory())
                    .hasMessageContainingAll("no transaction manager", "precept.jta.transaction-manager");
            try (EntityManagerFactory named =
                    unit().property("precept.jta.transaction-manager", MANAGER).createEntityManagerFactory()) {
                named.runInTransaction(em -> em.persist(new Account("cash", 1)));
            }
        } finally {
            thread.setContextClassLoader(before);
        }

        assertThat(names()).containsExactly("cash");
    }
}
