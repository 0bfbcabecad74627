package dev.precept.core.type;

import static java.util.Objects.requireNonNull;

import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.BasicType;
import dev.precept.dbal.text.JsonText;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the values of one declared type into JSON and back. Whatever would not come back as it went is refused, and so is
 * stored JSON of which a part would be dropped.
 */
public final class JsonConverter implements AttributeConverter<Object, Object> {
    private static final JavaType ANY = JavaType.of(Object.class);

    private record Part(String name, JavaType type, Method accessor) {}

    private record Shape(Constructor<?> constructor, List<Part> parts) {}

    private final JavaType declared;
    private final String label;
    private final @Nullable BasicType enums;
    private final Map<JavaType, Shape> records = new HashMap<>();

    /**
     * Throws a {@link Mistake} if the type has a part that JSON cannot hold.
     *
     * @param enums how the constants in an array column are stored; null in JSON, where they go by name
     */
    public JsonConverter(JavaType declared, String label, @Nullable BasicType enums) {
        this.enums = enums;
        this.declared = declared;
        this.label = label;
        examine(declared, 0);
    }

    /** The type of the elements of an array or a collection, or of the values of a map; otherwise null. */
    public static @Nullable JavaType elementOf(JavaType type) {
        if (type.raw().isArray()) {
            return JavaType.of(type.raw().getComponentType());
        }
        if (Map.class.isAssignableFrom(type.raw())) {
            return type.argumentOf(Map.class, 1);
        }
        return Collection.class.isAssignableFrom(type.raw()) ? type.argumentOf(Collection.class, 0) : null;
    }

    private static Class<?> keyOf(JavaType map) {
        Class<?> key = map.argumentOf(Map.class, 0).raw();
        return key == Object.class ? String.class : key;
    }

    private static @Nullable Object newContainer(Class<?> type) {
        return Stream.of(
                        new ArrayList<>(),
                        new LinkedHashSet<>(),
                        new TreeSet<>(),
                        new LinkedHashMap<>(),
                        new TreeMap<>())
                .filter(type::isInstance)
                .findFirst()
                .orElse(null);
    }

    private void examine(JavaType type, int depth) {
        Class<?> raw = BasicTypes.boxed(type.raw());
        if (raw == Object.class || JsonScalars.has(raw) || records.containsKey(type)) {
            return;
        }
        JavaType element = elementOf(type);
        boolean keysFit = !Map.class.isAssignableFrom(raw) || JsonScalars.has(keyOf(type));
        if (element != null && keysFit && (raw.isArray() || newContainer(raw) != null)) {
            examine(element, depth + 1);
        } else if (raw.isRecord() && depth < JsonText.MAX_DEPTH) {
            Shape shape = shapeOf(type);
            records.put(type, shape);
            shape.parts().forEach(part -> examine(part.type(), depth + 1));
        } else {
            throw new Mistake(
                    "JSON cannot hold a " + raw.getTypeName() + (keysFit ? "." : " with such keys."),
                    "Use records, maps, lists and basic values, or add a converter to a String of JSON.");
        }
    }

