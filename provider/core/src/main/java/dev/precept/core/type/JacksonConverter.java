package dev.precept.core.type;

import dev.precept.core.annotation.ClassNames;
import dev.precept.core.mistake.Mistake;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns values into JSON and back with the application's Jackson, of version 2 or 3, which is called by reflection. */
public final class JacksonConverter implements AttributeConverter<Object, Object> {
    private static final List<String> PACKAGES = List.of("com.fasterxml.jackson.databind.", "tools.jackson.databind.");

    private final String label;
    private final Object reader;
    private final Object writer;
    private final Method read;
    private final Method write;

    private JacksonConverter(Class<?> mapperClass, Class<?> typeClass, JavaType type, String label)
            throws ReflectiveOperationException {
        this.label = label;
        Object builder = call(mapperClass, "builder");
        Object mapper = call(call(builder, "findAndAddModules"), "build");
        Object described = describe(type, call(mapper, "getTypeFactory"), typeClass);
        this.reader = mapperClass.getMethod("readerFor", typeClass).invoke(mapper, described);
        this.writer = mapperClass.getMethod("writerFor", typeClass).invoke(mapper, described);
        this.read = reader.getClass().getMethod("readValue", String.class);
        this.write = writer.getClass().getMethod("writeValueAsString", Object.class);
    }

    /** Takes the first Jackson that an entity's loader finds. */
    public static JacksonConverter of(JavaType type, String label, @Nullable ClassLoader loader) {
        for (String prefix : PACKAGES) {
            Class<?> mapperClass = ClassNames.find(prefix + "json.JsonMapper", loader);
            try {
                if (mapperClass != null) {
                    return new JacksonConverter(
                            mapperClass, Class.forName(prefix + "JavaType", false, loader), type, label);
                }
            } catch (ReflectiveOperationException e) {
                throw new Mistake(
                        "Jackson cannot be set up for it: " + (e.getCause() == null ? e : e.getCause()) + ".",
                        "Check that its jars and modules are of one version.",
                        e);
            }
        }
        throw new Mistake("It is stored by Jackson, which is missing.", "Put jackson-databind on the class path.");
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
        return (target instanceof Class<?> type ? type : target.getClass())
                .getMethod(method)
                .invoke(target);
    }

    private static Object describe(JavaType type, Object factory, Class<?> typeClass)
            throws ReflectiveOperationException {
        if (type.arguments().isEmpty()) {
            return factory.getClass()
                    .getMethod("constructType", java.lang.reflect.Type.class)
                    .invoke(factory, type.raw());
        }
        Object[] arguments = (Object[])
                java.lang.reflect.Array.newInstance(typeClass, type.arguments().size());
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = describe(type.arguments().get(i), factory, typeClass);
        }
        return factory.getClass()
                .getMethod("constructParametricType", Class.class, arguments.getClass())
                .invoke(factory, type.raw(), arguments);
    }

    @Override
    public @Nullable Object convertToDatabaseColumn(@Nullable Object value) {
        return convert(write, writer, value);
    }

    @Override
    public @Nullable Object convertToEntityAttribute(@Nullable Object text) {
        return convert(read, reader, text);
    }

    private @Nullable Object convert(Method method, Object jackson, @Nullable Object value) {
        try {
            return value == null ? null : method.invoke(jackson, value);
        } catch (ReflectiveOperationException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            String what = method.equals(read) ? "read " + label + " from JSON" : "store " + label + " as JSON";
            throw new PersistenceException("Cannot " + what + ". " + cause.getMessage(), cause);
        }
    }
}
