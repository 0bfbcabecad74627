package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.io.Serializable;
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
}
