package dev.precept.core.load;

import dev.precept.core.cache.CacheAccess;
import dev.precept.core.cache.CacheableSelect;
import dev.precept.core.cache.CachedEntity;
import dev.precept.core.cache.KeptRows;
import dev.precept.core.context.Entry;
import dev.precept.core.count.Count;
import dev.precept.core.count.Counters;
import dev.precept.core.event.Events;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.translate.Translator;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.LockModeType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The shared cache as one {@link Load} may use it, under the modes of its options or else those of its session. */
final class CacheUse {
    private final CacheAccess cache;
    private final Translator translator;
    private final Events events;
    private final boolean retrieves;
    private final boolean keepsRows;
    private final CacheStoreMode storeMode;

    CacheUse(Loader.Sources sources, ReadOptions options) {
        this.cache = sources.cache();
        this.translator = sources.translator();
        this.events = sources.events();
        this.keepsRows =
                cache.keepsResults(options.cacheable()) && options.lock() == LockModeType.NONE && !options.refresh();
        this.retrieves =
                Objects.requireNonNullElse(options.cacheRetrieve(), cache.retrieveMode()) == CacheRetrieveMode.USE;
        this.storeMode = Objects.requireNonNullElse(options.cacheStore(), cache.storeMode());
    }

    boolean mayServe(EntityMapping entity) {
        // Only the database can tell whether a row passes a filter.
        return retrieves && cache.covers(entity) && !translator.hides(entity);
    }

    /** The cached instance of an entity or of a subclass, if there is one and it may be used. */
    @Nullable
    CachedEntity get(EntityMapping entity, Object key) {
        return mayServe(entity) ? cache.get(entity, List.of(key)).get(key) : null;
    }

    /** The same by their keys, for an entity that it {@linkplain #mayServe may serve}. */
    Map<Object, CachedEntity> getAll(EntityMapping entity, List<Object> keys) {
        Map<Object, CachedEntity> cached = cache.get(entity, keys);
        Counters counters = events.counters();
        if (counters != null) {
            counters.add(Count.CACHE_HITS, cached.size());
            counters.add(Count.CACHE_MISSES, keys.size() - cached.size());
        }
        return cached;
    }

    /** Whether statements go by way of the cache. */
    boolean keepsRows() {
        return keepsRows;
    }

    @Nullable
    KeptRows rows(CacheableSelect select) {
        if (!keepsRows) {
            return null;
        }
        KeptRows rows = cache.rows(select, retrieves ? CacheRetrieveMode.USE : CacheRetrieveMode.BYPASS, storeMode);
        Counters counters = events.counters();
        if (counters != null) {
            counters.add(rows != null && rows.areRecalled() ? Count.QUERY_CACHE_HITS : Count.QUERY_CACHE_MISSES, 1);
        }
        return rows;
    }

    /** Whether the cache is to have a row even if the context has no use for it. */
    boolean wantsEveryRow(EntityMapping entity) {
        return storeMode == CacheStoreMode.REFRESH && cache.covers(entity);
    }

    /** Offers a row. One that is read {@code anew}, to refresh or to lock, replaces what the cache has. */
    void offer(EntityMapping entity, Object key, @Nullable Object[] row, boolean anew) {
        if (storeMode != CacheStoreMode.BYPASS && cache.covers(entity)) {
            @Nullable
            Object[] columns = Arrays.copyOf(row, entity.leaves().columns().size());
            cache.loaded(entity, key, columns, anew || storeMode == CacheStoreMode.REFRESH);
        }
    }

    /** Drops the entities that were asked for and have no row. */
    void dropMissing(EntityMapping entity, List<Object> keys, List<Entry> found) {
        if (found.size() < keys.size() && cache.covers(entity) && !translator.hides(entity)) {
            Set<Object> missing = new HashSet<>(keys);
            found.forEach(entry -> missing.remove(entry.key()));
            cache.missing(entity, List.copyOf(missing));
        }
    }
}
