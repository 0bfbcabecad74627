package dev.precept.core.annotation;

import dev.precept.core.mistake.Mistake;
import dev.precept.dbal.text.Spelling;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns plain maps, lists and values into an annotation, checked against its class. */
public final class AnnotationValues {
    private final Annotation.Origin origin;
    private final Function<String, Class<?>> classes;

    /** Stands for a class that need not exist, whose name is then kept. */
    public interface Unloaded {}

    /** Takes where the values were written, and what loads a class that they name. */
    public AnnotationValues(Annotation.Origin origin, Function<String, Class<?>> classes) {
        this.origin = origin;
        this.classes = classes;
    }

    /**
     * An annotation with the given members over those of an earlier one.
     *
     * @param onClass whether it is for a class, and not for an attribute
     */
    public Annotation create(Class<?> type, Map<?, ?> members, Annotation earlier, boolean onClass) {
        if (!type.isAnnotation()) {
            throw new Mistake(type.getName() + " is no annotation.", "Name an annotation class.");
        }
        Target target = type.getAnnotation(Target.class);
        List<ElementType> places = onClass ? List.of(ElementType.TYPE) : List.of(ElementType.FIELD, ElementType.METHOD);
        if (target != null && Collections.disjoint(List.of(target.value()), places)) {
            throw new Mistake(
                    "@" + type.getSimpleName() + " does not apply to " + (onClass ? "a class." : "an attribute."),
                    "It is for " + Arrays.toString(target.value()) + ".");
        }
        Map<String, Object> all = new HashMap<>(earlier.members());
        Annotation given = convert(type, members);
        all.putAll(given.members());
        var annotation = new Annotation(given.type(), all, earlier.origin().isInFile() ? earlier.origin() : origin);
        // Making an instance checks the values.
        AnnotationInstance.of(annotation, type, classes);
        return annotation;
    }

    private Annotation convert(Class<?> type, Map<?, ?> members) {
        Map<String, Class<?>> known = new TreeMap<>();
        for (Method member : type.getDeclaredMethods()) {
            known.put(member.getName(), member.getReturnType());
        }
        Map<String, Object> values = new HashMap<>();
        members.forEach((key, value) -> {
            String name = String.valueOf(key);
            Class<?> wanted = known.get(name);
            if (wanted == null) {
                throw new Mistake(
                        "@" + type.getSimpleName() + " has no member '" + name + "'."
                                + Spelling.suggestion(name, known.keySet()),
                        known.isEmpty() ? "Remove it." : "It takes " + String.join(", ", known.keySet()) + ".");
            }
            String label = "The " + name + " of @" + type.getSimpleName();
            Class<?> item = wanted.isArray() ? wanted.componentType() : wanted;
            Collection<?> several = value instanceof Object[] array
                    ? Arrays.asList(array)
                    : value instanceof Collection<?> items ? items : null;
            if (several == null && !wanted.isArray() && !wanted.isAnnotation()) {
                values.put(name, value(value, item, label));
            } else {
                values.put(
                        name,
                        (several == null ? Collections.singleton(value) : several)
                                .stream().map(one -> value(one, item, label)).toList());
            }
        });
        var annotation = new Annotation(Annotation.typeOf(type.getName()), values, origin);
        for (Method member : type.getDeclaredMethods()) {
            Class<?> bound = boundOf(member.getGenericReturnType());
            for (Object value : annotation.values(member.getName())) {
                if (value instanceof Class<?> given && bound != Object.class && !bound.isAssignableFrom(given)) {
                    throw new Mistake(
                            "The " + member.getName() + " of @" + type.getSimpleName() + " cannot be " + given.getName()
                                    + ".",
                            "Name a subtype of " + bound.getName() + ".");
                }
            }
        }
        return annotation;
    }

    /** The X of a member that is a {@code Class<? extends X>}, or an array of those; otherwise Object. */
    private static Class<?> boundOf(Type member) {
        Type one = member instanceof GenericArrayType array ? array.getGenericComponentType() : member;
        if (one instanceof ParameterizedType generic
                && generic.getActualTypeArguments()[0] instanceof WildcardType wildcard) {
            Type bound = wildcard.getUpperBounds()[0];
            if ((bound instanceof ParameterizedType nested ? nested.getRawType() : bound) instanceof Class<?> raw) {
                return raw;
            }
        }
        return Object.class;
    }

    private Object value(@Nullable Object value, Class<?> wanted, String label) {
        if (wanted.isAnnotation() && value instanceof Map<?, ?> members) {
            return convert(wanted, members);
        }
        if (wanted == Class.class && (value instanceof Class || value instanceof String)) {
            Object found = value instanceof String name ? classes.apply(name) : value;
            return found == Unloaded.class ? value : found;
        }
        // A constant is held by its own name, as in a class file, however it was spelt.
        Object named = wanted.isEnum() && value instanceof String text
                ? Annotation.constantNamed(text, wanted.getEnumConstants())
                : value;
        if (named instanceof Enum<?> constant && wanted.isInstance(constant)) {
            return constant.name();
        }
        boolean scalar = value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Character;
        if (value == null || !scalar || wanted.isAnnotation() || wanted == Class.class) {
            throw new Mistake(
                    label + " cannot be " + value + ".",
                    wanted.isAnnotation()
                            ? "Give the members of a @" + wanted.getSimpleName() + " by name."
                            : "Give a " + wanted.getSimpleName() + ".");
        }
        return value;
    }
}
