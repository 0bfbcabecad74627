package dev.precept.jpa.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.filter.Filter;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.query.ResultMap;
import dev.precept.repository.Match;
import dev.precept.repository.Page;
import dev.precept.repository.Repository;
import dev.precept.repository.Slice;
import dev.precept.repository.Sort;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Filters under repositories, pages, maps and the shared cache. */
@OnEveryDatabase
class FilteredReadsTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Depot.class, Van.class)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ALL));

    @Entity(name = "Depot")
    @Filter(name = "east", where = "region = 'east'")
    static class Depot {
        @Id
        int id;

        @Column(nullable = false, unique = true, length = 20)
        String code;

        String region;

        @OneToMany(mappedBy = "home")
        Set<Van> vans = new HashSet<>();
    }

    @Entity(name = "Van")
    @SecondaryTable(name = "Van_permit")
    static class Van {
        @Id
        int id;

        @Version
        int version;

        String driver;

        @Column(table = "Van_permit", nullable = false)
        String permit;

        @ManyToOne(optional = false, fetch = FetchType.LAZY)
        Depot home;

        @ManyToOne
        @JoinColumn(name = "garage_code", referencedColumnName = "code")
        Depot garage;

        @ManyToMany
        @JoinTable(name = "Van_stops")
        Set<Depot> stops = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "Van_pumps")
        Set<Depot> pumps = new HashSet<>();
    }

    /** The depots and vans with odd ids are in the east. */
    @BeforeEach
    void stock() {
        List<Depot> depots = new ArrayList<>();
        List<Object> all = new ArrayList<>();
        for (int id = 1; id <= 4; id++) {
            Depot depot = new Depot();
            depot.id = id;
            depot.code = "d" + id;
            depot.region = id % 2 == 1 ? "east" : "west";
            depots.add(depot);
            all.add(depot);
        }
        for (Depot depot : depots) {
            Van van = new Van();
            van.id = depot.id;
            van.permit = van.id > 2 ? "p" + van.id : null;
            van.home = depot;
            van.garage = depot;
            van.stops.addAll(depots);
            van.pumps.addAll(depots);
            all.add(van);
        }
        unit.persist(all.toArray());
    }

    private static EntityManager east() {
        EntityManager em = unit.entityManager();
        Precept.of(em).filters().enable("east");
        return em;
    }

    private static List<Integer> walk(Repository<Van> vans, Sort<Van> sort) {
        List<Integer> ids = new ArrayList<>();
        String cursor = null;
        do {
            Slice<Van> slice = vans.slice(Match.all(), sort, cursor, 1);
            slice.items().forEach(van -> ids.add(van.id));
            cursor = slice.next();
        } while (cursor != null && ids.size() < 10);
        return ids;
    }

    @Test
    void aRepositorySeesNoHiddenRow() {
        Repository<Depot> depots = Precept.of(east()).repository(Depot.class);

        assertThat(depots.find(2)).isEmpty();
        assertThat(depots.count()).isEqualTo(2);
        assertThat(depots.exists(Match.of("code", "d2"))).isFalse();
        Page<Depot> page =
                depots.select("d").leftFetch("d.vans", "v").orderBy("d.id").page(1, 1);
        assertThat(page.total()).isEqualTo(2);
        assertThat(page.items()).extracting(depot -> depot.id).containsExactly(3);
    }

    @Test
    void everyFormOfQueryLacksHiddenRows() {
        EntityManager em = east();

        for (String jpql : List.of(
                "with all_ as (select d.code as code from Depot d) select a.code from all_ a",
                "select x.code from (select d.code as code from Depot d) x",
                "select d.code from Depot d where d.id < 3 union select d.code from Depot d where d.id > 2",
                "select d.code from Van v join Depot d on d.id = v.id",
                "select v.home.code from Van v",
                "select v.garage.code from Van v",
                "select distinct s.code from Van v, in(v.stops) s",
                "select d.code from Van v right join v.home d")) {
            assertThat(em.createQuery(jpql, String.class).getResultList())
                    .as(jpql)
                    .containsExactlyInAnyOrder("d1", "d3");
        }
        assertThat(em.createQuery("select v.home from Van v", Depot.class).getResultList())
                .extracting(depot -> depot == null ? null : depot.id)
                .containsExactlyInAnyOrder(1, null, 3, null);
        assertThat(em.createQuery("select distinct s.id from Van v join v.stops s", Integer.class)
                        .getResultList())
                .containsExactlyInAnyOrder(1, 3);
    }

    @Test
    void soDoGraphsAndStreams() {
        EntityManager em = east();
        EntityGraph<Van> graph = em.createEntityGraph(Van.class);
        graph.addAttributeNodes("stops", "pumps");

        Van found = em.find(graph, 2);
        em.clear();
        assertThat(found.stops).extracting(depot -> depot.id).containsExactlyInAnyOrder(1, 3);
        try (Stream<Van> vans = em.createQuery("from Van v left join fetch v.pumps order by v.id", Van.class)
                .getResultStream()) {
            assertThat(vans.map(van -> van.pumps.size())).containsExactly(2, 2, 2, 2);
        }
    }

    @Test
    void slicesSkipNoRowWhoseMandatoryReferenceIsHidden() {
        Repository<Van> vans = Precept.of(east()).repository(Van.class);

        assertThat(walk(vans, Sort.asc("home.code"))).containsExactly(2, 4, 1, 3);
        assertThat(walk(vans, Sort.desc("home.code"))).containsExactly(3, 1, 4, 2);
    }

    @Test
    void norOneThatHasNoRowInASecondaryTable() {
        Repository<Van> vans = Precept.of(unit.entityManager()).repository(Van.class);

        assertThat(walk(vans, Sort.asc("permit"))).containsExactly(1, 2, 3, 4);
        assertThat(walk(vans, Sort.desc("permit"))).containsExactly(4, 3, 2, 1);
    }

    @Test
    void mapsLackHiddenRowsInEveryStatementOfAPage() {
        ResultMap van = Precept.of(east())
                .select(Van.class, "v")
                .leftFetch("v.home", "h")
                .leftFetch("v.stops", "s")
                .leftFetch("v.pumps", "p")
                .orderBy("v.id")
                .select(ResultMap.class)
                .page(1, 1)
                .items()
                .get(0);

        assertThat(van).containsEntry("id", 2).containsEntry("home", null);
        assertThat(van.toString()).contains("d1", "d3").doesNotContain("west");
    }

    @Test
    void anUpdateKeepsAHiddenReferenceThatShowsAsNull() {
        unit.inTransaction(em -> {
            for (int id = 5; id <= 20; id++) {
                Van van = new Van();
                van.id = id;
                van.home = em.find(Depot.class, 1);
                van.garage = em.find(Depot.class, id % 2 == 1 ? 1 : 2);
                em.persist(van);
            }
        });
        EntityManager em = east();
        em.getTransaction().begin();
        // So many rows with different changes share the columns of one statement.
        for (Van van : Precept.of(em).repository(Van.class).findAll()) {
            if (van.id % 2 == 0) {
                assertThat(van.garage).isNull();
                van.driver = "Ada";
            } else {
                van.garage = em.find(Depot.class, van.id == 3 ? 1 : 3);
            }
        }
        em.getTransaction().commit();

        assertThat(unit.sandbox().column("select id from Van where garage_code is null"))
                .isEmpty();
        assertThat(unit.find(Van.class, 6).garage.code).isEqualTo("d2");
    }
}
