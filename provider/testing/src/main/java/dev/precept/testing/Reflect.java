package dev.precept.testing;

import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls the provider, which this module cannot be compiled against, because the provider's own tests need it. */
final class Reflect {
    private Reflect() {}

    static Class<?> type(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Calls a method of the target, which need not be public, or a static one if the target is a class. */
    static Object call(Object target, String name, @Nullable Object... arguments) {
        Class<?> type = target instanceof Class<?> given ? given : target.getClass();
        Method method = Stream.concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getMethods()))
                .filter(each -> each.getName().equals(name) && takes(each, arguments))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type + " has no such method as " + name));
        method.setAccessible(true);
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw unchecked(e);
        }
    }

    static Object instantiate(Class<?> type, @Nullable Object... arguments) {
        try {
            return Stream.of(type.getConstructors())
                    .filter(each -> takes(each, arguments))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError(type + " has no such constructor"))
                    .newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw unchecked(e);
        }
    }

    private static boolean takes(Executable executable, @Nullable Object[] arguments) {
        Class<?>[] types = executable.getParameterTypes();
        return types.length == arguments.length
                && IntStream.range(0, types.length)
                        .allMatch(i ->
                                arguments[i] == null || types[i].isPrimitive() || types[i].isInstance(arguments[i]));
    }

    private static RuntimeException unchecked(ReflectiveOperationException e) {
        return e instanceof InvocationTargetException && e.getCause() instanceof RuntimeException thrown
                ? thrown
                : new IllegalStateException(e);
    }
}
