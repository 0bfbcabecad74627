package dev.precept.core.load;

import static java.util.Objects.requireNonNull;

import dev.precept.core.cache.CacheableSelect;
import dev.precept.core.cache.CachedEntity;
import dev.precept.core.cache.KeptRows;
import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.count.Count;
import dev.precept.core.count.Counters;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Lifecycle;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.translate.BoundSelect;
import dev.precept.core.translate.FollowUp;
import dev.precept.core.translate.KeyedSelect;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.sql.Lock;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One act of loading, in two phases. First statements run, and their rows are kept beside empty objects, until nothing
 * more is {@linkplain Needs needed}. Then all the objects are filled. So cycles and long chains need no recursion, and
 * users' setters and callbacks never run while a result set is open. Where {@link EarlyFill} shows that it makes no
 * difference, a long result is filled while it is read.
 */
final class Load implements Identifier.Resolver {
    /** How many results to make room for where their number is not known. */
    static final int USUAL_SIZE = 10;

    private final Loader.Sources sources;
    private final LazyLoading lazy;
    private final ReadOptions options;
    private final Needs needs;
    private final CacheUse cache;
    private final boolean readOnly;

    /** Whether the rows that are read now overwrite managed entities. Those of further needs never do. */
    private boolean overwriting;

    /** Whether the rows that are read now are those of a plain query, which is the first statement of this load. */
    private boolean mayFillEarly;

    private final List<Arrival> arrivals;

    /** How many of the first arrivals are filled already. */
    private int filled;

    /** Most loads fetch nothing. */
    private @Nullable Fetched fetched;

    private Set<Entry> toRefresh = Set.of();

    /** The entities that were loaded before this load and arrived again, to be overwritten. */
    private Set<Entry> overwritten = Set.of();

    private Set<Entry> selected = Set.of();

    /** The most leaves that any entity has which arrived. */
    private int widest;

    /** Starts a load that has room for so many entities at first. */
    Load(Loader.Sources sources, LazyLoading lazy, ReadOptions options, int expected) {
        this.arrivals = new ArrayList<>(expected);
        this.sources = sources;
        this.lazy = lazy;
        lazy.startLoad();
        this.options = options;
        this.readOnly =
                Objects.requireNonNullElse(options.readOnly(), sources.context().loadsReadOnly());
        this.overwriting = options.refresh();
        this.cache = new CacheUse(sources, options);
        Omitted omitted = options.graph().isEmpty() ? null : new Omitted(options.graph(), sources.context());
        this.needs = new Needs(this, sources.translator(), omitted);
    }

    PersistenceContext context() {
        return sources.context();
    }

    Needs needs() {
        return needs;
    }

    CacheUse cache() {
        return cache;
    }

    Fetched fetched() {
        if (fetched == null) {
            fetched = new Fetched(this::isBeingFilled);
        }
        return fetched;
    }

    LazyLoading lazy() {
        return lazy;
    }

    /**
     * Reads with {@code reading}, completes what that began, and returns its list with objects in the place of what was
     * read. A failure undoes it all.
     */
    List<@Nullable Object> perform(Supplier<List<@Nullable Object>> reading) {
        try {
            List<@Nullable Object> results = reading.get();
            overwriting = false;
            int scanned = filled;
            do {
                while (scanned < arrivals.size()) {
                    needs.scan(arrivals.get(scanned++));
                }
            } while (needs.meetNext());
            sources.cache().endOfLoad();
            fill();
            if (options.lock() != LockModeType.NONE || GraphLoader.isNeeded(context(), options)) {
                selected = new LinkedHashSet<>();
                results.forEach(this::noteSelected);
            }
            for (int i = 0; i < results.size(); i++) {
                results.set(i, resolve(results.get(i), null));
            }
            return results;
        } catch (RuntimeException | Error e) {
            undo();
            throw e;
        }
    }

    /** The same, for the results of a query. */
    Loader.Results query(Supplier<List<@Nullable Object>> reading) {
        List<@Nullable Object> rows = perform(reading);
        return new Loader.Results(rows, selected);
    }

