package dev.precept.jpa.mapping.read;

import static java.util.Objects.requireNonNull;

import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.ManagedClass;
import dev.precept.jpa.mapping.annotation.ClassPath;
import jakarta.persistence.AccessType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a unit's managed classes with their persistent members. Superclasses, embeddables and enums are followed from
 * the classes that use them, so only entities have to be listed or found.
 */
public final class ClassCollector {
    private final Map<Class<?>, DeclaredClass> collected = new LinkedHashMap<>();
    private final Set<Class<?>> enums = new LinkedHashSet<>();
    private final ClassPath classPath;
    private final Declarations declarations;
    private final AccessTypes accessTypes;
    private final Mistakes mistakes;

    ClassCollector(ClassPath classPath, Declarations declarations, AccessTypes accessTypes, Mistakes mistakes) {
        this.classPath = classPath;
        this.declarations = declarations;
        this.accessTypes = accessTypes;
        this.mistakes = mistakes;
    }

    /** The classes so far. */
    public List<DeclaredClass> classes() {
        return List.copyOf(collected.values());
    }

    /** Whether one of the classes so far has an annotation. */
    public boolean anyHas(String annotation) {
        for (DeclaredClass one : collected.values()) {
            if (one.annotations().has(annotation)) {
                return true;
            }
        }
        return false;
    }

    Set<Class<?>> enums() {
        return enums;
    }

    public @Nullable DeclaredClass find(Class<?> type) {
        return collected.get(type);
    }

    /** A class and the managed classes above it, the nearest first. */
    public List<DeclaredClass> lineage(Class<?> bottom) {
        return Stream.<Class<?>>iterate(bottom, Objects::nonNull, Class::getSuperclass)
                .map(collected::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** A class as it is collected. One that is not managed yet becomes so, as the given kind. */
    public DeclaredClass declare(Class<?> type, ManagedClass.Kind kind) {
        collect(declarations.declare(type, kind), null);
        return requireNonNull(collected.get(type));
    }

    /** Collects a class and the managed classes above it. */
    void collect(DeclaredClass bottom, @Nullable AccessType holder) {
        List<DeclaredClass> family = new ArrayList<>();
        List<Type> arguments = new ArrayList<>();
        for (Class<?> type = bottom.javaClass(); type != null; type = type.getSuperclass()) {
            DeclaredClass declared = declarations.find(type);
            if (declared != null) {
                family.add(0, declared);
            }
            if (type.getGenericSuperclass() instanceof ParameterizedType generic) {
                arguments.addAll(List.of(generic.getActualTypeArguments()));
            }
        }
        for (DeclaredClass declared : family) {
            if (!collected.containsKey(declared.javaClass())) {
                AccessType access = accessTypes.of(declared, family, holder);
                collected.put(declared.javaClass(), declared);
                mistakes.attempt(declared.javaClass().getName(), () -> declared.select(access, mistakes));
                followMembers(declared);
            }
        }
        // What a class passes up as a type argument may be the type of an inherited attribute.
        arguments.forEach(argument -> follow(argument, accessTypes.of(bottom, family, holder)));
    }

    /** Collects what the members of a class mention. Called again once they have changed. */
    public void followMembers(DeclaredClass owner) {
        for (DeclaredMember member : owner.members().values()) {
            mistakes.attempt(
                    owner.javaClass().getSimpleName() + "." + member.property().name(), () -> {
                        AccessType access = accessOf(member);
                        Type javaType = member.property().genericType();
                        if (member.kind() == PersistentAttributeType.EMBEDDED
                                && javaType instanceof Class<?> plain
                                && !Declarations.isJdk(plain)
                                && !plain.isEnum()) {
                            declarations.declare(plain, ManagedClass.Kind.EMBEDDABLE);
                        }
                        follow(javaType, access);
                        follow(member.target(classPath), access);
                        follow(member.keyClass(classPath), access);
                    });
        }
    }

    /** An embedded id may hold the id of a parent entity, whose id class nobody has to call an embeddable. */
    void embedIdClasses() {
        Set<Class<?>> idClasses = new HashSet<>();
        List<DeclaredMember> idParts = new ArrayList<>();
        for (DeclaredClass owner : classes()) {
            mistakes.attempt(
                    owner.javaClass().getName(),
                    () -> idClasses.add(classPath.classOf(owner.annotations().get("IdClass"), "value")));
            for (DeclaredMember id : owner.members().values()) {
                DeclaredClass held =
                        id.isId() && id.property().genericType() instanceof Class<?> type ? collected.get(type) : null;
                if (held != null && held.kind() == ManagedClass.Kind.EMBEDDABLE) {
                    idParts.addAll(held.members().values());
                }
            }
        }
        for (DeclaredMember part : idParts) {
            if (part.property().genericType() instanceof Class<?> type && idClasses.contains(type)) {
                collect(declarations.declare(type, ManagedClass.Kind.EMBEDDABLE), accessOf(part));
            }
        }
    }

    private static AccessType accessOf(DeclaredMember member) {
        return member.property().isField() ? AccessType.FIELD : AccessType.PROPERTY;
    }

    /** Collects the embeddables and enums that a type mentions. */
    private void follow(@Nullable Type type, AccessType access) {
        if (type instanceof ParameterizedType generic) {
            follow(generic.getRawType(), access);
            for (Type argument : generic.getActualTypeArguments()) {
                follow(argument, access);
            }
        } else if (type instanceof WildcardType wildcard) {
            follow(wildcard.getUpperBounds()[0], access);
        } else if (type instanceof Class<?> plain && !Declarations.isJdk(plain) && !collected.containsKey(plain)) {
            DeclaredClass declared = declarations.find(plain);
            if (plain.isEnum()) {
                enums.add(plain);
            } else if (declared != null && declared.kind() == ManagedClass.Kind.EMBEDDABLE) {
                collect(declared, access);
            }
        }
    }
}
