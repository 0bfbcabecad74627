package dev.precept.tools.migrations;

import dev.precept.migrations.Direction;
import dev.precept.migrations.Migrator;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Runs one migration one way.
 *
 * @param resumeAt the statement at which an incomplete migration goes on, counted from 1
 */
public record ExecuteMigration(
        MigrationOptions options,
        String version,
        boolean up,
        boolean down,
        @Nullable Integer resumeAt,
        Rehearsal rehearsal)
        implements Command {

    @Override
    public void run(Workspace workspace) throws IOException {
        Face face = workspace.face();
        if (up == down) {
            throw new CommandException(
                    Outcome.USAGE, "Give either " + face.option("up") + " or " + face.option("down") + ".");
        }
        Migrator migrator = options.migrator(workspace);
        options.requireCompiled(migrator.status(), workspace);
        Direction direction = up ? Direction.UP : Direction.DOWN;
        rehearsal.run(migrator, face, () -> {
            if (resumeAt == null) {
                migrator.execute(version, direction);
            } else {
                migrator.resume(version, direction, resumeAt);
            }
        });
    }
}
