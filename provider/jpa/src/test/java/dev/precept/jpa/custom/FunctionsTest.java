package dev.precept.jpa.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Functions that a unit adds to JPQL and Criteria. */
@OnEveryDatabase
class FunctionsTest {
    @Entity(name = "City")
    static class City {
        @Id
        long id;

        String name;
        int people;

        @ManyToOne(fetch = FetchType.LAZY)
        City capital;

        @ElementCollection
        Map<String, String> names = new HashMap<>();

        City() {}

        City(long id, String name, int people, City capital) {
            this.id = id;
            this.name = name;
            this.people = people;
            this.capital = capital;
        }
    }

    @Entity(name = "Sight")
    static class Sight {
        @Id
        long id;

        long city;
    }

    static final Extension functions = setup -> {
        setup.function("plus", Integer.class, Integer.class, Integer.class).sql("{0} + {1} -- the sum");
        setup.function("plus", Integer.class, Integer.class).jpql("plus({0}, {0})");
        setup.function("shout", String.class, String.class)
                .sql("concat({0}, '{0}?!')", "MariaDB", "mysql")
                .sql("{0} || '{0}?!'");
        setup.function("spread", Integer.class, Integer.class)
                .sql("max({0}) - min({0})")
                .aggregate();
        setup.function("large", Boolean.class, City.class).jpql("{0}.people > 100");
        setup.function("seat", City.class, City.class).jpql("{0}.capital");
        setup.function("seen", Boolean.class, City.class).sql("exists (select 1 from Sight s where s.city = {0})");
        setup.function("nowhere", String.class).sql("'x'", "Informix");
        setup.function("forever", Integer.class).jpql("forever() + 1");
        setup.function("anyWord", Boolean.class, String.class, String.class)
                .expandToJpql(call -> Stream.of(((String) call.value(1)).split(" "))
                        .map(word -> "{0} = " + call.bind(word))
                        .collect(Collectors.joining(" or ")));
        setup.function("times", Integer.class, Integer.class, Integer.class)
                .expandToSql(call -> "{0} * " + call.bind(call.value(1)));
        setup.function("town", Boolean.class, City.class, String.class)
                .expandToJpql(call -> "anyWord({0}.name, 'Nowhere') or "
                        + Stream.of(((String) call.value(1)).split(" "))
                                .map(call::bind)
                                .collect(Collectors.joining(", ", "{0}.name in (", ")")));
        setup.function("again", Integer.class).expandToJpql(call -> "again() + " + call.bind(1));
        setup.filter("language").parameter("tag", () -> "en");
        setup.function("translated", String.class, City.class)
                .expandToJpql(call -> "coalesce((select n from " + call.type(0).getName()
                        + " c join c.names n where c = {0} and key(n) = "
                        + call.bind(call.filterParameter("language", "tag")) + "), {0}.name)");
    };

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(City.class, Sight.class).with("precept.extensions", functions);

    @BeforeEach
    void cities() {
        City wien = new City(1, "Wien", 2000, null);
        wien.names.putAll(Map.of("en", "Vienna", "cs", "Aviden"));
        unit.persist(wien, new City(2, "Graz", 300, wien), new City(3, "Zell", 10, wien));
    }

    @Test
    void sqlKeepsItsArgumentsAndItselfInParentheses() {
        assertThat(unit.list("select 2 * PLUS(c.people - 1, 3) from City c where plus(c.people) = 20", Integer.class))
                .containsExactly(24);
    }

    @Test
    void eachDatabaseGetsItsOwnSqlAndQuotedTextIsLeftAlone() {
        assertThat(unit.list("select function('shout', c.name) from City c where c.id = 1", String.class))
                .containsExactly("Wien{0}?!");
    }

    @Test
    void aParameterTakesTheDeclaredType() {
        TypedQuery<Integer> query =
                unit.entityManager().createQuery("select plus(:n) from City c where c.id = 1", Integer.class);
        assertThatThrownBy(() -> query.setParameter("n", "text")).isInstanceOf(IllegalArgumentException.class);
        assertThat(query.setParameter("n", 4).getSingleResult()).isEqualTo(8);
    }

    @Test
    void anAggregateWorksOnGroups() {
        assertThat(unit.list(
                        "select spread(c.people) from City c group by c.capital.id having spread(c.people) > 0",
                        Integer.class))
                .containsExactly(290);
    }

    @Test
    void groupsByAFunction() {
        assertThat(unit.list(
                        "select plus(c.people, 1) from City c group by plus(c.people, 1) order by plus(c.people, 1)",
                        Integer.class))
                .containsExactly(11, 301, 2001);
    }

    @Test
    void takesAndGivesEntities() {
        assertThat(unit.list("select seat(c) from City c where large(c) and large(seat(c))", City.class))
                .extracting(city -> city.name)
                .containsExactly("Wien");
    }

    @Test
    void criteriaCallsThem() {
        EntityManager em = unit.entityManager();
        CriteriaBuilder cb = em.getCriteriaBuilder();
        CriteriaQuery<Integer> query = cb.createQuery(Integer.class);
        Root<City> city = query.from(City.class);
        query.select(cb.function("plus", Integer.class, city.get("people"), cb.literal(5)))
                .where(cb.function("anyWord", Boolean.class, city.get("name"), cb.literal("Zell Linz")));
        assertThat(em.createQuery(query).getResultList()).containsExactly(15);
    }

