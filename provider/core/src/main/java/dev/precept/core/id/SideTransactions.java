package dev.precept.core.id;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.error.DatabaseException;
import java.util.function.Function;

/**
 * Short transactions beside the caller's, so that a counter's row is not locked for long. They need a second
 * connection, which a full pool will never give if all its users are waiting for one too. A caller that may hold a
 * connection therefore sends another thread, and waits only so long.
 */
final class SideTransactions {

    private static final int ATTEMPTS = 5;

    private final Database database;
    private final PerTransaction<Boolean> lockingCounters = new PerTransaction<>();

    SideTransactions(Database database) {
        this.database = database;
    }

    /** Whether another connection could write a counter while the caller's transaction is under way. */
    boolean areOpenTo(Conversation caller) {
        return caller.dialect().hasConcurrentWriters() && !lockingCounters.has(caller);
    }

    /** Notes that the caller's transaction locks a counter, for which a side transaction would wait in vain. */
    void closeTo(Conversation caller) {
        lockingCounters.of(caller, () -> true, unused -> {});
    }

    /** Runs work in a new transaction, and again if it collides with another process that adds the same counter. */
    <T> T run(Function<Conversation, T> work) {
        for (int attempt = 1; ; attempt++) {
            try (Conversation conversation = database.converseAside()) {
                conversation.transaction().begin();
                T result = work.apply(conversation);
                conversation.transaction().commit();
                return result;
            } catch (DatabaseException e) {
                if (!Database.isCollision(e) || attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }
}
