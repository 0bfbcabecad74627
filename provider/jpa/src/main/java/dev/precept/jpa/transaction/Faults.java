package dev.precept.jpa.transaction;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.transaction.DeadlockException;
import dev.precept.transaction.SerializationFailureException;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.QueryTimeoutException;

/** Turns a database's faults into the exceptions that the specification names. Other exceptions pass unchanged. */
public final class Faults {

    private Faults() {}

    public static RuntimeException translate(RuntimeException fault) {
        return fault instanceof DatabaseException failure ? translate(failure, failure.transactionUsable()) : fault;
    }

    /** Translates a fault that dooms the transaction whatever the database says, as one in the middle of a flush does. */
    public static RuntimeException translateFatal(RuntimeException fault) {
        return fault instanceof DatabaseException failure ? translate(failure, false) : fault;
    }

    private static PersistenceException translate(DatabaseException failure, boolean transactionUsable) {
        String message = failure.getMessage();
        return switch (failure.kind()) {
            case LOCK_TIMEOUT ->
                transactionUsable
                        ? new LockTimeoutException(message, failure)
                        : new PessimisticLockException(message, failure);
            case QUERY_TIMEOUT ->
                transactionUsable
                        ? new QueryTimeoutException(message, failure)
                        : new PersistenceException(message, failure);
            case DEADLOCK -> new DeadlockException(message, failure);
            case SERIALIZATION -> new SerializationFailureException(message, failure);
            case MISSING ->
                new PersistenceException(
                        message + "\nCorrect the name, or bring the schema up to date. Missing tables are made with "
                                + "jakarta.persistence.schema-generation.database.action=create.",
                        failure);
            default -> new PersistenceException(message, failure);
        };
    }

    /** Whether an exception undid one statement and no more, so that the transaction may go on. */
    public static boolean sparesTransaction(RuntimeException fault) {
        return fault instanceof LockTimeoutException || fault instanceof QueryTimeoutException;
    }
}