    private void noteSelected(@Nullable Object read) {
        if (read instanceof Unresolved.Combination combination) {
            combination.parts().forEach(this::noteSelected);
        } else if (read instanceof Entry entry) {
            selected.add(entry);
        } else if (read instanceof Unresolved.ByKey pending) {
            Entry entry = needs.find(pending.entity(), pending.key());
            if (entry != null) {
                selected.add(entry);
            }
        }
    }

    /** Leaves the context as if nothing had been read. */
    void undo() {
        if (fetched != null) {
            fetched.delivered().forEach(lazy::unload);
        }
        arrivals.forEach(arrival -> arrival.undo(context()));
    }

    /** Fills the entities that have arrived, up to the first that cannot be filled before the others. */
    void fillEarly() {
        @Nullable Object[] state = new Object[widest];
        for (; filled < arrivals.size() && arrivals.get(filled).standsAlone(); filled++) {
            arrivals.get(filled).fillAlone(this, state);
        }
    }

    private void fill() {
        @Nullable Object[] state = new Object[widest];
        // Each pass over many entities misses the processor's caches, so most are done in one.
        List<Arrival> stepwise = List.of();
        for (int i = filled; i < arrivals.size(); i++) {
            Arrival arrival = arrivals.get(i);
            if (arrival.standsAlone()) {
                arrival.fillAlone(this, state);
            } else {
                arrival.assignId(this);
                stepwise = stepwise.isEmpty() ? new ArrayList<>() : stepwise;
                stepwise.add(arrival);
            }
        }
        if (!stepwise.isEmpty() || fetched != null) {
            fillStepwise(stepwise, state);
        }
        tellLoaded();
    }

    private void fillStepwise(List<Arrival> stepwise, @Nullable Object[] state) {
        for (Arrival arrival : stepwise) {
            arrival.prepare(this);
        }
        if (fetched != null) {
            fetched.deliver(this);
        }
        // What an entity refers to mostly arrives after it, and its setters may look at that.
        for (int i = stepwise.size() - 1; i >= 0; i--) {
            stepwise.get(i).fill(this, state);
        }
        for (Arrival arrival : stepwise) {
            arrival.finish(this);
        }
        if (fetched != null) {
            for (StoredCollection collection : fetched.delivered()) {
                collection.build();
            }
        }
    }

    private void tellLoaded() {
        Counters counters = sources.events().counters();
        if (counters != null) {
            counters.add(
                    Count.ENTITIES_LOADED,
                    arrivals.stream().filter(arrival -> !arrival.reconciles()).count());
        }
        // Those that were filled early are of one class, and have long left the processor's cache.
        boolean unheard = filled > 0
                && !sources.events().tellsOfLoads(arrivals.get(0).entry().mapping());
        for (int i = unheard ? filled : 0; i < arrivals.size(); i++) {
            Arrival arrival = arrivals.get(i);
            if (!arrival.reconciles()) {
                sources.events()
                        .fire(
                                Lifecycle.POST_LOAD,
                                arrival.entry().mapping(),
                                arrival.entry().entity());
            }
        }
    }

    /** Runs the select that this load is for, and its follow-ups. */
    List<@Nullable Object> runQuery(BoundSelect select) {
        boolean locking = options.rowLock() != null;
        mayFillEarly = !locking && !overwriting && select.followUps().isEmpty();
        List<@Nullable Object> results = run(select, locking, null);
        mayFillEarly = false;
        return results;
    }

    /** Whether the entities of the statement that is being read may be filled before its end. */
    boolean fillsEarly(ResultPlan plan) {
        return mayFillEarly && EarlyFill.suits(plan);
    }

    /** Runs a select and its follow-ups. */
    private List<@Nullable Object> run(BoundSelect select, boolean locking, @Nullable Object soleKey) {
        Conversation conversation = sources.conversation();
        for (RenderedSql lock : select.locksFirst()) {
            conversation.query(lock, select.arguments(), options.timeout(), ResultSet::next);
        }
        KeptRows kept =
                cache.keepsRows() ? cache.rows(CacheableSelect.of(conversation, select, options.timeout())) : null;
        if (kept != null) {
            RowReader reader = reader(kept.dialect(), select.plan(), locking, soleKey);
            return withFollowUps(select.followUps(), reader, () -> kept.read(reader::readAll));
        }
        RowReader reader = reader(conversation.of(select.sql()).dialect(), select.plan(), locking, soleKey);
        return withFollowUps(
                select.followUps(),
                reader,
                () -> conversation.query(select.sql(), select.arguments(), options.timeout(), reader::readAll));
    }

