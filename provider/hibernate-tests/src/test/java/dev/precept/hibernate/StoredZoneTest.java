package dev.precept.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.hibernate.shared.Provider;
import dev.precept.testing.DatabaseTest;
import dev.precept.testing.NotOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

class StoredZoneTest {

    @Entity(name = "Stay")
    public static class Stay {
        @Id
        int id;

        LocalDateTime began = LocalDateTime.parse("2024-02-03T20:00");
        Timestamp stamp = Timestamp.valueOf(began);
        LocalTime opens = LocalTime.parse("07:30");
        LocalDate booked = began.toLocalDate();
        Instant moment = Instant.parse("2024-02-03T20:00:00Z");
    }

    private static void store(Sandbox sandbox, String provider, String action, int id) {
        try (EntityManagerFactory factory = new PersistenceConfiguration("zoned")
                .provider(provider)
                .managedClass(Stay.class)
                .property("hibernate.connection.datasource", sandbox.dataSource())
                .property("hibernate.hbm2ddl.auto", action)
                .property("hibernate.jdbc.time_zone", "GMT+05:15")
                .createEntityManagerFactory()) {
            var stay = new Stay();
            stay.id = id;
            factory.runInTransaction(em -> em.persist(stay));
        }
    }

    @DatabaseTest
    @NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
    void underTheSamePropertiesBothStoreTheSameTimes(Sandbox sandbox) {
        store(sandbox, Provider.HIBERNATE.className(), "create-only", 1);
        store(sandbox, "dev.precept.jpa.PreceptPersistenceProvider", "validate", 2);

        var rows = sandbox.rows("select began, stamp, opens, booked, moment from Stay order by id");
        assertThat(rows.get(1)).isEqualTo(rows.get(0));
    }
}