    @Test
    void anExpanderSeesTheArgumentsOfEachExecutionAndBindsText() {
        TypedQuery<Integer> query = unit.entityManager()
                .createQuery(
                        "select times(c.people, :n) from City c where anyWord(c.name, :words) order by c.id",
                        Integer.class);
        assertThat(query.setParameter("n", 2)
                        .setParameter("words", "Graz Zell ')--")
                        .getResultList())
                .containsExactly(600, 20);
        assertThat(query.setParameter("n", 3)
                        .setParameter("words", "Wien Zell")
                        .setFirstResult(1)
                        .getResultList())
                .containsExactly(30);
        assertThat(unit.sql()).noneMatch(sql -> sql.contains("Zell"));
    }

    @Test
    void executionsWhoseTextsAreEqualShareAPlan() {
        EntityManagerFactory factory = unit.otherFactory(Map.of("precept.statistics", true));
        try (EntityManager em = factory.createEntityManager()) {
            Function<String, List<Integer>> people = words -> em.createQuery(
                            "select c.people from City c where town(c, :words) order by c.id", Integer.class)
                    .setParameter("words", words)
                    .getResultList();
            assertThat(people.apply("Graz Linz")).containsExactly(300);
            long misses = Precept.of(factory).statistics().planCacheMisses();

            assertThat(people.apply("Wien Zell")).containsExactly(2000, 10);
            assertThat(Precept.of(factory).statistics().planCacheMisses()).isEqualTo(misses);
            assertThat(people.apply("Zell")).containsExactly(10);
            assertThat(Precept.of(factory).statistics().planCacheMisses()).isGreaterThan(misses);
        }
    }

    @Test
    void anExpanderWorksInAQueryThatIsTranslatedAgainForTheClassOfAnArgument() {
        TypedQuery<String> query = unit.entityManager()
                .createQuery(
                        "select c.name from City c where times(c.people + :more, 2) > 601 order by c.id", String.class);

        assertThat(query.setParameter("more", 0).getResultList()).containsExactly("Wien");
        assertThat(query.setParameter("more", 1L).getResultList()).containsExactly("Wien", "Graz");
    }

    @Test
    void anExpanderThatCallsItselfIsRefused() {
        assertThatThrownBy(() -> unit.list("select again() from City c", Integer.class))
                .hasMessageContaining("None may call itself");
    }

    @Test
    void anExpanderSeesTheParametersOfFilters() {
        EntityManager em = unit.entityManager();
        TypedQuery<String> query =
                em.createQuery("select translated(c) from City c order by translated(c)", String.class);
        assertThat(query.getResultList()).containsExactly("Graz", "Vienna", "Zell");
        Precept.of(em).filters().enable("language", Map.of("tag", "cs"));
        assertThat(query.getResultList()).containsExactly("Aviden", "Graz", "Zell");
    }

    @Test
    void bulkStatementsCallThem() {
        unit.inTransaction(
                em -> em.createQuery("update City c set c.people = times(c.people, 2) where anyWord(c.name, 'Zell')")
                        .executeUpdate());
        assertThat(unit.find(City.class, 3L).people).isEqualTo(20);
    }

    @Test
    void aSubqueryInSqlSeesPendingChanges() {
        unit.inTransaction(em -> {
            Sight sight = new Sight();
            sight.city = 2;
            em.persist(sight);
            assertThat(em.createQuery("select c.name from City c where seen(c)", String.class)
                            .getResultList())
                    .containsExactly("Graz");
        });
    }

    @Test
    void aWrongCallIsRefusedWhenTheQueryIsCreated() {
        Map.of(
                        "plus(1, 2, 3)",
                        "takes 2 or 1 arguments, not 3",
                        "large(c.name)",
                        "takes a City as argument 1, not a String",
                        "nowhere()",
                        "has no SQL for",
                        "forever()",
                        "None may call itself",
                        "(select 1 from City d where d.id = {0})",
                        "Expected")
                .forEach((call, message) -> assertThatThrownBy(
                                () -> unit.entityManager().createQuery("select " + call + " from City c"))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(message));
        assertThatThrownBy(() -> unit.entityManager().createQuery("from City c where spread(c.people) > 1"))
                .hasMessageContaining("is an aggregate");
    }

    @Test
    void aWrongDeclarationIsRefused() {
        Map.<String, Extension>of(
                        "cannot be called 'lower'", setup -> setup.function("lower", String.class, String.class),
                        "cannot be called 'a b'", setup -> setup.function("a b", String.class),
                        "has no argument {1}",
                                setup -> setup.function("f", String.class, String.class)
                                        .jpql("{1}"),
                        "cannot have parameters",
                                setup -> setup.function("f", String.class).jpql(":p"),
                        "two meanings",
                                setup -> setup.function("f", String.class)
                                        .sql("1", "H2")
                                        .sql("2", "h2"))
                .forEach((message, extension) -> assertThatThrownBy(
                                () -> unit.otherFactory(Map.of("precept.extensions", extension)))
                        .hasMessageContaining(message));
    }

    @Test
    void sqlThatIsNotOneExpressionIsRefused() {
        for (String sql : List.of("1; drop table City", "(1", "1) or (1", "'open", "?", "{1}", " ")) {
            Extension broken =
                    setup -> setup.function("f", Integer.class, Integer.class).sql(sql);
            try (EntityManager em =
                    unit.otherFactory(Map.of("precept.extensions", broken)).createEntityManager()) {
                assertThatThrownBy(() -> em.createQuery("select f(1) from City c"), sql)
                        .isInstanceOf(IllegalArgumentException.class);
            }
        }
    }
}
