package dev.precept.core.translate.clauses;

import dev.precept.core.query.Path;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.text.Spelling;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the classes and the constants of the application that a query names. */
public final class JavaNames {
    private final Translation translation;

    public JavaNames(Translation translation) {
        this.translation = translation;
    }

    /** The class with this binary or source name, not initialized; null if there is none. */
    public @Nullable Class<?> findClass(String name) {
        Set<ClassLoader> loaders = new LinkedHashSet<>(List.of(translation.classLoader()));
        translation
                .model()
                .entities()
                .forEach(entity -> loaders.add(entity.javaType().getClassLoader()));
        StringBuilder binaryName = new StringBuilder(name);
        while (true) {
            for (ClassLoader loader : loaders) {
                Class<?> found = load(binaryName.toString(), loader);
                if (found != null) {
                    return found;
                }
            }
            int dot = binaryName.lastIndexOf(".");
            if (dot < 0) {
                return null;
            }
            binaryName.setCharAt(dot, '$');
        }
    }

    private static @Nullable Class<?> load(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            return null;
        }
    }

    /** Only public constants of the types that literals have: a query's text reaches no other state of the program. */
    Object constant(Class<?> type, Path.Member member) {
        translation.extension("A Java constant", member.span());
        for (Field field : type.getFields()) {
            Class<?> held = field.getType();
            if (field.getName().equals(member.name())
                    && Modifier.isStatic(field.getModifiers())
                    && Modifier.isFinal(field.getModifiers())
                    && (held.isEnum()
                            || held == String.class
                            || Numbers.isNumber(BasicTypes.boxed(held))
                            || held.isPrimitive()
                            || held == Boolean.class)) {
                try {
                    field.trySetAccessible();
                    Object value = field.get(null);
                    if (value != null) {
                        return value;
                    }
                } catch (IllegalAccessException e) {
                    throw translation.problem("Cannot read " + field + ". Open its package to Precept.");
                }
            }
        }
        throw translation.problem(type.getName() + " has no public constant '" + member.name()
                + "' that holds text, a number, a boolean or an enum. Pass the value as a parameter.");
    }

    Object enumConstant(Class<?> type, String name) {
        List<String> names = new ArrayList<>();
        for (Object constant : type.getEnumConstants()) {
            names.add(((Enum<?>) constant).name());
        }
        if (!names.contains(name)) {
            throw translation.problem("Unknown constant '" + name + "' of " + type.getSimpleName() + "."
                    + Spelling.suggestion(name, names));
        }
        return type.getEnumConstants()[names.indexOf(name)];
    }
}
