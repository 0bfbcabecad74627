package dev.precept.core.context;

import static java.util.Objects.requireNonNull;

import dev.precept.core.collection.Contents;
import dev.precept.core.collection.LazyCollection;
import dev.precept.core.collection.LazyList;
import dev.precept.core.collection.LazyMap;
import dev.precept.core.collection.LazySet;
import dev.precept.core.collection.LazySortedMap;
import dev.precept.core.collection.LazySortedSet;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.CollectionSnapshot;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.ReferenceMapping;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A collection in an entity's snapshot: the elements that the database holds, once they are known. */
public final class StoredCollection implements Contents.Source, CollectionSnapshot {

    /** The session that loads a collection. */
    public interface Origin {
        void load(StoredCollection collection);

        PersistenceContext context();
    }

    private final Entry owner;
    private final int leaf;
    private @Nullable Origin loader;
    private @Nullable LazyCollection view;
    private @Nullable ArrivedRows arrived;
    private @Nullable Elements elements;
    private @Nullable Object written;

    /** True only if the view is not loaded and has no additions. It spares a flush the look into the view. */
    private boolean pristine;

    /** The collection of an entity that has none stored yet. */
    public StoredCollection(Entry owner, int leaf) {
        this.owner = owner;
        this.leaf = leaf;
        this.elements = Elements.NONE;
    }

    public Entry owner() {
        return owner;
    }

    public int leaf() {
        return leaf;
    }

    public Attribute attribute() {
        return owner.mapping().leaves().get(leaf);
    }

    public CollectionMapping mapping() {
        return (CollectionMapping) attribute().mapping();
    }

    /** The lazy collection that its attribute is to hold, once it was {@linkplain #unload unloaded}. */
    public LazyCollection view() {
        return requireNonNull(view);
    }

    /** Forgets the elements, and has the view ask the loader for them. */
    public void unload(Origin newLoader) {
        loader = newLoader;
        elements = null;
        arrived = null;
        pristine = true;
        if (view != null) {
            view.contents().reset(this);
            return;
        }
        CollectionMapping mapping = mapping();
        view = switch (mapping.kind()) {
            case SET -> mapping.sorted() ? new LazySortedSet(this) : new LazySet(this);
            case MAP -> mapping.sorted() ? new LazySortedMap(this) : new LazyMap(this);
            case LIST, COLLECTION ->
                new LazyList(
                        this,
                        mapping.element() instanceof ReferenceMapping && mapping.index() == null,
                        mapping.inverse() && mapping.index() == null);
        };
    }

    public boolean isLoaded() {
        return elements != null || arrived != null;
    }

    /** Whether an attribute's value is this collection's own lazy one, still not loaded. */
    public boolean isUntouched(@Nullable Object value) {
        return value == view && LazyCollection.isUnloaded(value);
    }

    @Override
    public void noteAddition() {
        pristine = false;
    }

    @Override
    public boolean matches(@Nullable Object collection) {
        return (pristine && collection == view) || holdsStored(collection);
    }

    private boolean holdsStored(@Nullable Object collection) {
        if (collection instanceof LazyCollection lazy && !lazy.contents().isLoaded()) {
            return lazy == view && lazy.contents().added().isEmpty();
        }
        return elements != null && elements.areIn(mapping(), collection);
    }

    /** The stored elements, loaded if they are not known. */
    public Elements elements() {
        if (elements == null) {
            load();
        }
        return requireNonNull(elements);
    }

    /** Notes the object whose elements were written. */
    public StoredCollection writtenFrom(@Nullable Object collection) {
        written = collection;
        return this;
    }

    /** Whether an attribute's value is another object than the one that was loaded or written. */
    public boolean isReplacedBy(@Nullable Object value) {
        return value == null || (value != view && value != written);
    }

    /** Records what was written. */
    public void store(Elements written) {
        elements = written.copy(mapping());
    }

    /** Treats some elements as not stored, so that they are written anew. Returns whether there were any. */
    public boolean forget(Predicate<Object> gone) {
        Elements known = elements();
        elements = known.without(gone);
        return elements != known;
    }

