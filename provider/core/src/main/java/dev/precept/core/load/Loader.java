package dev.precept.core.load;

import static java.util.Objects.requireNonNull;

import dev.precept.core.cache.CacheAccess;
import dev.precept.core.cache.CacheableSelect;
import dev.precept.core.cache.KeptRows;
import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.event.Events;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.translate.BoundSelect;
import dev.precept.core.translate.FollowUp;
import dev.precept.core.translate.Translator;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Cursor;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.sql.Lock;
import jakarta.persistence.EntityNotFoundException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Loads entities, collections and query results into one persistence context. */
public final class Loader {

    /** What loading works with. */
    public record Sources(
            PersistenceContext context,
            Conversation conversation,
            CacheAccess cache,
            Translator translator,
            Events events) {}

    /**
     * What a query gives.
     *
     * @param entities those in the results, inside arrays and constructed objects too; none unless there is a lock or
     *     a graph to apply to them
     */
    public record Results(List<@Nullable Object> rows, Set<Entry> entities) {}

    private final Sources sources;
    private final LazyLoading lazy;

    /**
     * Makes a loader.
     *
     * @param onSets whether a lazy load takes siblings along
     * @param lazyGuard runs each lazy load, where no other caller stands between it and the user
     */
    public Loader(Sources sources, boolean onSets, Consumer<Runnable> lazyGuard) {
        this.sources = sources;
        this.lazy = new LazyLoading(this, sources.context(), onSets, lazyGuard);
    }

    private Load start(ReadOptions options) {
        return new Load(sources, lazy, options, Load.USUAL_SIZE);
    }

    /** The results of a select, which has the lock of the options if they ask for one. */
    public Results list(BoundSelect select, ReadOptions options) {
        Load load = start(options);
        return load.query(() -> load.runQuery(select));
    }

    /** The rows of a select, by way of the shared cache; null if it must run as any other. */
    public @Nullable KeptRows keptRows(CacheableSelect select, ReadOptions options) {
        return new CacheUse(sources, options).rows(select);
    }

    /** The results of the remaining rows of a result set. */
    public Results read(Dialect dialect, ResultSet rows, ResultPlan plan, ReadOptions options) throws SQLException {
        Load load = start(options);
        List<@Nullable Object> read;
        try {
            read = load.reader(dialect, plan, false, null).readAll(rows);
        } catch (SQLException | RuntimeException e) {
            load.undo();
            throw e;
        }
        return load.query(() -> read);
    }

    /** The results of a cursor's next rows, {@code count} at most; fewer if it has no more. */
    public Results next(Cursor cursor, int count, ResultPlan plan, List<FollowUp> followUps, ReadOptions options) {
        Load load = start(options);
        RowReader reader = load.reader(cursor.dialect(), plan, options.rowLock() != null, null);
        return load.query(() -> load.withFollowUps(followUps, reader, () -> {
            List<@Nullable Object> results = new ArrayList<>();
            while (results.size() < count && cursor.next()) {
                cursor.read(row -> results.add(reader.read(row)));
            }
            return results;
        }));
    }

    /** Loads the entities with these keys, or only locks those that are loaded, and returns those that exist. */
    public List<Entry> load(EntityMapping entity, List<Object> keys, ReadOptions options) {
        Load load = new Load(sources, lazy, options, keys.size());
        List<Entry> found = new ArrayList<>(keys.size());
        load.perform(() -> {
            load.entities(entity, keys, true, found);
            return List.of();
        });
        return found;
    }

    /** Loads those among the entries that are proxies. One whose row is missing stays as it is. */
    public void loadProxies(Collection<Entry> entries, ReadOptions options) {
        byClass(entries.stream()
                        .filter(entry -> entry.is(Entry.Status.UNLOADED))
                        .toList())
                .forEach((entity, keys) -> load(entity, keys, options));
    }

    /** Loads those of the collections that are not loaded. */
    public void loadCollections(Collection<StoredCollection> collections) {
        loadCollections(collections, ReadOptions.DEFAULT);
    }

    /** The same for collections that one step of a loop needs, which take along those of the likely next steps. */
    public void touchCollections(List<StoredCollection> collections) {
        lazy.touch(collections);
    }

