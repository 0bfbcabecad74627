package dev.precept.jpa.hibernate;

import dev.precept.dbal.text.TextFile;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.List;

/** Refuses the classes that Hibernate would find as services, and that would add listeners, types, functions or mappings. */
public final class HibernateServices {
    /** The files that name them. */
    public static final List<String> FILES = List.of(
            "META-INF/services/org.hibernate.integrator.spi.Integrator",
            "META-INF/services/org.hibernate.boot.model.TypeContributor",
            "META-INF/services/org.hibernate.boot.model.FunctionContributor",
            "META-INF/services/org.hibernate.boot.spi.AdditionalMappingContributor");

    private HibernateServices() {}

    public static void check(ClassLoader loader, Findings findings) {
        for (String name : FILES) {
            try {
                for (URL file : Collections.list(loader.getResources(name))) {
                    try (InputStream in = TextFile.open(file)) {
                        check(file.toString(), HibernateSettings.decode(in.readAllBytes()), findings);
                    }
                }
            } catch (IOException e) {
                throw new PersistenceException("Cannot read " + name + ": " + e.getMessage() + ".", e);
            }
        }
    }

    /** Judges the text of one of the files. */
    public static void check(String place, String text, Findings findings) {
        for (String line : text.lines().toList()) {
            String service = line.replaceFirst("#.*", "").strip();
            // Hibernate's other modules act only on annotations and properties, which are judged by themselves.
            if (!service.isEmpty() && !service.matches("org\\.hibernate\\.(?!spatial|vector).*")) {
                findings.refuse(
                        place,
                        "Only Hibernate calls " + service + ".",
                        "Do its work in an Extension, and remove it. If it is not for this unit, set"
                                + " precept.from-hibernate to false.");
            }
        }
    }
}
