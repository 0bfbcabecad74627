package dev.precept.micrometer;

import dev.precept.core.count.Count;
import dev.precept.core.count.Counters;
import dev.precept.jpa.monitor.Monitor;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.persistence.EntityManagerFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Gives a registry the meters of a unit. Their names start with {@code precept}, and the tag {@code unit} is its name. */
@SuppressWarnings("exports") // Micrometer is optional, so whoever uses this class requires it too.
public final class PreceptMeters implements MeterBinder {
    /** A registry keeps the first meter of a name and tags, so that one must read all the units of its name. */
    private static final Map<MeterRegistry, Map<String, Totals>> BOUND = new WeakHashMap<>();

    private final Monitor monitor;
    private final Tags unit;

    /** Takes a factory of Precept's, or a container's proxy of one. */
    public PreceptMeters(EntityManagerFactory factory) {
        this.monitor = factory.unwrap(Monitor.class);
        this.unit = Tags.of("unit", monitor.unit());
    }

    /** Starts the unit's statistics, if they are not on yet. Binding to the same registry again changes nothing. */
    @Override
    public void bindTo(MeterRegistry registry) {
        synchronized (BOUND) {
            Timers timers = new Timers(registry, unit);
            if (monitor.listeners().contains(timers)) {
                return;
            }
            monitor.listeners().add(timers);
            Totals totals = BOUND.computeIfAbsent(registry, any -> new HashMap<>())
                    .computeIfAbsent(monitor.unit(), any -> new Totals(new CopyOnWriteArrayList<>()));
            totals.units().add(monitor.counters());
            if (registry.find("precept.flushes").tags(unit).meter() == null) {
                register(registry, totals);
            }
        }
    }

    private void register(MeterRegistry registry, Totals totals) {
        Gauge.builder("precept.connections.active", totals, PreceptMeters::inUse)
                .description("Connections that the unit holds")
                .tags(unit)
                .register(registry);
        count(registry, totals, "precept.flushes", "Flushes", Count.FLUSHES);
        count(registry, totals, "precept.optimistic.failures", "Version checks that failed", Count.OPTIMISTIC_FAILURES);
        String entities = "Entities that were loaded or written";
        count(registry, totals, "precept.entities", entities, Count.ENTITIES_LOADED, "operation", "load");
        count(registry, totals, "precept.entities", entities, Count.ENTITIES_INSERTED, "operation", "insert");
        count(registry, totals, "precept.entities", entities, Count.ENTITIES_UPDATED, "operation", "update");
        count(registry, totals, "precept.entities", entities, Count.ENTITIES_DELETED, "operation", "delete");
        requests(registry, totals, "entities", Count.CACHE_HITS, Count.CACHE_MISSES);
        requests(registry, totals, "queries", Count.QUERY_CACHE_HITS, Count.QUERY_CACHE_MISSES);
        requests(registry, totals, "plans", Count.PLAN_CACHE_HITS, Count.PLAN_CACHE_MISSES);
    }

    private static double inUse(Totals counters) {
        // In this order, a connection that comes and goes in between cannot make it negative.
        long released = counters.get(Count.CONNECTIONS_RELEASED);
        return (double) (counters.get(Count.CONNECTIONS_TAKEN) - released);
    }

    private void requests(MeterRegistry registry, Totals totals, String cache, Count hits, Count misses) {
        String name = "precept.cache.requests";
        String description = "Look-ups in a cache";
        count(registry, totals, name, description, hits, "cache", cache, "result", "hit");
        count(registry, totals, name, description, misses, "cache", cache, "result", "miss");
    }

    private void count(
            MeterRegistry registry, Totals totals, String name, String description, Count count, String... tags) {
        FunctionCounter.builder(name, totals, all -> (double) all.get(count))
                .description(description)
                .tags(unit.and(tags))
                .register(registry);
    }

    /** The counters of closed units stay, since a meter that counts must never fall. */
    private record Totals(List<Counters> units) {
        long get(Count count) {
            return units.stream().mapToLong(counters -> counters.get(count)).sum();
        }
    }
}
