package dev.precept.jpa.jpql;

import static dev.precept.jpa.jpql.Shop.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.jpql.Zoo.JoinedCat;
import dev.precept.jpa.jpql.Zoo.JoinedPuppy;
import dev.precept.jpa.jpql.Zoo.SingleCat;
import dev.precept.jpa.jpql.Zoo.SinglePuppy;
import dev.precept.jpa.jpql.Zoo.UnionCat;
import dev.precept.jpa.jpql.Zoo.UnionPuppy;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Query;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The same queries under each strategy. In their text, $ stands for the prefix of the strategy's entity names. */
@OnEveryDatabase
class InheritanceQueryTest {
    @RegisterExtension
    static final TestUnit unit = Zoo.unit();

    @Nested
    class SingleTable extends Behaviour {
        SingleTable() {
            super("Single", Zoo.singleAnimals(), SingleCat.class, SinglePuppy.class);
        }
    }

    @Nested
    class Joined extends Behaviour {
        Joined() {
            super("Joined", Zoo.joinedAnimals(), JoinedCat.class, JoinedPuppy.class);
        }

        @Test
        void onlyTheTablesThatAQueryNeedsAreJoined() {
            assertThat(rows("select d.bones from $Dog d where d.id = 1")).containsExactly(5);
            assertThat(unit.sql().get(0)).doesNotContain("join");
        }
    }

    @Nested
    class TablePerClass extends Behaviour {
        TablePerClass() {
            super("Union", Zoo.unionAnimals(), UnionCat.class, UnionPuppy.class);
        }
    }

    abstract static class Behaviour {
        private final String prefix;
        private final List<Object> animals;
        private final Class<?> cat;
        private final Class<?> puppy;
        private EntityManager em;

        Behaviour(String prefix, List<Object> animals, Class<?> cat, Class<?> puppy) {
            this.prefix = prefix;
            this.animals = animals;
            this.cat = cat;
            this.puppy = puppy;
        }

        @BeforeEach
        void fill() {
            unit.persist(animals.toArray());
            em = unit.entityManager();
        }

        private Query query(String jpql) {
            return em.createQuery(jpql.replace("$", prefix));
        }

        List<Object> rows(String jpql) {
            return Shop.rows(query(jpql));
        }

        private List<Object> animals(String condition) {
            return rows("from $Animal a where " + condition + " order by a.id");
        }

        private int execute(String jpql) {
            return unit.fromTransaction(
                    other -> other.createQuery(jpql.replace("$", prefix)).executeUpdate());
        }

        @Test
        void aQueryGivesSubclassesWithAllTheirState() {
            List<?> all = query("from $Animal a order by a.id").getResultList();

            assertThat(all.get(1))
                    .isExactlyInstanceOf(puppy)
                    .extracting("bones", "weeks")
                    .containsExactly(1, 9);
            assertThat(all.get(2))
                    .isExactlyInstanceOf(cat)
                    .extracting("lives", "collar")
                    .containsExactly(7, "red");
            assertThat(unit.sql()).hasSize(1);
            assertThat(rows("from $Dog d order by d.name")).containsExactly("Pip", "Rex");
        }

        @Test
        void typeIsTheExactClass() {
            assertThat(animals("type(a) = $Dog")).containsExactly("Rex");
            assertThat(animals("type(a) not in ($Puppy, $Cat, $Animal)")).containsExactly("Rex");
            assertThat(animals("type(a.friend) = $Cat")).containsExactly("Rex");
            assertThat(rows("select type(a), type(a.friend) from $Animal a where a.id in (2, 3) order by a.id"))
                    .containsExactly(row(puppy, null), row(cat, puppy));
            assertThat(rows("select case type(a) when $Cat then 'meow' else 'woof' end from $Animal a order by a.id"))
                    .containsExactly("woof", "woof", "meow", "meow");
            assertThat(rows("select type(a), count(a) from $Animal a where a.id > 1 group by type(a) order by 2"))
                    .containsExactly(row(puppy, 1L), row(cat, 2L));
        }

        @Test
        void aTypeParameterIsAClass() {
            assertThat(Shop.rows(query("from $Animal a where type(a) = :t").setParameter("t", puppy)))
                    .containsExactly("Pip");
            assertThat(Shop.rows(query("from $Animal a where type(a) in :t").setParameter("t", List.of(cat, puppy))))
                    .hasSize(3);
        }

        @Test
        void aFailedDowncastMakesOnlyItsOwnPredicateFalse() {
            assertThat(animals("treat(a as $Dog).bones > 2 or treat(a as $Cat).collar = 'red'"))
                    .containsExactly("Rex", "Tom");
            assertThat(animals("treat(a as $Cat).lives is null")).containsExactly("Kit");
            assertThat(animals("treat(a as $Cat).name not like 'T%'")).containsExactly("Kit");
            assertThat(animals("treat(a.friend as $Puppy).weeks = 9 or a.id = 4"))
                    .containsExactly("Tom", "Kit");
            assertThat(animals("treat(a as $Dog).chases is empty")).isEmpty();
        }

