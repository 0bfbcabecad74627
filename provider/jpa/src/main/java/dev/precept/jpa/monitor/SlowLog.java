package dev.precept.jpa.monitor;

import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.time.Duration;

/** Logs the statements that take long, each with the line that caused it. Only those pay for looking at the stack. */
public final class SlowLog implements DatabaseListener {
    private static final Logger LOG = System.getLogger("dev.precept.sql.slow");

    private final Duration threshold;

    private SlowLog(Duration threshold) {
        this.threshold = threshold;
    }

    public static DatabaseListener from(int millis) {
        return new SlowLog(Duration.ofMillis(millis));
    }

    @Override
    public boolean isListening() {
        return LOG.isLoggable(Level.WARNING);
    }

    @Override
    public void statementEnded(StatementEvent event) {
        if (event.duration().compareTo(threshold) >= 0) {
            Run run = Run.of(event, Duration.ZERO, Callers.find(1), false);
            String notes = run.notes().isEmpty() ? "" : " (" + String.join(", ", run.notes()) + ")";
            LOG.log(Level.WARNING, Words.time(run.duration()) + " at " + run.caller() + notes + ": " + run.sql());
        }
    }
}
