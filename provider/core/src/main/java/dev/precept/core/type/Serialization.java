package dev.precept.core.type;

import static java.util.Objects.requireNonNull;

import dev.precept.core.model.BasicType;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores a {@code Serializable} value as its bytes, and reads back only the classes that its type needs. */
public final class Serialization implements AttributeConverter<Object, Object> {
    private final Class<?> javaType;
    private final Class<?> owner;
    private final NeededClasses needed;

    private Serialization(Class<?> javaType, List<Class<?>> declared, Class<?> owner) {
        this.javaType = javaType;
        this.owner = owner;
        this.needed = new NeededClasses(declared, owner);
    }

    /**
     * The type of a serialized attribute.
     *
     * @param declared its class and those among its type arguments
     * @param owner the entity that holds it
     */
    public static BasicType typeOf(Class<?> javaType, List<Class<?>> declared, Class<?> owner) {
        var serialization = new Serialization(javaType, declared, owner);
        return new ConvertedType(javaType, requireNonNull(BasicTypes.of(byte[].class)), () -> serialization);
    }

    @Override
    public @Nullable Object convertToDatabaseColumn(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new PersistenceException(
                    "Cannot serialize " + this + ": " + e
                            + ". Make all that it holds Serializable, or use a converter.",
                    e);
        }
        return bytes.toByteArray();
    }

    @Override
    public @Nullable Object convertToEntityAttribute(@Nullable Object stored) {
        if (!(stored instanceof byte[] bytes)) {
            return null;
        }
        try (var in = new Input(bytes)) {
            return BasicTypes.boxed(javaType).cast(in.readObject());
        } catch (IOException | ClassNotFoundException | ClassCastException e) {
            throw new PersistenceException("Cannot deserialize " + this + ": " + e + ".", e);
        }
    }

    @Override
    public String toString() {
        return "a " + javaType.getSimpleName() + " of " + owner.getSimpleName();
    }

    /** Finds classes where the entity does, and refuses any that is not needed before it is initialized. */
    private final class Input extends ObjectInputStream {
        /** A hash table's array may be some times longer than its entries, but each entry takes a byte at least. */
        private static final int ARRAY_SLACK = 16;

        private static final int MAX_DEPTH = 1_000;

        Input(byte[] bytes) throws IOException {
            super(new ByteArrayInputStream(bytes));
            ObjectInputFilter limits =
                    info -> info.depth() > MAX_DEPTH || info.arrayLength() > (long) bytes.length * ARRAY_SLACK
                            ? ObjectInputFilter.Status.REJECTED
                            : ObjectInputFilter.Status.UNDECIDED;
            setObjectInputFilter(ObjectInputFilter.merge(limits, getObjectInputFilter()));
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass descriptor) throws IOException, ClassNotFoundException {
            Class<?> found;
            try {
                found = Class.forName(descriptor.getName(), false, owner.getClassLoader());
            } catch (ClassNotFoundException e) {
                found = super.resolveClass(descriptor);
            }
            if (!needed.admits(found)) {
                throw refusal(found.getName());
            }
            return found;
        }

        @Override
        protected Class<?> resolveProxyClass(String[] interfaces) {
            throw refusal("dynamic proxy");
        }

        private PersistenceException refusal(String className) {
            return new PersistenceException("Refused to deserialize a " + className + " within " + Serialization.this
                    + ", whose declared type does not call for one. Declare a type that names it, or use a converter.");
        }
    }
}
