package dev.precept.core.id;

import dev.precept.dbal.connection.Conversation;
import org.jspecify.annotations.Nullable;

/** Gives new entities their ids. All threads of a factory share it. */
@FunctionalInterface
public interface IdSource {

    /**
     * Returns a new id, as a canonical value of the id's column, or null if only inserting the row can give one.
     *
     * @param conversation that of the caller, with or without a transaction
     */
    @Nullable
    Object next(Conversation conversation);
}
