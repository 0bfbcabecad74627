package dev.precept.core.session;

import dev.precept.core.context.Entry;
import dev.precept.core.count.Count;
import dev.precept.core.count.Counters;
import dev.precept.core.event.Events;
import dev.precept.core.event.Listeners;
import dev.precept.core.flush.ChangeDetector;
import dev.precept.core.flush.ChangeDetector.Versioning;
import dev.precept.core.flush.EntityChange;
import dev.precept.core.flush.EntityChange.Kind;
import dev.precept.core.flush.WrittenTables;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Lifecycle;
import dev.precept.dbal.schema.QualifiedName;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Brings the database in line with the context: cascade, detect changes, let callbacks and listeners have their say,
 * check, write. Whatever they change goes into the same flush.
 */
final class Flush {
    private static final int MOST_ROUNDS = 1000;

    private final Workspace workspace;
    private final Persist persist;
    private final Remove remove;
    private final Orphans orphans;
    private final Successors successors;
    private final Locks locks;
    private final EarlyInsert earlyInsert;
    private boolean running;
    private @Nullable Throwable failure;

    Flush(Workspace workspace, Persist persist, Remove remove, Orphans orphans, Successors successors, Locks locks) {
        this.workspace = workspace;
        this.persist = persist;
        this.remove = remove;
        this.orphans = orphans;
        this.successors = successors;
        this.locks = locks;
        this.earlyInsert = new EarlyInsert(workspace);
    }

    /** Gives ids to entities that were just persisted, where that takes an insert and there is a transaction. */
    void insertForIds(List<Entry> persisted) {
        if (!isHeldBack() && !persisted.isEmpty() && workspace.conversation().inTransaction()) {
            guarded(() -> {
                if (earlyInsert.insert(persisted) == EarlyInsert.Outcome.NEEDS_FLUSH) {
                    flush();
                }
            });
        }
    }

    /** Flushes everything, if anything has changed that can affect these tables. */
    void flushBefore(Set<QualifiedName> tables) {
        if (isHeldBack() || !workspace.conversation().inTransaction()) {
            return;
        }
        WrittenTables written = workspace.factory().writtenTables();
        boolean ofView = workspace.factory().model().hasViewAmong(tables);
        for (Entry entry : candidates(root ->
                ofView || written.reach(root, tables) || workspace.listeners().watch(root))) {
            if (detect(entry) != null) {
                flush();
                return;
            }
        }
    }

    /** Flushes, unless a listener, or a callback of a running flush, asks for it. */
    void flush() {
        if (isHeldBack()) {
            return;
        }
        Counters counters = workspace.events().counters();
        if (counters != null) {
            counters.add(Count.FLUSHES, 1);
        }
        running = true;
        try {
            guarded(() -> {
                workspace.listeners().on(Listeners.Moment.PRE_FLUSH);
                Rounds rounds = new Rounds();
                rounds.run();
                if (workspace.listeners().on(Listeners.Moment.POST_FLUSH)) {
                    rounds.run();
                }
            });
        } finally {
            running = false;
        }
    }

    /** A listener sees work that is half done, such as a cascade that has yet to reach some entities. */
    private boolean isHeldBack() {
        return running || workspace.listeners().areRunning();
    }

    private void guarded(Runnable writing) {
        try {
            writing.run();
        } catch (RuntimeException | Error e) {
            failure = failure == null ? e : failure;
            throw e;
        }
    }

    /** Refuses to go on if a flush failed in this transaction, as a part of it may have been written. */
    void requireWhole() {
        if (isHeldBack()) {
            throw new IllegalStateException("Cannot commit from inside a listener or a flush. Let it return first.");
        }
        if (failure != null) {
            throw new PersistenceException("Cannot commit: an earlier flush failed. " + failure.getMessage(), failure);
        }
    }

    void endTransaction() {
        failure = null;
    }

    void clear() {
        earlyInsert.clear();
        orphans.clear();
        successors.startOver();
        workspace.listeners().startOver();
    }

