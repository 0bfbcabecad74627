package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.ManagedClass;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.jpa.mapping.xml.MappingFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Knows which classes are managed, and what is said about each. A class need not be listed to be asked about. */
final class Declarations {
    private static final String OLD_PACKAGE = "javax.persistence.";

    private final ClassPath classPath;
    private final Mistakes mistakes;
    private final boolean ignoreAnnotations;
    private final Map<Class<?>, Optional<DeclaredClass>> known = new HashMap<>();
    private final List<DeclaredClass> inXml = new ArrayList<>();

    Declarations(ClassPath classPath, List<MappingFile> files, Mistakes mistakes) {
        this.classPath = classPath;
        this.mistakes = mistakes;
        this.ignoreAnnotations = files.stream().anyMatch(MappingFile::isMetadataComplete);
        for (MappingFile file : files) {
            for (MappingFile.ClassEntry entry : file.classes()) {
                mistakes.attempt(String.valueOf(entry.element().origin().place()), () -> add(entry, file));
            }
        }
    }

    boolean ignoresAnnotations() {
        return ignoreAnnotations;
    }

    /** The classes that mapping files list. */
    List<DeclaredClass> inXml() {
        return inXml;
    }

    /** What is said about a class; null if it is not managed. */
    @Nullable
    DeclaredClass find(Class<?> type) {
        Optional<DeclaredClass> found = known.get(type);
        if (found == null) {
            ClassFile file = fileOf(type);
            ManagedClass.Kind kind = DeclaredClass.kindOf(file.annotations());
            found = kind == null ? Optional.empty() : Optional.of(new DeclaredClass(type, kind, file));
            known.put(type, found);
            if (kind != null
                    || file.annotations().has(OLD_PACKAGE + "MappedSuperclass")
                    || file.annotations().has(OLD_PACKAGE + "Embeddable")) {
                refuseOldAnnotations(file);
            }
        }
        return found.orElse(null);
    }

    /** Takes a class as managed, because an attribute embeds it or code says so, unless it is in its own right. */
    DeclaredClass declare(Class<?> type, ManagedClass.Kind kind) {
        DeclaredClass declared = find(type);
        if (declared == null) {
            declared = new DeclaredClass(type, kind, fileOf(type));
            known.put(type, Optional.of(declared));
        }
        return declared;
    }

    /** The members of any class, with the annotations that count. */
    ClassFile fileOf(Class<?> type) {
        ClassFile file = isJdk(type) ? null : classPath.findFile(type);
        if (file == null) {
            return new ClassFile(type.getName(), Annotations.NONE, Map.of(), Map.of(), "", Map.of());
        }
        return ignoreAnnotations ? file.withoutAnnotations() : file;
    }

    static boolean isJdk(Class<?> type) {
        return type.isPrimitive() || type.isArray() || type.getName().startsWith("java.");
    }

    /** Passing over annotations of the API's old package would silently map a class in another way than it says. */
    void refuseOldAnnotations(ClassFile file) {
        Set<String> old = new TreeSet<>();
        List<Annotations> targets = new ArrayList<>(List.of(file.annotations()));
        targets.addAll(file.fields().values());
        targets.addAll(file.methods().values());
        for (Annotations annotations : targets) {
            for (Annotation annotation : annotations.list()) {
                if (annotation.type().startsWith(OLD_PACKAGE)
                        && !annotations.has(annotation.type().substring(OLD_PACKAGE.length()))) {
                    old.add("@" + annotation.type());
                }
            }
        }
        if (!old.isEmpty()) {
            mistakes.add(
                    file.className(),
                    "It uses " + String.join(", ", old) + ".",
                    "Import them from jakarta.persistence instead.");
        }
    }

    private void add(MappingFile.ClassEntry entry, MappingFile file) {
        Class<?> type = classPath.requiredClassOf(entry.element(), "class");
        if (known.containsKey(type)) {
            throw new Mistake(
                    type.getName() + " is mapped a second time.", "Keep one element for it in all mapping files.");
        }
        DeclaredClass declared = DeclaredClass.overlaid(type, fileOf(type), entry, file);
        refuseOldAnnotations(declared.file());
        known.put(type, Optional.of(declared));
        inXml.add(declared);
    }
}
