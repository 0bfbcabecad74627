package dev.precept.extension;

import dev.precept.event.Change;

/** What an extension adds to the marking of deleted rows, which it asks for with {@link UnitSetup#markDeletions}. */
@FunctionalInterface
public interface DeletionRule {
    /** The name of the filter that hides marked rows. It is on by default. */
    String filter();

    /** What else a bulk delete sets, as JPQL such as {@code this.version = this.version + 1}. Empty for nothing. */
    default String furtherAssignments() {
        return "";
    }

    /**
     * Decides whether a removed entity is marked, or deleted for good.
     *
     * @param mark the value that its attribute is about to get
     */
    default boolean keepsRow(Change<Object> removal, Object mark) {
        return true;
    }
}
