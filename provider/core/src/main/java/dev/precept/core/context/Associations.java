package dev.precept.core.context;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Walks from an entity to those it refers to, without loading anything. */
public final class Associations {

    /** Is told of each entity that an attribute refers to. For the key of a map, the attribute is the map. */
    @FunctionalInterface
    public interface Visitor {
        void visit(Attribute attribute, ReferenceMapping association, Object target);
    }

    private Associations() {}

    /** The entities that an operation on this one cascades to, in the order of its attributes. */
    public static List<Object> cascade(EntityMapping mapping, Object entity, CascadeType operation) {
        Leaves id = mapping.identifier().leaves();
        if (!mapping.leaves().cascades(operation) && !id.cascades(operation)) {
            return List.of();
        }
        List<Object> targets = new ArrayList<>();
        visit(
                mapping,
                entity,
                association -> association.cascades().contains(operation),
                (attribute, association, target) -> targets.add(target));
        return targets;
    }

    /** Visits what the associations that pass a test refer to, those of the id included. */
    public static void visit(
            EntityMapping mapping, Object entity, Predicate<ReferenceMapping> wanted, Visitor visitor) {
        if (mapping.identifier().isDerived()) {
            Leaves id = mapping.identifier().leaves();
            visit(id, id.read(entity), wanted, visitor);
        }
        visit(mapping.leaves(), mapping.leaves().read(entity), wanted, visitor);
    }

    /** The same, for the values of some leaves. */
    public static void visit(
            Leaves leaves, @Nullable Object[] values, Predicate<ReferenceMapping> wanted, Visitor visitor) {
        for (int i = 0; i < values.length; i++) {
            Attribute leaf = leaves.get(i);
            if (!(leaf.mapping() instanceof CollectionMapping collection)) {
                visit(leaf, leaf.mapping(), values[i], wanted, visitor);
            } else if (values[i] != null && leadsTo(collection, wanted)) {
                visit(leaf, Elements.known(collection, values[i]), wanted, visitor);
            }
        }
    }

    /** The same, for the elements and keys of a collection. */
    public static void visit(
            Attribute attribute, Elements elements, Predicate<ReferenceMapping> wanted, Visitor visitor) {
        CollectionMapping collection = (CollectionMapping) attribute.mapping();
        for (int i = 0; i < elements.size(); i++) {
            visit(attribute, collection.element(), elements.value(i), wanted, visitor);
            if (collection.index() instanceof CollectionMapping.Key key) {
                visit(attribute, key.mapping(), elements.key(i), wanted, visitor);
            }
        }
    }

    private static void visit(
            Attribute attribute,
            Mapping mapping,
            @Nullable Object flat,
            Predicate<ReferenceMapping> wanted,
            Visitor visitor) {
        if (flat == null) {
            return;
        }
        if (mapping instanceof ReferenceMapping association && wanted.test(association)) {
            visitor.visit(attribute, association, flat);
        } else if (mapping instanceof EmbeddedMapping embedded) {
            visit(embedded.leaves(), Values.leavesOf(embedded, flat), wanted, visitor);
        }
    }

    /** Whether a mapping is, or holds, an association that passes a test. */
    public static boolean leadsTo(Mapping mapping, Predicate<ReferenceMapping> wanted) {
        if (mapping instanceof ReferenceMapping association) {
            return wanted.test(association);
        }
        if (mapping instanceof CollectionMapping collection) {
            return leadsTo(collection.element(), wanted)
                    || (collection.index() instanceof CollectionMapping.Key key && leadsTo(key.mapping(), wanted));
        }
        return mapping instanceof EmbeddedMapping embedded
                && embedded.attributes().stream().anyMatch(attribute -> leadsTo(attribute.mapping(), wanted));
    }
}
