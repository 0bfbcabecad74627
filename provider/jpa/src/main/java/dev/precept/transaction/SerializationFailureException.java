package dev.precept.transaction;

import jakarta.persistence.OptimisticLockException;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/**
 * The database could not fit this transaction in with a concurrent one, at their isolation level. Nothing of it commits,
 * and it can be run again.
 */
public final class SerializationFailureException extends OptimisticLockException {
    @Serial
    private static final long serialVersionUID = 1L;

    /** Makes one, for the provider or for a test of an application's own handling. */
    public SerializationFailureException(@Nullable String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
