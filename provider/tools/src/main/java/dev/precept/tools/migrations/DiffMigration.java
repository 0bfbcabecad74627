package dev.precept.tools.migrations;

import dev.precept.dbal.schema.SchemaDiff;
import dev.precept.mapping.SchemaTool;
import dev.precept.migrations.MigrationStatus;
import dev.precept.migrations.MigrationStatus.State;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import dev.precept.tools.schema.UnitSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/**
 * Writes the migration that takes the database to the mapping, and back.
 *
 * @param ignore patterns for the tables and sequences to leave alone
 */
public record DiffMigration(NewMigration migration, List<String> ignore) implements Command {

    @Override
    public void run(Workspace workspace) throws IOException {
        Face face = workspace.face();
        List<String> known = migration.format() == NewMigration.Format.FLYWAY ? List.of() : versionsIfAllRan(workspace);
        SchemaTool tool = UnitSchema.of(workspace.factory(), workspace.connection(), ignore);
        SchemaDiff diff = face.progress().during(UnitSchema.COMPARING, tool::diff);
        if (diff.isEmpty()) {
            face.note("The database matches the mapping, so no migration was written.");
            return;
        }
        migration.write(workspace, new MigrationText(workspace.database().product(), diff.up(), diff.down()), known);
        if (!diff.up().losses().isEmpty()) {
            face.note("Read it before you run it. It can lose data:"
                    + UnitSchema.list(diff.up().losses()));
        }
    }

    /** The difference to a database that lags behind would repeat what the pending migrations do. */
    private List<String> versionsIfAllRan(Workspace workspace) throws IOException {
        MigrationOptions options = migration.options();
        if (options.dir() != null) {
            Files.createDirectories(options.dir());
        }
        List<MigrationStatus> all = options.status(options.migrator(workspace), workspace);
        List<String> behind = ShowStatus.versions(all, State.PENDING, State.INCOMPLETE);
        if (!behind.isEmpty()) {
            throw new CommandException(
                    Outcome.DRIFT,
                    "The database has yet to get " + String.join(", ", behind)
                            + ", which a new migration would repeat. Run "
                            + workspace.face().command("migrations migrate") + " first.");
        }
        return ShowStatus.versions(all, State.values());
    }
}
