package dev.precept.hibernate.annotations;

import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManagerFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
class AnnotationsOnHibernatesSchemaTest extends PreceptScenarios {
    @RegisterExtension
    static final ShopUnit unit = new ShopUnit(source -> {
        AnnotationsOnHibernateTest.hibernate(source, "create").close();
        return ShopUnit.precept(source, "validate");
    });

    @Override
    EntityManagerFactory factory() {
        return unit.factory();
    }
}
