package dev.precept.core.cache;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A cache of another product. It is given text alone, so its servers need no class of Precept or of the application. */
public interface TextCache {

    /** Returns those of the entries that it has. */
    Map<String, String> getAll(Set<String> keys);

    /** Stores entries, whatever was there. */
    void putAll(Map<String, String> entries);

    /** Stores an entry, in one step, if the present one is as expected. Null expects none. */
    boolean replace(String key, @Nullable String expected, String value);
}
