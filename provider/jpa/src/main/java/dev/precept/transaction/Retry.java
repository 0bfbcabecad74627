package dev.precept.transaction;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a transaction again after a {@link DeadlockException} or a {@link SerializationFailureException}, also where
 * another exception wraps it.
 *
 * <pre>{@code
 * Retry.run(5, () -> factory.runInTransaction(em -> transfer(em, from, to, amount)));
 * }</pre>
 *
 * <p>The work must begin and end the transaction itself, by any means, and read its entities inside it. Any other failure
 * is thrown at once: a version conflict, a timeout, and a commit whose outcome is unknown.
 */
public final class Retry {
    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 1000;
    private static final int DEEPEST_CAUSE = 20;

    private Retry() {}

    /** As {@link #call}, for a transaction without a result. */
    public static void run(int attempts, Runnable transaction) {
        call(attempts, () -> {
            transaction.run();
            return true;
        });
    }

    /**
     * Runs a transaction, with a random and growing pause before each further attempt. The last attempt's failure is
     * thrown as it is, and so is an earlier one if the thread is interrupted.
     *
     * @param attempts how often to run it at most, the first time included
     * @throws IllegalArgumentException if {@code attempts} is less than 1
     */
    public static <R extends @Nullable Object> R call(int attempts, Supplier<R> transaction) {
        if (attempts < 1) {
            throw new IllegalArgumentException(
                    "A transaction needs at least 1 attempt, but " + attempts + " were allowed.");
        }
        long pause = FIRST_PAUSE_MILLIS;
        for (int attempt = 1; ; attempt++) {
            try {
                return transaction.get();
            } catch (RuntimeException e) {
                if (attempt == attempts || !isRepeatable(e) || !sleepUpTo(pause)) {
                    throw e;
                }
            }
            pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
        }
    }

    private static boolean isRepeatable(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
            if (cause instanceof DeadlockException || cause instanceof SerializationFailureException) {
                return true;
            }
            cause = cause.getCause();
        }
        return false;
    }

    /** Rivals that paused equally long would meet again. Returns false if the thread is interrupted. */
    private static boolean sleepUpTo(long millis) {
        try {
            Thread.sleep(ThreadLocalRandom.current().nextLong(millis) + 1);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
