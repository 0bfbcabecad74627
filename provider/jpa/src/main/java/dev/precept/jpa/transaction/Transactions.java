package dev.precept.jpa.transaction;

import dev.precept.dbal.Isolation;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.TransactionRequiredException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One entity manager's part in transactions. Nothing else in the provider knows who controls them. */
public interface Transactions {

    /** Refuses further work in a transaction that has been rolled back under the application. */
    default void requireUsable() {}

    /** A sentence that tells the application how to get into a transaction. */
    String howToBegin();

    /** Whether a transaction is active, and the persistence context is joined to it. */
    boolean isJoined();

    /** Whether there is a transaction that {@link #join} would join. */
    default boolean isActive() {
        return isJoined();
    }

    /** Starts a transaction at an isolation level. */
    void begin(Isolation level);

    /**
     * Joins the active transaction.
     *
     * @throws TransactionRequiredException if there is none
     */
    void join();

    /** Dooms the transaction that is joined, if there is one, and remembers why. */
    void markForRollback(RuntimeException cause);

    /** The milliseconds that are left of the transaction's time, at least 1; or 0 if it has no limit. */
    int millisLeft();

    /** The application's handle on resource-local transactions. */
    EntityTransaction entityTransaction();

    /** Runs work in a transaction, which commits unless the work throws. With an isolation level, that is a new one. */
    <R> R within(@Nullable Isolation level, Supplier<R> work);

    /** Closes the session: at once, or when the transaction that it is joined to ends. */
    void close();
}
