package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.extension.Extension;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PrePersist;
import jakarta.persistence.TypedQuery;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tenants in shared tables: a filter hides the rows of the others, and a callback marks new rows. */
class TenantColumnTest extends Recipe {

    /** In an application, a request's filter or interceptor sets this. */
    static final ThreadLocal<String> currentTenant = new ThreadLocal<>();

    @MappedSuperclass
    abstract static class Owned {
        @Column(nullable = false, updatable = false)
        String tenant;

        @PrePersist
        void mark() {
            tenant = currentTenant.get();
        }
    }

    @Entity(name = "Invoice")
    static class Invoice extends Owned {
        @Id
        long id;

        Invoice() {}

        Invoice(long id) {
            this.id = id;
        }
    }

    // begin filter
    static final Extension tenants = unit -> unit.filter("tenant")
            .where(Owned.class, "tenant = :tenant")
            .parameter("tenant", currentTenant::get)
            .enabledByDefault();
    // end filter

    @BeforeEach
    void twoTenants() {
        factory = unit(Invoice.class)
                .property("precept.extensions", tenants)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        currentTenant.set("north");
        store(new Invoice(1));
        currentTenant.set("south");
        store(new Invoice(2), new Invoice(3));
    }

    @AfterEach
    void forgetTenant() {
        currentTenant.remove();
    }

    @Test
    void aTenantReadsAndDeletesOnlyItsOwnRows() {
        factory.runInTransaction(em -> {
            assertThat(em.find(Invoice.class, 1L)).isNull();
            assertThat(em.createQuery("from Invoice", Invoice.class).getResultList())
                    .hasSize(2);
            em.createQuery("delete from Invoice").executeUpdate();
        });

        assertThat(column("select tenant from Invoice")).containsExactly("north");
    }

    @Test
    void aReportLooksAtAllTenants() {
        factory.runInTransaction(em -> {
            TypedQuery<Long> count = em.createQuery("select count(i) from Invoice i", Long.class);

            assertThat(Precept.of(em).filters().callWithout("tenant", count::getSingleResult))
                    .isEqualTo(3);
        });
    }
}