        @Test
        void aSelectedDowncastLeavesOtherClassesOut() {
            assertThat(rows("select treat(a as $Cat) from $Animal a order by a.id"))
                    .containsExactly("Tom", "Kit");
            assertThat(rows("select treat(a as $Puppy).name, treat(a as $Cat).lives from $Animal a order by a.id"))
                    .containsExactly(row("Pip", null), row(null, 7), row(null, null));
        }

        @Test
        void anOuterJoinToASubclassKeepsRowsWithoutAPartner() {
            assertThat(rows("select a, c.lives from $Animal a left join treat(a.friend as $Cat) c order by a.id"))
                    .containsExactly(row("Rex", 7), row("Pip", null), row("Tom", null), row("Kit", null));
            assertThat(rows("select d, p from $Dog d left join treat(d.chases as $Puppy) p order by d.id"))
                    .containsExactly(row("Rex", "Pip"), row("Pip", null));
            assertThat(
                            rows(
                                    "select c, d from $Cat c left join $Dog d on d.friend = c and d.name = 'Rex' order by c.id"))
                    .containsExactly(row("Tom", "Rex"), row("Kit", null));
        }

        @Test
        void aRightJoinKeepsOnlyItsOwnClass() {
            assertThat(rows("select d, c from $Dog d right join $Cat c on d.friend = c order by c.id"))
                    .containsExactly(row("Rex", "Tom"), row(null, "Kit"));
        }

        @Test
        void aSubclassAssociationIsJoinedThroughADowncast() {
            assertThat(rows("select c from $Animal a join treat(a as $Puppy).chases c"))
                    .containsExactly("Kit");
        }

        @Test
        void differentClassesAreCombined() {
            assertThat(rows("select p from $Puppy p union select c from $Cat c"))
                    .containsExactlyInAnyOrder("Pip", "Tom", "Kit");
        }

        @Test
        void aHierarchyIsLocked() {
            em.getTransaction().begin();

            assertThat(Shop.rows(query("from $Dog d order by d.id").setLockMode(LockModeType.PESSIMISTIC_WRITE)))
                    .containsExactly("Rex", "Pip");
            assertThat(unit.sql()).anyMatch(sql -> sql.matches("delete .*|.* (for (no key )?update|with lock).*"));
        }

        @Test
        void anUpdateOfAnInheritedAttributeTouchesOnlyItsClass() {
            assertThat(execute("update $Dog d set d.name = upper(d.name)")).isEqualTo(2);
            assertThat(rows("select a.name from $Animal a order by a.id")).containsExactly("REX", "PIP", "Tom", "Kit");
        }

        @Test
        void anUpdateOfSeveralTablesSeesTheStateBeforeIt() {
            assertThat(execute(
                            "update $Dog d set d.name = 'x', d.bones = length(d.name) + d.bones where d.name = 'Pip'"))
                    .isEqualTo(1);
            assertThat(execute("update $Cat c set c.name = c.collar, c.collar = c.name where c.id = 3"))
                    .isEqualTo(1);

            assertThat(rows("select d.name, d.bones from $Dog d order by d.id"))
                    .containsExactly(row("Rex", 5), row("x", 4));
            assertThat(rows("select c.name, c.collar from $Cat c where c.id = 3"))
                    .containsExactly(row("red", "Tom"));
        }

        @Test
        void anUpdateMayDependOnTheClass() {
            execute("update $Animal a set a.name = case type(a) when $Cat then 'cat' else a.name end");

            assertThat(rows("select a.name from $Animal a order by a.id")).containsExactly("Rex", "Pip", "cat", "cat");
        }

        @Test
        void anUpdateAddsMissingSecondaryRows() {
            unit.sandbox().execute("delete from " + prefix + "Collar where id = 4");

            assertThat(execute("update $Cat c set c.collar = concat(coalesce(c.collar, ''), '!')"))
                    .isEqualTo(2);
            assertThat(rows("select c.collar from $Cat c order by c.id")).containsExactly("red!", "!");
        }

        @Test
        void anUpdateMovesValuesBetweenAPrimaryTableAndAMissingSecondaryRow() {
            unit.sandbox().execute("delete from " + prefix + "Collar where id = 4");

            assertThat(execute("update $Cat c set c.collar = c.name, c.name = coalesce(c.collar, 'bare')"))
                    .isEqualTo(2);
            assertThat(rows("select concat(c.name, ' ', c.collar) from $Cat c order by c.id"))
                    .containsExactly("red Tom", "bare Kit");
        }

        @Test
        void aDeleteClearsEveryTableOfItsClassAndBelow() {
            assertThat(execute("delete from $Dog d where d.bones > 0")).isEqualTo(2);
            assertThat(rows("select a.name from $Animal a order by a.id")).containsExactly("Tom", "Kit");
            assertThat(unit.sandbox().count(prefix + "Chase")).isZero();
            assertThat(rows("select t from $Animal a join a.tricks t")).containsExactly("nap");

            assertThat(execute("delete from $Animal")).isEqualTo(2);
            assertThat(unit.sandbox().count(prefix + "Collar")).isZero();
        }
    }
}
