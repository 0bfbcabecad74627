package dev.precept.jpa.writing;

import static dev.precept.jpa.writing.Statements.writes;
import static dev.precept.testing.TestDatabase.H2;
import static dev.precept.testing.TestDatabase.MARIADB;
import static dev.precept.testing.TestDatabase.MYSQL;
import static dev.precept.testing.TestDatabase.POSTGRESQL;
import static dev.precept.testing.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.DataSources;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.fixture.Threads;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Every strategy gives each entity an id of its own by the time that {@code persist} returns. */
@OnEveryDatabase
class IdGenerationTest {

    interface Identified {
        Object id();
    }

    @Entity(name = "ByDefault")
    static class ByDefault implements Identified {
        @Id
        @GeneratedValue
        Long id;

        @Override
        public Object id() {
            return id;
        }
    }

    @Entity(name = "BySequence")
    static class BySequence implements Identified {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "tickets")
        @SequenceGenerator(name = "tickets", initialValue = 100, allocationSize = 10)
        int id;

        @Override
        public Object id() {
            return id;
        }
    }

    @Entity(name = "ByTable")
    static class ByTable implements Identified {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;

        @Override
        public Object id() {
            return id;
        }
    }

    @Entity(name = "ByCounter")
    static class ByCounter implements Identified {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "counter")
        @TableGenerator(
                name = "counter",
                table = "Counters",
                pkColumnName = "kind",
                valueColumnName = "amount",
                pkColumnValue = "it's",
                initialValue = 1000,
                allocationSize = 3)
        BigInteger id;

        @Override
        public Object id() {
            return id;
        }
    }

    @Entity(name = "ByIdentity")
    static class ByIdentity implements Identified {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        @ManyToOne
        ByIdentity partner;

        @ManyToOne
        ByDefault owner;

        @Override
        public Object id() {
            return id;
        }
    }

    @Entity(name = "ByUuid")
    static class ByUuid implements Identified {
        @Id
        @GeneratedValue
        UUID id;

        @Override
        public Object id() {
            return id;
        }
    }

    @Entity(name = "ByUuidText")
    static class ByUuidText implements Identified {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        String id;

        @Override
        public Object id() {
            return id;
        }
    }

    private static final List<Supplier<Identified>> KINDS = List.of(
            ByDefault::new,
            BySequence::new,
            ByTable::new,
            ByCounter::new,
            ByIdentity::new,
            ByUuid::new,
            ByUuidText::new);

    @RegisterExtension
    static final TestUnit unit =
            TestUnit.of(KINDS.stream().map(kind -> kind.get().getClass()).toArray(Class<?>[]::new));

    @BeforeEach
    void startAllCountersOver() {
        unit.factory().getSchemaManager().drop(false);
        unit.factory().getSchemaManager().create(false);
        unit.sandbox().forget();
    }

    private static List<Object> persist(EntityManagerFactory factory, Supplier<Identified> kind, int count) {
        return factory.callInTransaction(em -> persist(em, kind, count));
    }

    private static List<Object> persist(EntityManager em, Supplier<Identified> kind, int count) {
        return Stream.generate(kind)
                .limit(count)
                .map(entity -> {
                    em.persist(entity);
                    return entity.id();
                })
                .toList();
    }

    private static void assertRowsOfEachKind(int count) {
        for (Supplier<Identified> kind : KINDS) {
            String table = kind.get().getClass().getSimpleName();
            assertThat(unit.sandbox().count(table)).as(table).isEqualTo(count);
        }
    }

    @Test
    void theIdIsSetByPersistAndFindsTheRow() {
        for (Supplier<Identified> kind : KINDS) {
            List<Object> ids = persist(unit.factory(), kind, 5);

            assertThat(ids).doesNotContainNull().doesNotHaveDuplicates();
            assertThat(unit.find(kind.get().getClass(), ids.get(4)).id()).isEqualTo(ids.get(4));
        }
    }

    @Test
    void entitiesPersistedOutsideATransactionAreWrittenByTheNext() {
        EntityManager em = unit.entityManager();
        List<Identified> entities = KINDS.stream().map(Supplier::get).toList();
        entities.forEach(em::persist);
        assertRowsOfEachKind(0);

        em.getTransaction().begin();
        em.getTransaction().commit();

        assertRowsOfEachKind(1);
        entities.forEach(
                entity -> assertThat(em.find(entity.getClass(), entity.id())).isSameAs(entity));
    }

    @Test
    void aSequenceCountsUpFromItsStartInBlocks() {
        List<Object> ids = persist(unit.factory(), BySequence::new, 41);

        assertThat(ids).isEqualTo(IntStream.rangeClosed(100, 140).boxed().toList());
        assertThat(unit.sql().size()).isLessThanOrEqualTo(12);
    }

    @Test
    void aSequenceValueIsTheTopOfItsBlock() {
        persist(unit.factory(), ByDefault::new, 2);

        assertThat(persist(unit.otherFactory(Map.of()), ByDefault::new, 1)).containsExactly(52L);
    }

    @Test
    void aGeneratorTableMeansWhatItDoesToHibernate() {
        String counter = "select next_val from hibernate_sequences";

        assertThat(persist(unit.factory(), ByTable::new, 1)).containsExactly(1L);
        assertThat(unit.sandbox().value(counter)).isEqualTo("50");
        assertThat(persist(unit.factory(), ByTable::new, 50)).startsWith(2L).endsWith(51L);
        assertThat(unit.sandbox().value(counter)).isEqualTo("100");
        assertThat(persist(unit.factory(), ByTable::new, 1)).containsExactly(52L);
        assertThat(unit.sandbox().value(counter)).isEqualTo("150");
    }

    @Test
    void aMissingCounterRowIsAdded() {
        unit.sandbox().execute("delete from Counters");

        assertThat(persist(unit.factory(), ByCounter::new, 3))
                .map(Object::toString)
                .containsExactly("1001", "1002", "1003");
    }

    @Test
    void aRollbackNeverLeadsToAnIdBeingGivenTwice() {
        EntityManagerFactory other = unit.otherFactory(Map.of());
        unit.inTransaction(em -> {
            KINDS.forEach(kind -> persist(em, kind, 2));
            em.getTransaction().rollback();
        });

        for (Supplier<Identified> kind : KINDS) {
            persist(other, kind, 60);
            persist(unit.factory(), kind, 60);
        }

        assertRowsOfEachKind(120);
    }

    @Test
    void threadsOfTwoFactoriesNeverShareAnId() {
        List<EntityManagerFactory> factories = List.of(unit.factory(), unit.otherFactory(Map.of()));

        Threads.together(4, number -> {
            for (int round = 0; round < 3; round++) {
                KINDS.forEach(kind -> persist(factories.get(number % 2), kind, 10));
            }
        });

        assertRowsOfEachKind(120);
    }

    @Test
    @NotOn(value = SQLITE, because = "it has one writer at a time")
    void aCounterIsNotLockedWhileItsUserGoesOn() {
        EntityManager slow = unit.entityManager();
        slow.getTransaction().begin();
        persist(slow, ByCounter::new, 2);
        slow.flush();

        Threads.finish(Threads.start(() -> persist(unit.otherFactory(Map.of()), ByCounter::new, 5)));
        slow.getTransaction().commit();

        assertThat(unit.sandbox().count("ByCounter")).isEqualTo(7);
    }

    @Test
    @NotOn(value = SQLITE, because = "it never uses a second connection")
    void aFullPoolDoesNotStopATableGenerator() {
        EntityManagerFactory starved = unit.otherFactory(Map.of(
                PersistenceConfiguration.JDBC_DATASOURCE,
                DataSources.limited(unit.sandbox().dataSource(), 2)));
        CyclicBarrier bothHoldAConnection = new CyclicBarrier(2);

        Threads.together(
                2,
                number -> starved.runInTransaction(em -> {
                    persist(em, ByUuid::new, 1);
                    em.flush();
                    Threads.meet(bothHoldAConnection);
                    persist(em, ByCounter::new, 8);
                }));
        persist(starved, ByCounter::new, 20);

        assertThat(unit.sandbox().count("ByCounter")).isEqualTo(36);
    }

    @Test
    @OnlyOn(H2)
    void closingWaitsForTheThreadThatStillDrawsIds() {
        DataSource real = unit.sandbox().dataSource();
        AtomicBoolean lent = new AtomicBoolean();
        EntityManagerFactory slow = unit.otherFactory(Map.of(
                PersistenceConfiguration.JDBC_DATASOURCE,
                DataSources.slowForOtherThreads(real, Duration.ofMillis(1_200), () -> lent.set(true))));
        persist(slow, ByCounter::new, 1);

        slow.close();

        assertThat(lent).isTrue();
        assertThat(unit.sandbox().openConnections()).isZero();
    }

    @Test
    @OnlyOn({H2, POSTGRESQL, MARIADB})
    void aSequenceWithShorterStepsThanMappedGivesNoIdTwice() {
        unit.sandbox().execute("alter sequence ByDefault_SEQ increment by 1");

        persist(unit.factory(), ByDefault::new, 5);
        persist(unit.otherFactory(Map.of()), ByDefault::new, 5);

        assertThat(unit.sandbox().count("ByDefault")).isEqualTo(10);
    }

    @Test
    void anIdThatOutgrowsItsTypeIsRefused() {
        unit.sandbox()
                .execute(
                        unit.database() == SQLITE || unit.database() == MYSQL
                                ? "update tickets set next_val = 3000000000"
                                : "alter sequence tickets restart with 3000000000");

        assertThatThrownBy(() -> persist(unit.factory(), BySequence::new, 1))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Make the id a long");
    }

    @Test
    @OnlyOn(POSTGRESQL)
    void identityInsertsAreBatched() {
        List<Object> ids = persist(unit.factory(), ByIdentity::new, 500);

        assertThat(ids).isEqualTo(IntStream.rangeClosed(1, 500).boxed().toList());
        assertThat(writes(unit.sandbox().executions()))
                .containsExactly("insert byidentity x15", "insert byidentity x20");
        assertThat(unit.sql().size()).isLessThan(15);
    }

    @Test
    void smallTransactionsLeaveNoGapsInAnIdentityColumn() {
        persist(unit.factory(), ByIdentity::new, 2);

        assertThat(persist(unit.factory(), ByIdentity::new, 2)).containsExactly(3, 4);
    }

    @Test
    @OnlyOn(POSTGRESQL)
    void aJobOfLargeTransactionsDrawsItsIdentitiesAtOnceAndLeavesNoGaps() {
        EntityManagerFactory job = unit.otherFactory(Map.of());
        persist(job, ByIdentity::new, 100);
        persist(job, ByIdentity::new, 100);
        int before = draws();

        List<Object> third = persist(job, ByIdentity::new, 100);
        List<Object> single = persist(job, ByIdentity::new, 1);
        List<Object> small = persist(job, ByIdentity::new, 2);

        assertThat(draws() - before).isEqualTo(2 + 1 + 2);
        int first = (Integer) third.get(0);
        assertThat(single).containsExactly(first + 100);
        assertThat(small).containsExactly(first + 101, first + 102);
    }

    @Test
    @OnlyOn(POSTGRESQL)
    void aSmallTransactionThatRollsBackEndsTheJob() {
        EntityManagerFactory job = unit.otherFactory(Map.of());
        persist(job, ByIdentity::new, 100);
        persist(job, ByIdentity::new, 100);
        try (EntityManager em = job.createEntityManager()) {
            em.getTransaction().begin();
            persist(em, ByIdentity::new, 2);
            em.getTransaction().rollback();
        }

        int first = (Integer) persist(job, ByIdentity::new, 2).get(0);

        assertThat(persist(job, ByIdentity::new, 1)).containsExactly(first + 2);
    }

    private int draws() {
        return (int) unit.sql().stream().filter(sql -> sql.contains("nextval")).count();
    }

    @Test
    void anIdentityRowMayReferToRowsThatAreStillPending() {
        ByIdentity first = new ByIdentity();
        first.owner = new ByDefault();
        first.partner = new ByIdentity();
        first.partner.partner = first;
        ByIdentity lonely = new ByIdentity();
        lonely.partner = lonely;

        unit.persist(first.owner, first, first.partner, lonely);

        ByIdentity found = unit.find(ByIdentity.class, first.id);
        assertThat(found.owner.id).isEqualTo(first.owner.id);
        assertThat(found.partner.partner).isSameAs(found);
        assertThat(unit.find(ByIdentity.class, lonely.id).partner.id).isEqualTo(lonely.id);
    }
}
