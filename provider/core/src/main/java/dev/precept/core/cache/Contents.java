package dev.precept.core.cache;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Model;
import dev.precept.dbal.schema.QualifiedName;
import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The current values of one tenant: those in the store for which all their stamps vouch. Threads share it. */
final class Contents {

    /** An entity that is current, and the time since which it has been. */
    record Found(CachedEntity value, Time since) {}

    final CachedClasses classes;
    final Cascades cascades;
    final Stamps stamps;
    final StampNames names;
    final Store store;
    final boolean keepsResults;

    private final Set<String> views = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean failing;

    Contents(Model model, Store store, String place, boolean keepsResults, long timeoutMillis) {
        this.classes = new CachedClasses(model);
        this.cascades = new Cascades(model.schema());
        this.stamps = new Stamps(store, timeoutMillis);
        this.names = new StampNames(place, store.isShared());
        this.store = store;
        this.keepsResults = keepsResults;
        this.failing = new AtomicBoolean();
        for (EntityMapping entity : model.entities()) {
            if (entity.isView()) {
                entity.storage().tables().forEach(table -> views.add(StampNames.bare(table.name())));
            }
        }
    }

    Contents(Contents unit, String place, String identity, Predicate<QualifiedName> common) {
        this.classes = unit.classes;
        this.cascades = unit.cascades;
        this.stamps = unit.stamps;
        this.names = unit.names.forTenant(place, common);
        this.store = unit.store.apart(identity);
        this.keepsResults = unit.keepsResults;
        this.failing = unit.failing;
        views.addAll(unit.views);
    }

    void addView(String bareName) {
        views.add(bareName);
    }

    boolean isView(QualifiedName table) {
        return views.contains(StampNames.bare(table));
    }

    /** Whether writes concern queries. Other nodes may keep results, whatever this one does. */
    boolean tracksTables() {
        return keepsResults || store.isShared();
    }

    /** Returns the current entities under keys in a hierarchy. They are the store's own, and must not be changed. */
    Map<Object, Found> find(EntityMapping declared, Collection<Object> keys) {
        List<Address> addresses = new ArrayList<>(keys.size());
        keys.forEach(key -> addresses.add(Address.of(declared, key)));
        Map<Address, Dated> stored = store.values(addresses);
        Map<Object, Found> found = new HashMap<>();
        Map<Object, List<String>> dependencies = new HashMap<>();
        Set<String> all = new HashSet<>();
        for (Address address : addresses) {
            Dated dated = stored.get(address);
            EntityMapping entity = dated == null ? null : classes.named(dated.label());
            Object key = address.key();
            if (dated != null && entity != null) {
                found.put(
                        key,
                        new Found(new CachedEntity(entity, key, dated.rows().get(0)), dated.time()));
                all.addAll(dependencies.computeIfAbsent(key, unused -> under(entity, key)));
            } else if (store.isShared()) {
                // Reading a stamp makes it, and it vouches only for what is read after that.
                all.addAll(under(declared, key));
            }
        }
        if (!all.isEmpty()) {
            Map<String, Stamp> read = stamps.read(all);
            found.entrySet()
                    .removeIf(entry -> !vouch(
                            read,
                            dependencies.getOrDefault(entry.getKey(), List.of()),
                            entry.getValue().since()));
        }
        return found;
    }

    /** Stores those of the entities, as they were at some time, that have not changed since. */
    void put(Collection<CachedEntity> entities, Time time) {
        Map<Address, List<String>> dependencies = new HashMap<>();
        Map<Address, Dated> values = new LinkedHashMap<>();
        Set<String> all = new HashSet<>();
        for (CachedEntity each : entities) {
            Address address = Address.of(each.entity(), each.key());
            all.addAll(dependencies.computeIfAbsent(address, unused -> under(each.entity(), each.key())));
            values.put(address, new Dated(time, each.entity().name(), List.<@Nullable Object[]>of(each.columns())));
        }
        if (!all.isEmpty()) {
            Map<String, Stamp> read = stamps.read(all);
            values.keySet().removeIf(address -> !vouch(read, dependencies.getOrDefault(address, List.of()), time));
            store.put(values);
        }
    }

    /** The stamps that an entity depends on. */
    List<String> under(EntityMapping entity, Object key) {
        List<String> all = names.row(entity, key);
        all.addAll(names.underEntity(entity));
        return all;
    }

    static boolean vouch(Map<String, Stamp> read, Collection<String> names, Time time) {
        for (String name : names) {
            if (!read.getOrDefault(name, Stamp.UNKNOWN).vouchesFor(time)) {
                return false;
            }
        }
        return true;
    }

    /** Outdates one entity of a hierarchy, or all of a class and its subclasses, and the results read from their tables. */
    void evict(EntityMapping entity, @Nullable Object key) {
        Set<String> outdated = new HashSet<>();
        for (EntityMapping member : (key == null ? entity : entity.root()).withDescendants()) {
            outdated.addAll(key == null ? List.of(names.allOf(member)) : names.row(member, key));
            for (EntityTable table : member.storage().tables()) {
                outdated.addAll(tracksTables() ? names.someRow(table.name(), 0) : List.of());
            }
        }
        outdate(outdated);
    }

    void outdate(Collection<String> outdated) {
        insisting("Cannot evict from the shared cache", () -> stamps.open(outdated, Stamps.newWriter()));
    }

    /** Asks what the cache can do without. The answer is empty if the store fails. */
    <T> Optional<T> asking(Supplier<Optional<T>> question) {
        try {
            Optional<T> answer = question.get();
            if (failing.get()) {
                failing.set(false);
            }
            return answer;
        } catch (RuntimeException e) {
            if (!failing.getAndSet(true)) {
                System.getLogger("dev.precept")
                        .log(Level.WARNING, "The shared cache's provider fails. Reads go to the database.", e);
            }
            return Optional.empty();
        }
    }

    /** Does what the cache can do without. */
    void trying(Runnable work) {
        asking(() -> {
            work.run();
            return Optional.empty();
        });
    }

    /** Does what must be done, or other nodes would go on serving old values. */
    void insisting(String refusal, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            throw new PersistenceException(
                    refusal + ", because the cache's provider fails: " + e + ". Try again once it is back.", e);
        }
    }
}
