package dev.precept.core.annotation;

import static java.util.Objects.requireNonNull;

import dev.precept.core.mistake.Mistake;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes annotation values an instance of their annotation class. A value that does not fit is a {@link Mistake}. */
final class AnnotationInstance implements InvocationHandler {
    private final Annotation source;
    private final Class<?> type;
    private final Function<String, Class<?>> classes;
    private final Map<String, Object> values = new TreeMap<>();

    private AnnotationInstance(Annotation source, Class<?> type, Function<String, Class<?>> classes) {
        this.source = source;
        this.type = type;
        this.classes = classes;
        for (Method member : type.getDeclaredMethods()) {
            if (Modifier.isAbstract(member.getModifiers())) {
                values.put(member.getName(), valueOf(member));
            }
        }
    }

    static <A> A of(Annotation source, Class<A> type, Function<String, Class<?>> classes) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new AnnotationInstance(source, type, classes)));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws ReflectiveOperationException {
        return switch (method.getName()) {
            case "annotationType" -> type;
            case "toString" -> "@" + type.getName() + source.members();
            case "hashCode" -> hash();
            default ->
                method.getParameterCount() == 1
                        ? sameAs(arguments[0])
                        : copy(requireNonNull(values.get(method.getName())));
        };
    }

    private Object valueOf(Method member) {
        String name = member.getName();
        Class<?> wanted = member.getReturnType();
        if (!source.has(name)) {
            if (member.getDefaultValue() == null) {
                throw new Mistake(source.describe() + " has no " + name + ".", "Give it one.");
            }
            return member.getDefaultValue();
        }
        List<?> items = source.values(name);
        if (!wanted.isArray()) {
            if (items.size() != 1) {
                throw new Mistake(
                        source.describe() + " has " + items.size() + " values as its " + name + ".", "Give it one.");
            }
            return convert(name, items.get(0), wanted);
        }
        Object array = Array.newInstance(wanted.componentType(), items.size());
        for (int i = 0; i < items.size(); i++) {
            Array.set(array, i, convert(name, items.get(i), wanted.componentType()));
        }
        return array;
    }

    private Object convert(String name, Object value, Class<?> wanted) {
        Annotation one = source.with(name, value);
        if (wanted.isAnnotation()) {
            return of(one.nested(name), wanted, classes);
        }
        if (wanted == Class.class) {
            return value instanceof Class ? value : classes.apply(value.toString());
        }
        if (wanted.isEnum()) {
            return one.constantAmong(name, wanted.getEnumConstants());
        }
        String text = value.toString();
        try {
            return switch (wanted.getName()) {
                case "boolean" -> one.flag(name, false);
                case "byte" -> Byte.valueOf(text);
                case "short" -> Short.valueOf(text);
                case "int" -> Integer.valueOf(text);
                case "long" -> Long.valueOf(text);
                case "float" -> Float.valueOf(text);
                case "double" -> Double.valueOf(text);
                case "char" -> character(one, name, text);
                default -> text;
            };
        } catch (NumberFormatException e) {
            throw one.invalid(name, "Write a number that fits " + wanted + ".");
        }
    }

    private static Object character(Annotation one, String name, String text) {
        if (text.length() != 1) {
            throw one.invalid(name, "Write one character.");
        }
        return text.charAt(0);
    }

    private static Object copy(Object value) {
        if (!value.getClass().isArray()) {
            return value;
        }
        int length = Array.getLength(value);
        Object copy = Array.newInstance(value.getClass().componentType(), length);
        System.arraycopy(value, 0, copy, 0, length);
        return copy;
    }

    private boolean sameAs(@Nullable Object other) throws ReflectiveOperationException {
        if (!type.isInstance(other)) {
            return false;
        }
        for (Map.Entry<String, Object> value : values.entrySet()) {
            Method member = type.getMethod(value.getKey());
            member.trySetAccessible();
            if (!Objects.deepEquals(value.getValue(), member.invoke(other))) {
                return false;
            }
        }
        return true;
    }

    /** As {@link java.lang.annotation.Annotation#hashCode} specifies. An array of one adds 31 to its item's hash. */
    private int hash() {
        int hash = 0;
        for (Map.Entry<String, Object> value : values.entrySet()) {
            hash += (127 * value.getKey().hashCode()) ^ (Arrays.deepHashCode(new Object[] {value.getValue()}) - 31);
        }
        return hash;
    }
}
