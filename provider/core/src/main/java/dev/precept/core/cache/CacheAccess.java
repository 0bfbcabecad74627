package dev.precept.core.cache;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.schema.QualifiedName;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One session's dealings with the shared cache. A session announces every write before its SQL runs. What it has
 * announced is closed to all, itself included, until its transaction ends, so nothing uncommitted is served or stored.
 */
public final class CacheAccess {

    /** Beyond this many rows a transaction holds whole classes, so that its memory stays bounded. */
    private static final int MOST_HELD_ROWS = 10_000;

    /** A row that this session is writing. */
    private static final class Hold {
        final long since;

        /** The row as this transaction leaves it, while that is known exactly. */
        @Nullable
        CachedEntity state;

        /** Whether this transaction inserted it, so that no other can have changed it. */
        boolean inserted;

        Hold(long since, @Nullable CachedEntity state) {
            this.since = since;
            this.state = state;
        }
    }

    private final SharedCache cache;
    private final Regions regions;
    private final Map<Address, Hold> rows = new HashMap<>();
    private final Set<Region> heldRegions = new HashSet<>();
    private final Conversation conversation;
    private CacheRetrieveMode retrieveMode = CacheRetrieveMode.USE;
    private CacheStoreMode storeMode = CacheStoreMode.USE;
    private boolean connected;
    private boolean awaitsEnd;

    /** When the session took its connection. No snapshot that it reads on that connection can be older. */
    private long start;

    CacheAccess(SharedCache cache, Conversation conversation) {
        this.cache = cache;
        this.regions = cache.regions();
        this.conversation = conversation;
    }

    void connectionChanged(boolean taken) {
        connected = taken;
        if (taken) {
            start = cache.now();
        } else if (!awaitsEnd) {
            release(false);
        }
    }

    /** Sets the session's own modes, which apply to its writes, and to the reads that name none. */
    public void setModes(CacheRetrieveMode retrieve, CacheStoreMode store) {
        retrieveMode = retrieve;
        storeMode = store;
    }

    /** Returns the session's own retrieve mode. */
    public CacheRetrieveMode retrieveMode() {
        return retrieveMode;
    }

    /** Returns the session's own store mode. */
    public CacheStoreMode storeMode() {
        return storeMode;
    }

    /** Whether any entity is cached. If none is, all other calls do nothing. */
    public boolean isOn() {
        return !regions.isEmpty();
    }

    /** Whether instances of an entity, or of any class in its hierarchy, may be in the cache. */
    public boolean covers(EntityMapping entity) {
        return regions.cover(entity);
    }

    /**
     * Returns the cached state under a key in an entity's hierarchy. A state that is newer than the session's
     * connection is withheld, as it might not fit what that reads from the database.
     */
    public @Nullable CachedEntity get(EntityMapping entity, Object key) {
        if (!covers(entity)) {
            return null;
        }
        Address address = Address.of(entity, key);
        Segment.Slot slot = cache.segmentOf(address).get(address);
        CachedEntity value = cache.current(slot);
        if (slot == null || value == null || !value.key().equals(key)) {
            return null;
        }
        return connected && slot.since() > start ? null : value.copy();
    }

    /**
     * Offers an entity's state as just read from the database.
     *
     * @param refresh whether it replaces a state that the cache has already
     */
    public void loaded(EntityMapping entity, Object key, @Nullable Object[] columns, boolean refresh) {
        if (!connected || regions.of(entity) == null || conversation.mayShowOlderState()) {
            return;
        }
        Address address = Address.of(entity, key);
        Segment segment = cache.segmentOf(address);
        Segment.Slot slot = segment.get(address);
        CachedEntity known = cache.current(slot);
        if (known != null && known.key().equals(key) && (!refresh || known.is(entity, key, columns))) {
            return;
        }
        if (slot != null && known != null && slot.since() > start) {
            // There is no telling which of the two is right.
            cache.evict(entity, key);
        } else if (cache.isUnchangedSince(entity, start)) {
            segment.offer(address, new CachedEntity(entity, key, columns).copy(), start);
        }
    }

