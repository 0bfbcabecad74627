package dev.precept.jpa.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.connection.Tenant;
import dev.precept.dbal.Isolation;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.Threads;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.StandbyPair;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Read-only transactions on a real streaming standby, which is up to date, lagging or stopped. */
@OnEveryDatabase
@OnlyOn(TestDatabase.POSTGRESQL)
class ReplicasTest {
    private static final String READ_YOUR_WRITES = "precept.replicas.read-your-writes";

    @Entity(name = "Price")
    @Cacheable
    static class Price {
        @Id
        int id;

        int cents = 1;
    }

    private static StandbyPair servers;
    private final List<EntityManagerFactory> factories = new ArrayList<>();
    private EntityManagerFactory factory;

    @BeforeEach
    void storeAPrice() throws IOException {
        servers = servers == null ? StandbyPair.start(TestDatabase.POSTGRESQL) : servers;
        servers.catchUp();
        factory = start(Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create"));
        factory.runInTransaction(em -> em.persist(new Price()));
        servers.catchUp();
    }

    @AfterEach
    void closeFactories() {
        factories.forEach(EntityManagerFactory::close);
    }

    @AfterAll
    static void stopServers() throws IOException {
        if (servers != null) {
            servers.close();
            servers = null;
        }
    }

    private EntityManagerFactory start(Map<String, ?> properties) {
        factories.add(new PersistenceConfiguration("replicated")
                .managedClass(Price.class)
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, servers.primaryUrl())
                .property("precept.replica.standby.url", servers.standbyUrl())
                .properties(properties)
                .createEntityManagerFactory());
        return factories.get(factories.size() - 1);
    }

    private static String server(EntityManager em) {
        return (Boolean) em.createNativeQuery("select pg_is_in_recovery()").getSingleResult() ? "standby" : "primary";
    }

    private static <T> T readOnly(EntityManagerFactory factory, Function<EntityManager, T> work) {
        try (EntityManager em = factory.createEntityManager()) {
            return Precept.of(em).callInReadOnlyTransaction(() -> work.apply(em));
        }
    }

    private static String read(EntityManagerFactory factory) {
        return readOnly(factory, em -> em.find(Price.class, 0).cents + " from the " + server(em));
    }

    private static void setPrice(EntityManagerFactory factory, int cents) {
        factory.runInTransaction(em -> em.find(Price.class, 0).cents = cents);
    }

    @Test
    void onlyReadOnlyTransactionsGoToTheStandby() {
        try (EntityManager em = factory.createEntityManager()) {
            Precept precept = Precept.of(em);
            assertThat(precept.callInReadOnlyTransaction(() -> server(em))).isEqualTo("standby");
            assertThat(server(em)).isEqualTo("primary");
            assertThat(precept.callInTransaction(() -> server(em))).isEqualTo("primary");
            assertThat(precept.callInTransaction(() -> precept.callInReadOnlyTransaction(() -> server(em))))
                    .isEqualTo("primary");
            assertThat(precept.callInReadOnlyTransaction(Isolation.REPEATABLE_READ, () -> server(em)))
                    .isEqualTo("standby");
            assertThat(precept.callInReadOnlyTransaction(Isolation.SERIALIZABLE, () -> server(em)))
                    .as("a standby has no such level")
                    .isEqualTo("primary");
        }
    }

    @Test
    void theStandbyHasTheIsolationOfTheUnitsPoolUnlessItCannot() {
        EntityManagerFactory strict = start(Map.of("precept.pool.isolation", "repeatable-read"));
        String level = readOnly(
                strict,
                em -> em.createNativeQuery("show transaction_isolation").getSingleResult() + " on the " + server(em));
        assertThat(level).isEqualTo("repeatable read on the standby");

        assertThatThrownBy(() -> start(Map.of("precept.pool.isolation", "serializable")))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("precept.pool.isolation", "no replica serves");
    }

