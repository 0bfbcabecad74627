package dev.precept.jpa.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A new object takes the id of one that is on its way out. */
@OnEveryDatabase
class SuccessorTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Binder.class, Sheet.class, Memo.class);

    @Entity(name = "Binder")
    static class Binder {
        @Id
        int id = 1;

        @Column(unique = true, length = 40)
        String label = "taxes";

        @Column(unique = true, length = 40)
        String colour = "red";

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "binder_id", nullable = false)
        @OrderColumn(name = "place")
        List<Sheet> sheets = new ArrayList<>();
    }

    @Entity(name = "Sheet")
    static class Sheet {
        @Id
        int id;

        String title;
    }

    @Entity(name = "Memo")
    static class Memo {
        @Id
        int id = 1;

        String title;

        @ManyToOne
        @JoinColumn(name = "binder_label", referencedColumnName = "label")
        Binder about;
    }

    @BeforeEach
    void storeABinderWithTwoSheets() {
        Binder binder = new Binder();
        binder.sheets.addAll(List.of(sheet(1, "old"), sheet(2, "old")));
        unit.persist(binder);
    }

    @Test
    void orphansAreReplacedByNewChildrenWithTheirIds() {
        unit.inTransaction(em -> {
            List<Sheet> sheets = em.find(Binder.class, 1).sheets;
            sheets.clear();
            sheets.addAll(List.of(sheet(1, "first"), sheet(2, "second")));
        });

        assertThat(titles()).containsExactly("first", "second");
    }

    @Test
    void aSuccessorIsLinkedAlsoIfItsCollectionWasReplacedUnseen() {
        unit.inTransaction(em -> {
            Sheet successor = sheet(1, "new");
            em.find(Binder.class, 1).sheets = new ArrayList<>(List.of(successor, em.find(Sheet.class, 2)));
            em.remove(em.find(Sheet.class, 1));
            em.persist(successor);
        });

        assertThat(titles()).containsExactly("new", "old");
    }

    @Test
    void theSuccessorOfARemovedSuccessorIsLinked() {
        unit.inTransaction(em -> {
            List<Sheet> sheets = loadWithASuccessor(em);
            em.remove(sheets.set(0, sheet(1, "last")));
        });

        assertThat(titles()).containsExactly("last", "old");
    }

    @Test
    void theSuccessorOfAnOrphanedSuccessorIsLinked() {
        unit.inTransaction(em -> loadWithASuccessor(em).set(0, sheet(1, "last")));

        assertThat(titles()).containsExactly("last", "old");
    }

    @Test
    void theSuccessorOfADetachedSuccessorIsLinked() {
        unit.inTransaction(em -> {
            List<Sheet> sheets = loadWithASuccessor(em);
            em.detach(sheets.set(0, sheet(1, "last")));
        });

        assertThat(titles()).containsExactly("last", "old");
    }

    @Test
    void aRemovedChildReturnsInThePlaceOfItsSuccessor() {
        unit.inTransaction(em -> {
            Sheet original = em.find(Sheet.class, 1);
            em.remove(loadWithASuccessor(em).set(0, original));
            em.persist(original);
        });

        assertThat(titles()).containsExactly("old", "old");
    }

    @Test
    void aParentIsRemovedWhileItHoldsASuccessor() {
        unit.inTransaction(em -> {
            Binder binder = em.find(Binder.class, 1);
            binder.sheets.set(0, sheet(1, "new"));
            em.remove(binder);
        });

        assertThat(unit.sandbox().count("Sheet")).isZero();
    }

    @Test
    void childrenMoveToAParentThatTakesTheOldOnesUniqueValue() {
        unit.inTransaction(em -> {
            Binder old = em.find(Binder.class, 1);
            Binder fresh = new Binder();
            fresh.id = 2;
            fresh.label = "more taxes";
            fresh.sheets.addAll(old.sheets);
            old.sheets.clear();
            em.remove(old);
            em.persist(fresh);
        });

        assertThat(unit.sandbox().column("select binder_id from Sheet")).containsExactly("2", "2");
    }

    @Test
    void makingRoomForOneChildLeavesAnotherThatIsOutForAMoment() {
        unit.inTransaction(em -> {
            List<Sheet> sheets = em.find(Binder.class, 1).sheets;
            Sheet second = sheets.get(1);
            sheets.clear();
            sheets.add(sheet(1, "new"));
            em.persist(sheets.get(0));
            assertThat(em.contains(second)).isTrue();
            sheets.add(second);
        });

        assertThat(titles()).containsExactly("new", "old");
    }

    @Test
    void aReferenceByAUniqueValueFollowsItToAnotherEntity() {
        Memo memo = new Memo();
        memo.about = unit.find(Binder.class, 1);
        unit.persist(memo);

        unit.inTransaction(em -> {
            Binder fresh = new Binder();
            fresh.id = 2;
            em.remove(em.find(Binder.class, 1));
            em.persist(fresh);
            em.find(Memo.class, 1).about = fresh;
        });

        assertThat(unit.find(Memo.class, 1).about.id).isEqualTo(2);
    }

    @Test
    void aChildThatIsStillHeldKeepsItsId() {
        EntityManager em = unit.entityManager();
        em.getTransaction().begin();
        em.find(Binder.class, 1).sheets.add(sheet(1, "twin"));

        assertThatThrownBy(em::flush).isInstanceOf(EntityExistsException.class);
    }

    @Test
    void aNewObjectIsMergedUnderTheIdOfARemovedOne() {
        unit.persist(new Memo());

        unit.inTransaction(em -> {
            em.remove(em.find(Memo.class, 1));
            Memo successor = new Memo();
            successor.title = "new";
            em.merge(successor);
        });

        assertThat(unit.find(Memo.class, 1).title).isEqualTo("new");
    }

    /** Replaces the first sheet, and only then loads the list, which so has an object that no flush has written. */
    private static List<Sheet> loadWithASuccessor(EntityManager em) {
        Sheet successor = sheet(1, "passing");
        em.remove(em.find(Sheet.class, 1));
        em.persist(successor);
        List<Sheet> sheets = em.find(Binder.class, 1).sheets;
        assertThat(sheets.get(0)).isSameAs(successor);
        return sheets;
    }

    private static List<String> titles() {
        return unit.sandbox().column("select title from Sheet where binder_id = 1 order by place");
    }

    private static Sheet sheet(int id, String title) {
        Sheet sheet = new Sheet();
        sheet.id = id;
        sheet.title = title;
        return sheet;
    }
}
