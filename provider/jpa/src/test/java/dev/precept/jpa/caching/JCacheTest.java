package dev.precept.jpa.caching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.benmanes.caffeine.jcache.spi.CaffeineCachingProvider;
import dev.precept.Precept;
import dev.precept.connection.Tenant;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.DataSources;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.fixture.Threads;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Table;
import jakarta.persistence.ValidationMode;
import java.math.BigDecimal;
import java.net.URI;
import java.sql.Connection;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.cache.Cache;
import javax.cache.CacheManager;
import javax.cache.Caching;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Two factories stand for two nodes, and share the caches of Caffeine. */
@OnEveryDatabase
@OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL})
class JCacheTest {

    @Entity(name = "Sample")
    @Cacheable
    static class Sample {
        @Id
        UUID id = UUID.randomUUID();

        String text = "s3:a;-\uD83D\uDE00 ";
        String absent;
        boolean flag = true;
        byte tiny = -1;
        short small = 2;
        long large = Long.MIN_VALUE;
        float single = 0.1f;
        double precise = 1e-300;
        BigDecimal amount = new BigDecimal("10.50");
        byte[] bytes = {0, -1};
        LocalDate born = LocalDate.of(2020, 2, 29);
        LocalTime alarm = LocalTime.NOON;
        OffsetTime zoned = OffsetTime.parse("10:15Z");
        LocalDateTime noted = LocalDateTime.parse("2020-01-01T00:00:00.000123");
        Instant moment = Instant.EPOCH;
    }

    /** The makers as the next version of the application maps them. */
    @Entity(name = "Maker")
    @Table(name = "maker")
    @Cacheable
    static class NextMaker {
        @Id
        long id;

