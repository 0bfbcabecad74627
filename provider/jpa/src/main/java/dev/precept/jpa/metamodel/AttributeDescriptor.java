package dev.precept.jpa.metamodel;

import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Mapping;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Type;
import java.lang.reflect.Member;
import org.jspecify.annotations.Nullable;

/** What singular and plural attributes have in common. */
abstract sealed class AttributeDescriptor<X, Y> implements Attribute<X, Y>
        permits SingularDescriptor, PluralDescriptor {

    private final ManagedDescriptor<X> declaringType;
    private final dev.precept.core.model.Attribute mapped;
    private final Signature signature;

    AttributeDescriptor(
            ManagedDescriptor<X> declaringType, dev.precept.core.model.Attribute mapped, Signature signature) {
        this.declaringType = declaringType;
        this.mapped = mapped;
        this.signature = signature;
    }

    static <X> AttributeDescriptor<X, ?> of(
            ManagedDescriptor<X> declaringType, dev.precept.core.model.Attribute mapped, Signature signature) {
        if (!(mapped.mapping() instanceof CollectionMapping collection)) {
            return new SingularDescriptor<>(declaringType, mapped, signature);
        }
        return switch (collection.kind()) {
            case COLLECTION -> new PluralDescriptor.OfCollection<>(declaringType, mapped, signature);
            case LIST -> new PluralDescriptor.OfList<>(declaringType, mapped, signature);
            case SET -> new PluralDescriptor.OfSet<>(declaringType, mapped, signature);
            case MAP -> new PluralDescriptor.OfMap<>(declaringType, mapped, signature);
        };
    }

    /** This attribute as an entity inherits it: itself, unless the entity gives a type variable its argument. */
    AttributeDescriptor<X, ?> inheritedBy(EntityMapping entity) {
        dev.precept.core.model.Attribute used = entity.attribute(getName());
        if (used == null || Signature.inUse(used).equals(signature)) {
            return this;
        }
        return of(declaringType, used, Signature.inUse(used));
    }

    dev.precept.core.model.Attribute mapped() {
        return mapped;
    }

    Signature signature() {
        return signature;
    }

    /** The type of a class whose values are stored by a mapping. A converter makes even an embeddable basic. */
    @SuppressWarnings("unchecked") // The caller's type argument stands for that class.
    <T> Type<T> typeOf(Class<?> javaType, @Nullable Mapping mapping) {
        return (Type<T>)
                (mapping instanceof BasicMapping
                        ? new BasicDescriptor<>(javaType)
                        : declaringType.metamodel().typeOf(javaType));
    }

    @Override
    public String getName() {
        return mapped.name();
    }

    @Override
    public PersistentAttributeType getPersistentAttributeType() {
        return mapped.kind();
    }

    @Override
    public ManagedDescriptor<X> getDeclaringType() {
        return declaringType;
    }

    @Override
    @SuppressWarnings("unchecked") // Y stands for the declared class.
    public Class<Y> getJavaType() {
        return (Class<Y>) signature.declared();
    }

    @Override
    public Member getJavaMember() {
        return mapped.accessor().member();
    }

    @Override
    public boolean isAssociation() {
        return mapped.association() != null;
    }

    @Override
    public boolean isCollection() {
        return mapped.mapping() instanceof CollectionMapping;
    }

    @Override
    public String toString() {
        return declaringType + "." + getName();
    }
}
