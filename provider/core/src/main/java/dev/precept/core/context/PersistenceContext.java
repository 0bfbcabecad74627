package dev.precept.core.context;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.mapping.ChangeTracking.Policy;
import jakarta.persistence.EntityExistsException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The identity map: one entry for each managed object, found by its key or by the object. An object with a plain id is
 * found through that id, so only the others need a second map.
 */
public final class PersistenceContext {
    private static final int FEW = 2;
    private static final int BLOCK = 32;

    /** About so many entities stay in the processor's nearer caches from one flush to the next. */
    private static final int CACHED = 2_000;

    /** The entries of one hierarchy. The list also has those without a key, and detached ones until it is swept. */
    private static final class Hierarchy {
        final EntityMapping root;
        final EntryTable byKey = new EntryTable();
        final List<Entry> entries = new ArrayList<>(FEW);
        int detached;

        /** The one that was first used after it. A walk along these may go on while hierarchies are added. */
        @Nullable
        Hierarchy next;

        /** How many of the entries are known to {@link #byInstance} in any case. */
        int indexed;

        /** Whether it has had an entity that every flush compares. */
        boolean implicit;

        Hierarchy(EntityMapping root) {
            this.root = root;
        }
    }

    private final Model model;
    private final SmallIdentityMap<EntityMapping, Hierarchy> hierarchies = new SmallIdentityMap<>();
    private @Nullable Hierarchy first;
    private @Nullable Hierarchy last;
    private @Nullable Set<Entry> insertedEarly;
    private @Nullable IdentityHashMap<Object, Entry> byInstance;
    private @Nullable Watchlist watchlist;
    private int added;
    private int transaction;

    @SuppressWarnings("UnusedVariable") // It keeps the compiler from dropping the reads of prefetch.
    private int touched;

    private boolean unloadedEager;
    private boolean loadsReadOnly;
    private boolean woven;
    private boolean flushedWoven;

    public PersistenceContext(Model model) {
        this.model = model;
    }

    public @Nullable Entry find(EntityMapping entity, Object key) {
        return hierarchy(entity).byKey.get(key);
    }

    /** The entry of an object; null if it is not managed, or no entity at all. */
    public @Nullable Entry entryOf(Object object) {
        EntityMapping mapping = model.entity(object.getClass());
        if (mapping == null) {
            return null;
        }
        Object key = mapping.identifier().isPlain() ? mapping.identifier().keyOf(object) : null;
        Entry entry = key == null ? null : find(mapping, key);
        if (entry != null && entry.entity() == object) {
            return entry;
        }
        return byInstance == null ? null : byInstance.get(object);
    }

    /** The same, but also for an entity whose id the application has overwritten, as it may before detaching it. */
    public @Nullable Entry search(EntityMapping mapping, Object entity) {
        Entry entry = entryOf(entity);
        Hierarchy hierarchy = hierarchy(mapping);
        if (entry != null || hierarchy.indexed == hierarchy.entries.size()) {
            return entry;
        }
        while (hierarchy.indexed < hierarchy.entries.size()) {
            Entry next = hierarchy.entries.get(hierarchy.indexed++);
            if (!next.is(Entry.Status.DETACHED)) {
                index(next);
            }
        }
        return entryOf(entity);
    }

    private void index(Entry entry) {
        if (byInstance == null) {
            byInstance = new IdentityHashMap<>();
        }
        byInstance.put(entry.entity(), entry);
    }

    /** The key of any entity, managed or not; null if it has none yet. */
    public @Nullable Object keyOf(EntityMapping mapping, Object entity) {
        Entry entry = entryOf(entity);
        if (entry == null) {
            return mapping.identifier().keyOf(entity);
        }
        return entry.hasKey() ? entry.key() : null;
    }

    /** Adds an object, with or without its key. */
    public Entry add(EntityMapping mapping, Object entity, @Nullable Object key, Entry.Status status) {
        Entry entry = new Entry(mapping, entity, status, added++);
        Hierarchy hierarchy = hierarchy(mapping);
        if (key != null) {
            entry.setKey(key);
            if (!hierarchy.byKey.add(entry)) {
                setKey(entry, key);
            }
        }
        if (key == null || !mapping.identifier().isPlain()) {
            index(entry);
        }
        woven |= mapping.weaving() != null;
        hierarchy.entries.add(entry);
        if (mapping.tracking() == Policy.IMPLICIT) {
            hierarchy.implicit = true;
        } else if (status == Entry.Status.MANAGED) {
            watchlist().addNew(entry);
        }
        return entry;
    }

