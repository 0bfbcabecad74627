package dev.precept.jpa;

import dev.precept.jpa.enhance.Enhancement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Enhances classes in a build, so that their fields with {@code @Basic(fetch = LAZY)} load on demand, and
 * entities report their changes. Nothing needs it: without it, such a field loads with its entity, and a flush compares
 * every entity.
 */
public final class Enhancer {
    private Enhancer() {}

    /**
     * Enhances the class files in a folder, in place. Those that need nothing, or were enhanced before, are left alone.
     *
     * @param classes the root of the packages, such as {@code target/classes}
     * @return the files that it changed
     */
    public static List<Path> enhance(Path classes) throws IOException {
        if (!Files.isDirectory(classes)) {
            throw new IllegalArgumentException("Cannot enhance " + classes
                    + ": it is not a folder. Name the folder of the compiled classes, such as target/classes.");
        }
        List<Path> changed = new ArrayList<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                byte[] enhanced = Enhancement.enhance(
                        Files.readAllBytes(file), name -> Files.newInputStream(classes.resolve(name)));
                if (enhanced != null) {
                    Path draft = Files.write(file.resolveSibling(file.getFileName() + ".tmp"), enhanced);
                    changed.add(Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE));
                }
            }
        }
        return changed;
    }

    /** Enhances each folder that is named. */
    public static void main(String[] folders) throws IOException {
        if (folders.length == 0) {
            throw new IllegalArgumentException("Name the folders of the compiled classes, such as target/classes.");
        }
        for (String folder : folders) {
            enhance(Path.of(folder));
        }
    }
}
