package dev.precept.core.session;

import dev.precept.core.cache.CacheAccess;
import dev.precept.core.context.Associations;
import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.count.Count;
import dev.precept.core.count.Counters;
import dev.precept.core.event.Events;
import dev.precept.core.event.Listeners;
import dev.precept.core.flush.EntityChange;
import dev.precept.core.load.Loader;
import dev.precept.core.load.ReadOptions;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.translate.Translator;
import dev.precept.dbal.connection.Conversation;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the operations of one session work on. */
record Workspace(
        SessionFactory factory,
        PersistenceContext context,
        Conversation conversation,
        CacheAccess cache,
        Translator translator,
        Loader loader,
        Events events) {

    /** The mapping of an object's own class, or an {@link IllegalArgumentException} if it is no entity. */
    EntityMapping mappingOf(Object entity) {
        return factory.model().require(entity.getClass());
    }

    /** The entry of an object, or of the managed object that it is a detached copy of. */
    @Nullable
    Entry entryFor(Object entity) {
        Entry entry = context.entryOf(entity);
        if (entry != null) {
            return entry;
        }
        EntityMapping mapping = mappingOf(entity);
        Object key = mapping.identifier().keyOf(entity);
        return key == null ? null : context.find(mapping, key);
    }

    /** The entry of a managed entity or proxy, or an {@link IllegalArgumentException} that names the operation. */
    Entry managed(Object entity, String operation) {
        EntityMapping mapping = mappingOf(entity);
        Entry entry = context.search(mapping, entity);
        if (entry == null) {
            throw new IllegalArgumentException("Cannot " + operation + " "
                    + mapping.describe(mapping.identifier().keyOf(entity))
                    + ": it is not managed by this EntityManager. Use the object that find or merge returns.");
        }
        if (entry.is(Entry.Status.REMOVED)) {
            throw new IllegalArgumentException("Cannot " + operation + " " + entry + ": it was removed.");
        }
        return entry;
    }

    /** Whether an object that is not in the context has a row, and so is detached rather than new. */
    boolean isStored(Object entity) {
        EntityMapping mapping = mappingOf(entity);
        Object key = mapping.identifier().keyOf(entity);
        return key != null && loader.absent(mapping.root(), List.of(key)).isEmpty();
    }

    void write(List<EntityChange> changes) {
        HiddenElements hidden = translator.switches() == null ? null : new HiddenElements(this, changes);
        factory.writer().write(hidden == null ? changes : hidden.widened(), context, conversation, cache);
        if (hidden != null) {
            hidden.narrowSnapshots();
        }
        Counters counters = events.counters();
        if (counters != null) {
            for (EntityChange change : changes) {
                switch (change.apparentKind()) {
                    case INSERT -> counters.add(Count.ENTITIES_INSERTED, 1);
                    case UPDATE -> counters.add(Count.ENTITIES_UPDATED, 1);
                    case DELETE -> counters.add(Count.ENTITIES_DELETED, 1);
                    case KEEP -> {}
                }
            }
        }
    }

    Listeners listeners() {
        return events.listeners();
    }

    /** Loads the proxies among the entries, and then the collections that an operation cascades along. */
    void loadForCascade(Collection<Entry> entries, CascadeType operation) {
        loader.loadProxies(entries, ReadOptions.DEFAULT);
        List<StoredCollection> collections = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.hasSnapshot() && entry.mapping().leaves().cascades(operation)) {
                for (Object leaf : entry.snapshot()) {
                    if (leaf instanceof StoredCollection collection
                            && Associations.leadsTo(
                                    collection.mapping(),
                                    link -> link.cascades().contains(operation))) {
                        collections.add(collection);
                    }
                }
            }
        }
        loader.touchCollections(collections);
    }
}