    RowReader reader(Dialect dialect, ResultPlan plan, boolean locking, @Nullable Object soleKey) {
        return new RowReader(this, dialect, plan, locking, soleKey);
    }

    List<@Nullable Object> withFollowUps(
            List<FollowUp> followUps, RowReader reader, Supplier<List<@Nullable Object>> reading) {
        if (followUps.isEmpty()) {
            return reading.get();
        }
        followUps.forEach(followUp -> reader.keysReadBy(followUp.owners()));
        List<@Nullable Object> results = reading.get();
        for (FollowUp followUp : followUps) {
            List<Object> keys = List.copyOf(reader.keysReadBy(followUp.owners()));
            run(followUp.select(), keys);
            for (Object key : keys) {
                Entry owner = context().find(followUp.owners().key().entity(), key);
                int leaf = owner == null ? -1 : owner.mapping().leaves().indexOf(followUp.attribute());
                if (owner != null && leaf >= 0 && (isBeingFilled(owner) || owner.hasSnapshot())) {
                    fetched().close(owner, leaf);
                }
            }
        }
        return results;
    }

    void run(KeyedSelect select, List<Object> keys) {
        select.inChunks(keys, bound -> run(bound, false, null));
    }

    /** Reads the entities with these keys, {@code locked} as the options say, and returns those that exist. */
    List<Entry> entities(EntityMapping entity, List<Object> keys, boolean locked) {
        return entities(entity, keys, locked, new ArrayList<>(keys.size()));
    }

    /** The same, into an empty list. */
    List<Entry> entities(EntityMapping entity, List<Object> keys, boolean locked, List<Entry> found) {
        Lock lock = locked ? options.rowLock() : null;
        List<Object> wanted = lock == null && cache.mayServe(entity) ? takeCached(entity, keys, found) : keys;
        Object sole = wanted.size() == 1 ? wanted.get(0) : null;
        sources.translator().entities(entity, lock).inChunks(wanted, bound -> {
            List<@Nullable Object> results = run(bound, lock != null, sole);
            for (int i = 0; i < results.size(); i++) {
                found.add((Entry) requireNonNull(results.get(i)));
            }
        });
        cache.dropMissing(entity, keys, found);
        return found;
    }

    /** Adds the entities that the shared cache has to {@code found}, and returns the keys of the others. */
    private List<Object> takeCached(EntityMapping entity, List<Object> keys, List<Entry> found) {
        List<Object> unread = new ArrayList<>();
        for (Object key : keys) {
            Entry entry = context().find(entity, key);
            if (entry == null || (entry.is(Entry.Status.UNLOADED) && !refreshes(entry))) {
                unread.add(key);
            }
        }
        Map<Object, CachedEntity> cached = cache.getAll(entity, unread);
        List<Object> others = new ArrayList<>();
        for (Object key : keys) {
            CachedEntity state = cached.get(key);
            if (state == null) {
                others.add(key);
            } else {
                found.add(arrive(state.entity(), key, state.columns(), context().find(state.entity(), key)));
            }
        }
        return others;
    }

    /** Has these entities take their state from the next row that is read for them. */
    void refresh(Collection<Entry> entries) {
        toRefresh = new HashSet<>(entries);
        overwritten = new HashSet<>();
    }

    /** Takes note of an entity whose row is at hand. */
    void meet(Entry entry) {
        if (overwriting && entry.is(Entry.Status.MANAGED) && entry.hasSnapshot()) {
            if (toRefresh.isEmpty() && overwritten.isEmpty()) {
                refresh(List.of());
            }
            toRefresh.add(entry);
        }
    }

    boolean isReadOnly() {
        return readOnly;
    }

    boolean awaitsRow(Entry entry) {
        return entry.is(Entry.Status.UNLOADED) || refreshes(entry);
    }

    boolean refreshes(Entry entry) {
        return !toRefresh.isEmpty() && toRefresh.contains(entry);
    }

    /** Whether another transaction may have changed a loaded entity's row since it was read. */
    boolean mayBeStale(Entry entry) {
        return entry.is(Entry.Status.MANAGED)
                && entry.hasSnapshot()
                && entry.writtenIn() != context().transaction();
    }

