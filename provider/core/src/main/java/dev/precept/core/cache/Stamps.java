package dev.precept.core.cache;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The clock and the stamps of a store, changed by compare-and-set alone. A stamp only ever gets a time that was drawn
 * after the stamp was read, so its time never goes back, even if the store loses it or the clock in between.
 */
final class Stamps {

    /**
     * What {@link #open} did.
     *
     * @param time that of its first attempt; a stamp that needed another has a later one
     * @param before the stamps as that attempt found them
     */
    record Opening(Time time, Map<String, Stamp> before) {}

    private static final String CLOCK = "clock";
    private static final int MOST_ATTEMPTS = 1000;
    private static final int ATTEMPTS_TO_REPAIR = 3;
    private static final int MOST_WATCHED = 10_000;

    private final Store store;
    private final long timeoutNanos;
    private final Lock lock = new ReentrantLock();

    /** When this node first saw each writer. It compares no time of its own with another node's. */
    private final Map<Long, Long> firstSeen = new LinkedHashMap<>(16, 0.75f, true);

    /** That of the clock as it was last read. */
    private volatile long epoch;

    /** Takes how long a writer may keep a shared stamp closed before it counts as dead. */
    Stamps(Store store, long timeoutMillis) {
        this.store = store;
        this.timeoutNanos = TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
    }

    static long newWriter() {
        return ThreadLocalRandom.current().nextLong();
    }

    Time now() {
        return timeOf(clock());
    }

    /** Returns a time that nobody can have read before this call. */
    private Time tick() {
        Stamp clock = clock();
        Time now = timeOf(clock);
        Time next = new Time(now.epoch(), now.count() + 1);
        // If this fails, another has moved the clock since it was read, which serves as well.
        store.replace(CLOCK, clock, new Stamp(next, List.of()));
        return next;
    }

    private Stamp clock() {
        for (int attempt = 0; attempt < ATTEMPTS_TO_REPAIR; attempt++) {
            Stamp clock = store.stamps(List.of(CLOCK)).get(CLOCK);
            if (clock != null) {
                return clock;
            }
            store.replace(CLOCK, null, new Stamp(new Time(newWriter(), 0), List.of()));
        }
        throw keepsNothing(CLOCK);
    }

    private Time timeOf(Stamp clock) {
        Time time = clock.changed();
        if (time == null) {
            throw keepsNothing(CLOCK);
        }
        if (epoch != time.epoch()) {
            epoch = time.epoch();
        }
        return time;
    }

    /** Returns stamps as they are. Those that are lost, or that a dead writer keeps closed, start anew for later readers. */
    Map<String, Stamp> read(Collection<String> names) {
        Map<String, Stamp> found = store.stamps(names);
        if (store.isShared()) {
            List<String> broken = new ArrayList<>();
            for (String name : names) {
                if (isBroken(found.computeIfAbsent(name, unused -> Stamp.UNKNOWN))) {
                    broken.add(name);
                }
            }
            long writer = newWriter();
            for (int attempt = 0; attempt < ATTEMPTS_TO_REPAIR && !broken.isEmpty(); attempt++) {
                tryToOpen(broken, writer);
            }
        }
        return found;
    }

    private boolean isBroken(Stamp stamp) {
        boolean overdue = false;
        for (long writer : stamp.writers()) {
            overdue |= isOverdue(writer);
        }
        Time changed = stamp.changed();
        return overdue || (stamp.writers().isEmpty() && (changed == null || isOfAnotherClock(changed)));
    }

    /** It is this node that may be behind, so it looks before it says yes. */
    private boolean isOfAnotherClock(Time time) {
        return time.epoch() != epoch && time.epoch() != now().epoch();
    }

    private boolean isOverdue(long writer) {
        if (!store.isShared()) {
            return false;
        }
        lock.lock();
        try {
            long now = System.nanoTime();
            long since = firstSeen.computeIfAbsent(writer, unused -> now);
            if (firstSeen.size() > MOST_WATCHED) {
                firstSeen.remove(firstSeen.keySet().iterator().next());
            }
            return now - since > timeoutNanos;
        } finally {
            lock.unlock();
        }
    }

    /** Whether a writer that began at some {@link System#nanoTime} should show under a new number that it is alive. */
    boolean isDueForRenewal(long began) {
        return System.nanoTime() - began > timeoutNanos / 2;
    }

    /** Closes those of the stamps that a writer does not keep closed, and takes its former number out of them. */
    void close(Collection<String> names, long writer, long formerly) {
        List<String> pending = new ArrayList<>(names);
        for (int attempt = 0; !pending.isEmpty(); attempt++) {
            limit(attempt, pending);
            Map<String, Stamp> found = store.stamps(pending);
            pending.removeIf(name -> {
                Stamp stamp = found.getOrDefault(name, Stamp.UNKNOWN);
                return stamp.writers().contains(writer)
                        || store.replace(name, found.get(name), stamp.closedBy(writer, formerly));
            });
        }
    }

    /** Outdates all that depends on the stamps, and takes a writer out of those that it has closed. */
    Opening open(Collection<String> names, long writer) {
        List<String> pending = new ArrayList<>(names);
        Opening first = tryToOpen(pending, writer);
        for (int attempt = 1; !pending.isEmpty(); attempt++) {
            limit(attempt, pending);
            tryToOpen(pending, writer);
        }
        return first;
    }

    /** Leaves those in the list that have changed meanwhile. */
    private Opening tryToOpen(List<String> pending, long writer) {
        Map<String, Stamp> found = new HashMap<>(store.stamps(pending));
        for (String name : pending) {
            // Absence is no proof that nothing happened while the time was drawn, so a mark of its own goes first.
            if (!found.containsKey(name)) {
                Stamp mark = Stamp.UNKNOWN.closedBy(writer, writer);
                if (store.replace(name, null, mark)) {
                    found.put(name, mark);
                }
            }
        }
        Time time = tick();
        pending.removeIf(name -> {
            Stamp stamp = found.get(name);
            return stamp != null
                    && store.replace(name, stamp, stamp.openedAt(time, each -> each == writer || isOverdue(each)));
        });
        return new Opening(time, Collections.unmodifiableMap(found));
    }

    private void limit(int attempt, List<String> pending) {
        if (attempt >= MOST_ATTEMPTS && store.isShared()) {
            throw keepsNothing(pending.get(0));
        }
    }

    private static IllegalStateException keepsNothing(String name) {
        return new IllegalStateException("The provider does not keep the stamp '" + name
                + "'. Give the cache of stamps no bound and no expiry.");
    }
}
