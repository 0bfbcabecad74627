package dev.precept.core.id;

import dev.precept.dbal.connection.Conversation;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One value for each transaction under way. The keys are weak, because a transaction may be abandoned. */
final class PerTransaction<T> {

    private final Lock lock = new ReentrantLock();
    private final Map<Conversation, T> values = new WeakHashMap<>();

    boolean has(Conversation conversation) {
        lock.lock();
        try {
            return values.containsKey(conversation);
        } finally {
            lock.unlock();
        }
    }

    /** Returns the value of the conversation's transaction. A new one is handed to {@code onCommit} if that commits. */
    T of(Conversation conversation, Supplier<T> create, Consumer<T> onCommit) {
        lock.lock();
        try {
            T known = values.get(conversation);
            if (known != null) {
                return known;
            }
            T value = create.get();
            values.put(conversation, value);
            conversation.transaction().afterEnd(committed -> {
                forget(conversation);
                if (committed) {
                    onCommit.accept(value);
                }
            });
            return value;
        } finally {
            lock.unlock();
        }
    }

    private void forget(Conversation conversation) {
        lock.lock();
        try {
            values.remove(conversation);
        } finally {
            lock.unlock();
        }
    }
}
