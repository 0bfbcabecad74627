package dev.precept.jpa.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Maps, pages and native joins over inheritance, composite ids, indexed collections and inverse sides. */
@OnEveryDatabase
class IrregularResultsTest {
    @RegisterExtension
    static final TestUnit unit =
            TestUnit.of(Zoo.class, Animal.class, Bird.class, Cage.class, Spot.class, Gate.class, Feed.class);

    @Embeddable
    record Spot(int hall, String bay) {}

    @Embeddable
    record Feed(String food, Integer grams) {}

    @Entity(name = "Cage")
    static class Cage {
        @EmbeddedId
        Spot id = new Spot(1, "a");

        int area = 9;
    }

    @Entity(name = "Animal")
    @Filter(name = "quiet", where = "name <> 'Tweety'")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Animal {
        @Id
        int id = 1;

        String name = "Leo";

        @ManyToOne(fetch = FetchType.LAZY)
        Cage cage;

        @ElementCollection
        List<Feed> feeds = new ArrayList<>();
    }

    @Entity(name = "Bird")
    static class Bird extends Animal {
        int wings = 2;
    }

    @Entity(name = "Gate")
    static class Gate {
        @Id
        int id = 1;

        @OneToOne
        Zoo zoo;
    }

    @Entity(name = "Zoo")
    static class Zoo {
        @Id
        int id = 1;

        @OneToOne(mappedBy = "zoo")
        Gate gate;

        @ManyToMany
        @JoinTable(name = "tour")
        @OrderColumn(name = "stop_no")
        List<Animal> tour = new ArrayList<>();

