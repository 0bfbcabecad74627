package dev.precept.core.load;

import static java.util.Objects.requireNonNull;

import dev.precept.core.cache.CachedEntity;
import dev.precept.core.context.Entry;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.proxy.Proxies;
import dev.precept.core.translate.Translator;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a load must still read before it can fill its entities: eager associations, references that a row does not tell,
 * and the classes of lazy references. Each kind of need is gathered and met by one statement.
 */
final class Needs {
    private record Identity(EntityMapping root, Object key) {}

    private record Association(EntityMapping owner, int leaf, boolean loaded) {}

    /** Asking whether a class needs nothing may generate proxy classes, which pays only in a large load. */
    private static final int RECONSIDER = 64;

    private final Load load;
    private final Translator translator;
    private final @Nullable Omitted omitted;

    // Most loads need nothing more, so each map is made when it is first written.
    private Map<EntityMapping, Set<Object>> entities = Map.of();
    private Map<EntityMapping, Set<Object>> classes = Map.of();
    private Map<Association, List<Entry>> associations = Map.of();
    private Map<Identity, EntityMapping> knownClasses = Map.of();

    /** The entities that the database found under another spelling of their key, as when it ignores case. */
    private Map<Identity, Entry> aliases = Map.of();

    /** The entities that a filter kept from being loaded. A reference to one is a proxy, which cannot load either. */
    private @Nullable Set<Identity> hidden;

    private @Nullable EntityMapping needless;
    private int scans;

    Needs(Load load, Translator translator, @Nullable Omitted omitted) {
        this.omitted = omitted;
        this.load = load;
        this.translator = translator;
    }

    /** The entity must be loaded. */
    void entity(EntityMapping entity, Object key) {
        if (isHidden(entity, key)) {
            reference(entity, key);
        } else if (!isLoaded(entity, key)) {
            entities = writable(entities);
            entities.computeIfAbsent(entity, unused -> new LinkedHashSet<>()).add(key);
        }
    }

    /** The entity may be a proxy. An object cannot change its class, so that must be known first. */
    void reference(EntityMapping entity, Object key) {
        if (load.context().find(entity, key) != null) {
            return;
        }
        CachedEntity cached = entity.hasSubtypes() ? load.cache().get(entity, key) : null;
        if (cached != null) {
            referenceOfClass(cached.entity(), key);
        } else if (entity.hasSubtypes()) {
            classes = writable(classes);
            classes.computeIfAbsent(entity, unused -> new LinkedHashSet<>()).add(key);
        } else {
            referenceOfClass(entity, key);
        }
    }

    void referenceOfClass(EntityMapping concrete, Object key) {
        if (!Proxies.possibleFor(concrete.javaType())) {
            if (isHidden(concrete, key)) {
                throw new EntityNotFoundException(
                        "Cannot refer to " + concrete.describe(key)
                                + ": a filter hides it, or it does not exist, and its class can have no proxy. Switch the filter off, or hide what refers to it too.");
            }
            entity(concrete, key);
            return;
        }
        if (concrete.root().hasSubtypes()) {
            knownClasses = writable(knownClasses);
            knownClasses.put(new Identity(concrete.root(), key), concrete);
        }
        referencesIn(concrete, key, false);
    }

    /** The entities that an id refers to must be there; if its own entity is {@code loaded}, the eager ones loaded. */
    void referencesIn(EntityMapping entity, Object key, boolean loaded) {
        Identifier identifier = entity.identifier();
        for (int i = 0; identifier.isDerived() && i < identifier.leaves().size(); i++) {
            if (identifier.leaves().get(i).mapping() instanceof ReferenceMapping reference) {
                target(reference.target(), identifier.referencedKey(key, i), loaded && !reference.lazy());
            }
        }
    }

    /** Notes all that an entity needs whose row was read. */
    void scan(Arrival arrival) {
        Entry entry = arrival.entry();
        if (entry.mapping() == needless) {
            return;
        }
        if (++scans % RECONSIDER == 0 && needsNothing(entry.mapping())) {
            needless = entry.mapping();
        }
        referencesIn(entry.mapping(), entry.key(), true);
        Leaves leaves = entry.mapping().leaves();
        for (int i = 0; i < leaves.size(); i++) {
            Mapping mapping = leaves.get(i).mapping();
            if (mapping instanceof ReferenceMapping reference && reference.direct()) {
                Object key = arrival.referencedKey(i);
                if (key != null) {
                    target(reference.target(), key, isEager(entry, i, reference.lazy()));
                }
            } else if (!arrival.reconciles()) {
                if (mapping instanceof ReferenceMapping reference) {
                    association(entry, i, isEager(entry, i, reference.lazy()));
                } else if (mapping instanceof CollectionMapping collection && isEager(entry, i, collection.lazy())) {
                    association(entry, i, true);
                }
            }
        }
    }

    /** Whether all that an entity leads to can be a proxy or a lazy collection, whatever its row holds. */
    static boolean needsNothing(EntityMapping entity) {
        for (Attribute leaf : entity.leaves().list()) {
            boolean waits = leaf.mapping() instanceof ReferenceMapping to
                    ? to.direct() && to.lazy() && hasPlainProxy(to.target())
                    : !(leaf.mapping() instanceof CollectionMapping many) || many.lazy();
            if (!waits) {
                return false;
            }
        }
        return !entity.identifier().isDerived();
    }

