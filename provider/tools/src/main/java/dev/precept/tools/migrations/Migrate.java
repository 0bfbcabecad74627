package dev.precept.tools.migrations;

import dev.precept.migrations.Migrator;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Migrates up or down.
 *
 * @param target a version, {@code first}, {@code prev}, {@code next} or {@code latest}
 */
public record Migrate(MigrationOptions options, String target, Rehearsal rehearsal) implements Command {

    public static final String DEFAULT_TARGET = "latest";

    @Override
    public void run(Workspace workspace) throws IOException {
        Migrator migrator = options.migrator(workspace);
        options.requireCompiled(migrator.status(), workspace);
        List<String> ran = new ArrayList<>();
        boolean real = rehearsal.run(migrator, workspace.face(), () -> ran.addAll(migrator.migrate(target)));
        if (real || ran.isEmpty()) {
            workspace
                    .face()
                    .note((ran.isEmpty() ? "There is nothing to run. " : "") + ShowStatus.summary(migrator.status()));
        }
    }
}
