package dev.precept.jpa.jta;

import dev.precept.dbal.connection.ConnectionSource;
import dev.precept.dbal.vendor.Dialects;
import dev.precept.jpa.settings.Property;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.Status;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/**
 * The connections of a data source that is meant to enlist them itself. One that does not would commit each statement
 * at once, so the first that is taken in a transaction is checked.
 */
final class SelfEnlistingConnections implements ConnectionSource {
    private static final String SAVEPOINT = "savepoint precept_enlisted";

    private final Jta jta;
    private final DataSource source;
    private volatile boolean checked;

    SelfEnlistingConnections(Jta jta, DataSource source) {
        this.jta = jta;
        this.source = source;
    }

    @Override
    public Connection open() throws SQLException {
        Connection connection = source.getConnection();
        if (checked) {
            return connection;
        }
        try {
            check(connection);
            return connection;
        } catch (SQLException | RuntimeException e) {
            try (connection) {
                throw e;
            }
        }
    }

    private void check(Connection connection) throws SQLException {
        if (jta.status() != Status.STATUS_ACTIVE) {
            return;
        }
        if (isInTransaction(connection)) {
            checked = true;
        } else if (!Jta.isRolledBack(jta.status())) {
            throw new PersistenceException(
                    "The data source " + source.getClass().getName()
                            + " does not enlist its connections in the JTA transaction, so each statement would commit by itself. "
                            + "Use one that the transaction manager knows. Or have Precept enlist: give the database by its URL, "
                            + "or the unit's own data source as " + Property.NON_JTA_DATA_SOURCE.key() + " alone.");
        }
    }

    /** Some pools enlist at the first statement, and MariaDB's driver reports auto-commit inside an XA transaction. */
    private static boolean isInTransaction(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            // A database with one writer has no XA, and there a savepoint would start a transaction of its own.
            return !connection.getAutoCommit()
                    || (Dialects.of(connection).hasConcurrentWriters() && keepsSavepoint(statement));
        }
    }

    private static boolean keepsSavepoint(Statement statement) {
        try {
            statement.execute(SAVEPOINT);
            statement.execute("rollback to " + SAVEPOINT);
            statement.execute("release " + SAVEPOINT);
            return true;
        } catch (SQLException e) {
            return false;
        }
    }
}
