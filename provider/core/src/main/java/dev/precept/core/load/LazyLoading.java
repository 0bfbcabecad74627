package dev.precept.core.load;

import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.context.SmallIdentityMap;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.proxy.NotLoadedException;
import dev.precept.core.proxy.Proxies;
import dev.precept.core.proxy.ProxyHook;
import dev.precept.dbal.error.DatabaseException;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes one session's proxies and lazy collections, and loads them, with their {@link Siblings}, when they are used. */
final class LazyLoading implements StoredCollection.Origin {
    /** The proxies that one attribute refers to, or that were asked for by id, and the class to load them as. */
    private record Group(
            EntityMapping entity, @Nullable Attribute origin, Siblings<Entry> siblings, Set<String> idGetters) {}

    private final Loader loader;
    private final PersistenceContext context;
    private final boolean onSets;
    private final Consumer<Runnable> guard;
    private final SmallIdentityMap<Attribute, Group> proxies = new SmallIdentityMap<>();
    private final SmallIdentityMap<Attribute, Siblings<StoredCollection>> collections = new SmallIdentityMap<>();

    /** Those asked for by id, and those that an attribute leads to through a map's keys or a derived id. */
    private @Nullable Map<List<@Nullable Object>, Group> otherProxies;

    private @Nullable LazyValues values;
    private int loads;
    private boolean closed;

    LazyLoading(Loader loader, PersistenceContext context, boolean onSets, Consumer<Runnable> guard) {
        this.loader = loader;
        this.context = context;
        this.onSets = onSets;
        this.guard = guard;
    }

    void startLoad() {
        loads++;
    }

    /** A number that changes whenever a load starts. */
    int currentLoad() {
        return loads;
    }

    /**
     * Adds a proxy to the context.
     *
     * @param declared the class that it and its siblings are loaded as
     * @param origin the attribute that refers to it, if any
     */
    Object proxy(
            EntityMapping concrete,
            Object key,
            EntityMapping declared,
            @Nullable Attribute origin,
            Identifier.Resolver resolver) {
        Object proxy = Proxies.create(concrete.javaType());
        concrete.identifier().assign(proxy, key, resolver);
        Entry entry = context.add(concrete, proxy, key, Entry.Status.UNLOADED);
        Group group = group(declared, origin);
        Proxies.setHook(proxy, new Hook(entry, group));
        if (onSets) {
            group.siblings().add(entry, loads);
        }
        return proxy;
    }

    /** Makes a collection unloaded, to be loaded here when it is used. */
    void unload(StoredCollection stored) {
        if (onSets) {
            siblings(stored.attribute()).add(stored, loads);
        }
        stored.unload(this);
    }

    private Group group(EntityMapping declared, @Nullable Attribute origin) {
        ReferenceMapping association = origin == null ? null : origin.association();
        if (origin == null || association == null || association.target() != declared) {
            otherProxies = otherProxies == null ? new HashMap<>() : otherProxies;
            return otherProxies.computeIfAbsent(Arrays.asList(declared, origin), unused -> newGroup(declared, origin));
        }
        Group group = proxies.get(origin);
        if (group == null) {
            group = newGroup(declared, origin);
            proxies.put(origin, group);
        }
        return group;
    }

    private static Group newGroup(EntityMapping declared, @Nullable Attribute origin) {
        return new Group(
                declared,
                origin,
                new Siblings<>(entry -> entry.is(Entry.Status.UNLOADED)),
                declared.identifier().getters());
    }

    private Siblings<StoredCollection> siblings(Attribute attribute) {
        Siblings<StoredCollection> siblings = collections.get(attribute);
        if (siblings == null) {
            siblings = new Siblings<>(each -> !each.isLoaded() && each.owner().hasSnapshot());
            collections.put(attribute, siblings);
        }
        return siblings;
    }

    void clear() {
        proxies.clear();
        otherProxies = null;
        collections.clear();
        if (values != null) {
            values.clear();
        }
    }

    void close() {
        closed = true;
    }

    LazyValues values() {
        if (values == null) {
            values = new LazyValues(loader, this, context, onSets);
        }
        return values;
    }

    boolean hasValues() {
        return values != null;
    }

    @Override
    public PersistenceContext context() {
        return context;
    }

    @Override
    public void load(StoredCollection touched) {
        whileManaged(
                touched.owner(),
                touched::describe,
                () -> loadWithSiblings(List.of(touched), siblings(touched.attribute()), loader::loadCollections));
    }

    /** Loads collections as if they were touched together, each kind with its siblings. */
    void touch(List<StoredCollection> touched) {
        Map<Attribute, List<StoredCollection>> kinds = new LinkedHashMap<>();
        for (StoredCollection collection : touched) {
            if (!collection.isLoaded()) {
                kinds.computeIfAbsent(collection.attribute(), unused -> new ArrayList<>())
                        .add(collection);
            }
        }
        kinds.forEach((attribute, kind) -> loadWithSiblings(kind, siblings(attribute), loader::loadCollections));
    }

    /** A rollback on another thread may detach the entity at any moment before the guard lets this one in. */
    void whileManaged(Entry entry, Supplier<String> what, Runnable loading) {
        if (entry.is(Entry.Status.DETACHED)) {
            throw notLoaded(what.get());
        }
        guard.accept(() -> {
            if (entry.is(Entry.Status.DETACHED)) {
                throw notLoaded(what.get());
            }
            loading.run();
        });
    }

    /** A sibling's fault must not surface before it is touched, so a batch that fails gives way to the one alone. */
    <T> void loadWithSiblings(List<T> touched, Siblings<T> siblings, Consumer<List<T>> loading) {
        List<T> batch = siblings.batchFor(touched);
        try {
            loading.accept(batch);
        } catch (RuntimeException e) {
            if (batch.size() <= touched.size() || (e instanceof DatabaseException fault && !isAboutValues(fault))) {
                throw e;
            }
            loading.accept(touched);
        }
    }

    private static boolean isAboutValues(DatabaseException fault) {
        return fault.kind() == DatabaseException.Kind.DATA && fault.transactionUsable();
    }

    PersistenceException notLoaded(String what) {
        return NotLoadedException.of(
                what,
                closed
                        ? "its EntityManager is closed"
                        : "it was detached, by detach, clear, a rollback or the flush of its removal");
    }

    private final class Hook extends ProxyHook {
        private final Entry entry;
        private final Group group;

        Hook(Entry entry, Group group) {
            super(group.idGetters());
            this.entry = entry;
            this.group = group;
        }

        @Override
        public void load() {
            // While it is being filled, its own setters call in here.
            if (!entry.is(Entry.Status.LOADING)) {
                whileManaged(
                        entry,
                        this::describe,
                        () -> loadWithSiblings(List.of(entry), group.siblings(), this::loadBatch));
            }
        }

        private void loadBatch(List<Entry> batch) {
            loader.load(group.entity(), batch.stream().map(Entry::key).toList(), ReadOptions.DEFAULT);
            if (batch.size() > 1 && entry.is(Entry.Status.UNLOADED)) {
                loader.load(group.entity(), List.of(entry.key()), ReadOptions.DEFAULT);
            }
            if (Proxies.hookOf(entry.entity()) != null && !entry.is(Entry.Status.LOADING)) {
                throw new EntityNotFoundException(
                        "Cannot load " + describe() + ": there is no such row. "
                                + "It was deleted, a filter hides it, or the id is wrong; find returns null for an id that may not exist.");
            }
        }

        @Override
        public String describe() {
            return group.origin() == null ? entry.toString() : entry + ", reached through " + group.origin();
        }
    }
}
