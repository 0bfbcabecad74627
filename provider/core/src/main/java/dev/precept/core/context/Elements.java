package dev.precept.core.context;

import dev.precept.core.collection.LazyCollection;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a collection at one moment, in {@linkplain Values flat form} and in the collection's order. A map
 * whose keys have columns of their own also has its keys here.
 */
public final class Elements {
    public static final Elements NONE = new Elements(new Object[0], new Object[0]);

    private final @Nullable Object[] keys;
    private final @Nullable Object[] values;

    private Elements(@Nullable Object[] keys, @Nullable Object[] values) {
        this.keys = keys;
        this.values = values;
    }

    /** The elements of a collection or map, which is loaded if it is lazy. Null has none. */
    public static Elements of(CollectionMapping mapping, @Nullable Object collection) {
        if (collection == null) {
            return NONE;
        }
        if (!(collection instanceof Map<?, ?> map)) {
            return new Elements(NONE.keys, flatten(mapping.element(), (Collection<?>) collection));
        }
        return new Elements(
                mapping.index() instanceof CollectionMapping.Key key ? flatten(key.mapping(), map.keySet()) : NONE.keys,
                flatten(mapping.element(), map.values()));
    }

    /** The same without loading: of a collection that is not loaded, only what has been added to it. */
    public static Elements known(CollectionMapping mapping, @Nullable Object collection) {
        return collection instanceof LazyCollection lazy && !lazy.contents().isLoaded()
                ? of(mapping, lazy.contents().added())
                : of(mapping, collection);
    }

    /** The one entity of a to-one association, if any, for where it is stored as a to-many is. */
    public static Elements ofOne(@Nullable Object entity) {
        return entity == null ? NONE : new Elements(NONE.keys, new Object[] {entity});
    }

    private static @Nullable Object[] flatten(Mapping mapping, Collection<?> items) {
        @Nullable Object[] flat = items.toArray(new Object[items.size()]);
        if (mapping instanceof EmbeddedMapping) {
            for (int i = 0; i < flat.length; i++) {
                flat[i] = Values.flatten(mapping, flat[i]);
            }
        }
        return flat;
    }

    public int size() {
        return values.length;
    }

    public @Nullable Object key(int index) {
        return keys[index];
    }

    public @Nullable Object value(int index) {
        return values[index];
    }

    /** These elements with a gap in place of each that passes a test; this very object if none does. */
    Elements without(Predicate<Object> gone) {
        @Nullable Object[] rest = values.clone();
        boolean found = false;
        for (int i = 0; i < rest.length; i++) {
            Object value = rest[i];
            if (value != null && gone.test(value)) {
                rest[i] = null;
                found = true;
            }
        }
        return found ? new Elements(keys, rest) : this;
    }

    /** The same elements, out of reach of later changes to them. */
    public Elements copy(CollectionMapping mapping) {
        if (mapping.element() instanceof ReferenceMapping && keys.length == 0) {
            return this;
        }
        return new Elements(
                mapping.index() instanceof CollectionMapping.Key key ? copy(key.mapping(), keys) : keys,
                copy(mapping.element(), values));
    }

    private static @Nullable Object[] copy(Mapping mapping, @Nullable Object[] flat) {
        if (mapping instanceof ReferenceMapping) {
            return flat;
        }
        @Nullable Object[] copies = new Object[flat.length];
        for (int i = 0; i < flat.length; i++) {
            copies[i] = Values.copy(mapping, flat[i]);
        }
        return copies;
    }

