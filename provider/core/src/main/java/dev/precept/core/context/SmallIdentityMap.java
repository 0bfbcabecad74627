package dev.precept.core.context;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** A map by identity that needs no table for its first two keys, which are all that many a session has. */
public final class SmallIdentityMap<K, V> {

    private @Nullable K firstKey;
    private @Nullable V firstValue;
    private @Nullable K secondKey;
    private @Nullable V secondValue;
    private @Nullable IdentityHashMap<K, V> others;

    public @Nullable V get(K key) {
        if (key == firstKey) {
            return firstValue;
        }
        if (key == secondKey) {
            return secondValue;
        }
        return others == null ? null : others.get(key);
    }

    public void put(K key, V value) {
        if (firstKey == null || firstKey == key) {
            firstKey = key;
            firstValue = value;
        } else if (secondKey == null || secondKey == key) {
            secondKey = key;
            secondValue = value;
        } else {
            others = others == null ? new IdentityHashMap<>(2) : others;
            others.put(key, value);
        }
    }

    public void clear() {
        firstKey = null;
        firstValue = null;
        secondKey = null;
        secondValue = null;
        others = null;
    }
}
