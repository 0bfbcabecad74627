package dev.precept.jpa.settings;

import dev.precept.dbal.text.TextFile;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Properties;

/** Precept's own properties for all units: those of a file on the class path, and over them the system's. */
public final class GlobalSettings {
    public static final String FILE = "META-INF/precept.properties";
    private static final String PREFIX = "precept.";

    private GlobalSettings() {}

    public static Settings read(ClassLoader loader) {
        Properties all = new Properties();
        URL file = loader.getResource(FILE);
        if (file != null) {
            load(file, all);
        }
        // Only known names are taken, since build tools and scripts have system properties with the same prefix.
        for (String name : System.getProperties().stringPropertyNames()) {
            if (isOwn(name)) {
                all.put(name, System.getProperty(name, ""));
            }
        }
        return Settings.NONE.overriddenBy(all);
    }

    private static boolean isOwn(String name) {
        return name.startsWith(PREFIX)
                && (Property.named(name) != null
                        || name.startsWith(Property.CONNECTION_PREFIX)
                        || name.startsWith(Property.REPLICA_PREFIX));
    }

    private static void load(URL file, Properties all) {
        try (InputStream in = TextFile.open(file)) {
            all.load(new StringReader(TextFile.decode(in.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException | IllegalArgumentException e) {
            throw new PersistenceException("Cannot read " + file + ": " + e.getMessage() + ".", e);
        }
        for (String name : all.stringPropertyNames()) {
            if (!name.startsWith(PREFIX)) {
                throw new PersistenceException(file + " sets '" + name + "', but is only for names that start with '"
                        + PREFIX + "'. Set it in the unit.");
            }
        }
    }
}
