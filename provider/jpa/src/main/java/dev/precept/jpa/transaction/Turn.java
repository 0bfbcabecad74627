package dev.precept.jpa.transaction;

import static java.util.Objects.requireNonNull;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time into a session. A second thread of the application is refused. A transaction manager's own
 * thread, which ends a transaction that timed out, leaves its work as a chore for whoever is inside.
 */
public final class Turn {
    private final ReentrantLock inside = new ReentrantLock();

    /** Made for the first chore that has to wait. */
    private final AtomicReference<@Nullable Queue<Runnable>> chores = new AtomicReference<>();

    /** The application's thread that is inside; null while there is none, or only one that does chores. */
    private volatile @Nullable Thread user;

    /** Takes the turn, which the same thread may do again. Each call needs its {@link #leave}. */
    public void enter() {
        if (!inside.tryLock()) {
            Thread other = user;
            if (other != null) {
                throw new IllegalStateException("The thread '" + other.getName() + "' is using this EntityManager. "
                        + "An EntityManager is for one thread at a time: give each thread its own.");
            }
            inside.lock();
        }
        user = Thread.currentThread();
    }

    public void leave() {
        boolean last = inside.getHoldCount() == 1;
        if (last) {
            user = null;
        }
        inside.unlock();
        if (last) {
            doChores();
        }
    }

    /** Does a chore now if no other thread is inside, and otherwise as soon as that thread leaves. */
    public void whenFree(Runnable chore) {
        if (chores.get() == null && inside.tryLock()) {
            try {
                chore.run();
            } finally {
                inside.unlock();
            }
        } else {
            chores.compareAndSet(null, new ConcurrentLinkedQueue<>());
            requireNonNull(chores.get()).add(chore);
        }
        doChores();
    }

    private void doChores() {
        Queue<Runnable> waiting = chores.get();
        while (waiting != null && !waiting.isEmpty() && inside.tryLock()) {
            try {
                for (Runnable chore = waiting.poll(); chore != null; chore = waiting.poll()) {
                    chore.run();
                }
            } finally {
                inside.unlock();
            }
        }
    }
}
