package dev.precept.core.session;

import static java.util.Objects.requireNonNull;

import dev.precept.core.collection.LazyCollection;
import dev.precept.core.context.Associations;
import dev.precept.core.context.Elements;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.LazyType;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Copies the state of merged objects onto their managed counterparts. Collections are copied in a pass of their own,
 * when their elements have the state that {@code hashCode} may read.
 */
final class StateCopier {
    private final BiFunction<EntityMapping, Object, Object> counterparts;
    private final List<Object> hashed = new ArrayList<>();

    /** Takes what gives the managed counterpart of an entity. */
    StateCopier(BiFunction<EntityMapping, Object, Object> counterparts) {
        this.counterparts = counterparts;
    }

    /** Copies all but the collections. If the target is the source, it only gets managed references. */
    void copyAttributes(EntityMapping mapping, Object source, Object target, boolean isNew) {
        Leaves leaves = mapping.leaves();
        if (source == target) {
            @Nullable Object[] state = leaves.read(source);
            for (int i = 0; i < state.length; i++) {
                if (leaves.get(i).mapping() instanceof ReferenceMapping reference && cascades(reference)) {
                    Object counterpart = copy(reference, state[i], null);
                    if (counterpart != state[i]) {
                        leaves.write(target, i, counterpart);
                    }
                }
            }
            return;
        }
        Identifier.Generated generated = mapping.identifier().generated();
        for (Attribute attribute : isNew ? mapping.attributes() : leaves.attributes()) {
            // A new copy gets an id of its own: the source's stands for no row. What is kept beside the
            // source is not the application's to merge, and is missing from an object that a form or a stream gave.
            if (!(attribute.mapping() instanceof CollectionMapping)
                    && (isNew || !attribute.accessor().isBeside())
                    && (generated == null || generated.attribute() != attribute)) {
                Object old = attribute.mapping() instanceof EmbeddedMapping ? attribute.get(target) : null;
                Object value = attribute.accessor().get(source);
                if (isNew || attribute.lazyType() == null || !LazyType.isPlaceholder(value)) {
                    attribute.set(target, copy(attribute.mapping(), value, old));
                }
            }
        }
    }

    private static boolean cascades(ReferenceMapping association) {
        return association.cascades().contains(CascadeType.MERGE);
    }

    /** A copy of a value. An embeddable keeps the collections of the {@code old} one, to be filled later. */
    private @Nullable Object copy(Mapping mapping, @Nullable Object value, @Nullable Object old) {
        if (mapping instanceof CollectionMapping) {
            return old;
        }
        if (mapping instanceof BasicMapping basic) {
            return basic.type().copy(value);
        }
        if (value == null) {
            return null;
        }
        if (mapping instanceof ReferenceMapping reference) {
            return counterparts.apply(reference.target(), value);
        }
        EmbeddedMapping embedded = (EmbeddedMapping) mapping;
        @Nullable Object[] parts = new Object[embedded.attributes().size()];
        for (int i = 0; i < parts.length; i++) {
            Attribute attribute = embedded.attributes().get(i);
            parts[i] = copy(attribute.mapping(), attribute.get(value), old == null ? null : attribute.get(old));
        }
        return embedded.composite().create(parts);
    }

    void copyCollections(EntityMapping mapping, Object source, Object target) {
        Leaves leaves = mapping.leaves();
        @Nullable Object[] from = leaves.read(source);
        @Nullable Object[] to = leaves.read(target);
        for (int i = 0; i < from.length; i++) {
            if (leaves.get(i).mapping() instanceof CollectionMapping collection
                    && (source != target || holdsDetached(leaves.get(i), from[i]))) {
                Object filled = fill(collection, from[i], to[i], source == target);
                if (filled != to[i]) {
                    leaves.write(target, i, filled);
                }
            }
        }
    }

    /** Whether a managed entity's collection holds an object that the merge replaces. */
    private boolean holdsDetached(Attribute attribute, @Nullable Object collection) {
        List<Object> replaced = new ArrayList<>();
        Associations.visit(
                attribute,
                Elements.known((CollectionMapping) attribute.mapping(), collection),
                StateCopier::cascades,
                (holder, association, element) -> {
                    if (counterparts.apply(association.target(), element) != element) {
                        replaced.add(element);
                    }
                });
        return !replaced.isEmpty();
    }

    /** The target's collection with the source's elements: the same object, if it can be changed in place. */
    private @Nullable Object fill(CollectionMapping mapping, @Nullable Object from, @Nullable Object to, boolean same) {
        if (!same && LazyCollection.isUnloaded(from)) {
            // What was never loaded is not merged. What was added to it is written by the other side.
            return to;
        }
        if (from == null) {
            if (to instanceof LazyCollection) {
                replace(to, mapping.kind() == CollectionMapping.Kind.MAP ? Map.of() : List.of());
                return to;
            }
            return null;
        }
        Object copy = copyElements(mapping, from);
        Object filled =
                to instanceof LazyCollection || (same && isPlain(to)) ? replace(requireNonNull(to), copy) : copy;
        if (!(filled instanceof List)) {
            hashed.add(filled);
        }
        return filled;
    }

    private static boolean isPlain(@Nullable Object collection) {
        return collection instanceof ArrayList || collection instanceof HashSet || collection instanceof HashMap;
    }

    private Object copyElements(CollectionMapping mapping, Object from) {
        if (from instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> copy = mapping.newMap();
            map.forEach((key, value) -> copy.put(
                    mapping.index() instanceof CollectionMapping.Key own ? copy(own.mapping(), key, null) : key,
                    copy(mapping.element(), value, null)));
            return copy;
        }
        Collection<@Nullable Object> copy = mapping.newCollection();
        ((Collection<?>) from).forEach(element -> copy.add(copy(mapping.element(), element, null)));
        return copy;
    }

    @SuppressWarnings("unchecked") // The elements are copies of those of the same attribute.
    private static Object replace(Object collection, Object contents) {
        if (collection instanceof Map<?, ?> map) {
            map.clear();
            ((Map<Object, Object>) map).putAll((Map<?, ?>) contents);
        } else {
            ((Collection<?>) collection).clear();
            ((Collection<Object>) collection).addAll((Collection<?>) contents);
        }
        return collection;
    }

    /** Files the elements of sets and the keys of maps again, since new ids may have changed their hashes. */
    void rehash() {
        for (Object collection : hashed) {
            replace(
                    collection,
                    collection instanceof Map<?, ?> map
                            ? new LinkedHashMap<>(map)
                            : new ArrayList<>((Collection<?>) collection));
        }
    }
}
