package dev.precept.core.cache;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where stamps and values are kept. A value's key is an {@link Address}, or the text that stands for a query and its
 * arguments. A store that is shared may lose anything at any time, and any call of it may throw.
 */
sealed interface Store permits MemoryStore, TextStore {

    /** Whether other factories use it too, which may have other mappings, and may die. */
    boolean isShared();

    Map<String, Stamp> stamps(Collection<String> names);

    /** Replaces a stamp, in one step, if it is still the one that was read, or still absent. */
    boolean replace(String name, @Nullable Stamp read, Stamp next);

    <K> Map<K, Dated> values(Collection<K> keys);

    void put(Map<?, Dated> values);

    /** Frees the room of values that have all been outdated, where that is cheap. */
    void dropValues();

    /** The same stamps, with values that are apart from these. Equal names give the same values. */
    Store apart(String name);
}
