package dev.precept.core.translate;

import java.util.List;
import java.util.function.Consumer;

/** A select that runs for a list of entity keys. */
public interface KeyedSelect {

    /** The most keys that one statement should be given. More work, but make a statement that is slow to plan. */
    int MAX_KEYS = 1_000;

    /** The statement for some keys, as {@link Keys} defines them. The list is read when the statement runs. */
    BoundSelect bind(List<Object> keys);

    /** Hands over as many statements as the keys take. */
    default void inChunks(List<Object> keys, Consumer<BoundSelect> action) {
        for (int from = 0; from < keys.size(); from += MAX_KEYS) {
            int to = Math.min(from + MAX_KEYS, keys.size());
            action.accept(bind(to - from == keys.size() ? keys : keys.subList(from, to)));
        }
    }
}
