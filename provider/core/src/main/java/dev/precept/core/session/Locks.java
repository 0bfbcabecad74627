package dev.precept.core.session;

import dev.precept.core.context.Entry;
import dev.precept.core.flush.EntityChange;
import dev.precept.core.load.Loader;
import dev.precept.core.load.ReadOptions;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Link;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.sql.Lock;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The locks that one transaction holds on entities, and what they oblige it to do before it commits. */
final class Locks {
    private static final List<LockModeType> BY_STRENGTH = List.of(
            LockModeType.NONE,
            LockModeType.OPTIMISTIC,
            LockModeType.OPTIMISTIC_FORCE_INCREMENT,
            LockModeType.PESSIMISTIC_READ,
            LockModeType.PESSIMISTIC_WRITE,
            LockModeType.PESSIMISTIC_FORCE_INCREMENT);

    private final Workspace workspace;

    // Most transactions take no lock, so these are made with the first.
    private Map<Entry, LockModeType> held = Map.of();
    private Set<Entry> forced = Set.of();
    private Set<Entry> toIncrement = Set.of();

    Locks(Workspace workspace) {
        this.workspace = workspace;
    }

    LockModeType modeOf(Entry entry) {
        return held.getOrDefault(entry, LockModeType.NONE);
    }

    /** Locks a managed entity, loading it if it is a proxy. Returns false if it has no row. */
    boolean lock(Entry entry, ReadOptions options) {
        if (options.lock() == LockModeType.NONE) {
            return true;
        }
        checkSupported(entry.mapping(), options.lock());
        // An entity that is not inserted yet has no row that another transaction could reach.
        boolean reads = entry.is(Entry.Status.UNLOADED) || (entry.hasSnapshot() && options.rowLock() != null);
        if (reads
                && workspace
                        .loader()
                        .load(entry.mapping(), List.of(entry.key()), options)
                        .isEmpty()) {
            return false;
        }
        note(List.of(entry), options);
        return true;
    }

    static void checkSupported(EntityMapping entity, LockModeType mode) {
        boolean needsVersion = mode != LockModeType.NONE
                && mode != LockModeType.PESSIMISTIC_READ
                && mode != LockModeType.PESSIMISTIC_WRITE;
        if (needsVersion && entity.version() == null) {
            throw new PersistenceException("Cannot lock " + entity + " with " + mode + ": it has no version. "
                    + "Add a @Version attribute, or use PESSIMISTIC_READ or PESSIMISTIC_WRITE.");
        }
    }

    /** Records the lock on entities that were just read with these options, and extends it if they say so. */
    void note(Collection<Entry> entries, ReadOptions options) {
        LockModeType mode = switch (options.lock()) {
            case READ -> LockModeType.OPTIMISTIC;
            case WRITE -> LockModeType.OPTIMISTIC_FORCE_INCREMENT;
            default -> options.lock();
        };
        if (mode == LockModeType.NONE) {
            return;
        }
        if (held.isEmpty()) {
            held = new LinkedHashMap<>();
            forced = new HashSet<>();
            toIncrement = new HashSet<>();
        }
        boolean forces =
                mode == LockModeType.OPTIMISTIC_FORCE_INCREMENT || mode == LockModeType.PESSIMISTIC_FORCE_INCREMENT;
        for (Entry entry : entries) {
            checkSupported(entry.mapping(), mode);
            if (forces && entry.isReadOnly()) {
                throw new PersistenceException("Cannot lock " + entry + " with " + mode
                        + ": it is read-only, so its version cannot be raised. "
                        + "Refresh it without precept.read-only, or use a mode that only reads.");
            }
            held.merge(
                    entry, mode, (old, asked) -> BY_STRENGTH.indexOf(asked) > BY_STRENGTH.indexOf(old) ? asked : old);
            if (forces && forced.add(entry)) {
                toIncrement.add(entry);
                workspace.context().watch(entry);
            }
        }
        Lock lock = options.rowLock();
        if (lock != null && options.extendedLock()) {
            Loader.byClass(entries.stream().filter(Entry::hasSnapshot).toList())
                    .forEach((entity, keys) -> entity.leaves().list().stream()
                            .filter(Locks::ownsTable)
                            .forEach(leaf -> workspace.loader().lockElements(entity, leaf, keys, lock)));
        }
    }

    private static boolean ownsTable(Attribute leaf) {
        ReferenceMapping association = leaf.association();
        return association == null
                ? leaf.mapping() instanceof CollectionMapping
                : !association.inverse() && association.link() instanceof Link.InTable;
    }

    Set<Entry> awaitingIncrement() {
        return toIncrement;
    }

    /** Takes note of a flush. A row that was read under a lock and then written holds what its snapshot says. */
    void written(List<EntityChange> changes) {
        if (held.isEmpty()) {
            return;
        }
        toIncrement.clear();
        for (EntityChange change : changes) {
            Entry entry = change.entry();
            if (entry.mapping().version() == null && held.containsKey(entry)) {
                entry.setWrittenIn(workspace.context().transaction());
            }
        }
    }

    /** Checks the versions of optimistically locked entities, under locks that keep them so until the commit. */
    void verify() {
        if (held.isEmpty()) {
            return;
        }
        List<Entry> unverified = held.keySet().stream()
                .filter(entry -> modeOf(entry) == LockModeType.OPTIMISTIC
                        && entry.is(Entry.Status.MANAGED)
                        && entry.writtenIn() != workspace.context().transaction())
                .toList();
        Set<Entry> found = new HashSet<>();
        ReadOptions shared = ReadOptions.DEFAULT.withLock(LockModeType.PESSIMISTIC_READ);
        Loader.byClass(unverified)
                .forEach((entity, keys) -> found.addAll(workspace.loader().load(entity, keys, shared)));
        for (Entry entry : unverified) {
            if (!found.contains(entry)) {
                throw deleted(entry);
            }
        }
    }

    static OptimisticLockException deleted(Entry entry) {
        return new OptimisticLockException(
                "Another transaction has deleted " + entry + " since it was read.", null, entry.entity());
    }

    void clear() {
        held = Map.of();
        forced = Set.of();
        toIncrement = Set.of();
    }
}
