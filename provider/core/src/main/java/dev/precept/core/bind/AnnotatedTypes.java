package dev.precept.core.bind;

import static java.util.Objects.requireNonNull;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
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
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Chooses and makes the basic types beyond the standard: JSON, arrays, compressed values and users' own. An attribute
 * comes here if it has any annotation of {@link #PACKAGE}, so a further one needs no change elsewhere in the binder.
 */
final class AnnotatedTypes {
    static final String PACKAGE = "dev.precept.type.";
    static final String JSON = PACKAGE + "Json";
    private static final String ARRAY = PACKAGE + "ArrayColumn";
    private static final String STORED_AS = PACKAGE + "StoredAs";
    private static final String GZIP = PACKAGE + "Gzip";

    private AnnotatedTypes() {}

    /** Refuses an annotation on an attribute that is of the wrong kind for it. */
    static void checkPlacement(AttributeUse attribute) {
        Annotations said = attribute.draft.annotations();
        boolean oneValue = attribute.kind == PersistentAttributeType.BASIC;
        boolean ordinary = oneValue && !attribute.isId() && !attribute.isVersion();
        if (!ordinary && (said.has(JSON) || said.has(ARRAY) || said.has(GZIP))) {
            throw new Mistake(
                    "@Json, @ArrayColumn and @Gzip are for a value in one column that is neither id nor version.",
                    "Remove that annotation, or the one that makes it something else.");
        }
        if (said.has(STORED_AS)
                && !oneValue
                && (attribute.kind != PersistentAttributeType.ELEMENT_COLLECTION || attribute.isMap())) {
            throw new Mistake(
                    "@StoredAs is for a basic value, or a list or set of those.", "Remove it, and use a converter.");
        }
    }

    /**
     * The type that an annotation puts in place of a class's usual one; null if none does.
     *
     * @param enums how an enum would be stored by itself
     */
    static @Nullable BasicType replacing(AttributeUse attribute, JavaType type, Function<Class<?>, BasicType> enums) {
        Annotations said = attribute.draft.annotations();
        if (said.has(JSON)) {
            return json(attribute, type);
        }
        if (said.has(ARRAY)) {
            BasicType array = array(attribute, type, enums);
            if (array == null) {
                throw new Mistake(
                        "It is no array, list or set of values that an array column can hold.",
                        "Use @Json in place of @ArrayColumn.");
            }
            return array;
        }
        return null;
    }

    /** What annotations make of the type that a value has, with its converter, on the way to the column. */
    static BasicType wrapping(AttributeUse attribute, BasicType usual, boolean lob) {
        SqlType column = askedColumn(attribute);
        BasicType stored = column == null ? usual : storedAs(usual, column);
        if (attribute.draft.annotations().has(GZIP)) {
            return compressed(stored, lob);
        }
        return lob ? BasicTypes.large(stored) : stored;
    }

    private static @Nullable SqlType askedColumn(AttributeUse attribute) {
        Annotation storedAs = attribute.draft.annotations().find(STORED_AS);
        return storedAs == null ? null : storedAs.constant("value", SqlType.OTHER);
    }

    private static BasicType json(AttributeUse attribute, JavaType type) {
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
    static ValueDraft suited(AttributeUse attribute, Class<?> javaClass, ValueDraft value) {
        SqlType column = askedColumn(attribute);
        if (column == null) {
            return value;
        }
        boolean named = javaClass.isEnum() && value.enumerated() == null && column.isText();
        boolean cut = column == SqlType.DATE || column == SqlType.TIME;
        return new ValueDraft(
                value.column(),
                value.lob(),
                named ? EnumType.STRING : value.enumerated(),
                cut ? column : value.temporal());
    }

    private static BasicType storedAs(BasicType usual, SqlType column) {
        BasicType recast = RecastType.of(usual, column);
        if (recast == null) {
            throw new Mistake(
                    "A " + usual.javaType().getSimpleName() + " cannot be stored as " + column + ".",
                    "Give it a converter to a class that can.");
        }
        return recast;
    }

    private static BasicType compressed(BasicType plain, boolean lob) {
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
