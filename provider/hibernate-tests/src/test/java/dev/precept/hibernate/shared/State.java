package dev.precept.hibernate.shared;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceUnitUtil;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** Writes out the state of entities, so that it reads the same whichever provider holds them. */
final class State {
    private final PersistenceUnitUtil unit;

    State(EntityManagerFactory factory) {
        this.unit = factory.getPersistenceUnitUtil();
    }

    /** A line for each attribute. */
    List<String> of(List<?> entities) {
        List<String> lines = new ArrayList<>();
        for (Object entity : entities) {
            Object loaded = loaded(entity);
            for (Field field : fields(loaded)) {
                lines.add(name(loaded) + "." + field.getName() + " = " + attribute(field, loaded));
            }
        }
        return lines;
    }

    Object loaded(Object entity) {
        if (entity.getClass().isAnnotationPresent(Entity.class)) {
            return entity;
        }
        unit.load(entity);
        return Hibernate.unproxy(entity);
    }

    static Class<?> entityClass(Object value) {
        Class<?> type = value.getClass();
        while (type != null && !type.isAnnotationPresent(Entity.class)) {
            type = type.getSuperclass();
        }
        return type;
    }

    static List<Field> fields(Object owner) {
        List<Field> fields = new ArrayList<>();
        Class<?> type = Objects.requireNonNullElse(entityClass(owner), owner.getClass());
        for (; type != null; type = type.getSuperclass()) {
            Stream.of(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .forEach(fields::add);
        }
        return fields;
    }

    static Object read(Field field, Object owner) {
        try {
            field.setAccessible(true);
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }

    private String name(Object entity) {
        return entityClass(entity).getSimpleName()
                + fields(entity).stream()
                        .filter(field ->
                                field.isAnnotationPresent(Id.class) || field.isAnnotationPresent(EmbeddedId.class))
                        .map(field -> attribute(field, entity))
                        .toList();
    }

    private String attribute(Field field, Object owner) {
        Object value = read(field, owner);
        boolean ordered = field.isAnnotationPresent(OrderColumn.class)
                || field.isAnnotationPresent(OrderBy.class)
                || value instanceof SortedSet;
        return ordered && value instanceof Collection<?> elements
                ? elements.stream().map(this::text).toList().toString()
                : text(value);
    }

    private String text(Object value) {
        if (value == null) {
            return "null";
        } else if (entityClass(value) != null) {
            return name(loaded(value));
        } else if (value.getClass().isAnnotationPresent(Embeddable.class)) {
            return fields(value).stream()
                    .map(field -> attribute(field, value))
                    .toList()
                    .toString();
        } else if (value instanceof Collection<?> elements) {
            return elements.stream().map(this::text).sorted().toList().toString();
        } else if (value instanceof Map<?, ?> map) {
            return text(map.entrySet().stream()
                    .map(entry -> text(entry.getKey()) + ": " + text(entry.getValue()))
                    .toList());
        } else if (value.getClass().isArray()) {
            return Arrays.deepToString(new Object[] {value});
        }
        return basic(value);
    }

    /** No column keeps a zone, and a provider may give any subclass of {@code Date}. */
    private static String basic(Object value) {
        try {
            if (value instanceof Clob text) {
                return text.getSubString(1, (int) text.length());
            } else if (value instanceof Blob bytes) {
                return Arrays.toString(bytes.getBytes(1, (int) bytes.length()));
            }
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
        if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return Instant.from((java.time.temporal.TemporalAccessor) value).toString();
        } else if (value instanceof OffsetTime time) {
            return time.withOffsetSameInstant(ZoneOffset.UTC).toString();
        } else if (value instanceof Timestamp exact) {
            return exact.toInstant().toString();
        } else if (value instanceof Date date) {
            return Instant.ofEpochMilli(date.getTime()).toString();
        } else if (value instanceof Calendar calendar) {
            return calendar.toInstant().toString();
        }
        return value instanceof TimeZone zone ? zone.getID() : value.toString();
    }
}
