package dev.precept.samples;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** What the recipes share: a persistence unit on an empty database, started as an application would start it. */
@OnEveryDatabase
abstract class Recipe {

    EntityManagerFactory factory;
    private Sandbox sandbox;

    @BeforeEach
    void useDatabase(Sandbox database) {
        sandbox = database;
    }

    @AfterEach
    void closeFactory() {
        if (factory != null) {
            factory.close();
        }
    }

    PersistenceConfiguration unit(Class<?>... classes) {
        PersistenceConfiguration unit = new PersistenceConfiguration("sample")
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource());
        List.of(classes).forEach(unit::managedClass);
        return unit;
    }

    void start(Class<?>... classes) {
        factory = unit(classes)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
    }

    void store(Object... entities) {
        factory.runInTransaction(em -> List.of(entities).forEach(em::persist));
    }

    /** The SQL that some work sends. In an application, set {@code precept.log.sql=true} to see it. */
    List<String> sqlOf(Consumer<EntityManager> work) {
        sandbox.forget();
        factory.runInTransaction(work);
        return sandbox.sql();
    }

    /** What the database holds, as text. */
    List<String> column(String sql) {
        return sandbox.column(sql);
    }
}
