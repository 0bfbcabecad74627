package dev.precept.core.cache;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A part of a {@link MemoryStore} with a lock of its own. It counts rows, and drops the least recently used values. */
final class Segment {
    private final Lock lock = new ReentrantLock();
    private final Map<Object, Dated> values = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;
    private long rows;

    Segment(int capacity) {
        this.capacity = capacity;
    }

    @Nullable
    Dated get(Object key) {
        lock.lock();
        try {
            return values.get(key);
        } finally {
            lock.unlock();
        }
    }

    void put(Object key, Dated value) {
        lock.lock();
        try {
            boolean fits = value.rows().size() <= capacity;
            Dated replaced = fits ? values.put(key, value) : values.remove(key);
            rows += (fits ? value.rows().size() : 0)
                    - (replaced == null ? 0 : replaced.rows().size());
            for (Iterator<Dated> oldest = values.values().iterator(); rows > capacity; oldest.remove()) {
                rows -= oldest.next().rows().size();
            }
        } finally {
            lock.unlock();
        }
    }

    void clear() {
        lock.lock();
        try {
            values.clear();
            rows = 0;
        } finally {
            lock.unlock();
        }
    }
}
