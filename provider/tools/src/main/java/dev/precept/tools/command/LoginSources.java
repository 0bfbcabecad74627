package dev.precept.tools.command;

import dev.precept.dbal.connection.Routes;
import dev.precept.dbal.url.Dsn;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the login of one connection is stated. Options come before the environment, and that before the unit. Nothing
 * that was meant for another connection counts.
 *
 * @param unit the unit's properties
 */
record LoginSources(String connection, Target target, Map<String, Object> unit) {

    @Nullable
    String url() {
        return first(isChosen() ? target.url() : null, fromEnvironment("url"), unit.get(property("url")));
    }

    /** Gives a place the user and the password that are stated. */
    Dsn complete(Dsn given) {
        return given.as(
                first(
                        isChosen() ? target.user() : null,
                        fromEnvironment("user"),
                        given.user(),
                        unit.get(property("user"))),
                first(fromEnvironment("password"), given.password(), unit.get(property("password"))));
    }

    /** The name of the variable for the url, the user or the password. */
    String variable(String part) {
        return ("precept_" + part + (isOwn() ? "" : "_" + connection.replaceAll("\\W", "_"))).toUpperCase(Locale.ROOT);
    }

    /** What makes the unit use a login, whichever driver it names. Null removes a property. */
    Map<String, @Nullable Object> asProperties(Dsn dsn) {
        Map<String, @Nullable Object> properties = new HashMap<>();
        properties.put(property("url"), dsn.url().text());
        properties.put(property("user"), dsn.user());
        properties.put(property("password"), dsn.password());
        properties.put(property("driver"), null);
        return properties;
    }

    /** Whether it is the connection that the command works on. */
    boolean isChosen() {
        return connection.equals(target.connection());
    }

    String property(String part) {
        return (isOwn() ? "jakarta.persistence.jdbc." : "precept.connection." + connection + ".") + part;
    }

    private boolean isOwn() {
        return connection.equals(Routes.DEFAULT);
    }

    private @Nullable String fromEnvironment(String part) {
        return target.environment().get(variable(part));
    }

    private static @Nullable String first(@Nullable Object... values) {
        return Stream.of(values)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** Leaves out whatever may hold a password. */
    @Override
    public String toString() {
        return connection;
    }
}