    /** Reports that the database has no instance of an entity under a key. */
    public void missing(EntityMapping entity, Object key) {
        if (cache.contains(entity, key)) {
            cache.evict(entity, key);
        }
    }

    /** Reports an insert that has succeeded. */
    public void inserted(EntityMapping entity, Object key, @Nullable Object[] columns) {
        Hold hold = hold(entity, key);
        if (hold != null) {
            boolean known = storeMode != CacheStoreMode.BYPASS
                    && regions.exactnessOf(entity).holdsForInsert(columns);
            hold.inserted = true;
            hold.state = known ? new CachedEntity(entity, key, columns).copy() : null;
        }
    }

    /**
     * Announces an update. As it writes only what changed, the outcome is known only if the state before is what the
     * cache had, and a version proves that the row agreed.
     */
    public void updating(EntityMapping entity, Object key, @Nullable Object[] before, @Nullable Object[] after) {
        Hold hold = hold(entity, key);
        if (hold != null) {
            boolean known = storeMode != CacheStoreMode.BYPASS
                    && (hold.inserted || entity.version() != null)
                    && hold.state != null
                    && hold.state.is(entity, key, before)
                    && regions.exactnessOf(entity).holdsForUpdate(before, after);
            hold.state = known ? new CachedEntity(entity, key, after).copy() : null;
        }
    }

    /** Announces an insert or a delete. */
    public void changing(EntityMapping entity, Object key) {
        Hold hold = hold(entity, key);
        if (hold != null) {
            hold.state = null;
        }
    }

    /** Takes note that some of the transaction's writes were rolled back, so that it no longer knows what it leaves. */
    public void undone() {
        rows.values().forEach(hold -> hold.state = null);
    }

    /** Announces a change to any rows of a table. */
    public void writing(QualifiedName table) {
        if (isOn()) {
            hold(regions.in(table));
        }
    }

    /** Announces a change to some columns, in any rows of a table. */
    public void writing(QualifiedName table, List<Column> columns) {
        if (isOn()) {
            hold(regions.mapping(table, columns));
        }
    }

    /** Runs SQL whose effect is unknown. Outside a transaction, it counts as writing while the connection is held. */
    public <T extends @Nullable Object> T writingAnything(Supplier<T> work) {
        if (!isOn()) {
            return work.get();
        }
        return conversation.holding(() -> {
            hold(regions.all());
            return work.get();
        });
    }

    private @Nullable Hold hold(EntityMapping entity, Object key) {
        if (!isOn()) {
            return null;
        }
        hold(regions.overlapping(entity));
        Region region = regions.of(entity);
        if (region == null) {
            return null;
        }
        Address address = Address.of(entity, key);
        Hold hold = rows.get(address);
        if (hold == null && rows.size() >= MOST_HELD_ROWS) {
            hold(List.of(region));
        } else if (hold == null) {
            long now = cache.now();
            hold = new Hold(now, cache.current(cache.segmentOf(address).hold(address)));
            rows.put(address, hold);
            awaitEnd();
        }
        return hold;
    }

    private void hold(Collection<Region> wanted) {
        for (Region region : wanted) {
            if (heldRegions.add(region)) {
                region.hold();
                awaitEnd();
            }
        }
    }

    private void awaitEnd() {
        if (!awaitsEnd && conversation.inTransaction()) {
            awaitsEnd = true;
            conversation.transaction().afterEnd(committed -> {
                awaitsEnd = false;
                release(committed);
            });
        }
    }

    private void release(boolean committed) {
        if (rows.isEmpty() && heldRegions.isEmpty()) {
            return;
        }
        // The time is taken first: a bulk write that the check below misses ends later, and so outdates the state.
        long now = cache.tick();
        rows.forEach((address, hold) -> {
            CachedEntity state = hold.state;
            boolean certain = committed && state != null && cache.isUnchangedSince(state.entity(), hold.since);
            cache.segmentOf(address).release(address, certain ? state : null, now);
        });
        rows.clear();
        heldRegions.forEach(region -> region.release(now));
        heldRegions.clear();
    }
}
