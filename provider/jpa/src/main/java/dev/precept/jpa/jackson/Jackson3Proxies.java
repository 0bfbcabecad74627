package dev.precept.jpa.jackson;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.precept.core.load.LoadState;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeIdResolver;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.util.NameTransformer;

/** Loads a proxy, since Jackson 3 may read its fields, and hands it to the serializer of the entity's class. */
public final class Jackson3Proxies extends ValueSerializer<Object> {
    private final @Nullable BeanProperty property;
    private final @Nullable NameTransformer unwrapper;

    /** Called by Jackson. */
    public Jackson3Proxies() {
        this(null, null);
    }

    private Jackson3Proxies(@Nullable BeanProperty property, @Nullable NameTransformer unwrapper) {
        this.property = property;
        this.unwrapper = unwrapper;
    }

    @Override
    public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty place) {
        return new Jackson3Proxies(place, unwrapper);
    }

    @Override
    public ValueSerializer<Object> unwrappingSerializer(NameTransformer names) {
        return new Jackson3Proxies(property, names);
    }

    @Override
    public boolean isUnwrappingSerializer() {
        return unwrapper != null;
    }

    /** Otherwise Jackson would refuse an entity that refers to itself, even if it has an object id. */
    @Override
    public boolean usesObjectId() {
        return true;
    }

    @Override
    public void serialize(Object proxy, JsonGenerator json, SerializationContext context) {
        ofEntity(proxy, context).serialize(proxy, json, context);
    }

    @Override
    public void serializeWithType(
            Object proxy, JsonGenerator json, SerializationContext context, TypeSerializer types) {
        ofEntity(proxy, context).serializeWithType(proxy, json, context, new EntityTypes(types));
    }

    private ValueSerializer<Object> ofEntity(Object proxy, SerializationContext context) {
        LoadState.load(proxy);
        ValueSerializer<Object> serializer = context.findContentValueSerializer(LoadState.classOf(proxy), property);
        return unwrapper == null ? serializer : serializer.unwrappingSerializer(unwrapper);
    }

    /** Writes the type id of the entity's class. */
    private static final class EntityTypes extends TypeSerializer {
        private final TypeSerializer types;

        EntityTypes(TypeSerializer types) {
            this.types = types;
        }

        @Override
        public WritableTypeId writeTypePrefix(JsonGenerator json, SerializationContext context, WritableTypeId id) {
            TypeIdResolver names = types.getTypeIdResolver();
            if (names != null && id.id == null) {
                // An application's resolver may need the object. Jackson's own would ask it for its class.
                Class<?> entity = LoadState.classOf(id.forValue);
                String name = names.idFromValueAndType(context, id.forValue, entity);
                id.id = name != null && name.contains("$$") ? names.idFromValueAndType(context, null, entity) : name;
            }
            return types.writeTypePrefix(json, context, id);
        }

        @Override
        public WritableTypeId writeTypeSuffix(JsonGenerator json, SerializationContext context, WritableTypeId id) {
            return types.writeTypeSuffix(json, context, id);
        }

        @Override
        public TypeSerializer forProperty(SerializationContext context, BeanProperty place) {
            return new EntityTypes(types.forProperty(context, place));
        }

        @Override
        public JsonTypeInfo.As getTypeInclusion() {
            return types.getTypeInclusion();
        }

        @Override
        public String getPropertyName() {
            return types.getPropertyName();
        }

        @Override
        public TypeIdResolver getTypeIdResolver() {
            return types.getTypeIdResolver();
        }
    }
}
