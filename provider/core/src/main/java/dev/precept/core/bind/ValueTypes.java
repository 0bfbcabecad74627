package dev.precept.core.bind;

import dev.precept.core.draft.MappingDraft;
import dev.precept.core.draft.Overrides;
import dev.precept.core.draft.ValueDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.ManagedClass;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.ConvertedType;
import dev.precept.core.type.EnumeratedType;
import dev.precept.core.type.JavaType;
import dev.precept.core.type.JsonConverter;
import dev.precept.core.type.RecastType;
import dev.precept.core.type.Serialization;
import dev.precept.dbal.type.SqlType;
import dev.precept.type.CustomType;
import jakarta.persistence.EnumType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Collection;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Chooses the basic type of a value, from its class and from what the mapping says about it. */
final class ValueTypes {
    private final MappingDraft draft;
    private final Converters converters;

    ValueTypes(MappingDraft draft, Converters converters) {
        this.draft = draft;
        this.converters = converters;
    }

    /** Whether a value is stored in the columns of its embeddable class, where the mapping does not say. */
    boolean isEmbedded(JavaType type, Overrides overrides) {
        return draft.is(type.raw(), ManagedClass.Kind.EMBEDDABLE)
                && converterFor(type, overrides.conversions().get(""), true) == null;
    }

    /** The type of an attribute's value, or of the elements or keys of its collection. */
    BasicType of(AttributeUse attribute, JavaType type, ValueDraft value, Overrides overrides) {
        boolean automatic =
                !attribute.isId() && !attribute.isVersion() && value.enumerated() == null && value.temporal() == null;
        Converters.Converter converter =
                converterFor(type, overrides.conversions().get(""), automatic);
        boolean annotated = attribute.hasTypeAnnotation();
        ValueDraft suited = annotated ? AnnotatedTypes.suited(attribute, type.raw(), value) : value;
        BasicType stored =
                converter == null ? unconverted(attribute, type, suited) : converted(attribute, type, converter, value);
        if (stored instanceof ConvertedType mutable
                && (draft.isImmutable(type.raw()) || (converter != null && draft.isImmutable(converter.javaClass())))) {
            stored = mutable.asImmutable();
        }
        if (annotated) {
            return AnnotatedTypes.wrapping(attribute, stored, value.lob());
        }
        return value.lob() ? BasicTypes.large(stored) : stored;
    }

    private Converters.@Nullable Converter converterFor(
            JavaType type, Overrides.@Nullable Conversion conversion, boolean automatic) {
        if (conversion != null) {
            return conversion.disabled() ? null : converters.requested(conversion, type);
        }
        return automatic ? converters.automatic(type) : null;
    }

    private BasicType converted(
            AttributeUse attribute, JavaType type, Converters.Converter converter, ValueDraft value) {
        if (CustomType.class.isAssignableFrom(converter.javaClass())) {
            return AnnotatedTypes.custom(type, converter);
        }
        BasicType stored = basic(attribute, converter.to(), value);
        if (stored == null && Serializable.class.isAssignableFrom(converter.to().raw())) {
            stored = serialized(attribute, converter.to());
        }
        if (stored == null) {
            throw new Mistake(
                    converter.javaClass().getName() + " converts to "
                            + converter.to().raw().getName() + ", which no column can hold.",
                    "Convert to a basic type, such as String.");
        }
        return new ConvertedType(type.raw(), stored, converter.instance());
    }

