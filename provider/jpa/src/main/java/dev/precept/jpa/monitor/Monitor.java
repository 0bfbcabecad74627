package dev.precept.jpa.monitor;

import dev.precept.core.count.Counters;
import dev.precept.core.session.SessionFactory;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.monitor.Profile;
import dev.precept.monitor.Statistics;
import java.util.List;

/**
 * The way to watch a running unit.
 *
 * @param listeners those of all the unit's databases, in a list that threads may change
 */
public record Monitor(String unit, SessionFactory sessions, List<DatabaseListener> listeners) {

    /** The unit's counters, which count from the first call. */
    public Counters counters() {
        Counters known = sessions.counters();
        if (known != null) {
            return known;
        }
        Counters made = new Counters();
        if (sessions.countWith(made)) {
            listeners.add(made);
        }
        return counters();
    }

    public Statistics statistics() {
        return new Reading(counters());
    }

    public Profile profile() {
        return Recording.start(listeners);
    }

    public void assertStatementsAtMost(int most, Runnable block) {
        if (most < 0) {
            throw new IllegalArgumentException("The most statements allowed must be 0 or more, but is " + most + ".");
        }
        Recording recording = Recording.start(listeners);
        try (recording) {
            block.run();
        }
        if (recording.count() > most) {
            throw new AssertionError("Expected at most " + Words.count(most, "statement") + ", but " + recording.count()
                    + " ran:\n" + recording);
        }
    }
}
