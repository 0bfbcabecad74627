package dev.precept.tools.migrations;

import dev.precept.migrations.MigrationListener;
import dev.precept.migrations.MigrationStatus;
import dev.precept.migrations.MigrationStatus.State;
import dev.precept.migrations.Migrator;
import dev.precept.migrations.layout.Layout;
import dev.precept.migrations.layout.Version;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the commands find migrations, and where they put new ones. A project's source folders are read before its class
 * path, so that an SQL file can run as soon as it is written.
 *
 * @param project the folder that holds {@code src}, if anything does
 * @param dir a folder of migrations that stands in for the source folders
 */
public record MigrationOptions(Path project, @Nullable Path dir) {

    Migrator migrator(Workspace workspace) {
        Face face = workspace.face();
        if (dir != null && !Files.isDirectory(dir)) {
            throw new CommandException(Outcome.USAGE, face.option("dir") + " names " + dir + ", which is no folder.");
        }
        Stream<String> files = sourceFolders(workspace, "resources").stream().map(folder -> Layout.FILE + folder);
        return Migrator.of(workspace.database())
                .classLoader(workspace.classLoader())
                .properties(workspace.properties())
                .locations(Stream.concat(files, locations(workspace).stream()).toArray(String[]::new))
                .listener(new MigrationListener() {
                    @Override
                    public void message(String text) {
                        face.note(text);
                    }

                    @Override
                    public void progress(String task, long done, long total) {
                        face.progress().at(task, done, total);
                    }
                });
    }

    /** How each migration stands, if none is left to compile. */
    List<MigrationStatus> status(Migrator migrator, Workspace workspace) throws IOException {
        List<MigrationStatus> all = migrator.status();
        requireCompiled(all, workspace);
        return all;
    }

    /** Refuses a migration that is written and not compiled, as it would be passed over. */
    void requireCompiled(List<MigrationStatus> all, Workspace workspace) throws IOException {
        Set<String> found = all.stream()
                .filter(status -> status.state() != State.MISSING)
                .map(MigrationStatus::version)
                .collect(Collectors.toSet());
        for (Path folder : sourceFolders(workspace, "java")) {
            for (Path file : filesIn(folder)) {
                Version version = versionOf(file);
                if (version != null && file.toString().endsWith(".java") && !found.contains(version.toString())) {
                    throw new CommandException(
                            Outcome.FAILED,
                            file + " is not among the compiled classes. Compile it, and see that its folder of "
                                    + "classes is on " + workspace.face().option("classpath") + ".");
                }
            }
        }
    }

    List<String> locations(Workspace workspace) {
        return Layout.DEFAULT
                .under(workspace.properties())
                .on(workspace.connection())
                .locationsFor(() -> workspace.database().product());
    }

    /** The folder that the build copies or compiles to a location. The root is "resources" or "java". */
    Path sourceFolder(String location, String root) {
        if (dir != null) {
            return dir;
        }
        return location.startsWith(Layout.FILE)
                ? Path.of(location.substring(Layout.FILE.length()))
                : project.resolve("src/main").resolve(root).resolve(location);
    }

    List<Path> sourceFolders(Workspace workspace, String root) {
        return locations(workspace).stream()
                .map(location -> sourceFolder(location, root))
                .filter(Files::isDirectory)
                .distinct()
                .toList();
    }

    static List<Path> filesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static @Nullable Version versionOf(Path file) {
        return Version.in(file.getFileName().toString().replaceFirst("\\.[^.]*$", ""));
    }
}
