package dev.precept.jpa.mapping.read;

import static java.util.Objects.requireNonNullElse;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.JavaProperty;
import dev.precept.core.mistake.Mistakes;
import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.xml.MappingFile;
import jakarta.persistence.AccessType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Picks the fields and properties of one class that are persistent, each with the annotations that map it. */
final class PersistentMembers {
    private final DeclaredClass declared;
    private final AccessType access;
    private final Mistakes mistakes;
    private final Map<String, DeclaredMember> fields = new LinkedHashMap<>();
    private final Map<String, DeclaredMember> getters = new LinkedHashMap<>();
    private final List<String> ignored = new ArrayList<>();

    private PersistentMembers(DeclaredClass declared, AccessType access, Mistakes mistakes) {
        this.declared = declared;
        this.access = access;
        this.mistakes = mistakes;
    }

    /** The persistent members, in the order of their declaration. */
    static List<DeclaredMember> of(DeclaredClass declared, AccessType access, Mistakes mistakes) {
        return new PersistentMembers(declared, access, mistakes).select();
    }

    /** The methods of a class in the order of its class file; reflection has no order. */
    static Map<Method, Annotations> methodsOf(Class<?> type, ClassFile file) {
        Map<String, Method> byKey = new TreeMap<>();
        for (Method method : type.getDeclaredMethods()) {
            if (!method.isSynthetic()) {
                byKey.put(ClassFile.keyOf(method), method);
            }
        }
        Map<Method, Annotations> methods = new LinkedHashMap<>();
        file.methods().forEach((key, annotations) -> {
            Method method = byKey.remove(key);
            if (method != null) {
                methods.put(method, annotations);
            }
        });
        byKey.values().forEach(method -> methods.put(method, Annotations.NONE));
        return methods;
    }

    private List<DeclaredMember> select() {
        findFields();
        if (needsGetters()) {
            findGetters();
        }
        Set<String> names = new LinkedHashSet<>((access == AccessType.FIELD ? fields : getters).keySet());
        names.addAll((access == AccessType.FIELD ? getters : fields).keySet());
        names.addAll(declared.overridden().keySet());
        List<DeclaredMember> members = new ArrayList<>();
        for (String name : names) {
            Annotations xml = declared.overridden().get(name);
            DeclaredMember member = xml != null ? mappedInXml(name, xml) : annotated(name);
            if (member != null && !member.annotations().has("Transient") && isWritable(member)) {
                members.add(member);
            }
        }
        if (!ignored.isEmpty()) {
            warnOfIgnored();
        }
        return members;
    }

    private boolean needsGetters() {
        return !declared.javaClass().isRecord()
                && (access == AccessType.PROPERTY
                        || !declared.overridden().isEmpty()
                        || declared.file().methods().values().stream().anyMatch(AccessTypes::isMapped));
    }

    private void findFields() {
        for (Field field : declared.javaClass().getDeclaredFields()) {
            if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0 && !field.isSynthetic()) {
                Annotations annotations = declared.file().fields().getOrDefault(field.getName(), Annotations.NONE);
                fields.put(field.getName(), new DeclaredMember(JavaProperty.of(field), annotations));
            }
        }
    }

    private void findGetters() {
        methodsOf(declared.javaClass(), declared.file()).forEach((method, annotations) -> {
            JavaProperty property = JavaProperty.of(method);
            if (property != null) {
                // A property may have both isX and getX. The one that is mapped wins, and else the one that is kept.
                getters.merge(
                        property.name(),
                        new DeclaredMember(property, annotations),
                        (first, second) -> rank(second) > rank(first) ? second : first);
            } else if (AccessTypes.isMapped(annotations)) {
                ignored.add(method.getName());
            }
        });
    }

    private static int rank(DeclaredMember member) {
        if (member.annotations().has("Transient") || member.property().setter() == null) {
            return 0;
        }
        return AccessTypes.isMapped(member.annotations()) ? 2 : 1;
    }

    private @Nullable DeclaredMember annotated(String name) {
        DeclaredMember usual = (access == AccessType.FIELD ? fields : getters).get(name);
        DeclaredMember other = (access == AccessType.FIELD ? getters : fields).get(name);
        if (other == null || !AccessTypes.isMapped(other.annotations())) {
            return usual;
        }
        if (requireNonNullElse(AccessTypes.explicit(other.annotations()), access) != access) {
            return other;
        }
        ignored.add(other.property().member().getName());
        return usual;
    }

    private @Nullable DeclaredMember mappedInXml(String name, Annotations xml) {
        if (xml.list().get(0).has(MappingFile.IMPLIED)) {
            return annotatedInFile(name, xml);
        }
        return replaced(name, xml);
    }

    /** A member that keeps its standard mapping, and gets further annotations. */
    private @Nullable DeclaredMember annotatedInFile(String name, Annotations file) {
        DeclaredMember usual = annotated(name);
        DeclaredMember member = usual != null ? usual : replaced(name, file);
        if (member == null) {
            return null;
        }
        Annotations added = file.without(Annotation::isStandard);
        Annotations written = usual == null ? Annotations.NONE : usual.annotations();
        return new DeclaredMember(member.property(), added.then(written.without(one -> added.has(one.type()))));
    }

    private @Nullable DeclaredMember replaced(String name, Annotations xml) {
        boolean field = declared.javaClass().isRecord()
                || requireNonNullElse(AccessTypes.explicit(xml), access) == AccessType.FIELD;
        DeclaredMember own = (field ? fields : getters).get(name);
        // XML may also map what the class inherits from a superclass that is not managed.
        JavaProperty property = own != null ? own.property() : JavaProperty.find(declared.javaClass(), name, field);
        if (property != null) {
            // The file speaks for the standard mapping. Of the other annotations it displaces only those that it
            // repeats.
            Annotations written = own == null ? Annotations.NONE : own.annotations();
            return new DeclaredMember(
                    property, xml.then(written.without(one -> one.isStandard() || xml.has(one.type()))));
        }
        if (!xml.has("Transient") || !getters.containsKey(name)) {
            mistakes.add(
                    String.valueOf(xml.list().get(0).origin().place()),
                    declared.javaClass().getName() + " has no attribute '" + name + "'."
                            + Spelling.suggestion(name, (field ? fields : getters).keySet()),
                    "Name a field, or a property with a getter and a setter.");
        }
        return null;
    }

    /** A getter without a setter only computes something, unless it is mapped. */
    private boolean isWritable(DeclaredMember member) {
        boolean writable = member.property().isField() || member.property().setter() != null;
        if (!writable && AccessTypes.isMapped(member.annotations())) {
            mistakes.add(
                    declared.javaClass().getSimpleName() + "."
                            + member.property().name(),
                    "It has a getter but no setter.",
                    "Add one, or put the annotations of the class on its fields.");
        }
        return writable;
    }

    private void warnOfIgnored() {
        System.getLogger("dev.precept.mapping")
                .log(
                        System.Logger.Level.WARNING,
                        declared.javaClass().getName() + " has " + access + " access, so the mapping annotations on "
                                + String.join(", ", ignored)
                                + " have no effect. Move them, or add @Access beside them.");
    }
}
