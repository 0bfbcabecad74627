package dev.precept.tools.switching;

import dev.precept.jpa.xml.XmlElement;
import dev.precept.tools.switching.Part.Item;
import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells an ear's own parts from its libraries, which the usual names of folders do not. */
final class Ears {
    private static final String DESCRIPTOR = "META-INF/application.xml";

    private Ears() {}

    static void sort(List<Part> parts, Report report) {
        for (Part ear : parts) {
            Item descriptor = find(ear, DESCRIPTOR);
            if (!ear.library && (descriptor != null || ear.place.matches("(?is).*\\.ear"))) {
                String folder = descriptor == null ? "" : libraryFolder(descriptor, report);
                parts.forEach(part -> sort(part, ear, folder));
            }
        }
    }

    /** An ear keeps the units that its modules share among its libraries, and those are the application's. */
    private static void sort(Part part, Part ear, String libraries) {
        String path = part.place.startsWith(ear.place)
                ? part.place.substring(ear.place.length()).replace('\\', '/').replaceFirst("^!", "")
                : "";
        if (path.startsWith("/")) {
            part.library = (part.library || (!libraries.isEmpty() && path.startsWith("/" + libraries + "/")))
                    && find(part, "META-INF/persistence.xml") == null;
        }
    }

    private static String libraryFolder(Item descriptor, Report report) {
        try {
            return XmlElement.read(new ByteArrayInputStream(descriptor.content()), descriptor.place())
                    .children("library-directory")
                    .stream()
                    .map(folder -> folder.text().strip().replaceAll("^/|/$", ""))
                    .findFirst()
                    .orElse("");
        } catch (IOException | PersistenceException e) {
            report.unreadable(String.valueOf(e.getMessage()));
            return "";
        }
    }

    private static @Nullable Item find(Part part, String path) {
        return part.others.stream()
                .filter(file -> file.path().equals(path))
                .findFirst()
                .orElse(null);
    }
}
