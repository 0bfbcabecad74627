package dev.precept.core.bind;

import static java.util.Objects.requireNonNull;

import dev.precept.core.draft.ValueDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.BasicType;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.CompressedType;
import dev.precept.core.type.ConvertedType;
import dev.precept.core.type.JacksonConverter;
import dev.precept.core.type.JavaType;
import dev.precept.core.type.JsonConverter;
import dev.precept.core.type.JsonScalars;
import dev.precept.core.type.RecastType;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import dev.precept.type.CustomType;
import jakarta.persistence.EnumType;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the basic types beyond the standard: JSON, arrays, compressed values and users' own. */
final class AnnotatedTypes {
    static final String JSON = "dev.precept.type.Json";
    static final String ARRAY = "dev.precept.type.ArrayColumn";
    static final String STORED_AS = "dev.precept.type.StoredAs";
    static final String GZIP = "dev.precept.type.Gzip";

    private AnnotatedTypes() {}

    static BasicType json(AttributeUse attribute, JavaType type) {
        BasicType text = BasicTypes.in(ColumnType.of(SqlType.JSON));
        if (type.raw() != String.class
                && attribute.draft.annotations().get(JSON).flag("jackson", false)) {
            JacksonConverter converter = JacksonConverter.of(
                    type,
                    attribute.label(),
                    attribute.scope.entity().javaClass().getClassLoader());
            return new ConvertedType(type.raw(), text, () -> converter);
        }
        return type.raw() == String.class ? text : throughJson(attribute, type, text, null);
    }

    /**
     * The type of a Java array or a collection in an array column; null if no column holds its elements.
     *
     * @param enums how an enum would be stored by itself
     */
    static @Nullable BasicType array(AttributeUse attribute, JavaType type, Function<Class<?>, BasicType> enums) {
        JavaType element = Map.class.isAssignableFrom(type.raw()) ? null : JsonConverter.elementOf(type);
        Class<?> boxed = element == null ? Object.class : BasicTypes.boxed(element.raw());
        // These have no text that a database would take for their usual column.
        if (!JsonScalars.has(boxed)
                || List.of(byte[].class, Duration.class, ZonedDateTime.class).contains(boxed)) {
            return null;
        }
        BasicType each = boxed.isEnum()
                ? enums.apply(boxed)
                : requireNonNull(BasicTypes.of(boxed == Character.class ? String.class : boxed));
        return throughJson(
                attribute, type, BasicTypes.in(ColumnType.arrayOf(each.columnType())), boxed.isEnum() ? each : null);
    }

    private static BasicType throughJson(
            AttributeUse attribute, JavaType type, BasicType text, @Nullable BasicType enums) {
        JsonConverter converter = new JsonConverter(type, attribute.label(), enums);
        return new ConvertedType(type.raw(), text, () -> converter);
    }

    /** What a value is to be stored as by default, once its column is known: an enum by name, a date without its time. */
    static ValueDraft suited(ValueDraft value, Class<?> javaClass, SqlType column) {
        boolean named = javaClass.isEnum() && value.enumerated() == null && column.isText();
        boolean cut = column == SqlType.DATE || column == SqlType.TIME;
        return new ValueDraft(
                value.column(),
                value.lob(),
                named ? EnumType.STRING : value.enumerated(),
                cut ? column : value.temporal());
    }

    static BasicType storedAs(BasicType usual, SqlType column) {
        BasicType recast = RecastType.of(usual, column);
        if (recast == null) {
            throw new Mistake(
                    "A " + usual.javaType().getSimpleName() + " cannot be stored as " + column + ".",
                    "Give it a converter to a class that can.");
        }
        return recast;
    }

    static BasicType compressed(BasicType plain, boolean lob) {
        if (plain.sqlType().javaClass() != String.class && !plain.sqlType().isBinary()) {
            throw new Mistake("It is stored as " + plain.sqlType() + ", which cannot be compressed.", "Remove @Gzip.");
        }
        return new CompressedType(
                plain,
                lob
                        ? ColumnType.of(SqlType.BLOB)
                        : ColumnType.of(SqlType.VARBINARY).withLength(Integer.MAX_VALUE));
    }

    static BasicType custom(JavaType type, Converters.Converter converter) {
        CustomType<?, ?> custom = (CustomType<?, ?>) converter.instance().get();
        ColumnType column = custom.column();
        Class<?> needed = column.sqlType().javaClass();
        if (!needed.isAssignableFrom(converter.to().raw())) {
            throw new Mistake(
                    converter.javaClass().getName() + " converts to "
                            + converter.to().raw().getTypeName() + ", but its column is " + column.sqlType() + ".",
                    "Convert to " + needed.getTypeName() + ".");
        }
        return new ConvertedType(type.raw(), BasicTypes.in(column), converter.instance(), custom.isImmutable());
    }
}