    private Watchlist watchlist() {
        if (watchlist == null) {
            watchlist = new Watchlist();
        }
        return watchlist;
    }

    /** Starts to track the changes of an entity that has just been filled from its row, or decides never to. */
    public void loaded(Entry entry, boolean readOnly) {
        if (readOnly || entry.mapping().tracking() == Policy.READ_ONLY) {
            entry.makeReadOnly();
        } else if (entry.mapping().tracking() == Policy.NOTIFY) {
            watchlist().listenTo(entry);
        }
    }

    /** Has the next flush compare an entity whatever its policy, unless it is read-only. */
    public void watch(@Nullable Entry entry) {
        if (entry != null && entry.mapping().tracking() != Policy.IMPLICIT) {
            watchlist().add(entry);
        }
    }

    /** The same for one that is about to be removed, even if it is read-only. */
    public void watchRemoval(Entry entry) {
        if (entry.isReadOnly()) {
            entry.assumeSnapshot();
            watchlist().listenTo(entry);
        }
        watch(entry);
    }

    /** Whether what has been done to an entity is meant to be written. */
    public boolean heeds(Entry entry) {
        return !entry.isReadOnly()
                && (entry.mapping().tracking() != Policy.EXPLICIT
                        || watchlist().entries().contains(entry));
    }

    /** Takes note that all changes have been written. */
    public void flushed() {
        if (watchlist != null) {
            watchlist.flushed();
        }
        flushedWoven = woven;
    }

    /** Whether it has held an enhanced entity since it was last cleared. */
    public boolean holdsWoven() {
        return woven;
    }

    /** Whether a flush of this transaction has passed enhanced entities over. */
    public boolean hasFlushedWoven() {
        return flushedWoven;
    }

    /** Whether an enhanced entity that no flush would compare may differ from its snapshot. */
    public boolean hasUnreportedChange(Entry entry) {
        return entry.mapping().weaving() != null
                && entry.is(Entry.Status.MANAGED)
                && !entry.isReadOnly()
                && !entry.matchesSnapshot()
                && !watchlist().covers(entry);
    }

    /** Whether entities are loaded read-only where nothing else is asked for, as by a lazy load. */
    public boolean loadsReadOnly() {
        return loadsReadOnly;
    }

    public void setLoadsReadOnly(boolean readOnly) {
        loadsReadOnly = readOnly;
    }

    /** Makes an entry the one that its key finds. It may take the place of a removed entity, and of no other. */
    public void setKey(Entry entry, Object key) {
        EntryTable byKey = hierarchy(entry.mapping()).byKey;
        Entry other = byKey.get(key);
        if (other != null && !other.equals(entry)) {
            if (!other.is(Entry.Status.REMOVED)) {
                throw new EntityExistsException(
                        "Cannot persist " + entry.mapping().describe(key)
                                + ": another object with that id is already managed. Change that one, or call merge.");
            }
            index(other);
        }
        entry.setKey(key);
        byKey.put(entry);
    }

    private Hierarchy hierarchy(EntityMapping mapping) {
        Hierarchy hierarchy = hierarchies.get(mapping.root());
        if (hierarchy == null) {
            hierarchy = new Hierarchy(mapping.root());
            hierarchies.put(mapping.root(), hierarchy);
            if (last == null) {
                first = hierarchy;
            } else {
                last.next = hierarchy;
            }
            last = hierarchy;
        }
        return hierarchy;
    }

