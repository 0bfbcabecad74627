package dev.precept.behaviors;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.search.Indexer;
import dev.precept.behaviors.search.Ranking;
import dev.precept.behaviors.search.SearchIndex;
import dev.precept.behaviors.search.SearchIndexes;
import dev.precept.behaviors.support.Statements;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@link Searchable} entities by text, and maintains their index. It is immutable, and may be kept wherever its
 * EntityManager may.
 *
 * <p>Any text is a query. Words must all occur, unless {@code OR} is between them. {@code NOT} or {@code -} excludes,
 * brackets group, quotes make a phrase, {@code *} ends a prefix, and {@code title:} names a field. What cannot be read so is
 * taken as words, or dropped. A text with no words finds nothing.
 *
 * @param <T> the entity
 */
public final class Search<T> {
    private final EntityManager entityManager;
    private final Class<T> type;
    private final SearchIndex index;
    private final String conditions;
    private final Map<String, Object> arguments;

    /**
     * An entity that matches.
     *
     * @param score by BM25, where more is better. It compares only with those of the same search
     * @param <T> the entity
     */
    public record Hit<T>(T entity, double score) {}

    private Search(
            EntityManager entityManager,
            Class<T> type,
            SearchIndex index,
            String conditions,
            Map<String, Object> arguments) {
        this.entityManager = entityManager;
        this.type = type;
        this.index = index;
        this.conditions = conditions;
        this.arguments = arguments;
    }

    /**
     * The search among an entity's instances.
     *
     * @throws IllegalArgumentException if neither it nor an entity above it is {@link Searchable}
     */
    public static <T> Search<T> of(EntityManager entityManager, Class<T> type) {
        return new Search<>(entityManager, type, SearchIndexes.of(entityManager, type), "", Map.of());
    }

    /**
     * A search among those that also meet a condition.
     *
     * @param condition JPQL, in which the variable is {@code e}: {@code "e.language = :language"}
     */
    public Search<T> where(String condition, Map<String, ?> arguments) {
        Map<String, Object> all = new HashMap<>(this.arguments);
        all.putAll(arguments);
        return new Search<>(entityManager, type, index, conditions + " and (" + condition + ")", all);
    }

    /** All that match, the best first. */
    public List<Hit<T>> find(@Nullable String text) {
        return find(text, 0, Integer.MAX_VALUE);
    }

    /** A page of those that match, the best first, and equal ones by id. Only the page's entities are loaded. */
    public List<Hit<T>> find(@Nullable String text, int offset, int limit) {
        if (offset < 0 || limit < 0) {
            throw new IllegalArgumentException(
                    "The offset and the limit cannot be negative, but are " + offset + " and " + limit + ".");
        }
        String id = index.ids().items("e");
        Map<Object, T> entities = new LinkedHashMap<>();

        Consumer<T> keep = entity -> entities.put(requireNonNull(index.ids().of(entity)), entity);
        // All that match are wanted whatever their scores, so they need no statement of their own.
        boolean all = offset == 0 && limit == Integer.MAX_VALUE;
        if (all) {
            matching("e", " order by " + id, text, type).forEach(keep);
        }
        List<Object> matching = all
                ? List.copyOf(entities.keySet())
                : matching(id, " order by " + id, text, Object[].class).stream()
                        .map(row -> requireNonNull(index.ids().in(row, 0)))
                        .toList();
        Map<Object, Double> scores = Ranking.scores(index, entityManager, text, matching);
        List<Object> page = matching.stream()
                .sorted(Comparator.comparingDouble(each -> -scores.getOrDefault(each, 0.0)))
                .skip(offset)
                .limit(limit)
                .toList();
        if (!all) {
            load(index.ids().arguments(page)).forEach(keep);
        }
        return page.stream()
                .filter(entities::containsKey)
                .map(each -> new Hit<T>(requireNonNull(entities.get(each)), scores.getOrDefault(each, 0.0)))
                .toList();
    }

    private List<T> load(List<Object> ids) {
        TypedQuery<T> query = entityManager.createQuery(
                "select e from " + entityName() + " e where " + index.ids().value("e") + " in :ids", type);
        List<T> entities = new ArrayList<>();
        for (int from = 0; from < ids.size(); from += Statements.IDS_AT_A_TIME) {
            query.setParameter("ids", ids.subList(from, Math.min(ids.size(), from + Statements.IDS_AT_A_TIME)));
            entities.addAll(query.getResultList());
        }
        return entities;
    }

    /** How many match. */
    public long count(@Nullable String text) {
        return matching("count(e)", "", text, Long.class).get(0);
    }

    /**
     * Indexes texts that wait for it, in the running transaction. Call it until it returns 0.
     *
     * @param most how many to take, where each field of each entity is one
     * @return how many it took
     */
    public int indexPending(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("A batch needs room for at least one text, not " + most + ".");
        }
        return indexer("index texts").indexPending(most);
    }

    /**
     * Empties the index and makes every text pending, in the running transaction and without reading any.
     * {@link #indexPending} can then fill it in transactions of any size.
     */
    public void reset() {
        indexer("reset an index").reset();
    }

    /** Makes the whole index anew, in the running transaction: after native SQL, or with another analyzer. */
    public void rebuild() {
        reset();
        int taken;
        do {
            taken = indexPending(Statements.IDS_AT_A_TIME);
        } while (taken > 0);
    }

    private Indexer indexer(String action) {
        Statements.requireTransaction(entityManager, action);
        entityManager.flush();
        return new Indexer(index, Precept.of(entityManager).unitOfWork());
    }

    private <R> List<R> matching(String item, String order, @Nullable String text, Class<R> result) {
        TypedQuery<R> query = entityManager.createQuery(
                "select " + item + " from " + entityName() + " e where matches(e, :preceptText)" + conditions + order,
                result);
        arguments.forEach(query::setParameter);
        return query.setParameter("preceptText", text).getResultList();
    }

    private String entityName() {
        return Precept.of(entityManager.getEntityManagerFactory())
                .mapping()
                .entity(type)
                .name();
    }
}