    private boolean isBeingFilled(Entry entry) {
        // An outer load, whose setters caused this one, has taken its snapshots.
        return entry.is(Entry.Status.LOADING) && (!entry.hasSnapshot() || overwritten.contains(entry));
    }

    /**
     * Takes the row of an entity that is new to the context, awaits its row, or was locked when it may be stale.
     *
     * @param known what the context has under that key
     */
    Entry arrive(EntityMapping entity, Object key, @Nullable Object[] row, @Nullable Entry known) {
        Entry entry = known;
        if (entry != null && entry.mapping() != entity) {
            if (!entry.is(Entry.Status.UNLOADED)) {
                throw new PersistenceException("Cannot load " + entity.describe(key) + ": " + entry
                        + " is managed under the same id. An id must be unique in the whole hierarchy.");
            }
            // A reference was asked for under the wrong class.
            context().detach(entry);
            entry = null;
        }
        if (entry == null) {
            Entry added = context().add(entity, entity.instantiate(), key, Entry.Status.LOADING);
            return keep(new Arrival(added, row));
        }
        boolean reconciles = !awaitsRow(entry);
        if (reconciles && entity.versionLeaf() >= 0) {
            checkVersion(entry, row);
            return entry;
        }
        if (refreshes(entry)) {
            toRefresh.remove(entry);
            overwritten.add(entry);
        }
        Arrival arrival = Arrival.again(entry, row, reconciles);
        entry.setStatus(Entry.Status.LOADING);
        return keep(arrival);
    }

    private Entry keep(Arrival arrival) {
        arrivals.add(arrival);
        widest = Math.max(widest, arrival.entry().mapping().leaves().size());
        return arrival.entry();
    }

    private static void checkVersion(Entry entry, @Nullable Object[] row) {
        int leaf = entry.mapping().versionLeaf();
        Leaves leaves = entry.mapping().leaves();
        BasicType type = ((BasicMapping) leaves.get(leaf).mapping()).type();
        Object stored = type.fromDatabase(row[leaves.firstColumn(leaf)]);
        if (stored != null && !type.same(entry.snapshot()[leaf], stored)) {
            throw new OptimisticLockException(
                    "Another transaction has changed " + entry
                            + " since it was read. Read it again, and repeat the work.",
                    null,
                    entry.entity());
        }
    }

    /**
     * The object for what a {@link RowReader} gave.
     *
     * @param origin the attribute that will hold it, if any
     */
    @Nullable
    Object resolve(@Nullable Object read, @Nullable Attribute origin) {
        if (read instanceof Entry entry) {
            return entry.entity();
        }
        if (read instanceof Unresolved.ByKey pending) {
            return entity(pending.entity(), pending.key(), origin);
        }
        if (read instanceof Unresolved.Combination combination) {
            return combination.combiner().apply(resolve(combination.parts(), origin));
        }
        if (read instanceof Unresolved.Embedded embedded) {
            return embedded.mapping().assemble(resolve(embedded.parts(), origin), 0);
        }
        if (read instanceof Unresolved.Id id) {
            return id.entity().identifier().idOfKey(id.key(), this);
        }
        return read;
    }

    private @Nullable Object[] resolve(List<@Nullable Object> parts, @Nullable Attribute origin) {
        @Nullable Object[] resolved = new Object[parts.size()];
        for (int i = 0; i < resolved.length; i++) {
            resolved[i] = resolve(parts.get(i), origin);
        }
        return resolved;
    }

    @Override
    public Object entityOf(EntityMapping entity, Object key) {
        return entity(entity, key, null);
    }

    /** The object for a key that was needed: the managed one, or else a new proxy. */
    Object entity(EntityMapping declared, Object key, @Nullable Attribute origin) {
        Entry entry = needs.find(declared, key);
        if (entry == null) {
            return lazy.proxy(
                    needs.classOf(declared, key), key, declared, origin, (to, part) -> entity(to, part, origin));
        }
        if (!entry.mapping().isA(declared)) {
            throw new EntityNotFoundException("There is no " + declared.describe(key) + ", though a reference to it "
                    + "was read or asked for: that id belongs to " + entry + ".");
        }
        return entry.entity();
    }
}
