package dev.precept.behaviors.history;

import dev.precept.event.UnitOfWork;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a transaction holds for revisions with collections that it has yet to write. */
final class Unfinished {
    /** Elements that a write destroys: a delete records them, and so may an entity's first update. */
    final StoredElements earlier = new StoredElements();

    /** Inserts by the texts of their ids. They wait for the flush to end, as one at {@code persist} writes no elements. */
    final Map<HistoryTable, Map<String, Write>> creations = new LinkedHashMap<>();

    static Unfinished of(UnitOfWork work) {
        return work.transactionState(Unfinished.class, Unfinished::new);
    }

    Map<String, Write> creationsOf(HistoryTable table) {
        return creations.computeIfAbsent(table, any -> new LinkedHashMap<>());
    }
}
