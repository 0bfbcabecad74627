package dev.precept.jpa.jpql;

import static dev.precept.jpa.jpql.Shop.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.jpql.Shop.Customer;
import dev.precept.jpa.jpql.Shop.Tier;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Query;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpressionTest extends ShopQueries {

    /** Gives the id of the customer c, which only the condition of its join refers to. */
    private static final String JOINED =
            "(select count(q) from Product p left join Product q on q.id <= c.id where p.id = 1)";

    record Summary(String name, long orders, Double average) {}

    record Pair(Customer customer, Summary summary) {}

    @Test
    void aNullInOneOperandOfASetOperationMatchesNoValueOfAnother() {
        String zeros = "select o.id - 1 from Order o where o.id = 1";
        String nulls = "select o.customer.id from Order o where o.id = 4";
        String versions = "select c.version from Customer c where c.id = 1";
        for (String values : List.of(zeros, versions)) {
            assertThat(rows(values + " except " + nulls)).hasSize(1).doesNotContainNull();
            assertThat(rows(values + " except all " + nulls)).hasSize(1).doesNotContainNull();
            assertThat(rows(values + " intersect " + nulls)).isEmpty();
            assertThat(rows(nulls + " intersect " + values)).isEmpty();
        }
    }

    @Test
    void anOuterJoinOfASubqueryMayReferToTheOuterQuery() {
        // The subquery gives null for Ann and Bob, and 1, 2 and 3 for Cy.
        String own = "(select q.id from Product p left join Product q on c.nicknames is empty where p.id = 1)";
        String query = "select c.name from Customer c where %s " + own + " order by c.id";
        assertThat(rows(query.formatted("1 <> any"))).containsExactly("Cy");
        assertThat(rows(query.formatted("2 < any"))).containsExactly("Cy");
        assertThat(rows(query.formatted("4 > all"))).containsExactly("Cy");
        assertThat(rows(query.formatted("3 > all"))).isEmpty();
        assertThat(rows(query.formatted("4 not in"))).containsExactly("Cy");
        assertThat(rows(query.formatted("2 in"))).containsExactly("Cy");
        assertThat(rows("select (select count(q) from Product p left join Product q on c.id + p.id = 4 where p.id = 1)"
                        + " from Customer c order by c.id"))
                .containsExactly(0L, 0L, 3L);
    }

    @Test
    void aJoinOfASubquerySeesEachRowOfASortedDistinct() {
        assertThat(rows("select distinct " + JOINED + " from Customer c order by c.id desc"))
                .containsExactly(3L, 2L, 1L);
    }

    @Test
    void aJoinOfASubquerySeesEachRowBesideAWindow() {
        String query = "select %s, row_number() over (order by c.id) from Customer c order by c.id";
        String inner = "(select count(r) from Product p left join Product q on q.id = p.id"
                + " join Product r on r.id = q.id and r.id <= c.id)";
        String deep = "(select count(q) from Product p left join Product q"
                + " on exists (select r from Product r where r.id = q.id and r.id <= c.id) where p.id = 1)";
        String around = "(select count(t) from Product t where t.id <= " + JOINED + ")";
        for (String value : List.of(JOINED, inner, deep, around, "sum(" + JOINED + ") over (partition by c.id)")) {
            assertThat(rows(query.formatted(value))).as(value).containsExactly(row(1L, 1L), row(2L, 2L), row(3L, 3L));
        }
        assertThat(rows("select row_number() over (order by c.id) from Customer c order by " + JOINED + " desc"))
                .containsExactly(3L, 2L, 1L);
    }

    @Test
    void aJoinOfASubquerySeesEachGroup() {
        String query = "select %s from Customer c group by c.id order by c.id";
        assertThat(rows(query.formatted(JOINED))).containsExactly(1L, 2L, 3L);
        assertThat(rows(query.formatted("count(c) + " + JOINED))).containsExactly(2L, 3L, 4L);
        assertThat(rows(query.formatted("max(" + JOINED + ")"))).containsExactly(1L, 2L, 3L);
        assertThat(rows(query.formatted("sum(" + JOINED + ") over (order by c.id)")))
                .containsExactly(1L, 3L, 6L);
        assertThat(rows("select c.id from Customer c group by c.id order by " + JOINED + " desc"))
                .containsExactly(3L, 2L, 1L);
    }

    @Test
    void aJoinOfASubquerySeesEachGroupInHaving() {
        String query = "select c.id from Customer c group by c.id having %s order by c.id";
        String ids = "(select q.id from Product p left join Product q on q.id <= c.id where p.id = 1)";
        assertThat(rows(query.formatted(JOINED + " = 2"))).containsExactly(2L);
        assertThat(rows(query.formatted("count(c) = " + JOINED))).containsExactly(1L);
        assertThat(rows(query.formatted("not exists " + ids.replace("p.id = 1", "q.id = 3"))))
                .containsExactly(1L, 2L);
        assertThat(rows(query.formatted("2 in " + ids))).containsExactly(2L, 3L);
        assertThat(rows(query.formatted("count(c) + 1 in " + ids))).containsExactly(2L, 3L);
        assertThat(rows(query.formatted("count(c) + 1 not in " + ids))).containsExactly(1L);
        assertThat(rows(query.formatted("count(c) + 1 >= all " + ids))).containsExactly(1L, 2L);
    }

    @Test
    void twoNegationsOfAQuantifiedComparisonCancel() {
        assertThat(rows("select c.name from Customer c where not (c.id > 9"
                        + " or not (-2 > any (select -1 from Order o where o.customer = c)))"))
                .isEmpty();
    }

    @Test
    void theOneRowOfADistinctIsSkippedByAnOffset() {
        unit.inTransaction(em -> {
            for (String query : List.of(
                    "select distinct c from Customer c join c.purchases o where c.id = 1",
                    "select distinct c.name from Customer c join c.purchases o where c.id = 1 order by c.name",
                    "select distinct 3 from Customer c")) {
                assertThat(em.createQuery(query).setFirstResult(1).getResultList())
                        .isEmpty();
            }
        });
    }

    @Test
    void noKeyEqualsAFractionInAnOuterJoin() {
        assertThat(rows("select count(o) from Customer c left join Order o on o.id = 0.75BD"))
                .containsExactly(0L);
        assertThat(rows("select count(o) from Customer c left join Order o on o.id = ?1", new BigDecimal("0.75")))
                .containsExactly(0L);
    }

    @Test
    void aGroupingKeyTakesTheTypeThatItsItemMeetsInASetOperation() {
        String tier =
                "case when o.id = 1 then %1$s.GOLD else %1$s.BASIC end".formatted(Shop.Tier.class.getCanonicalName());
        assertThat(rows("select c.tier from Customer c intersect select " + tier + " from Order o group by " + tier))
                .containsExactlyInAnyOrder(Shop.Tier.GOLD, Shop.Tier.BASIC);
    }

    @Test
    void distinctGroupsAreSortedByWhatIsNotSelected() {
        String key = "case when not (r.id between 1 and c.id) then c.version else r.id end";
        assertThat(rows("select distinct count(distinct r.name) from Customer c left join c.referrer r group by " + key
                        + " having count(c) > 0 order by " + key
                        + " nulls first, count(distinct r.name) desc nulls first"))
                .containsExactly(0L, 1L);
    }

    @Test
    void anOuterJoinsConditionDoesNotSplitTheGroupOfAnEntity() {
        assertThat(rows("select count(p), count(r.name) from Customer c, Product p left join c.referrer r on p.id = 1"
                        + " where c.id = 2 group by c"))
                .containsExactly(row(3L, 1L));
    }

    @Test
    void whatAComputedKeyReadsDoesNotSplitTheGroupOfAnEntity() {
        String rows = " from Customer c, Product p left join c.referrer r on p.id = 1 where c.id = 2";

        for (String key : List.of("nullif(r.name, r.name)", "k", "1")) {
            assertThat(rows("select nullif(r.name, r.name) as k, count(p)" + rows + " group by c, " + key))
                    .as(key)
                    .containsExactly(row(null, 3L));
        }
    }

    @Test
    void aKeyEqualsAllOfNoRows() {
        assertThat(rows("select c.name from Customer c where c.id = all (select o.id from Order o where o.id = 9)"))
                .containsExactlyInAnyOrder("Ann", "Bob", "Cy");
    }

    @Test
    void stringFunctionsCountFromOne() {
        assertThat(value("concat(c.name, '-', ?1) || 'it''s'", "x")).isEqualTo("Ann-xit's");
        assertThat(value("substring(c.name, 2), substring(c.name, ?1, 2), left(c.name, 1), right(c.name, 2)", 1L))
                .isEqualTo(row("nn", "An", "A", "nn"));
        assertThat(value("locate('n', c.name), locate('n', c.name, 3), locate('z', c.name), length(c.name)"))
                .isEqualTo(row(2, 3, 0, 3));
        assertThat(value("upper(c.name), lower(c.name), replace(c.name, 'nn', 'l')"))
                .isEqualTo(row("ANN", "ann", "Al"));
        assertThat(value(
                        "trim(' a '), trim(leading from ' a'), trim(trailing 'n' from c.name), trim(?1 from c.name)",
                        'A'))
                .isEqualTo(row("a", "a", "A", "nn"));
    }

    @Test
    void arithmeticPromotesItsOperands() {
        assertThat(value("c.version + 1, c.id * 2, c.id + 0.5, c.id + 0.5F, 2BI + c.id, 7 / 2, -c.id - -3"))
                .isEqualTo(row(1, 2L, 1.5, 1.5F, BigInteger.valueOf(3), 3, 2L));
        assertThat((BigDecimal) value("c.id + 0.25BD")).isEqualByComparingTo("1.25");
    }

    @Test
    void anArgumentHasItsPartInPromotion() {
        assertThat(value("c.id * ?1", 3)).isEqualTo(3L);
        assertThat(value("c.id * ?1", 1.5)).isEqualTo(1.5);
        assertThat(value("?1 + ?2", 1, 2)).isEqualTo(3);
    }

    @Test
    void numericFunctionsHaveTheirOwnResultTypes() {
        assertThat(value("abs(-c.id), sign(-2.5), mod(c.id + 6, 4), sqrt(16), power(2, 3), exp(0), ln(1)"))
                .isEqualTo(row(1L, -1, 3, 4.0, 8.0, 1.0, 0.0));
        assertThat(
                        rows(
                                "select ceiling(p.price), floor(p.price), round(p.price * 1.01, 1) from Product p where p.id = 2"))
                .containsExactly(row(5.0, 4.0, 4.3));
    }

    @Test
    void aggregatesHaveTheirOwnResultTypes() {
        assertThat(
                        rows(
                                "select count(*), count(l), count(distinct l.product), sum(l.quantity), avg(l.number),"
                                        + " min(l.quantity), max(l.product.name), sum(l.product.price) from Line l where l.purchase.id < 3"))
                .containsExactly(row(4L, 4L, 3L, 7L, 1.75, 1, "pen", 20.0));
        assertThat(rows("select count(distinct l) from Line l, Tag t")).containsExactly(6L);
        assertThat(rows("select count(c.address), count(c.referrer) from Customer c"))
                .containsExactly(row(2L, 1L));
        assertThat(rows("select count(o), sum(o.total) from Order o where o.id > 9"))
                .containsExactly(row(0L, null));
    }

    @Test
    void extractGivesFieldsAndParts() {
        assertThat(rows(
                        "select extract(year from o.placed), extract(quarter from o.placed), extract(month from o.placed),"
                                + " extract(week from o.placed), extract(day from o.placed), extract(hour from o.placed),"
                                + " extract(minute from o.placed), extract(second from o.placed), extract(date from o.placed)"
                                + " from Order o where o.id = 4"))
                .containsExactly(row(2024, 1, 3, 10, 4, 10, 20, 30.5, LocalDate.of(2024, 3, 4)));
    }

    @Test
    void theClockFunctionsHaveTheirOwnClasses() {
        assertThat((List<?>)
                        value("current_date, current_time, current_timestamp, local date, local time, local datetime"))
                .extracting(value -> value.getClass().getSimpleName())
                .containsExactly("Date", "Time", "Timestamp", "LocalDate", "LocalTime", "LocalDateTime");
        assertThat(rows("select count(o) from Order o where o.placed < current_timestamp"))
                .containsExactly(4L);
    }

    @Test
    void castConvertsInTheDatabase() {
        assertThat(
                        value(
                                "cast(c.id as String), cast(c.address.zip as Integer), cast('7' as long), cast('1.5' as Double)"))
                .isEqualTo(row("1", 150, 7L, 1.5));
    }

    @Test
    void choicesPromoteTheirResults() {
        assertThat(value("case when c.id = 1 then 1 else 2.5 end, nullif(c.id, 1), coalesce(c.referrer.id, 0)"))
                .isEqualTo(row(1.0, null, 0L));
        assertThat(value("case when c.id = 2 then 'x' end")).isNull();
    }

    @Test
    void aDatabaseFunctionIsCalledByName() {
        assertThat(value("function('lower', c.name)")).isEqualTo("ann");
        assertThat(customers("function('upper', c.name) = ?1", "BOB")).containsExactly("Bob");
    }

    @Test
    void constantsPredicatesAndSubqueriesCanBeSelected() {
        assertThat(value("'a', 1, true, c.id > 5, dev.precept.jpa.jpql.Shop.Tier.GOLD, size(c.purchases),"
                        + " (select max(o.id) from c.purchases o), (select k from Card k where k.holder = c)"))
                .isEqualTo(row("a", 1, true, false, Tier.GOLD, 2, 2, "card7"));
    }

    @Test
    void constructorsTakeValuesEntitiesAndOtherConstructors() {
        Pair pair = em.createQuery(
                        "select new dev.precept.jpa.jpql.ExpressionTest.Pair(c,"
                                + " new dev.precept.jpa.jpql.ExpressionTest$Summary(c.name, size(c.purchases), c.id))"
                                + " from Customer c where c.id = 1",
                        Pair.class)
                .getSingleResult();
        assertThat(pair).isEqualTo(new Pair(em.find(Customer.class, 1L), new Summary("Ann", 2, 1.0)));
    }

    @Test
    void groupingByAnEntityCoversAllThatItDetermines() {
        assertThat(rows(
                        "select c, count(o) as n from Customer c left join c.purchases o group by c"
                                + " having count(o) < ?1 order by n desc, c.name",
                        2))
                .containsExactly(row("Bob", 1L), row("Cy", 0L));
        assertThat(rows("select o.customer, count(o) from Order o where o.id < 4 group by o.customer order by 2"))
                .containsExactly(row("Bob", 1L), row("Ann", 2L));
        assertThat(rows("select o.customer.name, sum(l.quantity) from Order o join o.lines l group by o order by o.id"))
                .containsExactly(row("Ann", 6L), row("Ann", 1L), row("Bob", 16L));
    }

    @Test
    void aGroupingMayHoldParameters() {
        assertThat(rows(
                        "select mod(l.quantity, ?1) r, count(l) from Line l group by mod(l.quantity, ?1) order by r",
                        2))
                .containsExactly(row(0, 1L), row(1, 5L));
    }

    @Test
    void nullsGoWhereTheOrderingSays() {
        assertThat(rows("select c from Customer c order by c.since nulls first"))
                .containsExactly("Cy", "Ann", "Bob");
        assertThat(rows("select c from Customer c order by c.since desc nulls last"))
                .containsExactly("Bob", "Ann", "Cy");
    }

    @Test
    void distinctResultsCanBeOrderedByWhatIsNotSelected() {
        String jpql = "select distinct l.product from Line l order by l.quantity desc";
        assertThat(rows(jpql)).containsExactly("pad_a\\b", "pen", "ink");
        assertThat(Shop.rows(em.createQuery(jpql).setFirstResult(1).setMaxResults(1)))
                .containsExactly("pen");
    }

    @Test
    void aPageIsCutInTheDatabase() {
        String jpql = "select o.id from Order o order by o.id";
        assertThat(Shop.rows(em.createQuery(jpql).setFirstResult(1).setMaxResults(2)))
                .containsExactly(2, 3);
        assertThat(unit.sandbox().rowsRead()).isEqualTo(2);
        assertThat(Shop.rows(em.createQuery(jpql).setFirstResult(3))).containsExactly(4);
        assertThat(Shop.rows(em.createQuery(jpql).setMaxResults(0))).isEmpty();
    }

    @Test
    void queriesAreCombined() {
        String buyers = "select o.customer from Order o where o.id < 4";
        assertThat(rows(buyers + " union select c from Customer c where c.id = 3"))
                .containsExactlyInAnyOrder("Ann", "Bob", "Cy");
        assertThat(rows("select c from Customer c except " + buyers)).containsExactly("Cy");
        assertThat(rows("select l.quantity from Line l except all select o.id from Order o order by l.quantity"))
                .containsExactly(1, 7, 9);
        assertThat(rows("select c.id from Customer c where c.id = 3 union all"
                        + " select c.id from Customer c intersect select o.id from Order o where o.id < 3 order by 1"))
                .containsExactly(1L, 2L, 3L);
    }

    @Test
    void aCombinationIsOrderedAndPagedAsAWhole() {
        Query query = em.createQuery(
                "(select c.name as label from Customer c) union (select t.name from Tag t where t.name = :tag)"
                        + " order by label desc");
        assertThat(Shop.rows(query.setParameter("tag", "gift").setMaxResults(2)))
                .containsExactly("gift", "Cy");
        assertThat(customers(
                        "c.id in ((select k.holder.id from Card k) union (select o.id from Order o where o.id = 3))"))
                .containsExactly("Ann", "Cy");
    }

    @Test
    void aGroupingsExpressionCanBeTestedSortedAndComputedWith() {
        assertThat(rows("select mod(l.quantity, 2) + 10, count(l) from Line l group by mod(l.quantity, 2)"
                        + " having mod(l.quantity, 2) >= 0 order by mod(l.quantity, 2) desc nulls last"))
                .containsExactly(row(11, 5L), row(10, 1L));
    }

    @Test
    void aGroupedEntityCanBeTestedBesideAnotherTablesId() {
        assertThat(rows("select max(o.customer.name) from Order o group by o having o.id is not null"))
                .containsExactlyInAnyOrderElementsOf(rows("select o.customer.name from Order o"));
    }

    @Test
    void aSizeCanBeGroupedBy() {
        assertThat(rows("select size(o.lines) from Order o group by size(o.lines)"))
                .containsExactlyInAnyOrderElementsOf(rows("select distinct size(o.lines) from Order o"));
        assertThat(rows("select size(o.lines) + 1 from Order o group by size(o.lines) order by size(o.lines) desc"))
                .containsExactlyElementsOf(rows("select distinct size(o.lines) + 1 as n from Order o order by n desc"));
    }

    @Test
    void aNegatedConstantIsNoPosition() {
        assertThat(rows("select count(l) from Line l group by -(-3) order by -(-3)"))
                .containsExactly(6L);
    }

    @Test
    void distinctExpressionsCanPlaceTheirNulls() {
        assertThat(rows("select distinct nullif(mod(l.quantity, 2), 1) r from Line l order by r nulls last"))
                .containsExactly(0, null);
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void emulationsThatWouldDoubleWithoutEndAreRefused() {
        String nested = "locate('a', c.name, ".repeat(40) + "1" + ")".repeat(40);
        assertThatThrownBy(() -> rows("select " + nested + " from Customer c"))
                .hasMessageContaining("Nest fewer functions");
    }
}
