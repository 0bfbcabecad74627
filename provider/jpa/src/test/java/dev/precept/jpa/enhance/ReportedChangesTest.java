package dev.precept.jpa.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A flush of enhanced entities compares those that were used, and no change is lost by that. */
@OnEveryDatabase
class ReportedChangesTest {
    private static final DocumentLoader LOADER = new DocumentLoader(
            Vessels.class, (loader, bytes) -> Enhancement.enhance(bytes, loader::getResourceAsStream));
    private static final Class<? extends Tank> BARREL = LOADER.anew(Vessels.Barrel.class, Tank.class);
    private static final Class<? extends Tank> STATED = LOADER.anew(Vessels.Stated.class, Tank.class);
    private static final Class<? extends Tank> LEAKY = LOADER.anew(Vessels.Leaky.class, Tank.class);
    private static final Class<? extends Tank> TAPPED = LOADER.anew(Vessels.Tapped.class, Tank.class);

    @RegisterExtension
    static final TestUnit unit =
            TestUnit.of(BARREL, STATED, LEAKY, TAPPED, LOADER.anew(Vessels.Lid.class, Object.class));

    private static Tank make(Class<? extends Tank> type, int id) {
        try {
            return type.getConstructor(int.class).newInstance(id);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private static void renameByReflection(Tank tank) {
        try {
            Field name = BARREL.getSuperclass().getDeclaredField("name");
            name.setAccessible(true);
            name.set(tank, "unseen");
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private static String stored(int id) {
        return unit.fromTransaction(em -> em.find(BARREL, id).describe());
    }

    /** How many statements a flush runs. */
    private static int flush(EntityManager em) {
        int before = unit.sql().size();
        em.flush();
        return unit.sql().size() - before;
    }

    @BeforeEach
    void fill() {
        unit.persist(make(BARREL, 1), make(BARREL, 2), make(STATED, 1), make(LEAKY, 1), make(TAPPED, 1));
    }

    @Test
    void eachWriteOfAFieldIsFlushed() {
        unit.inTransaction(em -> {
            Tank tank = em.find(BARREL, 1);
            Tank other = em.getReference(BARREL, 2);
            other.rename("proxy");
            assertThat(flush(em)).isOne();
            for (Runnable write : List.<Runnable>of(
                    () -> tank.rename("a"), () -> tank.rename("b"), () -> tank.add(4), () -> tank.pourInto(other))) {
                write.run();
                assertThat(flush(em)).isOne();
                assertThat(flush(em)).isZero();
            }
        });
        assertThat(List.of(stored(1), stored(2))).containsExactly("b 5 0 0 []", "proxy 6 0 0 []");
    }

    @Test
    void aValueThatWasReadOnceCanBeChangedAfterAnyNumberOfFlushes() {
        for (Consumer<EntityManager> change : List.<Consumer<EntityManager>>of(
                em -> changeLater(em, em.find(BARREL, 1).filled(), date -> date.setTime(1000)),
                em -> changeLater(em, em.find(BARREL, 1).lid(), Runnable::run),
                em -> changeLater(em, em.find(BARREL, 1).labels(), labels -> labels.add("oak")))) {
            unit.inTransaction(change);
        }
        assertThat(stored(1)).isEqualTo("new 1 1000 1 [oak]");
    }

    private static <T> void changeLater(EntityManager em, T value, Consumer<T> change) {
        assertThat(flush(em) + flush(em)).isZero();
        change.accept(value);
        assertThat(flush(em)).isOne();
    }

    @Test
    void theValuesOfANewEntityAreKnownToTheApplication() {
        unit.inTransaction(em -> {
            Tank tank = make(BARREL, 3);
            Runnable lid = tank.lid();
            em.persist(tank);
            em.flush();
            changeLater(em, lid, Runnable::run);
        });
    }

    @Test
    void aQuerySeesAChangeAndAMerge() {
        Tank detached = unit.fromTransaction(em -> em.find(BARREL, 2));
        detached.rename("changed");
        unit.inTransaction(em -> {
            em.find(BARREL, 1).rename("changed");
            em.merge(detached);
            assertThat(em.createQuery("select b.id from Barrel b where b.name = 'changed'")
                            .getResultList())
                    .hasSize(2);
        });
    }

    @Test
    void severalThreadsMayCallGetters() {
        unit.persist(IntStream.range(10, 510).mapToObj(id -> make(BARREL, id)).toArray());
        unit.inTransaction(em -> {
            List<? extends Tank> tanks =
                    em.createQuery("select b from Barrel b", BARREL).getResultList();
            tanks.parallelStream().map(Tank::lid).toList().forEach(Runnable::run);
            assertThat(em.createQuery("select count(b) from Barrel b where b.lid.turns = 1")
                            .getSingleResult())
                    .isEqualTo(502L);
        });
    }

    @Test
    void aChangeByReflectionIsWrittenAtTheCommit() {
        unit.inTransaction(em -> {
            renameByReflection(em.find(BARREL, 1));
            assertThat(flush(em)).isZero();
        });
        assertThat(stored(1)).startsWith("unseen");
    }

    @Test
    void persistHasAChangeByReflectionFlushed() {
        unit.inTransaction(em -> {
            Tank tank = em.find(BARREL, 1);
            renameByReflection(tank);
            em.persist(tank);
            assertThat(flush(em)).isOne();
            em.clear();
        });
    }

    @Test
    void aChangeThatAFlushPassedOverIsNotDroppedInSilence() {
        for (BiConsumer<EntityManager, Tank> dropping : List.<BiConsumer<EntityManager, Tank>>of(
                (em, tank) -> em.clear(),
                EntityManager::detach,
                EntityManager::refresh,
                (em, tank) -> em.find(BARREL, 1, Map.of("precept.refresh", true)))) {
            assertThatThrownBy(() -> unit.inTransaction(em -> {
                        Tank tank = em.find(BARREL, 1);
                        renameByReflection(tank);
                        em.flush();
                        dropping.accept(em, tank);
                    }))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContainingAll("Barrel#1", "reflection", "persist");
        }
    }

    @Test
    void changesThatNoFlushShouldHaveWrittenCanBeDropped() {
        unit.inTransaction(em -> {
            renameByReflection(em.find(BARREL, 1));
            em.clear();
            Tank tank = em.find(BARREL, 1);
            em.flush();
            tank.rename("dropped");
            em.clear();
        });
        assertThat(stored(1)).startsWith("new");
    }

    @Test
    void aClassThatStatesAPolicyOrCannotReportEverythingIsAlwaysCompared() {
        unit.inTransaction(em -> {
            for (Class<? extends Tank> type : List.of(STATED, LEAKY, TAPPED)) {
                renameByReflection(em.find(type, 1));
                assertThat(flush(em)).as(type.getSimpleName()).isOne();
            }
            changeLater(em, em.find(TAPPED, 1).lid(), Runnable::run);
        });
    }
}
