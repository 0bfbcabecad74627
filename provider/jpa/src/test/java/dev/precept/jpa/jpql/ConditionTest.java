package dev.precept.jpa.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.jpql.Shop.Address;
import dev.precept.jpa.jpql.Shop.Customer;
import dev.precept.jpa.jpql.Shop.Line;
import dev.precept.jpa.jpql.Shop.LineId;
import dev.precept.jpa.jpql.Shop.Tier;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConditionTest extends ShopQueries {

    @Test
    void constantsTakeTheMappingOfTheAttributeThatTheyMeet() {
        assertThat(customers("c.tier = dev.precept.jpa.jpql.Shop.Tier.GOLD")).containsExactly("Ann");
        assertThat(customers("c.tier in (BASIC)")).containsExactly("Bob");
        assertThat(customers("c.tier in (select dev.precept.jpa.jpql.Shop.Tier.BASIC from Order o)"))
                .containsExactly("Bob");
        assertThat(customers("c.vip = true")).containsExactly("Ann");
        assertThat(customers("not c.vip")).containsExactly("Bob", "Cy");
        assertThat(customers("c.since > {d '2020-12-31'}")).containsExactly("Bob");
    }

    @Test
    void parametersTakeTheMappingOfTheAttributeThatTheyMeet() {
        assertThat(customers("?1 = c.tier and c.vip = ?2", Tier.BASIC, false)).containsExactly("Bob");
        assertThat(customers("c.tier in ?1", List.of(Tier.GOLD))).containsExactly("Ann");
    }

    @Test
    void caseAndCoalescePassTheMappingOn() {
        assertThat(customers("coalesce(c.tier, ?1) = BASIC", Tier.BASIC)).containsExactly("Bob", "Cy");
        assertThat(customers("c.vip = case when c.id = 3 then true else false end"))
                .containsExactly("Bob");
        assertThat(value("case c.tier when BASIC then c.tier else ?1 end", Tier.BASIC))
                .isEqualTo(Tier.BASIC);
    }

    @Test
    void aFractionBesideAWholeNumberStaysAFraction() {
        assertThat(customers("c.id > 1.5")).containsExactly("Bob", "Cy");
        assertThat(customers("c.id < ?1", 1.5)).containsExactly("Ann");
        assertThat(customers("c.id < ?1", 2)).containsExactly("Ann");
        assertThat(customers("c.id in ?1", List.of(1.5, 2))).containsExactly("Bob");
    }

    @Test
    void aNullParameterWorksWhereverOneMayStand() {
        Object none = null;
        assertThat(customers("?1 is null or c.name = ?1", none)).hasSize(3);
        assertThat(customers("?1 is null or c.name = ?1", "Cy")).containsExactly("Cy");
        assertThat(customers("?1 is null or c.id in ?1", List.of(2L))).containsExactly("Bob");
        assertThat(customers("?1 is null or c.id in ?1", none)).hasSize(3);
        assertThat(customers(
                        "c.referrer = ?1 or c.since = ?2 or c.name like ?3 or c.id + ?4 > 0", null, null, null, null))
                .isEmpty();
        assertThat(value("coalesce(?1, c.name)", none)).isEqualTo("Ann");
        assertThat(value("?1", none)).isNull();
    }

    @Test
    void anEmptyListHoldsNothing() {
        assertThat(customers("c.id in ?1", List.of())).isEmpty();
        assertThat(customers("c.id not in (?1)", List.of())).hasSize(3);
    }

    @Test
    void anArrayOfPrimitivesIsAList() {
        assertThat(customers("c.id in ?1", new int[] {1, 3})).containsExactly("Ann", "Cy");
        assertThat(customers("c.id in ?1", new long[] {2})).containsExactly("Bob");
        assertThat(customers("c.id not in ?1", new int[0])).hasSize(3);
    }

    @Test
    void aListMayHoldAHundredThousandValues() {
        List<Integer> ids = IntStream.range(3, 100_003).boxed().toList();
        assertThat(customers("c.id in ?1", ids)).containsExactly("Cy");
    }

    @Test
    void aListMixesConstantsAndParameters() {
        assertThat(customers("c.name in ('Ann', ?1, ?2)", "Cy", List.of("Dee"))).containsExactly("Ann", "Cy");
        assertThat(customers("?1 in (c.name, c.address.city)", "Rome")).containsExactly("Bob");
    }

    @Test
    void entitiesAreComparedByTheirKeys() {
        Line line = em.find(Line.class, new LineId(3, 2));
        assertThat(customers("c.referrer = ?1", em.getReference(Customer.class, 1L)))
                .containsExactly("Bob");
        assertThat(rows("select l from Line l where l = ?1", line)).containsExactly("order3/2");
        assertThat(rows("select l from Line l where l in ?1", List.of(line))).containsExactly("order3/2");
        assertThat(rows("select count(l) from Line l where l <> ?1", line)).containsExactly(5L);
        assertThat(rows("select o from Order o where ?1 member of o.lines", line))
                .containsExactly("order3");
        assertThat(rows("select l from Line l where l in (select m from Line m where m.quantity = 9)"))
                .containsExactly("order3/1");
    }

    @Test
    void anEntityThatIsNotYetStoredIsBoundAfterTheFlush() {
        em.getTransaction().begin();
        Customer dee = new Customer(4, "Dee", null, false, null, null);
        em.persist(dee);
        assertThat(customers("c = ?1", dee)).containsExactly("Dee");
    }

    @Test
    void embeddablesAndRowsAreComparedByTheirParts() {
        assertThat(customers("c.address = ?1", new Address("Oslo", "0150"))).containsExactly("Ann");
        assertThat(customers("c.address is null")).containsExactly("Cy");
        assertThat(customers("(c.tier, c.name) = (?1, 'Bob')", Tier.BASIC)).containsExactly("Bob");
    }

    @Test
    void idAndVersionAreFunctions() {
        assertThat(customers("id(c.referrer) = ?1 and version(c) = ?2", 1L, 0)).containsExactly("Bob");
        assertThat(rows("select id(l) from Line l where id(l) = ?1", new LineId(1, 3)))
                .containsExactly(new LineId(1, 3));
    }

    @Test
    void aBackslashInLikeIsOrdinaryUnlessItIsTheEscape() {
        assertThat(rows("select p.id from Product p where p.name like '%\\b'")).containsExactly(3);
        assertThat(rows("select p.id from Product p where p.name like '%!_%' escape '!'"))
                .containsExactly(3);
        assertThat(rows("select p.id from Product p where p.name not like ?1 escape ?2 order by 1", "%#_%", '#'))
                .containsExactly(1, 2);
        assertThat(customers("c.name ilike 'aN%'")).containsExactly("Ann");
    }

    @Test
    void collectionsAreTestedWithoutBeingJoined() {
        assertThat(customers("c.purchases is empty")).containsExactly("Cy");
        assertThat(customers("c.nicknames is not empty and size(c.nicknames) < 3"))
                .containsExactly("Bob");
        assertThat(customers("'Annie' not member of c.nicknames")).containsExactly("Bob", "Cy");
        assertThat(rows("select o from Order o, Tag t where t member o.tags and t.name != 'gift'"))
                .containsExactly("order1");
    }

    @Test
    void nullIsNoMemberOfAnEmptyCollectionAndUnknownOtherwise() {
        assertThat(customers("?1 not member of c.nicknames", (Object) null)).containsExactly("Cy");
    }

    @Test
    void allHoldsForNoRowsAndAnyDoesNot() {
        assertThat(customers("5 < all (select o.total from c.purchases o)")).containsExactly("Bob", "Cy");
        assertThat(customers("5 > some (select o.total from c.purchases o)")).containsExactly("Ann");
        assertThat(customers("c = any (select o.customer from Order o where o.id = 3)"))
                .containsExactly("Bob");
    }

    @Test
    void betweenIncludesItsBounds() {
        assertThat(customers("c.id between 2 and ?1", 3)).containsExactly("Bob", "Cy");
        assertThat(customers("c.name not between 'Ann' and 'Bob'")).containsExactly("Cy");
    }

    @Test
    void aGeneratedQueryMayHaveTenThousandAlternatives() {
        String condition =
                IntStream.range(3, 10_003).mapToObj(id -> "c.id = " + id).collect(Collectors.joining(" or "));
        assertThat(customers(condition)).containsExactly("Cy");
    }
}
