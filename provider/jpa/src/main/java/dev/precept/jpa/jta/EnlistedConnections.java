package dev.precept.jpa.jta;

import dev.precept.dbal.connection.ConnectionFailures;
import dev.precept.dbal.connection.ConnectionSource;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.vendor.Dialects;
import dev.precept.jpa.settings.Property;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.Transaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.jspecify.annotations.Nullable;

/**
 * Enlists the connections of a plain data source, such as the pool for a JDBC URL: one for each transaction. Such a
 * connection commits in one phase only, so it refuses to share a transaction with another resource.
 */
final class EnlistedConnections implements ConnectionSource {

    private final Jta jta;
    private final DataSource plain;
    private final boolean showsValues;
    private final Map<Transaction, Branch> byTransaction = new ConcurrentHashMap<>();
    private final Map<Connection, Branch> byConnection = Collections.synchronizedMap(new IdentityHashMap<>());
    private volatile @Nullable Dialect dialect;

    EnlistedConnections(Jta jta, DataSource plain, boolean showsValues) {
        this.showsValues = showsValues;
        this.jta = jta;
        this.plain = plain;
    }

    @Override
    public Connection open() throws SQLException {
        Transaction transaction = jta.current();
        if (transaction == null) {
            return plain.getConnection();
        }
        Branch branch = byTransaction.get(transaction);
        if (branch == null && !Jta.isRunning(jta.status())) {
            // Work after a commit, in one of its callbacks, belongs to no transaction.
            return plain.getConnection();
        }
        return (branch == null ? enlist(transaction) : branch).borrow();
    }

    @Override
    public void release(Connection connection) throws SQLException {
        Branch branch = byConnection.get(connection);
        if (branch == null) {
            connection.close();
        } else {
            branch.giveBack();
        }
    }

    private Branch enlist(Transaction transaction) throws SQLException {
        Branch branch = new Branch(transaction, plain.getConnection());
        byTransaction.put(transaction, branch);
        byConnection.put(branch.connection, branch);
        try {
            if (dialect == null) {
                // A connection that fails to commit may no longer tell it.
                dialect = Dialects.of(branch.connection);
            }
            branch.connection.setAutoCommit(false);
            if (!jta.call("enlist a connection", manager -> transaction.enlistResource(branch))) {
                throw new PersistenceException("The transaction manager refuses to enlist a connection.");
            }
            return branch;
        } catch (SQLException | RuntimeException e) {
            branch.end();
            throw e;
        }
    }

    /** One transaction's connection. It goes back to the pool when the transaction has ended and nobody uses it. */
    private final class Branch implements XAResource {
        private final Transaction transaction;
        private final Connection connection;

        /** The borrowers, and one more for the transaction. */
        private final AtomicInteger holders = new AtomicInteger(1);

        private volatile boolean committed;

        Branch(Transaction transaction, Connection connection) {
            this.transaction = transaction;
            this.connection = connection;
        }

        Connection borrow() {
            if (holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
                throw new PersistenceException(JtaConnections.ROLLED_BACK);
            }
            return connection;
        }

        void giveBack() throws SQLException {
            if (holders.decrementAndGet() == 0) {
                byConnection.remove(connection);
                try (connection) {
                    // A statement may have slipped in after a timeout's rollback.
                    if (!connection.getAutoCommit()) {
                        if (!committed) {
                            undo();
                        }
                        connection.setAutoCommit(true);
                    }
                }
            }
        }

        /** One that cannot roll back is ended underneath its pool, which would commit it by restoring auto-commit. */
        private void undo() throws SQLException {
            try {
                connection.rollback();
            } catch (SQLException e) {
                connection.unwrap(Connection.class).close();
                throw e;
            }
        }

        void end() throws SQLException {
            if (byTransaction.remove(transaction, this)) {
                giveBack();
            }
        }

        @Override
        public void commit(Xid xid, boolean onePhase) throws XAException {
            try {
                connection.commit();
                committed = true;
            } catch (SQLException e) {
                DatabaseException failure =
                        ConnectionFailures.ofCommit(e, Objects.requireNonNull(dialect), connection, showsValues);
                boolean unknown = failure.kind() == DatabaseException.Kind.COMMIT_UNKNOWN;
                throw fault(
                        unknown ? XAException.XA_HEURHAZ : XAException.XA_RBROLLBACK, failure.getMessage(), failure);
            } finally {
                rollback(xid);
            }
        }

        @Override
        public void rollback(Xid xid) {
            try {
                end();
            } catch (SQLException e) {
                // Nothing more can be done for it, and a connection that broke has lost its transaction anyway.
                System.getLogger("dev.precept").log(System.Logger.Level.WARNING, "Cannot give back a connection.", e);
            }
        }

        @Override
        public int prepare(Xid xid) throws XAException {
            rollback(xid);
            throw fault(
                    XAException.XA_RBPROTO,
                    "A unit without a JTA data source cannot share a transaction with another resource. "
                            + "Give it an XA data source as " + Property.JTA_DATA_SOURCE.key() + ".",
                    null);
        }

        private static XAException fault(int code, @Nullable String message, @Nullable Exception cause) {
            XAException fault = new XAException(message);
            fault.errorCode = code;
            fault.initCause(cause);
            return fault;
        }

        @Override
        public void start(Xid xid, int flags) {
            // The connection's transaction began when it was enlisted.
        }

        @Override
        public void end(Xid xid, int flags) {
            // It stays with this transaction until that ends.
        }

        @Override
        public void forget(Xid xid) {
            // Nothing is prepared, so nothing is remembered.
        }

        @Override
        public Xid[] recover(int flags) {
            return new Xid[0];
        }

        @Override
        public boolean isSameRM(XAResource other) {
            return other == this;
        }

        @Override
        public int getTransactionTimeout() {
            return 0;
        }

        @Override
        public boolean setTransactionTimeout(int seconds) {
            return false;
        }
    }
}
