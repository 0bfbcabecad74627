package dev.precept.jpa.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precept.Precept;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Query;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What Hibernate's users write beyond the standard: limits, derived tables, common table expressions, windows, inserts. */
@OnEveryDatabase
class HqlHabitsTest {
    enum Rank {
        JUNIOR,
        SENIOR
    }

    @Entity(name = "Worker")
    static class Worker {
        @Id
        long id;

        String name;
        int pay;

        @Enumerated(EnumType.STRING)
        Rank grade;

        @ManyToOne(fetch = FetchType.LAZY)
        Worker boss;

        @OneToMany(mappedBy = "boss")
        List<Worker> staff = new ArrayList<>();

        Worker() {}

        Worker(long id, String name, int pay, Worker boss) {
            this.id = id;
            this.name = name;
            this.pay = pay;
            this.grade = pay > 25 ? Rank.SENIOR : Rank.JUNIOR;
            this.boss = boss;
        }
    }

    @Entity(name = "Payslip")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Payslip {
        @Id
        @GeneratedValue
        Long id;

        @Version
        int version;

        @ManyToOne
        Worker worker;
    }

    @Entity(name = "Bonus")
    static class Bonus extends Payslip {
        int amount;
    }

    @Entity(name = "Memo")
    static class Memo {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String words;
        Rank grade;
    }

    @Entity(name = "Shift")
    static class Shift {
        @Id
        long id;

