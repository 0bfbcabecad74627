package dev.precept.tools.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options that all commands share. What they leave open comes from the persistence unit.
 *
 * @param url a JDBC URL or a DSN
 * @param classpath the application's folders and jars
 * @param unit the unit's name, which may be left out if there is only one
 * @param connection the unit's connection that the command works on, and that {@code url} and {@code user} are for
 * @param properties what overrides the unit's properties
 * @param environment the process's variables, which may hold the password
 */
public record Target(
        @Nullable String url,
        @Nullable String user,
        List<Path> classpath,
        @Nullable String unit,
        String connection,
        Map<String, String> properties,
        Map<String, String> environment) {

    public Target {
        classpath = List.copyOf(classpath);
        properties = Map.copyOf(properties);
        environment = Map.copyOf(environment);
    }

    /** Leaves out whatever may hold a password. */
    @Override
    public String toString() {
        return "Target[unit=" + unit + ", classpath=" + classpath + "]";
    }
}
