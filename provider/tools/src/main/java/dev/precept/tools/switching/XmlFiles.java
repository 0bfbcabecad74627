package dev.precept.tools.switching;

import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.jpa.hibernate.HibernateHints;
import dev.precept.jpa.hibernate.HibernateSettings;
import dev.precept.jpa.xml.XmlElement;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Takes the settings out of descriptors, and judges what else they say. The root element tells their kind. */
final class XmlFiles {
    private static final Pattern DESCRIPTORS =
            Pattern.compile("(.*/)?(persistence|orm|hibernate[^/]*\\.cfg|[^/]+\\.hbm)\\.xml");
    private static final String PROVIDER = PreceptPersistenceProvider.class.getName();

    private final Report report;
    private final ConfigFiles files;

    XmlFiles(Report report, ConfigFiles files) {
        this.report = report;
        this.files = files;
    }

    /** Whether its name alone says that a file matters. */
    static boolean isDescriptor(String path) {
        return DESCRIPTORS.matcher(path).matches();
    }

    /** Returns whether it is of a kind that says something about persistence. */
    boolean read(XmlElement root) {
        switch (root.name()) {
            case "persistence" -> root.children("persistence-unit").forEach(this::unit);
            case "hibernate-mapping" -> HibernateSettings.refuseMappingFile(root.file(), report.declared);
            case "hibernate-configuration" -> configuration(root);
            case "entity-mappings" -> hints(root);
            case "beans" -> beans(root);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void unit(XmlElement unit) {
        List<Setting> settings = new ArrayList<>();
        for (XmlElement element : below(unit)) {
            if (element.name().equals("property")) {
                String name = attribute(element, "name");
                if (name.isEmpty()) {
                    throw new PersistenceException(element.where() + ": this <property> has no name.");
                }
                settings.add(new Setting(name, attribute(element, "value"), element.where()));
            } else if (element.name().equals("provider")) {
                String provider = element.text();
                if (provider.startsWith("org.hibernate.")) {
                    report.declared.refuse(
                            element.where(), "The provider is Hibernate.", "Name " + PROVIDER + " in its place.");
                } else if (!provider.isEmpty() && !provider.equals(PROVIDER) && !provider.contains("${")) {
                    return;
                }
            }
        }
        files.addUnit(settings);
    }

    /** Its properties are judged too, so that the list is not longer once they have moved. */
    private void configuration(XmlElement root) {
        report.declared.refuse(
                root.file(),
                "This file is not read.",
                "Move its properties and classes into a persistence unit, and delete it.");
        List<Setting> settings = new ArrayList<>();
        for (XmlElement element : below(root)) {
            switch (element.name()) {
                case "property" -> {
                    String name = attribute(element, "name");
                    boolean whole = name.matches("(hibernate|org\\.hibernate|jakarta|javax\\.persistence)\\..*");
                    settings.add(new Setting(whole ? name : "hibernate." + name, element.text(), element.where()));
                }
                case "listener" ->
                    report.declared.refuse(
                            element.where(),
                            "Only Hibernate calls " + attribute(element, "class") + ".",
                            Counterparts.remedy("org.hibernate.event."));
                default -> {
                    // Mapping files are found by themselves.
                }
            }
        }
        files.addSettings(settings);
    }

    private void hints(XmlElement root) {
        for (XmlElement element : below(root)) {
            if (element.name().equals("hint")) {
                HibernateHints.check(
                        element.where(), attribute(element, "name"), element.attribute("value"), report.declared);
            }
        }
    }

    /** Spring's XML, which names the classes of beans and holds maps of properties. */
    private void beans(XmlElement root) {
        List<Setting> settings = new ArrayList<>();
        for (XmlElement element : below(root)) {
            String type = attribute(element, "class");
            if (Counterparts.needsHibernate(type)) {
                report.code.refuse(
                        element.where(),
                        "It uses " + type.substring(type.lastIndexOf('.') + 1) + ".",
                        Counterparts.remedy(type));
            }
            String value = element.text() + attribute(element, "value");
            settings.add(new Setting(attribute(element, "key"), value.isEmpty() ? "${}" : value, element.where()));
        }
        files.addSettings(settings);
    }

    /** In the order of the file. The parser limits their depth. */
    private static List<XmlElement> below(XmlElement parent) {
        List<XmlElement> all = new ArrayList<>();
        for (XmlElement child : parent.children()) {
            all.add(child);
            all.addAll(below(child));
        }
        return all;
    }

    private static String attribute(XmlElement element, String name) {
        return Objects.requireNonNullElse(element.attribute(name), "");
    }
}
