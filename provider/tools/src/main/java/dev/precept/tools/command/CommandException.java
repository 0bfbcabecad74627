package dev.precept.tools.command;

import org.jspecify.annotations.Nullable;

/** A command did not succeed. The message is all that the user sees. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why not. Scripts rely on the exit codes. */
    public enum Outcome {
        /** The work failed. */
        FAILED(1),
        /** The arguments are wrong. */
        USAGE(2),
        /** A check found something: the database differs, or the application needs what Precept lacks. */
        DRIFT(3),
        /** Nothing was done, because an option that allows it is missing. */
        REFUSED(4);

        private final int exitCode;

        Outcome(int exitCode) {
            this.exitCode = exitCode;
        }

        public int exitCode() {
            return exitCode;
        }
    }

    private final Outcome outcome;

    public CommandException(Outcome outcome, String message) {
        this(outcome, message, null);
    }

    public CommandException(Outcome outcome, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.outcome = outcome;
    }

    public Outcome outcome() {
        return outcome;
    }
}
