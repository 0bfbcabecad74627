package dev.precept;

import dev.precept.core.model.Model;
import dev.precept.jpa.mapping.view.UnitView;
import dev.precept.jpa.monitor.Monitor;
import dev.precept.lock.OfflineLocks;
import dev.precept.mapping.MappedUnit;
import dev.precept.mapping.SchemaTool;
import dev.precept.monitor.Profile;
import dev.precept.monitor.Statistics;
import jakarta.persistence.EntityManagerFactory;
import java.util.Objects;

/**
 * What a persistence unit can do beyond the standard. {@link Precept#of(EntityManagerFactory)} gives it, and threads may
 * share it.
 */
public final class PreceptUnit {
    private final EntityManagerFactory factory;

    PreceptUnit(EntityManagerFactory factory) {
        this.factory = Objects.requireNonNull(factory, "factory");
    }

    /** What creates, updates, drops and validates the database's schema from the mapping. */
    public SchemaTool schema() {
        return factory.unwrap(SchemaTool.class);
    }

    /**
     * The locks that outlive transactions.
     *
     * @throws IllegalStateException unless {@code precept.offline-locks.table} names their table
     */
    public OfflineLocks offlineLocks() {
        return factory.unwrap(OfflineLocks.class);
    }

    /** What the unit has done until now. It counts from the first call, or from its start with {@code precept.statistics}. */
    public Statistics statistics() {
        return factory.unwrap(Monitor.class).statistics();
    }

    /** Records the statements that the calling thread runs on this unit, until the profile is closed. */
    public Profile profile() {
        return factory.unwrap(Monitor.class).profile();
    }

    /**
     * Runs a block of a test, and counts the statements that it runs on this thread. A batch counts as one.
     *
     * @throws AssertionError if they are more than {@code most}. It lists them, with their calling lines
     */
    public void assertStatementsAtMost(int most, Runnable block) {
        factory.unwrap(Monitor.class).assertStatementsAtMost(most, block);
    }

    /** The unit's entities, with their attributes, annotations and tables. It never changes, so it can be kept. */
    public MappedUnit mapping() {
        return new UnitView(factory.unwrap(Model.class));
    }
}
