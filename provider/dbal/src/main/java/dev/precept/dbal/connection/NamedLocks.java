package dev.precept.dbal.connection;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.spi.ConnectionRules;
import dev.precept.dbal.spi.ConnectionRules.Restore;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One conversation's locks on names, which keep out other processes and end with their connection. A waiter asks again
 * and again, because a statement that blocks would hold a snapshot, for which the holder's DDL may wait in turn.
 */
public final class NamedLocks {

    private static final long LONGEST_PAUSE_MILLIS = 200;

    private final Database database;
    private final Conversation conversation;
    private final Set<String> held = new HashSet<>();

    /** Takes locks for the given conversation. */
    public NamedLocks(Database database, Conversation conversation) {
        this.database = database;
        this.conversation = conversation;
    }

    /** Runs work under a lock, which it may take again. */
    public <T extends @Nullable Object> T holding(String name, Duration wait, Supplier<T> work) {
        if (!held.add(name)) {
            return work.get();
        }
        try {
            return conversation.holding(() -> {
                if (conversation.dialect().connections().hasAdvisoryLocks()) {
                    return holdingOn(conversation, name, wait, work);
                }
                try (Conversation aside = database.converseAside()) {
                    return aside.holding(() -> holdingOn(aside, name, wait, work));
                }
            });
        } finally {
            held.remove(name);
        }
    }

    private static <T extends @Nullable Object> T holdingOn(
            Conversation holder, String name, Duration wait, Supplier<T> work) {
        Restore lock = take(holder, name, wait);
        try {
            return work.get();
        } finally {
            try {
                lock.close();
            } catch (SQLException e) {
                Database.warn("Cannot release the lock '" + name + "', so its connection is ended.", e);
                holder.discardConnection();
            }
        }
    }

    private static Restore take(Conversation holder, String name, Duration wait) {
        ConnectionRules rules = holder.dialect().connections();
        long key = UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).getMostSignificantBits() >>> 1;
        long start = System.nanoTime();
        for (long pause = 5; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            Optional<Restore> lock =
                    holder.withConnection(connection -> Optional.ofNullable(rules.tryLock(connection, key)));
            if (lock.isPresent()) {
                return lock.get();
            }
            if (Duration.ofNanos(System.nanoTime() - start).compareTo(wait) >= 0) {
                throw notTaken("Another session still held the lock '" + name + "' after " + wait.toMillis()
                        + " ms. Wait longer, or end that session.");
            }
            try {
                Thread.sleep(pause);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw notTaken("The thread was interrupted while it waited for the lock '" + name + "'.");
            }
        }
    }

    private static DatabaseException notTaken(String explanation) {
        return new DatabaseException(Kind.LOCK_TIMEOUT, explanation, null, true, null);
    }
}
