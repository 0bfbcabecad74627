package dev.precept.jpa.metamodel;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.ManagedClass;
import dev.precept.dbal.text.Spelling;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An entity, mapped superclass or embeddable: its attributes, and the many ways to look one up. */
abstract sealed class ManagedDescriptor<X> implements ManagedType<X>
        permits IdentifiableDescriptor, ManagedDescriptor.OfEmbeddable {

    private final UnitMetamodel metamodel;
    private final ManagedClass managedClass;
    private final Map<String, AttributeDescriptor<?, ?>> all = new LinkedHashMap<>();
    private final Map<String, AttributeDescriptor<?, ?>> declared = new LinkedHashMap<>();

    ManagedDescriptor(UnitMetamodel metamodel, ManagedClass managedClass, @Nullable ManagedDescriptor<?> supertype) {
        this.metamodel = metamodel;
        this.managedClass = managedClass;
        if (supertype != null) {
            EntityMapping entity = metamodel.model().entity(managedClass.javaType());
            for (AttributeDescriptor<?, ?> inherited : supertype.all.values()) {
                all.put(inherited.getName(), entity == null ? inherited : inherited.inheritedBy(entity));
            }
        }
        for (var mapped : managedClass.declaredAttributes()) {
            declared.put(mapped.name(), AttributeDescriptor.of(this, mapped, Signature.asDeclared(mapped)));
        }
        all.putAll(declared);
    }

    UnitMetamodel metamodel() {
        return metamodel;
    }

    ManagedClass managedClass() {
        return managedClass;
    }

    /** The attribute of a name, declared or inherited; null if there is none. */
    @Nullable
    Attribute<?, ?> find(String name) {
        return all.get(name);
    }

    @Override
    @SuppressWarnings("unchecked") // X stands for the managed class.
    public Class<X> getJavaType() {
        return (Class<X>) managedClass.javaType();
    }

    @Override
    public Set<Attribute<? super X, ?>> getAttributes() {
        return every(all, Attribute.class);
    }

    @Override
    public Set<Attribute<X, ?>> getDeclaredAttributes() {
        return every(declared, Attribute.class);
    }

    @Override
    public Set<SingularAttribute<? super X, ?>> getSingularAttributes() {
        return every(all, SingularAttribute.class);
    }

    @Override
    public Set<SingularAttribute<X, ?>> getDeclaredSingularAttributes() {
        return every(declared, SingularAttribute.class);
    }

    @Override
    public Set<PluralAttribute<? super X, ?, ?>> getPluralAttributes() {
        return every(all, PluralAttribute.class);
    }

    @Override
    public Set<PluralAttribute<X, ?, ?>> getDeclaredPluralAttributes() {
        return every(declared, PluralAttribute.class);
    }

    @Override
    public Attribute<? super X, ?> getAttribute(String name) {
        return one(all, name, Attribute.class, Object.class);
    }

    @Override
    public Attribute<X, ?> getDeclaredAttribute(String name) {
        return one(declared, name, Attribute.class, Object.class);
    }

    @Override
    public SingularAttribute<? super X, ?> getSingularAttribute(String name) {
        return getSingularAttribute(name, Object.class);
    }

    @Override
    public <Y> SingularAttribute<? super X, Y> getSingularAttribute(String name, Class<Y> type) {
        return one(all, name, SingularAttribute.class, type);
    }

    @Override
    public SingularAttribute<X, ?> getDeclaredSingularAttribute(String name) {
        return getDeclaredSingularAttribute(name, Object.class);
    }

    @Override
    public <Y> SingularAttribute<X, Y> getDeclaredSingularAttribute(String name, Class<Y> type) {
        return one(declared, name, SingularAttribute.class, type);
    }

    @Override
    public CollectionAttribute<? super X, ?> getCollection(String name) {
        return getCollection(name, Object.class);
    }

    @Override
    public <E> CollectionAttribute<? super X, E> getCollection(String name, Class<E> elementType) {
        return one(all, name, CollectionAttribute.class, elementType);
    }

    @Override
    public CollectionAttribute<X, ?> getDeclaredCollection(String name) {
        return getDeclaredCollection(name, Object.class);
    }

    @Override
    public <E> CollectionAttribute<X, E> getDeclaredCollection(String name, Class<E> elementType) {
        return one(declared, name, CollectionAttribute.class, elementType);
    }

    @Override
    public SetAttribute<? super X, ?> getSet(String name) {
        return getSet(name, Object.class);
    }

    @Override
    public <E> SetAttribute<? super X, E> getSet(String name, Class<E> elementType) {
        return one(all, name, SetAttribute.class, elementType);
    }

    @Override
    public SetAttribute<X, ?> getDeclaredSet(String name) {
        return getDeclaredSet(name, Object.class);
    }

    @Override
    public <E> SetAttribute<X, E> getDeclaredSet(String name, Class<E> elementType) {
        return one(declared, name, SetAttribute.class, elementType);
    }

    @Override
    public ListAttribute<? super X, ?> getList(String name) {
        return getList(name, Object.class);
    }

    @Override
    public <E> ListAttribute<? super X, E> getList(String name, Class<E> elementType) {
        return one(all, name, ListAttribute.class, elementType);
    }

    @Override
    public ListAttribute<X, ?> getDeclaredList(String name) {
        return getDeclaredList(name, Object.class);
    }

    @Override
    public <E> ListAttribute<X, E> getDeclaredList(String name, Class<E> elementType) {
        return one(declared, name, ListAttribute.class, elementType);
    }

    @Override
    public MapAttribute<? super X, ?, ?> getMap(String name) {
        return getMap(name, Object.class, Object.class);
    }

    @Override
    public <K, V> MapAttribute<? super X, K, V> getMap(String name, Class<K> keyType, Class<V> valueType) {
        return keyedBy(keyType, one(all, name, MapAttribute.class, valueType));
    }

    @Override
    public MapAttribute<X, ?, ?> getDeclaredMap(String name) {
        return getDeclaredMap(name, Object.class, Object.class);
    }

    @Override
    public <K, V> MapAttribute<X, K, V> getDeclaredMap(String name, Class<K> keyType, Class<V> valueType) {
        return keyedBy(keyType, one(declared, name, MapAttribute.class, valueType));
    }

    @Override
    public String toString() {
        return managedClass.javaType().getSimpleName();
    }

    /** An attribute with no field is found by its name alone, since a query by example reads a field for each of these. */
    @SuppressWarnings("unchecked") // A is the kind, with type arguments that hold for every attribute in the map.
    private static <A> Set<A> every(Map<String, AttributeDescriptor<?, ?>> attributes, Class<? super A> kind) {
        Set<A> found = new LinkedHashSet<>();
        for (AttributeDescriptor<?, ?> attribute : attributes.values()) {
            if (kind.isInstance(attribute) && !attribute.mapped().accessor().isBeside()) {
                found.add((A) attribute);
            }
        }
        return found;
    }

    @SuppressWarnings("unchecked") // A is the kind, with type arguments that are checked here.
    private <A> A one(
            Map<String, AttributeDescriptor<?, ?>> attributes, String name, Class<? super A> kind, Class<?> valueType) {
        AttributeDescriptor<?, ?> attribute = attributes.get(name);
        if (attribute == null) {
            AttributeDescriptor<?, ?> inherited = all.get(name);
            throw new IllegalArgumentException(
                    inherited != null
                            ? this + " does not declare '" + name + "', but inherits it from "
                                    + inherited.getDeclaringType() + ". Look it up without 'Declared'."
                            : "Unknown attribute '" + name + "' of " + this + "."
                                    + Spelling.suggestion(String.valueOf(name), all.keySet()));
        }
        if (!kind.isInstance(attribute)) {
            throw new IllegalArgumentException(attribute + " is no " + kind.getSimpleName() + ": it is declared as "
                    + attribute.getJavaType().getSimpleName() + ". Use the method for that kind of attribute.");
        }
        if (!Signature.fits(attribute.signature().value(), valueType)) {
            throw new IllegalArgumentException(
                    attribute + " holds values of " + attribute.signature().value() + ", not of " + valueType + ".");
        }
        return (A) attribute;
    }

    private <K, V> MapAttribute<X, K, V> keyedBy(Class<K> keyType, MapAttribute<X, K, V> map) {
        if (!Signature.fits(map.getKeyJavaType(), keyType)) {
            throw new IllegalArgumentException(
                    map + " has keys of " + map.getKeyJavaType() + ", not of " + keyType + ".");
        }
        return map;
    }

    static final class OfEmbeddable<X> extends ManagedDescriptor<X> implements EmbeddableType<X> {
        OfEmbeddable(UnitMetamodel metamodel, ManagedClass managedClass, @Nullable ManagedDescriptor<?> supertype) {
            super(metamodel, managedClass, supertype);
        }

        @Override
        public PersistenceType getPersistenceType() {
            return PersistenceType.EMBEDDABLE;
        }
    }
}
