package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.ClassNames;
import dev.precept.extension.UnitSetup;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * An object of the application's that a property gives as itself, its class or that class's name. Its methods are called
 * by name, so it needs none of Hibernate's types.
 */
final class NamedObject {
    private final UnitSetup unit;
    private final String property;
    private final Class<?> type;
    private final AtomicReference<@Nullable Object> instance = new AtomicReference<>();

    private NamedObject(UnitSetup unit, String property, Object given) {
        this.unit = unit;
        this.property = property;
        if (given instanceof String name) {
            type = load(name.strip());
        } else if (given instanceof Class<?> named) {
            type = named;
        } else {
            type = given.getClass();
            instance.set(given);
        }
    }

    /** Null if the property is absent or empty. */
    static @Nullable NamedObject of(UnitSetup unit, String property) {
        Object given = unit.properties().getOrDefault(property, "");
        return given instanceof String name && name.isBlank() ? null : new NamedObject(unit, property, given);
    }

    private Class<?> load(String name) {
        Class<?> found;
        try {
            found = ClassNames.find(name, unit.classLoader());
        } catch (LinkageError e) {
            found = null;
        }
        if (found == null) {
            throw mistake("names " + name + ", which cannot be loaded. Correct the name. Without Hibernate's jar, keep"
                    + " the class's methods and drop its interface.");
        }
        return found;
    }

    /** Whether it implements an interface that may be absent. */
    boolean is(String interfaceName) {
        Class<?> face = ClassNames.find(interfaceName, unit.classLoader());
        return face != null && face.isAssignableFrom(type);
    }

    Method required(String name, String... parameters) {
        Method method = optional(name, parameters.length);
        if (method == null) {
            throw mistake("names " + type.getName() + ", which has no public method " + name + "("
                    + String.join(", ", parameters) + ").");
        }
        return method;
    }

    @Nullable
    Method optional(String name, int parameters) {
        return method(type, name, parameters);
    }

    /** An interface's method comes first, since a module need not open the class that implements it. */
    private static @Nullable Method method(Class<?> type, String name, int parameters) {
        for (Class<?> above = type; above != null; above = above.getSuperclass()) {
            for (Class<?> face : above.getInterfaces()) {
                Method method = method(face, name, parameters);
                if (method != null) {
                    return method;
                }
            }
        }
        for (Method method : type.getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == parameters) {
                method.trySetAccessible();
                return method;
            }
        }
        return null;
    }

    PersistenceException mistake(String what) {
        return new PersistenceException(property + " " + what);
    }

    /** The object is made when it is first needed, since there may be no beans before. Only checked failures are wrapped. */
    @Nullable
    Object call(Method method, Object... arguments) throws InvocationTargetException {
        if (instance.get() == null) {
            instance.compareAndSet(null, unit.instantiate(type));
        }
        try {
            return method.invoke(instance.get(), arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof RuntimeException own) {
                throw own;
            }
            throw e;
        } catch (IllegalAccessException e) {
            throw new PersistenceException("Cannot call " + method + ". Make its class public, and export it.", e);
        }
    }
}