    /** Whether a collection has the same elements in the same order, told without copying it where that is easy. */
    boolean areIn(CollectionMapping mapping, @Nullable Object collection) {
        if (!(collection instanceof Collection<?> items) || mapping.element() instanceof EmbeddedMapping) {
            Elements current = of(mapping, collection);
            return same(mapping, current) && !lacksObjectsOf(mapping, current);
        }
        if (items.size() != values.length) {
            return false;
        }
        int index = 0;
        for (Object item : items) {
            Object copy = values[index++];
            if (copy != item
                    && (mapping.element() instanceof ReferenceMapping || !Values.same(mapping.element(), copy, item))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the current elements are stored as this copy is. Their order counts only if a column keeps it. */
    public boolean same(CollectionMapping mapping, Elements current) {
        if (size() != current.size()) {
            return false;
        }
        int common = 0;
        while (common < size() && sameAt(mapping, common, current, common)) {
            common++;
        }
        return common == size()
                || (!(mapping.index() instanceof CollectionMapping.Position)
                        && unmatched(mapping, current, common).isEmpty());
    }

    /** Whether elements that are the {@link #same} have another object for some entity, which may be a new one. */
    public boolean lacksObjectsOf(CollectionMapping mapping, Elements current) {
        if (!(mapping.element() instanceof ReferenceMapping)) {
            return false;
        }
        int common = 0;
        while (common < size() && values[common] == current.values[common]) {
            common++;
        }
        if (common == size()) {
            return false;
        }
        Set<@Nullable Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(known, values);
        return !known.containsAll(Arrays.asList(current.values));
    }

    /** The elements that the others lack, as the application knows them. Those with keys come as map entries. */
    public List<@Nullable Object> minus(CollectionMapping mapping, Elements others) {
        List<@Nullable Object> extra = new ArrayList<>();
        for (int i : others.unmatched(mapping, this, 0)) {
            Object element = Values.assemble(mapping.element(), values[i]);
            extra.add(
                    mapping.index() instanceof CollectionMapping.Key key
                            ? new AbstractMap.SimpleImmutableEntry<>(Values.assemble(key.mapping(), keys[i]), element)
                            : element);
        }
        return Collections.unmodifiableList(extra);
    }

    /**
     * These elements, with others in the place of a part of them. The rest keep their order, and their positions as far as
     * the new part has as many elements as the old.
     */
    public Elements replacing(CollectionMapping mapping, Elements oldPart, Elements newPart) {
        Set<Integer> rest = new HashSet<>(oldPart.unmatched(mapping, this, 0));
        if (mapping.kind() == CollectionMapping.Kind.SET || mapping.kind() == CollectionMapping.Kind.MAP) {
            rest.retainAll(new HashSet<>(newPart.unmatched(mapping, this, 0)));
        }
        List<@Nullable Object> allKeys = new ArrayList<>();
        List<@Nullable Object> allValues = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < size() || next < newPart.size(); i++) {
            boolean stays = rest.contains(i);
            if (stays || next < newPart.size()) {
                Elements from = stays ? this : newPart;
                int index = stays ? i : next++;
                allValues.add(from.values[index]);
                if (from.keys.length > 0) {
                    allKeys.add(from.keys[index]);
                }
            }
        }
        return new Elements(allKeys.toArray(), allValues.toArray());
    }

    /** The positions, from one on, of the current elements that have no counterpart in this copy. */
    private List<Integer> unmatched(CollectionMapping mapping, Elements current, int from) {
        Map<Integer, List<Integer>> free = new HashMap<>();
        for (int i = from; i < size(); i++) {
            free.computeIfAbsent(hashAt(mapping, i), hash -> new ArrayList<>()).add(i);
        }
        List<Integer> unmatched = new ArrayList<>();
        for (int i = from; i < current.size(); i++) {
            List<Integer> candidates = free.getOrDefault(current.hashAt(mapping, i), List.of());
            int match = candidates.size() - 1;
            while (match >= 0 && !sameAt(mapping, candidates.get(match), current, i)) {
                match--;
            }
            if (match < 0) {
                unmatched.add(i);
            } else {
                candidates.remove(match);
            }
        }
        return unmatched;
    }

    private int hashAt(CollectionMapping mapping, int index) {
        int hash = Values.hash(mapping.element(), values[index]);
        return mapping.index() instanceof CollectionMapping.Key key
                ? 31 * hash + Values.hash(key.mapping(), keys[index])
                : hash;
    }

    /** Whether an element of this copy and one of the current elements are the same, with their keys. */
    public boolean sameAt(CollectionMapping mapping, int index, Elements current, int currentIndex) {
        return Values.same(mapping.element(), values[index], current.values[currentIndex])
                && (!(mapping.index() instanceof CollectionMapping.Key key)
                        || Values.same(key.mapping(), keys[index], current.keys[currentIndex]));
    }
}