    public void detach(Entry entry) {
        if (entry.is(Entry.Status.DETACHED)) {
            return;
        }
        Hierarchy hierarchy = hierarchy(entry.mapping());
        entry.setStatus(Entry.Status.DETACHED);
        entry.setSnapshot(null);
        if (watchlist != null) {
            watchlist.remove(entry);
        }
        if (byInstance != null) {
            byInstance.remove(entry.entity());
        }
        if (entry.hasKey()) {
            hierarchy.byKey.remove(entry);
        }
        if (++hierarchy.detached > hierarchy.entries.size() / 2) {
            hierarchy.entries.removeIf(each -> each.is(Entry.Status.DETACHED));
            hierarchy.detached = 0;
            hierarchy.indexed = 0;
        }
    }

    public void clear() {
        for (Hierarchy hierarchy = first; hierarchy != null; hierarchy = hierarchy.next) {
            for (int i = 0; i < hierarchy.entries.size(); i++) {
                Entry entry = hierarchy.entries.get(i);
                entry.setStatus(Entry.Status.DETACHED);
                entry.setSnapshot(null);
            }
        }
        hierarchies.clear();
        first = null;
        last = null;
        if (watchlist != null) {
            watchlist.clear();
        }
        unloadedEager = false;
        woven = false;
        flushedWoven = false;
        byInstance = null;
    }

    /** The managed and removed entries, as they are now. */
    public List<Entry> entries() {
        return entries(root -> true, false);
    }

    /** The same, in the hierarchies that pass a test. */
    public List<Entry> entries(Predicate<EntityMapping> roots) {
        return entries(roots, false);
    }

    /** Those of them that a quick look does not show to be as they are stored, in the hierarchies that pass a test. */
    public List<Entry> possiblyChanged(Predicate<EntityMapping> roots) {
        List<Entry> found = entries(roots, true);
        if (watchlist != null) {
            for (Entry entry : watchlist.suspects(roots)) {
                if (roots.test(entry.mapping().root())
                        && (entry.is(Entry.Status.MANAGED)
                                ? !entry.isReadOnly() && !entry.matchesSnapshot()
                                : entry.is(Entry.Status.REMOVED))) {
                    found.add(entry);
                }
            }
        }
        return found;
    }

    private List<Entry> entries(Predicate<EntityMapping> roots, boolean possiblyChanged) {
        List<Entry> found = new ArrayList<>();
        // A getter may load something, and so add to both of these.
        for (Hierarchy hierarchy = first; hierarchy != null; hierarchy = hierarchy.next) {
            List<Entry> entries = (hierarchy.implicit || !possiblyChanged) && roots.test(hierarchy.root)
                    ? hierarchy.entries
                    : List.of();
            for (int i = 0; i < entries.size(); i++) {
                if (possiblyChanged && i % BLOCK == 0 && entries.size() > CACHED) {
                    prefetch(entries, i);
                }
                Entry entry = entries.get(i);
                if (possiblyChanged && (entry.isReadOnly() || entry.mapping().tracking() != Policy.IMPLICIT)) {
                    continue;
                }
                if (entry.is(Entry.Status.MANAGED)
                        ? !(possiblyChanged && entry.matchesSnapshot())
                        : entry.is(Entry.Status.REMOVED)) {
                    found.add(entry);
                }
            }
        }
        return found;
    }

    /**
     * Brings a block of entities into the processor's cache. In so short a loop it waits for many of them at once, and
     * in a comparison for one after the other.
     */
    private void prefetch(List<Entry> entries, int from) {
        int sum = 0;
        for (int i = from; i < Math.min(from + BLOCK, entries.size()); i++) {
            sum += entries.get(i).touch();
        }
        touched = sum;
    }

    /** Whether some entity may have an eager attribute that a graph left unloaded. */
    public boolean hasUnloadedEager() {
        return unloadedEager;
    }

    public void noteUnloadedEager() {
        unloadedEager = true;
    }

    /** A number that moves whenever an entity enters. */
    public int everAdded() {
        return added;
    }

    /** The entities that were inserted for the sake of their ids, and whose links the next flush completes. */
    public Set<Entry> insertedEarly() {
        if (insertedEarly == null) {
            insertedEarly = new HashSet<>();
        }
        return insertedEarly;
    }

    /** A number that changes whenever a transaction ends. */
    public int transaction() {
        return transaction;
    }

    public void endTransaction() {
        transaction++;
        flushedWoven = false;
        if (watchlist != null) {
            watchlist.endTransaction();
        }
    }
}
