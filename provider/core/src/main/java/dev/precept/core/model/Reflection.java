package dev.precept.core.model;

import jakarta.persistence.PersistenceException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reflective access to users' classes, with failures that say what to do. */
public final class Reflection {
    private static final Object[] NO_ARGUMENTS = {};

    private Reflection() {}

    public static <T extends AccessibleObject & Member> T open(T member) {
        try {
            member.setAccessible(true);
            return member;
        } catch (InaccessibleObjectException e) {
            throw notOpen(member.getDeclaringClass(), e);
        }
    }

    public static PersistenceException notOpen(Class<?> type, Exception cause) {
        return new PersistenceException(
                "Cannot reach the members of %s. Add 'opens %s;' to the module-info.java of %s."
                        .formatted(type.getName(), type.getPackageName(), type.getModule()),
                cause);
    }

    /** Wraps a failure, naming what the user's own code threw, if that is the cause. */
    public static PersistenceException failure(String action, Exception e) {
        Throwable cause = e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
        return new PersistenceException(action + ": " + cause, cause);
    }

    /** What a field of this type holds before it is assigned. */
    public static @Nullable Object zero(Class<?> type) {
        return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
    }

    /** The constructor without parameters. */
    public static Constructor<?> constructor(Class<?> type) {
        try {
            return open(type.getDeclaredConstructor());
        } catch (NoSuchMethodException e) {
            return bare(type, e);
        }
    }

    /**
     * Gives a Kotlin class what that language's no-arg plugin would: a constructor that runs only its superclass's. It
     * is declared by that superclass, so it cannot be made into a method handle.
     */
    private static Constructor<?> bare(Class<?> type, NoSuchMethodException missing) {
        try {
            for (Annotation annotation : type.getDeclaredAnnotations()) {
                if (annotation.annotationType().getName().equals("kotlin.Metadata")) {
                    Class<?> parent = type.getSuperclass();
                    while (Arrays.stream(parent.getDeclaredConstructors())
                            .noneMatch(one -> one.getParameterCount() == 0)) {
                        parent = parent.getSuperclass();
                    }
                    // The JDK keeps this class for libraries, but its compiler warns of any mention of it.
                    Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
                    return (Constructor<?>) factory.getMethod(
                                    "newConstructorForSerialization", Class.class, Constructor.class)
                            .invoke(
                                    factory.getMethod("getReflectionFactory").invoke(null),
                                    type,
                                    parent.getDeclaredConstructor());
                }
            }
        } catch (ReflectiveOperationException e) {
            missing.addSuppressed(e);
        }
        throw new PersistenceException(type.getName() + " has no constructor without parameters. Add one.", missing);
    }

    public static Object create(Constructor<?> constructor) {
        return create(constructor, NO_ARGUMENTS);
    }

    public static Object create(Constructor<?> constructor, @Nullable Object[] arguments) {
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw failure("Cannot create " + constructor.getDeclaringClass().getName(), e);
        }
    }
}
