package dev.precept.core.load;

import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.context.Values;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Keys;
import dev.precept.core.model.LazyType;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.model.Reflection;
import dev.precept.core.proxy.Proxies;
import dev.precept.core.proxy.ProxyHook;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An entity whose row was read, and the one place where a row becomes an object's state. */
final class Arrival {
    /**
     * How an entity stood that the context knew already.
     *
     * @param reconciles whether it is loaded, and keeps the changes that were made to it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Before(
            Entry.Status status,
            @Nullable ProxyHook hook,
            @Nullable Object @Nullable [] snapshot,
            boolean readOnly,
            boolean reconciles) {}

    private final Entry entry;
    private final @Nullable Object[] row;
    private @Nullable Before before;

    /**
     * Takes the row of an entity that is new to the context.
     *
     * @param row the canonical values of its leaves' columns, and perhaps spare room; the array may become its snapshot
     */
    Arrival(Entry entry, @Nullable Object[] row) {
        this.entry = entry;
        this.row = row;
    }

    /** Takes the row of a proxy, or of an entity that is loaded. */
    static Arrival again(Entry entry, @Nullable Object[] row, boolean reconciles) {
        Arrival arrival = new Arrival(entry, row);
        arrival.before = new Before(
                entry.status(),
                entry.is(Entry.Status.UNLOADED) ? Proxies.hookOf(entry.entity()) : null,
                entry.hasSnapshot() ? entry.snapshot() : null,
                entry.isReadOnly(),
                reconciles);
        return arrival;
    }

    Entry entry() {
        return entry;
    }

    boolean reconciles() {
        return before != null && before.reconciles();
    }

    /** Whether it can be filled before the others: it is new, and none of its setters or constructors can look at them. */
    boolean standsAlone() {
        return before == null && !entry.mapping().leaves().runsUserCode();
    }

    /** The key that a direct reference holds, or null. */
    @Nullable
    Object referencedKey(int leaf) {
        Leaves leaves = entry.mapping().leaves();
        return Keys.ofParts(row, leaves.firstColumn(leaf), leaves.firstColumn(leaf + 1));
    }

    /** Takes all the steps below at once, for one that {@linkplain #standsAlone stands alone}. */
    void fillAlone(Load load, @Nullable Object[] state) {
        assignId(load);
        prepare(load);
        fill(load, state);
        finish(load);
    }

    void assignId(Identifier.Resolver resolver) {
        if (before == null) {
            entry.mapping().identifier().assign(entry.entity(), entry.key(), resolver);
        }
    }

    /** Works out the state, and keeps it as the snapshot. The object stays as it is. */
    void prepare(Load load) {
        if (reconciles()) {
            return;
        }
        Leaves leaves = entry.mapping().leaves();
        @Nullable
        Object[] snapshot =
                leaves.fitsOverColumns() && row.length == leaves.size() ? row : Arrays.copyOf(row, leaves.size());
        for (int i : leaves.unlikeColumns()) {
            if (leaves.isPlain(i)) {
                snapshot[i] = row[leaves.firstColumn(i)];
            } else if (leaves.get(i).mapping() instanceof CollectionMapping) {
                StoredCollection stored = entry.hasSnapshot() ? entry.collection(i) : new StoredCollection(entry, i);
                load.lazy().unload(stored);
                snapshot[i] = stored;
            } else {
                snapshot[i] = value(i, load);
            }
        }
        entry.setSnapshot(snapshot);
    }

    private @Nullable Object value(int leaf, Load load) {
        Leaves leaves = entry.mapping().leaves();
        Attribute attribute = leaves.get(leaf);
        if (attribute.mapping() instanceof BasicMapping basic) {
            if (basic.type() instanceof LazyType lazy) {
                return load.lazy().values().defer(entry, attribute, lazy);
            }
            try {
                return basic.type().fromDatabase(row[leaves.firstColumn(leaf)]);
            } catch (RuntimeException e) {
                throw new PersistenceException("Cannot load " + attribute + " of " + entry + ": " + e.getMessage(), e);
            }
        }
        ReferenceMapping reference = (ReferenceMapping) attribute.mapping();
        if (!reference.direct()) {
            return load.resolve(load.fetched().reference(entry, leaf), attribute);
        }
        Object key = referencedKey(leaf);
        return key == null ? null : load.entity(reference.target(), key, attribute);
    }

