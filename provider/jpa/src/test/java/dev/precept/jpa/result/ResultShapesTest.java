package dev.precept.jpa.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.repository.Tracker;
import dev.precept.jpa.repository.Tracker.Bug;
import dev.precept.jpa.repository.Tracker.Person;
import dev.precept.jpa.repository.Tracker.Place;
import dev.precept.jpa.repository.Tracker.Status;
import dev.precept.query.ResultMap;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Results as maps, records and scalars, and native SQL mapped by the names of its columns. */
@OnEveryDatabase
class ResultShapesTest {
    @RegisterExtension
    static final TestUnit unit = Tracker.unit();

    record Who(int id, String name) {}

    record Line(long id, Status status, Who engineer) {}

    record Chain(String title, Chain next) {}

    static class Summary {
        final String text;

        Summary(String title, Integer priority) {
            text = title + priority;
        }
    }

    private EntityManager em;

    @BeforeEach
    void fill() {
        Tracker.fill(unit);
        em = unit.entityManager();
    }

    private <T> List<T> list(String jpql, Class<T> type) {
        return em.createQuery(jpql, type).getResultList();
    }

    private <T> List<T> sql(String sql, Class<T> type) {
        List<?> results = em.createNativeQuery(sql, type).getResultList();
        return results.stream().map(type::cast).toList();
    }

    @Test
    void aFetchedGraphComesAsMapsAndListsAndNothingIsManaged() {
        List<ResultMap> bugs = list(
                "from Bug b left join fetch b.engineer left join fetch b.products left join fetch b.steps "
                        + "where b.id in (1, 2, 4) order by b.id",
                ResultMap.class);

        assertThat(unit.sql()).hasSize(2);
        assertThat(bugs.get(0))
                .isEqualTo(Map.of(
                        "id",
                        1,
                        "title",
                        "Crash",
                        "priority",
                        1,
                        "status",
                        Status.OPEN,
                        "engineer",
                        Map.of("id", 1, "name", "Ada", "place", Map.of("city", "London", "room", "7")),
                        "products",
                        List.of(Map.of("id", 1, "name", "App"), Map.of("id", 2, "name", "Web")),
                        "steps",
                        List.of("start", "wait", "start")));
        assertThat(bugs.get(1).map("engineer")).isNull();
        assertThat(bugs.get(2).map("engineer").map("place")).isNull();
        assertThat(bugs.get(2)).containsEntry("products", List.of()).containsEntry("steps", List.of());
        assertThat(unit.sqlOf(() -> em.find(Bug.class, 1))).hasSize(1);
    }

