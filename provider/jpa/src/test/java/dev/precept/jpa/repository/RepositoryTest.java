package dev.precept.jpa.repository;

import static dev.precept.jpa.repository.Tracker.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.Precept;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.repository.Tracker.Bug;
import dev.precept.jpa.repository.Tracker.Person;
import dev.precept.jpa.repository.Tracker.Place;
import dev.precept.jpa.repository.Tracker.Status;
import dev.precept.query.ResultMap;
import dev.precept.repository.Condition;
import dev.precept.repository.Match;
import dev.precept.repository.Page;
import dev.precept.repository.QueryBuilder;
import dev.precept.repository.Repository;
import dev.precept.repository.Slice;
import dev.precept.repository.Sort;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Repositories, the query builder, and pages by offset. */
@OnEveryDatabase
class RepositoryTest {
    @RegisterExtension
    static final TestUnit unit = Tracker.unit();

    private EntityManager em;
    private Repository<Bug> bugs;
    private SingularAttribute<? super Bug, Status> status;
    private SingularAttribute<? super Bug, Integer> priority;
    private SingularAttribute<? super Bug, Person> engineer;

    @BeforeEach
    void fill() {
        Tracker.fill(unit);
        em = unit.entityManager();
        bugs = Precept.of(em).repository(Bug.class);
        status = Tracker.attribute(unit, "status", Status.class);
        priority = Tracker.attribute(unit, "priority", Integer.class);
        engineer = Tracker.attribute(unit, "engineer", Person.class);
    }

    private List<Integer> found(Match<Bug> match) {
        return ids(bugs.findBy(match, Sort.asc("id")));
    }

    @Test
    void findsByIdAndByAttributes() {
        assertThat(bugs.find(3)).containsSame(em.find(Bug.class, 3));
        assertThat(bugs.find(9)).isEmpty();
        assertThat(bugs.findAll()).hasSize(5);
        assertThat(ids(bugs.findBy(engineer, em.getReference(Person.class, 2)))).containsExactlyInAnyOrder(4, 5);
        assertThat(ids(bugs.findBy(engineer, null))).containsExactly(2);
        assertThat(found(Match.<Bug, Status>of(status, Status.OPEN).and(priority, 2)))
                .containsExactly(5);
        assertThat(found(Match.in(priority, Arrays.asList(3, null, 2)))).containsExactly(2, 3, 5);
        assertThat(found(Match.in(priority, List.of()))).isEmpty();
        assertThat(found(Match.of(Map.of("status", Set.of(Status.OPEN, Status.CLOSED), "priority", 1))))
                .containsExactly(1, 4);
    }

    @Test
    void aPathThroughAnAssociationKeepsTheRowsWhereThatIsNull() {
        assertThat(found(Match.<Bug>all().and("engineer.place.city", null))).containsExactly(2, 4, 5);
        assertThat(found(Match.of(Map.of("engineer.place", new Place("London", "7")))))
                .containsExactly(1, 3);
        assertThat(ids(bugs.findAll(Sort.<Bug>desc("engineer.name").thenAsc("title"))))
                .containsExactly(5, 4, 1, 3, 2);
        assertThat(unit.sqlOf(() -> found(Match.of(Map.of("engineer.id", 1)))))
                .singleElement()
                .asString()
                .doesNotContain("join");
    }

    @Test
    void sortsNullLowestOnEveryDatabaseAndBreaksTiesById() {
        assertThat(ids(bugs.findBy(Match.all(), Sort.asc(priority), 0, 9))).containsExactly(3, 1, 4, 5, 2);
        assertThat(ids(bugs.findBy(Match.all(), Sort.desc(priority), 1, 9))).containsExactly(5, 4, 1, 3);
        assertThat(ids(bugs.findBy(Match.all(), Sort.<Bug>asc(priority).nullsLast(), 3, 2)))
                .containsExactly(2, 3);
    }

