package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.jpa.mapping.read.ClassCollector;
import dev.precept.jpa.mapping.read.DeclaredClass;
import dev.precept.jpa.mapping.read.DeclaredMember;
import dev.precept.jpa.mapping.xml.MappingFile;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notices what a unit has from Hibernate. Most have nothing, and never load the classes that translate it. */
public final class HibernateUse {
    /** The file in which Hibernate looks for the properties of all units. */
    public static final String PROPERTIES_FILE = "hibernate.properties";

    private static final String PREFIX = "org.hibernate.";

    /** Annotations that are known not to be made of Hibernate's, so that their class files need not be read. */
    private static final List<String> UNRELATED = List.of(
            "java.",
            "jakarta.",
            "dev.precept.",
            "org.hibernate.validator.",
            "org.springframework.",
            "com.fasterxml.",
            "kotlin.",
            "lombok.",
            "org.jetbrains.",
            "org.jspecify.");

    /** Servers give these to every unit, whichever provider it has. */
    private static final List<String> OF_SERVERS =
            List.of("hibernate.transaction.manager_lookup_class", "hibernate.search.mapping.configurer");

    private HibernateUse() {}

    /** Whether the name of a property or hint is one of Hibernate's. */
    public static boolean isProperty(String name) {
        return name.startsWith("hibernate.") || name.startsWith(PREFIX);
    }

    /**
     * Whether a unit was written for Hibernate, which may then have stored its rows.
     *
     * @param annotated whether it has one of Hibernate's annotations
     */
    public static boolean isOrigin(Settings unit, boolean annotated) {
        boolean signs = annotated;
        for (String name : unit.asMap().keySet()) {
            // The validator is another product, which works under any provider.
            signs |= isProperty(name.strip()) && !OF_SERVERS.contains(name) && !name.contains("hibernate.validator.");
        }
        return unit.flag(Property.FROM_HIBERNATE, signs);
    }

    /** Whether Hibernate would find any property of its own for a unit, or the unit says that it was Hibernate's. */
    public static boolean inProperties(Settings unit, ClassLoader loader) {
        if (unit.flag(Property.FROM_HIBERNATE, false)) {
            return true;
        }
        for (String name : unit.asMap().keySet()) {
            if (isProperty(name.strip())) {
                return true;
            }
        }
        for (Object name : System.getProperties().keySet()) {
            if (isProperty(name.toString())) {
                return true;
            }
        }
        return loader.getResource(PROPERTIES_FILE) != null;
    }

    /** Turns Hibernate's annotations in a unit's classes into Precept's. Returns null if there are none. */
    public static @Nullable HibernateAnnotations translateAnnotations(
            ClassCollector classes,
            Collection<ClassFile> candidates,
            List<MappingFile> files,
            ClassPath classPath,
            Findings findings) {
        return inAnnotations(classes, candidates, classPath)
                ? HibernateAnnotations.translate(classes, candidates, !files.isEmpty(), classPath, findings)
                : null;
    }

    /** Whether a unit's classes, their members or their packages have an annotation to translate. */
    private static boolean inAnnotations(
            ClassCollector classes, Collection<ClassFile> candidates, ClassPath classPath) {
        List<Annotations> all = new ArrayList<>();
        for (ClassFile file : candidates) {
            all.add(file.annotations());
        }
        for (DeclaredClass one : classes.classes()) {
            all.add(one.annotations());
            all.add(classPath.packageAnnotations(one.javaClass()));
            all.addAll(one.file().methods().values());
            for (DeclaredMember member : one.members().values()) {
                all.add(member.annotations());
            }
        }
        for (Annotations annotations : all) {
            if (isAmong(annotations, classPath)) {
                return true;
            }
        }
        return false;
    }

    /** Whether one of some annotations is Hibernate's, is made of Hibernate's, or names its converter. */
    private static boolean isAmong(Annotations annotations, ClassPath classPath) {
        for (Annotation annotation : annotations.list()) {
            if (annotation.isStandard()) {
                if (annotation.textOrEmpty("converter").startsWith(PREFIX)) {
                    return true;
                }
            } else if (!isUnrelated(annotation.type())) {
                ClassFile declaration =
                        annotation.type().startsWith(PREFIX) ? null : classPath.findFile(annotation.type());
                for (Annotation part : declaration == null
                        ? List.of(annotation)
                        : declaration.annotations().list()) {
                    if (part.type().startsWith(PREFIX) && !isUnrelated(part.type())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean isUnrelated(String annotation) {
        for (String prefix : UNRELATED) {
            if (annotation.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    /** Judges Hibernate's hints on named queries ahead of the queries, so that they are in the one list. */
    public static void checkHints(List<MappingFile> files, ClassCollector classes, Findings findings) {
        for (MappingFile file : files) {
            checkHints(file.unitWide(), findings);
        }
        for (DeclaredClass one : classes.classes()) {
            checkHints(one.annotations(), findings);
        }
    }

    private static void checkHints(Annotations annotations, Findings findings) {
        for (Annotation query : annotations.list()) {
            for (Annotation hint : query.allNested("hints")) {
                String name = hint.textOrEmpty("name");
                if (isProperty(name)) {
                    String place = "The named query '" + query.textOrEmpty("name") + "'";
                    HibernateHints.check(place, name, hint.text("value"), findings);
                }
            }
        }
    }

    /** Notes a file that Hibernate would take for a mapping in its own format, and tells whether it is one. */
    public static boolean refusesMappingFile(String path, Findings findings) {
        boolean hbm = path.endsWith(".hbm.xml");
        if (hbm) {
            HibernateSettings.refuseMappingFile(path, findings);
        }
        return hbm;
    }
}
