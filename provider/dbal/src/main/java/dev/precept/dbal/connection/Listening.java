package dev.precept.dbal.connection;

import dev.precept.dbal.event.DatabaseListener;
import java.lang.System.Logger.Level;
import java.util.List;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/** Finds out who listens to a database just now. While nobody does, that loads no other class and allocates nothing. */
record Listening(String connection, Level logLevel, List<DatabaseListener> listeners) {

    /** The recorder sets this property once it writes to disk. Asking the recorder itself would load its classes. */
    private static final String RECORDER_FOLDER = "jdk.jfr.repository";

    /** After so many steps the start is over, and the recorder is asked, which also finds recordings in memory. */
    private static final int STEPS_OF_A_START = 5_000;

    // Threads may miss each other's writes, which only puts the change off.
    private static int steps;
    private static boolean recorderAbsent;

    /** Returns those who want to hear of the step that starts now, or null. */
    @Nullable
    Audience audience() {
        boolean logging = Database.LOG.isLoggable(logLevel);
        boolean recording = isRecording();
        return logging || recording || !listeners.isEmpty()
                ? Audience.of(connection, listeners, logging ? logLevel : null, recording)
                : null;
    }

    private static boolean isRecording() {
        if (steps < STEPS_OF_A_START && System.getProperty(RECORDER_FOLDER) == null) {
            steps++;
            return false;
        }
        try {
            return !recorderAbsent && FlightRecorder.isInitialized() && FlightEvents.areWanted();
        } catch (LinkageError e) {
            // The runtime image lacks jdk.jfr, or a server's class loader hides it.
            recorderAbsent = true;
            return false;
        }
    }
}
