package dev.precept.core.session;

import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.count.Count;
import dev.precept.core.count.Counters;
import dev.precept.core.flush.EntityUpsert;
import dev.precept.core.flush.RowBatch;
import dev.precept.core.load.LoadState;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.dbal.error.DatabaseException;
import jakarta.persistence.PersistenceException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores an object whether or not it has a row, without reading that first. The object does not become managed. */
final class Upsert {
    private Upsert() {}

    /** Has the next flush write an object that is managed, whatever its policy of change tracking. */
    static void includeIfManaged(Object entity, PersistenceContext context) {
        Entry entry = context.entryOf(entity);
        if (entry != null && entry.isReadOnly()) {
            throw new IllegalArgumentException("Cannot upsert " + entry
                    + ": it is managed and read-only, so nothing would be written. Detach it first.");
        }
        context.watch(entry);
    }

    /** Returns the entry of a managed copy, which is now behind its row. The context must have been flushed. */
    static @Nullable Entry write(Object entity, Workspace workspace) {
        EntityMapping mapping = workspace.mappingOf(entity);
        if (mapping.isView()) {
            throw new IllegalArgumentException(
                    "Cannot upsert a " + mapping + ": it is stored in a view, which is only read.");
        }
        if (workspace.translator().hides(mapping)) {
            throw new IllegalStateException(
                    "Cannot upsert a " + mapping
                            + " while a filter is on for it, as that could overwrite a hidden row. Call merge, or switch the filter off.");
        }
        Identifier identifier = mapping.identifier();
        Object key = identifier.isDerived()
                ? identifier.deriveKey(entity, workspace.context()::keyOf)
                : identifier.keyOf(entity);
        if (key == null || (identifier.generated() != null && !identifier.hasGeneratedValue(entity))) {
            throw new IllegalArgumentException("Cannot upsert a " + mapping + " that has no id. Set "
                    + identifier.attributes() + ", or call persist.");
        }
        if (!LoadState.isLoaded(entity)) {
            throw new IllegalArgumentException(
                    "Cannot upsert " + mapping.describe(key) + ": it is a reference that was never loaded.");
        }
        workspace.listeners().beforeUpsert(mapping, entity);
        RowBatch.requireWritable("upsert", mapping, mapping.leaves().read(entity), workspace.context());
        if (mapping.supertype() != null || mapping.hasSubtypes()) {
            requireSameClass(mapping, key, workspace);
        }
        workspace.cache().changing(mapping, key);
        try {
            new EntityUpsert(mapping, key, workspace.conversation())
                    .write(entity, workspace.factory().model(), workspace.context());
        } catch (DatabaseException e) {
            throw e.withContext("Cannot upsert " + mapping.describe(key) + ".");
        }
        Counters counters = workspace.events().counters();
        if (counters != null) {
            counters.add(Count.ENTITIES_UPDATED, 1);
        }
        Entry copy = workspace.context().find(mapping, key);
        return copy != null && copy.hasSnapshot() ? copy : null;
    }

    /** A row of a superclass or of a sibling would get a second class. */
    private static void requireSameClass(EntityMapping mapping, Object key, Workspace workspace) {
        if (workspace.loader().absent(mapping.root(), List.of(key)).isEmpty()
                && !workspace.loader().absent(mapping, List.of(key)).isEmpty()) {
            throw new PersistenceException("Cannot upsert " + mapping.describe(key) + ": that id belongs to a "
                    + mapping.root() + " of another class. Remove that one first.");
        }
    }
}