    private static boolean hasPlainProxy(EntityMapping entity) {
        return !entity.root().hasSubtypes()
                && !entity.identifier().isDerived()
                && Proxies.possibleFor(entity.javaType());
    }

    private boolean isEager(Entry owner, int leaf, boolean mappedLazy) {
        return !mappedLazy
                && (omitted == null
                        || !omitted.skips(
                                owner.mapping(), owner.mapping().leaves().get(leaf)));
    }

    private void target(EntityMapping entity, Object key, boolean eager) {
        if (eager) {
            entity(entity, key);
        } else {
            reference(entity, key);
        }
    }

    /** The elements of a collection must be read, or what a reference refers to: {@code loaded}, or only its key. */
    void association(Entry owner, int leaf, boolean loaded) {
        EntityMapping declaring = owner.mapping();
        while (declaring.supertype() != null
                && leaf < declaring.supertype().leaves().size()) {
            declaring = declaring.supertype();
        }
        associations = writable(associations);
        associations
                .computeIfAbsent(new Association(declaring, leaf, loaded), unused -> new ArrayList<>())
                .add(owner);
    }

    /** Meets one kind of need, which may bring new ones. Returns false if there was none. */
    boolean meetNext() {
        if (!associations.isEmpty()) {
            takeFirst(associations, this::loadAssociation);
        } else if (!entities.isEmpty()) {
            takeFirst(entities, (entity, keys) -> require(entity, keys, true));
        } else if (!classes.isEmpty()) {
            takeFirst(classes, (entity, keys) -> require(entity, keys, false));
        } else {
            return false;
        }
        return true;
    }

    private static <K, V> Map<K, V> writable(Map<K, V> map) {
        return map.isEmpty() ? new LinkedHashMap<>() : map;
    }

    private static <K, V> void takeFirst(Map<K, V> groups, BiConsumer<K, V> action) {
        K first = groups.keySet().iterator().next();
        action.accept(first, requireNonNull(groups.remove(first)));
    }

    private void loadAssociation(Association association, List<Entry> owners) {
        int leaf = association.leaf();
        List<Object> keys = owners.stream()
                .filter(owner -> !load.fetched().has(owner, leaf))
                .map(Entry::key)
                .toList();
        Attribute attribute = association.owner().leaves().get(leaf);
        load.run(
                association.loaded()
                        ? translator.association(association.owner(), attribute, null)
                        : translator.associationReferences(association.owner(), attribute),
                keys);
        owners.forEach(owner -> load.fetched().close(owner, leaf));
    }

    private void require(EntityMapping entity, Set<Object> keys, boolean loaded) {
        Predicate<Object> missing = key -> loaded ? !isLoaded(entity, key) : !isKnown(entity, key);
        List<Object> wanted = keys.stream().filter(missing).toList();
        if (loaded && wanted.size() > 1) {
            load.entities(entity, wanted, false);
        } else if (!loaded) {
            load.run(translator.references(entity), wanted);
        }
        for (Object key : wanted) {
            if (missing.test(key) && loaded && translator.hides(entity)) {
                requireUnlessHidden(entity, key, wanted.size() == 1);
            } else if (missing.test(key)) {
                requireAlone(entity, key);
            }
        }
    }

    private void requireUnlessHidden(EntityMapping entity, Object key, boolean unasked) {
        List<Entry> found = unasked ? load.entities(entity, List.of(key), false) : List.of();
        if (found.isEmpty()) {
            hidden = hidden == null ? new HashSet<>() : hidden;
            hidden.add(new Identity(entity.root(), key));
            reference(entity, key);
        } else {
            aliases = writable(aliases);
            aliases.put(new Identity(entity.root(), key), found.get(0));
        }
    }

    private boolean isHidden(EntityMapping entity, Object key) {
        return hidden != null && hidden.contains(new Identity(entity.root(), key));
    }

    /** Whether a filter may have left elements out of a collection. */
    boolean mayThin(Attribute collection) {
        return translator.mayThin(collection);
    }

    private void requireAlone(EntityMapping entity, Object key) {
        List<Entry> found = load.entities(entity, List.of(key), false);
        if (found.isEmpty()) {
            throw new EntityNotFoundException("There is no " + entity.describe(key) + ", though a reference to it was "
                    + "read or asked for. Correct the reference, and guard its column with a foreign key.");
        }
        aliases = writable(aliases);
        aliases.put(new Identity(entity.root(), key), found.get(0));
    }

    private boolean isLoaded(EntityMapping entity, Object key) {
        Entry entry = find(entity, key);
        return entry != null && !load.awaitsRow(entry);
    }

    private boolean isKnown(EntityMapping entity, Object key) {
        return find(entity, key) != null || knownClasses.containsKey(new Identity(entity.root(), key));
    }

    @Nullable
    Entry find(EntityMapping entity, Object key) {
        Entry entry = load.context().find(entity, key);
        return entry != null || aliases.isEmpty() ? entry : aliases.get(new Identity(entity.root(), key));
    }

    /** The class to make a proxy of. */
    EntityMapping classOf(EntityMapping declared, Object key) {
        return declared.hasSubtypes() ? requireNonNull(knownClasses.get(new Identity(declared.root(), key))) : declared;
    }
}
