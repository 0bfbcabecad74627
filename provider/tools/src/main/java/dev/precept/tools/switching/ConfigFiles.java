package dev.precept.tools.switching;

import dev.precept.jpa.hibernate.HibernateServices;
import dev.precept.jpa.hibernate.HibernateSettings;
import dev.precept.jpa.hibernate.HibernateTenants;
import dev.precept.jpa.hibernate.HibernateUse;
import dev.precept.jpa.settings.GlobalSettings;
import dev.precept.jpa.xml.XmlElement;
import dev.precept.tools.switching.Part.Item;
import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks an application's configuration files, with the rules by which a start judges properties. */
final class ConfigFiles {
    private static final Pattern KEY_FILES =
            Pattern.compile("(.*/)?(hibernate\\.properties|application[^/]*\\.(properties|ya?ml))");

    /** Any prefix will do, since an application with several units binds them under names of its own. */
    private static final Pattern PASSED_ON = Pattern.compile(".*properties\\.((org\\.)?hibernate\\..*)");

    /** Boot's own names, as it compares them: in small letters, without dashes. */
    private static final Map<String, String> BOOT = Map.of(
            "spring.jpa.hibernate.ddlauto", "hibernate.hbm2ddl.auto",
            "spring.jpa.hibernate.naming.physicalstrategy", "hibernate.physical_naming_strategy",
            "spring.jpa.hibernate.naming.implicitstrategy", "hibernate.implicit_naming_strategy",
            "spring.jpa.hibernate.usenewidgeneratormappings", "hibernate.id.new_generator_mappings",
            "spring.jpa.databaseplatform", "hibernate.dialect");

    private static final Pattern OTHER_DATABASE =
            Pattern.compile("jdbc:(oracle|sqlserver|jtds|db2|as400|hsqldb|derby|sap|sybase|informix-sqli):");

    private final Report report;
    private final XmlFiles xml;
    private final List<Setting> settings = new ArrayList<>();
    private final List<List<Setting>> units = new ArrayList<>();
    private final List<Setting> forAllUnits = new ArrayList<>();
    private int count;

    ConfigFiles(Report report) {
        this.report = report;
        this.xml = new XmlFiles(report, this);
    }

    static boolean mayMatter(String path) {
        return KEY_FILES.matcher(path).matches()
                || path.endsWith(".xml")
                || isServices(path)
                || path.endsWith(GlobalSettings.FILE);
    }

    /** Whether a file is found on the class path, whoever put it there. */
    static boolean countsInAnyJar(Item file) {
        return file.path().equals(HibernateUse.PROPERTIES_FILE)
                || file.path().equals("META-INF/persistence.xml")
                || file.path().equals(GlobalSettings.FILE)
                || isServices(file.path());
    }

    private static boolean isServices(String path) {
        return HibernateServices.FILES.stream().anyMatch(path::endsWith);
    }

    static boolean isOne(Path file) {
        return Files.isRegularFile(file) && file.toString().matches("(?is).*\\.(properties|ya?ml|xml)");
    }

    int count() {
        return count;
    }

    void add(Item file) {
        String name = file.fileName().toLowerCase(Locale.ROOT);
        boolean required = file.named() || !name.endsWith(".xml") || XmlFiles.isDescriptor(file.path());
        try {
            if (name.endsWith(".xml")) {
                XmlElement root = XmlElement.read(new ByteArrayInputStream(file.content()), file.place());
                if (!xml.read(root)) {
                    throw new PersistenceException(file.place() + ": A file that starts with <" + root.name()
                            + "> says nothing about persistence.");
                }
            } else if (isServices(file.path())) {
                report.origin.addServices(file.place(), HibernateSettings.decode(file.content()));
            } else {
                String text = HibernateSettings.decode(file.content());
                addKeys(
                        name,
                        name.endsWith(".properties")
                                ? KeyFiles.properties(text, file.place())
                                : KeyFiles.yaml(text, file.place()));
            }
            count++;
        } catch (IOException | PersistenceException e) {
            // An application has much XML that is no descriptor, and some of that need not be well formed.
            if (required) {
                report.unreadable(
                        e instanceof IOException
                                ? file.place() + ": " + e.getMessage() + "."
                                : String.valueOf(e.getMessage()));
            }
        }
    }

    private void addKeys(String fileName, List<Setting> keys) {
        if (fileName.equals(HibernateUse.PROPERTIES_FILE)) {
            forAllUnits.addAll(keys);
            return;
        }
        List<Setting> unit = new ArrayList<>();
        for (Setting key : keys) {
            String name = key.name().replaceAll("\\.?\\[", ".").replace("]", "");
            String boots = BOOT.get(name.toLowerCase(Locale.ROOT).replaceAll("[-_]", ""));
            Matcher passedOn = PASSED_ON.matcher(name);
            if (boots != null) {
                unit.add(key.named(boots));
            } else if (passedOn.matches()) {
                unit.add(key.named(passedOn.group(1)));
            } else if (name.matches("(?i)logging\\.level\\.org\\.hibernate\\.SQL(_SLOW)?")) {
                report.declared.accept(
                        key.place(),
                        "That logger stays silent.",
                        "Precept's are dev.precept.sql and its child 'slow'.");
            } else if (!fileName.startsWith("application") || !HibernateUse.isProperty(name)) {
                // Boot passes on no property that stands there by itself.
                unit.add(key);
            }
        }
        if (fileName.startsWith("application.")) {
            addUnit(unit);
        } else {
            addSettings(unit);
        }
    }

    void addUnit(List<Setting> unit) {
        units.add(unit);
        settings.addAll(unit);
    }

    void addSettings(List<Setting> some) {
        settings.addAll(some);
    }

    void check() {
        List<Setting> all = new ArrayList<>(settings);
        forAllUnits.stream().filter(one -> !isOverridden(one.name())).forEach(all::add);
        // Each is judged alone, as profiles may differ. But a start accepts hibernate.multiTenancy beside a provider.
        boolean provided = all.stream()
                .anyMatch(one -> one.name().equals(HibernateTenants.PROVIDER)
                        && !one.value().isBlank());
        all.forEach(one -> check(one, provided ? Map.of(HibernateTenants.PROVIDER, "given") : Map.of()));
    }

    private boolean isOverridden(String name) {
        return !units.isEmpty()
                && units.stream()
                        .allMatch(
                                unit -> unit.stream().anyMatch(one -> one.name().equals(name)));
    }

    private void check(Setting setting, Map<String, String> beside) {
        Map<String, String> properties = new HashMap<>(beside);
        properties.put(setting.name(), setting.value());
        HibernateSettings.check(properties, name -> setting.place() + ": " + name, report.declared);
        report.origin.addSetting(setting.name(), setting.value());
        Matcher url = OTHER_DATABASE.matcher(setting.value());
        if (url.find()) {
            report.doubts.refuse(
                    setting.place(),
                    "Precept has no dialect for " + url.group() + " databases.",
                    "Use H2, SQLite, PostgreSQL, MariaDB, MySQL or Firebird, or add a DialectProvider.");
        }
    }
}
