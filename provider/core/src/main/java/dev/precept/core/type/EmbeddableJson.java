package dev.precept.core.type;

import dev.precept.core.model.Accessor;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.Composite;
import dev.precept.dbal.text.JsonText;
import dev.precept.dbal.type.Coercion;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stores an embeddable as Hibernate does in JSON: as one object that has a member for each of its columns. */
public final class EmbeddableJson implements AttributeConverter<Object, Object> {
    /** What an attribute of the embeddable is stored as. */
    public sealed interface Part {}

    /** One member of the object. */
    public record Value(String name, BasicType type) implements Part {}

    /** An embeddable, with a part for each of its attributes. Their members stand beside those of its holder. */
    public record Group(Composite composite, List<Part> parts) implements Part {}

    private final Group top;
    private final String label;

    public EmbeddableJson(Group top, String label) {
        this.top = top;
        this.label = label;
    }

    @Override
    public @Nullable Object convertToDatabaseColumn(@Nullable Object embeddable) {
        if (embeddable == null) {
            return null;
        }
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        write(top, embeddable, members);
        return JsonText.write(members);
    }

    private static void write(Part part, @Nullable Object value, Map<String, @Nullable Object> members) {
        if (part instanceof Value one) {
            Object stored = one.type().toDatabase(value);
            members.put(one.name(), stored == null ? null : encode(one.type().sqlType(), stored));
        } else if (part instanceof Group group) {
            List<Accessor> accessors = group.composite().members();
            for (int i = 0; i < accessors.size(); i++) {
                write(
                        group.parts().get(i),
                        value == null ? null : accessors.get(i).get(value),
                        members);
            }
        }
    }

    private static @Nullable Object encode(SqlType type, Object value) {
        return switch (type) {
            case JSON -> JsonText.parse((String) value);
            case VARBINARY, BLOB -> HexFormat.of().withUpperCase().formatHex((byte[]) value);
            case DECIMAL -> ((BigDecimal) value).toPlainString();
            case TIME -> DateTimeFormatter.ISO_LOCAL_TIME.format((LocalTime) value);
            case TIMESTAMP ->
                DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                        ((LocalDateTime) value).atZone(ZoneId.systemDefault()).withZoneSameInstant(ZoneOffset.UTC));
            case TIMESTAMP_WITH_ZONE -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format((OffsetDateTime) value);
            default -> JsonScalars.write(value);
        };
    }

    @Override
    public @Nullable Object convertToEntityAttribute(@Nullable Object text) {
        try {
            Object json = text == null ? null : JsonText.parse((String) text);
            if (json == null) {
                return null;
            }
            if (!(json instanceof Map<?, ?> members)) {
                throw new IllegalArgumentException("It is no object.");
            }
            Map<?, ?> unread = new HashMap<>(members);
            Object embeddable = read(top, unread);
            if (!unread.isEmpty()) {
                throw new IllegalArgumentException(
                        "It has no column named " + unread.keySet() + ", and the next write would lose that.");
            }
            return embeddable;
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(
                    "Cannot read " + label + " from JSON. " + e.getMessage() + " Correct the row, or the embeddable.",
                    e);
        }
    }

    /** As in a row, an embeddable whose members are all null is null. */
    private static @Nullable Object read(Part part, Map<?, ?> unread) {
        if (part instanceof Value one) {
            Object json = unread.remove(one.name());
            try {
                return one.type()
                        .fromDatabase(json == null ? null : decode(one.type().sqlType(), json));
            } catch (SQLException | DateTimeException | IllegalArgumentException e) {
                throw new IllegalArgumentException("Its member " + one.name() + " is no " + one.type() + ".", e);
            }
        }
        Group group = (Group) part;
        @Nullable Object[] values = new Object[group.parts().size()];
        Arrays.setAll(values, i -> read(group.parts().get(i), unread));
        return Arrays.stream(values).allMatch(Objects::isNull)
                ? null
                : group.composite().create(values);
    }

    private static @Nullable Object decode(SqlType type, Object json) throws SQLException {
        return switch (type) {
            case JSON -> JsonText.write(json);
            case VARBINARY, BLOB -> HexFormat.of().parseHex(json.toString());
            case REAL -> Float.valueOf(json.toString());
            case DOUBLE -> Double.valueOf(json.toString());
            case TIMESTAMP ->
                LocalDateTime.parse(json.toString().replace(' ', 'T'))
                        .atZone(ZoneOffset.UTC)
                        .withZoneSameInstant(ZoneId.systemDefault())
                        .toLocalDateTime();
            default -> Coercion.to(type, json);
        };
    }
}
