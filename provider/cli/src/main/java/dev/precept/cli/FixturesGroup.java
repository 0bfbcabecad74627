package dev.precept.cli;

import dev.precept.tools.fixtures.DumpFixtures;
import dev.precept.tools.fixtures.LoadFixtures;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands under {@code fixtures}. */
@Command(name = "fixtures", description = "Load rows from YAML or CSV files, and dump them.")
final class FixturesGroup {

    @Command(
            description = "Add the rows of YAML and CSV files to the database, in one transaction.",
            footer =
                    "%nExamples:%n  precept fixtures load fixtures --purge%n  precept fixtures load prices.csv --entity Product")
    LoadFixtures load(
            @Parameters(paramLabel = "PATH", arity = "1..*", description = "A file, or a folder of them.")
                    List<Path> paths,
            @Option(names = "--purge", description = "First delete every row of the unit's tables.") boolean purge,
            @Option(names = "--charset", paramLabel = "NAME", description = "The files' character set. Default: UTF-8.")
                    @Nullable
                    String charset,
            @Option(names = "--entity", paramLabel = "NAME", description = "CSV: the entity. Default: the file's name.")
                    @Nullable
                    String entity,
            @Option(names = "--decimal-mark", paramLabel = "MARK", description = "CSV: a point or a comma.") @Nullable
                    String decimalMark,
            @Option(
                            names = "--date-pattern",
                            paramLabel = "PATTERN",
                            description = "CSV: how days are written, such as d/M/yyyy.")
                    @Nullable
                    String datePattern,
            @Option(names = "--zone", paramLabel = "ZONE", description = "CSV: the zone of times that have no offset.")
                    @Nullable
                    String zone) {
        return new LoadFixtures(paths, purge, charset, entity, decimalMark, datePattern, zone);
    }

    @Command(
            description = "Write the database's rows as YAML that load reads.",
            footer = "%nExample:%n  precept fixtures dump --out fixtures --per-entity")
    DumpFixtures dump(
            @Option(
                            names = "--out",
                            paramLabel = "PATH",
                            description = "The file, or a folder for one file per entity. Default: print.")
                    @Nullable
                    Path out,
            @Option(names = "--per-entity", description = "Make --out a folder, with one file per entity.")
                    boolean perEntity,
            @Option(names = "--overwrite", description = "Overwrite files that were edited.") boolean overwrite) {
        return new DumpFixtures(out, perEntity, overwrite);
    }
}
