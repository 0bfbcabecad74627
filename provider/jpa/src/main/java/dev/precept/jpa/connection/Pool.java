package dev.precept.jpa.connection;

import dev.precept.dbal.Isolation;
import dev.precept.dbal.connection.ConnectionFailures;
import dev.precept.dbal.url.Dsn;
import dev.precept.dbal.url.JdbcUrl;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.cache.ConnectionCache;
import io.agroal.api.configuration.AgroalDataSourceConfiguration;
import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.security.NamePrincipal;
import io.agroal.api.security.SimplePassword;
import io.agroal.pool.wrapper.ConnectionWrapper;
import jakarta.persistence.PersistenceException;
import java.io.PrintWriter;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The Agroal pool that Precept keeps when it is given a URL. It starts with one connection and grows on demand. */
final class Pool implements DataSource, AutoCloseable {

    private static final int DEFAULT_SIZE = 20;
    private static final int DEFAULT_TIMEOUT_MILLIS = 30_000;
    private static final Duration CHECK_AFTER_IDLE = Duration.ofSeconds(1);
    private static final Duration CLOSE_AFTER_IDLE = Duration.ofMinutes(10);

    private final AgroalDataSource connections;
    private final PoolThread thread = new PoolThread();
    private final JdbcUrl url;
    private final int size;

    /** Held outside the pool, because an in-memory database ends with its last connection. */
    private @Nullable Connection keeper;

    private Pool(AgroalDataSourceConfiguration configuration, JdbcUrl url, int size) {
        this.connections = thread.start(() -> new io.agroal.pool.DataSource(configuration));
        this.url = url;
        this.size = size;
    }

    /** Starts a pool and makes its first connection, so that a wrong URL or password shows at once. */
    static Pool open(String urlOrDsn, Settings settings, ClassLoader loader) {
        Dsn dsn = locate(urlOrDsn, settings, loader);
        JdbcUrl given = dsn.url();
        JdbcUrl url = given.shareable();
        Driver driver = Drivers.find(url, settings.text(Property.JDBC_DRIVER), loader);
        Properties login = dsn.login();
        int size = settings.number(Property.POOL_SIZE, 1, DEFAULT_SIZE);
        AgroalDataSourceConfigurationSupplier configuration = new AgroalDataSourceConfigurationSupplier();
        configuration
                .connectionPoolConfiguration()
                .maxSize(size)
                .acquisitionTimeout(
                        Duration.ofMillis(settings.number(Property.POOL_TIMEOUT, 1, DEFAULT_TIMEOUT_MILLIS)))
                .establishmentRetryAttempts(0)
                .idleValidationTimeout(CHECK_AFTER_IDLE)
                .reapTimeout(CLOSE_AFTER_IDLE)
                .connectionValidator(ConnectionFailures::isAlive)
                .exceptionSorter(ConnectionFailures::endsConnection)
                // Its default cache lives in thread locals, which would outlast the factory.
                .connectionCache(ConnectionCache.none())
                .connectionFactoryConfiguration(factory -> connectTo(isolate(factory, settings), url, driver, login));
        Pool pool = new Pool(configuration.get(), given, size);
        try {
            if (url.isInMemory()) {
                pool.keeper = driver.connect(url.text(), login);
            }
            pool.connections.getConnection().close();
            return pool;
        } catch (SQLException e) {
            pool.close();
            throw new PersistenceException(
                    ConnectionFailures.explain(e, given.text()), ConnectionFailures.withoutPasswords(e, given.text()));
        }
    }

    private static Dsn locate(String urlOrDsn, Settings settings, ClassLoader loader) {
        Object password = settings.asMap().get(Property.JDBC_PASSWORD.key());
        try {
            return Dsn.parse(urlOrDsn, loader)
                    .as(
                            settings.text(Property.JDBC_USER),
                            password instanceof char[] chars ? new String(chars) : Objects.toString(password, null));
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(Property.JDBC_URL.key() + " is not valid. " + e.getMessage(), e);
        }
    }

    private static AgroalConnectionFactoryConfigurationSupplier isolate(
            AgroalConnectionFactoryConfigurationSupplier factory, Settings settings) {
        return settings.get(Property.POOL_ISOLATION) == null
                ? factory
                : factory.jdbcTransactionIsolation(settings.choice(Property.POOL_ISOLATION, Isolation.READ_COMMITTED)
                        .jdbcLevel());
    }

    private static AgroalConnectionFactoryConfigurationSupplier connectTo(
            AgroalConnectionFactoryConfigurationSupplier factory, JdbcUrl url, Driver driver, Properties login) {
        if (login.containsKey("user")) {
            factory.principal(new NamePrincipal(login.getProperty("user")));
        }
        if (login.containsKey("password")) {
            factory.credential(new SimplePassword(login.getProperty("password")));
        }
        return factory.jdbcUrl(url.text()).connectionProviderClass(driver.getClass());
    }

    @Override
    public Connection getConnection() throws SQLException {
        try {
            return openConnection();
        } catch (SQLException e) {
            if (e.getSQLState() == null
                    && String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("acquisition timeout")) {
                throw new SQLTransientConnectionException(
                        "No connection became free in time; the pool has at most " + size
                                + ". End every transaction and close every result stream, or raise "
                                + Property.POOL_SIZE.key() + ".",
                        "08001",
                        e);
            }
            throw ConnectionFailures.withoutPasswords(e, url.text());
        }
    }

    /** A connection that could not roll back was ended underneath the pool, which does not notice that by itself. */
    private Connection openConnection() throws SQLException {
        Connection connection = connections.getConnection();
        while (connection.isClosed() && connection instanceof ConnectionWrapper ended) {
            ended.getHandler().setFlushOnly();
            ended.close();
            connection = connections.getConnection();
        }
        return connection;
    }

    @Override
    public void close() {
        connections.close();
        thread.awaitEnd();
        try {
            if (keeper != null) {
                keeper.close();
            }
        } catch (SQLException e) {
            System.getLogger("dev.precept").log(Level.WARNING, "Cannot close the in-memory database " + url, e);
        }
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException("The pool connects only as the unit's user.");
    }

    @Override
    public PrintWriter getLogWriter() throws SQLException {
        return connections.getLogWriter();
    }

    @Override
    public void setLogWriter(PrintWriter out) throws SQLException {
        connections.setLogWriter(out);
    }

    @Override
    public int getLoginTimeout() throws SQLException {
        return connections.getLoginTimeout();
    }

    @Override
    public void setLoginTimeout(int seconds) throws SQLException {
        connections.setLoginTimeout(seconds);
    }

    @Override
    public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
        return connections.getParentLogger();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        return connections.unwrap(type);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) throws SQLException {
        return connections.isWrapperFor(type);
    }
}
