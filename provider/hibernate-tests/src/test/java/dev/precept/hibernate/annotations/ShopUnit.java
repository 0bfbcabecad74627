package dev.precept.hibernate.annotations;

import dev.precept.extension.Extension;
import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.testing.DiffAfterCreate;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.util.List;
import java.util.function.Function;
import javax.sql.DataSource;
import org.junit.jupiter.api.extension.AfterClassTemplateInvocationCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A factory for the shop that is started once for each database, and whose tables are emptied between tests. */
final class ShopUnit implements BeforeEachCallback, AfterClassTemplateInvocationCallback {
    private final Function<DataSource, EntityManagerFactory> start;
    private EntityManagerFactory factory;

    ShopUnit(Function<DataSource, EntityManagerFactory> start) {
        this.start = start;
    }

    static PersistenceConfiguration configuration(DataSource source, String schemaAction, List<Class<?>> classes) {
        var configuration = new PersistenceConfiguration("shop")
                .validationMode(ValidationMode.NONE)
                .property("jakarta.persistence.nonJtaDataSource", source)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, schemaAction);
        classes.forEach(configuration::managedClass);
        return configuration;
    }

    static EntityManagerFactory precept(DataSource source, String schemaAction) {
        Extension tenants = unit -> unit.filter("tenant").parameter("tenant", Scenarios.TENANT::get);
        return DiffAfterCreate.checked(new PreceptPersistenceProvider()
                .createEntityManagerFactory(
                        configuration(source, schemaAction, Shop.CLASSES).property("precept.extensions", tenants)));
    }

    EntityManagerFactory factory() {
        return factory;
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        if (factory == null) {
            Sandbox sandbox = Sandbox.of(context);
            factory = start.apply(sandbox.dataSource());
            sandbox.keepSchema();
        }
    }

    @Override
    public void afterClassTemplateInvocation(ExtensionContext context) {
        if (factory != null) {
            factory.close();
            factory = null;
        }
    }
}
