package dev.precept.core.event;

import dev.precept.core.count.Counters;
import dev.precept.core.flush.EntityChange;
import dev.precept.core.model.Callback;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Lifecycle;
import dev.precept.core.model.Reflection;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls the callbacks of the mapping, and then the listeners, for one session. */
public final class Events {
    private final Function<Class<?>, Object> instances;
    private final Listeners listeners;
    private final AtomicReference<@Nullable Counters> counters;
    private boolean silent;

    /** Takes what gives the unit's instance of an entity listener's class, and where the unit's counters will be. */
    public Events(
            Function<Class<?>, Object> instances, Listeners listeners, AtomicReference<@Nullable Counters> counters) {
        this.counters = counters;
        this.instances = instances;
        this.listeners = listeners;
    }

    /** Events that tell nobody, for objects that the application never gets. */
    public Events silent() {
        Events none = new Events(instances, listeners, counters);
        none.silent = true;
        return none;
    }

    /** The unit's counters, or null while nobody has asked for them. */
    public @Nullable Counters counters() {
        return counters.get();
    }

    public Listeners listeners() {
        return listeners;
    }

    /** Whether a callback or a listener may want to know when an entity of just this class is loaded. */
    public boolean tellsOfLoads(EntityMapping mapping) {
        for (Callback callback : mapping.callbacks()) {
            if (callback.event() == Lifecycle.POST_LOAD) {
                return true;
            }
        }
        return !silent && listeners.hearOfLoads(mapping);
    }

    /** Returns whether a callback ran, which may have changed anything. What one throws unchecked passes through. */
    public boolean fire(Lifecycle event, EntityMapping mapping, Object entity) {
        return fire(event, mapping, entity, null);
    }

    /** The same, for an event of a flush. */
    public boolean fire(Lifecycle event, EntityChange change) {
        return fire(event, change.entry().mapping(), change.entry().entity(), change);
    }

    private boolean fire(Lifecycle event, EntityMapping mapping, Object entity, @Nullable EntityChange change) {
        if (silent) {
            return false;
        }
        boolean ran = false;
        List<Callback> callbacks = mapping.callbacks();
        for (int i = 0; i < callbacks.size(); i++) {
            Callback callback = callbacks.get(i);
            if (callback.event() == event) {
                call(callback, entity);
                ran = true;
            }
        }
        return listeners.on(event, mapping, entity, change) || ran;
    }

    private void call(Callback callback, Object entity) {
        Class<?> listener = callback.listener();
        try {
            if (listener == null) {
                callback.method().invoke(entity);
            } else {
                callback.method().invoke(instances.apply(listener), entity);
            }
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof RuntimeException thrown) {
                throw thrown;
            }
            if (e.getCause() instanceof Error thrown) {
                throw thrown;
            }
            throw Reflection.failure("The callback " + callback.method() + " failed", e);
        }
    }
}
