package dev.precept.core.bind;

import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.JavaProperty;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Accessor;
import dev.precept.core.model.AddedMember;
import dev.precept.core.model.AddedValues;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.Composite;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.JavaType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds the id of a hierarchy: simple, embedded or with an id class, and derived from other entities or not. */
final class KeyBinder {
    private final PendingUnit unit;

    KeyBinder(PendingUnit unit) {
        this.unit = unit;
    }

    EntityKey keyOf(PendingEntity entity) {
        PendingEntity root = entity.root();
        EntityKey done = root.key.ifDone();
        return done != null ? done : root.key.get(unit.mistakes, root.name, () -> bind(root));
    }

    private EntityKey bind(PendingEntity root) {
        List<AttributeUse> ids =
                root.ownAttributes.stream().filter(AttributeUse::isId).toList();
        if (ids.isEmpty()) {
            throw new Mistake("It has no id.", "Annotate an attribute with @Id or @EmbeddedId.");
        }
        Map<AttributeUse, AttributeUse> derivedParts = new LinkedHashMap<>();
        for (AttributeUse reference : root.ownAttributes) {
            if (reference.draft.association().mapsId() != null && !reference.isId()) {
                if (!unit.mistakes.attempt(
                        reference.label(), () -> derivedParts.put(reference, derive(reference, ids)))) {
                    throw Mistake.alreadyReported();
                }
            }
        }
        List<Attribute> attributes = unit.attributes.bindAll(ids);
        List<Identifier.Derivation> derivations = new ArrayList<>();
        derivedParts.forEach((reference, part) -> derivations.add(
                new Identifier.Derivation(unit.attributes.bind(reference), unit.attributes.bind(part))));

        Composite idClass = idClass(root, ids);
        List<EntityKey.Part> parts = new ArrayList<>();
        for (AttributeUse id : ids) {
            addParts(id, idClass == null ? "" : id.name(), parts);
        }
        Class<?> javaType =
                idClass == null ? idType(ids.get(0)) : idClass.type() == HashMap.class ? Map.class : idClass.type();
        Identifier.Generated generated = new Generators(unit, root).bind(AttributeUse.leaves(ids));
        return new EntityKey(new Identifier(javaType, attributes, idClass, generated, derivations), parts);
    }

    /** Gives the part of the id that {@code @MapsId} names the columns of the association, and returns that part. */
    private AttributeUse derive(AttributeUse reference, List<AttributeUse> ids) {
        if (!(unit.attributes.bind(reference).mapping() instanceof ReferenceMapping link) || !link.direct()) {
            throw new Mistake(
                    "@MapsId needs a to-one association whose own join columns refer to a primary key.",
                    "Move it to the owning side, and use no join table.");
        }
        PendingEntity parent = unit.targetOf(reference);
        EntityKey parentKey = keyOf(parent);
        Class<?> parentId = parentKey.identifier().javaType();
        AttributeUse part = mappedPart(reference, ids, parentId);
        if (BasicTypes.boxed(part.type.raw()) != parentId) {
            throw new Mistake(
                    "It supplies " + part.label() + ", a " + part.type.raw().getSimpleName() + ", but the id of "
                            + parent.name + " is a " + parentId.getSimpleName() + ".",
                    "Give both the same type, or name another part of the id in @MapsId.");
        }
        for (int i = 0; i < parentKey.parts().size(); i++) {
            EntityKey.Part source = parentKey.parts().get(i);
            AttributeUse leaf = source.path().isEmpty() ? part : AttributeUse.find(part.parts, source.path());
            if (leaf == null) {
                throw new Mistake(
                        "It supplies " + part.label() + ", which has no attribute '" + source.path() + "'.",
                        "Annotate " + parentId.getSimpleName() + " with @Embeddable.");
            }
            leaf.derived = new EntityKey.Part(source.path(), link.columns().get(i), source.type());
        }
        return part;
    }