        @ManyToMany
        @JoinTable(name = "stars")
        @MapKeyColumn(name = "billing")
        Map<String, Animal> stars = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "roster")
        @MapKey(name = "name")
        Map<String, Animal> byName = new HashMap<>();
    }

    private EntityManager em;

    @BeforeEach
    void fill() {
        Animal lion = new Animal();
        lion.cage = new Cage();
        lion.feeds.addAll(List.of(new Feed("meat", 5), new Feed("meat", 5)));
        Bird bird = new Bird();
        bird.id = 2;
        bird.name = "Tweety";
        Zoo zoo = new Zoo();
        zoo.tour.addAll(List.of(bird, lion, bird));
        zoo.stars.put("main", lion);
        zoo.byName.put("Tweety", bird);
        zoo.gate = new Gate();
        zoo.gate.zoo = zoo;
        unit.persist(lion.cage, lion, bird, zoo, zoo.gate);
        em = unit.entityManager();
    }

    @Test
    void mapsHaveWhatTheClassOfEachRowHas() {
        List<ResultMap> animals = em.createQuery("from Animal a left join fetch a.feeds order by a.id", ResultMap.class)
                .getResultList();

        Map<String, Object> feed = Map.of("food", "meat", "grams", 5);
        assertThat(animals.get(0))
                .isEqualTo(Map.of(
                        "id",
                        1,
                        "name",
                        "Leo",
                        "cage",
                        Map.of("id", Map.of("hall", 1, "bay", "a")),
                        "feeds",
                        List.of(feed, feed)));
        assertThat(animals.get(1))
                .containsEntry("wings", 2)
                .containsEntry("cage", null)
                .containsEntry("feeds", List.of());
    }

    @Test
    void mapsKeepPositionsKeysAndInverseSides() {
        String jpql =
                "from Zoo z join fetch z.gate join fetch z.tour t left join fetch t.cage join fetch z.stars join fetch z.byName";

        for (int limit : List.of(1, Integer.MAX_VALUE)) {
            ResultMap zoo =
                    em.createQuery(jpql, ResultMap.class).setMaxResults(limit).getSingleResult();

            assertThat(zoo.map("gate")).isEqualTo(Map.of("id", 1, "zoo", Map.of("id", 1)));
            assertThat(zoo.list("tour"))
                    .extracting(animal -> animal.get("name"))
                    .containsExactly("Tweety", "Leo", "Tweety");
            assertThat(zoo.list("tour").get(1).map("cage")).containsEntry("area", 9);
            assertThat(zoo.get("stars")).extracting("main.name").isEqualTo("Leo");
            assertThat(zoo.get("byName")).extracting("Tweety.wings").isEqualTo(2);
        }
    }

    @Test
    void mapsOfAReferenceOrAUnionAreWhole() {
        assertThat(em.createQuery("select a.cage from Animal a where a.id = 1", ResultMap.class)
                        .getSingleResult())
                .containsEntry("area", 9);
        assertThat(em.createQuery(
                                "select a from Animal a where id = 1 union select b from Animal b where id = 2",
                                ResultMap.class)
                        .getResultList())
                .extracting(animal -> animal.get("name"))
                .containsExactlyInAnyOrder("Leo", "Tweety");
        assertThat(em.createQuery("select a from Animal a where id = 1 union select b from Bird b", ResultMap.class)
                        .getResultList())
                .extracting(animal -> animal.get("name"))
                .containsExactlyInAnyOrder("Leo", "Tweety");
    }

    @Test
    void filtersHoldForMapsTotalsAndSlices() {
        Precept.of(em).filters().enable("quiet", Map.of());
        Repository<Animal> animals = Precept.of(em).repository(Animal.class);

        assertThat(Precept.of(em)
                        .select(Zoo.class, "z")
                        .fetch("z.tour", "t")
                        .select(ResultMap.class)
                        .list()
                        .get(0)
                        .list("tour"))
                .extracting(animal -> animal.get("name"))
                .containsExactly("Leo");
        assertThat(animals.page(Match.all(), Sort.none(), 0, 5).total()).isOne();
        assertThat(animals.slice(Match.all(), Sort.none(), null, 1).hasNext()).isFalse();
    }

    @Test
    void mapsRefuseAnEntityGraph() {
        EntityGraph<Zoo> graph = em.createEntityGraph(Zoo.class);
        graph.addAttributeNodes("tour");

        assertThatIllegalStateException()
                .isThrownBy(() -> em.createQuery("from Zoo", ResultMap.class)
                        .setHint("jakarta.persistence.loadgraph", graph)
                        .getResultList())
                .withMessageContaining("Use fetch joins");
    }

    @Test
    void nativeJoinsFillPositionsAndKeysAndLoadWhatTheRowsLack() {
        String sql = """
                select z.*, t.tour_id as tour__id, t.stop_no as tour__stop_no, s.stars_id as stars__id, s.billing as stars__billing
                from Zoo z join tour t on t.Zoo_id = z.id join stars s on s.Zoo_id = z.id order by t.tour_id
                """;
        assertThatThrownBy(() -> em.createNativeQuery(sql.replace("tour__stop_no", "other"), Zoo.class)
                        .getResultList())
                .hasMessageContaining("no column 'tour__stop_no' for the index of Zoo.tour");

        Zoo zoo = (Zoo) em.createNativeQuery(sql, Zoo.class).getSingleResult();
        em.close();

        assertThat(zoo.tour).extracting(animal -> animal.name).containsExactly("Tweety", "Leo", "Tweety");
        assertThat(zoo.tour.get(0)).isInstanceOf(Bird.class);
        assertThat(zoo.stars).isEqualTo(Map.of("main", zoo.tour.get(1)));
    }

    @Test
    void repositoriesServeHierarchiesAndCompositeIds() {
        Repository<Animal> animals = Precept.of(em).repository(Animal.class);
        Slice<Animal> first = animals.slice(Match.all(), Sort.desc("cage"), null, 1);

        assertThat(first.items()).extracting(animal -> animal.name).containsExactly("Leo");
        assertThat(animals.slice(Match.all(), Sort.desc("cage"), first.next(), 1)
                        .items())
                .singleElement()
                .isInstanceOf(Bird.class);
        assertThat(animals.count(Match.of(Map.of("cage", List.of(em.find(Cage.class, new Spot(1, "a")))))))
                .isOne();
        assertThat(Precept.of(em).repository(Bird.class).count()).isOne();
        assertThat(Precept.of(em).repository(Zoo.class).findAll(Sort.asc("gate")))
                .hasSize(1);
        assertThat(Precept.of(em).repository(Zoo.class).exists(Match.<Zoo>all().and("gate", null)))
                .isFalse();
    }

    @Test
    void aCriteriaQueryIsPagedWithItsValues() {
        CriteriaBuilder builder = em.getCriteriaBuilder();
        CriteriaQuery<Animal> query = builder.createQuery(Animal.class);
        Root<Animal> animal = query.from(Animal.class);
        animal.fetch("feeds", JoinType.LEFT);
        query.where(builder.notEqual(animal.get("name"), "Rex")).orderBy(builder.asc(animal.get("id")));

        Page<Animal> page = Page.read(em.createQuery(query), 0, 1);

        assertThat(page.total()).isEqualTo(2);
        assertThat(page.items().get(0).feeds).hasSize(2);
    }
}
