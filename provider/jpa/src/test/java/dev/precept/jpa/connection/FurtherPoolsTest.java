package dev.precept.jpa.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.connection.Tenant;
import dev.precept.extension.Extension;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import org.junit.jupiter.api.Test;

/** Where the pools of named connections, replicas and tenants get their settings. */
class FurtherPoolsTest {
    private static final String LEVEL =
            "select isolation_level from information_schema.sessions where session_id = session_id()";

    private static PersistenceConfiguration unit() {
        return new PersistenceConfiguration("pools")
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:");
    }

    private static Object ask(EntityManager em, String connection, String sql) {
        return em.createNativeQuery(sql)
                .setHint("precept.on-connection", connection)
                .getSingleResult();
    }

    @Test
    void tenantsAndNamedConnectionsHaveTheUnitsIsolation() {
        Extension tenants = setup -> setup.resolveTenants(given -> Tenant.atUrl("jdbc:h2:mem:pools_tenant"));
        try (EntityManagerFactory factory = unit().property("precept.pool.isolation", "serializable")
                        .property("precept.connection.archive.url", "jdbc:h2:mem:pools_archive")
                        .property("precept.extensions", tenants)
                        .createEntityManagerFactory();
                EntityManager em = factory.createEntityManager()) {
            assertThat(ask(em, "default", "select database()")).isEqualTo("POOLS_TENANT");
            assertThat(ask(em, "default", LEVEL)).isEqualTo("SERIALIZABLE");
            assertThat(ask(em, "archive", LEVEL)).isEqualTo("SERIALIZABLE");
        }
    }

    @Test
    void systemPropertiesNameConnectionsAndReplicas() {
        System.setProperty("precept.connection.archive.url", "jdbc:h2:mem:pools_archive");
        System.setProperty("precept.replica.east.url", "jdbc:h2:mem:pools_east");
        try (EntityManagerFactory factory = unit().createEntityManagerFactory();
                EntityManager em = factory.createEntityManager()) {
            assertThat(ask(em, "archive", "select database()")).isEqualTo("POOLS_ARCHIVE");
            assertThat(Precept.of(em).callInReadOnlyTransaction(() -> ask(em, "default", "select database()")))
                    .isEqualTo("POOLS_EAST");
        } finally {
            System.clearProperty("precept.connection.archive.url");
            System.clearProperty("precept.replica.east.url");
        }
    }
}
