package dev.precept.tools.migrations;

import dev.precept.migrations.Migrator;
import dev.precept.tools.command.Face;
import dev.precept.tools.output.GeneratedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Whether a command only shows its SQL, and where.
 *
 * @param writeSql the file for the script, which makes it a dry run too
 */
public record Rehearsal(boolean dryRun, @Nullable Path writeSql) {

    /** Does the work, or writes it down. True if it was done. */
    boolean run(Migrator migrator, Face face, Runnable work) throws IOException {
        if (!dryRun && writeSql == null) {
            work.run();
            return true;
        }
        // Half a script must not be taken for a whole one, so nothing is put out before the end.
        List<String> script = new ArrayList<>();
        migrator.dryRun(script::add);
        work.run();
        if (writeSql == null) {
            script.forEach(face::print);
            face.note("That was a dry run. Nothing was changed.");
        } else {
            Path file = Files.isDirectory(writeSql) ? writeSql.resolve("migrate.sql") : writeSql;
            GeneratedFiles.replace(
                    file, script.stream().map(piece -> piece + "\n").collect(Collectors.joining()));
            face.note("Wrote " + file + ". The database was not changed.");
        }
        return false;
    }
}