    @Test
    void anAssociationThatIsNotFetchedIsItsIdOrAbsentSoThereIsNoCycle() {
        List<ResultMap> people = em.createQuery(
                        "from Person e join fetch e.assigned b left join fetch b.products order by e.id",
                        ResultMap.class)
                .setMaxResults(1)
                .getResultStream()
                .toList();

        assertThat(people).hasSize(1);
        assertThat(people.get(0).list("assigned"))
                .extracting(
                        bug -> bug.get("id"),
                        bug -> bug.get("engineer"),
                        bug -> bug.list("products").size())
                .containsExactly(tuple(3, Map.of("id", 1), 2), tuple(1, Map.of("id", 1), 2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> people.get(0).list("assigned").get(0).list("steps"))
                .withMessageContaining("fetch it");
    }

    @Test
    void anEntityThatSeveralOwnersShareHasEachElementOnce() {
        List<ResultMap> bugs =
                list("from Bug b join fetch b.engineer e join fetch e.assigned order by b.id", ResultMap.class);

        assertThat(bugs)
                .hasSize(4)
                .allMatch(bug -> bug.map("engineer").list("assigned").size() == 2);
    }

    @Test
    void mapsSeePendingChangesAndRefuseLocks() {
        em.getTransaction().begin();
        em.find(Person.class, 2).name = "Rob";
        TypedQuery<ResultMap> query =
                em.createQuery("select e as person, e.place, 1 + 1 as two from Person e where id = 2", ResultMap.class);

        ResultMap row = query.getSingleResult();

        assertThat(row.keySet()).containsExactly("person", "1", "two");
        assertThat(row.map("person")).containsEntry("name", "Rob");
        assertThatIllegalStateException()
                .isThrownBy(
                        () -> query.setLockMode(LockModeType.PESSIMISTIC_WRITE).getResultList())
                .withMessageContaining("cannot be locked");
    }

    @Test
    void rowsComeAsScalarsListsAndMapsByAlias() {
        assertThat(list("select count(b) from Bug b", long.class)).containsExactly(5L);
        assertThat((Object) list("select id, title from Bug where id = 1", List.class))
                .isEqualTo(List.of(List.of(1, "Crash")));
        assertThat((Object) list("select b as bug, b.title from Bug b where id = 1", Map.class))
                .isEqualTo(List.of(Map.of("bug", em.find(Bug.class, 1), "1", "Crash")));
        assertThat(sql("select id, title as bug_title from Bug where id = 1", ResultMap.class))
                .singleElement()
                .isEqualTo(Map.of("id", 1, "bug_title", "Crash"));
    }

    @Test
    void itemsFillRecordsAndClassesWithoutNew() {
        List<Line> expected = List.of(new Line(1, Status.OPEN, new Who(1, "Ada")), new Line(2, Status.OPEN, null));
        String rest = " from Bug b left join b.engineer e where b.id < 3 order by b.id";
        record Seat(String name, Place place) {}

        assertThat(list("select b.id, b.status, e.id, e.name" + rest, Line.class))
                .isEqualTo(expected);
        assertThat(list("select e.name engineerName, e.id engineer_id, b.status status, b.id id" + rest, Line.class))
                .isEqualTo(expected);
        assertThat(list("select b.title, b.priority" + rest, Summary.class))
                .extracting(summary -> summary.text)
                .containsExactly("Crash1", "Typo?3");
        assertThat(list("select name, place from Person where id = 1", Seat.class))
                .containsExactly(new Seat("Ada", new Place("London", "7")));
    }

    @Test
    void aRecordThatDoesNotFitIsRefusedWhenTheQueryIsMade() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery("select title, id from Bug", Who.class))
                .withMessageContaining("has no constructor for (String, Integer). It has (int, String).");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery("select title, title, title from Bug", Chain.class))
                .withMessageContaining("no constructor");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery("select title from Bug", Integer.class))
                .withMessageContaining("which is no java.lang.Integer");
        assertThatThrownBy(() -> list("select priority, title from Bug", Who.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("null for argument 1");
    }

    @Test
    void nativeColumnsFillRecordsByName() {
        assertThat(sql(
                        "select e.name as engineer__name, b.* from Bug b left join Person e on e.id = b.engineer_id "
                                + "where b.id < 3 order by b.id",
                        Line.class))
                .containsExactly(new Line(1, Status.OPEN, new Who(1, "Ada")), new Line(2, Status.OPEN, null));
        assertThat(sql("select id as a, status as b, priority as c, title as d from Bug where id = 2", Line.class))
                .containsExactly(new Line(2, Status.OPEN, new Who(3, "Typo?")));
        assertThatThrownBy(() -> sql("select id, title, priority from Bug", Who.class))
                .hasMessageContaining("no column for [name]");
    }

    @Test
    void aMisspeltLabelDoesNotSwapComponents() {
        record Names(String title, String status) {}

        assertThatThrownBy(() -> sql("select status, title as titel from Bug", Names.class))
                .hasMessageContaining("no column for [title]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery("select name as status, place.city as titel from Person", Names.class))
                .withMessageContaining("No item has an alias for [title]");
        assertThatThrownBy(() -> sql("select id, priority as id from Bug", ResultMap.class))
                .hasMessageContaining("two columns named 'id'");
    }

    @Test
    void noEntityIsMadeByAConstructor() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery("select id, title from Bug", Tracker.Product.class))
                .withMessageContaining("which is no");
    }

    private static final String JOINED = """
            select b.*, e.id as engineer__id, e.name as engineer__name, e.city as engineer__city,
                   e.room as engineer__room, p.id as products__id, p.name as products__name
            from Bug b left join Person e on e.id = b.engineer_id
                 left join Bug_Product bp on bp.Bug_id = b.id left join Product p on p.id = bp.products_id
            order by b.id
            """;

    @Test
    void nativeColumnsFillEntitiesWithTheirJoinedAssociations() {
        List<Bug> bugs = sql(JOINED, Bug.class);

        assertThat(bugs)
                .extracting(bug -> bug.engineer == null ? null : bug.engineer.name, bug -> bug.products.size())
                .containsExactly(tuple("Ada", 2), tuple(null, 1), tuple("Ada", 2), tuple("Bob", 0), tuple("Bob", 1));
        assertThat(bugs.get(0).engineer).isSameAs(em.find(Person.class, 1));
        assertThat(unit.sql()).hasSize(1);
    }

    @Test
    void nativeJoinsNestThroughCollections() {
        List<Person> people = sql("""
                select e.*, b.id as assigned__id, b.title as assigned__title, b.priority as assigned__priority,
                       b.status as assigned__status, b.engineer_id as assigned__engineer_id,
                       p.id as assigned__products__id, p.name as assigned__products__name
                from Person e join Bug b on b.engineer_id = e.id
                     left join Bug_Product bp on bp.Bug_id = b.id left join Product p on p.id = bp.products_id
                order by e.id, b.id desc
                """, Person.class);

        assertThat(people.stream().flatMap(person -> person.assigned.stream()))
                .extracting(bug -> bug.id, bug -> bug.products.size())
                .containsExactly(tuple(3, 2), tuple(1, 2), tuple(5, 1), tuple(4, 0));
        assertThat(unit.sql()).hasSize(1);
    }

    @Test
    void aNativeJoinOfACollectionIsNeverCutShort() {
        try (Stream<?> bugs = em.createNativeQuery(JOINED, Bug.class).getResultStream()) {
            assertThat(bugs.map(bug -> ((Bug) bug).products.size())).containsExactly(2, 1, 2, 0, 1);
        }
        assertThatThrownBy(() ->
                        em.createNativeQuery(JOINED, Bug.class).setMaxResults(1).getResultList())
                .hasMessageContaining("would cut a collection short");
    }

    @Test
    void nativeParametersMayBeNamedAndLists() {
        String title = unit.database() == TestDatabase.POSTGRESQL ? "title::text" : "title";
        List<?> found = em.createNativeQuery(
                        "select id, " + title + " as name from Bug where id in (:ids) and title <> :title", Who.class)
                .setParameter("ids", List.of(1, 3))
                .setParameter("title", "Slow")
                .getResultList();

        assertThat(found).isEqualTo(List.of(new Who(1, "Crash")));
    }
}
