package dev.precept.core.cache;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The store of one factory. It never loses a stamp, so one that it lacks has never changed. */
final class MemoryStore implements Store {
    private static final int MOST_SEGMENTS = 16;
    private static final int SMALLEST_SEGMENT = 256;
    private static final Stamp ORIGINAL = new Stamp(new Time(0, 0), List.of());

    private final Map<String, Stamp> stamps;
    private final Segment[] segments;
    private final int capacity;

    MemoryStore(int capacity) {
        this(new ConcurrentHashMap<>(), capacity);
    }

    private MemoryStore(Map<String, Stamp> stamps, int capacity) {
        this.stamps = stamps;
        this.capacity = capacity;
        this.segments = new Segment[Math.max(1, Math.min(MOST_SEGMENTS, capacity / SMALLEST_SEGMENT))];
        for (int i = 0; i < segments.length; i++) {
            segments[i] = new Segment(capacity / segments.length);
        }
    }

    @Override
    public boolean isShared() {
        return false;
    }

    @Override
    public Map<String, Stamp> stamps(Collection<String> names) {
        Map<String, Stamp> found = new HashMap<>();
        for (String name : names) {
            found.put(name, stamps.getOrDefault(name, ORIGINAL));
        }
        return found;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // It hands out the very objects that it keeps.
    public boolean replace(String name, @Nullable Stamp read, Stamp next) {
        return stamps.compute(name, (unused, now) -> now == null || now == read ? next : now) == next;
    }

    @Override
    public <K> Map<K, Dated> values(Collection<K> keys) {
        Map<K, Dated> found = new HashMap<>();
        for (K key : keys) {
            Dated value = segmentOf(key).get(key);
            if (value != null) {
                found.put(key, value);
            }
        }
        return found;
    }

    @Override
    public void put(Map<?, Dated> values) {
        values.forEach((key, value) -> segmentOf(key).put(key, value));
    }

    @Override
    public void dropValues() {
        for (Segment segment : segments) {
            segment.clear();
        }
    }

    @Override
    public Store apart(String name) {
        return new MemoryStore(stamps, capacity);
    }

    private Segment segmentOf(Object key) {
        // The high bits, because the segment's own table goes by the low ones.
        return segments[((key.hashCode() * 0x9E3779B9) >>> 16) % segments.length];
    }
}
