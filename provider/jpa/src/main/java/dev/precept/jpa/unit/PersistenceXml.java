package dev.precept.jpa.unit;

import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.xml.XmlElement;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a unit among the application's persistence.xml files. They are read anew each time, as they may change. */
public final class PersistenceXml {

    static final String RESOURCE = "META-INF/persistence.xml";

    private PersistenceXml() {}

    /**
     * The first unit of that name on the class path, under the given properties.
     *
     * @return null if there is no such unit, or if it is for another provider
     */
    public static @Nullable Unit find(String name, @Nullable Map<?, ?> overrides, Class<?> provider) {
        if (!Unit.isLeftTo(provider, Settings.NONE.overriddenBy(overrides))) {
            return null;
        }
        ClassLoader loader = Unit.applicationClassLoader();
        List<String> others = new ArrayList<>();
        PersistenceException unreadable = null;
        for (URL file : files(loader)) {
            List<UnitElement> units;
            try {
                units = unitsIn(file);
            } catch (PersistenceException e) {
                // A library's broken file matters only if the unit is nowhere else.
                unreadable = unreadable == null ? e : unreadable;
                continue;
            }
            for (UnitElement unit : units) {
                if (unit.name().equals(name)) {
                    Settings settings = unit.settings().overriddenBy(overrides);
                    return Unit.isLeftTo(provider, settings) ? new Unit(name, unit.sources(loader), settings) : null;
                }
                others.add(unit.name());
            }
        }
        if (unreadable != null) {
            throw unreadable;
        }
        // The caller can only be told "not mine", after which the API reports a missing provider. This is the real
        // cause.
        System.getLogger("dev.precept").log(Level.WARNING, notFound(name, others));
        return null;
    }

    /** All units that are left to a provider. Of several with one name the first counts, as it does for {@link #find}. */
    public static List<Declaration> all(Class<?> provider) {
        ClassLoader loader = Unit.applicationClassLoader();
        Map<String, Declaration> byName = new LinkedHashMap<>();
        for (URL file : files(loader)) {
            for (UnitElement unit : unitsIn(file)) {
                String name = unit.name();
                byName.putIfAbsent(name, new Declaration(name, loader, unit.settings(), () -> unit.sources(loader)));
            }
        }
        return byName.values().stream()
                .filter(unit -> Unit.isLeftTo(provider, unit.settings()))
                .toList();
    }

    private static String notFound(String name, List<String> others) {
        String start = "There is no persistence unit named '" + name + "'";
        return others.isEmpty()
                ? start + ": no " + RESOURCE + " on the class path declares any."
                : start + ". The class path has " + others + "." + Spelling.suggestion(String.valueOf(name), others);
    }

    private static List<URL> files(ClassLoader loader) {
        try {
            return Collections.list(loader.getResources(RESOURCE));
        } catch (IOException e) {
            throw new PersistenceException("Cannot search the class path for " + RESOURCE + ": " + e.getMessage(), e);
        }
    }

    private static List<UnitElement> unitsIn(URL file) {
        XmlElement root = XmlElement.read(file);
        UnitGrammar.checkFile(root);
        List<UnitElement> units = new ArrayList<>();
        for (XmlElement unit : root.children()) {
            units.add(new UnitElement(root, unit, file));
        }
        return units;
    }
}
