package dev.precept.core.bind;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.draft.AssociationDraft;
import dev.precept.core.draft.AttributeDraft;
import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.ColumnDraft;
import dev.precept.core.draft.Namespace;
import dev.precept.core.draft.Overrides;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.type.JavaType;
import dev.precept.dbal.text.Spelling;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An attribute in one place of the model: its type resolved, and the overrides of that place gathered. */
final class AttributeUse {
    final AttributeDraft draft;
    final Scope scope;
    final String path;
    final JavaType type;
    final PersistentAttributeType kind;
    final Overrides overrides;
    final Namespace namespace;

    /** The attributes of its embeddable, if it is embedded. */
    final List<AttributeUse> parts = new ArrayList<>();

    final Once<Attribute> bound = new Once<>();

    /** Set for a part of an id that an association supplies, and whose column is therefore given. */
    EntityKey.@Nullable Part derived;

    AttributeUse(
            AttributeDraft draft,
            Scope scope,
            JavaType type,
            PersistentAttributeType kind,
            Overrides overrides,
            Namespace namespace) {
        this.draft = draft;
        this.scope = scope;
        this.path = Scope.dotted(scope.path(), draft.name());
        this.type = type;
        this.kind = kind;
        this.overrides = overrides;
        this.namespace = namespace;
    }

    /** The attribute at a dotted path among the given ones, or null. */
    static @Nullable AttributeUse find(List<AttributeUse> attributes, String path) {
        int dot = path.indexOf('.');
        String first = dot < 0 ? path : path.substring(0, dot);
        for (AttributeUse attribute : attributes) {
            if (attribute.name().equals(first)) {
                return dot < 0 ? attribute : find(attribute.parts, path.substring(dot + 1));
            }
        }
        return null;
    }

    /** The same, for a path that a setting such as {@code mappedBy} names. */
    static AttributeUse require(List<AttributeUse> attributes, String path, String setting, String holder) {
        AttributeUse found = find(attributes, path);
        if (found == null) {
            List<String> known = attributes.stream().map(AttributeUse::name).toList();
            throw new Mistake(
                    "Its " + setting + " names '" + path + "', which is no attribute of " + holder + "."
                            + Spelling.suggestion(path, known),
                    "The attributes are " + String.join(", ", known) + ".");
        }
        return found;
    }

    /** The attributes with each embedded one replaced by its parts. */
    static List<AttributeUse> leaves(List<AttributeUse> attributes) {
        List<AttributeUse> leaves = new ArrayList<>();
        for (AttributeUse attribute : attributes) {
            if (attribute.kind == PersistentAttributeType.EMBEDDED) {
                leaves.addAll(leaves(attribute.parts));
            } else {
                leaves.add(attribute);
            }
        }
        return leaves;
    }

    String name() {
        return draft.name();
    }

    String label() {
        return scope.entity().name + "." + path;
    }

    /** Whether it is the id, one of several id attributes, or lies in the embedded id. */
    boolean isId() {
        return scope.inId()
                || (draft.role() == AttributeDraft.Role.ID && scope.holders().isEmpty());
    }

    boolean isVersion() {
        return draft.role() == AttributeDraft.Role.VERSION && scope.holders().isEmpty();
    }

    /** Whether it has one of the annotations that {@link AnnotatedTypes} knows. Most units never load that class. */
    boolean hasTypeAnnotation() {
        for (Annotation annotation : draft.annotations().list()) {
            if (annotation.type().startsWith(AnnotatedTypes.PACKAGE)) {
                return true;
            }
        }
        return false;
    }

    /** Whether its columns stay out of updates, because it, an embedded attribute around it or its entity says so. */
    boolean isInsertOnly() {
        String type = "dev.precept.mapping.InsertOnly";
        boolean said = draft.annotations().has(type);
        for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
            AttributeUse around = find(scope.entity().ownAttributes, path.substring(0, dot));
            said |= around != null && around.draft.annotations().has(type);
        }
        // An entity that never changes can still be removed.
        boolean marks = draft.annotations().has("dev.precept.mapping.DeletionMark");
        for (PendingEntity level = scope.entity(); level != null && !marks; level = level.parent) {
            for (ClassDraft source : level.ownClasses) {
                said |= source.annotations().has(type);
            }
        }
        return said && !isVersion() && scope.elementTable() == null;
    }

    boolean isToOne() {
        return kind == PersistentAttributeType.MANY_TO_ONE || kind == PersistentAttributeType.ONE_TO_ONE;
    }

    boolean isToMany() {
        return kind == PersistentAttributeType.ONE_TO_MANY || kind == PersistentAttributeType.MANY_TO_MANY;
    }

    boolean isMap() {
        return Map.class.isAssignableFrom(type.raw());
    }

    /** The type of its value, or of its collection's elements. */
    JavaType valueType() {
        if (draft.target() != null) {
            return JavaType.of(draft.target());
        }
        if (!isToMany() && kind != PersistentAttributeType.ELEMENT_COLLECTION) {
            return type;
        }
        return isMap() ? type.argumentOf(Map.class, 1) : type.argumentOf(Collection.class, 0);
    }

    ColumnDraft column() {
        return overrides.columns().getOrDefault("", draft.value().column());
    }

    AssociationDraft.Route route() {
        return overrides.routes().getOrDefault("", draft.association().route());
    }
}
