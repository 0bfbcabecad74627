package dev.precept.dbal.connection;

import dev.precept.dbal.url.Dsn;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Where connections come from, such as {@code dataSource::getConnection}. */
@FunctionalInterface
public interface ConnectionSource {

    /** Gives a connection. */
    Connection open() throws SQLException;

    /** Takes a connection back. */
    default void release(Connection connection) throws SQLException {
        connection.close();
    }

    /** Tells whether a connection opened now, on this thread, is part of a transaction that somebody else ends. */
    default boolean isInExternalTransaction() {
        return false;
    }

    /** Returns the URL and the login that its connections are made from, if it knows them. */
    default @Nullable Dsn origin() {
        return null;
    }

    /** Returns a source, for one conversation, whose connections are never part of such a transaction. */
    default ConnectionSource aside() {
        return this;
    }
}
