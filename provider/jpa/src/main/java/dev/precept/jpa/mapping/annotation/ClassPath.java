package dev.precept.jpa.mapping.annotation;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.annotation.ClassNames;
import dev.precept.core.mistake.Mistake;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A unit's view of its classes: their class files, each read once, and the classes themselves when they are needed. */
public final class ClassPath {

    private final ClassLoader loader;
    private final Map<String, Class<?>> loaded = new HashMap<>();
    private final Map<String, ClassFile> files = new HashMap<>();

    /** Takes the unit's class loader, and classes that are to be used as they are, whoever loaded them. */
    public ClassPath(ClassLoader loader, List<Class<?>> known) {
        this.loader = loader;
        for (Class<?> type : known) {
            loaded.put(type.getName(), type);
        }
    }

    public ClassLoader loader() {
        return loader;
    }

    /** Keeps a class file that was read elsewhere. */
    public void remember(ClassFile file) {
        files.putIfAbsent(file.className(), file);
    }

    /** The class file of a class that need not be loaded, or null if there is none. */
    public @Nullable ClassFile findFile(String className) {
        return findFile(className, loaded.get(className));
    }

    /** The class file of a loaded class, or null if it has none, as a class generated at run time may not. */
    public @Nullable ClassFile findFile(Class<?> type) {
        loaded.putIfAbsent(type.getName(), type);
        return findFile(type.getName(), type);
    }

    /** The annotations on the package of a class. */
    public Annotations packageAnnotations(Class<?> member) {
        ClassFile file = findFile(member.getPackageName() + ".package-info", member);
        return file == null ? Annotations.NONE : file.annotations();
    }

    /** The class that a member of an annotation names, or null if it is absent or {@code void}. */
    public @Nullable Class<?> classOf(Annotation annotation, String member) {
        if (annotation.members().get(member) instanceof Class<?> given) {
            remember(given);
        }
        String name = annotation.text(member);
        return name == null || name.equals("void") ? null : load(name, annotation.origin());
    }

    public Class<?> requiredClassOf(Annotation annotation, String member) {
        return load(annotation.requiredText(member), annotation.origin());
    }

    public List<Class<?>> classesOf(Annotation annotation, String member) {
        List<Class<?>> classes = new ArrayList<>();
        for (String name : annotation.texts(member)) {
            classes.add(load(name, annotation.origin()));
        }
        return List.copyOf(classes);
    }

    /** Loads a class without initializing it. A name from a mapping file may leave out the file's package. */
    public Class<?> load(String name, Annotation.Origin origin) {
        return ClassNames.load(name, origin, this::find);
    }

    /** The class of a full name, or null. */
    public @Nullable Class<?> find(String name) {
        return loaded.computeIfAbsent(name, absent -> ClassNames.find(name, loader));
    }

    /** Keeps a class that is to be used as it is, whoever loaded it. */
    public void remember(Class<?> type) {
        loaded.putIfAbsent(type.getName(), type);
    }

    private @Nullable ClassFile findFile(String className, @Nullable Class<?> neighbour) {
        if (files.containsKey(className)) {
            return files.get(className);
        }
        String resource = className.replace('.', '/') + ".class";
        try (InputStream in = neighbour == null
                ? loader.getResourceAsStream(resource)
                : neighbour.getResourceAsStream("/" + resource)) {
            ClassFile file = in == null ? null : ClassFile.parse(in.readAllBytes());
            files.put(className, file);
            return file;
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new Mistake("The class file " + resource + " cannot be read: " + e + ".", "Build it again.", e);
        }
    }
}
