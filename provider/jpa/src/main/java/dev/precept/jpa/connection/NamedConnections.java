package dev.precept.jpa.connection;

import dev.precept.dbal.connection.Routes;
import dev.precept.dbal.url.Dsn;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the properties {@code precept.connection.NAME.*}, and those of replicas, which have the same parts. */
public final class NamedConnections {

    private static final Pattern KEY = Pattern.compile("precept\\.\\w+\\.([^.]+)\\.(.+)");
    private static final Map<String, Property> PARTS = new TreeMap<>(Map.of(
            "url",
            Property.JDBC_URL,
            "user",
            Property.JDBC_USER,
            "password",
            Property.JDBC_PASSWORD,
            "driver",
            Property.JDBC_DRIVER,
            "data-source",
            Property.DATA_SOURCE,
            "pool.size",
            Property.POOL_SIZE,
            "pool.timeout",
            Property.POOL_TIMEOUT));

    private NamedConnections() {}

    /** The settings of each connection, under the names that the unit's own has. */
    public static Map<String, Settings> of(Settings unit) {
        return of(unit, Property.CONNECTION_PREFIX);
    }

    static Map<String, Settings> of(Settings unit, String prefix) {
        Map<String, Settings> connections = new TreeMap<>();
        unit.asMap().forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                Matcher parts = KEY.matcher(key);
                Property property = parts.matches() ? PARTS.get(parts.group(2)) : null;
                if (property == null || parts.group(1).equals(Routes.DEFAULT)) {
                    throw new PersistenceException(
                            "The property " + key + " must be " + prefix + "NAME. followed by one of " + PARTS.keySet()
                                    + ", with another name than '" + Routes.DEFAULT + "'.");
                }
                connections.put(
                        parts.group(1),
                        connections
                                .getOrDefault(parts.group(1), pooling(unit))
                                .overriddenBy(Map.of(property.key(), value)));
            }
        });
        connections.forEach((name, settings) -> {
            if (!UnitDataSource.isConfigured(settings)) {
                throw unknown("The connection '" + name + "' has no database.", prefix, name);
            }
        });
        return connections;
    }

    /** The unit's settings of the pool, and none of its login, which is not for other servers to see. */
    public static Settings pooling(Settings unit) {
        return unit.only(Property.POOL_SIZE, Property.POOL_TIMEOUT, Property.POOL_ISOLATION);
    }

    static PersistenceException unknown(String problem, String name) {
        return unknown(problem, Property.CONNECTION_PREFIX, name);
    }

    private static PersistenceException unknown(String problem, String kind, String name) {
        String prefix = kind + name;
        return new PersistenceException(problem + " Set " + prefix + ".url or " + prefix + ".data-source.");
    }

    /** Takes the passwords of named connections out of a unit's properties. */
    public static void hidePasswords(Map<String, Object> properties) {
        properties.keySet().removeIf(key -> isNamed(key) && key.endsWith(".password"));
        properties.replaceAll(
                (key, value) -> isNamed(key) && key.endsWith(".url") ? Dsn.withoutPasswords(value.toString()) : value);
    }

    private static boolean isNamed(String key) {
        return key.startsWith(Property.CONNECTION_PREFIX) || key.startsWith(Property.REPLICA_PREFIX);
    }
}
