package dev.precept.core.session;

import dev.precept.core.cache.CacheAccess;
import dev.precept.core.cache.SharedCache;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.count.Counters;
import dev.precept.core.event.Events;
import dev.precept.core.event.Listeners;
import dev.precept.core.flush.EntityWriter;
import dev.precept.core.flush.WrittenTables;
import dev.precept.core.id.Errands;
import dev.precept.core.id.IdSource;
import dev.precept.core.id.IdSources;
import dev.precept.core.load.Loader;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.Column;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Model;
import dev.precept.core.translate.Translator;
import dev.precept.core.translate.custom.Customizations;
import dev.precept.core.write.RowWriter;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.connection.Routes;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the sessions of one persistence unit share. Safe for all threads. */
public final class SessionFactory {
    private final Model model;
    private final Database database;
    private final Translator translator;
    private final Function<Class<?>, Object> entityListeners;
    private final EntityWriter writer;
    private final Errands errands;
    private final IdSources generators;
    private final Map<Attribute, IdSource> generatorsById = new ConcurrentHashMap<>();
    private final WrittenTables writtenTables = new WrittenTables();
    private final AtomicReference<@Nullable Counters> counters;
    private final boolean loadOnSets;
    private final SharedCache sharedCache;
    private final @Nullable Routes routes;
    private final Map<Database, IdSources> furtherGenerators = new ConcurrentHashMap<>();

    /**
     * Makes a factory, without touching the database.
     *
     * @param classLoader finds the classes that queries name
     * @param listenerInstances makes an entity listener when it is first needed
     * @param loadOnSets whether a lazy load takes siblings along
     */
    public SessionFactory(
            Model model,
            Database database,
            ClassLoader classLoader,
            Function<Class<?>, Object> listenerInstances,
            boolean loadOnSets,
            SharedCache sharedCache,
            Customizations custom) {
        this.model = model;
        this.database = database;
        this.translator = new Translator(model, database::dialect, classLoader, custom);
        Map<Class<?>, Object> made = new ConcurrentHashMap<>();
        this.entityListeners = type -> made.computeIfAbsent(type, listenerInstances);
        this.writer = new EntityWriter(model, new RowWriter(database, model::schema));
        this.errands = new Errands();
        this.generators = new IdSources(database, errands);
        this.counters = new AtomicReference<>();
        this.loadOnSets = loadOnSets;
        this.sharedCache = sharedCache;
        this.routes = null;
    }

    private SessionFactory(SessionFactory unit, Database database, @Nullable Routes routes, SharedCache sharedCache) {
        this.model = unit.model;
        this.translator = unit.translator;
        this.entityListeners = unit.entityListeners;
        this.writer = unit.writer;
        this.counters = unit.counters;
        this.loadOnSets = unit.loadOnSets;
        this.database = database;
        this.routes = routes;
        this.errands = unit.errands;
        this.generators = new IdSources(database, errands);
        this.sharedCache = sharedCache;
    }

    /** The same unit on a database of the same dialect. It shares the plans, and nothing that came from rows. */
    public SessionFactory at(Database other, @Nullable Routes further, SharedCache cache) {
        return new SessionFactory(this, other, further, cache);
    }

    /** Opens a session. {@code lazyGuard} runs its lazy loads, which no call of the API surrounds. */
    public Session open(Consumer<Runnable> lazyGuard, Listeners listeners) {
        Events events = new Events(entityListeners, listeners, counters);
        PersistenceContext context = new PersistenceContext(model);
        Conversation conversation = database.converse();
        if (routes != null) {
            conversation.follow(routes);
        }
        CacheAccess cache = sharedCache.open(conversation);
        Translator own = translator.forSession(context);
        Loader loader =
                new Loader(new Loader.Sources(context, conversation, cache, own, events), loadOnSets, lazyGuard);
        return new Session(new Workspace(this, context, conversation, cache, own, loader, events));
    }

    /** Lets the unit's own threads finish, before its connections go. */
    public void close() {
        errands.finish();
    }

    /** Forgets the entities and ids that were kept from the database. It is needed once the tables start over. */
    public void forgetData() {
        sharedCache.evictAll();
        generators.reset();
        furtherGenerators.clear();
        generatorsById.clear();
    }

    /** Forgets the ids that were kept, because a transaction has moved sequences and counters past some. */
    public void countersMovedBy(Conversation transaction) {
        forgetData();
        generators.countersLockedBy(transaction);
    }

    /** Has the sessions of all tenants count from now on. Returns false if they do already, with other counters. */
    public boolean countWith(Counters fresh) {
        boolean first = counters.compareAndSet(null, fresh);
        if (first) {
            translator.countWith(fresh);
        }
        return first;
    }

    public @Nullable Counters counters() {
        return counters.get();
    }

    /** Takes note of a fault on its way to the application. */
    public void failed(RuntimeException fault) {
        Counters known = counters();
        if (known != null) {
            known.failed(fault);
        }
    }

    public Database database() {
        return database;
    }

    public Model model() {
        return model;
    }

    public Translator translator() {
        return translator;
    }

    public SharedCache sharedCache() {
        return sharedCache;
    }

    EntityWriter writer() {
        return writer;
    }

    IdSource generator(Identifier.Generated id) {
        IdSource known = generatorsById.get(id.attribute());
        if (known == null) {
            Column column = id.attribute().mapping().columns().get(0);
            Database further = routes == null
                    ? null
                    : routes.databases()
                            .get(routes.tables().getOrDefault(column.table().key(), Routes.DEFAULT));
            known = (further == null
                            ? generators
                            : furtherGenerators.computeIfAbsent(further, other -> new IdSources(other, errands)))
                    .of(id.generation(), column);
            generatorsById.put(id.attribute(), known);
        }
        return known;
    }

    WrittenTables writtenTables() {
        return writtenTables;
    }
}
