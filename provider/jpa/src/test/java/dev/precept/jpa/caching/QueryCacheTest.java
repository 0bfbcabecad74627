package dev.precept.jpa.caching;

import static dev.precept.testing.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.connection.Tenant;
import dev.precept.extension.Extension;
import dev.precept.filter.Filter;
import dev.precept.jpa.fixture.DataSources;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.mapping.DeleteSql;
import dev.precept.mapping.View;
import dev.precept.micrometer.PreceptMeters;
import dev.precept.monitor.Statistics;
import dev.precept.query.ResultMap;
import dev.precept.repository.Page;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Table;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The results of queries that ask for it are kept until a table that they read is written. */
@OnEveryDatabase
class QueryCacheTest {
    private static final String CACHEABLE = "precept.cacheable";
    private static final String NAMES = "select name from Shop order by id";

    @Entity(name = "Shop")
    @Inheritance(strategy = InheritanceType.JOINED)
    @Filter(name = "region", where = "region = :region")
    static class Shop {
        @Id
        int id;

        String name;
        String region;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        Shop() {}

        Shop(int id, String name, String region) {
            this.id = id;
            this.name = name;
            this.region = region;
        }
    }

    @Entity(name = "Kiosk")
    static class Kiosk extends Shop {
        Instant opened = Instant.parse("2020-01-01T10:00:00Z");

        @Lob
        byte[] plan = {1, 2};
    }