    private static Shape shapeOf(JavaType type) {
        RecordComponent[] components = type.raw().getRecordComponents();
        try {
            Constructor<?> constructor = type.raw()
                    .getDeclaredConstructor(
                            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            List<Part> parts = Stream.of(components)
                    .map(each -> new Part(each.getName(), type.resolve(each.getGenericType()), each.getAccessor()))
                    .toList();
            parts.forEach(part -> part.accessor().setAccessible(true));
            return new Shape(constructor, parts);
        } catch (NoSuchMethodException | InaccessibleObjectException e) {
            throw new Mistake(
                    "Cannot reach the record " + type.raw().getName() + ".", "Open its package to Precept.", e);
        }
    }

    @Override
    public @Nullable Object convertToDatabaseColumn(@Nullable Object value) {
        try {
            return value == null ? null : JsonText.write(write(declared, value, 0));
        } catch (IllegalArgumentException | ReflectiveOperationException e) {
            throw failure("store " + label + " as JSON", e);
        }
    }

    @Override
    public @Nullable Object convertToEntityAttribute(@Nullable Object text) {
        try {
            return text == null ? null : read(declared, JsonText.parse((String) text), "$");
        } catch (IllegalArgumentException | ReflectiveOperationException e) {
            throw failure("read " + label + " from JSON", e);
        }
    }

    private static PersistenceException failure(String what, Exception cause) {
        return new PersistenceException(
                "Cannot " + what + ". "
                        + (cause instanceof InvocationTargetException
                                ? "A record threw " + cause.getCause()
                                : cause.getMessage()),
                cause);
    }

    private @Nullable Object write(JavaType type, @Nullable Object value, int depth)
            throws ReflectiveOperationException {
        if (depth > JsonText.MAX_DEPTH) {
            throw new IllegalArgumentException(
                    "It holds itself, or is nested more than " + JsonText.MAX_DEPTH + " levels deep.");
        }
        if (enums != null && value instanceof Enum) {
            return enums.toDatabase(value);
        }
        if (value == null || JsonScalars.has(BasicTypes.boxed(type.raw()))) {
            return value == null ? null : JsonScalars.write(value);
        }
        JavaType element = Objects.requireNonNullElse(elementOf(type), ANY);
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        List<@Nullable Object> elements = new ArrayList<>();
        if (type.raw().isRecord()) {
            for (Part part : requireNonNull(records.get(type)).parts()) {
                members.put(part.name(), write(part.type(), part.accessor().invoke(value), depth + 1));
            }
            return members;
        } else if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (!keyOf(type).isInstance(entry.getKey())) {
                    throw new IllegalArgumentException(
                            "A key of a map is null, or no " + keyOf(type).getSimpleName() + ".");
                }
                members.put(JsonScalars.write(entry.getKey()).toString(), write(element, entry.getValue(), depth + 1));
            }
            return members;
        } else if (value instanceof Collection<?> collection) {
            for (Object each : collection) {
                elements.add(write(element, each, depth + 1));
            }
            return elements;
        } else if (type.raw().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) {
                elements.add(write(element, Array.get(value, i), depth + 1));
            }
            return elements;
        } else if (value instanceof String
                || value instanceof Boolean
                || (value instanceof Number number
                        && JsonScalars.has(number.getClass())
                        && Double.isFinite(number.doubleValue()))) {
            return value;
        }
        throw new IllegalArgumentException(
                "It holds a " + value.getClass().getTypeName()
                        + " where the declared type is Object, which would not come back as it is. Declare its class, or use a string.");
    }

    @SuppressWarnings("unchecked") // The containers are new, and hold anything.
    private @Nullable Object read(JavaType type, @Nullable Object json, String path)
            throws ReflectiveOperationException {
        Class<?> raw = type.raw();
        if (json == null) {
            return raw.isPrimitive() ? Array.get(Array.newInstance(raw, 1), 0) : null;
        }
        if (enums != null && raw.isEnum()) {
            return enums.fromDatabase(scalar(enums.sqlType().javaClass(), json, path));
        }
        if (!(json instanceof Map || json instanceof List)) {
            return raw != Object.class
                    ? scalar(raw, json, path)
                    : json instanceof BigDecimal number ? JsonScalars.natural(number) : json;
        }
        JavaType element = Objects.requireNonNullElse(elementOf(type), ANY);
        Object container = raw == Object.class ? newContainer(json.getClass()) : newContainer(raw);
        if (json instanceof Map<?, ?> members && raw.isRecord()) {
            return readRecord(requireNonNull(records.get(type)), members, path);
        } else if (json instanceof Map<?, ?> members && container instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> member : members.entrySet()) {
                ((Map<Object, @Nullable Object>) map)
                        .put(
                                scalar(keyOf(type), member.getKey(), "a key of " + path),
                                read(element, member.getValue(), path + ".*"));
            }
            return map;
        } else if (json instanceof List<?> elements && container instanceof Collection<?> collection) {
            for (Object each : elements) {
                ((Collection<@Nullable Object>) collection).add(read(element, each, path + "[*]"));
            }
            return collection;
        } else if (json instanceof List<?> elements && raw.isArray()) {
            Object array = Array.newInstance(element.raw(), elements.size());
            for (int i = 0; i < elements.size(); i++) {
                Array.set(array, i, read(element, elements.get(i), path + "[*]"));
            }
            return array;
        }
        throw misfit(raw, path);
    }

    private Object readRecord(Shape shape, Map<?, ?> members, String path) throws ReflectiveOperationException {
        Set<?> unknown = new LinkedHashSet<>(members.keySet());
        List<@Nullable Object> arguments = new ArrayList<>();
        for (Part part : shape.parts()) {
            unknown.remove(part.name());
            arguments.add(read(part.type(), members.get(part.name()), path + "." + part.name()));
        }
        if (!unknown.isEmpty()) {
            throw new IllegalArgumentException(
                    shape.constructor().getDeclaringClass().getSimpleName() + " has no place for " + unknown + " at "
                            + path
                            + ", and the next write would lose that. Add it to the record, or remove it from the rows.");
        }
        return shape.constructor().newInstance(arguments.toArray());
    }

    private static Object scalar(Class<?> raw, Object json, String path) {
        Class<?> boxed = BasicTypes.boxed(raw);
        Object value = JsonScalars.has(boxed) ? JsonScalars.read(boxed, json.toString()) : null;
        if (value == null) {
            throw misfit(raw, path);
        }
        return value;
    }

    private static IllegalArgumentException misfit(Class<?> type, String path) {
        return new IllegalArgumentException("What stands at " + path + " is no " + type.getSimpleName()
                + ". Correct the row, or the declared type.");
    }
}
