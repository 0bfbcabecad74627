package dev.precept.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names that the last release promised, which japicmp cannot see. They are lists in config/baseline. */
public final class Baseline {

    private Baseline() {}

    /** Fails if a name on the baseline's list is gone. For scripts/baseline, it writes the list instead. */
    public static void assertKept(String list, Collection<String> names) throws IOException {
        String draft = System.getProperty("baseline.write");
        if (draft != null) {
            Files.writeString(Path.of(draft, list), String.join("\n", new TreeSet<>(names)) + "\n");
            return;
        }
        Path file = folder().resolve(list);
        List<String> promised = Files.readAllLines(file);
        if (promised.isEmpty()) {
            throw new AssertionError(file + " is empty, so nothing was compared.");
        }
        List<String> gone =
                promised.stream().filter(name -> !names.contains(name)).toList();
        if (!gone.isEmpty()) {
            throw new AssertionError(
                    "These are gone, but " + file + " promises them. Put them back:\n  " + String.join("\n  ", gone));
        }
    }

    private static Path folder() throws IOException {
        Path root = Path.of("").toAbsolutePath();
        while (root != null && !Files.isDirectory(root.resolve("config/baseline"))) {
            root = root.getParent();
        }
        if (root == null) {
            throw new AssertionError("There is no config/baseline in or above the working folder.");
        }
        Matcher name = Pattern.compile("<baseline>(.+)</baseline>").matcher(Files.readString(root.resolve("pom.xml")));
        if (!name.find()) {
            throw new AssertionError("pom.xml has no property <baseline>.");
        }
        return root.resolve("config/baseline").resolve(name.group(1));
    }
}
