package dev.precept.core.session;

import dev.precept.core.cache.CacheAccess;
import dev.precept.core.cache.CacheableSelect;
import dev.precept.core.cache.KeptRows;
import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.event.Listeners;
import dev.precept.core.load.ReadOptions;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.translate.BoundSelect;
import dev.precept.core.translate.BulkPlan;
import dev.precept.core.translate.FilterSwitches;
import dev.precept.core.translate.Translator;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Cursor;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.QualifiedName;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.LockModeType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One unit of work, for one thread at a time, which hands each operation to the class that does it. It throws
 * Jakarta's exceptions for faults of objects, and lets those of the database through.
 */
public final class Session {
    /** The operations that a session which only reads never needs. */
    private record Writing(Persist persist, Remove remove, Flush flush) {}

    private final Workspace workspace;
    private final PersistenceContext context;
    private final Locks locks;
    private final Queries queries;
    private @Nullable Writing writing;
    private @Nullable Demarcation demarcation;

    Session(Workspace workspace) {
        this.workspace = workspace;
        this.context = workspace.context();
        this.locks = new Locks(workspace);
        this.queries = new Queries(workspace, locks);
    }

    private Writing writing() {
        if (writing == null) {
            Orphans orphans = new Orphans(workspace);
            Remove remove = new Remove(workspace, orphans);
            Successors successors = new Successors(workspace, orphans, remove);
            Persist persist = new Persist(workspace, orphans, successors);
            writing = new Writing(persist, remove, new Flush(workspace, persist, remove, orphans, successors, locks));
        }
        return writing;
    }

    public SessionFactory factory() {
        return workspace.factory();
    }

    /** The translator that knows this session's filters. */
    public Translator translator() {
        return workspace.translator();
    }

    public PersistenceContext context() {
        return context;
    }

    public Conversation conversation() {
        return workspace.conversation();
    }

    /** This session's access to the shared cache, for its modes and for SQL that goes past the session. */
    public CacheAccess cache() {
        return workspace.cache();
    }

    public void persist(Object entity) {
        writing().flush().insertForIds(writing().persist().persist(entity));
    }

    /**
     * Persists new objects with the ids that they hold, generated or not. Nothing is written before the flush.
     *
     * @param restate gets each object after its callbacks, and has the last word on its id, version and state
     */
    public void persistAsStated(List<Object> entities, Consumer<Object> restate) {
        writing().persist().admitAll(entities, restate);
    }

    @SuppressWarnings("unchecked") // The counterpart is of the same entity class, or a proxy of it.
    public <T> T merge(T entity) {
        return (T) new Merge(workspace)
                .merge(
                        entity,
                        created -> writing()
                                .flush()
                                .insertForIds(writing().persist().admitAll(created, null)));
    }

    /** Flushes, and stores an object that is not managed. A managed one with its id is read again. */
    public void upsert(Object entity) {
        Upsert.includeIfManaged(entity, context);
        writing().flush().flush();
        Entry copy = contains(entity) ? null : Upsert.write(entity, workspace);
        if (copy != null) {
            workspace.loader().refresh(List.of(copy), ReadOptions.DEFAULT);
        }
    }

    public void remove(Object entity) {
        writing().remove().remove(List.of(entity));
    }

    public void detach(Object entity) {
        Detach.detach(entity, workspace);
    }

    public boolean contains(Object entity) {
        workspace.mappingOf(entity);
        Entry entry = context.entryOf(entity);
        return entry != null && !entry.is(Entry.Status.REMOVED);
    }

    public @Nullable Object find(EntityMapping entity, Object id, ReadOptions options) {
        Object key = keyOf(entity, id);
        return key == null ? null : queries.find(entity, key, options);
    }

    private static @Nullable Object keyOf(EntityMapping entity, Object id) {
        Class<?> expected = entity.identifier().javaType();
        if (!expected.isInstance(id)) {
            throw new IllegalArgumentException("The id of " + entity + " is a " + expected.getName() + ", but a "
                    + id.getClass().getName() + " was given.");
        }
        return entity.identifier().keyOfId(id);
    }

    public Object getReference(EntityMapping entity, Object id) {
        Object key = keyOf(entity, id);
        if (key == null) {
            throw new IllegalArgumentException("Cannot refer to a " + entity + " by an id of which a part is null.");
        }
        return workspace.loader().reference(entity, key);
    }

