package dev.precept.core.context;

import static java.util.Objects.requireNonNull;

import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Mapping;
import org.jspecify.annotations.Nullable;

/** What a persistence context knows of one entity. Compared by identity. */
public final class Entry {

    /** Where an entity stands. */
    public enum Status {
        /** A proxy that has only its id. */
        UNLOADED,
        /** Its row was read, and its fields are about to be set. */
        LOADING,
        MANAGED,
        REMOVED,
        /** No longer in the context. Only proxies and lazy collections still see such an entry. */
        DETACHED
    }

    private static final Object[] NO_COLLECTIONS = {};

    private final EntityMapping mapping;
    private final Object entity;
    private final int order;
    private Status status;
    private @Nullable Object key;
    private @Nullable Object @Nullable [] snapshot;
    private int keyHash;
    private int writtenIn = -1;
    private boolean keepsRow;
    private boolean readOnly;
    private boolean snapshotAssumed;

    Entry(EntityMapping mapping, Object entity, Status status, int order) {
        this.mapping = mapping;
        this.entity = entity;
        this.status = status;
        this.order = order;
    }

    /** The entity's own class. */
    public EntityMapping mapping() {
        return mapping;
    }

    public Object entity() {
        return entity;
    }

    /** Orders entries as they entered the context. The difference stays right when the count overflows. */
    public static int compareByAge(Entry first, Entry second) {
        return first.order - second.order;
    }

    public Status status() {
        return status;
    }

    public boolean is(Status wanted) {
        return status == wanted;
    }

    public void setStatus(Status status) {
        this.status = status;
        keepsRow = false;
    }

    /** Has the removal of a stored entity written as an update of its row. */
    public void keepRow() {
        keepsRow = hasSnapshot();
    }

    public boolean keepsRow() {
        return keepsRow;
    }

    /** Whether the key is known. That of a new entity may wait for its insert, or for that of another. */
    public boolean hasKey() {
        return key != null;
    }

    public Object key() {
        return requireNonNull(key);
    }

    void setKey(Object key) {
        this.key = key;
        this.keyHash = key.hashCode();
    }

    int keyHash() {
        return keyHash;
    }

    /** Whether its state was read from the database, or written to it. */
    public boolean hasSnapshot() {
        return snapshot != null;
    }

    /**
     * The stored state, by leaf: a copy of each basic value, the object that each reference refers to, and a
     * {@link StoredCollection} for each collection. A read-only entity keeps none, and its present state stands in.
     */
    public @Nullable Object[] snapshot() {
        return readOnly ? presentState() : requireNonNull(snapshot);
    }

    private @Nullable Object[] presentState() {
        @Nullable Object[] state = mapping.leaves().read(entity);
        for (int i = 0; i < state.length; i++) {
            Mapping leaf = mapping.leaves().get(i).mapping();
            state[i] = leaf instanceof CollectionMapping ? collection(i) : Values.copy(leaf, state[i]);
        }
        return state;
    }

    /** Whether its changes are never looked for. That ends when it is given a snapshot. */
    public boolean isReadOnly() {
        return readOnly;
    }

    /** Drops the snapshot, but for the collections, which load through it. */
    public void makeReadOnly() {
        @Nullable Object[] stored = requireNonNull(snapshot);
        @Nullable Object[] kept = NO_COLLECTIONS;
        for (int i = 0; i < stored.length; i++) {
            if (stored[i] instanceof StoredCollection) {
                kept = kept.length == 0 ? new Object[stored.length] : kept;
                kept[i] = stored[i];
            }
        }
        snapshot = kept;
        readOnly = true;
    }

    /** Gives a read-only entity its present state as a snapshot, though it may have been edited. */
    void assumeSnapshot() {
        setSnapshot(snapshot());
        snapshotAssumed = true;
    }

    /** Whether its snapshot may ever have held values that its row does not. */
    public boolean isSnapshotAssumed() {
        return snapshotAssumed;
    }

    public void setSnapshot(@Nullable Object @Nullable [] snapshot) {
        this.snapshot = snapshot;
        readOnly = false;
    }

    /** True only if the entity, its id included, is as it is stored. False means that a closer look is needed. */
    boolean matchesSnapshot() {
        return snapshot != null
                && mapping.leaves().matches(entity, snapshot)
                && mapping.identifier().isKeyOf(entity, key());
    }

    /** Reads a little of what {@link #matchesSnapshot} will, and returns a number that means nothing. */
    int touch() {
        @Nullable Object[] stored = snapshot;
        // The last leaf is often a collection. A loop over all collections would cost more than it gains.
        return stored == null || stored.length == 0 ? 0 : readClassOf(entity) + readClassOf(stored[stored.length - 1]);
    }

    private static int readClassOf(@Nullable Object object) {
        return object instanceof StoredCollection ? 1 : 0;
    }

    public StoredCollection collection(int leaf) {
        return (StoredCollection) requireNonNull(requireNonNull(snapshot)[leaf]);
    }

    /** The {@linkplain PersistenceContext#transaction() transaction} that last wrote its row, and knows all that the row holds. */
    public int writtenIn() {
        return writtenIn;
    }

    public void setWrittenIn(int transaction) {
        writtenIn = transaction;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Cheaper than the identity hash, which the JVM has to make up first. */
    @Override
    public int hashCode() {
        return order;
    }

    @Override
    public String toString() {
        return mapping.describe(key);
    }
}