        LocalDate opened;
        LocalDateTime begun;
        Instant ended;
    }

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Worker.class, Payslip.class, Bonus.class, Memo.class, Shift.class)
            .with("precept.extensions", (Extension) setup -> {
                setup.filter("cheap").where(Worker.class, "pay < 45 and grade != JUNIOR or id = 3");
                setup.function("total", Long.class, Integer.class)
                        .sql("sum({0})")
                        .aggregate();
            });

    @BeforeEach
    void hire() {
        Worker ann = new Worker(1, "Ann", 50, null);
        Worker bob = new Worker(2, "Bob", 30, ann);
        unit.persist(ann, bob, new Worker(3, "Cy", 20, ann), new Worker(4, "Di", 20, bob));
    }

    private static String text(Object result) {
        if (result instanceof Object[] row) {
            return Stream.of(row).map(HqlHabitsTest::text).collect(Collectors.joining(":"));
        }
        return result instanceof Worker worker ? worker.name : String.valueOf(result);
    }

    private static String rows(Query query) {
        List<?> results = query.getResultList();
        return results.stream().map(HqlHabitsTest::text).collect(Collectors.joining(" "));
    }

    private static void gives(String expected, String jpql) {
        assertThat(unit.<String>fromTransaction(em -> rows(em.createQuery(jpql))))
                .as(jpql)
                .isEqualTo(expected);
    }

    private static void refused(String message, String jpql) {
        assertThatThrownBy(() -> unit.entityManager().createQuery(jpql), jpql)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theNamesOfThePresentNeedNoFromClause() {
        Map.of(
                        "instant", Instant.class,
                        "current_instant", Instant.class,
                        "local_date", LocalDate.class,
                        "local_time", LocalTime.class,
                        "local_datetime", LocalDateTime.class)
                .forEach((name, type) -> assertThat(unit.list("select " + name, Object.class))
                        .as(name)
                        .singleElement()
                        .isInstanceOf(type));

        Object[] row = unit.list("select instant as moment, 1", Object[].class).get(0);
        assertThat((Instant) row[0]).isCloseTo(Instant.now(), within(14, ChronoUnit.MINUTES));
        refused("Expected 'from'", "select instant, pay");
        refused("Expected 'from'", "select instant.pay");
    }

    @Test
    void aLimitCutsResultsAndSubqueries() {
        gives("Bob Cy", "from Worker w order by w.id limit 2 offset 1");
        gives("Di", "from Worker w order by w.id offset 3 rows");
        gives("Ann", "from Worker w order by w.id fetch first 1 row only");
        gives("", "from Worker limit 0");
        gives(
                "Ann:Bob Bob:Di",
                "select w, (select s.name from w.staff s order by s.pay desc limit 1) from Worker w where w.id < 3 order by w.id");
        gives("Cy Di", "from Worker w where w in (from Worker v order by v.id desc limit 2) order by w.id");
        gives(
                "Di Ann",
                "(select w.name from Worker w order by w.pay desc limit 1) union (select w.name from Worker w order by w.id desc limit 1) order by 1 desc");
        gives(
                "Bob",
                "from Worker w where w.pay = (select v.pay from Worker v union select 40 from Worker v order by 1 limit 1 offset 1)");
        refused("has a limit already", "(from Worker w order by w.id limit 2) order by w.pay");
    }

    @Test
    void aLimitCountsResultsUnderAFetchAndGivesWayToTheCallersPage() {
        EntityManager em = unit.entityManager();
        TypedQuery<Worker> query =
                em.createQuery("from Worker w left join fetch w.staff order by w.id limit :n", Worker.class);
        assertThat(query.setParameter("n", 1L).getSingleResult().staff).hasSize(2);
        assertThatThrownBy(query.setParameter("n", -1)::getResultList)
                .hasMessageContaining("neither null nor negative");
        assertThat(rows(query.setMaxResults(3))).isEqualTo("Ann Bob Cy");
    }

    @Test
    void aSubqueryInFromHasTypedItems() {
        gives(
                "JUNIOR:2",
                "select d.grade, d.n from (select w.grade, count(*) as n from Worker w group by w.grade) d where d.grade = JUNIOR");
        gives(
                "Ann:50 Bob:20 Cy:null Di:null",
                "select w, d.paid from Worker w left join (select s.boss as chief, sum(s.pay) paid from Worker s group by s.boss) d on d.chief = w order by w.id");
        gives("Di:Bob", "select d.w, d.w.boss.name from (from Worker w order by w.id desc limit 1) d");
        gives("3", "select count(pay) from (select distinct w.pay from Worker w)");
        gives("Bob Cy", "select s from (select w from Worker w where w.id = 1) d join d.w.staff s order by s.id");
        refused("has no item 'nme'", "select d.nme from (select w.name from Worker w) d");
        refused("Name one of its items", "select d from (select w.name from Worker w) d");
        refused("cannot be lateral", "from Worker w join lateral (select s.pay from w.staff s) d");
    }

    @Test
    void commonTablesUseEachOther() {
        gives(
                "Bob",
                "with seniors as (select w.id id, w.pay pay from Worker w where w.grade = SENIOR), lowest as materialized (select min(s.pay) pay from seniors s) select w from Worker w join seniors s on s.id = w.id where s.pay in (select l.pay from lowest l)");
        unit.inTransaction(em -> assertThat(em.createQuery(
                                "update Worker w set w.pay = 1 where w.pay = (with pays as (select v.pay pay from Worker v) select min(p.pay) from pays p)")
                        .executeUpdate())
                .isEqualTo(2));
    }

    @Test
    void aCommonTableReadsItself() {
        Query chain = unit.entityManager().createQuery("""
                with chain as (
                  select w as worker, 0 as depth, '' as route from Worker w where w.name = :top
                  union all
                  select s, c.depth + 1, c.route || '/' || s.name from chain c join Worker s on s.boss = c.worker)
                select c.worker, c.depth, c.route from chain c where c.depth < :depth order by c.worker.id""");
        assertThat(rows(chain.setParameter("top", "Ann").setParameter("depth", 5)))
                .isEqualTo("Ann:0: Bob:1:/Bob Cy:1:/Cy Di:2:/Bob/Di");
        assertThat(rows(chain.setParameter("top", "Bob"))).isEqualTo("Bob:0: Di:1:/Di");
    }

    @Test
    void aCommonTableReadsItselfWithoutDuplicates() {
        gives(
                "Ann Bob Di",
                "with recursive up as (select w.id id, w.boss.id boss from Worker w where w.id = 4 union select w.id, w.boss.id from Worker w join up u on u.boss = w.id) from Worker w where w.id in (select u.id from up u) order by w.id");
        refused("must be a union", "with again as (select a.x x from again a) select a.x from again a");
    }

    @Test
    void aWindowHasAFrameOrElseThatIsRefused() {
        String sums = "select sum(w.pay) over (order by w.id %s) from Worker w order by w.id";
        String moving = sums.formatted("rows between 1 preceding and current row");
        String running = sums.formatted("rows between unbounded preceding and current row");

        gives("50 80 100 120", sums.formatted("range between unbounded preceding and current row"));
        gives("120 120 120 120", sums.formatted("rows between unbounded preceding and unbounded following"));
        if (unit.database().hasWindowFrames()) {
            gives("50 80 50 40", moving);
            gives("50 80 100 120", running);
        } else {
            for (String jpql : List.of(moving, running)) {
                assertThatThrownBy(() -> unit.list(jpql, Object.class))
                        .hasMessageContaining("windows have no frames. Leave the frame out for a running total");
            }
        }
    }

    @Test
    void windowsRankAndAccumulate() {
        gives(
                "1:1:50 2:2:80 3:3:100 4:3:120",
                "select row_number() over (order by w.id), rank() over (order by w.pay desc), sum(w.pay) over (order by w.id) from Worker w order by w.id");
        gives(
                "JUNIOR:null SENIOR:Ann SENIOR:null JUNIOR:Cy",
                "select lag(w.grade, 1, JUNIOR) over (order by w.id), lag(w.name) over (partition by w.grade order by w.id) from Worker w order by w.id");
        gives(
                "JUNIOR:40:120 SENIOR:80:120",
                "select w.grade, sum(w.pay), sum(sum(w.pay)) over () from Worker w group by w.grade order by w.grade");
        gives(
                "20.0:40 40.0:80",
                "select distinct avg(w.pay) over (partition by w.grade), total(w.pay) over (partition by w.grade) from Worker w order by 1");
        gives(
                "Ann Cy",
                "select d.w from (select w, row_number() over (partition by w.grade order by w.id) place from Worker w) d where d.place = 1 order by d.w.id");
        gives(
                "2:50",
                "select count(*) filter (where w.pay = 20), max(w.pay) filter (where w.boss is null) from Worker w");
        refused("can only be selected or sorted by", "from Worker w where rank() over (order by w.id) = 1");
        refused("needs a window", "select rank() from Worker w");
    }

    @Test
    void functionsAreCalledByName() {
        String name = unit.database() == TestDatabase.FIREBIRD ? "rpad(w.name, 3)" : "rtrim(w.name)";
        gives("Bob:1.0:30", "select " + name + ", cos(sin(0)), str(w.pay) from Worker w where w.id = 2");
    }

    @Test
    void timesAreAddedToAndSubtractedInUnits() {
        Shift shift = new Shift();
        shift.opened = LocalDate.of(2024, 1, 31);
        shift.begun = LocalDateTime.parse("2024-03-30T23:30:00.25");
        shift.ended = Instant.parse("2024-03-31T01:00:00Z");
        unit.persist(shift);
        gives(
                "2024-02-29:2023-01-31:2024-02-14:2024-01-30:2024-01-31T02:00",
                "select s.opened + 1 month, s.opened - 1 year, s.opened + 2 week, dateadd(day, -1, s.opened), s.opened + 2 hour from Shift s");
        gives(
                "2024-03-31T01:00:00.250:2023-12-30T23:30:00.250:2024-03-31T00:59:59Z",
                "select s.begun + 90 minute, s.begun - 1 quarter, s.ended - 1 second from Shift s");
        gives(
                "59:-59:1:-1:0:1439:8",
                "select (s.begun - s.opened) by day, (s.opened - s.begun) by day, (s.begun - s.opened) by month, (s.opened - s.begun) by month, (s.begun - s.opened) by year, timestampdiff(hour, s.opened, s.begun), datediff(week, s.opened, s.begun) from Shift s");
        gives(
                "23:24",
                "select ({d '2024-01-30'} - {d '2000-01-31'}) by year, (s.opened - {d '2000-01-31'}) by year from Shift s");
        gives(
                "1",
                "select count(s) from Shift s where s.opened < current date - 30 day and s.begun < local_datetime - 1 hour");
        Query overdue = unit.entityManager()
                .createQuery(
                        "select count(s) from Shift s where s.opened + :days day < :today and s.opened > :today - 1 week");
        assertThat(rows(overdue.setParameter("days", 2).setParameter("today", LocalDate.of(2024, 2, 3))))
                .isEqualTo("1");
        assertThat(rows(overdue.setParameter("days", 3))).isEqualTo("0");
        refused("put 'as' before it", "select w.pay + 1 day from Worker w");
    }

    @Test
    void conditionsHaveFurtherForms() {
        gives("Bob Cy", "from Worker w where (w.boss.id = 1) is true order by w.id");
        gives("Ann Di", "from Worker w where (w.boss.id = 1) is not true order by w.id");
        gives("Di", "from Worker w where (w.boss.id = 1) is false");
        gives("Ann Bob", "from Worker w where exists elements(w.staff) order by w.id");
        gives("Bob", "select w from Worker w, Worker v where v.id = 4 and v in elements(w.staff)");
        gives(
                "Bob:Ann Cy:Ann Di:null",
                "select w, b from Worker w left join w.boss b with b.pay % 50 = 0 where w.id > 1 order by w.id");
        gives("true", "select exists (from Worker w where w.grade = Rank.SENIOR)");
        gives("JUNIOR:2 SENIOR:2", "select w.grade, count(*) from Worker w group by 1 order by 1");
        refused("'Rang' is not a variable", "from Worker w where w.grade = Rang.SENIOR");
    }

    @Test
    void publicConstantsOfJavaStandForTheirValues() {
        gives("Ann", "from Worker w where w.pay > java.lang.Integer.SIZE");
        refused("no public constant 'out'", "from Worker w where w.name = java.lang.System.out");
        refused(
                "no public constant 'serialVersionUID'",
                "from Worker w where w.id = java.lang.String.serialVersionUID");
    }

    @Test
    void resultsCanBeMapsAndLists() {
        gives(
                "{end=Bob, 1=30} {end=Ann, 1=50}",
                "select new map(w.name as end, w.pay) from Worker w where w.id < 3 order by w.pay");
        gives(
                "[20, null] [30, 1]",
                "select distinct new list(w.pay as paid, nullif(w.pay / 30, 0)) from Worker w where w.id > 1 order by paid");
    }

    @Test
    void anUpdateCanCountUpTheVersion() {
        unit.persist(new Bonus());
        unit.inTransaction(em ->
                em.createQuery("update versioned Bonus b set b.amount = 5").executeUpdate());
        gives("5:1", "select b.amount, b.version from Bonus b");
        refused("has no version", "update versioned Worker set pay = 1");
    }

    @Test
    void anInsertDrawsIdsAndFillsEveryTable() {
        unit.inTransaction(em -> {
            assertThat(em.createQuery(
                                    "insert into Bonus (worker, amount) select w, w.pay * :factor from Worker w where w.grade = SENIOR")
                            .setParameter("factor", 2)
                            .executeUpdate())
                    .isEqualTo(2);
            assertThat(em.createQuery(
                                    "insert into Memo (words, grade) select w.name, SENIOR from Worker w where w.id = 3")
                            .executeUpdate())
                    .isOne();
            assertThat(em.createQuery("insert Memo (words, grade) values (:words, JUNIOR), ('Z', null)")
                            .setParameter("words", "Y")
                            .executeUpdate())
                    .isEqualTo(2);
            assertThat(em.createQuery(
                                    "insert into Worker (id, name, pay, boss) select w.id + 10, w.name, 0, w from Worker w")
                            .executeUpdate())
                    .isEqualTo(4);
            em.persist(new Bonus());
        });
        gives("null:0:0 Bob:60:0 Ann:100:0", "select b.worker, b.amount, b.version from Bonus b order by b.amount");
        gives("Cy:SENIOR Y:JUNIOR Z:null", "select m.words, m.grade from Memo m order by m.words");
        gives("Di", "select w.boss from Worker w where w.id = 14");
        refused("no id", "insert into Worker (name) values ('x')");
        refused("must select 2 items", "insert into Worker (id, name) select w.id from Worker w");
        refused("do not go together", "insert into Worker (id, pay) select w.id, w.name from Worker w");
        refused("can only set what is stored", "insert into Worker (id, boss.name) values (1, 'x')");
    }

    @Test
    void filtersAndFlushesReachIntoThem() {
        unit.inTransaction(em -> {
            Precept.of(em).filters().enable("cheap");
            em.find(Worker.class, 2L).pay = 31;
            assertThat(rows(em.createQuery(
                            "with pays as (select w.pay from Worker w) select p.pay from pays p order by 1")))
                    .isEqualTo("20 31");
            assertThat(em.createQuery("insert into Memo (words) select w.name from Worker w")
                            .executeUpdate())
                    .isEqualTo(2);
        });
    }

    @Test
    void nativeSqlTakesNamedListsBesideCasts() {
        String pay = unit.database() == TestDatabase.POSTGRESQL || unit.database() == TestDatabase.H2
                ? "pay::bigint > :pay::bigint"
                : "pay > :pay";
        Query query = unit.entityManager()
                .createNativeQuery("select name from Worker where id in (:ids) and " + pay + " order by id");
        assertThat(rows(query.setParameter("ids", List.of(1, 2, 3)).setParameter("pay", 25)))
                .isEqualTo("Ann Bob");
    }

    @Test
    void aStrictUnitRefusesEachExtensionInText() {
        try (EntityManager em =
                unit.otherFactory(Map.of("precept.query.strict", true)).createEntityManager()) {
            for (String jpql : List.of(
                    "select count(*) from Worker w",
                    "from Worker w where w.id != 1",
                    "from Worker w where w.name ilike 'a%'",
                    "from Worker w where w.name = \"Ann\"",
                    "from Worker w /* all */",
                    "from Worker w join fetch w.boss b",
                    "from Worker w join w.boss b",
                    "select w from Worker w right join w.boss b",
                    "from Worker w where w.grade = SENIOR",
                    "from Worker w where pay = 1",
                    "from Worker w limit 1",
                    "select rtrim(w.name) from Worker w",
                    "select year(local date) from Worker w",
                    "select cast(w.pay as BigDecimal) from Worker w",
                    "select case when w.pay = 1 then 1 end from Worker w",
                    "select w.staff from Worker w",
                    "select w.pay > 1 from Worker w",
                    "select w.pay from Worker w order by 1",
                    "select w.pay p from Worker w group by p",
                    "select count(w) n from Worker w having n > 1",
                    "from Worker w where (w.id, w.pay) = (1, 2)",
                    "select d.id from (select w.id from Worker w) d",
                    "with d as (select w.id from Worker w) select x.id from d x",
                    "select sum(w.pay) over () from Worker w",
                    "select sum(w.pay) filter (where w.id = 1) from Worker w",
                    "from Worker w where w.pay % 2 = 0",
                    "from Worker w where (w.pay = 1) is true",
                    "from Worker w where exists elements(w.staff)",
                    "from Worker w where w.grade = Rank.SENIOR",
                    "from Worker w where w.pay = java.lang.Integer.SIZE",
                    "select w from Worker w join w.boss b with b.pay = 1",
                    "select new map(w.pay) from Worker w",
                    "select w.pay as end from Worker w",
                    "select w.pay from Worker w group by 1",
                    "select cast(w.pay as int) from Worker w",
                    "select (s.begun - s.opened) by day from Shift s",
                    "from Shift s where s.opened < current date",
                    "from Shift s where s.opened < local_date",
                    "select 1",
                    "select instant",
                    "update versioned Bonus set amount = 1",
                    "insert into Memo (words) values ('x')")) {
                unit.entityManager().createQuery(jpql);
                assertThatThrownBy(() -> em.createQuery(jpql), jpql)
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContainingAll("is not standard JPQL", "^");
            }
            assertThat(Precept.of(em).repository(Worker.class).count()).isEqualTo(4);
            Precept.of(em).filters().enable("cheap");
            assertThat(
                            rows(
                                    em.createQuery(
                                            "select total(w.pay) as t, function('nullif', w.name, '') from Worker w group by w.name order by t")))
                    .isEqualTo("20:Cy 30:Bob");
            assertThat(rows(em.createQuery("from Worker left join fetch this.boss where pay = 30")))
                    .isEqualTo("Bob");
        }
    }
}
