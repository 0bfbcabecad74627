package dev.precept.languages;

import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;

/** What the tests of all languages share. */
public final class Units {

    private Units() {}

    /** Starts a unit of these classes, and makes its tables. */
    public static EntityManagerFactory start(Sandbox sandbox, Class<?>... classes) {
        var unit = new PersistenceConfiguration("languages")
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
        List.of(classes).forEach(unit::managedClass);
        return unit.createEntityManagerFactory();
    }

    /** The warnings about mappings that some work gives. */
    public static List<String> warnings(Runnable work) {
        List<String> messages = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.precept.mapping");
        logger.setFilter(entry -> !messages.add(entry.getMessage()));
        try {
            work.run();
        } finally {
            logger.setFilter(null);
        }
        return messages;
    }
}
