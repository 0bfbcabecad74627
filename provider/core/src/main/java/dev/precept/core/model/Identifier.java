package dev.precept.core.model;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The id of an entity hierarchy, and the translation between an entity, its id and its {@linkplain Keys key}.
 *
 * <p>The id is one attribute (basic, embedded, or a reference, whose id is then the id), or several with an id class.
 */
public final class Identifier {

    /** The basic id attribute that is generated, and how. */
    public record Generated(Attribute attribute, Generation generation) {}

    /**
     * A reference with {@code @MapsId}: an ordinary attribute with read-only columns, whose target's id is copied into
     * {@code part}: the id attribute itself, or an attribute of the embedded id.
     */
    public record Derivation(Attribute reference, Attribute part) {}

    /** Gives the entity that a key within an id refers to. */
    @FunctionalInterface
    public interface Resolver {
        Object entityOf(EntityMapping entity, Object key);
    }

    private final Class<?> javaType;
    private final Leaves leaves;
    private final @Nullable Composite idClass;
    private final @Nullable Generated generated;
    private final List<Derivation> derivations;
    private final boolean derived;
    private final @Nullable Attribute plain;
    private final Set<String> getters;

    /**
     * Describes an id.
     *
     * @param javaType the class of the values that {@code find} takes, boxed
     * @param idClass has one member for each attribute, in their order; null if the id is that of the single attribute,
     *     also where an entity repeats the id class of the one entity that its id refers to
     */
    public Identifier(
            Class<?> javaType,
            List<Attribute> attributes,
            @Nullable Composite idClass,
            @Nullable Generated generated,
            List<Derivation> derivations) {
        this.javaType = javaType;
        this.leaves = new Leaves(attributes);
        this.idClass = idClass;
        this.generated = generated;
        this.derivations = List.copyOf(derivations);
        Attribute first = attributes.get(0);
        this.plain = attributes.size() == 1 && isOwnKey(first) ? first : null;
        Set<String> names = new HashSet<>();
        for (Attribute attribute : attributes) {
            String name = attribute.name();
            names.addAll(List.of(
                    name,
                    attribute.accessor().member().getName(),
                    "get".concat(name.substring(0, 1).toUpperCase(Locale.ROOT)).concat(name.substring(1))));
        }
        this.getters = Set.copyOf(names);
        this.derived = !derivations.isEmpty() || leaves.list().stream().anyMatch(leaf -> leaf.association() != null);
    }

    private static boolean isOwnKey(Attribute attribute) {
        if (!(attribute.mapping() instanceof BasicMapping basic
                && attribute.accessor().member() instanceof Field)) {
            return false;
        }
        Class<?> type = basic.type().javaType();
        return basic.type().repeatable()
                && type == basic.type().sqlType().javaClass()
                && (type == Long.class || type == Integer.class || type == String.class || type == UUID.class);
    }

    /** Whether the id is one field whose value is the key as it is, as nearly all are. */
    public boolean isPlain() {
        return plain != null;
    }

    /** The names of the methods that are taken to read the id and nothing else. */
    public Set<String> getters() {
        return getters;
    }

    public Class<?> javaType() {
        return javaType;
    }

    public List<Attribute> attributes() {
        return leaves.attributes();
    }

    public Leaves leaves() {
        return leaves;
    }

    /** The key columns in the hierarchy's first table, in the order of a key's parts. */
    public List<Column> columns() {
        return leaves.columns();
    }

    public @Nullable Composite idClass() {
        return idClass;
    }

    public @Nullable Generated generated() {
        return generated;
    }

    public List<Derivation> derivations() {
        return derivations;
    }

    /** Whether any part of the id comes from another entity. */
    public boolean isDerived() {
        return derived;
    }

    /** Whether an entity holds a value in the attribute that is generated. */
    public boolean hasGeneratedValue(Object entity) {
        if (plain != null) {
            return generated != null && keyOf(entity) != null;
        }
        return generated != null
                && !isUnset(generated.attribute(), leaves.read(entity)[leaves.indexOf(generated.attribute())]);
    }

    /** The key of an entity or proxy, without loading it; null while any part of its id is unset. */
    public @Nullable Object keyOf(Object entity) {
        if (plain != null) {
            Object value = plain.get(entity);
            return isUnset(plain, value) ? null : value;
        }
        return Keys.ofParts(partsOf(leaves, entity, Identifier::keyOfTarget));
    }

    /** Whether an entity's id stands for a key. Mostly it holds that very object, which then need not be looked at. */
    public boolean isKeyOf(Object entity, Object key) {
        Object own = keyOf(entity);
        return own == key || key.equals(own);
    }

    /**
     * The key that a new entity is to have, {@link #derivations()} applied; null while a part of it is unknown.
     *
     * @param keys gives the keys of the entities that the id refers to, or is derived from
     */
    public @Nullable Object deriveKey(Object entity, BiFunction<EntityMapping, Object, @Nullable Object> keys) {
        @Nullable Object[] parts = partsOf(leaves, entity, keys);
        for (Derivation derivation : derivations) {
            Object parent = derivation.reference().get(entity);
            if (parent != null) {
                Mapping part = derivation.part().mapping();
                Attribute first = part instanceof EmbeddedMapping embedded
                        ? embedded.leaves().get(0)
                        : derivation.part();
                Object key = keys.apply(
                        requireNonNull(derivation.reference().association()).target(), parent);
                spread(key, parts, leaves.firstColumn(leaves.indexOf(first)), part);
            }
        }
        return Keys.ofParts(parts);
    }

