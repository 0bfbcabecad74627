package dev.precept.core.proxy;

import jakarta.persistence.PersistenceException;
import java.io.Serial;

/** A lazy entity or collection was used when it could no longer be loaded. */
public final class NotLoadedException extends PersistenceException {
    @Serial
    private static final long serialVersionUID = 1L;

    private static final String HIBERNATES = "org.hibernate.LazyInitializationException";

    private NotLoadedException(String message) {
        super(message);
    }

    /**
     * Returns the exception for the caller to throw. Where the application has Hibernate's exception for this, that is
     * returned in its place, so that code which catches it goes on working.
     */
    public static PersistenceException of(String what, String why) {
        String message = "Cannot load " + what + ": " + why + ".\n"
                + "Load it while it is managed, with 'join fetch' or an entity graph, "
                + "or merge its owner into an open EntityManager and use what merge returns.";
        try {
            return Class.forName(HIBERNATES, false, Thread.currentThread().getContextClassLoader())
                    .asSubclass(PersistenceException.class)
                    .getConstructor(String.class)
                    .newInstance(message);
        } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
            return new NotLoadedException(message);
        }
    }
}
