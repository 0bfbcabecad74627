package dev.precept.core.context;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Weaving;
import dev.precept.mapping.ChangeTracking.Policy;
import dev.precept.mapping.ReportsChanges;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/** The entities that a flush is to compare, of those whose policy is not to compare them all. */
final class Watchlist {
    /** Linked, so that walking it costs what it holds, and not what it once held. */
    private final Set<Entry> entries = new LinkedHashSet<>();

    /** The enhanced entities whose mutable values the application may hold. Every flush compares them. */
    private final Set<Entry> exposed = new LinkedHashSet<>();

    /** Getters report too, and several threads may call those at once. */
    private final Queue<Uses> reports = new ConcurrentLinkedQueue<>();

    Set<Entry> entries() {
        for (Uses uses = reports.poll(); uses != null; uses = reports.poll()) {
            uses.written = false;
            if (add(uses.entry) && uses.exposes) {
                exposed.add(uses.entry);
            }
        }
        return entries;
    }

    /** Those that were put on the list, and those of the exposed ones that may have changed. */
    List<Entry> suspects(Predicate<EntityMapping> roots) {
        entries();
        EntityMapping last = null;
        boolean wanted = false;
        for (Entry entry : exposed) {
            if (entry.mapping() != last) {
                last = entry.mapping();
                wanted = roots.test(last.root());
            }
            if (wanted && !entry.isReadOnly() && !entry.matchesSnapshot()) {
                entries.add(entry);
            }
        }
        return List.copyOf(entries);
    }

    boolean covers(Entry entry) {
        return entries().contains(entry) || exposed.contains(entry);
    }

    /** Returns whether it is on the list now. */
    boolean add(Entry entry) {
        boolean wanted = !entry.is(Entry.Status.DETACHED) && !entry.isReadOnly();
        if (wanted) {
            entries.add(entry);
        }
        return wanted;
    }

    /** Takes an entity that the application made, and whose values it knows. */
    void addNew(Entry entry) {
        add(entry);
        listenTo(entry);
        Weaving weaving = entry.mapping().weaving();
        if (weaving != null && weaving.hasMutable()) {
            exposed.add(entry);
        }
    }

    void remove(Entry entry) {
        entries().remove(entry);
        exposed.remove(entry);
    }

    void clear() {
        reports.clear();
        entries.clear();
        exposed.clear();
    }

    void listenTo(Entry entry) {
        Weaving weaving = entry.mapping().weaving();
        if (weaving != null) {
            weaving.setHook(entry.entity(), new Uses(entry, weaving, reports));
        } else if (entry.mapping().tracking() == Policy.NOTIFY) {
            ((ReportsChanges) entry.entity()).reportChangesTo(() -> add(entry));
        }
    }

    /** Keeps the explicit ones, so that what is written does not depend on whether a query flushed in between. */
    void flushed() {
        for (Entry entry : entries()) {
            if (isStored(entry) && entry.mapping().tracking() == Policy.READ_ONLY) {
                entry.makeReadOnly();
            }
        }
        entries.removeIf(entry -> isStored(entry) && entry.mapping().tracking() != Policy.EXPLICIT);
    }

    void endTransaction() {
        entries.removeIf(entry -> entry.is(Entry.Status.UNLOADED)
                || (isStored(entry) && entry.mapping().tracking() == Policy.EXPLICIT));
    }

    private static boolean isStored(Entry entry) {
        return entry.is(Entry.Status.MANAGED) && entry.hasSnapshot();
    }

    /** Hears of the uses of one enhanced entity's fields. */
    private static final class Uses implements ObjIntConsumer<String> {
        final Entry entry;
        final Weaving weaving;
        final Queue<Uses> reports;
        boolean written;
        boolean exposes;

        Uses(Entry entry, Weaving weaving, Queue<Uses> reports) {
            this.entry = entry;
            this.weaving = weaving;
            this.reports = reports;
        }

        @Override
        public void accept(String field, int use) {
            if (exposes || entry.is(Entry.Status.DETACHED)) {
                return;
            }
            if (weaving.isMutable(field)) {
                exposes = true;
                reports.add(this);
            } else if (use == Weaving.WRITE && !written) {
                written = true;
                reports.add(this);
            }
        }
    }
}
