package dev.precept.hibernate.annotations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.hibernate.shared.Provider;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Collection;
import java.util.List;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
class AnnotationsOnHibernateTest extends Scenarios {
    @RegisterExtension
    static final ShopUnit unit = new ShopUnit(source -> hibernate(source, "create"));

    static EntityManagerFactory hibernate(DataSource source, String schemaAction) {
        var tenants = new CurrentTenantIdentifierResolver<String>() {
            @Override
            public String resolveCurrentTenantIdentifier() {
                return TENANT.get();
            }

            @Override
            public boolean validateExistingCurrentSessions() {
                return false;
            }
        };
        return ShopUnit.configuration(source, schemaAction, Shop.CLASSES)
                .provider(Provider.HIBERNATE.className())
                .property("hibernate.hbm2ddl.halt_on_error", true)
                .property("hibernate.tenant_identifier_resolver", tenants)
                .createEntityManagerFactory();
    }

    @Override
    EntityManagerFactory factory() {
        return unit.factory();
    }

    @Override
    void enable(EntityManager em, String filter, String parameter, Object value) {
        org.hibernate.Filter enabled = em.unwrap(Session.class).enableFilter(filter);
        if (value instanceof Collection<?> several) {
            enabled.setParameterList(parameter, several);
        } else {
            enabled.setParameter(parameter, value);
        }
    }

    @Override
    @SuppressWarnings({"deprecation", "removal"})
    <T> T byNaturalId(EntityManager em, Class<T> type, Object value) {
        return em.unwrap(Session.class).bySimpleNaturalId(type).load(value);
    }

    @Test
    void eachProviderReadsWhatTheOtherStored(Sandbox sandbox) {
        try (EntityManagerFactory precept = ShopUnit.precept(sandbox.dataSource(), "validate")) {
            for (List<EntityManagerFactory> pair : List.of(List.of(precept, factory()), List.of(factory(), precept))) {
                Shop.Stored stored = sample();
                pair.get(0).runInTransaction(em -> em.persist(stored));

                pair.get(1)
                        .runInTransaction(em -> assertThat(em.find(Shop.Stored.class, stored.id))
                                .usingRecursiveComparison()
                                .isEqualTo(stored));
            }
        }
    }
}