    /** Takes the rows that were read. The collection is built from them later, when their entities can be hashed. */
    public void arrive(ArrivedRows rows) {
        arrived = rows;
    }

    @Override
    public void load() {
        if (arrived == null) {
            requireNonNull(loader).load(this);
        }
        build();
    }

    /** Builds the collection from the rows that arrived, unless that is done. */
    public void build() {
        ArrivedRows rows = arrived;
        if (rows == null) {
            return;
        }
        arrived = null;
        pristine = false;
        Contents<?> contents = requireNonNull(view).contents();
        CollectionMapping mapping = mapping();
        // It is handed over while still empty, as an element's hashCode may lead back to it.
        if (mapping.kind() == CollectionMapping.Kind.MAP) {
            Map<@Nullable Object, @Nullable Object> map = mapping.newMap();
            contents.fill(map);
            for (int row = 0; row < rows.size(); row++) {
                map.put(keyOf(rows, row), rows.element(row));
            }
            store(Elements.of(mapping, map));
        } else {
            Collection<@Nullable Object> items = mapping.newCollection(rows.size());
            contents.fill(items);
            if (mapping.index() == null) {
                for (int row = 0; row < rows.size(); row++) {
                    items.add(rows.element(row));
                }
            } else {
                items.addAll(inOrder(rows));
            }
            store(Elements.of(mapping, items));
            addMissing(contents, items);
        }
    }

    private @Nullable Object keyOf(ArrivedRows rows, int row) {
        if (!(mapping().index() instanceof CollectionMapping.KeyAttribute key)) {
            return rows.index(row);
        }
        EntityMapping target = requireNonNull(attribute().association()).target();
        Object value = requireNonNull(rows.element(row));
        if (key.path().isEmpty()) {
            return target.identifier().idOf(value);
        }
        return Attribute.valueAt(target.attributes(), key.path(), value);
    }

    /** A gap in a list's positions is a null. Rows without a position of their own come last. */
    private List<@Nullable Object> inOrder(ArrivedRows rows) {
        List<@Nullable Object> placed = new ArrayList<>(rows.size());
        List<@Nullable Object> rest = new ArrayList<>();

        for (int row = 0; row < rows.size(); row++) {
            int position = rows.index(row) instanceof Number number ? number.intValue() : -1;
            while (placed.size() <= position) {
                placed.add(null);
            }
            if (position < 0 || placed.get(position) != null) {
                rest.add(rows.element(row));
            } else {
                placed.set(position, rows.element(row));
            }
        }
        placed.addAll(rest);
        return placed;
    }

    /** Adds what was added before loading. The database may have it already, as the other side writes it. */
    private static void addMissing(Contents<?> contents, Collection<@Nullable Object> items) {
        if (!contents.added().isEmpty()) {
            Set<@Nullable Object> loaded = Collections.newSetFromMap(new IdentityHashMap<>());
            loaded.addAll(items);
            contents.added().stream()
                    .filter(element -> !loaded.contains(element))
                    .forEach(items::add);
            contents.forgetAdded();
        }
    }

    /** An entity that compares by identity can be among the stored ones only if a load would give that very object. */
    @Override
    public boolean surelyLacks(@Nullable Object element) {
        CollectionMapping mapping = mapping();
        if (element == null
                || !mapping.inverse()
                || mapping.sorted()
                || !owner.is(Entry.Status.MANAGED)
                || overridesEquals(element.getClass())) {
            return false;
        }
        PersistenceContext context = requireNonNull(loader).context();
        Entry entry = context.entryOf(element);
        return entry == null
                || (entry.is(Entry.Status.MANAGED)
                        && (!entry.hasSnapshot() || context.insertedEarly().contains(entry)));
    }

    private static boolean overridesEquals(Class<?> type) {
        try {
            return type.getMethod("equals", Object.class).getDeclaringClass() != Object.class;
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public String describe() {
        return attribute() + " of " + owner;
    }
}
