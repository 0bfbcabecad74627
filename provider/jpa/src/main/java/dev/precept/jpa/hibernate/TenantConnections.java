package dev.precept.jpa.hibernate;

import java.io.PrintWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * What Hibernate's connection provider has for one tenant, as a data source. Those of equal tenants are equal.
 *
 * @param tenant is empty for the connections that belong to none
 */
record TenantConnections(NamedObject provider, Method get, Method release, List<Object> tenant) implements DataSource {

    /** The connections with which the unit starts. */
    static TenantConnections ofAny(NamedObject provider) {
        for (String service : List.of("Configurable", "ServiceRegistryAwareService", "Startable", "Stoppable")) {
            if (provider.is("org.hibernate.service.spi." + service)) {
                throw provider.mistake("names a " + service + ", whose methods only Hibernate calls. Drop that"
                        + " interface, and give the property an instance that is ready for use.");
            }
        }
        return new TenantConnections(
                provider,
                provider.required("getAnyConnection"),
                provider.required("releaseAnyConnection", "connection"),
                List.of());
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (!(call(get, tenant.toArray()) instanceof Connection connection)) {
            throw new SQLException(get + " returned no connection. Have it throw for a tenant who is not known.");
        }
        return (Connection) Proxy.newProxyInstance(
                TenantConnections.class.getClassLoader(),
                new Class<?>[] {Connection.class},
                new Loan(this, connection));
    }

    private void giveBack(Connection connection) throws SQLException {
        call(release, tenant.isEmpty() ? new Object[] {connection} : new Object[] {tenant.get(0), connection});
    }

    private @Nullable Object call(Method method, Object[] arguments) throws SQLException {
        try {
            return provider.call(method, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof SQLException own
                    ? own
                    : new SQLException(method + " failed: " + e.getCause(), e.getCause());
        }
    }

    /** Closing gives the connection back, once: after that it may be another tenant's. */
    private static final class Loan implements InvocationHandler {
        private final TenantConnections lender;
        private final Connection connection;
        private final AtomicBoolean returned = new AtomicBoolean();

        Loan(TenantConnections lender, Connection connection) {
            this.lender = lender;
            this.connection = connection;
        }

        @Override
        public @Nullable Object invoke(Object self, Method method, Object[] arguments) throws Throwable {
            return switch (method.getName()) {
                case "close" -> {
                    if (!returned.getAndSet(true)) {
                        lender.giveBack(connection);
                    }
                    yield null;
                }
                case "isClosed" -> returned.get() || connection.isClosed();
                case "equals" -> self == arguments[0];
                case "hashCode" -> System.identityHashCode(self);
                case "toString" -> connection.toString();
                default -> {
                    if (returned.get()) {
                        throw new SQLException("The connection has been given back to its provider.", "08003");
                    }
                    try {
                        yield method.invoke(connection, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }
            };
        }
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException("The connection provider chooses the login.");
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter out) throws SQLException {
        throw new SQLFeatureNotSupportedException("The connection provider has no log writer.");
    }

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public void setLoginTimeout(int seconds) throws SQLException {
        throw new SQLFeatureNotSupportedException("The connection provider has no login timeout.");
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException("The connection provider has no logger.");
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        if (!isWrapperFor(type)) {
            throw new SQLException("The connection provider is no " + type.getName() + ".");
        }
        return type.cast(this);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }
}
