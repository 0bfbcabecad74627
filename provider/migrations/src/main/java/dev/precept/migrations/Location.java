package dev.precept.migrations;

import dev.precept.dbal.archive.Archive;
import dev.precept.migrations.layout.Layout;
import java.io.IOException;
import java.net.URL;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads the files below a folder of the class path or of the file system. */
final class Location {
    private Location() {}

    /** Each file by its path from the location. Of two with one path, the first. */
    static NavigableMap<String, byte[]> read(String location, ClassLoader loader) {
        NavigableMap<String, byte[]> files = new TreeMap<>();
        try {
            List<URL> roots = location.startsWith(Layout.FILE)
                    ? List.of(Path.of(location.substring(Layout.FILE.length()))
                            .toUri()
                            .toURL())
                    : Collections.list(loader.getResources(location));
            for (URL root : roots) {
                Archive.ofFolder(root)
                        .open(Location::isWanted, (path, in) -> files.putIfAbsent(path, in.readAllBytes()));
            }
            return files;
        } catch (NoSuchFileException e) {
            throw new MigrationException("Cannot read the migrations: " + e.getFile() + " does not exist.", e);
        } catch (IOException e) {
            throw new MigrationException("Cannot read the migrations in " + location + ": " + e, e);
        }
    }

    /** Editors, macOS and Kubernetes leave hidden copies beside the files. */
    private static boolean isWanted(String path) {
        return !path.startsWith(".") && !path.contains("/.") && path.matches("(?i).*\\.(sql|sql\\.txt|class)");
    }
}
