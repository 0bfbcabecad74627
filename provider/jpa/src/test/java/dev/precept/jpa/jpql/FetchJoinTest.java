package dev.precept.jpa.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.jpql.Shop.Customer;
import dev.precept.jpa.jpql.Shop.Product;
import dev.precept.jpa.jpql.Shop.Purchase;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.LockModeType;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FetchJoinTest extends ShopQueries {

    /** Detaches the results, so that only what the query loaded can be read. */
    private <T> List<T> fetched(TypedQuery<T> query) {
        List<T> results = query.getResultList();
        em.clear();
        return results;
    }

    private TypedQuery<Purchase> orders(String jpql) {
        return em.createQuery(jpql, Purchase.class);
    }

    private static List<String> products(Purchase order) {
        return order.lines.stream().map(line -> line.product.toString()).toList();
    }

    @Test
    void oneChainOfCollectionsIsOneStatementAndGivesEachRootOnce() {
        List<Customer> customers = fetched(em.createQuery(
                "select c from Customer c left join fetch c.card left join fetch c.purchases o left join fetch o.lines l"
                        + " left join fetch l.product order by c.id",
                Customer.class));

        assertThat(customers).hasToString("[Ann, Bob, Cy]");
        assertThat(customers.get(0).purchases).hasToString("[order2, order1]");
        assertThat(products(customers.get(1).purchases.get(0))).containsExactly("pad_a\\b", "pen");
        assertThat(customers.get(2).purchases).isEmpty();
        assertThat(unit.sql()).hasSize(1);
    }

    @Test
    void twoCollectionsDoNotMultiplyRows() {
        List<Purchase> orders =
                fetched(orders("from Order o left join fetch o.lines left join fetch o.tags order by o.id"));

        assertThat(orders).extracting(order -> order.lines.size()).containsExactly(3, 1, 2, 0);
        assertThat(orders).extracting(order -> order.tags.size()).containsExactly(2, 1, 0, 0);
        assertThat(unit.sql()).hasSize(2);
        assertThat(unit.sandbox().rowsRead()).isEqualTo(7 + 3);
    }

    @Test
    void aPageCountsRootsAndIsCutInTheDatabase() {
        List<Purchase> orders =
                fetched(orders("from Order o left join fetch o.lines l left join fetch l.product order by o.id")
                        .setMaxResults(2));

        assertThat(orders).hasToString("[order1, order2]");
        assertThat(products(orders.get(0))).containsExactly("pen", "ink", "pad_a\\b");
        assertThat(unit.sql()).hasSize(2);
        assertThat(unit.sandbox().rowsRead()).isEqualTo(2 + 4);
    }

    @Test
    void anInnerFetchThatIsPostponedStillDropsOwnersWithoutElements() {
        assertThat(fetched(orders("from Order o join fetch o.tags order by o.id desc")
                        .setMaxResults(1)))
                .hasToString("[order2]");
        assertThat(fetched(orders("from Order o join fetch o.lines join fetch o.tags order by o.id")))
                .hasToString("[order1, order2]");
        assertThat(fetched(em.createQuery(
                                "from Customer c left join fetch c.purchases o join fetch o.tags", Customer.class)
                        .setMaxResults(5)))
                .hasToString("[Ann]");
    }

    @Test
    void aConditionOnAFetchVariableMeansTheSameWithAndWithoutAPage() {
        String jpql = "from Order o join fetch o.lines l join fetch o.tags t where t.name <> :tag order by o.id";
        for (int max : new int[] {Integer.MAX_VALUE, 5}) {
            List<Purchase> orders =
                    fetched(orders(jpql).setParameter("tag", "rush").setMaxResults(max));

            assertThat(orders).hasToString("[order1, order2]");
            assertThat(orders.get(0).tags).hasToString("[gift]");
            assertThat(orders.get(0).lines).hasSize(3);
        }
    }

    @Test
    void anOrderingByAFetchVariableMeansTheSameWithAndWithoutAPage() {
        String jpql = "from Customer c join fetch c.purchases o order by o.total";
        for (int max : new int[] {Integer.MAX_VALUE, 2}) {
            List<Customer> customers =
                    fetched(em.createQuery(jpql, Customer.class).setMaxResults(max));

            assertThat(customers).hasToString("[Ann, Bob]");
            assertThat(customers.get(0).purchases).hasToString("[order2, order1]");
        }
    }

    @Test
    void aPlainJoinBesideAFetchRepeatsNeitherRootsNorElements() {
        String jpql = "select c from Customer c join c.purchases o join fetch c.nicknames order by c.id";
        for (int max : new int[] {Integer.MAX_VALUE, 2}) {
            List<Customer> customers =
                    fetched(em.createQuery(jpql, Customer.class).setMaxResults(max));

            assertThat(customers).hasToString("[Ann, Bob]");
            assertThat(customers.get(0).nicknames).containsExactlyInAnyOrder("A", "A", "Annie");
        }
    }

    @Test
    void distinctKeepsEqualValuesInAFetchedBag() {
        List<Customer> customers = fetched(em.createQuery(
                "select distinct c from Customer c join fetch c.nicknames where c.id = 1", Customer.class));

        assertThat(customers.get(0).nicknames).containsExactlyInAnyOrder("A", "A", "Annie");
    }

    @Test
    void aFetchedBagKeepsEqualValuesWhenItsVariableIsUsedAndAnotherJoinRepeatsRows() {
        String query =
                "select c from Customer c join fetch c.nicknames n join c.purchases o where c.id = 1 and n like :n order by n desc";
        for (int page : List.of(1, Integer.MAX_VALUE)) {
            em.clear();
            assertThat(fetched(em.createQuery(query, Customer.class)
                                    .setParameter("n", "A%")
                                    .setMaxResults(page))
                            .get(0)
                            .nicknames)
                    .containsExactly("Annie", "A", "A");
            em.clear();
            assertThat(fetched(em.createQuery(query, Customer.class)
                                    .setParameter("n", "A")
                                    .setMaxResults(page))
                            .get(0)
                            .nicknames)
                    .containsExactly("A", "A");
        }
    }

    @Test
    void mapsAndEmbeddablesAreFetched() {
        Customer ann = fetched(em.createQuery(
                        "from Customer c left join fetch c.phones left join fetch c.wishes left join fetch c.visits v"
                                + " left join fetch v.souvenir where c.id = 1",
                        Customer.class))
                .get(0);

        assertThat(ann.phones).isEqualTo(Map.of("home", "111", "work", "222"));
        assertThat(ann.wishes.keySet()).extracting(Product::toString).containsExactlyInAnyOrder("pen", "ink");
        assertThat(ann.visits).extracting(visit -> visit.souvenir.toString()).containsExactly("pad_a\\b");
    }

    @Test
    void aCollectionBehindAToOneIsFetchedForAPage() {
        List<Purchase> orders =
                fetched(orders("from Order o join fetch o.customer c join fetch c.nicknames order by o.id")
                        .setMaxResults(2));

        assertThat(orders).hasToString("[order1, order2]");
        assertThat(orders.get(1).customer.nicknames).hasSize(3);
    }

    @Test
    void aGroupedQueryFetchesWithoutChangingItsAggregates() {
        Object[] row = fetched(em.createQuery(
                        "select o, sum(l.quantity) from Order o join o.lines l join fetch o.customer join fetch o.tags"
                                + " where o.id = 1 group by o",
                        Object[].class))
                .get(0);

        assertThat(row[1]).isEqualTo(6L);
        assertThat(((Purchase) row[0]).tags).hasSize(2);
        assertThat(((Purchase) row[0]).customer).hasToString("Ann");
    }

    @Test
    void aLockReachesThePostponedCollection() {
        em.getTransaction().begin();
        List<Purchase> orders = orders("from Order o left join fetch o.lines order by o.id")
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .setMaxResults(1)
                .getResultList();

        assertThat(orders.get(0).lines).hasSize(3);
        String lock = unit.database() == TestDatabase.SQLITE ? "delete" : "(for (no key )?update|with lock)";
        assertThat(unit.sql())
                .filteredOn(sql -> sql.matches(".*" + lock + ".*"))
                .hasSize(2);
    }

    @Test
    void aCollectionIsLoadedWithoutItsOwnersTable() {
        Purchase order = em.find(Purchase.class, 1);

        List<String> sql = unit.sqlOf(() -> assertThat(order.lines).hasSize(3));

        assertThat(sql).singleElement().asString().doesNotContain("join");
    }
}
