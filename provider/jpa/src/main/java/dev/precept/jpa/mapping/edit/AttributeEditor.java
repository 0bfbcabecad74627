package dev.precept.jpa.mapping.edit;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.JavaProperty;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.ManagedClass;
import dev.precept.core.type.JavaType;
import dev.precept.jpa.mapping.read.DeclaredClass;
import dev.precept.jpa.mapping.read.DeclaredMember;
import dev.precept.jpa.mapping.view.AnnotatedValues;
import dev.precept.jpa.mapping.view.CheckedAccess;
import dev.precept.mapping.DraftAttribute;
import jakarta.persistence.AccessType;
import jakarta.persistence.Transient;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One member of a collected class, as listeners see it. */
final class AttributeEditor extends AnnotatedValues implements DraftAttribute {
    private final ClassEditor owner;
    private final DeclaredMember first;
    private @Nullable CheckedAccess access;

    AttributeEditor(ClassEditor owner, DeclaredMember member) {
        super(owner.javaType());
        this.owner = owner;
        this.first = member;
    }

    /** The member as it stands, since another editor may have changed it. */
    DeclaredMember member() {
        return owner.members().getOrDefault(name(), first);
    }

    @Override
    protected Annotations values() {
        return member().annotations();
    }

    @Override
    public String name() {
        return first.property().name();
    }

    @Override
    public Class<?> javaType() {
        return JavaType.of(owner.javaType())
                .resolve(first.property().genericType())
                .raw();
    }

    @Override
    public PersistentAttributeType kind() {
        DeclaredClass held = owner.unit.collector.find(javaType());
        boolean embedded = held != null && held.kind() == ManagedClass.Kind.EMBEDDABLE;
        return Objects.requireNonNullElse(
                member().kind(), embedded ? PersistentAttributeType.EMBEDDED : PersistentAttributeType.BASIC);
    }

    @Override
    public @Nullable Object get(Object object) {
        return access().get(object);
    }

    @Override
    public void set(Object object, @Nullable Object value) {
        access().set(object, value);
    }

    /** Threads may each make one, which does no harm. */
    private CheckedAccess access() {
        if (access == null) {
            access = new CheckedAccess(member().property().accessor(), javaType(), member().isId());
        }
        return access;
    }

    @Override
    public DraftAttribute annotate(Class<? extends java.lang.annotation.Annotation> type, Map<String, ?> members) {
        return change(owner.unit.annotated(values(), type, members, false));
    }

    @Override
    public DraftAttribute removeAnnotation(Class<? extends java.lang.annotation.Annotation> type) {
        return change(UnitEditor.without(values(), type));
    }

    @Override
    public void remove() {
        annotate(Transient.class);
    }

    @Override
    public Optional<DraftAttribute> element() {
        return Optional.ofNullable(new CollectionParts(this, owner).element())
                .map(part -> new AttributeEditor(owner, part));
    }

    @Override
    public Optional<DraftAttribute> key() {
        return Optional.ofNullable(new CollectionParts(this, owner).key())
                .map(part -> new AttributeEditor(owner, part));
    }

    private DraftAttribute change(Annotations annotations) {
        if (!owner.members().containsKey(name())) {
            throw new Mistake(this + " was removed.", "Change it before that, or not at all.");
        }
        JavaProperty property = member().property();
        Annotation wanted = annotations.find("Access");
        if (wanted != null) {
            boolean field = wanted.constant("value", AccessType.FIELD) == AccessType.FIELD;
            property = Objects.requireNonNullElse(JavaProperty.find(owner.javaType(), name(), field), property);
        }
        owner.put(new DeclaredMember(property, annotations));
        return this;
    }

    @Override
    public void reject(String problem, String remedy) {
        owner.unit.requireOpen();
        owner.unit.mistakes.add(toString(), problem, remedy);
    }

    @Override
    public String toString() {
        return owner.name() + "." + name();
    }
}
