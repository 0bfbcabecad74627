package dev.precept.transaction;

import jakarta.persistence.PessimisticLockException;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** The database ended this transaction to break a deadlock. Nothing of it commits, and it can be run again. */
public final class DeadlockException extends PessimisticLockException {
    @Serial
    private static final long serialVersionUID = 1L;

    /** Makes one, for the provider or for a test of an application's own handling. */
    public DeadlockException(@Nullable String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