        String name;
    }

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Product.class, Maker.class, Sample.class)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE));

    private final CacheManager manager = new CaffeineCachingProvider().getCacheManager(URI.create("nodes"), null);
    private final Unreliable link = new Unreliable();
    private EntityManagerFactory one;
    private EntityManagerFactory two;

    @BeforeEach
    void startTwoNodes() {
        unit.persist(new Product(1, "Lamp"), new Maker(1, "Acme"), new Maker(2, "Bolt"));
        one = node(Map.of("precept.cache.provider", link.to(manager)));
        two = node(Map.of());
    }

    @AfterEach
    void closeTheCaches() {
        manager.close();
    }

    private EntityManagerFactory node(Map<String, ?> properties) {
        Map<String, Object> all =
                new HashMap<>(Map.of("precept.cache.provider", manager, "precept.cache.queries", true));
        all.putAll(properties);
        return unit.otherFactory(all);
    }

    private static String maker(EntityManagerFactory node) {
        return node.callInTransaction(em -> em.find(Maker.class, 1).name);
    }

    private static String queried(EntityManagerFactory node) {
        return node.callInTransaction(em -> em.createQuery("select name from Maker where id = 1", String.class)
                .setHint("precept.cacheable", true)
                .getSingleResult());
    }

    /** Reads the name in both ways, and then again without a statement. */
    private static void assertCached(EntityManagerFactory node, String name) {
        Runnable read = () -> assertThat(List.of(maker(node), queried(node))).containsOnly(name);
        read.run();
        assertThat(unit.sqlOf(read)).isEmpty();
    }

    private static void rename(EntityManagerFactory node, String name) {
        node.runInTransaction(em -> em.find(Maker.class, 1).name = name);
    }

    private Cache<String, String> stamps() {
        return manager.getCache("precept-stamps");
    }

    private void loseAllStampsButTheClock() {
        String clock = stamps().get("clock");
        stamps().clear();
        stamps().put("clock", clock);
    }

    @Test
    void whatOneNodeCommitsTheOtherReadsWithoutAStatement() {
        one.runInTransaction(em -> em.persist(new Product(2, "Desk")));
        one.runInTransaction(em -> em.find(Product.class, 2).name = "Table");

        assertThat(unit.sqlOf(() -> two.runInTransaction(
                        em -> assertThat(em.find(Product.class, 2).name).isEqualTo("Table"))))
                .isEmpty();
    }

    @Test
    void everyKindOfWriteOnOneNodeOutdatesTheOther() {
        Map<String, Consumer<EntityManager>> writes = Map.of(
                "flush", em -> em.find(Maker.class, 1).name = "flush",
                "bulk", em -> em.createQuery("update Maker set name = 'bulk'").executeUpdate(),
                "sql",
                        em -> em.createNativeQuery("update Maker set name = 'sql'")
                                .executeUpdate(),
                "upsert", em -> Precept.of(em).upsert(new Maker(1, "upsert")),
                "many",
                        em -> {
                            IntStream.range(10, 130).forEach(id -> em.persist(new Maker(id, "Filler")));
                            em.flush();
                            em.find(Maker.class, 1).name = "many";
                        });
        assertCached(two, "Acme");
        writes.forEach((name, write) -> {
            one.runInTransaction(write);
            assertCached(two, name);
        });
    }

    @Test
    void evictingAndStartingANodeReachTheOthers() {
        List<Runnable> ways = List.of(
                () -> one.getCache().evict(Maker.class, 1),
                () -> one.getCache().evict(Maker.class),
                () -> one.getCache().evictAll(),
                () -> node(Map.of()));
        assertCached(two, "Acme");
        for (int i = 0; i < ways.size(); i++) {
            unit.sandbox().execute("update Maker set name = 'n" + i + "'");
            ways.get(i).run();
            assertCached(two, "n" + i);
        }
    }

    @Test
    void everyKindOfValueComesBackAsTheDatabaseGaveIt() {
        Sample sample = new Sample();
        unit.persist(sample);
        Sample read = one.callInTransaction(em -> em.find(Sample.class, sample.id));

        assertThat(unit.sqlOf(() -> two.runInTransaction(em -> assertThat(em.find(Sample.class, sample.id))
                        .usingRecursiveComparison()
                        .isEqualTo(read))))
                .isEmpty();
    }

    @Test
    void aQueryOfManyRowsStoresThemByAFewCalls() {
        unit.persist(IntStream.range(10, 210).mapToObj(id -> new Maker(id, "M")).toArray());
        Runnable query =
                () -> one.runInTransaction(em -> em.createQuery("from Maker").getResultList());
        query.run();
        AtomicInteger calls = new AtomicInteger();
        link.before = (cache, method) -> calls.incrementAndGet();

        query.run();

        assertThat(calls.get()).isLessThan(10);
        assertThat(two.getCache().contains(Maker.class, 209)).isTrue();
    }

    @Test
    void aReaderThatStoresAfterAnotherNodesCommitLeavesNothingOld() {
        List<Runnable> losses =
                List.of(() -> {}, this::loseAllStampsButTheClock, () -> stamps().remove("clock"), stamps()::clear);
        for (int i = 0; i < 2 * losses.size(); i++) {
            String name = "n" + i;
            Runnable loss = losses.get(i / 2);
            maker(two);
            queried(two);
            two.getCache().evictAll();
            link.before = (cache, method) -> {
                if (method.equals("putAll")) {
                    link.before = (laterCache, laterMethod) -> {};
                    rename(two, name);
                    loss.run();
                }
            };

            assertThat(i % 2 == 0 ? maker(one) : queried(one)).isNotEqualTo(name);

            readUntilCached(two, name);
            assertCached(one, name);
        }
    }

    @Test
    void anOldSnapshotIsKeptOutEvenIfTheProviderLosesEveryStamp() {
        EntityManagerFactory strict = node(Map.of(
                PersistenceConfiguration.JDBC_DATASOURCE,
                DataSources.withIsolation(unit.sandbox().url(), Connection.TRANSACTION_REPEATABLE_READ)));
        strict.runInTransaction(em -> {
            em.createQuery("select count(m) from Maker m").getSingleResult();
            rename(two, "Apex");
            stamps().clear();
            assertThat(em.find(Maker.class, 1).name).isEqualTo("Acme");
        });

        assertCached(two, "Apex");
    }

    @Test
    void aWriterWhoseStampsAreLostNeitherStoresItsOwnWritesNorLeavesOldOnes() {
        one.runInTransaction(em -> {
            em.find(Maker.class, 1).name = "Apex";
            em.flush();
            em.clear();
            loseAllStampsButTheClock();
            assertCached(two, "Acme");

            assertThat(em.find(Maker.class, 1).name).isEqualTo("Apex");
            assertCached(two, "Acme");
        });

        assertCached(two, "Apex");
    }

    /** It is cut off from the provider for good just after the database has committed, as if it had died there. */
    private EntityManagerFactory nodeThatDiesInItsCommit() {
        return node(Map.of(
                "precept.cache.provider",
                link.to(manager),
                PersistenceConfiguration.JDBC_DATASOURCE,
                Unreliable.afterEachCommit(unit.sandbox().dataSource(), () -> link.cut = true)));
    }

    @Test
    void aWriterThatDiesInItsCommitLeavesItsRowClosedUntilItCountsAsDead() {
        EntityManagerFactory impatient = node(Map.of("precept.cache.lock-timeout", 1));
        EntityManagerFactory dying = nodeThatDiesInItsCommit();
        assertCached(two, "Acme");

        assertThat(Warnings.of(() -> rename(dying, "Apex"))).hasSize(1);

        for (int i = 0; i < 2; i++) {
            assertThat(unit.sqlOf(
                            () -> assertThat(List.of(maker(two), queried(two))).containsOnly("Apex")))
                    .hasSize(2);
        }
        readUntilCached(impatient, "Apex");
        assertCached(two, "Apex");
    }

    private static void readUntilCached(EntityManagerFactory node, String name) {
        Runnable read = () -> assertThat(List.of(maker(node), queried(node))).containsOnly(name);
        for (int i = 0; !unit.sqlOf(read).isEmpty(); i++) {
            assertThat(i).as("the reads that went to the database").isLessThan(10_000);
        }
    }

    @Test
    void aLongTransactionThatWasTakenForDeadClosesItsRowsAgainBeforeItCommits() {
        EntityManagerFactory impatient = node(Map.of("precept.cache.lock-timeout", 1));
        EntityManagerFactory slow = nodeThatDiesInItsCommit();

        Warnings.of(() -> slow.runInTransaction(em -> {
            em.find(Maker.class, 1).name = "Apex";
            em.flush();
            readUntilCached(impatient, "Acme");
        }));

        assertThat(List.of(maker(two), queried(two))).containsOnly("Apex");
    }

    @Test
    void whileTheProviderFailsReadsGoToTheDatabaseAndWritesAreRefused() {
        assertCached(one, "Acme");
        link.cut = true;
        rename(two, "Apex");

        List<String> warnings = Warnings.of(() -> {
            assertThat(List.of(maker(one), queried(one))).containsOnly("Apex");
            assertThatThrownBy(() -> rename(one, "Lost"))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContainingAll("Nothing was committed", "no route to the cluster");
            assertThatThrownBy(one.getCache()::evictAll).hasMessageContaining("Cannot evict");
        });

        assertThat(warnings).isNotEmpty().allMatch(line -> line.contains("provider fails"));
        link.cut = false;
        assertCached(one, "Apex");
    }

    @Test
    void aProviderThatFailsBetweenTheFlushAndTheCommitRollsItBack() {
        Warnings.of(() -> assertThatThrownBy(() -> one.runInTransaction(em -> {
                    em.find(Maker.class, 1).name = "Lost";
                    em.flush();
                    link.cut = true;
                }))
                .hasMessageContaining("Nothing was committed"));

        assertThat(maker(two)).isEqualTo("Acme");
    }

    @Test
    void aValueThatCannotBeReadIsReplaced() {
        Cache<String, String> values = manager.getCache("precept-values");
        for (String junk : List.of("", "junk", "l1:1;", "s1:as1:bs1:c;", "D3:day;", "s99:a", ";", "---;")) {
            assertCached(two, "Acme");
            List<String> keys = new ArrayList<>();
            values.forEach(entry -> keys.add(entry.getKey()));
            keys.forEach(key -> values.put(key, junk));
        }
        assertCached(two, "Acme");
    }

    /** Two nodes write and two read, while a fifth thread makes the provider lose entries of every kind. */
    @Test
    void readersSeeEveryAnnouncedCommitWhateverTheProviderLoses() {
        AtomicIntegerArray announced = new AtomicIntegerArray(3);
        AtomicInteger writers = new AtomicInteger(2);
        Threads.together(5, number -> {
            EntityManagerFactory node = number % 2 == 0 ? one : two;
            Random random = new Random(number);
            try {
                for (int round = 0; number < 2 && round < 60; round++) {
                    int id = 1 + random.nextInt(2);
                    announced.accumulateAndGet(id, raiseStaff(node, id, random.nextInt(4)), Math::max);
                }
            } finally {
                writers.addAndGet(number < 2 ? -1 : 0);
            }
            while (writers.get() > 0) {
                int id = 1 + random.nextInt(2);
                int atLeast = announced.get(id);
                node.runInTransaction(em -> assertThat(List.of(
                                em.find(Maker.class, id).staff,
                                em.createQuery("select staff from Maker where id = ?1", Integer.class)
                                        .setParameter(1, id)
                                        .setHint("precept.cacheable", true)
                                        .getSingleResult()))
                        .allMatch(staff -> staff >= atLeast));
                if (number == 4) {
                    List<String> names = new ArrayList<>();
                    stamps().forEach(entry -> names.add(entry == null ? "clock" : entry.getKey()));
                    stamps().remove(names.get(random.nextInt(names.size())));
                }
            }
        });
    }

    private static int raiseStaff(EntityManagerFactory node, int id, int way) {
        try (EntityManager em = node.createEntityManager()) {
            em.getTransaction().begin();
            Maker maker = em.find(Maker.class, id, LockModeType.PESSIMISTIC_WRITE);
            int staff = maker.staff + 1;
            if (way == 0) {
                maker.staff = -1;
                em.flush();
                em.refresh(maker);
                em.getTransaction().rollback();
                return 0;
            } else if (way == 1) {
                em.createQuery("update Maker set staff = staff + 1 where id = " + id)
                        .executeUpdate();
            } else {
                maker.staff = staff;
            }
            em.getTransaction().commit();
            return staff;
        }
    }

    private PersistenceConfiguration configuration(Class<?> entity, SharedCacheMode mode) {
        return new PersistenceConfiguration("other")
                .managedClass(entity)
                .sharedCacheMode(mode)
                .validationMode(ValidationMode.NONE)
                .property("precept.cache.provider", manager)
                .property(
                        PersistenceConfiguration.JDBC_DATASOURCE, unit.sandbox().dataSource());
    }

    @Test
    void nodesWithDifferentMappingsOutdateEachOtherAndShareNoValues() {
        for (SharedCacheMode mode : List.of(SharedCacheMode.ALL, SharedCacheMode.NONE)) {
            try (EntityManagerFactory next =
                    configuration(NextMaker.class, mode).createEntityManagerFactory()) {
                next.runInTransaction(em -> em.find(NextMaker.class, 1L));
                rename(two, "Old");
                assertCached(two, "Old");

                next.runInTransaction(em -> {
                    NextMaker maker = em.find(NextMaker.class, 1L);
                    assertThat(maker.name).isEqualTo("Old");
                    maker.name = "New";
                });

                assertCached(two, "New");
            }
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void tenantsStayApartAndEachIsOutdatedAcrossNodes() throws Exception {
        String url = "jdbc:h2:mem:" + UUID.randomUUID();
        // Each node reaches the last tenant through an object of its own.
        List<List<Tenant>> tenants = new ArrayList<>();
        JdbcDataSource source = null;
        for (int node = 0; node < 2; node++) {
            source = new JdbcDataSource();
            source.setURL(url);
            tenants.add(List.of(Tenant.inSchema("east"), Tenant.inSchema("west"), Tenant.behind(source)));
        }
        String table = "maker (id bigint primary key, name varchar(255))";
        unit.sandbox()
                .execute(
                        "create schema east",
                        "create schema west",
                        "create table east." + table,
                        "create table west." + table);
        Extension byProperty = setup -> setup.resolveTenants(given -> (Tenant) given.get("tenant"));
        PersistenceConfiguration configuration =
                configuration(NextMaker.class, SharedCacheMode.ALL).property("precept.extensions", byProperty);
        try (Connection keeper = source.getConnection();
                EntityManagerFactory writer = configuration.createEntityManagerFactory();
                EntityManagerFactory reader = configuration.createEntityManagerFactory()) {
            keeper.createStatement().execute("create table " + table);
            for (String round : List.of("first", "second")) {
                for (int i = 0; i < 3; i++) {
                    try (EntityManager em = writer.createEntityManager(
                            Map.of("tenant", tenants.get(0).get(i)))) {
                        NextMaker maker = new NextMaker();
                        maker.name = round + i;
                        Precept.of(em).runInTransaction(() -> em.merge(maker));
                    }
                }
                Runnable read = () -> IntStream.range(0, 3).forEach(i -> {
                    try (EntityManager em = reader.createEntityManager(
                            Map.of("tenant", tenants.get(1).get(i)))) {
                        assertThat(em.find(NextMaker.class, 0L).name).isEqualTo(round + i);
                    }
                });
                read.run();
                assertThat(unit.sqlOf(read)).isEmpty();
            }
        } finally {
            unit.sandbox().execute("drop schema east cascade", "drop schema west cascade");
        }
    }

    @Test
    void aManagerThatWasFoundByNameIsClosedWithItsLastFactory() {
        String provider = CaffeineCachingProvider.class.getName();
        Map<String, String> byName = Map.of(
                "precept.cache.provider", provider, "precept.cache.uri", "by-name", "precept.cache.name", "shop");
        EntityManagerFactory first = node(byName);
        EntityManagerFactory second = node(byName);
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        CacheManager found =
                Caching.getCachingProvider(provider, loader).getCacheManager(URI.create("by-name"), loader);
        assertThat(found.getCacheNames()).containsOnly("shop-stamps", "shop-values");

        first.close();
        assertCached(second, "Acme");
        second.close();
        two.close();

        assertThat(found.isClosed()).isTrue();
        assertThat(manager.isClosed()).as("the application's own").isFalse();
    }

    @Test
    void aProviderThatCannotBeFoundStopsTheStart() {
        assertThatThrownBy(() -> node(Map.of("precept.cache.provider", "com.example.Missing")))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("com.example.Missing", "precept.cache.provider");
        assertThatThrownBy(() -> node(Map.of("precept.cache.provider", 5)))
                .hasMessageContaining("or a CacheManager, but is '5'");
        assertThatThrownBy(() -> node(Map.of("precept.cache.lock-timeout", 0))).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> unit.otherFactory(Map.of("precept.cache.uri", "cluster.xml")))
                .hasMessageContaining("precept.cache.uri has no effect without precept.cache.provider");
    }
}