    @Entity(name = "Sale")
    @Cacheable
    static class Sale {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "shop_id", foreignKey = @ForeignKey(options = "on delete cascade"))
        Shop shop;
    }

    @Entity(name = "Banner")
    @View("select id, name from Shop")
    static class Banner {
        @Id
        int id;

        String name;
    }

    /** Nothing in the mapping tells that this is a view. */
    @Entity(name = "Poster")
    @Table(name = "Banner")
    static class Poster {
        @Id
        int id;

        String name;
    }

    record Line(String name, long sales) {}

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(
                    Shop.class, Kiosk.class, Sale.class, Banner.class, Product.class, Maker.class)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE))
            .with("precept.cache.queries", true);

    private final Sale sale = new Sale();

    @BeforeEach
    void storeTwoShops() {
        Shop corner = new Shop(1, "Corner", "east");
        corner.tags.add("food");
        Kiosk kiosk = new Kiosk();
        kiosk.id = 2;
        kiosk.name = "Stand";
        kiosk.region = "west";
        sale.shop = corner;
        unit.persist(corner, kiosk, sale);
    }

    private static <T> TypedQuery<T> query(EntityManager em, String jpql, Class<T> type) {
        return em.createQuery(jpql, type).setHint(CACHEABLE, true);
    }

    private static Function<EntityManager, List<?>> list(String jpql) {
        return em -> query(em, jpql, Object.class).getResultList();
    }

    /** Reads twice, the second time without a statement. */
    private static void assertCached(Function<EntityManager, List<?>> read, Object... expected) {
        Runnable check = () -> assertThat(unit.fromTransaction(read).toArray()).containsExactly(expected);
        check.run();
        assertThat(unit.sqlOf(check)).isEmpty();
    }

    private static List<String> sqlOfSecond(Function<EntityManager, ?> read) {
        unit.fromTransaction(read);
        return unit.sqlOf(() -> unit.fromTransaction(read));
    }

    @Test
    void hitsAndMissesAreCountedAndMetered() {
        EntityManagerFactory counted = unit.otherFactory(Map.of());
        MeterRegistry registry = new SimpleMeterRegistry();
        new PreceptMeters(counted).bindTo(registry);

        for (int i = 0; i < 3; i++) {
            counted.callInTransaction(list(NAMES));
        }
        counted.callInTransaction(em -> em.createQuery(NAMES).getResultList());

        Statistics statistics = Precept.of(counted).statistics();
        assertThat(List.of(statistics.queryCacheHits(), statistics.queryCacheMisses(), statistics.statements()))
                .containsExactly(2L, 1L, 2L);
        assertThat(List.of("hit", "miss"))
                .map(result -> registry.get("precept.cache.requests")
                        .tags("cache", "queries", "result", result)
                        .functionCounter()
                        .count())
                .containsExactly(2.0, 1.0);
    }

    @Test
    void aPageIsKeptWithItsTotal() {
        assertCached(
                em -> List.of(Page.read(query(em, NAMES, String.class), 1, 1)), new Page<>(List.of("Stand"), 1, 1, 2));
    }

    @Test
    void itTakesBothThePropertyAndTheHint() {
        assertCached(list(NAMES), "Corner", "Stand");
        assertThat(sqlOfSecond(em -> em.createQuery(NAMES).getResultList())).hasSize(1);

        EntityManagerFactory plain = unit.otherFactory(Map.of("precept.cache.queries", false));
        plain.callInTransaction(list(NAMES));
        assertThat(unit.sqlOf(() -> plain.callInTransaction(list(NAMES)))).hasSize(1);
    }

    @Test
    void entitiesAreBuiltAnewWithTheirClassesAndFetches() {
        // The first reader has them managed already, and so needs none of their columns itself.
        String jpql = "select s from Shop s left join fetch s.tags order by s.id";
        unit.inTransaction(em -> {
            em.createQuery("from Shop").getResultList();
            list(jpql).apply(em);
        });

        assertThat(unit.sqlOf(() -> IntStream.range(0, 2).forEach(round -> {
                    EntityManager em = unit.entityManager();
                    List<Shop> shops = query(em, jpql, Shop.class).getResultList();
                    assertThat(shops).allMatch(em::contains);
                    assertThat(shops.get(0).tags).containsExactly("food");
                    assertThat(shops.get(1)).isInstanceOfSatisfying(Kiosk.class, kiosk -> {
                        assertThat(kiosk.opened).isEqualTo("2020-01-01T10:00:00Z");
                        assertThat(kiosk.plan).containsExactly(1, 2);
                        kiosk.plan[0] = 9;
                    });
                })))
                .isEmpty();
    }

    @Test
    void eagerAssociationsAreKeptWithTheirQuery() {
        Product lamp = new Product(1, "Lamp");
        lamp.maker = new Maker(1, "Acme");
        unit.persist(lamp.maker, lamp);
        EntityManagerFactory noEntities = unit.otherFactory(Map.of("jakarta.persistence.sharedCache.mode", "NONE"));
        Function<EntityManager, String> maker =
                em -> query(em, "from Product", Product.class).getSingleResult().maker.name;
        noEntities.callInTransaction(maker);

        assertThat(unit.sqlOf(() -> noEntities.callInTransaction(maker))).isEmpty();
        noEntities.runInTransaction(em -> em.find(Maker.class, 1).name = "Apex");
        assertThat(noEntities.callInTransaction(maker)).isEqualTo("Apex");
    }

    @Test
    void everyFormOfResultIsKept() {
        String counted = "select s.name, count(x) from Shop s join Sale x on x.shop = s group by s.name";
        assertCached(em -> query(em, counted, Line.class).getResultList(), new Line("Corner", 1));
        assertCached(
                em -> List.of(query(em, counted, Tuple.class).getSingleResult().get(1)), 1L);
        assertCached(em -> query(em, NAMES, String.class).getResultStream().toList(), "Corner", "Stand");
        assertCached(list("select type(s) from Shop s order by s.id"), Shop.class, Kiosk.class);
        assertCached(list("select name from Shop where id = 9"));
        assertCached(
                em -> List.of(query(em, "from Shop where id = 1", ResultMap.class)
                        .getSingleResult()
                        .get("name")),
                "Corner");
        assertCached(
                em -> {
                    CriteriaQuery<String> criteria = em.getCriteriaBuilder().createQuery(String.class);
                    Root<Shop> shop = criteria.from(Shop.class);
                    criteria.select(shop.get("name")).where(shop.get("id").equalTo(2));
                    return em.createQuery(criteria).setHint(CACHEABLE, true).getResultList();
                },
                "Stand");
    }

    @Test
    void argumentsPagesAndFiltersHaveResultsOfTheirOwn() {
        for (int id = 1; id <= 2; id++) {
            int chosen = id;
            String name = id == 1 ? "Corner" : "Stand";
            assertCached(
                    em -> query(em, "select name from Shop where id = ?1", String.class)
                            .setParameter(1, chosen)
                            .getResultList(),
                    name);
            assertCached(
                    em -> query(em, "select name from Shop where id in :ids", String.class)
                            .setParameter("ids", List.of(chosen, 7, 8))
                            .getResultList(),
                    name);
            assertCached(
                    em -> query(em, NAMES, String.class)
                            .setFirstResult(chosen - 1)
                            .setMaxResults(1)
                            .getResultList(),
                    name);
            assertCached(
                    em -> em.createNativeQuery("select name from Shop order by id -- cut by the driver")
                            .setHint(CACHEABLE, true)
                            .setFirstResult(chosen - 1)
                            .setMaxResults(1)
                            .getResultList(),
                    name);
            assertCached(
                    em -> {
                        Precept.of(em).filters().enable("region", Map.of("region", chosen == 1 ? "east" : "west"));
                        return list(NAMES).apply(em);
                    },
                    name);
        }
        assertCached(list(NAMES), "Corner", "Stand");
    }

    @Test
    void everyKindOfWriteOutdatesEveryKindOfRead() {
        Map<String, Consumer<EntityManager>> writes = new LinkedHashMap<>();
        writes.put("Corner", em -> {});
        writes.put("flush", em -> em.find(Shop.class, 1).name = "flush");
        writes.put("bulk", em -> em.createQuery("update Shop set name = 'bulk'").executeUpdate());
        writes.put(
                "sql",
                em -> em.createNativeQuery("update Shop set name = 'sql'").executeUpdate());
        writes.put("upsert", em -> Precept.of(em).upsert(new Shop(1, "upsert", "east")));
        writes.put(
                "jdbc",
                em -> em.<Connection>runWithConnection(connection -> {
                    try (Statement statement = connection.createStatement()) {
                        statement.executeUpdate("update Shop set name = 'jdbc'");
                    }
                }));

        writes.forEach((name, write) -> {
            unit.inTransaction(write);
            assertCached(list("select name from Shop where id = 1"), name);
            assertCached(list("select x.shop.name from Sale x"), name);
            assertCached(list("select (select s.name from Shop s where s.id = 1) from Sale x"), name);
            assertCached(list("select name from Banner where id = 1"), name);
            assertCached(
                    em -> em.createNativeQuery("select name from Shop where id = 1")
                            .setHint(CACHEABLE, true)
                            .getResultList(),
                    name);
        });
    }

    @Test
    void insertsDeletesAndElementsOutdateIt() {
        Function<EntityManager, List<?>> sales = list("select count(x) from Sale x");
        Function<EntityManager, List<?>> tags = list("select size(s.tags) from Shop s where s.id = 1");
        assertCached(sales, 1L);
        assertCached(tags, 1);

        unit.persist(new Sale());
        assertCached(sales, 2L);
        unit.inTransaction(em -> em.remove(em.find(Sale.class, sale.id)));
        assertCached(sales, 1L);
        unit.inTransaction(em -> em.find(Shop.class, 1).tags.add("wine"));
        assertCached(tags, 2);
    }

    @Test
    void aWriteToAnotherTableLeavesIt() {
        Function<EntityManager, List<?>> sales = list("select count(x) from Sale x");
        assertCached(sales, 1L);

        unit.inTransaction(em -> {
            em.persist(new Maker(1, "Acme"));
            em.find(Shop.class, 1).name = "Other";
            em.createQuery("update Shop set region = 'north'").executeUpdate();
        });

        assertThat(unit.sqlOf(() -> unit.fromTransaction(sales))).isEmpty();
    }

    @Test
    void aCascadeOfTheDatabaseOutdatesResultsAndEntities() {
        assertCached(list("select count(x) from Sale x"), 1L);
        assertThat(unit.find(Sale.class, sale.id)).isNotNull();

        unit.inTransaction(em -> em.remove(em.find(Shop.class, 1)));

        assertCached(list("select count(x) from Sale x"), 0L);
        assertThat(unit.find(Sale.class, sale.id)).isNull();
    }

    @Test
    void aViewIsKnownEvenIfTheMappingTakesItForATable() {
        try (EntityManagerFactory factory =
                configuration(Shop.class, Poster.class).createEntityManagerFactory()) {
            Function<EntityManager, List<?>> poster = list("select name from Poster where id = 1");
            factory.callInTransaction(poster);
            factory.runInTransaction(em -> em.find(Shop.class, 1).name = "Other");

            assertThat(factory.callInTransaction(poster)).isEqualTo(List.of("Other"));
        }
    }

    @Entity(name = "Lease")
    @Table(name = "Shop")
    @DeleteSql("update Sale set shop_id = null where shop_id = ?")
    static class Lease {
        @Id
        int id;
    }

    @Entity(name = "Receipt")
    @Table(name = "Sale")
    static class Receipt {
        @Id
        long id;

        @Column(name = "shop_id")
        Integer shop;
    }

    @Test
    void sqlForDeletesThatWritesAnotherTableOutdatesIt() {
        try (EntityManagerFactory factory =
                configuration(Lease.class, Receipt.class).createEntityManagerFactory()) {
            Function<EntityManager, List<?>> sold = list("select id from Receipt where shop = 1");
            assertThat(factory.callInTransaction(sold)).hasSize(1);
            factory.runInTransaction(em -> em.remove(em.find(Lease.class, 1)));

            assertThat(factory.callInTransaction(sold)).isEmpty();
        }
    }

    private static PersistenceConfiguration configuration(Class<?>... classes) {
        PersistenceConfiguration configuration = new PersistenceConfiguration("other")
                .validationMode(ValidationMode.NONE)
                .property("precept.cache.queries", true)
                .property(
                        PersistenceConfiguration.JDBC_DATASOURCE, unit.sandbox().dataSource());
        List.of(classes).forEach(configuration::managedClass);
        return configuration;
    }

    @Test
    void aTransactionSeesItsOwnWritesAndLeavesNoneOfThemBehind() {
        assertCached(list(NAMES), "Corner", "Stand");

        unit.inTransaction(em -> {
            em.find(Shop.class, 1).name = "Mine";
            assertThat(list(NAMES).apply(em)).isEqualTo(List.of("Mine", "Stand"));
            em.createQuery("update Shop set name = 'Both'").executeUpdate();
            assertThat(list(NAMES).apply(em)).isEqualTo(List.of("Both", "Both"));
            em.getTransaction().rollback();
        });

        assertCached(list(NAMES), "Corner", "Stand");
    }

    @Test
    @NotOn(value = SQLITE, because = "its readers and writers exclude each other")
    void neitherAnOldSnapshotNorAReadBeforeTheCommitIsKept() {
        EntityManagerFactory strict = unit.otherFactory(Map.of(
                PersistenceConfiguration.JDBC_DATASOURCE,
                DataSources.withIsolation(unit.sandbox().url(), Connection.TRANSACTION_REPEATABLE_READ)));
        strict.runInTransaction(reader -> {
            reader.find(Shop.class, 2);
            strict.runInTransaction(writer -> {
                writer.find(Shop.class, 1).name = "New";
                writer.flush();
                assertThat(strict.callInTransaction(list(NAMES))).isEqualTo(List.of("Corner", "Stand"));
            });
            assertThat(strict.callInTransaction(list(NAMES))).isEqualTo(List.of("New", "Stand"));

            assertThat(list(NAMES).apply(reader)).isEqualTo(List.of("Corner", "Stand"));
        });

        assertThat(strict.callInTransaction(list(NAMES))).isEqualTo(List.of("New", "Stand"));
    }

    @Test
    void aLockARefreshAndTheClockGoToTheDatabase() {
        assertThat(sqlOfSecond(em -> query(em, "from Sale", Sale.class)
                        .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                        .getResultList()))
                .isNotEmpty();
        assertThat(sqlOfSecond(em -> query(em, NAMES, String.class)
                        .setHint("precept.refresh", true)
                        .getResultList()))
                .hasSize(1);
        assertThat(sqlOfSecond(list("select current_timestamp from Shop"))).hasSize(1);
    }

    @Test
    void theCacheModesAndEvictionApply() {
        assertCached(list(NAMES), "Corner", "Stand");
        unit.sandbox().execute("update Shop set name = 'Hidden' where id = 1");

        assertCached(list(NAMES), "Corner", "Stand");
        unit.inTransaction(em -> assertThat(query(em, NAMES, String.class)
                        .setCacheRetrieveMode(CacheRetrieveMode.BYPASS)
                        .setCacheStoreMode(CacheStoreMode.BYPASS)
                        .getResultList())
                .contains("Hidden"));
        assertCached(list(NAMES), "Corner", "Stand");
        unit.factory().getCache().evict(Shop.class, 1);
        assertCached(list(NAMES), "Hidden", "Stand");
        assertThatThrownBy(() -> unit.entityManager().createQuery(NAMES).setHint(CACHEABLE, "often"))
                .hasMessageContaining("precept.cacheable must be true or false");
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aResultLargerThanTheCacheIsNotKeptAndPushesNothingOut() {
        EntityManagerFactory small = unit.otherFactory(Map.of("precept.cache.max-entries", 20));
        unit.persist(IntStream.range(0, 30).mapToObj(id -> new Maker(id, "M")).toArray());
        Runnable read = () -> {
            small.callInTransaction(list(NAMES));
            assertThat(small.callInTransaction(list("select name from Maker"))).hasSize(30);
        };
        read.run();

        assertThat(unit.sqlOf(read)).singleElement().asString().containsIgnoringCase("maker");
    }

    @Entity(name = "Notice")
    @Table(schema = "common")
    static class Notice {
        @Id
        int id;
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void tenantsHaveResultsOfTheirOwnAndOutdateEachOthersOfATableTheyShare() {
        unit.sandbox().execute("create schema common", "create table common.Notice (id int primary key)");
        for (String name : List.of("east", "west")) {
            unit.sandbox()
                    .execute(
                            "create schema " + name,
                            "create table " + name + ".Banner as select 1 id, '" + name + "' name");
        }
        String[] current = new String[1];
        Extension tenants = setup -> setup.resolveTenants(given -> Tenant.inSchema(current[0]));
        try (EntityManagerFactory factory = configuration(Poster.class, Notice.class)
                .property("precept.extensions", tenants)
                .createEntityManagerFactory()) {
            for (int round = 0; round < 4; round++) {
                current[0] = round % 2 == 0 ? "east" : "west";
                Notice notice = new Notice();
                notice.id = round;
                factory.runInTransaction(em -> em.persist(notice));
                for (String name : List.of("east", "west")) {
                    current[0] = name;
                    assertThat(factory.callInTransaction(list("select name from Poster")))
                            .isEqualTo(List.of(name));
                    assertThat(factory.callInTransaction(list("select id from Notice")))
                            .hasSize(round + 1);
                }
            }
        } finally {
            unit.sandbox()
                    .execute("drop schema east cascade", "drop schema west cascade", "drop schema common cascade");
        }
    }
}
