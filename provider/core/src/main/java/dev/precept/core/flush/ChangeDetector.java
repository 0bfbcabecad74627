package dev.precept.core.flush;

import static java.util.Objects.requireNonNull;

import dev.precept.core.collection.LazyCollection;
import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.context.Values;
import dev.precept.core.flush.EntityChange.CollectionChange;
import dev.precept.core.flush.EntityChange.Kind;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.LazyType;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares entities with their snapshots. It changes nothing, but loads a collection that was replaced unseen. */
public final class ChangeDetector {
    private ChangeDetector() {}

    /**
     * How a managed or removed entity differs from what is stored; null if it does not.
     *
     * @param versioning whether to update the version
     */
    public static @Nullable EntityChange detect(Entry entry, Versioning versioning) {
        if (entry.is(Entry.Status.REMOVED) && !entry.keepsRow()) {
            return new EntityChange(entry, Kind.DELETE, new Object[0], List.of());
        }
        checkId(entry);
        @Nullable Object[] state = entry.mapping().leaves().read(entry.entity());
        return entry.hasSnapshot() ? update(entry, state, versioning) : insert(entry, state);
    }

    /** When a versioned entity's version is updated. */
    public enum Versioning {
        /** When a column of it changes, or an association or collection that it owns. */
        ON_CHANGE,
        /** Only when a column changes, as the rest merely completes an insert that ran early. */
        ON_COLUMN_CHANGE,
        ALWAYS
    }

    /** The insert of an entity with the given state. */
    public static EntityChange insert(Entry entry, @Nullable Object[] state) {
        Leaves leaves = entry.mapping().leaves();
        List<CollectionChange> collections = new ArrayList<>();
        for (int i = 0; i < state.length; i++) {
            if (leaves.get(i).mapping() instanceof CollectionMapping mapping) {
                Elements elements = Elements.of(mapping, state[i]);
                if (elements.size() > 0) {
                    collections.add(new CollectionChange(i, Elements.NONE, elements));
                }
            } else if (leaves.get(i).lazyType() != null && LazyType.isPlaceholder(state[i])) {
                throw new PersistenceException("Cannot insert " + entry + ": " + leaves.get(i)
                        + " was never loaded from the row that it came from. "
                        + "Read it while that row exists, or set it.");
            }
        }
        return new EntityChange(entry, Kind.INSERT, state, collections);
    }

    private static @Nullable EntityChange update(Entry entry, @Nullable Object[] state, Versioning versioning) {
        EntityMapping entity = entry.mapping();
        @Nullable Object[] snapshot = entry.snapshot();
        List<CollectionChange> collections = List.of();
        boolean differs = false;
        boolean columnChanged = false;
        boolean ownedChanged = false;
        for (int i = 0; i < state.length; i++) {
            Mapping mapping = entity.leaves().get(i).mapping();
            if (mapping instanceof CollectionMapping collection) {
                CollectionChange change = compare(entry.collection(i), i, state[i]);
                if (change != null) {
                    collections = collections.isEmpty() ? new ArrayList<>() : collections;
                    collections.add(change);
                    differs = true;
                    if (versioning != Versioning.ON_COLUMN_CHANGE
                            && !entry.keepsRow()
                            && !entry.collection(i).isReplacedBy(state[i])) {
                        requireMutable(entry, collection, change);
                    }
                    ownedChanged |= !collection.inverse() && !change.before().same(collection, change.after());
                }
            } else if (i == entity.versionLeaf() || !mayBeUpdated(mapping)) {
                state[i] = snapshot[i];
            } else if (!Values.same(mapping, snapshot[i], state[i])) {
                differs = true;
                columnChanged |= mapping instanceof BasicMapping
                        || mapping.columns().stream().anyMatch(Column::updatable);
                ownedChanged |= mapping instanceof ReferenceMapping reference
                        && !reference.inverse()
                        && !(reference.link() instanceof Link.InOwner);
            } else {
                // Another object with the same id changes no column, but a cascade must reach it.
                differs |= mapping instanceof ReferenceMapping && snapshot[i] != state[i];
            }
        }
        boolean newVersion = entity.versionLeaf() >= 0
                && (versioning == Versioning.ALWAYS || (ownedChanged && versioning == Versioning.ON_CHANGE));
        if (columnChanged || newVersion) {
            return new EntityChange(entry, Kind.UPDATE, state, collections);
        }
        return differs || entry.keepsRow() ? new EntityChange(entry, Kind.KEEP, state, collections) : null;
    }

    private static void requireMutable(Entry entry, CollectionMapping collection, CollectionChange change) {
        Attribute attribute = entry.mapping().leaves().get(change.leaf());
        if (attribute.annotations().get("dev.precept.mapping.InsertOnly").has("elements")
                && !change.before().same(collection, change.after())) {
            throw new PersistenceException("Cannot flush: the immutable collection " + attribute + " of " + entry
                    + " was changed. Leave it as it is, give its owner a new collection, or remove @Immutable.");
        }
    }

    private static boolean mayBeUpdated(Mapping mapping) {
        return !(mapping instanceof BasicMapping basic) || basic.column().updatable();
    }

    private static @Nullable CollectionChange compare(StoredCollection stored, int leaf, @Nullable Object value) {
        CollectionMapping mapping = stored.mapping();
        if (stored.isUntouched(value)) {
            List<@Nullable Object> added =
                    ((LazyCollection) requireNonNull(value)).contents().added();
            return added.isEmpty() ? null : new CollectionChange(leaf, Elements.NONE, Elements.of(mapping, added));
        }
        if (stored.matches(value)) {
            return null;
        }
        Elements current = Elements.of(mapping, value);
        Elements before = stored.elements();
        return before.same(mapping, current) && !before.lacksObjectsOf(mapping, current)
                ? null
                : new CollectionChange(leaf, before, current);
    }

    private static void checkId(Entry entry) {
        if (entry.hasKey()) {
            Object key = entry.mapping().identifier().keyOf(entry.entity());
            if (!entry.key().equals(key)) {
                throw new PersistenceException("Cannot flush: the id of " + entry + " was changed to " + key
                        + ". An id is fixed once the entity is managed: remove it, and persist a new one.");
            }
        }
    }
}
