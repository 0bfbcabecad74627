package dev.precept.jpa.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class FetchGraphTest {
    private static final String FETCH = "jakarta.persistence.fetchgraph";
    private static final String LOAD = "jakarta.persistence.loadgraph";

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Ship.class, Port.class, Sailor.class, Logbook.class);

    @Entity
    static class Port {
        @Id
        long id = 1;

        @ElementCollection(fetch = FetchType.EAGER)
        Set<String> berths = new HashSet<>(Set.of("north"));
    }

    @Embeddable
    static class Voyage {
        @ManyToOne
        Port destination;
    }

    @Entity
    static class Ship {
        @Id
        long id;

        String name = "Tern";

        @ManyToOne
        Port home;

        @ManyToOne
        Ship escort;

        @Embedded
        Voyage voyage = new Voyage();

        @OneToOne(mappedBy = "ship")
        Logbook logbook;

        @OneToMany(mappedBy = "ship", fetch = FetchType.EAGER, cascade = CascadeType.ALL)
        List<Sailor> crew = new ArrayList<>();
    }

    @Entity
    static class Sailor {
        @Id
        long id = 1;

        @ManyToOne
        Ship ship;

        @ManyToOne
        Port born;
    }

    @Entity
    static class Logbook {
        @Id
        long id = 1;

        @OneToOne
        Ship ship;
    }

    private EntityManager em;
    private EntityGraph<Ship> graph;

    @BeforeEach
    void launch() {
        var ship = new Ship();
        ship.home = port(1);
        ship.voyage.destination = port(2);
        var sailor = new Sailor();
        sailor.ship = ship;
        sailor.born = port(3);
        ship.crew.add(sailor);
        var logbook = new Logbook();
        logbook.ship = ship;
        var escorted = new Ship();
        escorted.id = 1;
        escorted.escort = ship;
        unit.persist(ship.home, ship.voyage.destination, sailor.born, ship, logbook, escorted);
        em = unit.entityManager();
        graph = em.createEntityGraph(Ship.class);
    }

    private static Port port(long id) {
        var port = new Port();
        port.id = id;
        return port;
    }

    private static List<String> loaded(Object entity) {
        PersistenceUnitUtil states = unit.factory().getPersistenceUnitUtil();
        return Stream.of("home", "voyage.destination", "logbook", "crew")
                .filter(name -> states.isLoaded(entity, name))
                .toList();
    }

    private static boolean isLoaded(Object entity, String attribute) {
        return unit.factory().getPersistenceUnitUtil().isLoaded(entity, attribute);
    }

    @Test
    void aGraphDoesNothingOnAnEntityManager() {
        em.setProperty(FETCH, graph);

        Ship ship = em.find(Ship.class, 0L);

        assertThat(unit.factory().getPersistenceUnitUtil().isLoaded(ship, "crew"))
                .isTrue();
    }

    @Test
    void whatAFetchGraphLeavesOutIsLazyAndLoadsWhenUsed() {
        Ship ship = em.find(Ship.class, 0L, Map.of(FETCH, graph));
        assertThat(loaded(ship)).isEmpty();
        assertThat(unit.sql()).as("the ship, and the key of its logbook").hasSize(2);
        assertThat(ship.crew).hasSize(1);
    }

    @Test
    void aNodeWithoutASubgraphLoadsAsMappedAndTheWayBackDoesNotUndoTheGraph() {
        graph.addAttributeNodes("crew", "voyage");
        Ship ship = em.find(Ship.class, 0L, Map.of(FETCH, graph));
        assertThat(loaded(ship)).containsExactly("voyage.destination", "crew");
        assertThat(isLoaded(ship.crew.get(0).born, "berths")).isTrue();
    }

    @Test
    void aSubgraphLeavesOutWhatItDoesNotName() {
        graph.addSubgraph("crew");
        graph.addSubgraph("home");
        graph.addSubgraph("voyage");
        Ship ship = em.createQuery("from Ship where id = 0", Ship.class)
                .setHint(FETCH, graph)
                .getSingleResult();
        assertThat(loaded(ship)).containsExactly("home", "crew");
        assertThat(isLoaded(ship.home, "berths")).isFalse();
        assertThat(isLoaded(ship.crew.get(0), "born")).isFalse();
    }

    @Test
    void aResultThatANodeAlsoReachesIsLoadedAsThatNodeSays() {
        graph.addAttributeNodes("escort");
        List<Ship> ships = em.createQuery("from Ship order by id", Ship.class)
                .setHint(FETCH, graph)
                .getResultList();
        assertThat(loaded(ships.get(0))).hasSize(4);
        assertThat(isLoaded(ships.get(1), "crew")).isFalse();
    }

    @Test
    void aRemovedNodeIsLazyInALoadGraphUntilItIsAddedAgain() {
        graph.removeAttributeNode("home");
        graph.removeAttributeNodes(PersistentAttributeType.ONE_TO_MANY);
        assertThat(loaded(em.find(graph, 0L))).containsExactly("voyage.destination", "logbook");
        graph.addAttributeNodes("home");
        assertThat(loaded(unit.entityManager().find(Ship.class, 0L, Map.of(LOAD, graph))))
                .containsExactly("home", "voyage.destination", "logbook");
    }

    @Test
    void aLaterReadWithoutTheGraphLoadsWhatIsEager() {
        Ship ship = em.find(Ship.class, 0L, Map.of(FETCH, graph));
        em.createQuery("from Logbook", Logbook.class).getResultList();
        assertThat(loaded(ship)).hasSize(4);
    }

    @Test
    void whatWasLeftOutIsNeitherLostByAMergeNorMissedByACascade() {
        Ship ship = em.find(Ship.class, 0L, Map.of(FETCH, graph));
        em.close();
        ship.name = "Skua";
        unit.inTransaction(other -> other.merge(ship));
        assertThat(unit.sql()).filteredOn(sql -> !sql.startsWith("select")).hasSize(1);
        unit.inTransaction(other -> {
            Ship found = other.find(Ship.class, 0L, Map.of(FETCH, graph));
            other.remove(found.logbook);
            other.remove(other.getReference(Ship.class, 1L));
            other.remove(found);
        });
        assertThat(unit.sandbox().count("Sailor")).isZero();
    }

    record Listing(Ship ship, String name) {}

    @Test
    void aGraphReachesTheEntitiesOfConstructorsAndOfNativeSql() {
        graph.addSubgraph("home");
        Listing listing = em.createQuery(
                        "select new " + Listing.class.getName() + "(s, s.name) from Ship s where s.id = 0",
                        Listing.class)
                .setHint(FETCH, graph)
                .getSingleResult();
        assertThat(loaded(listing.ship())).containsExactly("home");
        em.clear();
        Object ship = em.createNativeQuery("select * from Ship where id = 0", Ship.class)
                .setHint(FETCH, graph)
                .getSingleResult();
        assertThat(loaded(ship)).containsExactly("home");
    }
}
