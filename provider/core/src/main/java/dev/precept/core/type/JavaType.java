package dev.precept.core.type;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;

/** A class with its type arguments, every variable replaced by what it stands for, or else by its bound. */
public record JavaType(Class<?> raw, List<JavaType> arguments) {

    public static JavaType of(Class<?> raw) {
        return new JavaType(raw, List.of());
    }

    /** A type that is written in this class or in one of its supertypes, as it is seen from here. */
    public JavaType resolve(Type type) {
        if (type instanceof Class<?> plain) {
            return of(plain);
        }
        if (type instanceof ParameterizedType generic) {
            List<JavaType> resolved = new ArrayList<>();
            for (Type argument : generic.getActualTypeArguments()) {
                resolved.add(resolve(argument));
            }
            return new JavaType((Class<?>) generic.getRawType(), resolved);
        }
        if (type instanceof GenericArrayType array) {
            return of(resolve(array.getGenericComponentType()).raw.arrayType());
        }
        if (type instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0]);
        }
        var variable = (TypeVariable<?>) type;
        if (variable.getGenericDeclaration() instanceof Class<?> declaring) {
            List<JavaType> given = as(declaring).arguments;
            if (!given.isEmpty()) {
                return given.get(List.of(declaring.getTypeParameters()).indexOf(variable));
            }
        }
        // Only the bound's class: its arguments may name the variable again.
        Type bound = variable.getBounds()[0];
        return resolve(bound instanceof ParameterizedType generic ? generic.getRawType() : bound);
    }

    /** An argument that this type gives to one of its supertypes; {@code Object} if it gives none. */
    public JavaType argumentOf(Class<?> supertype, int index) {
        List<JavaType> given = as(supertype).arguments;
        return given.isEmpty() ? of(Object.class) : given.get(index);
    }

    /** Whether the arguments agree, wherever both types give one. */
    public boolean agreesWith(JavaType other) {
        for (int i = 0; i < Math.min(arguments.size(), other.arguments.size()); i++) {
            JavaType mine = arguments.get(i);
            JavaType theirs = other.arguments.get(i);
            if (mine.raw != Object.class && (mine.raw != theirs.raw || !mine.agreesWith(theirs))) {
                return false;
            }
        }
        return true;
    }

    /** This class, and those among its arguments. */
    public List<Class<?>> classes() {
        List<Class<?>> classes = new ArrayList<>(List.of(raw));
        arguments.forEach(argument -> classes.addAll(argument.classes()));
        return classes;
    }

    private JavaType as(Class<?> supertype) {
        if (raw == supertype) {
            return this;
        }
        List<Type> parents = new ArrayList<>(List.of(raw.getGenericInterfaces()));
        if (raw.getGenericSuperclass() != null) {
            parents.add(raw.getGenericSuperclass());
        }
        for (Type parent : parents) {
            Type parentClass = parent instanceof ParameterizedType generic ? generic.getRawType() : parent;
            if (supertype.isAssignableFrom((Class<?>) parentClass)) {
                return resolve(parent).as(supertype);
            }
        }
        return of(supertype);
    }
}
