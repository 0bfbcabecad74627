package dev.precept.jpa.unit;

import dev.precept.jpa.mapping.MappingSources;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.xml.XmlElement;
import jakarta.persistence.PersistenceException;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One {@code persistence-unit} element, of any version.  */
final class UnitElement {

    private static final Map<String, Property> SETTING_ELEMENTS = Map.of(
            "provider", Property.PROVIDER,
            "scope", Property.SCOPE,
            "jta-data-source", Property.JTA_DATA_SOURCE,
            "non-jta-data-source", Property.NON_JTA_DATA_SOURCE,
            "shared-cache-mode", Property.SHARED_CACHE_MODE,
            "validation-mode", Property.VALIDATION_MODE);

    private final XmlElement document;
    private final XmlElement unit;
    private final URL file;

    UnitElement(XmlElement document, XmlElement unit, URL file) {
        this.document = document;
        this.unit = unit;
        this.file = file;
    }

    String name() {
        return Objects.requireNonNull(unit.attribute("name"));
    }

    /** Reads without judging, because the settings may show that the unit is another provider's. */
    Settings settings() {
        Map<String, @Nullable String> elements = new HashMap<>();
        elements.put(Property.TRANSACTION_TYPE.key(), unit.attribute("transaction-type"));
        if (unit.child("qualifier") != null) {
            elements.put(Property.QUALIFIERS.key(), String.join(",", texts("qualifier")));
        }
        Map<String, @Nullable String> properties = new LinkedHashMap<>();
        for (XmlElement child : unit.children()) {
            Property property = SETTING_ELEMENTS.get(child.name());
            if (property != null) {
                elements.put(property.key(), child.text());
            }
            for (XmlElement entry : child.children("property")) {
                properties.put(Objects.toString(entry.attribute("name"), ""), entry.attribute("value"));
            }
        }
        return Settings.NONE.overriddenBy(elements).overriddenBy(properties);
    }

    MappingSources sources(ClassLoader loader) {
        UnitGrammar.checkUnit(document, unit);
        URL root = root();
        List<URL> jarFiles = new ArrayList<>();
        for (XmlElement jarFile : unit.children("jar-file")) {
            jarFiles.add(jarFile(root, jarFile));
        }
        return new MappingSources(
                loader, texts("class"), List.of(), root, !excludesUnlisted(), jarFiles, texts("mapping-file"));
    }

    private List<String> texts(String name) {
        return unit.children(name).stream()
                .map(XmlElement::text)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private boolean excludesUnlisted() {
        XmlElement element = unit.child("exclude-unlisted-classes");
        if (element == null) {
            return false;
        }
        return switch (element.text().toLowerCase(Locale.ROOT)) {
            case "", "true", "1" -> true;
            case "false", "0" -> false;
            default ->
                throw new PersistenceException(element.where()
                        + ": <exclude-unlisted-classes> must be true or false, but is '" + element.text() + "'.");
        };
    }

    /** The folder or archive that holds META-INF. A plain jar is named as a file, as containers name it. */
    private URL root() {
        String location = file.toString();
        String root = location.substring(0, location.length() - PersistenceXml.RESOURCE.length());
        try {
            if (root.startsWith("jar:file:") && root.indexOf("!/") == root.length() - 2) {
                return new URL(root.substring("jar:".length(), root.length() - 2));
            }
            // Resolving against the file keeps its URL handler, which a class loader may have brought along.
            return new URL(file, root);
        } catch (MalformedURLException e) {
            throw new PersistenceException("Cannot tell the root of the persistence unit in " + file + ".", e);
        }
    }

    /** A jar lies relative to the folder around the unit's root. In Java SE, people also give paths and URLs. */
    private static URL jarFile(URL root, XmlElement element) {
        String written = element.text().replace('\\', '/');
        try {
            URL besideRoot = new URL(
                    root, (root.getPath().endsWith("/") && !isAbsolute(written) ? "../" : "") + escape(written));
            if (!besideRoot.getProtocol().equals("file") || exists(besideRoot)) {
                return besideRoot;
            }
            if (Files.exists(Path.of(written))) {
                return Path.of(written).toUri().toURL();
            }
            throw new PersistenceException(element.where() + ": the jar-file '" + written
                    + "' does not exist. It was expected at " + besideRoot + ".");
        } catch (MalformedURLException | URISyntaxException | InvalidPathException e) {
            throw new PersistenceException(
                    element.where() + ": the jar-file '" + written + "' is neither a path nor a URL.", e);
        }
    }

    private static boolean isAbsolute(String location) {
        return location.startsWith("/") || location.contains(":");
    }

    private static String escape(String location) throws URISyntaxException {
        return location.contains(":")
                ? location.replace(" ", "%20")
                : new URI(null, null, location, null).toASCIIString();
    }

    private static boolean exists(URL file) throws URISyntaxException {
        return new File(new URI(file.toString().replace(" ", "%20")).getSchemeSpecificPart()).exists();
    }
}
