package dev.precept.jpa.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.precept.Precept;
import dev.precept.jpa.connection.ReplicasTest.Price;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.testing.DatabaseTest;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.StandbyPair;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.io.IOException;

/** Read-only transactions on a real replica of MariaDB and of MySQL. */
class BinlogReplicasTest {

    private static EntityManagerFactory start(String primary, String replica, boolean readYourWrites, int maxWait) {
        return new PersistenceConfiguration("replicated")
                .managedClass(Price.class)
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, primary)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "update")
                .property("precept.replica.standby.url", replica)
                .property("precept.replicas.read-your-writes", readYourWrites)
                .property("precept.replicas.max-wait", maxWait)
                .createEntityManagerFactory();
    }

    private static String read(EntityManagerFactory factory) {
        try (EntityManager em = factory.createEntityManager()) {
            return Precept.of(em)
                    .callInReadOnlyTransaction(() -> em.find(Price.class, 0).cents + " from the "
                            + em.createNativeQuery("select if(@@server_id = 1, 'primary', 'standby')")
                                    .getSingleResult());
        }
    }

    @DatabaseTest
    @OnlyOn({TestDatabase.MARIADB, TestDatabase.MYSQL})
    void aReplicaServesUnlessItIsStoppedOrLagsBehindOnesWrites(TestDatabase database) throws IOException {
        try (StandbyPair servers = StandbyPair.start(database);
                EntityManagerFactory plain = start(servers.primaryUrl(), servers.standbyUrl(), false, 0);
                EntityManagerFactory careful = start(servers.primaryUrl(), servers.standbyUrl(), true, 0);
                EntityManagerFactory patient = start(servers.primaryUrl(), servers.standbyUrl(), true, 120_000)) {
            plain.runInTransaction(em -> em.persist(new Price()));
            assertThat(read(patient)).isEqualTo("1 from the standby");

            servers.lag();
            plain.runInTransaction(em -> em.find(Price.class, 0).cents = 2);
            assertThat(read(plain)).isEqualTo("1 from the standby");
            assertThat(read(careful)).isEqualTo("2 from the primary");

            servers.catchUp();
            assertThat(read(careful)).isEqualTo("2 from the standby");
            for (int cents = 3; cents <= 20; cents++) {
                int next = cents;
                plain.runInTransaction(em -> em.find(Price.class, 0).cents = next);
                assertThat(read(patient)).isEqualTo(next + " from the standby");
            }

            servers.stopStandby();
            assertThat(Warnings.of(() -> {
                        assertThat(read(plain)).isEqualTo("20 from the primary");
                        assertThat(read(careful)).isEqualTo("20 from the primary");
                    }))
                    .filteredOn(line -> line.contains("The replica 'standby' cannot be used"))
                    .hasSize(2);
        }
    }

    @DatabaseTest
    @OnlyOn({TestDatabase.MARIADB, TestDatabase.MYSQL})
    void aPrimaryThatLogsNothingCannotPromiseToReadOnesWrites(Sandbox sandbox) {
        assumeTrue(sandbox.column("select if(@@log_bin, 'on', 'off')").contains("off"));

        assertThatThrownBy(() -> start(sandbox.url(), sandbox.url(), true, 0))
                .hasMessageContaining("read-your-writes cannot be kept")
                .hasMessageContaining("binary log");
    }
}
