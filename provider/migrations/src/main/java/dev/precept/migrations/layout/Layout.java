package dev.precept.migrations.layout;

import dev.precept.dbal.editor.TablePatterns;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where migrations lie, and the table that records them. */
public record Layout(List<String> locations, String table) {

    public static final String LOCATIONS = "precept.migrations.locations";

    /** Starts a location that is a folder of the file system, and not of the class path. */
    public static final String FILE = "file:";

    /** The name of a unit's own connection. */
    public static final String OWN_CONNECTION = "default";

    public static final Layout DEFAULT = new Layout(List.of("db/migrations"), TablePatterns.DEFAULT_HISTORY);

    private static final String PRODUCT = "{product}";

    public Layout {
        locations = locations.stream()
                .map(String::strip)
                .filter(location -> !location.isEmpty())
                .map(Layout::normal)
                .toList();
        if (locations.isEmpty() || locations.contains("")) {
            throw new IllegalArgumentException("Migrations need a location, such as db/migrations.");
        }
    }

    /** This layout, as far as a unit's properties leave it. */
    public Layout under(Map<String, ?> properties) {
        String places = text(properties, LOCATIONS);
        String name = text(properties, TablePatterns.HISTORY_PROPERTY);
        return new Layout(
                places == null ? locations : Stream.of(places.split(",", -1)).toList(), name == null ? table : name);
    }

    /** The layout of a connection. Each location of a named one ends with an underscore and that name. */
    public Layout on(String connection) {
        return connection.equals(OWN_CONNECTION)
                ? this
                : new Layout(
                        locations.stream()
                                .map(location -> location.replaceFirst("[/\\\\]+$", "") + "_" + connection)
                                .toList(),
                        table);
    }

    /** A property's text; null if it is absent or blank. */
    public static @Nullable String text(Map<String, ?> properties, String name) {
        Object value = properties.get(name);
        return value == null || value.toString().isBlank()
                ? null
                : value.toString().strip();
    }

    /** The locations with the product's name put in. That is asked for only if one needs it. */
    public List<String> locationsFor(Supplier<String> product) {
        return locations.stream()
                .map(location -> location.contains(PRODUCT)
                        ? location.replace(PRODUCT, product.get().toLowerCase(Locale.ROOT))
                        : location)
                .toList();
    }

    private static String normal(String location) {
        if (location.startsWith(FILE)) {
            return location;
        }
        String path =
                location.replaceFirst("^classpath:", "").replace('\\', '/').replaceAll("^/+|/+$", "");
        return path.contains("/") ? path : path.replace('.', '/');
    }
}