    /** Sets the object's fields. {@code state} is room for its leaves, which all entities of a load use in turn. */
    void fill(Load load, @Nullable Object[] state) {
        if (reconciles()) {
            reconcile(load);
            return;
        }
        Leaves leaves = entry.mapping().leaves();
        @Nullable Object[] snapshot = entry.snapshot();
        System.arraycopy(snapshot, 0, state, 0, snapshot.length);
        for (int i : leaves.unlikeColumns()) {
            if (leaves.isPlain(i)) {
                continue;
            }
            if (snapshot[i] instanceof StoredCollection stored) {
                state[i] = stored.view();
            } else {
                snapshot[i] =
                        load.isReadOnly() ? null : Values.copy(leaves.get(i).mapping(), state[i]);
            }
        }
        leaves.write(entry.entity(), state);
        if (!load.isReadOnly() && leaves.mayAlter(state)) {
            // What the object now says is the base for finding changes: a setter, or a record's constructor, may have
            // altered a value, and a primitive turns a null into zero.
            @Nullable Object[] actual = leaves.read(entry.entity());
            for (int i = 0; i < actual.length; i++) {
                if (actual[i] != state[i] && leaves.get(i).mapping() instanceof BasicMapping basic) {
                    snapshot[i] = basic.type().copy(actual[i]);
                }
            }
        }
    }

    /** Takes over what another transaction changed, unless this one changed the same attribute. */
    private void reconcile(Load load) {
        Leaves leaves = entry.mapping().leaves();
        @Nullable Object[] current = leaves.read(entry.entity());
        @Nullable Object[] snapshot = entry.snapshot();
        for (int i = 0; i < current.length; i++) {
            Mapping mapping = leaves.get(i).mapping();
            if (!(mapping instanceof BasicMapping || (mapping instanceof ReferenceMapping to && to.direct()))) {
                continue;
            }
            Object stored = value(i, load);
            if (leaves.get(i).lazyType() != null) {
                // The row does not tell whether it has changed, so it is read again when it is needed.
                if (Values.same(mapping, snapshot[i], current[i])) {
                    leaves.write(entry.entity(), i, stored);
                    snapshot[i] = Values.copy(mapping, stored);
                }
                continue;
            }
            if (Values.same(
                            mapping,
                            snapshot[i],
                            stored == null ? Reflection.zero(leaves.get(i).javaType()) : stored)
                    || Values.same(mapping, snapshot[i], stored)) {
                continue;
            }
            if (!Values.same(mapping, snapshot[i], current[i])) {
                throw new OptimisticLockException(
                        "Cannot lock " + entry + ": another transaction has changed " + leaves.get(i)
                                + ", and so has this one. Lock it before changing it.",
                        null,
                        entry.entity());
            }
            leaves.write(entry.entity(), i, stored);
            snapshot[i] = Values.copy(mapping, stored);
        }
    }

    void finish(Load load) {
        entry.setStatus(Entry.Status.MANAGED);
        if (before != null && before.hook() != null) {
            Proxies.setHook(entry.entity(), null);
        }
        if (!reconciles()) {
            load.context().loaded(entry, load.isReadOnly());
        }
    }

    /** Leaves the context as if the row had not been read. */
    void undo(PersistenceContext context) {
        if (before == null) {
            context.detach(entry);
        } else if (!entry.is(Entry.Status.DETACHED)) {
            entry.setStatus(before.status());
            entry.setSnapshot(before.snapshot());
            if (before.readOnly()) {
                entry.makeReadOnly();
            }
            if (before.hook() != null) {
                Proxies.setHook(entry.entity(), before.hook());
            }
        }
    }
}
