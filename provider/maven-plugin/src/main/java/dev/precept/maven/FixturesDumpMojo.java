package dev.precept.maven;

import dev.precept.tools.command.Command;
import dev.precept.tools.fixtures.DumpFixtures;
import java.io.File;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Writes the database's rows as YAML fixtures. */
@Mojo(name = "fixtures-dump", requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class FixturesDumpMojo extends ToolMojo {

    /** The file, or a folder for one file per entity. Default: standard output. */
    @Parameter(property = "precept.out")
    @Nullable
    File out;

    /** Make out a folder, with one file per entity. */
    @Parameter(property = "precept.perEntity")
    boolean perEntity;

    /** Overwrite files that were edited. */
    @Parameter(property = "precept.overwrite")
    boolean overwrite;

    @Override
    Command command() {
        return new DumpFixtures(path(out), perEntity, overwrite);
    }
}
