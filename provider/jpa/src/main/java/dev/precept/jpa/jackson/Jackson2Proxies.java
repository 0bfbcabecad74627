package dev.precept.jpa.jackson;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeIdResolver;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.util.NameTransformer;
import dev.precept.core.load.LoadState;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Loads a proxy, since Jackson 2 may read its fields, and hands it to the serializer of the entity's class. */
public final class Jackson2Proxies extends JsonSerializer<Object> implements ContextualSerializer {
    private final @Nullable BeanProperty property;
    private final @Nullable NameTransformer unwrapper;

    /** Called by Jackson. */
    public Jackson2Proxies() {
        this(null, null);
    }

    private Jackson2Proxies(@Nullable BeanProperty property, @Nullable NameTransformer unwrapper) {
        this.property = property;
        this.unwrapper = unwrapper;
    }

    @Override
    public JsonSerializer<?> createContextual(SerializerProvider provider, @Nullable BeanProperty place) {
        return new Jackson2Proxies(place, unwrapper);
    }

    @Override
    public JsonSerializer<Object> unwrappingSerializer(NameTransformer names) {
        return new Jackson2Proxies(property, names);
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
    public void serialize(Object proxy, JsonGenerator json, SerializerProvider provider) throws IOException {
        ofEntity(proxy, provider).serialize(proxy, json, provider);
    }

    @Override
    public void serializeWithType(Object proxy, JsonGenerator json, SerializerProvider provider, TypeSerializer types)
            throws IOException {
        ofEntity(proxy, provider).serializeWithType(proxy, json, provider, new EntityTypes(types));
    }

    private JsonSerializer<Object> ofEntity(Object proxy, SerializerProvider provider) throws IOException {
        LoadState.load(proxy);
        JsonSerializer<Object> serializer = provider.findValueSerializer(LoadState.classOf(proxy), property);
        return unwrapper == null ? serializer : serializer.unwrappingSerializer(unwrapper);
    }

    /** Writes the type id of the entity's class. */
    private static final class EntityTypes extends TypeSerializer {
        private final TypeSerializer types;

        EntityTypes(TypeSerializer types) {
            this.types = types;
        }

        @Override
        public WritableTypeId writeTypePrefix(JsonGenerator json, WritableTypeId id) throws IOException {
            TypeIdResolver names = types.getTypeIdResolver();
            if (names != null && id.id == null) {
                // An application's resolver may need the object. Jackson's own would ask it for its class.
                Class<?> entity = LoadState.classOf(id.forValue);
                String name = names.idFromValueAndType(id.forValue, entity);
                id.id = name != null && name.contains("$$") ? names.idFromValueAndType(null, entity) : name;
            }
            return types.writeTypePrefix(json, id);
        }

        @Override
        public WritableTypeId writeTypeSuffix(JsonGenerator json, WritableTypeId id) throws IOException {
            return types.writeTypeSuffix(json, id);
        }

        @Override
        public TypeSerializer forProperty(BeanProperty place) {
            return new EntityTypes(types.forProperty(place));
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
