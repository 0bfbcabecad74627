package dev.precept.cli;

import dev.precept.tools.switching.SwitchCheck;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code switch-check}. */
@Command(
        name = "switch-check",
        description = "List what an application has from Hibernate and Precept lacks, each with its remedy. "
                + "It runs nothing, and needs no database.",
        footer = "%nExample:%n  precept switch-check target/shop.jar")
final class SwitchCheckCommand implements Callable<SwitchCheck> {
    @Parameters(
            paramLabel = "PATH",
            description = "A folder of classes, a jar, a war, an ear or a configuration file. "
                    + "Default: the folders of --classpath.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--all", description = "Also list what has no effect, and can stay.")
    boolean all;

    @Override
    public SwitchCheck call() {
        return new SwitchCheck(paths, all);
    }
}
