package dev.precept.maven;

import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.Screen;
import dev.precept.tools.command.Target;
import dev.precept.tools.command.Workspace;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal, with the parameters that all goals share. */
abstract class ToolMojo extends AbstractMojo {

    /** A JDBC URL, or a DSN such as pgsql://user@host/db. Default: PRECEPT_URL, or the unit's. */
    @Parameter(property = "precept.url")
    @Nullable
    String url;

    /** The database user. The password comes from PRECEPT_PASSWORD, or from a prompt. */
    @Parameter(property = "precept.user")
    @Nullable
    String user;

    /** Folders and jars, beyond the project's classes and dependencies. */
    @Parameter(property = "precept.classpath")
    List<File> classpath = List.of();

    /** The persistence unit, if there are several. */
    @Parameter(property = "precept.unit")
    @Nullable
    String unit;

    /** A named connection of the unit, to work on in place of its own. */
    @Parameter(property = "precept.connection")
    String connection = "default";

    /** Properties that override the unit's. */
    @Parameter
    Map<String, String> properties = Map.of();

    /** Skips the goal. */
    @Parameter(property = "precept.skip")
    boolean skip;

    @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true)
    List<String> compileClasspath = List.of();

    @Parameter(defaultValue = "${project.runtimeClasspathElements}", readonly = true)
    List<String> runtimeClasspath = List.of();

    @Parameter(defaultValue = "${settings.interactiveMode}", readonly = true)
    boolean interactive;

    abstract Command command();

    @Override
    public final void execute() throws MojoFailureException {
        if (skip) {
            getLog().info("Skipped.");
            return;
        }
        try (Screen screen = interactive ? Screen.ofProcess() : Screen.NONE) {
            Workspace.run(command(), target(), new BuildLog(getLog(), screen));
        } catch (CommandException e) {
            throw new MojoFailureException(e.getMessage(), e);
        }
    }

    private Target target() {
        // A project has no folder of classes until it is compiled, and some goals come before that.
        Stream<Path> project = Stream.concat(compileClasspath.stream(), runtimeClasspath.stream())
                .map(Path::of)
                .filter(Files::exists);
        List<Path> entries = Stream.concat(project, classpath.stream().map(File::toPath))
                .distinct()
                .toList();
        return new Target(url, user, entries, unit, connection, withoutNulls(properties), System.getenv());
    }

    /** Maven reads an empty element as null. */
    static Map<String, String> withoutNulls(Map<String, String> configured) {
        Map<String, String> values = new HashMap<>();
        configured.forEach((name, value) -> values.put(name, Objects.toString(value, "")));
        return values;
    }

    static @Nullable Path path(@Nullable File file) {
        return file == null ? null : file.toPath();
    }
}
