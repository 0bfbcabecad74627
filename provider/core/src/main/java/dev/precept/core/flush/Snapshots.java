package dev.precept.core.flush;

import static java.util.Objects.requireNonNull;

import dev.precept.core.collection.LazyCollection;
import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.context.Values;
import dev.precept.core.flush.EntityChange.CollectionChange;
import dev.precept.core.flush.EntityChange.Kind;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Mapping;
import dev.precept.core.write.GeneratedKey;
import org.jspecify.annotations.Nullable;

/** Brings the keys, versions and snapshots of entities up to date, once their rows are written. */
final class Snapshots {
    private Snapshots() {}

    static void assignKey(Entry entry, Object provisional, PersistenceContext context) {
        Identifier identifier = entry.mapping().identifier();
        @Nullable Object[] parts = new Object[identifier.columns().size()];
        for (int i = 0; i < parts.length; i++) {
            Object part = Keys.part(provisional, i);
            parts[i] = part instanceof GeneratedKey generated ? generated.value() : part;
        }
        Object key = requireNonNull(Keys.ofParts(parts));
        identifier.complete(entry.entity(), key);
        context.setKey(entry, key);
    }

    /** The change's state becomes the snapshot. */
    static void remember(EntityChange change, PersistenceContext context) {
        Entry entry = change.entry();
        if (change.kind() == Kind.DELETE) {
            context.detach(entry);
            return;
        }
        EntityMapping mapping = entry.mapping();
        @Nullable Object[] state = change.state();
        for (CollectionChange collection : change.collections()) {
            int leaf = collection.leaf();
            StoredCollection stored = entry.hasSnapshot() ? entry.collection(leaf) : new StoredCollection(entry, leaf);
            if (state[leaf] instanceof LazyCollection lazy && stored.isUntouched(lazy)) {
                lazy.contents().forgetAdded();
            } else {
                stored.store(collection.after());
            }
            state[leaf] = stored.writtenFrom(state[leaf]);
        }
        for (int i = 0; i < state.length; i++) {
            Mapping leaf = mapping.leaves().get(i).mapping();
            if (!(leaf instanceof CollectionMapping)) {
                state[i] = Values.copy(leaf, state[i]);
            } else if (!(state[i] instanceof StoredCollection)) {
                state[i] = entry.hasSnapshot()
                        ? entry.collection(i)
                        : new StoredCollection(entry, i).writtenFrom(state[i]);
            }
        }
        entry.setSnapshot(state);
        if (change.kind() != Kind.KEEP) {
            Attribute version = mapping.version();
            // An update that checks no version says nothing about the columns that it leaves alone.
            if (version != null || change.kind() == Kind.INSERT) {
                entry.setWrittenIn(context.transaction());
            }
            if (version != null) {
                version.set(entry.entity(), Values.copy(version.mapping(), state[mapping.versionLeaf()]));
            }
        }
        if (change.removes()) {
            context.detach(entry);
        }
    }
}
