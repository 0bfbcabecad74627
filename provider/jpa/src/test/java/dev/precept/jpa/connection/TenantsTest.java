package dev.precept.jpa.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.connection.Tenant;
import dev.precept.extension.Extension;
import dev.precept.testing.DiffAfterCreate;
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
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SharedCacheMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class TenantsTest {
    @Entity(name = "Invoice")
    @Cacheable
    static class Invoice {
        @Id
        @GeneratedValue
        Long id;

        String owner;
    }

    private Tenant current = Tenant.NONE;

    private EntityManagerFactory start(Sandbox sandbox) {
        return new PersistenceConfiguration("tenants")
                .managedClass(Invoice.class)
                .property("jakarta.persistence.validation.mode", "none")
                .sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .property("precept.extensions", (Extension) unit ->
                        unit.resolveTenants(given -> given.get("tenant") instanceof Tenant named ? named : current))
                .createEntityManagerFactory();
    }

    /** Each tenant gets the id 1 from a sequence of its own, and reads its own row under it, from its own cache. */
    private void assertApart(EntityManagerFactory factory, List<Tenant> tenants) {
        for (Tenant tenant : tenants) {
            current = tenant;
            factory.getSchemaManager().create(false);
            DiffAfterCreate.assertEmpty(factory);
            Invoice invoice = new Invoice();
            invoice.owner = "t" + tenants.indexOf(tenant);
            assertThat(factory.getCache().contains(Invoice.class, 1L)).isFalse();
            factory.runInTransaction(em -> em.persist(invoice));
            assertThat(invoice.id).isEqualTo(1);
            assertThatThrownBy(() -> factory.runInTransaction(
                            em -> em.createNativeQuery("select * from nowhere").getResultList()))
                    .isInstanceOf(PersistenceException.class);
        }
        for (Tenant tenant : tenants) {
            try (EntityManager em = factory.createEntityManager(Map.of("tenant", tenant))) {
                String owner = "t" + tenants.indexOf(tenant);
                assertThat(em.find(Invoice.class, 1L).owner).isEqualTo(owner);
                assertThat(em.createQuery("select i.owner from Invoice i", String.class)
                                .getResultList())
                        .containsExactly(owner);
            }
        }
        assertThat(factory.getCache().contains(Invoice.class, 1L)).isTrue();
        factory.getCache().evict(Invoice.class);
        assertThat(factory.getCache().contains(Invoice.class, 1L)).isFalse();
    }

    @Test
    @OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void tenantsInSchemasShareThePoolAndNothingElse(Sandbox sandbox) {
        String prefix = "t" + UUID.randomUUID().toString().substring(0, 8);
        sandbox.execute("create schema " + prefix + "_a", "create schema " + prefix + "_b");
        try (EntityManagerFactory factory = start(sandbox)) {
            assertApart(factory, List.of(Tenant.inSchema(prefix + "_a"), Tenant.NONE, Tenant.inSchema(prefix + "_b")));
            assertThat(sandbox.column("select owner from " + prefix + "_b.Invoice"))
                    .containsExactly("t2");

            current = Tenant.inSchema("x'; drop table Invoice; --");
            assertThatThrownBy(() -> factory.runInTransaction(em -> em.find(Invoice.class, 1L)))
                    .isInstanceOf(PersistenceException.class);
            assertThat(sandbox.column("select owner from Invoice")).containsExactly("t1");
        } finally {
            boolean cascades = sandbox.database() == TestDatabase.H2 || sandbox.database() == TestDatabase.POSTGRESQL;
            List.of("_a", "_b")
                    .forEach(
                            suffix -> sandbox.execute("drop schema " + prefix + suffix + (cascades ? " cascade" : "")));
        }
    }

    @Test
    @OnlyOn({TestDatabase.H2, TestDatabase.SQLITE})
    void tenantsInDatabasesHaveAPoolEach(Sandbox sandbox, @TempDir Path folder) {
        String scheme = sandbox.database() == TestDatabase.H2 ? "h2:" : "sqlite:";
        try (EntityManagerFactory factory = start(sandbox)) {
            assertApart(
                    factory,
                    List.of(
                            Tenant.atUrl(scheme + folder.resolve("a")),
                            Tenant.NONE,
                            Tenant.atUrl(scheme + folder.resolve("b"))));
        }
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void aTenantThatCannotBeServedIsRefused(Sandbox sandbox) {
        try (EntityManagerFactory factory = start(sandbox)) {
            current = Tenant.inSchema("a");
            assertThatThrownBy(factory::createEntityManager)
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("no schemas");
            current = Tenant.atUrl("h2:mem:");
            assertThatThrownBy(factory::createEntityManager).hasMessageContainingAll("H2", "SQLite");
            current = null;
            assertThatThrownBy(factory::createEntityManager).hasMessageContaining("returned null");
            current = Tenant.behind(sandbox.dataSource());
            assertThat(factory.<Invoice>callInTransaction(em -> em.find(Invoice.class, 1L)))
                    .isNull();
        }
    }
}
