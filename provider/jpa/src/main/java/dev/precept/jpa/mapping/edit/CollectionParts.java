package dev.precept.jpa.mapping.edit;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.JavaProperty;
import dev.precept.core.model.AddedMember;
import dev.precept.core.model.AddedValues;
import dev.precept.core.model.ManagedClass;
import dev.precept.core.type.JavaType;
import dev.precept.jpa.mapping.read.DeclaredClass;
import dev.precept.jpa.mapping.read.DeclaredMember;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes the element and the key of a collection as members, with the annotations that such members would have. */
final class CollectionParts {
    private static final Set<PersistentAttributeType> PLURAL = Set.of(
            PersistentAttributeType.ELEMENT_COLLECTION,
            PersistentAttributeType.ONE_TO_MANY,
            PersistentAttributeType.MANY_TO_MANY);
    private static final Set<String> OF_KEY = Set.of("MapKeyColumn", "MapKeyEnumerated", "MapKeyTemporal");
    private static final Set<String> OF_ELEMENT = Set.of("Column", "Enumerated", "Temporal", "Lob");

    private final AttributeEditor collection;
    private final ClassEditor owner;
    private final Annotations annotations;
    private final JavaType type;

    CollectionParts(AttributeEditor collection, ClassEditor owner) {
        this.collection = collection;
        this.owner = owner;
        this.annotations = collection.member().annotations();
        this.type = JavaType.of(owner.javaType())
                .resolve(collection.member().property().genericType());
    }

    @Nullable
    DeclaredMember element() {
        if (!PLURAL.contains(collection.kind())) {
            return null;
        }
        Class<?> stated = collection.member().target(owner.unit.classPath);
        JavaType declared = isMap() ? type.argumentOf(Map.class, 1) : type.argumentOf(Collection.class, 0);
        List<Annotation> own = overrides("value");
        annotations.list().stream()
                .filter(one -> OF_ELEMENT.contains(one.type()) || one.type().startsWith("dev.precept.type."))
                .forEach(own::add);
        return member("value", Objects.requireNonNullElse(stated, declared.raw()), own);
    }

    @Nullable
    DeclaredMember key() {
        if (!PLURAL.contains(collection.kind()) || !isMap() || annotations.has("MapKey")) {
            return null;
        }
        Class<?> stated = collection.member().keyClass(owner.unit.classPath);
        List<Annotation> own = overrides("key");
        for (Annotation one : annotations.list()) {
            if (OF_KEY.contains(one.type())) {
                own.add(new Annotation(one.type().substring("MapKey".length()), one.members(), one.origin()));
            }
        }
        return member(
                "key",
                Objects.requireNonNullElse(stated, type.argumentOf(Map.class, 0).raw()),
                own);
    }

    private boolean isMap() {
        return Map.class.isAssignableFrom(type.raw());
    }

    /** The overrides and conversions of one part, by their paths within it. */
    private List<Annotation> overrides(String part) {
        List<Annotation> own = new ArrayList<>();
        for (Annotation one : annotations.list()) {
            if (one.type().equals("Convert") || one.type().equals("AttributeOverride")) {
                String member = one.type().equals("Convert") ? "attributeName" : "name";
                String[] steps = one.textOrEmpty(member).split("\\.", 2);
                boolean namesPart = isMap() && (steps[0].equals("key") || steps[0].equals("value"));
                if (namesPart && steps[0].equals(part)) {
                    own.add(one.with(member, steps.length == 1 ? "" : steps[1]));
                } else if (!namesPart && part.equals("value")) {
                    own.add(one);
                }
            }
        }
        return own;
    }

    private DeclaredMember member(String part, Class<?> held, List<Annotation> own) {
        DeclaredClass managed = owner.unit.collector.find(held);
        if (managed != null && managed.kind() == ManagedClass.Kind.ENTITY) {
            own.add(new Annotation("ManyToOne", Map.of(), Annotation.Origin.CLASS_FILE));
        }
        // No member has such a name, so none is taken for this one.
        String name = part + "(" + collection.name() + ")";
        var member = new AddedMember(owner.javaType(), name, held, held, new AddedValues.Beside());
        return new DeclaredMember(new JavaProperty(name, member, null), new Annotations(own));
    }
}
