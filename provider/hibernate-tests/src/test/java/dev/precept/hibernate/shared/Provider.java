package dev.precept.hibernate.shared;

import dev.precept.testing.Sandbox;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.util.Comparator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** The two providers that share a database. */
public enum Provider {
    PRECEPT("dev.precept.jpa.PreceptPersistenceProvider"),
    HIBERNATE("org.hibernate.jpa.HibernatePersistenceProvider");

    /** Silenced, since it logs URLs with their passwords. Held, so that its level is not collected with it. */
    private static final Logger HIBERNATE_LOG = Logger.getLogger("org.hibernate");

    static {
        HIBERNATE_LOG.setLevel(Level.SEVERE);
    }

    private final String className;

    Provider(String className) {
        this.className = className;
    }

    public String className() {
        return className;
    }

    Provider other() {
        return this == PRECEPT ? HIBERNATE : PRECEPT;
    }

    /** A unit of the classes that are declared inside the model's class. */
    public PersistenceConfiguration unit(Sandbox sandbox, Class<?> model, String schemaAction) {
        PersistenceConfiguration unit = new PersistenceConfiguration(model.getSimpleName())
                .provider(className)
                .property("jakarta.persistence.nonJtaDataSource", sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, schemaAction);
        Stream.of(model.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class) || type.isAnnotationPresent(Converter.class))
                .sorted(Comparator.comparing(Class::getName))
                .forEach(unit::managedClass);
        return this == HIBERNATE ? unit.property("hibernate.hbm2ddl.halt_on_error", true) : unit;
    }

    public EntityManagerFactory start(Sandbox sandbox, Class<?> model, String schemaAction) {
        return unit(sandbox, model, schemaAction).createEntityManagerFactory();
    }
}
