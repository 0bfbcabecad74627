package dev.precept.jpa.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.monitor.Statistics;
import dev.precept.testing.DatabaseTest;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.QueryHint;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.cache.CacheManager;
import javax.cache.Caching;
import org.jipijapa.cache.spi.Classification;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HibernatePropertiesTest {
    private static final String AUTO = "hibernate.hbm2ddl.auto";
    private static final String TABLES =
            "select table_name from information_schema.tables where table_schema = 'PUBLIC' order by 1";

    private final ClassLoader before = Thread.currentThread().getContextClassLoader();

    @TempDir
    Path resources;

    @Entity(name = "FieldTrip")
    @Cacheable
    static class FieldTrip {
        @Id
        int id;

        String goal;

        @ManyToMany
        Set<FieldTrip> sideTrips;
    }

    @Entity(name = "Hinted")
    @NamedQuery(
            name = "locked",
            query = "from Hinted",
            hints = {
                @QueryHint(name = "org.hibernate.lockMode", value = "UPGRADE"),
                @QueryHint(name = "org.hibernate.readonly", value = "true"),
                @QueryHint(name = "org.hibernate.fetchSize", value = "10")
            })
    static class Hinted {
        @Id
        int id;
    }

    @BeforeEach
    void seeResources() throws IOException {
        Thread.currentThread()
                .setContextClassLoader(
                        new URLClassLoader(new URL[] {resources.toUri().toURL()}, before));
    }

    @AfterEach
    void restore() {
        Thread.currentThread().setContextClassLoader(before);
    }

    private static PersistenceConfiguration unit(Map<String, ?> properties) {
        return new PersistenceConfiguration("trips")
                .managedClass(FieldTrip.class)
                .properties(properties);
    }

    private static EntityManagerFactory start(Sandbox sandbox, Map<String, ?> properties) {
        return unit(properties)
                .property("hibernate.connection.datasource", sandbox.dataSource())
                .createEntityManagerFactory();
    }

    private static EntityManagerFactory inMemory(Map<String, ?> properties) {
        return unit(properties)
                .property("hibernate.connection.url", "jdbc:h2:mem:")
                .property(AUTO, "create")
                .createEntityManagerFactory();
    }

    @DatabaseTest
    void eachSchemaActionMeansWhatItDoesToHibernate(Sandbox sandbox) {
        assertThatThrownBy(() -> start(sandbox, Map.of(AUTO, "validate"))).hasMessageContaining("does not fit");
        start(sandbox, Map.of(AUTO, " Update ")).close();
        sandbox.execute("insert into FieldTrip (id) values (1)");
        for (String keeping : List.of("none", "validate", "update", "create-only")) {
            start(sandbox, Map.of(AUTO, keeping)).close();
            assertThat(sandbox.count("FieldTrip")).as(keeping).isEqualTo(1);
        }
        start(sandbox, Map.of(AUTO, "create")).close();
        assertThat(sandbox.count("FieldTrip")).isZero();

        EntityManagerFactory factory = start(sandbox, Map.of(AUTO, "create-drop"));
        sandbox.execute("insert into FieldTrip (id) values (1)");
        factory.close();
        assertThatThrownBy(() -> start(sandbox, Map.of(AUTO, "validate"))).hasMessageContaining("does not fit");
    }

    @DatabaseTest
    @OnlyOn(TestDatabase.H2)
    void theStandardActionWinsSoThatNothingIsDropped(Sandbox sandbox) {
        start(sandbox, Map.of(AUTO, "create")).close();
        sandbox.execute("insert into FieldTrip (id) values (1)");

        start(sandbox, Map.of(AUTO, "create-drop", PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"))
                .close();

        assertThat(sandbox.count("FieldTrip")).isEqualTo(1);
    }

    @DatabaseTest
    @OnlyOn(TestDatabase.H2)
    void importScriptsRunInOrderAndOnlyOnANewSchema(Sandbox sandbox) throws IOException {
        Files.writeString(resources.resolve("import.sql"), "insert into FieldTrip (id, goal) values (1, 'default')");
        Files.writeString(resources.resolve("a.sql"), "insert into FieldTrip (id, goal) values (2, 'a')");
        Files.writeString(resources.resolve("b.sql"), "update FieldTrip set goal = goal || 'b'");
        String files = "hibernate.hbm2ddl.import_files";

        start(sandbox, Map.of(AUTO, "update", files, "a.sql")).close();
        assertThat(sandbox.count("FieldTrip")).isZero();
        start(sandbox, Map.of(AUTO, "create")).close();
        assertThat(sandbox.column("select goal from FieldTrip")).containsExactly("default");
        start(sandbox, Map.of(AUTO, "create", files, "/a.sql , b.sql")).close();
        start(sandbox, Map.of(files, "/a.sql , b.sql")).close();
        assertThat(sandbox.column("select goal from FieldTrip")).containsExactly("ab");
        start(sandbox, Map.of(AUTO, "create", "jakarta.persistence.sql-load-script-source", "/import.sql"))
                .close();
        assertThat(sandbox.count("FieldTrip")).isEqualTo(1);
        start(sandbox, Map.of(AUTO, "create", "hibernate.hbm2ddl.skip_default_import_file", true))
                .close();
        assertThat(sandbox.count("FieldTrip")).isZero();
        unit(Map.of("precept.from-hibernate", true, "jakarta.persistence.dataSource", sandbox.dataSource()))
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create")
                .createEntityManagerFactory()
                .close();
        assertThat(sandbox.column("select goal from FieldTrip")).containsExactly("default");
    }

    @DatabaseTest
    @OnlyOn(TestDatabase.H2)
    void namesFollowTheStrategiesAndTheQuoting(Sandbox sandbox) {
        start(
                        sandbox,
                        Map.of(
                                AUTO,
                                "create",
                                "hibernate.physical_naming_strategy",
                                "org.hibernate.boot.model.naming.CamelCaseToUnderscoresNamingStrategy",
                                "hibernate.implicit_naming_strategy",
                                "org.springframework.boot.hibernate.SpringImplicitNamingStrategy",
                                "hibernate.globally_quoted_identifiers",
                                "true"))
                .close();

        assertThat(sandbox.column(TABLES)).containsExactly("field_trip", "field_trip_side_trips");
    }

    @DatabaseTest
    @OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL})
    void tablesLieInTheDefaultSchema(Sandbox sandbox) {
        var properties = Map.of(
                AUTO, "create", "hibernate.default_schema", "outings", "hibernate.hbm2ddl.create_namespaces", "true");
        try (EntityManagerFactory factory = start(sandbox, properties)) {
            factory.runInTransaction(em -> em.persist(new FieldTrip()));
            assertThat(sandbox.count("outings.FieldTrip")).isEqualTo(1);
            try (EntityManager em = factory.createEntityManager()) {
                assertThat(em.createNativeQuery("select '{h-schema}' from {h-schema}FieldTrip")
                                .getSingleResult())
                        .isEqualTo("{h-schema}");
                assertThatThrownBy(() -> em.createNativeQuery("select 1 from {h-shema}FieldTrip"))
                        .hasMessageContaining("unknown placeholder");
            }
        } finally {
            sandbox.execute("drop schema if exists outings cascade");
        }
    }

    @DatabaseTest
    void thePoolTakesItsUrlAndIsolation(Sandbox sandbox) {
        var properties = Map.of(
                "hibernate.connection.url", sandbox.url(),
                "hibernate.connection.isolation", "8",
                "hibernate.connection.pool_size", "2");
        try (EntityManagerFactory factory = unit(properties).createEntityManagerFactory();
                EntityManager em = factory.createEntityManager()) {
            int level = em.callWithConnection((Connection connection) -> connection.getTransactionIsolation());
            assertThat(level).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
        }
    }

    @Test
    void thePasswordIsUsedAndNeverShown() {
        try (EntityManagerFactory factory =
                inMemory(Map.of("hibernate.connection.username", "kim", "hibernate.connection.password", "s3cret"))) {
            assertThat(factory.getProperties().toString()).doesNotContain("s3cret");
            Object user = factory.callInTransaction(
                    em -> em.createNativeQuery("select current_user").getSingleResult());
            assertThat(user).isEqualTo("KIM");
        }
        try (EntityManagerFactory factory = unit(Map.of("hibernate.connection.url", "jdbc:h2:mem:;password=s3cret"))
                .createEntityManagerFactory()) {
            assertThat(factory.getProperties().toString()).doesNotContain("s3cret");
        }
    }

    @Test
    void theirOwnFileAndSystemPropertiesAreTheLowestLayers() throws IOException {
        Files.writeString(
                resources.resolve("hibernate.properties"),
                "hibernate.show_sql = true\r\nhibernate.enable_lazy_load_no_trans true\r\n");
        assertThatThrownBy(() -> inMemory(Map.of())).hasMessageContaining("hibernate.enable_lazy_load_no_trans");

        Runnable start = () ->
                inMemory(Map.of("hibernate.enable_lazy_load_no_trans", "")).close();
        assertThat(Warnings.of(start)).anyMatch(line -> line.startsWith("create table FieldTrip"));
        System.setProperty("hibernate.show_sql", "false");
        System.setProperty("hibernate.version", "7");
        try {
            assertThat(Warnings.of(start)).isEmpty();
        } finally {
            System.clearProperty("hibernate.show_sql");
            System.clearProperty("hibernate.version");
        }
    }

    @Test
    void statisticsAndTheSlowLogAreSwitchedOn() {
        try (EntityManagerFactory factory =
                inMemory(Map.of("hibernate.generate_statistics", "true", "hibernate.log_slow_query", "250"))) {
            assertThat(factory.getProperties())
                    .containsEntry("precept.statistics", "true")
                    .containsEntry("precept.log.slower-than", "250");
        }
    }

    @Test
    void tuningAndWhatServersAddStopNothing() {
        var properties = Map.of(
                "hibernate.dialect",
                "org.hibernate.dialect.H2Dialect",
                "hibernate.jdbc.batch_size",
                50,
                "hibernate.id.new_generator_mappings",
                true,
                "hibernate.enable_lazy_load_no_trans",
                "FALSE",
                "hibernate.transaction.manager_lookup_class",
                "org.hibernate.transaction.SunONETransactionManagerLookup",
                "hibernate.transaction.jta.platform",
                new Object(),
                "hibernate.classLoaders",
                List.of(before),
                "hibernate.jpa.compliance",
                "true",
                "hibernate.session_factory_name_is_jndi",
                false,
                "hibernate.validator.fail_fast",
                "true");

        assertThat(Warnings.of(() -> inMemory(properties).close())).isEmpty();
    }

    @Test
    void theSearchConfigurerThatWildFlyAddsStopsNothingButAUnitsOwnDoes() {
        String name = "hibernate.search.mapping.configurer";
        Object ofTheServer = Classification.NONE; // Any object of its packages stands in.

        assertThat(Warnings.of(
                        () -> inMemory(Map.of(name, List.of(ofTheServer))).close()))
                .isEmpty();
        assertThatThrownBy(() -> inMemory(Map.of(name, List.of(ofTheServer, "com.example.Indexes"))))
                .hasMessageContaining("Hibernate Search indexes nothing");
    }

    @Test
    void allThatCannotBeFollowedIsInOneListWithRemedies() {
        var properties = Map.of(
                AUTO,
                "recreate",
                "hibernate.enable_lazy_load_no_trans",
                "true",
                "hibernate.jdbc.batchsize",
                "5",
                "hibernate.show_sql",
                "yes",
                "hibernate.dialect",
                "com.example.OwnDialect",
                "hibernate.connection.sslpassword",
                "s3cret",
                "hibernate.jdbc.time_zone",
                "Mars/Olympus",
                "org.hibernate.envers.audit_table_suffix",
                "_LOG",
                "org.hibernate.flushMode",
                "MANUAL");

        assertThatThrownBy(() -> unit(properties)
                        .managedClass(Hinted.class)
                        .mappingFile("trips.hbm.xml")
                        .createEntityManagerFactory())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "12 features",
                        "hibernate.hbm2ddl.auto: There is no action 'recreate'. Use none",
                        "hibernate.enable_lazy_load_no_trans: Nothing is loaded once its EntityManager has closed. Fetch",
                        "Did you mean 'hibernate.jdbc.batch_size'?",
                        "hibernate.show_sql: It must be true or false, but is 'yes'.",
                        "com.example.OwnDialect",
                        "hibernate.connection.sslpassword: It is not passed on to the driver. Put it into the JDBC URL.",
                        "Mars/Olympus",
                        "Envers writes no history",
                        "A commit always flushes",
                        "trips.hbm.xml: Mappings in hbm.xml are not read.",
                        "The named query 'locked': The hint org.hibernate.lockMode is not supported. Call setLockMode",
                        "Did you mean 'org.hibernate.readOnly'?")
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void aValueThatWouldChangeWhatIsMappedOrMadeIsRefused() {
        assertThatThrownBy(() -> inMemory(Map.of(
                        "hibernate.archive.autodetection", "hbm",
                        "hibernate.column_ordering_strategy", "legacy",
                        "hibernate.hbm2ddl.import_files_sql_extractor", "com.shop.Splitter",
                        "hibernate.query.immutable_entity_update_query_handling_mode", "never",
                        "hibernate.use_sql_comments", "yes")))
                .hasMessageContainingAll("5 features", "exclude-unlisted-classes", "no mode 'never'");
        inMemory(Map.of("hibernate.archive.autodetection", "class, hbm")).close();
    }

    @Test
    void aServiceThatHibernateWouldCallStopsTheStartOfAUnitFromHibernate() throws IOException {
        Path services = Files.createDirectories(resources.resolve("META-INF/services"));
        Files.writeString(
                services.resolve("org.hibernate.integrator.spi.Integrator"),
                "\uFEFF# Ours\r\n\r\n com.shop.Audit # all\r\norg.hibernate.envers.boot.internal.EnversIntegrator");

        assertThatThrownBy(() -> inMemory(Map.of()))
                .hasMessageContainingAll("a feature", "spi.Integrator: Only Hibernate calls com.shop.Audit. Do");
        inMemory(Map.of("precept.from-hibernate", false)).close();
    }

    @Test
    void anHbmFileInTheUnitsRootStopsTheStart() throws IOException {
        Path folder = Files.createDirectory(resources.resolve("META-INF"));
        Files.writeString(folder.resolve("persistence.xml"), """
                <persistence><persistence-unit name="with-hbm"/></persistence>""");
        Files.writeString(resources.resolve("Trip.hbm.xml"), "<hibernate-mapping/>");

        assertThatThrownBy(() -> Persistence.createEntityManagerFactory("with-hbm"))
                .hasMessageContaining("Trip.hbm.xml: Mappings in hbm.xml are not read.");
    }

    @Test
    void theSharedCacheFollowsItsSwitchAndNeverStandsInForACluster() {
        String factory = "hibernate.cache.region.factory_class";
        assertThat(caches(Map.of(factory, "org.hibernate.cache.ehcache.EhCacheRegionFactory")))
                .isTrue();
        assertThat(caches(Map.of(
                        "hibernate.cache.use_second_level_cache", "false", PersistenceConfiguration.CACHE_MODE, "ALL")))
                .isFalse();
        assertThatThrownBy(() -> inMemory(Map.of(factory, "com.hazelcast.hibernate.HazelcastCacheRegionFactory")))
                .hasMessageContaining("precept.cache.provider");
    }

    @Test
    void theQueryCacheFollowsItsSwitchAndItsHint() {
        String queries = "hibernate.cache.use_query_cache";
        assertThat(keepsResults(Map.of(queries, "true"))).isTrue();
        assertThat(keepsResults(Map.of(queries, "false"))).isFalse();
        assertThat(keepsResults(Map.of(queries, "true", "hibernate.cache.use_second_level_cache", "false")))
                .isTrue();
        assertThat(keepsResults(Map.of(
                        queries,
                        "true",
                        "hibernate.cache.region.factory_class",
                        "org.hibernate.cache.internal.NoCachingRegionFactory")))
                .isFalse();
    }

    private static boolean keepsResults(Map<String, ?> properties) {
        try (EntityManagerFactory factory = inMemory(properties)) {
            Statistics before = Precept.of(factory).statistics();
            for (int i = 0; i < 2; i++) {
                factory.callInTransaction(em -> em.createQuery("from FieldTrip")
                        .setHint("org.hibernate.cacheable", "true")
                        .getResultList());
            }
            return Precept.of(factory).statistics().since(before).statements() == 1;
        }
    }

    @Test
    void zonesThatMayHaveAColumnOfTheirOwnAreRefused() {
        assertThatThrownBy(() -> inMemory(Map.of("hibernate.timezone.default_storage", "AUTO")))
                .hasMessageContaining("hibernate.timezone.default_storage: ");
    }

    @Test
    void theCacheLiesInTheJCacheProviderThatHibernateHad() throws IOException, URISyntaxException {
        String caffeine = "com.github.benmanes.caffeine.jcache.spi.CaffeineCachingProvider";
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        Files.writeString(resources.resolve("trips.conf"), "caffeine.jcache {}");
        try (CacheManager manager = Caching.getCachingProvider(caffeine, loader)
                .getCacheManager(loader.getResource("trips.conf").toURI(), loader)) {
            assertThat(caches(Map.of("hibernate.javax.cache.cache_manager", manager)))
                    .isTrue();
            assertThat(manager.getCacheNames()).containsOnly("precept-stamps", "precept-values");

            Map<String, String> byName = Map.of(
                    "hibernate.cache.region.factory_class", "jcache",
                    "hibernate.cache.region_prefix", "trips",
                    "hibernate.javax.cache.provider", caffeine,
                    "hibernate.javax.cache.uri", "classpath://trips.conf");
            try (EntityManagerFactory factory = inMemory(byName)) {
                factory.runInTransaction(em -> em.persist(new FieldTrip()));
                assertThat(manager.getCache("trips-values")).hasSize(1);
            }
        }
        assertThat(caches(Map.of(
                        "hibernate.javax.cache.provider", "never.Loaded",
                        "hibernate.cache.use_second_level_cache", "false")))
                .isFalse();
        assertThatThrownBy(() -> inMemory(Map.of("hibernate.javax.cache.cache_manager", "my.Manager")))
                .hasMessageContaining("Pass the CacheManager itself");
    }

    private static boolean caches(Map<String, ?> properties) {
        try (EntityManagerFactory factory = inMemory(properties)) {
            factory.runInTransaction(em -> em.persist(new FieldTrip()));
            return factory.getCache() != null && factory.getCache().contains(FieldTrip.class, 0);
        }
    }
}
