package dev.precept.mapping;

import java.sql.Connection;
import java.sql.SQLException;

/**
 * Makes ids, for the attributes that name it with {@link GeneratedBy}. Threads share it.
 *
 * @param <T> the class of the id attribute
 */
@FunctionalInterface
@SuppressWarnings("exports") // Whoever requires the provider reads java.sql.
public interface IdGenerator<T> {

    /** The id of an entity that is being persisted, after its {@code @PrePersist} callbacks. It must not be null. */
    T next(Context context);

    /** What an id is asked for. It is valid during that call. Only Precept implements it, and it may gain methods. */
    interface Context {

        /** The new entity. */
        Object entity();

        /** Lends the EntityManager's connection, inside its transaction if it has one. Nothing is flushed first. */
        <R> R callWithConnection(Work<R> work);
    }

    /** What a generator does with a connection, which it must not commit or close. */
    @FunctionalInterface
    interface Work<R> {

        /** Does the work. */
        R run(Connection connection) throws SQLException;
    }
}
