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
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hibernate.annotations.TenantId;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.junit.jupiter.api.Test;

/** Hibernate's resolver and its hint pick the same tenant under both providers. */
@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class TenantResolverTest {
    private static final String RESOLVER = "hibernate.tenant_identifier_resolver";
    private static final String HINT = "org.hibernate.tenantId";
    private static final ThreadLocal<String> current = new ThreadLocal<>();

    static class Shared {
        @Entity(name = "Memo")
        static class Memo {
            @Id
            int id;

            @TenantId
            String tenant;
        }
    }

    static class Plain {
        @Entity(name = "Memo")
        static class Memo {
            @Id
            int id;
        }
    }

    public static class Resolver implements CurrentTenantIdentifierResolver<String> {
        @Override
        public String resolveCurrentTenantIdentifier() {
            return current.get();
        }

        @Override
        public boolean validateExistingCurrentSessions() {
            return false;
        }

        @Override
        public boolean isRoot(String tenant) {
            return tenant.equals("root");
        }
    }

    static class WithoutTheInterface {
        public String resolveCurrentTenantIdentifier() {
            return current.get();
        }
    }

    @Test
    void theResolverAndTheHintPickTheTenantAsTheEntityManagerOpens(Sandbox sandbox) {
        for (Provider provider : Provider.values()) {
            for (Object resolver : List.of(Resolver.class.getName(), Resolver.class, new Resolver())) {
                try (EntityManagerFactory factory = provider.unit(sandbox, Shared.class, "drop-and-create")
                        .property(RESOLVER, resolver)
                        .createEntityManagerFactory()) {
                    write(factory, "north", 1);
                    write(factory, "south", 2);
                    write(factory, "root", 3);

                    assertThat(sandbox.column("select tenant from Memo order by id"))
                            .containsExactly("north", "south", "root");
                    assertThat(read(factory.createEntityManager())).containsExactly(1, 2, 3);
                    current.set("north");
                    EntityManager opened = factory.createEntityManager();
                    current.set("south");
                    assertThat(read(opened)).as("%s", provider).containsExactly(1);
                    assertThat(read(factory.createEntityManager(Map.of(HINT, "north"))))
                            .as("%s", provider)
                            .containsExactly(1);
                }
            }
        }
    }

    @Test
    void aResolverNeedsNoInterfaceAndWithoutATenantNothingIsRead(Sandbox sandbox) {
        try (EntityManagerFactory factory = unit(sandbox, Shared.class)
                .property(RESOLVER, WithoutTheInterface.class.getName())
                .createEntityManagerFactory()) {
            write(factory, "north", 1);
            write(factory, "south", 2);

            assertThat(read(factory.createEntityManager())).containsExactly(2);
            current.remove();
            assertThatThrownBy(() -> read(factory.createEntityManager())).hasMessageContaining("has no value");
        }
    }

    @Test
    void theHintNeedsNoResolverButComesTooLateOnceTheEntityManagerIsOpen(Sandbox sandbox) {
        try (EntityManagerFactory factory = unit(sandbox, Shared.class).createEntityManagerFactory();
                EntityManager em = factory.createEntityManager()) {
            sandbox.execute("insert into Memo (id, tenant) values (1, 'north'), (2, 'south')");

            assertThat(read(factory.createEntityManager(Map.of(HINT, "south")))).containsExactly(2);
            assertThatThrownBy(() -> factory.createEntityManager(Map.of(HINT, 7)))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> em.setProperty(HINT, "north")).hasMessageContaining("createEntityManager");
        }
    }

    @Test
    void theHintReachesAResolverOfPlaces(Sandbox sandbox) {
        List<Object> asked = new ArrayList<>();
        Extension places = unit -> unit.resolveTenants(properties -> {
            asked.add(properties.get(HINT));
            return Tenant.NONE;
        });
        try (EntityManagerFactory factory = unit(sandbox, Plain.class)
                .property("precept.extensions", places)
                .createEntityManagerFactory()) {
            assertThat(read(factory.createEntityManager(Map.of(HINT, "north")))).isEmpty();
            assertThat(asked).endsWith("north");
        }
    }

    @Test
    void whatWouldKeepNoTenantsApartIsRefused(Sandbox sandbox) {
        assertThatThrownBy(unit(sandbox, Plain.class).property(RESOLVER, new Resolver())::createEntityManagerFactory)
                .hasMessageContaining("no entity has @TenantId");
        assertThatThrownBy(unit(sandbox, Shared.class).property(RESOLVER, "a.Typo")::createEntityManagerFactory)
                .hasMessageContaining("names a.Typo, which cannot be loaded");
        assertThatThrownBy(unit(sandbox, Shared.class).property(RESOLVER, Object.class)::createEntityManagerFactory)
                .hasMessageContaining("has no public method resolveCurrentTenantIdentifier()");
        try (EntityManagerFactory factory = unit(sandbox, Plain.class).createEntityManagerFactory()) {
            assertThatThrownBy(() -> factory.createEntityManager(Map.of(HINT, "north")))
                    .hasMessageContaining("nothing keeps tenants apart");
        }
    }

    private static PersistenceConfiguration unit(Sandbox sandbox, Class<?> model) {
        return Provider.PRECEPT.unit(sandbox, model, "drop-and-create");
    }

    private static void write(EntityManagerFactory factory, String tenant, int id) {
        current.set(tenant);
        var memo = new Shared.Memo();
        memo.id = id;
        factory.runInTransaction(em -> em.persist(memo));
    }

    private static List<Integer> read(EntityManager em) {
        try (em) {
            return em.createQuery("select m.id from Memo m order by m.id", Integer.class)
                    .getResultList();
        }
    }
}
