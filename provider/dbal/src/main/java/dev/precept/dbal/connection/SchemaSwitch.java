package dev.precept.dbal.connection;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.spi.ConnectionRules;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;

/** Points the connections of a source to another schema for as long as they are lent. Threads may share it. */
public final class SchemaSwitch {
    private final Dialect dialect;
    private final ReentrantLock lock = new ReentrantLock();

    /** By the physical connection, which a container may lend to several users in one transaction. */
    private final IdentityHashMap<Connection, Loan> loans = new IdentityHashMap<>();

    private static final class Loan {
        final String schema;
        ConnectionRules.Restore restore = ConnectionRules.Restore.NOTHING;
        boolean external;
        int users;

        Loan(String schema) {
            this.schema = schema;
        }
    }

    /** Creates the switch for the connections of one database. */
    public SchemaSwitch(Dialect dialect) {
        this.dialect = dialect;
    }

    /** Returns a source whose connections look for tables in a schema, and in no other. */
    public ConnectionSource to(Name schema, ConnectionSource source) {
        return new Switched(dialect.grammar().names().stored(schema), source);
    }

    private Loan count(Connection physical, String schema, int change) throws SQLException {
        lock.lock();
        try {
            Loan loan = loans.computeIfAbsent(physical, unused -> new Loan(schema));
            if (!loan.schema.equals(schema)) {
                throw new SQLException(
                        "The transaction's connection is still in use for another schema. Close that one's streams first.");
            }
            loan.users += change;
            if (loan.users == 0) {
                loans.remove(physical);
            }
            return loan;
        } finally {
            lock.unlock();
        }
    }

    private final class Switched implements ConnectionSource {
        private final String schema;
        private final ConnectionSource source;

        /** A connection that has broken may no longer tell which one it wraps. */
        private final Map<Connection, Connection> physicals = Collections.synchronizedMap(new IdentityHashMap<>());

        Switched(String schema, ConnectionSource source) {
            this.schema = schema;
            this.source = source;
        }

        @Override
        public Connection open() throws SQLException {
            Connection connection = source.open();
            try {
                Connection physical = connection.unwrap(Connection.class);
                Loan loan = count(physical, schema, 1);
                physicals.put(connection, physical);
                if (loan.users == 1) {
                    loan.external = source.isInExternalTransaction();
                    loan.restore = dialect.connections().useSchema(connection, schema);
                    settle(connection, loan);
                }
                return connection;
            } catch (SQLException | RuntimeException e) {
                release(connection);
                throw e;
            }
        }

        @Override
        public void release(Connection connection) throws SQLException {
            Connection physical = physicals.get(connection);
            try {
                Loan loan = physical == null ? null : count(physical, schema, -1);
                if (physical != null && loan != null && loan.users == 0) {
                    physicals.values().removeIf(physical::equals);
                    restore(loan, connection, physical);
                }
            } finally {
                source.release(connection);
            }
        }

        /** One that cannot be pointed back is ended, or its next user would see this schema. */
        private void restore(Loan loan, Connection connection, Connection physical) throws SQLException {
            try {
                loan.restore.close();
                settle(connection, loan);
            } catch (SQLException e) {
                physical.close();
                throw e;
            }
        }

        /** A rollback may undo the change of schema, unless that has been committed. */
        private void settle(Connection connection, Loan loan) throws SQLException {
            if (!loan.external && !connection.getAutoCommit()) {
                connection.commit();
            }
        }

        @Override
        public boolean isInExternalTransaction() {
            return source.isInExternalTransaction();
        }

        @Override
        public ConnectionSource aside() {
            return new Switched(schema, source.aside());
        }
    }
}