    private BasicType unconverted(AttributeUse attribute, JavaType type, ValueDraft value) {
        Class<?> javaClass = type.raw();
        JavaType held = Objects.requireNonNullElse(JsonConverter.elementOf(type), type);
        if (value.enumerated() != null && !held.raw().isEnum()) {
            throw new Mistake(javaClass.getTypeName() + " is not an enum.", "Remove @Enumerated.");
        }
        BasicType basic = basic(attribute, type, value);
        if (basic != null) {
            return basic;
        }
        boolean asked = value.lob() || attribute.draft.kind() == PersistentAttributeType.BASIC;
        boolean container = Collection.class.isAssignableFrom(javaClass) || Map.class.isAssignableFrom(javaClass);
        boolean element = attribute.kind == PersistentAttributeType.ELEMENT_COLLECTION;
        if (element && container && !asked && !Serializable.class.isAssignableFrom(javaClass)) {
            throw new Mistake(
                    "It is a collection of collections.",
                    "Give the inner one a converter, or move it into an entity of its own.");
        }
        if (draft.is(javaClass, ManagedClass.Kind.ENTITY) && !asked) {
            throw new Mistake(
                    "It holds the entity " + javaClass.getSimpleName() + ", but is no association.",
                    element
                            ? "Use @OneToMany or @ManyToMany in place of @ElementCollection."
                            : "Annotate it with @ManyToOne or @OneToOne, or a collection with @OneToMany or @ManyToMany.");
        }
        if (Serializable.class.isAssignableFrom(javaClass) || (asked && (container || javaClass == Object.class))) {
            return serialized(attribute, type);
        }
        // As in Hibernate, a list or set of basic values that says nothing else is an array.
        BasicType array = container ? array(attribute, type, value) : null;
        if (array != null) {
            return array;
        }
        throw new Mistake(
                "No column can hold a " + javaClass.getTypeName() + ".",
                container
                        ? "Annotate it with @OneToMany, @ManyToMany or @ElementCollection, or else @Json, @ArrayColumn, @Convert or @Transient."
                        : "Give it a converter, make its class @Embeddable or Serializable, or annotate it with @Transient.");
    }

    private @Nullable BasicType basic(AttributeUse attribute, JavaType type, ValueDraft value) {
        BasicType calendar = type.raw() == Calendar.class || type.raw() == GregorianCalendar.class
                ? calendar(attribute, type, value)
                : null;
        if (calendar != null) {
            return calendar;
        }
        BasicType asked = attribute.hasTypeAnnotation()
                ? AnnotatedTypes.replacing(attribute, type, constants -> enumerated(constants, value))
                : null;
        BasicType basic = asked != null ? asked : basic(type.raw(), value);
        return basic == null && type.raw().isArray() && !value.lob() ? array(attribute, type, value) : basic;
    }

    /** Null for a calendar that is stored as JSON or as usual. A key or a version is the latter, since it must find its row again. */
    private @Nullable BasicType calendar(AttributeUse attribute, JavaType type, ValueDraft value) {
        Class<? extends Calendar> javaClass = type.raw().asSubclass(Calendar.class);
        SqlType column = Objects.requireNonNullElse(value.temporal(), SqlType.TIMESTAMP);
        ZoneId stored = draft.calendarsAsShown();
        String remedy = draft.remedyForOtherZones();
        boolean json = attribute.draft.annotations().has(AnnotatedTypes.JSON);
        if (json || column == SqlType.DATE || attribute.isId() || attribute.isVersion()) {
            return null;
        }
        if (stored != null) {
            return BasicTypes.calendarAsShown(javaClass, column, stored);
        }
        return remedy != null && column == SqlType.TIMESTAMP
                ? BasicTypes.calendarOfThisZone(javaClass, attribute.label(), remedy)
                : null;
    }

    private @Nullable BasicType array(AttributeUse attribute, JavaType type, ValueDraft value) {
        return AnnotatedTypes.array(attribute, type, constants -> enumerated(constants, value));
    }

    private BasicType enumerated(Class<?> javaClass, ValueDraft value) {
        Field field = draft.enumeratedValues().get(javaClass);
        if (field != null) {
            return EnumeratedType.byField(field);
        }
        return value.enumerated() == EnumType.STRING
                ? EnumeratedType.byName(javaClass)
                : EnumeratedType.byOrdinal(javaClass);
    }

    private @Nullable BasicType basic(Class<?> javaClass, ValueDraft value) {
        if (javaClass.isEnum()) {
            return enumerated(javaClass, value);
        }
        if (javaClass == UUID.class) {
            String definition = value.column().definition();
            boolean inText =
                    definition != null && definition.toLowerCase(Locale.ROOT).matches("\\s*(\\w*char|text).*");
            return RecastType.of(
                    Objects.requireNonNull(BasicTypes.of(javaClass)), inText ? SqlType.VARCHAR : SqlType.UUID);
        }
        BasicType temporal = value.temporal() == null ? null : BasicTypes.temporal(javaClass, value.temporal());
        return temporal != null ? temporal : BasicTypes.of(javaClass);
    }

    private static BasicType serialized(AttributeUse attribute, JavaType type) {
        return Serialization.typeOf(
                type.raw(), type.classes(), attribute.scope.entity().javaClass());
    }
}
