package dev.precept.cli;

import dev.precept.tools.migrations.DiffMigration;
import dev.precept.tools.migrations.ExecuteMigration;
import dev.precept.tools.migrations.GenerateMigration;
import dev.precept.tools.migrations.MarkVersion;
import dev.precept.tools.migrations.Migrate;
import dev.precept.tools.migrations.MigrationOptions;
import dev.precept.tools.migrations.NewMigration;
import dev.precept.tools.migrations.Rehearsal;
import dev.precept.tools.migrations.ShowStatus;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands under {@code migrations}. */
@Command(
        name = "migrations",
        description = "Write, run and list versioned migrations.",
        footer = "%nMigrations are read from db/migrations: under src/main/resources, and on the class path.")
final class MigrationsGroup {

    @Command(
            description = "Write a migration, up and down, from the mapping's difference to the database.",
            footer = "%nExample:%n  precept migrations diff --description 'Add tags' --classpath target/classes")
    DiffMigration diff(@Mixin Folder folder, @Mixin Output output, @Mixin SchemaGroup.Ignored ignored) {
        return new DiffMigration(output.in(folder), ignored.patterns);
    }

    @Command(description = "Write an empty migration. It needs no database.")
    GenerateMigration generate(@Mixin Folder folder, @Mixin Output output) {
        return new GenerateMigration(output.in(folder));
    }

    @Command(description = "Run migrations up or down, to a version.")
    Migrate migrate(
            @Parameters(
                            paramLabel = "VERSION",
                            arity = "0..1",
                            defaultValue = Migrate.DEFAULT_TARGET,
                            description =
                                    "A version; latest, the default; next or prev, for one step; or first, to undo all.")
                    String version,
            @Mixin Folder folder,
            @Mixin DryRun dryRun) {
        return new Migrate(folder.options(), version, dryRun.rehearsal());
    }

    @Command(description = "Run one migration up or down, whatever the others' states.")
    ExecuteMigration execute(
            @Parameters(paramLabel = "VERSION", description = "The migration.") String version,
            @Option(names = "--up", description = "Apply it.") boolean up,
            @Option(names = "--down", description = "Undo it.") boolean down,
            @Option(
                            names = "--resume-at",
                            paramLabel = "STATEMENT",
                            description = "Go on at this statement, after it stopped halfway.")
                    @Nullable
                    Integer resumeAt,
            @Mixin Folder folder,
            @Mixin DryRun dryRun) {
        return new ExecuteMigration(folder.options(), version, up, down, resumeAt, dryRun.rehearsal());
    }

    @Command(description = "List the migrations, and exit with 3 if one is edited, missing or incomplete.")
    ShowStatus status(
            @Option(names = "--check", description = "Also exit with 3 if one is pending.") boolean check,
            @Mixin Folder folder) {
        return new ShowStatus(folder.options(), check);
    }

    @Command(description = "Print the database's version, or change the history without running anything.")
    MarkVersion version(
            @Parameters(paramLabel = "VERSION", arity = "0..1", description = "The migration.") @Nullable
                    String version,
            @Option(names = "--add", description = "Record it as applied, as it is now.") boolean add,
            @Option(names = "--delete", description = "Take it out of the history.") boolean delete,
            @Option(names = "--all", description = "Add all that are pending, or delete all.") boolean all,
            @Mixin Folder folder,
            @Mixin DryRun dryRun) {
        return new MarkVersion(folder.options(), version, add, delete, all, dryRun.rehearsal());
    }

    /** Where the files are. */
    static final class Folder {
        @Option(
                names = "--dir",
                paramLabel = "FOLDER",
                description = "The folder of migrations. Default: theirs under src/main.")
        @Nullable
        Path dir;

        MigrationOptions options() {
            return new MigrationOptions(Path.of(""), dir);
        }
    }

    /** What a new file is like. */
    static final class Output {
        @Option(names = "--format", paramLabel = "FORMAT", description = "sql, the default; java; or flyway.")
        NewMigration.Format format = NewMigration.Format.SQL;

        @Option(names = "--description", paramLabel = "TEXT", description = "What it does, for its name.")
        @Nullable
        String description;

        @Option(names = "--by-year", description = "Put it in a folder of its year.")
        boolean byYear;

        NewMigration in(Folder folder) {
            return new NewMigration(folder.options(), format, description, byYear);
        }
    }

    /** Whether the SQL is only shown. */
    static final class DryRun {
        @Option(names = "--dry-run", description = "Print the SQL, and change nothing.")
        boolean dryRun;

        @Option(
                names = "--write-sql",
                paramLabel = "FILE",
                description = "Write the SQL to a file, and change nothing.")
        @Nullable
        Path writeSql;

        Rehearsal rehearsal() {
            return new Rehearsal(dryRun, writeSql);
        }
    }
}
