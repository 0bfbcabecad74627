package dev.precept.behaviors;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.search.Indexer;
import dev.precept.behaviors.search.Ranking;
import dev.precept.behaviors.search.SearchIndex;
import dev.precept.behaviors.search.SearchIndexes;
import dev.precept.behaviors.support.Ids;
import dev.precept.behaviors.support.Statements;
import dev.precept.repository.Condition;
import dev.precept.repository.Page;
import dev.precept.repository.QueryBuilder;
import dev.precept.repository.Repository;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private final SearchIndex index;

    /** Only ever copied. */
    private final QueryBuilder<T, T> candidates;

    /**
     * An entity that matches.
     *
     * @param entity the managed entity
     * @param score by BM25, where more is better. It compares only with those of the same search
     * @param <T> the entity
     */
    public record Hit<T>(T entity, double score) {}

    private Search(EntityManager entityManager, SearchIndex index, QueryBuilder<T, T> candidates) {
        this.entityManager = entityManager;
        this.index = index;
        this.candidates = candidates;
    }

    /**
     * The search among an entity's instances.
     *
     * @throws IllegalArgumentException if neither it nor an entity above it is {@link Searchable}
     */
    public static <T> Search<T> of(EntityManager entityManager, Class<T> type) {
        return new Search<>(
                entityManager,
                SearchIndexes.of(entityManager, type),
                new Repository<>(entityManager, type).select("e"));
    }

    /**
     * A search among those that also meet a condition.
     *
     * @param jpql has {@code e} for the entity, and a {@code ?} for each value: {@code "e.language = ?"}
     */
    public Search<T> where(String jpql, @Nullable Object @Nullable ... values) {
        return where(Condition.of(jpql, values));
    }

    /** A search among those that also meet a condition, in which {@code e} is the entity. */
    public Search<T> where(Condition condition) {
        return new Search<>(entityManager, index, candidates.copy().where(condition));
    }

    /** All that match, the best first, and equal ones by id. */
    public List<Hit<T>> find(@Nullable String text) {
        Map<Object, T> entities =
                byId(matching(text).orderBy(index.ids().items("e")).list());
        return hits(Ranking.of(index, entityManager, text, List.copyOf(entities.keySet())), entities);
    }

    /** A page of what {@link #find} gives, with the number of all matches. Only the page's entities are loaded. */
    public Page<Hit<T>> page(@Nullable String text, int offset, int limit) {
        if (offset < 0 || limit < 1) {
            throw new IllegalArgumentException("A page needs an offset of 0 or more and a limit of 1 or more, but has "
                    + offset + " and " + limit + ".");
        }
        Ids ids = index.ids();
        List<Object> matching =
                matching(text).select(Object[].class, ids.items("e")).orderBy(ids.items("e")).list().stream()
                        .map(row -> requireNonNull(ids.in(row, 0)))
                        .toList();
        List<Ranking.Scored> page = Ranking.of(index, entityManager, text, matching).stream()
                .skip(offset)
                .limit(limit)
                .toList();
        List<Object> wanted =
                ids.arguments(page.stream().map(Ranking.Scored::id).toList());
        List<T> entities = new ArrayList<>();
        for (List<Object> some : Statements.inBatches(wanted)) {
            entities.addAll(
                    candidates.copy().where(ids.value("e") + " in ?", some).list());
        }
        return new Page<>(hits(page, byId(entities)), offset, limit, matching.size());
    }

    private Map<Object, T> byId(List<T> entities) {
        Map<Object, T> byId = new LinkedHashMap<>();
        entities.forEach(entity -> byId.put(requireNonNull(index.ids().of(entity)), entity));
        return byId;
    }

    /** One that was deleted after it was ranked is left out. */
    private List<Hit<T>> hits(List<Ranking.Scored> ranked, Map<Object, T> entities) {
        return ranked.stream()
                .filter(one -> entities.containsKey(one.id()))
                .map(one -> new Hit<T>(requireNonNull(entities.get(one.id())), one.score()))
                .toList();
    }

    /** How many match. */
    public long count(@Nullable String text) {
        return matching(text).count();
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

    private QueryBuilder<T, T> matching(@Nullable String text) {
        return candidates.copy().where("matches(e, :text)").parameter("text", text);
    }
}
