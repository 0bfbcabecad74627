package dev.precept.jpa.connection;

import dev.precept.dbal.Isolation;
import dev.precept.dbal.connection.ConnectionSource;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.connection.Replicas;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the properties {@code precept.replica.NAME.*}. A replica that is down does not stop the start. */
public final class ReplicaSources {
    private static final int DEFAULT_WAIT_MILLIS = 50;
    private static final int DEFAULT_RETRY_MILLIS = 5_000;

    private ReplicaSources() {}

    /** Returns the replicas of a database, and hands over what closes their pools. */
    public static Replicas open(
            Settings unit, ClassLoader loader, boolean jta, Database primary, Consumer<Runnable> resources) {
        if (jta) {
            throw new PersistenceException(
                    "A JTA unit cannot have replicas, because JTA has no read-only transactions. "
                            + "Remove the properties " + Property.REPLICA_PREFIX
                            + "*, or make the unit RESOURCE_LOCAL.");
        }
        if (unit.choice(Property.POOL_ISOLATION, Isolation.READ_COMMITTED) == Isolation.SERIALIZABLE) {
            throw new PersistenceException(Property.POOL_ISOLATION.key()
                    + " is serializable, and no replica serves such a transaction. Remove the properties "
                    + Property.REPLICA_PREFIX + "*, or give that level only to the transactions that need it.");
        }
        Replicas.Policy policy = new Replicas.Policy(
                unit.flag(Property.REPLICAS_READ_YOUR_WRITES, false),
                unit.number(Property.REPLICAS_MAX_WAIT, 0, DEFAULT_WAIT_MILLIS),
                unit.number(Property.REPLICAS_RETRY_AFTER, 0, DEFAULT_RETRY_MILLIS));
        if (policy.readYourWrites()) {
            requirePositions(primary);
        }
        Map<String, Replica> replicas = new TreeMap<>();
        NamedConnections.of(unit, Property.REPLICA_PREFIX).forEach((name, settings) -> {
            Replica replica = new Replica(settings, loader);
            resources.accept(replica::close);
            replicas.put(name, replica);
            try {
                replica.source();
            } catch (SQLException e) {
                System.getLogger("dev.precept")
                        .log(Level.WARNING, "The replica '" + name + "' cannot be used yet. " + e.getMessage());
            } catch (PersistenceException e) {
                throw new PersistenceException("Cannot open the replica '" + name + "'. " + e.getMessage(), e);
            }
        });
        return new Replicas(replicas, policy);
    }

    private static void requirePositions(Database primary) {
        try (Conversation conversation = primary.converseAside()) {
            conversation.withConnection(primary.dialect().connections()::committedPosition);
        } catch (DatabaseException e) {
            throw new PersistenceException(
                    Property.REPLICAS_READ_YOUR_WRITES.key() + " cannot be kept on " + primary.dialect()
                            + ". Remove it, and leave transactions that must see the latest commits read-write. "
                            + e.getMessage(),
                    e);
        }
    }

    /** A data source whose pool is started as soon as the database answers. */
    private static final class Replica implements ConnectionSource {
        private final Settings settings;
        private final ClassLoader loader;
        private final Lock lock = new ReentrantLock();
        private volatile @Nullable UnitDataSource source;
        private boolean closed;

        Replica(Settings settings, ClassLoader loader) {
            this.settings = settings;
            this.loader = loader;
        }

        @Override
        public Connection open() throws SQLException {
            UnitDataSource known = source;
            return (known != null ? known : source()).main().getConnection();
        }

        UnitDataSource source() throws SQLException {
            lock.lock();
            try {
                if (closed) {
                    throw new SQLException("The EntityManagerFactory is closed.");
                }
                UnitDataSource known = source;
                if (known == null) {
                    known = UnitDataSource.open(settings, loader, false);
                    source = known;
                }
                return known;
            } catch (PersistenceException e) {
                if (e.getCause() instanceof SQLException refusal) {
                    throw new SQLException(e.getMessage(), refusal.getSQLState(), refusal);
                }
                throw e;
            } finally {
                lock.unlock();
            }
        }

        void close() {
            lock.lock();
            try {
                closed = true;
                UnitDataSource known = source;
                if (known != null) {
                    known.close();
                }
            } finally {
                lock.unlock();
            }
        }
    }
}
