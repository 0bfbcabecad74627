package dev.precept.behaviors;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Versioned} entity held after one write.
 *
 * @param number its place in the entity's history, from 1
 * @param kind what the write did
 * @param time when it was written
 * @param values by the attributes' paths. A reference is its target's id, or a list of that id's parts. A
 *     collection is a list, a set or a map of such values, in which an embeddable is a map by its attributes' paths
 */
public record Revision(long number, Kind kind, Instant time, Map<String, @Nullable Object> values) {
    /** Copies the values. */
    public Revision {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** What a write did. More kinds may be added. */
    public enum Kind {
        /** It inserted the row. */
        CREATED,
        /** Nothing: this is what a row that had no history held before its first recorded update. */
        EXISTING,
        /** It changed the row. */
        UPDATED,
        /** It deleted the row, or marked it. The values are the last that it held. */
        DELETED,
        /** It took the mark of {@link SoftDelete} off the row. */
        RESTORED
    }

    /**
     * An attribute that differs between two revisions.
     *
     * @param attribute its path
     * @param from its value in the first
     * @param to its value in the second
     */
    public record Difference(
            String attribute,
            @Nullable Object from,
            @Nullable Object to) {}
}
