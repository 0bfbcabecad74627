package dev.precept.core.session;

import dev.precept.core.context.Associations;
import dev.precept.core.context.Entry;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.flush.EntityChange;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Link;
import dev.precept.core.model.ReferenceMapping;
import jakarta.persistence.CascadeType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lets a new object take the id of an entity that is on its way out. */
final class Successors {
    private final Workspace workspace;
    private final Orphans orphans;
    private final Remove remove;

    /** For each orphan and each part of one, that orphan. Finding them walks the context, so it is done once a call. */
    private @Nullable Map<Entry, Entry> doomed;

    Successors(Workspace workspace, Orphans orphans, Remove remove) {
        this.workspace = workspace;
        this.orphans = orphans;
        this.remove = remove;
    }

    /** Frees a key whose holder the next flush would remove anyway: an orphan, or a part of one. */
    void makeRoom(EntityMapping mapping, Object key) {
        Entry holder = workspace.context().find(mapping, key);
        if (holder != null && !holder.is(Entry.Status.REMOVED)) {
            if (doomed == null) {
                doomed = findDoomed();
            }
            Entry orphan = doomed.get(holder);
            if (orphan != null) {
                remove.remove(List.of(orphan.entity()));
            }
        }
    }

    /** Forgets which entities are orphans, since the application may have changed that. */
    void startOver() {
        doomed = null;
    }

    private Map<Entry, Entry> findDoomed() {
        Map<Entry, Entry> found = new HashMap<>();
        for (Entry orphan : orphans.letGo()) {
            Deque<Object> pending = new ArrayDeque<>(List.of(orphan.entity()));
            while (!pending.isEmpty()) {
                Entry part = workspace.context().entryOf(pending.remove());
                if (part != null && found.putIfAbsent(part, orphan) == null && part.is(Entry.Status.MANAGED)) {
                    pending.addAll(Associations.cascade(part.mapping(), part.entity(), CascadeType.REMOVE));
                }
            }
        }
        return found;
    }

    /**
     * A collection that holds a successor seems unchanged, as it is compared by keys. But if its join or order columns
     * are in the element's row, they go with the old row. Returns whether a collection had to forget such an element.
     */
    boolean relink(List<EntityChange> changes) {
        Set<Entry> successors = new HashSet<>();
        for (EntityChange change : changes) {
            Entry entry = change.entry();
            if (change.kind() == EntityChange.Kind.DELETE && entry.hasSnapshot()) {
                Entry successor = workspace.context().find(entry.mapping(), entry.key());
                if (successor != null && successor.is(Entry.Status.MANAGED)) {
                    successors.add(successor);
                }
            }
        }
        if (successors.isEmpty()) {
            return false;
        }
        boolean forgot = false;
        for (Entry owner : workspace.context().entries()) {
            if (owner.is(Entry.Status.MANAGED)
                    && owner.hasSnapshot()
                    && workspace.context().heeds(owner)) {
                for (Object leaf : owner.snapshot()) {
                    if (leaf instanceof StoredCollection stored && stored.isLoaded() && isInTarget(stored)) {
                        if (stored.forget(element -> successors.contains(holderOfKey(element)))) {
                            workspace.context().watch(owner);
                            forgot = true;
                        }
                    }
                }
            }
        }
        return forgot;
    }

    /**
     * The entry that has an element's key now. A stored element stands for its row, and is whichever object had the key
     * when the collection was loaded: the first, the last, or one between them that was never written.
     */
    private @Nullable Entry holderOfKey(Object element) {
        EntityMapping mapping = workspace.mappingOf(element);
        Object key = workspace.context().keyOf(mapping, element);
        return key == null ? null : workspace.context().find(mapping, key);
    }

    private static boolean isInTarget(StoredCollection stored) {
        return stored.mapping().element() instanceof ReferenceMapping element
                && element.link() instanceof Link.InTarget;
    }
}
