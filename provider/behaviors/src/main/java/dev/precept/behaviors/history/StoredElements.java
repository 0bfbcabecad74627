package dev.precept.behaviors.history;

import dev.precept.behaviors.support.Lookup;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the recorded collections of some entities held when they were read, which is done on sets. */
final class StoredElements {
    private final Map<ElementTable, List<List<@Nullable Object>>> wanted = new LinkedHashMap<>();
    private final Map<ElementTable, Map<String, List<List<@Nullable Object>>>> read = new HashMap<>();

    void want(HistoryTable table, Class<?> type, List<@Nullable Object> id) {
        table.collectionsOf(type)
                .forEach(collection -> wanted.computeIfAbsent(collection, any -> new ArrayList<>())
                        .add(id));
    }

    /** Reads what has been wanted since the last call. */
    void read(EntityManager em) {
        wanted.forEach((collection, ids) -> {
            var stored = collection.stored(em, ids);
            var known = read.computeIfAbsent(collection, any -> new HashMap<>());
            ids.stream().map(Lookup::text).forEach(key -> known.put(key, stored.getOrDefault(key, List.of())));
        });
        wanted.clear();
    }

    /** One entity's elements, by the text of its id; null if they were not read. */
    @Nullable
    List<List<@Nullable Object>> get(ElementTable collection, String key) {
        return read.getOrDefault(collection, Map.of()).get(key);
    }

    /** The same, which are then forgotten. */
    @Nullable
    List<List<@Nullable Object>> take(ElementTable collection, String key) {
        var known = read.get(collection);
        return known == null ? null : known.remove(key);
    }
}
