package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hibernate.annotations.TenantId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
class TenantsInIdsTest {
    @Embeddable
    static class Key implements Serializable {
        @TenantId
        String tenant;

        int code;

        Key() {}

        Key(String tenant, int code) {
            this.tenant = tenant;
            this.code = code;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && code == key.code && java.util.Objects.equals(tenant, key.tenant);
        }

        @Override
        public int hashCode() {
            return code;
        }
    }

    record Parts(String tenant, int code) implements Serializable {}

    @Entity(name = "Invoice")
    static class Invoice {
        @EmbeddedId
        Key id = new Key(null, 1);

        String title;
    }

    @Entity(name = "Receipt")
    @IdClass(Parts.class)
    static class Receipt {
        @Id
        @TenantId
        String tenant;

        @Id
        int code = 1;

        String title;
    }

    private static void as(String tenant, EntityManagerFactory factory, Consumer<EntityManager> work) {
        try (EntityManager em = factory.createEntityManager(Map.of("org.hibernate.tenantId", tenant))) {
            em.getTransaction().begin();
            try {
                work.accept(em);
            } finally {
                em.getTransaction().commit();
            }
        }
    }

    @Test
    void aNewEntityThatIsMergedGetsTheTenantToo(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, TenantsInIdsTest.class, "create")) {
            as("north", factory, em -> {
                em.merge(new Invoice());
                em.merge(new Receipt());
            });

            assertThat(sandbox.column("select tenant from Invoice union all select tenant from Receipt"))
                    .containsExactly("north", "north");
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachTenantHasItsOwnRowUnderOneCode(Provider maker, Sandbox sandbox) {
        try (Pair pair = Pair.of(sandbox, TenantsInIdsTest.class, maker)) {
            pair.inTurns((id, writer, reader) -> {
                String tenant = "t" + id;
                as(tenant, writer, em -> {
                    em.persist(new Invoice());
                    em.persist(new Receipt());
                });

                as(tenant, reader, em -> {
                    em.find(Invoice.class, new Key(tenant, 1)).title = tenant;
                    em.find(Receipt.class, new Parts(tenant, 1)).title = tenant;
                });

                as(tenant, writer, em -> {
                    assertThat(em.createQuery("select title from Invoice", String.class)
                                    .getResultList())
                            .containsExactly(tenant);
                    assertThat(em.createQuery("select title from Receipt", String.class)
                                    .getResultList())
                            .containsExactly(tenant);
                });
                as(
                        "stranger",
                        reader,
                        em -> assertThat(em.find(Invoice.class, new Key(tenant, 1)))
                                .isNull());
            });
        }
    }

    @Entity(name = "Reminder")
    static class Reminder {
        @Id
        int id;

        @ManyToOne(fetch = FetchType.LAZY)
        Invoice invoice;
    }

    @Test
    void anotherTenantsRowIsNeitherReadNorWritten(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, TenantsInIdsTest.class, "create")) {
            var invoice = new Invoice();
            var receipt = new Receipt();
            as("north", factory, em -> {
                var reminder = new Reminder();
                reminder.invoice = invoice;
                List.of(invoice, receipt, reminder).forEach(em::persist);
            });
            invoice.title = "south";
            receipt.title = "south";

            for (Consumer<EntityManager> work : List.<Consumer<EntityManager>>of(
                    em -> em.merge(invoice),
                    em -> em.merge(receipt),
                    em -> em.remove(em.getReference(Receipt.class, new Parts("north", 1))),
                    em -> factory.getPersistenceUnitUtil().load(em.getReference(Invoice.class, invoice.id)),
                    em -> factory.getPersistenceUnitUtil().load(em.find(Reminder.class, 0).invoice))) {
                assertThatThrownBy(() -> as("south", factory, work)).isInstanceOf(PersistenceException.class);
            }
            as("south", factory, em -> {
                assertThat(em.find(Receipt.class, new Parts("north", 1))).isNull();
                assertThat(em.createQuery("select i from Reminder r join r.invoice i")
                                .getResultList())
                        .isEmpty();
                assertThat(em.createQuery("delete from Receipt").executeUpdate())
                        .isZero();
            });

            assertThat(sandbox.column("select tenant from Invoice where title is null"
                            + " union all select tenant from Receipt where title is null"))
                    .containsExactly("north", "north");
        }
    }
}
