package dev.precept.jpa.event;

import dev.precept.core.flush.EntityChange;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.event.PersistenceListener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The listeners of a unit, by what they hear of. They are sorted out at the first event, when CDI is running. */
public final class UnitListeners {

    /** A listener, and the entity classes that it applies to. */
    record Subscriber(PersistenceListener<Object> listener, Set<EntityMapping> entities) {

        boolean mayChangeAnything() {
            return !(listener instanceof LastCheck);
        }
    }

    private record Table(Map<Hook, List<Subscriber>> byHook, Set<EntityMapping> watchedRoots) {}

    private final Model model;
    private final List<PersistenceListener<?>> registered;
    private final Supplier<List<PersistenceListener<?>>> beans;
    private final ReentrantLock sorting = new ReentrantLock();
    private volatile @Nullable Table table;

    public UnitListeners(
            Model model, List<PersistenceListener<?>> registered, Supplier<List<PersistenceListener<?>>> beans) {
        this.model = model;
        this.registered = List.copyOf(registered);
        this.beans = beans;
    }

    Model model() {
        return model;
    }

    List<Subscriber> of(Hook hook) {
        return table().byHook().getOrDefault(hook, List.of());
    }

    @Nullable
    RuntimeException objectionTo(List<EntityChange> changes) {
        RuntimeException objection = null;
        for (int i = 0; i < registered.size() && objection == null; i++) {
            objection = registered.get(i) instanceof LastCheck check ? check.objectTo(changes) : null;
        }
        return objection;
    }

    boolean watch(EntityMapping root) {
        return table().watchedRoots().contains(root);
    }

    private Table table() {
        Table known = table;
        if (known != null) {
            return known;
        }
        if (sorting.isHeldByCurrentThread()) {
            // A bean uses the unit while it is being made.
            return sortOut(List.of());
        }
        sorting.lock();
        try {
            known = table;
            known = known != null ? known : sortOut(beans.get());
            table = known;
            return known;
        } finally {
            sorting.unlock();
        }
    }

    private Table sortOut(List<PersistenceListener<?>> found) {
        List<PersistenceListener<?>> all = new ArrayList<>(registered);
        all.addAll(found);
        Table sorted = new Table(new EnumMap<>(Hook.class), new HashSet<>());
        if (all.size() > 1) {
            all.sort(Comparator.<PersistenceListener<?>>comparingInt(PersistenceListener::priority)
                    .thenComparing(LastCheck.class::isInstance));
        }
        for (PersistenceListener<?> listener : all) {
            Subscriber subscriber = subscribe(listener);
            for (Hook hook : Hook.values()) {
                if (hook.isOverriddenBy(listener)) {
                    sorted.byHook()
                            .computeIfAbsent(hook, unused -> new ArrayList<>())
                            .add(subscriber);
                    if (hook.followsChanges() && subscriber.mayChangeAnything()) {
                        subscriber
                                .entities()
                                .forEach(entity -> sorted.watchedRoots().add(entity.root()));
                    }
                }
            }
        }
        return sorted;
    }

    @SuppressWarnings("unchecked") // It is told only of instances of its type.
    private <T> Subscriber subscribe(PersistenceListener<T> listener) {
        Class<T> type = Objects.requireNonNull(
                listener.entityType(),
                () -> listener.getClass().getName() + ".entityType() gave null. Return Object.class for all entities.");
        Set<EntityMapping> entities = new HashSet<>();
        for (EntityMapping entity : model.entities()) {
            if (type.isAssignableFrom(entity.javaType())
                    && listener.appliesTo(entity.javaType().asSubclass(type))) {
                entities.add(entity);
            }
        }
        return new Subscriber((PersistenceListener<Object>) listener, entities);
    }
}
