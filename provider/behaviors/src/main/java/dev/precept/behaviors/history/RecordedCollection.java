package dev.precept.behaviors.history;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.support.Lookup;
import dev.precept.event.UnitOfWork;
import jakarta.persistence.EntityManager;
import jakarta.persistence.MapKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What one collection held in one revision. */
record RecordedCollection(ElementTable table, long revision, List<List<@Nullable Object>> elements) {
    String path() {
        return table.collection.path();
    }

    private Class<?> type() {
        return table.collection.last().javaType();
    }

    /** As a revision shows it. */
    Object shown() {
        ElementPart key = table.key;
        if (key != null) {
            Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
            elements.forEach(row -> entries.put(key.shown(row), table.element.shown(row)));
            return entries;
        }
        Collection<@Nullable Object> values =
                Set.class.isAssignableFrom(type()) ? new LinkedHashSet<>() : new ArrayList<>();
        elements.forEach(row -> values.add(table.element.shown(row)));
        return values;
    }

    /** Finds all that it refers to, and returns what then gives it to an entity. */
    Runnable prepareRevert(EntityManager em, Object entity, List<@Nullable Object> id) {
        var present = table.stored(em, List.of(id)).getOrDefault(Lookup.text(id), List.of());
        if (Arrays.deepEquals(arrays(present), arrays(elements))) {
            return () -> {};
        }
        // An element that is hidden is not in the collection, and stays linked without it.
        Set<String> hidden = new HashSet<>();
        table.element.missing(em, present).forEach(row -> hidden.add(Lookup.text(row)));
        var wanted = elements.stream()
                .filter(row -> !hidden.contains(Lookup.text(row)))
                .toList();
        List<@Nullable Object> values = table.element.objects(em, wanted, revision, path());
        UnitOfWork work = Precept.of(em).unitOfWork();
        if (!Map.class.isAssignableFrom(type())) {
            return () -> work.set(entity, path(), collection(values));
        }
        List<@Nullable Object> keys =
                table.key == null ? keysIn(em, wanted, values) : table.key.objects(em, wanted, revision, path());
        Map<@Nullable Object, @Nullable Object> entries =
                type() == SortedMap.class ? new TreeMap<>() : new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            entries.put(keys.get(i), values.get(i));
        }
        return () -> work.set(entity, path(), entries);
    }

    private static Object[] arrays(List<List<@Nullable Object>> rows) {
        return rows.stream().map(List::toArray).toArray();
    }

    private Collection<@Nullable Object> collection(List<@Nullable Object> values) {
        if (type() == SortedSet.class) {
            return new TreeSet<>(values);
        }
        return type() == Set.class ? new LinkedHashSet<>(values) : values;
    }

    /** The keys of a map that has {@link MapKey}. */
    private List<@Nullable Object> keysIn(
            EntityManager em, List<List<@Nullable Object>> rows, List<@Nullable Object> values) {
        String name =
                table.collection.last().annotation(MapKey.class).orElseThrow().name();
        List<@Nullable Object> keys = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Object value = requireNonNull(values.get(i));
            if (table.element.shown(rows.get(i)) instanceof Map<?, ?> embeddable) {
                keys.add(embeddable.get(name));
            } else if (name.isEmpty()) {
                keys.add(em.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(value));
            } else {
                keys.add(Precept.of(em).unitOfWork().get(value, name));
            }
        }
        return keys;
    }
}