    /** The managed object or proxy with the id of a managed or detached entity. */
    public Object getReference(Object entity) {
        if (context.entryOf(entity) != null) {
            return workspace.managed(entity, "refer to").entity();
        }
        EntityMapping mapping = workspace.mappingOf(entity);
        Object key = mapping.identifier().keyOf(entity);
        if (key == null) {
            throw new IllegalArgumentException(
                    "Cannot refer to a new " + mapping + ": it has no id. Persist it first.");
        }
        return workspace.loader().reference(mapping, key);
    }

    public void refresh(Object entity, ReadOptions options) {
        Refresh.refresh(entity, options, workspace, locks);
    }

    public void lock(Object entity, ReadOptions options) {
        Entry entry = workspace.managed(entity, "lock");
        if (!locks.lock(entry, options)) {
            throw new EntityNotFoundException("Cannot lock " + entry + ": there is no such row. It was deleted.");
        }
    }

    /** Takes note of a lock that the application's own SQL took on an entity. Outside a transaction none lasts. */
    public void noteLock(Object entity, LockModeType mode) {
        Entry entry = context.entryOf(entity);
        if (entry != null && inTransaction()) {
            locks.note(List.of(entry), ReadOptions.DEFAULT.withLock(mode));
        }
    }

    public LockModeType lockMode(Object entity) {
        return locks.modeOf(workspace.managed(entity, "tell the lock on"));
    }

    public List<@Nullable Object> list(BoundSelect select, ReadOptions options) {
        return queries.list(select, options);
    }

    /** The rows of a select, by way of the shared cache; null if it must run as any other. */
    public @Nullable KeptRows keptRows(CacheableSelect select, ReadOptions options) {
        return workspace.loader().keptRows(select, options);
    }

    /** The results of a select, read as they are asked for. */
    public Stream<@Nullable Object> stream(BoundSelect select, ReadOptions options) {
        return queries.stream(select, options);
    }

    /** The results of native SQL, read as they are asked for. The stream closes the cursor. */
    public Stream<@Nullable Object> stream(Cursor cursor, ResultPlan plan, ReadOptions options) {
        return queries.stream(cursor, plan, List.of(), options.forNativeSql());
    }

    /** The results of native SQL or of a procedure. */
    public List<@Nullable Object> read(Dialect dialect, ResultSet rows, ResultPlan plan, ReadOptions options)
            throws SQLException {
        return queries.read(dialect, rows, plan, options.forNativeSql());
    }

    /** Runs a bulk update or delete, and returns how many entities it met. A timeout of 0 is none. */
    public int execute(BulkPlan plan, Map<ParameterKey, ? extends @Nullable Object> arguments, int timeoutMillis) {
        return queries.execute(plan, arguments, timeoutMillis);
    }

    /** Loads what the row of an entity holds for an attribute, if that is a lazy field. */
    public void loadStored(Entry entry, Attribute attribute) {
        if (workspace.loader().hasLazyValues()) {
            workspace.loader().loadValues(List.of(entry), (owner, field) -> field == attribute);
        }
    }

    public void flush() {
        writing().flush().flush();
    }

    /** In a transaction, flushes if anything has changed that can affect these tables. */
    public void flushBefore(Set<QualifiedName> tables) {
        writing().flush().flushBefore(tables);
    }

    /** Ends this session's transactions, and nests them. */
    public Demarcation demarcation() {
        if (demarcation == null) {
            demarcation = new Demarcation(this, workspace, locks, writing().flush());
        }
        return demarcation;
    }

    public boolean inTransaction() {
        return conversation().inTransaction();
    }

    public void clear() {
        requireChangesSeen("clear");
        forgetAll();
    }

    /** Refuses an operation that may drop any change, if a flush has passed one over. */
    public void requireChangesSeen(String operation) {
        if (context.hasFlushedWoven()) {
            Unreported.requireNone(context.entries(), context, operation);
        }
    }

    void forgetAll() {
        detachAll();
        workspace.listeners().on(Listeners.Moment.CLEAR);
    }

    void detachAll() {
        context.clear();
        FilterSwitches filters = translator().switches();
        if (filters != null) {
            filters.cleared();
        }
        workspace.loader().clear();
        if (writing != null) {
            writing.flush().clear();
        }
        locks.clear();
    }

    public void close() {
        detachAll();
        workspace.loader().close();
        conversation().close();
    }
}