    /** Sets the basic id attributes that were generated or derived, keeping the entity's embedded id if it has one. */
    public void complete(Object entity, Object key) {
        @Nullable Object[] values = leaves.read(entity);
        for (int i = 0; i < values.length; i++) {
            if (leaves.get(i).mapping() instanceof BasicMapping basic) {
                Object value = basic.type().fromDatabase(Keys.part(key, leaves.firstColumn(i)));
                if (!basic.type().same(value, values[i])) {
                    leaves.write(entity, i, value);
                }
            }
        }
    }

    private static @Nullable Object keyOfTarget(EntityMapping target, Object entity) {
        return target.identifier().keyOf(entity);
    }

    private @Nullable Object[] partsOf(
            Leaves shape, Object holder, BiFunction<EntityMapping, Object, @Nullable Object> keys) {
        @Nullable Object[] values = shape.read(holder);
        @Nullable Object[] parts = new Object[shape.columns().size()];
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value == null || isUnset(shape.get(i), value)) {
                continue;
            }
            Mapping mapping = shape.get(i).mapping();
            if (mapping instanceof BasicMapping basic) {
                parts[shape.firstColumn(i)] = basic.type().toDatabase(value);
            } else {
                spread(keys.apply(((ReferenceMapping) mapping).target(), value), parts, shape.firstColumn(i), mapping);
            }
        }
        return parts;
    }

    /** Whether this is what a generated attribute holds before it is generated: null, or zero in a primitive. */
    private boolean isUnset(Attribute attribute, @Nullable Object value) {
        return value == null
                || (generated != null
                        && generated.attribute() == attribute
                        && attribute.javaType().isPrimitive()
                        && value instanceof Number number
                        && number.longValue() == 0);
    }

    /** The key for an instance of {@link #javaType()}; null if a part of it is unset. */
    public @Nullable Object keyOfId(Object id) {
        if (idClass == null) {
            return keyOfIdPart(attributes().get(0).mapping(), id);
        }
        @Nullable Object[] parts = new Object[columns().size()];
        int next = 0;
        for (int i = 0; i < attributes().size(); i++) {
            Mapping mapping = attributes().get(i).mapping();
            Object value = idClass.members().get(i).get(id);
            spread(value == null ? null : keyOfIdPart(mapping, value), parts, next, mapping);
            next += mapping.columns().size();
        }
        return Keys.ofParts(parts);
    }

    private @Nullable Object keyOfIdPart(Mapping mapping, Object value) {
        if (mapping instanceof BasicMapping basic) {
            Object stored = basic.type().toDatabase(value);
            return stored == null ? null : Keys.of(stored);
        }
        if (mapping instanceof EmbeddedMapping embedded) {
            return Keys.ofParts(partsOf(embedded.leaves(), value, Identifier::keyOfTarget));
        }
        EntityMapping target = ((ReferenceMapping) mapping).target();
        return target.javaType().isInstance(value)
                ? target.identifier().keyOf(value)
                : target.identifier().keyOfId(value);
    }

    private static void spread(@Nullable Object key, @Nullable Object[] parts, int offset, Mapping mapping) {
        for (int i = 0; i < mapping.columns().size(); i++) {
            parts[offset + i] = key == null ? null : Keys.part(key, i);
        }
    }

    /** The id of an entity or proxy, without loading it. */
    public @Nullable Object idOf(Object entity) {
        return idFrom(
                attributes().stream().map(attribute -> attribute.get(entity)).toArray());
    }

    /** The id that a key stands for. */
    public Object idOfKey(Object key, Resolver resolver) {
        return requireNonNull(idFrom(leaves.assemble(leavesOf(key, resolver), 0)));
    }

    private @Nullable Object idFrom(@Nullable Object[] values) {
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value != null && attributes().get(i).mapping() instanceof ReferenceMapping reference) {
                boolean holdsEntity = idClass != null
                        && idClass.members().get(i).type() == reference.target().javaType();
                values[i] =
                        holdsEntity ? value : reference.target().identifier().idOf(value);
            }
        }
        return idClass == null ? values[0] : idClass.create(values);
    }

    /** Sets the id attributes of an entity from its key. */
    public void assign(Object entity, Object key, Resolver resolver) {
        if (plain != null) {
            plain.set(entity, key);
        } else {
            leaves.write(entity, leavesOf(key, resolver));
        }
    }

    private @Nullable Object[] leavesOf(Object key, Resolver resolver) {
        @Nullable Object[] values = new Object[leaves.size()];
        for (int i = 0; i < values.length; i++) {
            Mapping mapping = leaves.get(i).mapping();
            values[i] = mapping instanceof BasicMapping basic
                    ? basic.type().fromDatabase(Keys.part(key, leaves.firstColumn(i)))
                    : resolver.entityOf(((ReferenceMapping) mapping).target(), referencedKey(key, i));
        }
        return values;
    }

    /** Out of a key, the key of the entity that one of the id's leaves refers to. */
    public Object referencedKey(Object key, int leaf) {
        @Nullable Object[] parts = new Object[leaves.firstColumn(leaf + 1) - leaves.firstColumn(leaf)];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = Keys.part(key, leaves.firstColumn(leaf) + i);
        }
        return requireNonNull(Keys.ofParts(parts));
    }
}