    @Test
    void findsOneOrSaysThatThereAreSeveral() {
        assertThat(bugs.findOneBy(status, Status.FIXED).orElseThrow().id).isEqualTo(3);
        assertThat(bugs.findOneBy(priority, 7)).isEmpty();
        assertThat(bugs.findOneBy(Match.of(status, Status.OPEN), Sort.desc(priority))
                        .orElseThrow()
                        .id)
                .isEqualTo(2);
        assertThatThrownBy(() -> bugs.findOneBy(status, Status.OPEN))
                .isInstanceOf(NonUniqueResultException.class)
                .hasMessageContaining("More than one Bug");
    }

    @Test
    void countsAndTestsWithPendingChanges() {
        em.getTransaction().begin();
        assertThat(bugs.exists(Match.of(priority, 9))).isFalse();
        em.persist(new Bug(6, "New", 9, Status.OPEN, null));

        assertThat(bugs.exists(Match.of(priority, 9))).isTrue();
        assertThat(bugs.count()).isEqualTo(6);
        assertThat(bugs.count(Match.of(status, Status.OPEN))).isEqualTo(4);
        em.persist(new Bug(7, "Newer", 9, Status.OPEN, null));
        assertThat(bugs.select("b").count()).isEqualTo(7);
    }

    @Test
    void refusesNamesThatAreNoAttributes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bugs.findAll(Sort.asc("engineer.nme")))
                .withMessage("Unknown attribute 'nme' of Bug.engineer. Did you mean 'name'?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bugs.findAll(Sort.asc("id desc, title")))
                .withMessageContaining("Unknown attribute");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bugs.findBy(Match.of(Map.of("products", 1))))
                .withMessageContaining("Bug.products is a collection");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bugs.page(Match.all(), Sort.none(), 0, 0))
                .withMessageContaining("limit of 1 or more");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Precept.of(em).repository(String.class))
                .withMessageContaining("not an entity");
    }

    @Test
    void composesConditionsWithoutMixingTheirOperators() {
        QueryBuilder<Bug, Bug> query = Precept.of(em)
                .select(Bug.class, "b")
                .leftJoin("b.engineer", "e")
                .leftJoin("b.engineer", "e")
                .where("b.priority = ? or b.title = 'Typo?' /* ? */", 1)
                .where(Condition.of("e.name = :name").or(Condition.of("e is null")))
                .parameter("name", "Ada")
                .orderBy("b.id");

        assertThat(ids(query.list())).containsExactly(1, 2);
        assertThat(ids(query.copy()
                        .orWhere("b.status in ?", List.of(Status.CLOSED))
                        .list()))
                .containsExactly(1, 2, 4);
        assertThat(ids(query.copy().where(Condition.of("b.id = ?", 1).negate()).list()))
                .containsExactly(2);
        assertThat(query.copy().where(Condition.anyOf(List.of())).list()).isEmpty();
        assertThat(query.copy().where("b.title = ?", "x' or '1' = '1").list()).isEmpty();
        assertThat(ids(query.where(Condition.allOf(List.of())).list())).containsExactly(1, 2);
    }

    @Test
    void takesALongChainOfConditions() {
        Condition any = Condition.of("b.id = ?", 5);
        for (int id = 100; id < 400; id++) {
            any = any.or(Condition.of("b.id = ?", id));
        }

        assertThat(ids(bugs.select("b").where(any).list())).containsExactly(5);
    }

    @Test
    void refusesWhatCannotBeComposed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Condition.of("b.id = ? or b.id = ?", 1))
                .withMessageContaining("2 question marks and 1 values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Condition.of("b.id = ?1", 1))
                .withMessageContaining("in place of ?1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bugs.select("b").join("b.engineer", "x").join("b.products", "x"))
                .withMessageContaining("'x' is taken by 'join b.engineer x'");
    }

    record Load(String name, long bugs) {}

    @Test
    void groupsIntoRecordsAndCountsTheGroups() {
        Page<Load> page = bugs.select("b")
                .join("b.products", "p", Condition.of("p.id > ?", 0))
                .groupBy("p.name")
                .having("count(b) > ?", 2L)
                .orderBy("p.name desc")
                .select(Load.class, "p.name", "count(b)")
                .page(0, 1);

        assertThat(page).isEqualTo(new Page<>(List.of(new Load("Web", 3)), 0, 1, 2));
        assertThat(page.hasNext()).isTrue();
    }

    @Test
    void aPageCountsOwnersAndHoldsTheirWholeCollections() {
        Page<Bug> page = bugs.select("b")
                .fetch("b.products", "p")
                .leftFetch("b.steps", "s")
                .leftFetch("b.engineer", "e")
                .orderBy("b.id")
                .page(0, 3);

        assertThat(unit.sql()).hasSize(4);
        em.close();
        assertThat(page.total()).isEqualTo(4);
        assertThat(page.pageCount()).isEqualTo(2);
        assertThat(page.items())
                .extracting(bug -> bug.id, bug -> bug.products.size(), bug -> bug.steps.size())
                .containsExactly(tuple(1, 2, 3), tuple(2, 1, 0), tuple(3, 2, 0));
    }

    @Test
    void theTotalIsTheNumberOfResultsOfAnySelect() {
        for (String jpql : List.of(
                "select b from Bug b join b.products p",
                "select distinct b from Bug b join b.products p order by b.title",
                "select distinct b.priority from Bug b",
                "select distinct b.status, b.priority from Bug b order by b.title",
                "select b, e from Bug b join fetch b.products left join b.engineer e",
                "select b from Bug b join fetch b.products p where p.name = 'Web'",
                "select b from Bug b left join fetch b.steps join b.products p",
                "select e from Person e join fetch e.assigned b join fetch b.products",
                "select max(b.id) from Bug b where b.id > 9",
                "select b.engineer from Bug b",
                "select b.id, b.id from Bug b union select p.id, p.id from Product p order by 1",
                "select b.id from Bug b intersect all select p.id from Product p")) {
            int results = em.createQuery(jpql).getResultList().size();

            Page<Object> last = Page.read(em.createQuery(jpql, Object.class), results - 1, 5);

            assertThat(last.total()).as(jpql).isEqualTo(results);
            assertThat(last.items()).as(jpql).hasSize(1);
            assertThat(last.hasNext()).isFalse();
        }
    }

    @Test
    void slicesResultsOfAnyShape() {
        QueryBuilder<Bug, Bug> fetching = bugs.select("b").leftFetch("b.products", "p");
        Slice<ResultMap> first = fetching.select(ResultMap.class).slice(Sort.asc("engineer.name"), null, 2);
        Slice<Bug> second = fetching.slice(Sort.asc("engineer.name"), first.next(), 2);
        Slice<Load> third = bugs.select("b")
                .select(Load.class, "b.title", "b.id")
                .slice(Sort.asc("engineer.name"), second.next(), 2);

        assertThat(first.items())
                .extracting(bug -> bug.get("id"), bug -> bug.list("products").size())
                .containsExactly(tuple(2, 1), tuple(1, 2));
        assertThat(ids(second.items())).containsExactly(3, 4);
        assertThat(third).isEqualTo(new Slice<>(List.of(new Load("Hang", 5)), null));
    }

    @Test
    void aSliceRefusesToSkipResultsThatShareARoot() {
        QueryBuilder<Bug, Bug> joined = bugs.select("b").join("b.products", "p");

        assertThatIllegalStateException()
                .isThrownBy(() -> joined.slice(Sort.none(), null, 1))
                .withMessageContaining("One Bug has several results");
        assertThat(ids(joined.distinct().slice(Sort.desc(priority), null, 3).items()))
                .containsExactly(2, 5, 1);
        assertThatIllegalStateException()
                .isThrownBy(() -> joined.orderBy("b.id").slice(Sort.none(), null, 1))
                .withMessageContaining("Leave out orderBy");
    }
}
