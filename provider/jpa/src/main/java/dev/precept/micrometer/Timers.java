package dev.precept.micrometer;

import dev.precept.dbal.event.DatabaseEvent;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Feeds a registry's timers, which unlike sums can have histograms. Those for the same registry are equal. */
final class Timers implements DatabaseListener {
    private record Key(String name, String connection, String outcome) {}

    private final MeterRegistry registry;
    private final Tags unit;
    private final Map<Key, Timer> timers = new ConcurrentHashMap<>();

    Timers(MeterRegistry registry, Tags unit) {
        this.registry = registry;
        this.unit = unit;
    }

    @Override
    public boolean isListening() {
        return !registry.isClosed();
    }

    @Override
    public void connectionTaken(DatabaseEvent event) {
        add("precept.connections.wait", "Waits for a connection", event, outcome(event));
    }

    @Override
    public void connectionReleased(DatabaseEvent event) {
        add("precept.connections.use", "Times for which a connection was held", event, outcome(event));
    }

    @Override
    public void statementEnded(StatementEvent event) {
        add("precept.statements", "Statements and batches", event, outcome(event));
    }

    @Override
    public void transactionEnded(DatabaseEvent event, boolean committed) {
        add("precept.transactions", "Transactions", event, committed ? "commit" : "rollback");
    }

    private static String outcome(DatabaseEvent event) {
        return event.failure() == null ? "success" : "failure";
    }

    private void add(String name, String description, DatabaseEvent event, String outcome) {
        timers.computeIfAbsent(
                        new Key(name, event.connection(), outcome),
                        key -> Timer.builder(name)
                                .description(description)
                                .tags(unit.and("connection", key.connection(), "outcome", outcome))
                                .register(registry))
                .record(event.duration());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Timers that && that.registry.equals(registry);
    }

    @Override
    public int hashCode() {
        return registry.hashCode();
    }
}
