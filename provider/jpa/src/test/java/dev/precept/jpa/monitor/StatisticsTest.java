package dev.precept.jpa.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.micrometer.PreceptMeters;
import dev.precept.monitor.Statistics;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class StatisticsTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Note.class);

    private static Statistics of(EntityManagerFactory factory, Runnable work) {
        Statistics before = Precept.of(factory).statistics();
        work.run();
        return Precept.of(factory).statistics().since(before);
    }

    private static void writeReadAndFail(EntityManagerFactory factory) {
        factory.runInTransaction(em -> List.of(1, 2, 3).forEach(id -> em.persist(new Note(id, "n" + id))));
        factory.runInTransaction(em -> {
            List<Note> notes =
                    em.createQuery("from Note n order by n.id", Note.class).getResultList();
            em.createQuery("from Note n order by n.id", Note.class).getResultList();
            notes.get(0).setTitle("changed");
            em.remove(notes.get(1));
        });
        assertThatThrownBy(() -> factory.runInTransaction(em -> em.persist(new Note(9, "changed"))))
                .isInstanceOf(PersistenceException.class);
    }

    @Test
    void countsWhatWasDone() {
        EntityManagerFactory factory = unit.otherFactory(Map.of());
        unit.sandbox().forget();

        Statistics counted = of(factory, () -> writeReadAndFail(factory));

        // On SQLite the broken key's name is looked up in the catalog, which is a part of the failure and no statement.
        assertThat(counted.statements())
                .isEqualTo(unit.sql().stream()
                        .filter(sql -> !sql.contains("sqlite_master") && !sql.contains("pragma_table_list"))
                        .count())
                .isGreaterThanOrEqualTo(6);
        assertThat(counted.failedStatements()).isEqualTo(1);
        assertThat(counted.statementTime()).isPositive();
        assertThat(counted.connectionWaitTime()).isPositive();
        assertThat(List.of(counted.connectionsTaken(), counted.connectionsReleased(), counted.flushes()))
                .containsOnly(3L);
        assertThat(List.of(counted.commits(), counted.rollbacks())).containsExactly(2L, 1L);
        assertThat(List.of(
                        counted.entitiesLoaded(),
                        counted.entitiesInserted(),
                        counted.entitiesUpdated(),
                        counted.entitiesDeleted()))
                .containsExactly(3L, 3L, 1L, 1L);
        assertThat(List.of(counted.planCacheHits(), counted.planCacheMisses())).containsExactly(1L, 1L);
        assertThat(List.of(counted.cacheHits(), counted.cacheMisses(), counted.optimisticFailures()))
                .containsOnly(0L);
        assertThat(counted.toString()).contains("entities inserted: 3");
    }

    @Test
    void countsHitsAndMissesOfTheSharedCache() {
        unit.persist(new Note(1, "a"));
        EntityManagerFactory factory = unit.otherFactory(Map.of("jakarta.persistence.sharedCache.mode", "ALL"));

        Statistics counted = of(
                factory,
                () -> List.of(1, 1, 1, 2).forEach(id -> factory.runInTransaction(em -> em.find(Note.class, id))));

        assertThat(List.of(counted.cacheHits(), counted.cacheMisses(), counted.statements(), counted.entitiesLoaded()))
                .containsExactly(2L, 2L, 2L, 3L);
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void countsEachOptimisticFailureOnceWhereverItArises() {
        unit.persist(new Note(1, "a"));
        Note stale = unit.find(Note.class, 1);
        Consumer<EntityManager> overtaken = em -> {
            em.find(Note.class, 1).setTitle("mine");
            unit.sandbox().execute("update note set version = version + 1");
        };
        List<Consumer<EntityManager>> conflicts = List.of(
                overtaken,
                overtaken.andThen(EntityManager::flush),
                overtaken.andThen(em -> Precept.of(em).runInTransaction(() -> {})),
                em -> {
                    em.find(Note.class, 1, LockModeType.OPTIMISTIC);
                    unit.sandbox().execute("update note set version = version + 1");
                },
                em -> em.merge(stale),
                em -> Precept.of(em).findAtVersion(Note.class, 1, 0));

        for (Consumer<EntityManager> conflict : conflicts) {
            Statistics counted = of(
                    unit.factory(),
                    () -> assertThatThrownBy(() -> unit.inTransaction(conflict))
                            .isInstanceOfAny(OptimisticLockException.class, RollbackException.class));

            assertThat(counted.optimisticFailures()).isEqualTo(1);
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void countsFromTheStartWithItsPropertyAndElseFromTheFirstCall() {
        for (boolean on : List.of(true, false)) {
            EntityManagerFactory factory = unit.otherFactory(Map.of("precept.statistics", on));
            try (EntityManager em = factory.createEntityManager()) {
                em.find(Note.class, 1);
                assertThat(Precept.of(factory).statistics().statements()).isEqualTo(on ? 1 : 0);

                Statistics later = of(
                        factory,
                        () -> Precept.of(em)
                                .runInTransaction(() -> Precept.of(em).upsert(new Note(2, "b"))));

                assertThat(later.entitiesUpdated()).isEqualTo(1);
            }
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void refusesWhatMakesNoSense() {
        Statistics foreign = Precept.of(unit.otherFactory(Map.of())).statistics();

        assertThatThrownBy(() -> Precept.of(unit.factory()).statistics().since(foreign))
                .hasMessageContaining("the same EntityManagerFactory");
        assertThatThrownBy(() -> unit.otherFactory(Map.of("precept.statistics", "yes")))
                .hasMessageContaining("precept.statistics must be true or false");
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void metersShowTheSameAndBindOnlyOnce() {
        EntityManagerFactory factory = unit.otherFactory(Map.of());
        MeterRegistry registry = new SimpleMeterRegistry();
        new PreceptMeters(factory).bindTo(registry);
        new PreceptMeters(factory).bindTo(registry);

        writeReadAndFail(factory);

        Map<String, Double> meters = new TreeMap<>();
        registry.forEachMeter(meter -> meters.put(
                meter.getId().getName()
                        + meter.getId().getTags().stream()
                                .map(tag -> tag.getValue())
                                .toList(),
                meter.measure().iterator().next().getValue()));
        assertThat(meters)
                .containsAllEntriesOf(Map.ofEntries(
                        Map.entry("precept.statements[default, success, test]", 5.0),
                        Map.entry("precept.statements[default, failure, test]", 1.0),
                        Map.entry("precept.transactions[default, commit, test]", 2.0),
                        Map.entry("precept.transactions[default, rollback, test]", 1.0),
                        Map.entry("precept.connections.wait[default, success, test]", 3.0),
                        Map.entry("precept.connections.use[default, success, test]", 3.0),
                        Map.entry("precept.connections.active[test]", 0.0),
                        Map.entry("precept.flushes[test]", 3.0),
                        Map.entry("precept.optimistic.failures[test]", 0.0),
                        Map.entry("precept.entities[load, test]", 3.0),
                        Map.entry("precept.entities[insert, test]", 3.0),
                        Map.entry("precept.entities[update, test]", 1.0),
                        Map.entry("precept.entities[delete, test]", 1.0),
                        Map.entry("precept.cache.requests[plans, hit, test]", 1.0),
                        Map.entry("precept.cache.requests[entities, miss, test]", 0.0)));
        factory.runInTransaction(em -> {
            em.find(Note.class, 1);
            assertThat(registry.get("precept.connections.active").gauge().value())
                    .isEqualTo(1);
        });
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void metersAddUpTheUnitsOfOneNameAndOutlastThem() {
        MeterRegistry registry = new SimpleMeterRegistry();
        EntityManagerFactory first = unit.otherFactory(Map.of());
        EntityManagerFactory second = unit.otherFactory(Map.of());
        new PreceptMeters(first).bindTo(registry);
        first.runInTransaction(em -> em.persist(new Note(1, "first")));
        first.close();

        new PreceptMeters(second).bindTo(registry);

        second.runInTransaction(em -> {
            em.persist(new Note(2, "second"));
            em.flush();
            assertThat(registry.get("precept.connections.active").gauge().value())
                    .isEqualTo(1);
        });
        assertThat(registry.get("precept.entities")
                        .tag("operation", "insert")
                        .functionCounter()
                        .count())
                .isEqualTo(2);
    }
}
