package dev.precept.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.connection.Tenant;
import dev.precept.extension.Extension;
import dev.precept.hibernate.shared.Provider;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SharedCacheMode;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.hibernate.engine.jdbc.connections.spi.DataSourceBasedMultiTenantConnectionProviderImpl;
import org.hibernate.engine.jdbc.connections.spi.MultiTenantConnectionProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Hibernate's connection provider keeps the same tenants apart under both providers. */
@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class TenantConnectionProviderTest {
    private static final String PROVIDER = "hibernate.multi_tenant_connection_provider";
    private static final String HINT = "org.hibernate.tenantId";

    private final Current current = new Current();
    private Sandbox sandbox;
    private Schemas schemas;

    static class Model {
        @Entity(name = "Memo")
        @Cacheable
        static class Memo {
            @Id
            @GeneratedValue
            Long id;

            String text;
        }
    }

    static class Current extends TenantResolverTest.Resolver {
        String tenant = "PUBLIC";

        @Override
        public String resolveCurrentTenantIdentifier() {
            return tenant;
        }
    }

    /** Has the methods, without the interface. */
    static class Schemas {
        final Map<Connection, String> lent = new IdentityHashMap<>();
        final transient DataSource source;

        Schemas(DataSource source) {
            this.source = source;
        }

        public Connection getAnyConnection() throws SQLException {
            return getConnection("PUBLIC");
        }

        public void releaseAnyConnection(Connection connection) throws SQLException {
            releaseConnection("PUBLIC", connection);
        }

        public Connection getConnection(String tenant) throws SQLException {
            if (tenant.equals("NOWHERE")) {
                throw new SQLException("No such tenant");
            }
            Connection connection = source.getConnection();
            connection.setSchema(tenant);
            lent.put(connection, tenant);
            return connection;
        }

        public void releaseConnection(String tenant, Connection connection) throws SQLException {
            assertThat(lent.remove(connection)).isEqualTo(tenant);
            connection.setSchema("PUBLIC");
            connection.close();
        }
    }

    @SuppressWarnings("serial")
    static class WithTheInterface extends Schemas implements MultiTenantConnectionProvider<String> {
        WithTheInterface(DataSource source) {
            super(source);
        }

        @Override
        public boolean supportsAggressiveRelease() {
            return false;
        }

        @Override
        public boolean isUnwrappableAs(Class<?> type) {
            return false;
        }

        @Override
        public <T> T unwrap(Class<T> type) {
            throw new UnsupportedOperationException();
        }
    }

    @BeforeEach
    void makeSchemas(Sandbox given) {
        sandbox = given;
        schemas = new Schemas(sandbox.dataSource());
        for (String schema : List.of("NORTH", "SOUTH")) {
            sandbox.execute("create schema " + schema);
            sandbox.execute("create sequence " + schema + ".Memo_SEQ increment by 50");
            sandbox.execute("create table " + schema + ".Memo (id bigint primary key, text varchar(255))");
        }
    }

    @AfterEach
    void eachConnectionWentBackToTheProvider() {
        sandbox.execute("drop schema NORTH cascade");
        sandbox.execute("drop schema SOUTH cascade");
        assertThat(schemas.lent).isEmpty();
    }

    @Test
    void precept() {
        theResolverAndTheHintPickTheSchema(Provider.PRECEPT);
    }

    @Test
    void hibernate() {
        theResolverAndTheHintPickTheSchema(Provider.HIBERNATE);
    }

    private void theResolverAndTheHintPickTheSchema(Provider provider) {
        schemas = new WithTheInterface(sandbox.dataSource());
        try (EntityManagerFactory factory =
                unit(provider).property("hibernate.multiTenancy", "SCHEMA").createEntityManagerFactory()) {
            assertThat(sandbox.column("select text from PUBLIC.Memo")).isEmpty();
            assertThat(write(factory, "NORTH", "snow")).isEqualTo(1);
            assertThat(write(factory, "SOUTH", "sand")).isEqualTo(1);

            assertThat(sandbox.column("select text from NORTH.Memo")).containsExactly("snow");
            assertThat(sandbox.column("select text from SOUTH.Memo")).containsExactly("sand");
            assertThat(read(factory.createEntityManager(Map.of(HINT, "NORTH")))).containsExactly("snow", "snow");
            EntityManager opened = factory.createEntityManager();
            current.tenant = "NORTH";
            assertThat(read(opened)).containsExactly("sand", "sand");
            current.tenant = null;
            assertThatThrownBy(factory::createEntityManager).hasMessageContaining("tenant");
        }
    }

    @Test
    void eachTenantHasItsOwnCachedEntitiesAndResults() {
        try (EntityManagerFactory factory = cached().createEntityManagerFactory()) {
            write(factory, "NORTH", "snow");
            write(factory, "SOUTH", "sand");
            for (int round = 0; round < 2; round++) {
                assertThat(read(factory.createEntityManager(Map.of(HINT, "NORTH"))))
                        .containsExactly("snow", "snow");
                assertThat(read(factory.createEntityManager())).containsExactly("sand", "sand");
                // So the second round can only be answered by the caches.
                sandbox.execute("delete from NORTH.Memo");
                sandbox.execute("delete from SOUTH.Memo");
            }
        }
    }

    @Test
    void aTenantWithNoPlaceFailsOnlyAtItsFirstStatement() {
        try (EntityManagerFactory factory = cached().createEntityManagerFactory()) {
            current.tenant = "NOWHERE";
            EntityManager em = factory.createEntityManager();
            em.createQuery("select m from Memo m");
            assertThatThrownBy(() -> read(em)).hasMessageContaining("No such tenant");
        }
    }

    @Test
    void theProviderNeedsNoDataSourceAndNoResolver() {
        try (EntityManagerFactory factory = new PersistenceConfiguration("provided")
                .provider("dev.precept.jpa.PreceptPersistenceProvider")
                .managedClass(Model.Memo.class)
                .property(PROVIDER, schemas)
                .createEntityManagerFactory()) {
            sandbox.execute("insert into NORTH.Memo values (1, 'snow')");
            assertThat(read(factory.createEntityManager(Map.of(HINT, "NORTH")))).containsExactly("snow", "snow");
            assertThatThrownBy(factory::createEntityManager).hasMessageContaining("needs a tenant");
        }
    }

    @Test
    void aProviderThatCannotBeFollowedStopsTheStart() {
        Map.of(
                        "a.Typo",
                        "names a.Typo, which cannot be loaded",
                        Object.class,
                        "has no public method getAnyConnection()",
                        DataSourceBasedMultiTenantConnectionProviderImpl.class,
                        "whose methods only Hibernate calls")
                .forEach((given, message) -> assertThatThrownBy(
                                unit(Provider.PRECEPT).property(PROVIDER, given)::createEntityManagerFactory)
                        .hasMessageContainingAll(PROVIDER, message));
        Extension places = unit -> unit.resolveTenants(properties -> Tenant.NONE);
        assertThatThrownBy(unit(Provider.PRECEPT).property("precept.extensions", places)::createEntityManagerFactory)
                .hasMessageContaining("Remove one of the two");
    }

    private PersistenceConfiguration unit(Provider provider) {
        return provider.unit(sandbox, Model.class, "drop-and-create")
                .property(PROVIDER, schemas)
                .property("hibernate.tenant_identifier_resolver", current);
    }

    private PersistenceConfiguration cached() {
        return unit(Provider.PRECEPT).sharedCacheMode(SharedCacheMode.ALL).property("precept.cache.queries", true);
    }

    private long write(EntityManagerFactory factory, String tenant, String text) {
        current.tenant = tenant;
        var memo = new Model.Memo();
        memo.text = text;
        factory.runInTransaction(em -> em.persist(memo));
        return memo.id;
    }

    /** The text of the first memo by its id, and by a query. */
    private static List<String> read(EntityManager em) {
        try (em) {
            return List.of(
                    em.find(Model.Memo.class, 1L).text,
                    em.createQuery("select m.text from Memo m", String.class)
                            .setHint("org.hibernate.cacheable", true)
                            .getSingleResult());
        }
    }
}
