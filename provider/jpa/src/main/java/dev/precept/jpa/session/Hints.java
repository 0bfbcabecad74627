package dev.precept.jpa.session;

import dev.precept.core.load.ReadOptions;
import dev.precept.core.result.FetchGraph;
import dev.precept.dbal.sql.Lock;
import dev.precept.jpa.graph.EntityGraphs;
import dev.precept.jpa.hibernate.HibernateHints;
import dev.precept.jpa.hibernate.HibernateUse;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockScope;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The hints of a factory, an entity manager, a query or one call. What a level does not set, it takes from the level
 * around it. Entity graphs, comments, {@code precept.refresh} and {@code precept.cacheable} apply only to the query
 * or call that has them.
 */
public final class Hints {

    private final @Nullable Hints outer;
    private final EntityGraphs graphs;
    private Map<String, @Nullable Object> given = Map.of();
    private @Nullable Integer lockTimeout;
    private @Nullable Integer queryTimeout;
    private @Nullable PessimisticLockScope lockScope;
    private @Nullable CacheRetrieveMode retrieveMode;
    private @Nullable CacheStoreMode storeMode;
    private @Nullable FlushModeType flushMode;
    private @Nullable Boolean readOnly;
    private @Nullable Boolean jdbcTimes;
    private @Nullable Boolean uniqueEntities;
    private @Nullable String comment;
    private boolean sendsComments;
    private boolean refresh;
    private boolean cacheable;
    private FetchGraph graph = FetchGraph.EMPTY;

    /** Whether this level has ever been given a hint that means something. */
    private boolean stated;

    /** At the outermost level, what all the reads share that ask for nothing of their own. */
    private @Nullable ReadOptions usualOptions;

    private Hints(@Nullable Hints outer, EntityGraphs graphs) {
        this.outer = outer;
        this.graphs = graphs;
        this.sendsComments = outer != null && outer.sendsComments;
    }

    /** The outermost level. */
    public static Hints ofUnit(Settings settings, EntityGraphs graphs) {
        Hints hints = new Hints(null, graphs);
        hints.sendsComments = settings.flag(Property.QUERY_SEND_COMMENTS, false);
        for (Property property : List.of(
                Property.LOCK_TIMEOUT,
                Property.QUERY_TIMEOUT,
                Property.LOCK_SCOPE,
                Property.READ_ONLY,
                Property.QUERY_JDBC_TIMES,
                Property.QUERY_UNIQUE_ENTITIES,
                Property.FLUSH_MODE,
                Property.CACHE_RETRIEVE_MODE,
                Property.CACHE_STORE_MODE)) {
            try {
                hints.interpret(property, settings.get(property));
            } catch (IllegalArgumentException e) {
                throw new PersistenceException(e.getMessage(), e);
            }
        }
        if (hints.uniqueEntities == null) {
            hints.uniqueEntities = settings.flag(Property.FROM_HIBERNATE, false);
        }
        hints.usualOptions = hints.readOptions(LockModeType.NONE, 0);
        return hints;
    }

    /** A new level inside this one. */
    public Hints inner(@Nullable Map<?, ?> values) {
        Hints hints = new Hints(this, graphs);
        hints.setAll(values);
        return hints;
    }

    public void setAll(@Nullable Map<?, ?> values) {
        if (values != null) {
            for (Map.Entry<?, ?> entry : values.entrySet()) {
                if (entry.getKey() instanceof String name) {
                    set(name, entry.getValue());
                }
            }
        }
    }

    /**
     * Sets a hint. One that is not known is kept, and has no effect.
     *
     * @throws IllegalArgumentException if the value does not fit a known hint
     */
    public void set(String name, @Nullable Object value) {
        Property property = Property.named(name);
        if (property != null) {
            interpret(property, value);
        } else if (HibernateUse.isProperty(name)) {
            HibernateHints.translate(name, value, isForOneCall()).forEach(this::interpret);
        } else {
            Property.warnIfMisspelt(name);
        }
        given = given.isEmpty() ? new LinkedHashMap<>() : given;
        // The order tells which of two graphs, or of two spellings, was set last.
        given.remove(name);
        given.put(name, value);
    }

    /** The levels are a unit, an entity manager, and then a query or a call. */
    private boolean isForOneCall() {
        return outer != null && outer.outer != null;
    }

