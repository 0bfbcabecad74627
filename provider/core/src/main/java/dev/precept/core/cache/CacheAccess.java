package dev.precept.core.cache;

import dev.precept.core.cache.Writes.Kind;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.schema.QualifiedName;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One session's dealings with the shared cache. A session announces every write before its SQL runs. What it has
 * announced is closed to all, itself included, until its transaction ends, so nothing uncommitted is served or stored.
 */
public final class CacheAccess {

    private record Parts(Contents contents, Reads reads, Writes writes) {}

    /** Null if nothing is cached. */
    private final @Nullable Parts on;

    private final Conversation conversation;
    private CacheRetrieveMode retrieveMode = CacheRetrieveMode.USE;
    private CacheStoreMode storeMode = CacheStoreMode.USE;

    CacheAccess(@Nullable Contents contents, Conversation conversation) {
        this.conversation = conversation;
        if (contents == null) {
            this.on = null;
        } else {
            Writes writes = new Writes(contents, conversation);
            Reads reads = new Reads(contents, conversation, writes);
            conversation.watchConnection(reads::connectionChanged);
            this.on = new Parts(contents, reads, writes);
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

    /** Whether anything is cached. If not, all other calls do nothing. */
    public boolean isOn() {
        return on != null;
    }

    /** Whether the results of a query are kept, given whether it asks for that. */
    public boolean keepsResults(boolean asked) {
        return asked && on != null && on.contents().keepsResults;
    }

    /** Whether instances of an entity, or of any class in its hierarchy, may be in the cache. */
    public boolean covers(EntityMapping entity) {
        return on != null && on.contents().classes.cover(entity);
    }

    /** Returns the cached instances of an entity and its subclasses, by their keys. */
    public Map<Object, CachedEntity> get(EntityMapping entity, List<Object> keys) {
        return on == null || keys.isEmpty() ? Map.of() : on.reads().get(entity, keys);
    }

    /**
     * Offers an entity's state as just read from the database. It is stored by {@link #endOfLoad} at the latest.
     *
     * @param refresh whether it replaces a state that the cache has already
     */
    public void loaded(EntityMapping entity, Object key, @Nullable Object[] columns, boolean refresh) {
        if (on != null && CachedClasses.includes(entity)) {
            on.reads().offer(new CachedEntity(entity, key, columns), refresh);
        }
    }

    /** Stores what has been offered. */
    public void endOfLoad() {
        if (on != null) {
            on.reads().storeOffers();
        }
    }

    /** Reports that the database has no instance of an entity under these keys. */
    public void missing(EntityMapping entity, List<Object> keys) {
        if (on != null) {
            on.reads().missing(entity, keys);
        }
    }

    /** Returns the rows of a select, from the cache or through it; null if the caller must run it as any other. */
    public @Nullable KeptRows rows(CacheableSelect select, CacheRetrieveMode retrieve, CacheStoreMode store) {
        return on == null ? null : new Results(on.contents(), on.reads(), on.writes()).rows(select, retrieve, store);
    }

    /** Announces an insert whose key the database has yet to give. */
    public void inserting(EntityMapping entity) {
        if (on != null) {
            on.writes().rowsOf(entity, Kind.CHANGE);
        }
    }

    /** Reports an insert that has succeeded. */
    public void inserted(EntityMapping entity, Object key, @Nullable Object[] columns) {
        Writes.Row row = on == null ? null : on.writes().row(entity, key, Kind.CHANGE);
        if (row != null && on != null && row.since != null) {
            boolean known = storeMode != CacheStoreMode.BYPASS
                    && CachedClasses.includes(entity)
                    && on.contents().classes.exactnessOf(entity).holdsForInsert(columns);
            row.inserted = true;
            row.state = known ? new CachedEntity(entity, key, columns).copy() : null;
        }
    }

    /**
     * Announces an update. As it writes only what changed, the outcome is known only if the state before is what the
     * cache had, and a version proves that the row agreed.
     */
    public void updating(EntityMapping entity, Object key, @Nullable Object[] before, @Nullable Object[] after) {
        Writes.Row row = on == null ? null : on.writes().row(entity, key, Kind.CHANGE);
        if (row != null && on != null) {
            boolean known = storeMode != CacheStoreMode.BYPASS
                    && (row.inserted || entity.version() != null)
                    && row.state != null
                    && row.state.is(entity, key, before)
                    && on.contents().classes.exactnessOf(entity).holdsForUpdate(before, after);
            row.state = known ? new CachedEntity(entity, key, after).copy() : null;
        }
    }

    /** Announces an insert or an upsert. */
    public void changing(EntityMapping entity, Object key) {
        if (on != null) {
            forgetState(on.writes().row(entity, key, Kind.CHANGE));
        }
    }

    /** Announces a delete. */
    public void deleting(EntityMapping entity, Object key) {
        if (on != null) {
            forgetState(on.writes().row(entity, key, Kind.DELETE));
        }
    }

    private static void forgetState(Writes.@Nullable Row row) {
        if (row != null) {
            row.state = null;
        }
    }

    /** Takes note that some of the transaction's writes were rolled back, so that it no longer knows what it leaves. */
    public void undone() {
        if (on != null) {
            on.writes().forgetStates();
        }
    }

    /** Announces a change to any rows of a table, which may delete some. */
    public void writing(QualifiedName table) {
        if (on != null) {
            on.writes().table(table, Kind.CHANGE);
            on.writes().table(table, Kind.DELETE);
        }
    }

    /** Announces inserts or updates of any rows of a table. */
    public void changing(QualifiedName table) {
        if (on != null) {
            on.writes().table(table, Kind.CHANGE);
        }
    }

    /** Announces a change to some columns, in any rows of a table. */
    public void writing(QualifiedName table, List<Column> columns) {
        if (on != null) {
            on.writes().columns(table, columns);
        }
    }

    /** Runs SQL whose effect is unknown. Outside a transaction, it counts as writing while the connection is held. */
    public <T extends @Nullable Object> T writingAnything(Supplier<T> work) {
        if (on == null) {
            return work.get();
        }
        Writes writes = on.writes();
        return conversation.holding(() -> {
            if (!conversation.isConfinedToReplica()) {
                writes.anything();
            }
            return work.get();
        });
    }

    /** Comes last before a commit, and throws if that would go unnoticed by other nodes. */
    public void committing() {
        if (on != null) {
            on.writes().confirm();
        }
    }
}
