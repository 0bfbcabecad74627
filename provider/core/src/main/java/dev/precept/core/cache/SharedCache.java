package dev.precept.core.cache;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.dbal.connection.ConnectionWork;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.schema.QualifiedName;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The cache that the sessions of one factory share, each through a {@link CacheAccess}. It holds the entities that the
 * model calls cacheable, and the results of queries that ask for it.
 */
public final class SharedCache {

    /** How many rows it holds in memory unless told otherwise. */
    public static final int DEFAULT_CAPACITY = 100_000;

    /** Null if nothing is cached. */
    private final @Nullable Contents contents;

    private SharedCache(@Nullable Contents contents) {
        this.contents = contents;
    }

    /** Makes a cache of one factory's own, which holds so many rows at most. */
    public static SharedCache inMemory(Model model, int capacity, boolean keepsResults) {
        boolean used = keepsResults;
        for (EntityMapping entity : model.entities()) {
            used |= entity.cacheable();
        }
        return new SharedCache(used ? new Contents(model, new MemoryStore(capacity), "", keepsResults, 0) : null);
    }

    /**
     * Makes a cache in those of another product. It announces all writes there, as other nodes may cache more than this.
     *
     * @param timeoutMillis after how long a writer that has not ended counts as dead
     */
    public static SharedCache in(
            TextCache stamps,
            TextCache values,
            int timeoutMillis,
            Model model,
            Database database,
            boolean keepsResults) {
        String catalog = ask(database, SharedCache::catalogOf);
        String schema = ask(database, connection -> String.valueOf(connection.getSchema()));
        Store store = new TextStore(stamps, values, catalog + "|" + schema);
        return new SharedCache(new Contents(model, store, catalog, keepsResults, timeoutMillis));
    }

    /**
     * Makes the cache of a tenant. Its stamps are named by what each node finds the same, however it reaches the
     * database. Tenants that are alike in that only outdate each other's values, and never see them.
     *
     * @param schema the tenant's, or empty if it has a database of its own
     * @param identity differs from that of every other tenant
     * @param common tells the tables that all tenants share
     */
    public SharedCache forTenant(Database database, String schema, String identity, Predicate<QualifiedName> common) {
        if (contents == null) {
            return this;
        }
        String place = contents.store.isShared()
                ? ask(database, SharedCache::catalogOf) + "/" + schema.toLowerCase(Locale.ROOT)
                : identity;
        SharedCache own = new SharedCache(new Contents(contents, place, identity, common));
        own.findViews(database);
        return own;
    }

    /** Comes once the schema is ready. Other nodes' values are outdated, since a start may have migrated the rows. */
    public void started(Database own, Collection<Database> named) {
        if (contents != null) {
            findViews(own);
            named.forEach(this::findViews);
            evictAll();
        }
    }

    /** Learns which names are of views, as an entity may be mapped to one without saying so. */
    private void findViews(Database database) {
        Contents known = contents;
        if (known != null && known.tracksTables()) {
            ask(database, connection -> {
                String[] kinds = {"VIEW", "MATERIALIZED VIEW"};
                try (ResultSet views = connection.getMetaData().getTables(connection.getCatalog(), null, "%", kinds)) {
                    while (views.next()) {
                        if (!"information_schema".equalsIgnoreCase(views.getString("TABLE_SCHEM"))) {
                            known.addView(views.getString("TABLE_NAME").strip().toLowerCase(Locale.ROOT));
                        }
                    }
                }
                return known;
            });
        }
    }

    private static String catalogOf(Connection connection) throws SQLException {
        return String.valueOf(connection.getCatalog());
    }

    private static <T> T ask(Database database, ConnectionWork<T> question) {
        try (Conversation conversation = database.converseAside()) {
            return conversation.withConnection(question);
        }
    }

    /** Returns the way in for the session that has this conversation. */
    public CacheAccess open(Conversation conversation) {
        return new CacheAccess(contents, conversation);
    }

    /** Whether a session that started now would find an instance of an entity, or of a subclass, under this key. */
    public boolean contains(EntityMapping entity, Object key) {
        Contents known = contents;
        if (known == null || !known.classes.cover(entity)) {
            return false;
        }
        return known.asking(() ->
                        Optional.ofNullable(known.find(entity, List.of(key)).get(key)))
                .filter(found -> found.value().entity().isA(entity))
                .isPresent();
    }

    /** Forgets one entity, and refuses what readers under way have seen of it. */
    public void evict(EntityMapping entity, Object key) {
        if (contents != null) {
            contents.evict(entity, key);
        }
    }

    /** Forgets all instances of an entity and its subclasses. */
    public void evict(EntityMapping entity) {
        if (contents != null) {
            contents.evict(entity, null);
        }
    }

    /** Forgets everything, of all tenants. */
    public void evictAll() {
        if (contents != null) {
            contents.outdate(List.of(StampNames.EVERYTHING));
            contents.store.dropValues();
        }
    }
}
