package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import jakarta.persistence.AccessType;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides whether a class's attributes are its fields or its properties. */
final class AccessTypes {
    /** These say nothing about where a class's mapping is placed. */
    private static final Set<String> NEUTRAL = Set.of(
            "Transient", "PrePersist", "PostPersist", "PreUpdate", "PostUpdate", "PreRemove", "PostRemove", "PostLoad");

    private final Annotation unitDefaults;

    AccessTypes(Annotation unitDefaults) {
        this.unitDefaults = unitDefaults;
    }

    /** The access that a class or an attribute asks for by name. */
    static @Nullable AccessType explicit(Annotations annotations) {
        Annotation access = annotations.find("Access");
        return access == null ? null : access.constant("value", AccessType.FIELD);
    }

    /** Whether a member carries a standard annotation that maps it. */
    static boolean isMapped(Annotations annotations) {
        for (Annotation annotation : annotations.list()) {
            if (annotation.isStandard() && !NEUTRAL.contains(annotation.type())) {
                return true;
            }
        }
        return false;
    }

    /**
     * The access of one class.
     *
     * @param family the class with the managed classes that it is read together with, the topmost first
     * @param holder for an embeddable, the access of the attribute that holds it
     */
    AccessType of(DeclaredClass declared, List<DeclaredClass> family, @Nullable AccessType holder) {
        if (declared.javaClass().isRecord()) {
            return AccessType.FIELD;
        }
        AccessType own = explicit(declared.annotations());
        if (own != null) {
            return own;
        }
        AccessType placed = placement(family);
        AccessType inFile = declared.mappingFile() == null
                ? null
                : setIn(declared.mappingFile().contents());
        if (holder != null) {
            return (placed == null && inFile != null) ? inFile : holder;
        }
        AccessType access = placed != null ? placed : inFile;
        access = access != null ? access : setIn(unitDefaults);
        for (DeclaredClass relative : family) {
            access = access != null ? access : explicit(relative.annotations());
        }
        return access != null ? access : AccessType.FIELD;
    }

    private static @Nullable AccessType setIn(Annotation defaults) {
        return defaults.has("access") ? defaults.constant("access", AccessType.FIELD) : null;
    }

    /** Where the classes that name no access have their id, or else any of their mapping. */
    private static @Nullable AccessType placement(List<DeclaredClass> family) {
        List<DeclaredClass> silent = family.stream()
                .filter(one -> explicit(one.annotations()) == null)
                .toList();
        AccessType ofId = placement(silent, AccessTypes::isId);
        return ofId != null ? ofId : placement(silent, AccessTypes::isMapped);
    }

    static boolean isId(Annotations annotations) {
        return annotations.has("Id") || annotations.has("EmbeddedId");
    }

    /** Where the first class that has such members has them, leaving aside members with an access of their own. */
    private static @Nullable AccessType placement(List<DeclaredClass> classes, Predicate<Annotations> telling) {
        for (DeclaredClass declared : classes) {
            if (any(declared.file().methods().values(), telling)) {
                return AccessType.PROPERTY;
            }
            if (any(declared.file().fields().values(), telling)) {
                return AccessType.FIELD;
            }
        }
        return null;
    }

    private static boolean any(Collection<Annotations> members, Predicate<Annotations> telling) {
        for (Annotations member : members) {
            if (telling.test(member) && !member.has("Access")) {
                return true;
            }
        }
        return false;
    }
}