    void loadCollections(Collection<StoredCollection> collections, ReadOptions options) {
        if (collections.stream().allMatch(StoredCollection::isLoaded)) {
            return;
        }
        Load load = start(options);
        for (StoredCollection collection : collections) {
            if (!collection.isLoaded()) {
                load.needs().association(collection.owner(), collection.leaf(), true);
            }
        }
        load.perform(List::of);
    }

    /** Loads what is missing from these entities' snapshots of the lazy fields that pass a test. */
    public void loadValues(Collection<Entry> entries, BiPredicate<Entry, Attribute> wanted) {
        lazy.values().load(entries, wanted);
    }

    /** Whether any field has been left to load on demand. */
    public boolean hasLazyValues() {
        return lazy.hasValues();
    }

    Translator translator() {
        return sources.translator();
    }

    /** Overwrites entities with what the database holds. The first is locked as the options say. */
    public void refresh(List<Entry> entries, ReadOptions options) {
        Load load = start(options);
        load.refresh(entries);
        load.perform(() -> {
            Entry first = entries.get(0);
            if (load.entities(first.mapping(), List.of(first.key()), true).isEmpty()) {
                throw new EntityNotFoundException("Cannot refresh " + first + ": there is no such row. "
                        + (first.hasSnapshot() ? "It was deleted." : "If it is new, flush first."));
            }
            byClass(entries.subList(1, entries.size())).forEach((entity, keys) -> load.entities(entity, keys, false));
            return List.of();
        });
    }

    /** The entity with a key: the managed one, a proxy, or, if it can have none, the loaded one. */
    public Object reference(EntityMapping entity, Object key) {
        Load load = start(ReadOptions.DEFAULT);
        return requireNonNull(load.perform(() -> {
                    if (entity.hasSubtypes() && sources.context().find(entity, key) == null) {
                        load.needs().entity(entity, key);
                    } else {
                        load.needs().reference(entity, key);
                    }
                    return Arrays.asList(new Unresolved.ByKey(entity, key));
                })
                .get(0));
    }

    /** Those of the keys that have no row. The context is left alone. */
    public List<Object> absent(EntityMapping entity, List<Object> keys) {
        Set<Object> present = keysPresent(entity, keys);
        // The database may spell a key another way, so a doubtful one is asked for alone.
        return keys.stream()
                .filter(key -> !present.contains(key))
                .filter(key -> (keys.size() == 1 ? present : keysPresent(entity, List.of(key))).isEmpty())
                .toList();
    }

    private Set<Object> keysPresent(EntityMapping entity, List<Object> keys) {
        Conversation conversation = sources.conversation();
        Set<Object> present = new HashSet<>();
        sources.translator().references(entity).inChunks(keys, select -> {
            Dialect dialect = conversation.of(select.sql()).dialect();
            ResultItem.Key key = ((ResultItem.Reference) select.plan().items().get(0)).key();
            conversation.query(select.sql(), select.arguments(), rows -> {
                while (rows.next()) {
                    present.add(requireNonNull(key.read(dialect, rows)));
                }
                return present;
            });
        });
        return present;
    }

    /** Locks the rows that tie the elements of an association or collection to these owners. */
    public void lockElements(EntityMapping owner, Attribute leaf, List<Object> keys, Lock lock) {
        sources.translator().association(owner, leaf, lock).inChunks(keys, select -> {
            for (RenderedSql sql : select.locksFirst().isEmpty() ? List.of(select.sql()) : select.locksFirst()) {
                sources.conversation().query(sql, select.arguments(), ResultSet::next);
            }
        });
    }

    /** Forgets the proxies and collections that were waiting to be loaded. */
    public void clear() {
        lazy.clear();
    }

    /** Has later lazy loads say that they came too late. */
    public void close() {
        lazy.close();
    }

    /** The keys of some entries, by their classes. */
    public static Map<EntityMapping, List<Object>> byClass(Collection<Entry> entries) {
        Map<EntityMapping, List<Object>> keys = new LinkedHashMap<>();
        entries.forEach(entry -> keys.computeIfAbsent(entry.mapping(), unused -> new ArrayList<>())
                .add(entry.key()));
        return keys;
    }
}