    @Test
    void aChangeInAReadOnlyTransactionWaitsForTheNextAndAWriteIsRefused() {
        try (EntityManager em = factory.createEntityManager()) {
            Precept precept = Precept.of(em);
            precept.runInReadOnlyTransaction(() -> {
                em.find(Price.class, 0).cents = 2;
                assertThat(em.createQuery("select cents from Price").getSingleResult())
                        .isEqualTo(1);
            });
            precept.runInTransaction(
                    () -> assertThat(em.createQuery("select cents from Price").getSingleResult())
                            .isEqualTo(2));

            assertThatThrownBy(() -> precept.runInReadOnlyTransaction(
                            () -> em.createQuery("delete from Price").executeUpdate()))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("read-only transaction");
        }
    }

    @Test
    void aLaggingStandbyServesOldRowsUnlessOneMustReadOnesWrites() {
        EntityManagerFactory careful = start(Map.of(READ_YOUR_WRITES, true, "precept.replicas.max-wait", 0));
        servers.lag();
        setPrice(factory, 2);

        assertThat(read(factory)).isEqualTo("1 from the standby");
        assertThat(read(careful)).as("on a node that did not write").isEqualTo("2 from the primary");

        servers.catchUp();
        assertThat(read(start(Map.of(READ_YOUR_WRITES, true, "precept.replicas.max-wait", 120_000))))
                .isEqualTo("2 from the standby");
        assertThat(Stream.generate(() -> read(careful)).limit(1000)).contains("2 from the standby");
    }

    @Test
    void readingOnesWritesWaitsForAStandbyThatCatchesUp() {
        EntityManagerFactory patient = start(Map.of(READ_YOUR_WRITES, true, "precept.replicas.max-wait", 120_000));
        servers.lag();
        setPrice(patient, 2);

        Future<?> reader = Threads.start(() -> assertThat(read(patient)).isEqualTo("2 from the standby"));
        assertThat(Threads.isBlocked(reader)).isTrue();
        servers.catchUp();

        Threads.finish(reader);
    }

    @Test
    void readingOnesWritesHoldsForCommitsThatAreNotFlushedYet() {
        EntityManagerFactory hasty = start(Map.of(
                READ_YOUR_WRITES,
                true,
                "precept.replicas.max-wait",
                0,
                PersistenceConfiguration.JDBC_URL,
                servers.primaryUrl() + "&options=-c%20synchronous_commit=off"));
        for (int cents = 2; cents < 20; cents++) {
            setPrice(hasty, cents);
            assertThat(read(hasty)).startsWith(cents + " from");
        }
    }

    @Test
    void whatALaggingStandbyGaveStaysOutOfTheCache() {
        EntityManagerFactory cached =
                start(Map.of("jakarta.persistence.sharedCache.mode", "ALL", "precept.cache.queries", true));
        Function<EntityManager, List<Object>> both = em -> List.of(
                em.find(Price.class, 0).cents,
                em.createQuery("select cents from Price where id = 0")
                        .setHint("precept.cacheable", true)
                        .getSingleResult());
        servers.lag();
        setPrice(cached, 2);

        assertThat(readOnly(cached, both)).containsExactly(1, 1);

        assertThat(cached.getCache().contains(Price.class, 0)).isFalse();
        assertThat(cached.callInTransaction(both)).containsExactly(2, 2);
        readOnly(cached, em -> em.callWithConnection(connection -> "It cannot write, so nothing is outdated."));
        assertThat(readOnly(cached, both)).as("from the cache").containsExactly(2, 2);
    }

    @Test
    void aStreamThatOutlivesItsTransactionNeitherFillsTheCacheNorKeepsWritesOnTheStandby() {
        EntityManagerFactory cached = start(Map.of("jakarta.persistence.sharedCache.mode", "ALL"));
        servers.lag();
        setPrice(cached, 2);
        try (EntityManager em = cached.createEntityManager();
                Stream<Price> prices = Precept.of(em)
                        .callInReadOnlyTransaction(
                                () -> em.createQuery("from Price", Price.class).getResultStream())) {
            assertThat(server(em)).isEqualTo("primary");
            assertThat(Precept.of(em).callInTransaction(() -> server(em))).isEqualTo("primary");
            assertThat(prices.map(price -> price.cents)).containsExactly(1);
        }

        assertThat(cached.getCache().contains(Price.class, 0)).isFalse();
    }

