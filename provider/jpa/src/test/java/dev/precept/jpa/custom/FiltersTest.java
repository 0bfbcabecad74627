package dev.precept.jpa.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.extension.Extension;
import dev.precept.filter.Filter;
import dev.precept.filter.Filters;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Cacheable;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinTable;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Named filters hold wherever rows are read, and no hidden row is lost by a write. */
@OnEveryDatabase
class FiltersTest {
    @Entity(name = "Item")
    @Cacheable
    @Inheritance(strategy = InheritanceType.JOINED)
    @Filter(name = "region", where = "region = :region")
    @Filter(name = "regions", whereSql = "region in (:regions) and {alias}.id > 0")
    static class Item {
        @Id
        long id;

        String region;

        @Version
        int version;

        @ManyToOne(fetch = FetchType.LAZY)
        Shelf shelf;

        String region() {
            return region;
        }
    }

    @Entity(name = "Toy")
    @Filter(name = "safe", where = "this.age < 10")
    static class Toy extends Item {
        int age;
    }

    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        long id;

        String name = "top";

        @OneToMany(mappedBy = "shelf")
        List<Item> items = new ArrayList<>();

        @ManyToMany
        @JoinTable(name = "liked")
        @Filter(name = "odd", joinTableWhereSql = "liked_id <> 2")
        Set<Item> liked = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "ranked")
        @OrderColumn
        List<Item> ranked = new ArrayList<>();

        @ElementCollection
        @Filter(name = "public", where = "this not like 'secret%'")
        List<String> notes = new ArrayList<>();

        @ElementCollection
        @Filter(name = "public", whereSql = "labels <> 'secret'")
        Map<String, String> labels = new HashMap<>();
    }

    @Entity(name = "Offer")
    static class Offer {
        @Id
        long id;

        int price;

        @ManyToOne
        Item eager;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.REMOVE)
        Item later;
    }

    static final ThreadLocal<String> shelfName = new ThreadLocal<>();

    static final Extension filters = setup -> {
        setup.filter("shelved").where(Item.class, "this.shelf.name = :name").parameter("name", shelfName::get);
        setup.filter("listed").where(Item.class, "region = 'east'").exceptLookups();
    };

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Item.class, Toy.class, Shelf.class, Offer.class)
            .with("precept.extensions", filters)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE));

    private EntityManager em;
    private Filters switches;

    /** Items 1 and 3 are in the east, 2 and 4 in the west. The last two are toys, for 3 and 14 years. */
    @BeforeEach
    void stock() {
        Shelf shelf = new Shelf();
        List<Object> all = new ArrayList<>(List.of(shelf));
        for (int id = 1; id <= 4; id++) {
            Item item = id < 3 ? new Item() : new Toy();
            item.id = id;
            item.region = id % 2 == 1 ? "east" : "west";
            item.shelf = id == 4 ? null : shelf;
            if (item instanceof Toy toy) {
                toy.age = id == 3 ? 3 : 14;
            }
            shelf.liked.add(item);
            shelf.ranked.add(item);
            Offer offer = new Offer();
            offer.id = id;
            offer.eager = item;
            offer.later = item;
            all.addAll(List.of(item, offer));
        }
        shelf.notes.addAll(List.of("a", "secret", "b"));
        shelf.labels.putAll(Map.of("k", "open", "s", "secret"));
        unit.persist(all.toArray());
        em = unit.entityManager();
        switches = Precept.of(em).filters();
    }

    private void east() {
        switches.enable("region", Map.of("region", "east"));
    }

    private List<Long> ids(String jpql) {
        return em.createQuery(jpql + " order by 1", Number.class)
                .getResultStream()
                .map(id -> id == null ? null : id.longValue())
                .toList();
    }

    private static List<Long> ids(Collection<Item> items) {
        return items.stream().map(item -> item.id).toList();
    }

    private void write(Runnable work) {
        em.getTransaction().begin();
        work.run();
        em.getTransaction().commit();
    }

    @Test
    void aQueryFollowsTheSwitchesOfTheMomentInWhichItRuns() {
        TypedQuery<Long> query = em.createQuery("select i.id from Item i order by i.id", Long.class);
        assertThat(query.getResultList()).hasSize(4);
        east();
        assertThat(query.getResultList()).containsExactly(1L, 3L);
        assertThat(query.getParameters()).isEmpty();
        assertThat(unit.list("from Item", Item.class)).hasSize(4);
        switches.enable("region", Map.of("region", "west"));
        assertThat(query.setFirstResult(1).getResultList()).containsExactly(4L);
        switches.disable("region");
        assertThat(query.getResultList()).hasSize(3);
    }

    @Test
    void holdsInJoinsSubqueriesAndCollectionOperators() {
        east();
        for (String jpql : List.of(
                "select i.id from Shelf s join s.liked i",
                "select i.id from Shelf s left join s.liked i",
                "select i.id from Shelf s right join s.liked i",
                "select i.id from Shelf s left join s.items i",
                "select i.id from Shelf s left join Item i on i.id > 0",
                "select o.id from Offer o where o.eager.region is not null",
                "select o.id from Offer o where exists (select i from Item i where i.id = o.id)",
                "select o.id from Offer o, Shelf s where o.eager member of s.liked",
                "select i.id from Item i where i.id < 3 union select t.id from Toy t")) {
            assertThat(ids(jpql)).as(jpql).containsExactly(1L, 3L);
        }
        assertThat(ids("select size(s.liked) from Shelf s")).containsExactly(2L);
        assertThat(ids("select t.id from Offer o left join treat(o.eager as Toy) t"))
                .containsExactlyInAnyOrder(3L, null, null, null);
        switches.enable("region", Map.of("region", "north"));
        assertThat(ids("select s.id from Shelf s where s.liked is empty and s.items is empty"))
                .containsExactly(0L);
    }

    @Test
    void aFilterOfASubclassLeavesOtherClassesAlone() {
        switches.enable("safe");
        assertThat(ids("select i.id from Item i")).containsExactly(1L, 2L, 3L);
        assertThat(ids("select i.id from Shelf s left join s.liked i")).containsExactly(1L, 2L, 3L);
        east();
        assertThat(ids("select t.id from Toy t")).containsExactly(3L);
    }

    @Test
    void takesSqlWithAList() {
        switches.enable("regions", Map.of("regions", List.of("west", "north")));
        assertThat(ids("select t.id from Toy t")).containsExactly(4L);
        switches.enable("regions", Map.of("regions", List.of()));
        assertThat(ids("select i.id from Item i")).isEmpty();
    }

    @Test
    void followsPathsAndAsksItsSupplierEachTime() {
        switches.enable("shelved");
        shelfName.set("top");
        assertThat(em.find(Item.class, 1L)).isNotNull();
        assertThat(ids("select i.id from Offer o left join o.eager i")).containsExactlyInAnyOrder(1L, 2L, 3L, null);
        shelfName.set("bottom");
        assertThat(em.find(Item.class, 1L)).isNull();
        assertThat(switches.parameter("shelved", "name")).isEqualTo("bottom");
        shelfName.remove();
    }

    @Test
    void flushesWhatItsConditionReads() {
        switches.enable("shelved", Map.of("name", "new"));
        write(() -> {
            em.find(Shelf.class, 0L).name = "new";
            assertThat(ids("select i.id from Item i")).hasSize(3);
        });
    }

    @Test
    void findSeesNoHiddenRowInTheSharedCacheOrTheContext() {
        assertThat(unit.sqlOf(() -> unit.find(Item.class, 2L))).isEmpty();
        east();
        assertThat(em.find(Item.class, 2L)).isNull();
        assertThat(unit.factory().getCache().contains(Item.class, 2L)).isTrue();
        Item visible = em.find(Item.class, 1L);
        assertThat(unit.sqlOf(() -> em.find(Item.class, 1L))).isEmpty();
        assertThat(switches.callWithout("region", () -> em.find(Item.class, 2L)))
                .isNotNull();
        List<Boolean> enabled = new ArrayList<>();
        switches.runWithout("region", () -> enabled.add(switches.isEnabled("region")));
        switches.runWithoutAny(() -> enabled.add(switches.isEnabled("region")));
        assertThat(enabled).containsExactly(false, false);
        assertThat(em.find(Item.class, 2L)).isNull();
        assertThat(em.find(Item.class, 1L)).isSameAs(visible);
    }

    @Test
    void holdsForLazyAndFetchedCollections() {
        east();
        for (String fetch : List.of("", "left join fetch s.items left join fetch s.liked join fetch s.ranked")) {
            em.clear();
            Shelf shelf = em.createQuery("from Shelf s " + fetch, Shelf.class).getSingleResult();
            assertThat(ids(shelf.items)).containsExactlyInAnyOrder(1L, 3L);
            assertThat(ids(shelf.liked)).containsExactlyInAnyOrder(1L, 3L);
            assertThat(ids(shelf.ranked)).containsExactly(1L, 3L);
        }
    }

    @Test
    void aReferenceToAHiddenRowCannotLoadAndIsKept() {
        east();
        write(() -> {
            List<Offer> offers =
                    em.createQuery("from Offer o order by o.id", Offer.class).getResultList();
            offers.forEach(offer -> offer.price = 5);
            assertThat(offers.get(0).eager.region).isEqualTo("east");
            assertThat(offers.get(3).eager).isInstanceOf(Toy.class).isSameAs(offers.get(3).later);
        });
        assertThatThrownBy(em.find(Offer.class, 2L).eager::region)
                .isInstanceOf(EntityNotFoundException.class)
                .hasMessageContaining("filter");
        assertThat(unit.find(Offer.class, 2L).eager.region).isEqualTo("west");
    }

    @Test
    void aRemovalDoesNotCascadeToAHiddenRow() {
        east();
        write(() -> em.remove(em.find(Offer.class, 2L)));
        assertThat(unit.find(Offer.class, 2L)).isNull();
        assertThat(unit.find(Item.class, 2L)).isNotNull();
    }

    @Test
    void neitherMergeNorUpsertOverwritesAHiddenRow() {
        Item detached = unit.find(Item.class, 2L);
        detached.region = "east";
        east();
        assertThatThrownBy(() -> write(() -> Precept.of(em).upsert(detached)))
                .hasMessageContaining("while a filter is on");
        em.getTransaction().rollback();
        assertThatThrownBy(() -> write(() -> em.merge(detached))).isInstanceOf(PersistenceException.class);
        assertThat(unit.find(Item.class, 2L).region).isEqualTo("west");
    }

    @Test
    void aFilterMayLeaveLookupsAlone() {
        switches.enable("listed");
        assertThat(ids("select i.id from Item i")).containsExactly(1L, 3L);
        assertThat(ids("select i.id from Offer o join o.eager i")).hasSize(4);
        assertThat(em.find(Item.class, 2L)).isNotNull();
    }

    @Test
    void writingAThinnedCollectionKeepsItsHiddenElements() {
        east();
        switches.enable("public");
        Shelf shelf = em.find(Shelf.class, 0L);
        assertThat(shelf.notes).containsExactlyInAnyOrder("a", "b");
        assertThat(shelf.labels).containsOnlyKeys("k");
        write(() -> {
            shelf.liked.clear();
            shelf.notes.clear();
            shelf.labels.clear();
            shelf.labels.put("n", "new");
            Collections.reverse(shelf.ranked);
        });
        assertThat(unit.sqlOf(() -> write(() -> {}))).isEmpty();
        unit.inTransaction(other -> {
            Shelf whole = other.find(Shelf.class, 0L);
            assertThat(ids(whole.liked)).containsExactlyInAnyOrder(2L, 4L);
            assertThat(ids(whole.ranked)).containsExactly(3L, 2L, 1L, 4L);
            assertThat(whole.notes).containsExactly("secret");
            assertThat(whole.labels).containsOnlyKeys("s", "n");
        });
        write(() -> shelf.ranked.remove(0));
        assertThat(unit.<List<Long>>fromTransaction(other -> ids(other.find(Shelf.class, 0L).ranked)))
                .containsExactly(1L, 2L, 4L);
    }

    @Test
    void filtersTheRowsOfAJoinTable() {
        switches.enable("odd");
        assertThat(ids(em.find(Shelf.class, 0L).liked)).containsExactlyInAnyOrder(1L, 3L, 4L);
    }

    @Test
    void bulkStatementsLeaveHiddenRowsAlone() {
        write(() -> {
            em.createQuery("delete from Offer").executeUpdate();
            em.createNativeQuery("delete from liked").executeUpdate();
            em.createNativeQuery("delete from ranked").executeUpdate();
            east();
            assertThat(em.createQuery("update Toy t set t.age = 1").executeUpdate())
                    .isOne();
            assertThat(em.createQuery("update Toy t set t.age = 2, t.shelf = null")
                            .executeUpdate())
                    .isOne();
            assertThat(em.createQuery("update Item i set i.version = 7").executeUpdate())
                    .isEqualTo(2);
            assertThat(em.createQuery("delete from Item").executeUpdate()).isEqualTo(2);
        });
        assertThat(ids(unit.list("from Item i where i.version = 0 order by i.id", Item.class)))
                .containsExactly(2L, 4L);
        assertThat(unit.find(Toy.class, 4L).age).isEqualTo(14);
    }

    @Test
    void anOptimisticLockOutlastsASwitch() {
        write(() -> {
            em.find(Item.class, 2L, LockModeType.OPTIMISTIC);
            east();
        });
        assertThat(switches.isEnabled("region")).isTrue();
    }

    @Test
    void aWrongSwitchIsRefused() {
        assertThatThrownBy(() -> switches.enable("regon")).hasMessageContaining("Did you mean 'region'?");
        assertThatThrownBy(() -> switches.enable("region", Map.of("name", "x")))
                .hasMessageContaining("It has [region]");
        assertThatThrownBy(() -> switches.enable("region", Map.of("region", 1)))
                .hasMessageContaining("takes a java.lang.String");
        assertThat(switches.isEnabled("region")).isFalse();
        switches.enable("region");
        assertThatThrownBy(() -> em.find(Item.class, 1L))
                .hasMessageContaining(":region of the filter 'region' has no value");
    }

    @Test
    void wrongConditionsStopTheStartTogether() {
        Extension wrong = setup -> setup.filter("bad")
                .where(Item.class, "regon = 1")
                .whereSql(Shelf.class, "a = (")
                .elementsWhere(Shelf.class, "name", "1 = 1")
                .where(String.class, "1 = 1");
        assertThatThrownBy(() -> unit.otherFactory(Map.of("precept.extensions", wrong)))
                .hasMessageContainingAll(
                        "4 mistakes", "Did you mean 'region'?", "which is no collection", "it is no entity");
    }
}
