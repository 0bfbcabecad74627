package dev.precept.maven;

import dev.precept.tools.command.Command;
import dev.precept.tools.migrations.ExecuteMigration;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Runs one migration up or down, whatever the others' states. */
@Mojo(
        name = "migrations-execute",
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class MigrationsExecuteMojo extends RehearsedMojo {

    /** The migration's version. */
    @Parameter(property = "precept.migration", required = true)
    String migration = "";

    /** Apply it. */
    @Parameter(property = "precept.up")
    boolean up;

    /** Undo it. */
    @Parameter(property = "precept.down")
    boolean down;

    /** Go on at this statement, after it stopped halfway. */
    @Parameter(property = "precept.resumeAt")
    @Nullable
    Integer resumeAt;

    @Override
    Command command() {
        return new ExecuteMigration(options(), migration, up, down, resumeAt, rehearsal());
    }
}
