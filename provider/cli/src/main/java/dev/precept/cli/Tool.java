package dev.precept.cli;

import static picocli.CommandLine.ScopeType.INHERIT;

import dev.precept.tools.command.Target;
import dev.precept.tools.query.RunQuery;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The root of the commands, with the options that they share. A command's method returns what is to be run. */
@Command(
        name = "precept",
        description = "Looks after the database of a Jakarta Persistence application.",
        versionProvider = Tool.Version.class,
        subcommands = {
            SchemaGroup.class,
            MigrationsGroup.class,
            FixturesGroup.class,
            EntitiesGroup.class,
            MappingGroup.class,
            SwitchCheckCommand.class
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  precept schema validate --classpath target/classes --url pgsql://app@localhost/shop",
            "  precept migrations migrate --dry-run --classpath 'target/classes:lib/*'",
            "",
            "The password comes from PRECEPT_PASSWORD, or from a prompt."
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Success",
            "1:The work failed",
            "2:The arguments are wrong",
            "3:The database differs from the mapping or the migrations, or switch-check found something",
            "4:Nothing was done, because --force, --allow-data-loss or --overwrite is missing"
        })
final class Tool {

    @Option(
            names = "--url",
            paramLabel = "URL",
            scope = INHERIT,
            description = "A JDBC URL, or a DSN such as pgsql://user@host/db. Default: PRECEPT_URL, or the unit's.")
    @Nullable
    String url;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            scope = INHERIT,
            description = "The database user. Default: PRECEPT_USER, or the URL's, or the unit's.")
    @Nullable
    String user;

    @Option(
            names = {"-cp", "--classpath"},
            paramLabel = "PATH",
            scope = INHERIT,
            description = "The application's folders and jars, as for java -cp.")
    List<String> classpath = new ArrayList<>();

    @Option(
            names = "--unit",
            paramLabel = "NAME",
            scope = INHERIT,
            description = "The persistence unit, if there are several.")
    @Nullable
    String unit;

    @Option(
            names = "--connection",
            paramLabel = "NAME",
            scope = INHERIT,
            description = "A named connection of the unit, to work on in place of its own.")
    String connection = "default";

    @Option(
            names = {"-D", "--property"},
            paramLabel = "KEY=VALUE",
            scope = INHERIT,
            description = "Sets a property of the unit.")
    Map<String, String> properties = new LinkedHashMap<>();

    @Option(names = "--verbose", scope = INHERIT, description = "Show the stack trace of a failure.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    Target target(Map<String, String> environment) {
        return new Target(url, user, ClassPaths.expand(classpath), unit, connection, properties, environment);
    }

    @Command(
            description = "Run a JPQL query and show its result as a table, or show its SQL.",
            footer = "%nExample:%n  precept query 'select b from Bug b where b.status = :s' --param s=OPEN")
    RunQuery query(
            @Parameters(paramLabel = "JPQL", description = "The query.") String jpql,
            @Option(names = "--dry-run", description = "Print the SQL, and run nothing.") boolean dryRun,
            @Option(names = "--param", paramLabel = "NAME=VALUE", description = "A parameter, by name or position.")
                    @Nullable
                    List<String> parameters,
            @Option(
                            names = "--max",
                            paramLabel = "ROWS",
                            defaultValue = RunQuery.DEFAULT_MAX,
                            description = "Show at most so many rows; 0 for all. Default: ${DEFAULT-VALUE}.")
                    int max,
            @Option(names = "--force", description = "Allow an insert, an update or a delete.") boolean force) {
        return new RunQuery(jpql, Objects.requireNonNullElse(parameters, List.of()), dryRun, max, force);
    }

    @Command(
            description = "Print the completion script for bash and zsh.",
            footer = "%nWith precept as an alias or a script:%n  source <(precept completion)")
    dev.precept.tools.command.Command completion() {
        return workspace -> workspace.face().print(AutoComplete.bash("precept", Main.commands()));
    }

    /** Reads the version from the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Tool.class.getPackage().getImplementationVersion();
            return new String[] {"Precept " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