    private void interpret(Property property, @Nullable Object value) {
        stated = true;
        switch (property) {
            case LOCK_TIMEOUT -> lockTimeout = value == null ? null : millis(property, value, Lock.SKIP_LOCKED);
            case QUERY_TIMEOUT -> queryTimeout = value == null ? null : millis(property, value, 0);
            case LOCK_SCOPE -> lockScope = value == null ? null : property.choice(value, PessimisticLockScope.class);
            case CACHE_RETRIEVE_MODE ->
                retrieveMode = value == null ? null : property.choice(value, CacheRetrieveMode.class);
            case CACHE_STORE_MODE -> storeMode = value == null ? null : property.choice(value, CacheStoreMode.class);
            case READ_ONLY -> readOnly = value == null ? null : property.flag(value);
            case QUERY_JDBC_TIMES -> jdbcTimes = value == null ? null : property.flag(value);
            case QUERY_UNIQUE_ENTITIES -> uniqueEntities = value == null ? null : property.flag(value);
            case FLUSH_MODE -> flushMode = value == null ? null : property.choice(value, FlushModeType.class);
            case QUERY_COMMENT -> comment = value == null ? null : value.toString();
            case CACHEABLE -> cacheable = value != null && property.flag(value);
            case REFRESH -> refresh = value != null && property.flag(value);
            case FETCH_GRAPH, LOAD_GRAPH -> graph = value == null ? FetchGraph.EMPTY : graph(property, value);
            default -> {
                // The other properties configure a factory, and mean nothing as hints.
            }
        }
    }

    private static int millis(Property property, Object value, int least) {
        int millis = property.number(value);
        if (millis < least) {
            throw property.invalid(value, "a time in milliseconds");
        }
        return millis;
    }

    private FetchGraph graph(Property property, Object value) {
        Object named = value instanceof String name ? graphs.named(name.strip()) : value;
        if (named instanceof EntityGraph<?> entityGraph) {
            return EntityGraphs.toFetchGraph(entityGraph, property == Property.FETCH_GRAPH);
        }
        throw property.invalid(value, "an EntityGraph, or the name of one");
    }

    /** A copy of the hints of this level, as they were given. */
    public Map<String, @Nullable Object> given() {
        return new LinkedHashMap<>(given);
    }

    public @Nullable Integer queryTimeout() {
        boolean inherited = queryTimeout == null && !given.containsKey(Property.QUERY_TIMEOUT.key());
        return inherited && outer != null ? outer.queryTimeout() : queryTimeout;
    }

    public FlushModeType flushMode() {
        if (flushMode != null) {
            return flushMode;
        }
        return outer == null ? FlushModeType.AUTO : outer.flushMode();
    }

    /** The flush mode of this level alone. */
    public @Nullable FlushModeType ownFlushMode() {
        return flushMode;
    }

    public void setFlushMode(@Nullable FlushModeType mode) {
        flushMode = mode;
    }

    public CacheRetrieveMode retrieveMode() {
        if (retrieveMode != null) {
            return retrieveMode;
        }
        return outer == null ? CacheRetrieveMode.USE : outer.retrieveMode();
    }

    public CacheStoreMode storeMode() {
        if (storeMode != null) {
            return storeMode;
        }
        return outer == null ? CacheStoreMode.USE : outer.storeMode();
    }

    /** How to read under these hints. A timeout of 0 is none. */
    ReadOptions readOptions(LockModeType lock, int timeoutMillis) {
        Hints deciding = this;
        while (!deciding.stated && deciding.outer != null) {
            deciding = deciding.outer;
        }
        if (deciding.usualOptions != null && lock == LockModeType.NONE && timeoutMillis == 0) {
            return deciding.usualOptions;
        }
        return new ReadOptions(
                lock,
                lockTimeout(),
                extendedLock(),
                timeoutMillis == 0 ? null : timeoutMillis,
                graph(),
                retrieveMode(),
                storeMode(),
                readOnly(),
                refresh(),
                cacheable);
    }

    @Nullable
    Integer lockTimeout() {
        return lockTimeout == null && outer != null ? outer.lockTimeout() : lockTimeout;
    }

    boolean extendedLock() {
        if (lockScope != null) {
            return lockScope == PessimisticLockScope.EXTENDED;
        }
        return outer != null && outer.extendedLock();
    }

    boolean readOnly() {
        return readOnly != null ? readOnly : outer != null && outer.readOnly();
    }

    /** Whether a query asks for its results to be kept. */
    public boolean cacheable() {
        return cacheable;
    }

    /** Whether dates and times of native SQL come as {@code java.sql}'s classes where no class is asked for. */
    public boolean jdbcTimes() {
        return jdbcTimes != null ? jdbcTimes : outer != null && outer.jdbcTimes();
    }

    /** Whether a list of entities has each once, however many rows give it. */
    public boolean uniqueEntities() {
        return uniqueEntities != null ? uniqueEntities : outer != null && outer.uniqueEntities();
    }

    /** The comment for the statements of a query or a call: its own, or else its thread's. */
    public @Nullable String comment() {
        if (!sendsComments) {
            return null;
        }
        String text = comment != null && isForOneCall() ? comment : ThreadComment.get();
        return text == null || text.isBlank() ? null : text;
    }

    boolean refresh() {
        return refresh && isForOneCall();
    }

    FetchGraph graph() {
        return isForOneCall() ? graph : FetchGraph.EMPTY;
    }
}
