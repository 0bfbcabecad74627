package dev.precept.dbal.connection;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.url.Dsn;
import dev.precept.dbal.url.JdbcUrl;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** One thread's connection, straight from the driver. It is made on first use, kept, and made anew once it has broken. */
public final class DriverConnections implements ConnectionSource {

    private final Dsn dsn;
    private final JdbcUrl url;
    private final ClassLoader loader;
    private @Nullable Connection kept;
    private boolean lent;

    /** Describes the connection without making it. */
    public DriverConnections(Dsn dsn, ClassLoader loader) {
        this.dsn = dsn;
        this.url = dsn.url().shareable();
        this.loader = loader;
    }

    /** While the kept connection is in use, gives another, which is closed when it comes back. */
    @Override
    public Connection open() throws SQLException {
        if (lent) {
            return connect();
        }
        if (kept == null || kept.isClosed()) {
            kept = connect();
        }
        lent = true;
        return kept;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void release(Connection connection) throws SQLException {
        if (connection == kept) {
            lent = false;
        } else {
            connection.close();
        }
    }

    @Override
    public Dsn origin() {
        return dsn;
    }

    /** Closes the kept connection. */
    public void close() {
        try {
            if (kept != null) {
                kept.close();
            }
        } catch (SQLException e) {
            Database.warn("Cannot close a connection.", e);
        }
    }

    private Connection connect() {
        try {
            return url.driver(loader).connect(url.text(), dsn.login());
        } catch (SQLException e) {
            throw failure(e);
        } catch (RuntimeException e) {
            // Drivers throw these for URLs that they cannot parse, and quote them.
            throw failure(new SQLException(e.toString()));
        }
    }

    private DatabaseException failure(SQLException cause) {
        return ConnectionFailures.of(cause, dsn.url().text());
    }
}
