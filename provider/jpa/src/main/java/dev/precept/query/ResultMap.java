package dev.precept.query;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A result as plain data: an entity, with what the query fetches, as nested maps and lists. It is for read-only views
 * and JSON. Nothing in it is managed or lazy, and it has no cycles.
 *
 * <pre>{@code
 * em.createQuery("select b from Bug b join fetch b.products", ResultMap.class).getResultList()
 * }</pre>
 */
public final class ResultMap extends AbstractMap<String, @Nullable Object> {
    private final Map<String, @Nullable Object> entries = new LinkedHashMap<>();

    /** Makes an empty map, which keeps its keys in the order in which they are put. */
    public ResultMap() {}

    /**
     * The entity or embeddable under a key, which may be null.
     *
     * @throws IllegalArgumentException if there is no such key, or it holds something else
     */
    public @Nullable ResultMap map(String key) {
        return entries.containsKey(key) && get(key) == null ? null : nested(key, ResultMap.class);
    }

    /**
     * The entities or embeddables of the fetched collection under a key.
     *
     * @throws IllegalArgumentException if there is no such key, or it holds something else
     */
    @SuppressWarnings("unchecked") // each element is checked
    public List<ResultMap> list(String key) {
        List<?> elements = nested(key, List.class);
        if (!elements.stream().allMatch(element -> element == null || element instanceof ResultMap)) {
            throw new IllegalArgumentException("'" + key + "' holds basic values. Read it with get.");
        }
        return (List<ResultMap>) elements;
    }

    private <T> T nested(String key, Class<T> type) {
        Object value = get(key);
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException(
                    entries.containsKey(key)
                            ? "'" + key + "' holds no " + type.getSimpleName() + ". Read it with get."
                            : "There is no '" + key + "' among " + keySet() + ". If it is an association, fetch it.");
        }
        return type.cast(value);
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return entries.get(key);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return entries.containsKey(key);
    }

    @Override
    public @Nullable Object put(String key, @Nullable Object value) {
        return entries.put(key, value);
    }

    @Override
    public Set<Map.Entry<String, @Nullable Object>> entrySet() {
        return entries.entrySet();
    }
}