    private static AttributeUse mappedPart(AttributeUse reference, List<AttributeUse> ids, Class<?> parentId) {
        String named = Objects.requireNonNull(reference.draft.association().mapsId());
        AttributeUse only = ids.size() == 1 ? ids.get(0) : null;
        boolean embedded = only != null && only.kind == PersistentAttributeType.EMBEDDED;
        List<AttributeUse> candidates = only != null && embedded ? only.parts : ids;
        if (only != null
                && (named.isEmpty() || named.equals(only.name()))
                && BasicTypes.boxed(only.type.raw()) == parentId) {
            return only;
        }
        if (named.isEmpty()) {
            AttributeUse namesake = AttributeUse.find(candidates, reference.name());
            return namesake != null ? namesake : ids.get(0);
        }
        return AttributeUse.require(candidates, named, "@MapsId", "the id");
    }

    private @Nullable Composite idClass(PendingEntity root, List<AttributeUse> ids) {
        Class<?> idClass = null;
        for (ClassDraft source : root.ownClasses) {
            idClass = source.idClass() != null ? source.idClass() : idClass;
        }
        if (ids.size() == 1 && (idClass == null || idClass == idType(ids.get(0)))) {
            return null;
        }
        if (idClass == null) {
            throw new Mistake(
                    "It has several id attributes: "
                            + ids.stream().map(AttributeUse::name).toList() + ".",
                    "Add an @IdClass with the same attributes, or use one @EmbeddedId.");
        }
        List<Accessor> members = new ArrayList<>();
        for (AttributeUse id : ids) {
            members.add(memberOf(idClass, id));
        }
        return new Composite(idClass == Map.class ? HashMap.class : idClass, members);
    }

    private Accessor memberOf(Class<?> idClass, AttributeUse id) {
        Class<?> expected = idType(id);
        if (idClass == Map.class) {
            var entry = new AddedMember(Map.class, id.name(), expected, expected, new AddedValues.Itself());
            return new Accessor(id.name(), entry, null);
        }
        String remedy = "Give it '" + expected.getSimpleName() + " " + id.name() + "'.";
        JavaProperty member =
                JavaProperty.find(idClass, id.name(), id.draft.property().isField());
        if (member == null) {
            throw new Mistake("Its id class " + idClass.getName() + " lacks the attribute " + id.name() + ".", remedy);
        }
        Class<?> actual = BasicTypes.boxed(
                JavaType.of(idClass).resolve(member.genericType()).raw());
        if (actual != expected && actual != id.type.raw()) {
            throw new Mistake(
                    "In its id class " + idClass.getName() + ", " + id.name() + " is a " + actual.getSimpleName() + ".",
                    remedy);
        }
        return member.accessor();
    }

    /** The class that stands for an id attribute in an id: for an association, that of its target's id. */
    private Class<?> idType(AttributeUse id) {
        return id.isToOne() ? keyOf(unit.targetOf(id)).identifier().javaType() : BasicTypes.boxed(id.type.raw());
    }

    private void addParts(AttributeUse use, String path, List<EntityKey.Part> parts) {
        var mapping = unit.attributes.bind(use).mapping();
        if (mapping instanceof BasicMapping basic) {
            parts.add(new EntityKey.Part(path, basic.column(), basic.type()));
        } else if (mapping instanceof EmbeddedMapping) {
            use.parts.forEach(part -> addParts(part, Scope.dotted(path, part.name()), parts));
        } else if (mapping instanceof ReferenceMapping reference && reference.direct()) {
            List<EntityKey.Part> theirs = keyOf(unit.targetOf(use)).parts();
            for (int i = 0; i < theirs.size(); i++) {
                EntityKey.Part part = theirs.get(i);
                parts.add(new EntityKey.Part(
                        Scope.dotted(path, part.path()), reference.columns().get(i), part.type()));
            }
        } else {
            throw new Mistake(
                    use.label() + " cannot be part of an id.",
                    "Use basic attributes, and to-one associations whose own join columns refer to a primary key.");
        }
    }
}