    @Test
    void thePrimaryStandsInForAStoppedStandbyUntilThatIsBack() {
        EntityManagerFactory eager = start(Map.of("precept.replicas.retry-after", 0));
        EntityManagerFactory careful = start(Map.of(READ_YOUR_WRITES, true));
        EntityManagerFactory resigned = start(Map.of("precept.replicas.retry-after", 3_600_000));
        List<EntityManagerFactory> late = new ArrayList<>();
        assertThat(read(eager)).isEqualTo("1 from the standby");
        servers.stopStandby();
        setPrice(factory, 2);

        List<String> warnings = Warnings.of(() -> {
            late.add(start(Map.of("precept.replicas.retry-after", 0)));
            for (EntityManagerFactory each : List.of(eager, eager, careful, resigned, late.get(0))) {
                assertThat(read(each)).isEqualTo("2 from the primary");
            }
        });
        servers.catchUp();

        assertThat(warnings)
                .filteredOn(line -> line.contains("The replica 'standby' cannot be used"))
                .hasSize(5);
        assertThat(read(eager)).isEqualTo("2 from the standby");
        assertThat(read(late.get(0))).isEqualTo("2 from the standby");
        assertThat(read(resigned)).isEqualTo("2 from the primary");
    }

    @Test
    void aTransactionWhoseStandbyStopsFailsAndTheNextGoesToThePrimary() {
        Warnings.of(() -> {
            assertThatThrownBy(() -> readOnly(factory, em -> {
                        server(em);
                        servers.stopStandby();
                        return server(em);
                    }))
                    .isInstanceOf(PersistenceException.class);

            assertThat(read(factory)).isEqualTo("1 from the primary");
        });
    }

    @Test
    void replicasServeInTurnAndOneThatIsNoStandbyNeverCountsAsUpToDate() {
        Map<String, Object> two = Map.of("precept.replica.other.url", servers.primaryUrl());
        EntityManagerFactory inTurn = start(two);
        assertThat(List.of(read(inTurn), read(inTurn))).containsOnly("1 from the primary", "1 from the standby");

        EntityManagerFactory careful = start(Map.of(
                "precept.replica.other.url",
                servers.primaryUrl(),
                READ_YOUR_WRITES,
                true,
                "precept.replicas.max-wait",
                120_000));
        assertThat(Warnings.of(
                        () -> assertThat(List.of(read(careful), read(careful))).containsOnly("1 from the standby")))
                .anyMatch(line -> line.contains("The replica 'other' cannot be used"));
    }

    @Test
    void aTenantBySchemaReadsItsOwnTablesOnTheStandby() {
        factory.runInTransaction(em -> em.createNativeQuery(
                        "create schema if not exists east; create table east.price as select 0 as id, 7 as cents")
                .executeUpdate());
        servers.catchUp();
        Tenant[] current = {Tenant.inSchema("east")};
        EntityManagerFactory tenants = start(Map.of("precept.pool.size", 1, "precept.extensions", (Extension)
                unit -> unit.resolveTenants(given -> current[0])));

        assertThat(read(tenants)).isEqualTo("7 from the standby");
        current[0] = Tenant.NONE;
        assertThat(read(tenants)).isEqualTo("1 from the standby");
        current[0] = Tenant.atUrl(servers.primaryUrl());
        assertThat(read(tenants)).isEqualTo("1 from the primary");
    }

    @Test
    void whatCannotWorkStopsTheStartAndNoPasswordIsShown() {
        assertThatThrownBy(() -> start(Map.of("precept.replica.other.uri", "x")))
                .hasMessageContaining("must be precept.replica.NAME. followed by one of");
        assertThatThrownBy(() -> start(Map.of("precept.replica.other.user", "x")))
                .hasMessageContaining("Set precept.replica.other.url");
        assertThatThrownBy(() -> start(Map.of("precept.replica.other.url", "nonsense")))
                .hasMessageContaining("Cannot open the replica 'other'");
        assertThatThrownBy(
                        () -> start(Map.of(READ_YOUR_WRITES, true, PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:")))
                .hasMessageContaining("read-your-writes cannot be kept on H2");
        assertThat(factory.getProperties().toString())
                .doesNotContain(servers.standbyUrl().replaceAll(".*password=", ""));
    }
}
