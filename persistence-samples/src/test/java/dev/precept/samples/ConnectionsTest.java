package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.connection.OnConnection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import org.junit.jupiter.api.Test;

/** An entity in a second database, which is given as a DSN. */
class ConnectionsTest extends Recipe {
    @Entity(name = "Customer")
    static class Customer {
        @Id
        long id = 1;

        String name = "Ada";
    }

    @Entity(name = "Visit")
    @OnConnection("archive")
    static class Visit {
        @Id
        long id = 1;

        @ManyToOne
        Customer customer;
    }

    @Test
    void aReferenceLeadsFromOneDatabaseToTheOther() {
        factory = unit(Customer.class, Visit.class)
                .property("precept.connection.archive.url", "sqlite:")
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        Visit visit = new Visit();
        visit.customer = new Customer();

        // Without JTA, a transaction writes to one connection.
        store(visit.customer);
        store(visit);

        factory.runInTransaction(
                em -> assertThat(em.find(Visit.class, 1L).customer.name).isEqualTo("Ada"));
    }
}
