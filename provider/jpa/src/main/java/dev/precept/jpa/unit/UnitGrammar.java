package dev.precept.jpa.unit;

import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.xml.XmlElement;
import jakarta.persistence.PersistenceException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The rules of persistence.xml's schemas, but for those whose breach has only one meaning, such as the order of
 * elements. The values of elements are checked as the settings that they stand for.
 */
final class UnitGrammar {

    private static final List<String> VERSIONS = List.of("1.0", "2.0", "2.1", "2.2", "3.0", "3.1", "3.2");
    private static final Set<String> REPEATABLE = Set.of("qualifier", "mapping-file", "jar-file", "class");
    private static final Set<String> SINGLE = Set.of(
            "description",
            "provider",
            "scope",
            "jta-data-source",
            "non-jta-data-source",
            "exclude-unlisted-classes",
            "shared-cache-mode",
            "validation-mode",
            "properties");

    private UnitGrammar() {}

    /** Checks as much as it takes to tell which units a file has. They may be another provider's. */
    static void checkFile(XmlElement root) {
        if (!root.name().equals("persistence")) {
            throw mistake(root, "the root element must be <persistence>, but is <" + root.name() + ">.");
        }
        allowOnly(root, Set.of("persistence-unit"), Set.of("version"));
        Set<String> names = new HashSet<>();
        for (XmlElement unit : root.children()) {
            String name = unit.attribute("name");
            if (name == null) {
                throw mistake(unit, "the unit has no name. Write <persistence-unit name=\"...\">.");
            }
            if (!names.add(name)) {
                throw mistake(unit, "there is a second unit named '" + name + "'. Rename one of them.");
            }
        }
    }

    static void checkUnit(XmlElement root, XmlElement unit) {
        String version = root.attribute("version");
        if (version != null && !VERSIONS.contains(version)) {
            throw mistake(root, "the version '" + version + "' is unknown. Write version=\"3.2\", or an earlier one.");
        }
        Set<String> known = new TreeSet<>(SINGLE);
        known.addAll(REPEATABLE);
        allowOnly(unit, known, Set.of("name", "transaction-type"));
        requireNoText(unit);
        Set<String> seen = new HashSet<>();
        for (XmlElement child : unit.children()) {
            if (!seen.add(child.name()) && SINGLE.contains(child.name())) {
                throw mistake(child, "a unit can have only one <" + child.name() + ">. Remove or merge the others.");
            }
            if (child.name().equals("properties")) {
                checkProperties(child);
            } else {
                allowOnly(child, Set.of(), Set.of());
            }
        }
    }

    private static void checkProperties(XmlElement properties) {
        allowOnly(properties, Set.of("property"), Set.of());
        requireNoText(properties);
        for (XmlElement property : properties.children()) {
            allowOnly(property, Set.of(), Set.of("name", "value"));
            if (property.attributes().size() < 2 || !property.text().isEmpty()) {
                throw mistake(property, "write a property as <property name=\"...\" value=\"...\"/>.");
            }
        }
    }

    private static void requireNoText(XmlElement element) {
        if (!element.text().isEmpty()) {
            throw mistake(
                    element,
                    "<" + element.name() + "> holds text outside its elements. Put it in one, or in a comment.");
        }
    }

    private static void allowOnly(XmlElement element, Set<String> children, Set<String> attributes) {
        for (XmlElement child : element.children()) {
            if (!children.contains(child.name())) {
                throw mistake(
                        child,
                        "<" + child.name() + "> does not belong in <" + element.name() + ">."
                                + Spelling.suggestion(child.name(), children));
            }
        }
        for (String attribute : element.attributes().keySet()) {
            if (!attributes.contains(attribute)) {
                throw mistake(
                        element,
                        "<" + element.name() + "> has no attribute '" + attribute + "'."
                                + Spelling.suggestion(attribute, attributes));
            }
        }
    }

    private static PersistenceException mistake(XmlElement place, String message) {
        return new PersistenceException(place.where() + ": " + message);
    }
}
