package dev.precept.jpa.settings;

import jakarta.persistence.PersistenceException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A unit's properties, merged from layers of which the later ones win. A value that does not fit its property is a
 * {@link PersistenceException}, and a blank one counts as absent.
 */
public final class Settings {

    public static final Settings NONE = new Settings(Map.of());

    private final Map<String, Object> values;

    private Settings(Map<String, Object> values) {
        this.values = Collections.unmodifiableMap(values);
    }

    /** These settings under a further layer, in which a null value removes a setting. */
    public Settings overriddenBy(@Nullable Map<?, ?> layer) {
        if (layer == null || layer.isEmpty()) {
            return this;
        }
        Map<String, Object> merged = new LinkedHashMap<>(values);
        if (layer instanceof Properties withDefaults) {
            withDefaults
                    .stringPropertyNames()
                    .forEach(name -> put(merged, name, withDefaults.getProperty(name), layer));
        }
        for (Map.Entry<?, ?> entry : layer.entrySet()) {
            if (entry.getKey() instanceof String name) {
                put(merged, name, entry.getValue(), layer);
            }
        }
        return new Settings(merged);
    }

    private static void put(Map<String, Object> merged, String written, @Nullable Object value, Map<?, ?> layer) {
        Property known = Property.named(written.strip());
        String name = known == null ? written : known.key();
        if (!name.equals(written) && layer.containsKey(name)) {
            return;
        }
        if (value == null) {
            merged.remove(name);
        } else {
            merged.put(name, value);
        }
    }

    /** These settings with none but the given properties. */
    public Settings only(Property... kept) {
        Map<String, Object> some = new LinkedHashMap<>(values);
        some.keySet().retainAll(Arrays.stream(kept).map(Property::key).toList());
        return new Settings(some);
    }

    /** All values by name, those for other software too. Known properties have their standard names. */
    public Map<String, Object> asMap() {
        return values;
    }

    /** Whether one of them is of the kind that an entity can set for itself. */
    public boolean hasAnyForEntities() {
        for (String name : values.keySet()) {
            if (Property.isForEntities(name)) {
                return true;
            }
        }
        return false;
    }

    public void warnAboutMisspeltNames() {
        for (String name : values.keySet()) {
            if (Property.named(name) == null) {
                Property.warnIfMisspelt(name);
            }
        }
    }

    public @Nullable Object get(Property property) {
        Object value = values.get(property.key());
        return value instanceof String text && text.isBlank() ? null : value;
    }

    /** The value as text, without white space around it. */
    public @Nullable String text(Property property) {
        Object value = get(property);
        return value == null ? null : value.toString().strip();
    }

    public boolean flag(Property property, boolean otherwise) {
        return read(property, property::flag, otherwise);
    }

    public int number(Property property, int least, int otherwise) {
        return read(
                property,
                value -> {
                    int number = property.number(value);
                    if (number < least) {
                        throw property.invalid(value, "at least " + least);
                    }
                    return number;
                },
                otherwise);
    }

    public <E extends Enum<E>> E choice(Property property, E otherwise) {
        return read(property, value -> property.choice(value, otherwise.getDeclaringClass()), otherwise);
    }

    public ZoneId zone(Property property) {
        return read(property, property::zone, ZoneId.systemDefault());
    }

    /** The value, which must be an object of the given type. */
    public <T> @Nullable T instance(Property property, Class<T> type) {
        Object value = get(property);
        if (value != null && !type.isInstance(value)) {
            throw new PersistenceException(
                    property.invalid(value, "a " + type.getName()).getMessage());
        }
        return type.cast(value);
    }

    private <T> T read(Property property, Function<Object, T> parser, T otherwise) {
        Object value = get(property);
        try {
            return value == null ? otherwise : parser.apply(value);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(e.getMessage(), e);
        }
    }
}
