package dev.precept.core.load;

import dev.precept.core.result.FetchGraph;
import dev.precept.dbal.sql.Lock;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.LockModeType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to find, refresh, lock or query.
 *
 * @param lockTimeout in milliseconds, where 0 does not wait; null for the database's own
 * @param extendedLock whether a pessimistic lock also covers the rows of owned join and collection tables
 * @param queryTimeout in milliseconds; null for none
 * @param graph what to load besides the eager attributes, and which of those to leave out
 * @param cacheRetrieve null for the session's own mode
 * @param cacheStore null for the session's own mode
 * @param readOnly whether the entities that it fills keep no snapshot; null for the session's own mode
 * @param refresh whether the rows that it reads overwrite the entities that are managed
 * @param cacheable whether the rows of its statements may be kept in the shared cache
 */
public record ReadOptions(
        LockModeType lock,
        @Nullable Integer lockTimeout,
        boolean extendedLock,
        @Nullable Integer queryTimeout,
        FetchGraph graph,
        @Nullable CacheRetrieveMode cacheRetrieve,
        @Nullable CacheStoreMode cacheStore,
        @Nullable Boolean readOnly,
        boolean refresh,
        boolean cacheable) {

    public static final ReadOptions DEFAULT =
            new ReadOptions(LockModeType.NONE, null, false, null, FetchGraph.EMPTY, null, null, null, false, false);

    /** For entities that are about to be changed. */
    public static ReadOptions writable(boolean refresh) {
        return new ReadOptions(
                LockModeType.NONE, null, false, null, FetchGraph.EMPTY, null, null, false, refresh, false);
    }

    public ReadOptions withLock(LockModeType other) {
        return with(other, graph, cacheStore);
    }

    public ReadOptions withGraph(FetchGraph other) {
        return with(lock, other, cacheStore);
    }

    /** Native SQL may give an entity's columns from anywhere, such as a history table, so its rows are never cached. */
    public ReadOptions forNativeSql() {
        return with(lock, graph, CacheStoreMode.BYPASS);
    }

    private ReadOptions with(LockModeType otherLock, FetchGraph otherGraph, @Nullable CacheStoreMode otherStore) {
        return new ReadOptions(
                otherLock,
                lockTimeout,
                extendedLock,
                queryTimeout,
                otherGraph,
                cacheRetrieve,
                otherStore,
                readOnly,
                refresh,
                cacheable);
    }

    /** The lock that the database is to take; null if the mode is not pessimistic. */
    public @Nullable Lock rowLock() {
        int wait = lockTimeout == null ? Lock.DEFAULT_WAIT : lockTimeout;
        return switch (lock) {
            case PESSIMISTIC_READ -> new Lock(Lock.Mode.SHARE, List.of(), wait);
            case PESSIMISTIC_WRITE, PESSIMISTIC_FORCE_INCREMENT -> new Lock(Lock.Mode.UPDATE, List.of(), wait);
            default -> null;
        };
    }

    /** The query timeout as the database layer takes it: 0 for none. */
    public int timeout() {
        return queryTimeout == null ? 0 : queryTimeout;
    }
}