    /** The entries that may have something to write, in the order in which they entered the context. */
    private List<Entry> candidates(Predicate<EntityMapping> roots) {
        List<Entry> entries = workspace.context().possiblyChanged(roots);
        if (!locks.awaitingIncrement().isEmpty()) {
            Set<Entry> forced = new HashSet<>(locks.awaitingIncrement());
            entries.forEach(forced::remove);
            forced.stream().filter(entry -> entry.is(Entry.Status.MANAGED)).forEach(entries::add);
        }
        entries.sort(Entry::compareByAge);
        return entries;
    }

    private @Nullable EntityChange detect(Entry entry) {
        if (locks.awaitingIncrement().contains(entry)) {
            return ChangeDetector.detect(entry, Versioning.ALWAYS);
        }
        return ChangeDetector.detect(
                entry, earlyInsert.wasInserted(entry) ? Versioning.ON_COLUMN_CHANGE : Versioning.ON_CHANGE);
    }

    /** One flush. Each entity is treated as an orphan, and told of its update, once at most, so the rounds end. */
    private final class Rounds {
        private final Set<Entry> orphaned = new HashSet<>();
        private final Set<Entry> preUpdated = new HashSet<>();
        private final Set<Entry> postUpdated = new HashSet<>();

        void run() {
            for (int round = 0; round < MOST_ROUNDS; round++) {
                List<EntityChange> changes = changes();
                if (!persist.cascadeFrom(changes)
                        && !removeOrphans(changes)
                        && !successors.relink(changes)
                        && !preUpdate(changes)
                        && !workspace.listeners().beforeWrite(changes)
                        && !write(changes)) {
                    return;
                }
            }
            throw new PersistenceException(
                    "Cannot flush: after " + MOST_ROUNDS + " rounds, lifecycle callbacks or listeners still "
                            + "make new changes. Look for one that persists an entity whose own callback does the same.");
        }

        private List<EntityChange> changes() {
            List<Entry> candidates = candidates(root -> true);
            if (workspace.loader().hasLazyValues()) {
                // A listener may ask for an old value after it was overwritten.
                workspace
                        .loader()
                        .loadValues(
                                candidates,
                                (entry, field) -> workspace
                                        .listeners()
                                        .watch(entry.mapping().root()));
            }
            List<EntityChange> changes = new ArrayList<>();
            for (Entry entry : candidates) {
                EntityChange change = detect(entry);
                if (change != null) {
                    changes.add(change);
                }
            }

            return changes;
        }

        private boolean removeOrphans(List<EntityChange> changes) {
            List<Object> found = new ArrayList<>();
            for (Entry orphan : orphans.find(changes)) {
                if (orphaned.add(orphan)) {
                    found.add(orphan.entity());
                }
            }
            if (found.isEmpty()) {
                return false;
            }
            remove.remove(found);
            return true;
        }

        /** Returns whether a callback ran. */
        private boolean preUpdate(List<EntityChange> changes) {
            boolean ran = false;
            for (EntityChange change : changes) {
                if (change.apparentKind() == Kind.UPDATE && preUpdated.add(change.entry())) {
                    ran |= workspace.events().fire(Lifecycle.PRE_UPDATE, change);
                }
            }
            return ran;
        }

        /** Returns whether a callback ran. */
        private boolean write(List<EntityChange> changes) {
            if (!changes.isEmpty()) {
                RuntimeException objection = workspace.listeners().objectionTo(changes);
                if (objection != null) {
                    throw objection;
                }
                ReferenceCheck.check(changes, workspace);
                workspace.write(changes);
            }
            locks.written(changes);
            workspace.context().flushed();
            clear();
            boolean ran = workspace.listeners().postWrite(changes);
            Events events = workspace.events();
            for (EntityChange change : changes) {
                ran |= switch (change.apparentKind()) {
                    case INSERT -> events.fire(Lifecycle.POST_PERSIST, change);
                    case UPDATE -> postUpdated.add(change.entry()) && events.fire(Lifecycle.POST_UPDATE, change);
                    case DELETE -> events.fire(Lifecycle.POST_REMOVE, change);
                    case KEEP -> false;
                };
            }
            return ran;
        }
    }
}
