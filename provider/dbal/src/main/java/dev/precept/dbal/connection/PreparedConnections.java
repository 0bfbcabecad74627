package dev.precept.dbal.connection;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Remembers which physical connections have had their dialect's set-up, so that a pool's are set up once. Where a pool
 * hides the physical connection, each loan counts as a new one.
 */
final class PreparedConnections {
    private final Map<Connection, Boolean> prepared = Collections.synchronizedMap(new WeakHashMap<>());

    boolean contains(Connection connection) throws SQLException {
        return prepared.containsKey(connection.unwrap(Connection.class));
    }

    void add(Connection connection) throws SQLException {
        prepared.put(connection.unwrap(Connection.class), true);
    }

    /** Forgets them all, because a script may have changed their settings. */
    void clear() {
        prepared.clear();
    }
}
