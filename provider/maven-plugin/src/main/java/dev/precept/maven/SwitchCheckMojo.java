package dev.precept.maven;

import dev.precept.tools.command.Command;
import dev.precept.tools.switching.SwitchCheck;
import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Lists what the project has from Hibernate and Precept lacks, each with its remedy. */
@Mojo(name = "switch-check", requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class SwitchCheckMojo extends ToolMojo {

    /** Folders of classes, jars, wars, ears and configuration files. Default: the project's classes. */
    @Parameter(property = "precept.path")
    List<File> path = List.of();

    /** Also list what has no effect, and can stay. */
    @Parameter(property = "precept.all")
    boolean all;

    @Parameter(defaultValue = "${project.packaging}", readonly = true)
    String packaging = "";

    @Override
    Command command() {
        if (path.isEmpty() && packaging.equals("pom")) {
            return workspace -> workspace.face().note("This project has no classes of its own.");
        }
        return new SwitchCheck(path.stream().map(File::toPath).toList(), all);
    }
}
