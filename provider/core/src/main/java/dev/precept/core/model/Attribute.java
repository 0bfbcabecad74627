package dev.precept.core.model;

import static java.util.Objects.requireNonNull;

import dev.precept.core.annotation.Annotations;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A persistent attribute in one place of the model, compared by identity. An entity shares its attributes with its
 * subclasses. Those of an embeddable or a mapped superclass exist once for each use, with the columns of that use.
 */
public final class Attribute {
    private final String label;
    private final Accessor accessor;
    private final Class<?> javaType;
    private final boolean optional;
    private final Mapping mapping;
    private final Annotations annotations;
    private final @Nullable LazyType lazyType;

    /**
     * Describes an attribute.
     *
     * @param label the path from the entity, for messages: {@code Customer.address.city}
     * @param javaType the declared type, with type variables resolved for this use; primitives stay primitive
     */
    public Attribute(
            String label,
            Accessor accessor,
            Class<?> javaType,
            boolean optional,
            Mapping mapping,
            Annotations annotations) {
        this.label = label;
        this.accessor = accessor;
        this.javaType = javaType;
        this.optional = optional;
        this.mapping = mapping;
        this.annotations = annotations;
        this.lazyType = mapping instanceof BasicMapping basic && basic.type() instanceof LazyType lazy ? lazy : null;
    }

    /** The attribute at a dotted path among the given ones, or null. */
    public static @Nullable Attribute find(List<Attribute> attributes, String path) {
        int dot = path.indexOf('.');
        String first = dot < 0 ? path : path.substring(0, dot);
        for (Attribute attribute : attributes) {
            if (attribute.name().equals(first)) {
                if (dot < 0) {
                    return attribute;
                }
                return attribute.mapping instanceof EmbeddedMapping embedded
                        ? find(embedded.attributes(), path.substring(dot + 1))
                        : null;
            }
        }
        return null;
    }

    /** The value at a dotted path among the attributes of a holder; null if an embeddable on the way is. */
    public static @Nullable Object valueAt(List<Attribute> attributes, String path, Object holder) {
        int dot = path.lastIndexOf('.');
        Object parent = dot < 0 ? holder : valueAt(attributes, path.substring(0, dot), holder);
        return parent == null ? null : requireNonNull(find(attributes, path)).get(parent);
    }

    public String name() {
        return accessor.name();
    }

    /** The dotted path from its entity. */
    public String path() {
        return label.substring(label.indexOf('.') + 1);
    }

    public Accessor accessor() {
        return accessor;
    }

    public Class<?> declaringClass() {
        return accessor.member().getDeclaringClass();
    }

    public Class<?> javaType() {
        return javaType;
    }

    public boolean optional() {
        return optional;
    }

    public Mapping mapping() {
        return mapping;
    }

    /** All its annotations as values, whichever source gave them. */
    public Annotations annotations() {
        return annotations;
    }

    /** Its annotation of a class, or null. Each call makes an instance. */
    public <A extends java.lang.annotation.Annotation> @Nullable A annotation(Class<A> type) {
        return annotations.find(type, declaringClass());
    }

    /** The association that this attribute, or each of its elements, is; null if it holds values. */
    public @Nullable ReferenceMapping association() {
        return mapping.element() instanceof ReferenceMapping reference ? reference : null;
    }

    /** What the standard calls an attribute with its mapping. */
    public PersistentAttributeType kind() {
        ReferenceMapping association = association();
        if (association != null) {
            return association.kind();
        }
        if (mapping instanceof CollectionMapping) {
            return PersistentAttributeType.ELEMENT_COLLECTION;
        }
        return mapping instanceof EmbeddedMapping ? PersistentAttributeType.EMBEDDED : PersistentAttributeType.BASIC;
    }

    /** Whether it is a reference that the database deletes or changes when its target is deleted. */
    public boolean followsDeletes() {
        String action = annotations.get("dev.precept.mapping.OnDelete").textOrEmpty("value");
        return !mapping.columns().isEmpty() && (action.equals("CASCADE") || action.startsWith("SET_"));
    }

    /** Its type if it is a field that loads on demand; otherwise null. */
    public @Nullable LazyType lazyType() {
        return lazyType;
    }

    /** Its value, which is loaded if it is such a field. The {@link #accessor} would give the placeholder. */
    public @Nullable Object get(Object owner) {
        if (lazyType != null) {
            lazyType.load(owner);
        }
        return accessor.get(owner);
    }

    public void set(Object owner, @Nullable Object value) {
        accessor.set(owner, value);
    }

    @Override
    public String toString() {
        return label;
    }
}
