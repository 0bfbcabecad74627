package dev.precept.behaviors;

import static java.util.Objects.requireNonNull;

import dev.precept.behaviors.history.Recorder;
import dev.precept.behaviors.history.Revisions;
import dev.precept.behaviors.support.Installed;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The revisions of one {@link Versioned} entity, which outlive its row. In a transaction, reading them flushes first.
 *
 * @param <T> the class of the entity
 */
public final class History<T> {
    private final EntityManager em;
    private final Class<T> type;
    private final Object id;
    private final Revisions revisions;

    private History(EntityManager em, Class<T> type, Object id) {
        this.em = em;
        this.type = type;
        this.id = requireNonNull(id, "id");
        this.revisions = new Revisions(em, Installed.find(em, Recorder.class, type, "@Versioned"), type, id);
    }

    /**
     * The history of the entity with an id.
     *
     * @throws IllegalArgumentException if the class is not versioned
     */
    public static <T> History<T> of(EntityManager em, Class<T> type, Object id) {
        return new History<>(em, type, id);
    }

    /** All revisions, the oldest first. */
    public List<Revision> list() {
        return revisions.read(null).stream().map(History::revision).toList();
    }

    /**
     * The revision of a number.
     *
     * @throws EntityNotFoundException if there is none
     */
    public Revision get(long number) {
        return revision(row(number));
    }

    /** The attributes whose values differ between two revisions. */
    public List<Revision.Difference> compare(long from, long to) {
        Map<String, @Nullable Object> first = get(from).values();
        Map<String, @Nullable Object> second = get(to).values();
        return Stream.concat(first.keySet().stream(), second.keySet().stream())
                .distinct()
                .filter(path -> !same(first.get(path), second.get(path)))
                .map(path -> new Revision.Difference(path, first.get(path), second.get(path)))
                .toList();
    }

    /** An array may be anywhere within a collection. */
    private static boolean same(@Nullable Object one, @Nullable Object other) {
        if (one instanceof List<?> first && other instanceof List<?> second) {
            return first.size() == second.size()
                    && IntStream.range(0, first.size()).allMatch(i -> same(first.get(i), second.get(i)));
        }
        if (one instanceof Map<?, ?> first && other instanceof Map<?, ?> second) {
            return first.keySet().equals(second.keySet())
                    && first.keySet().stream().allMatch(key -> same(first.get(key), second.get(key)));
        }
        if (one instanceof Set<?> first && other instanceof Set<?> second) {
            return first.equals(second) || same(new ArrayList<>(first), new ArrayList<>(second));
        }
        return Objects.deepEquals(one, other);
    }

    /**
     * Gives the entity the values of a revision. The next flush writes that as any other change, with a new revision.
     *
     * @return the managed entity
     * @throws EntityNotFoundException if it, the revision or an entity that this refers to is gone. Nothing is changed then
     */
    public T revert(long number) {
        Revisions.Stored row = row(number);
        T entity = em.find(type, id);
        if (entity == null) {
            throw new EntityNotFoundException(
                    "Cannot revert " + this + ": it is deleted. Restore or persist it first.");
        }
        row.revert(entity);
        return entity;
    }

    private Revisions.Stored row(long number) {
        return revisions.read(number).stream()
                .findFirst()
                .orElseThrow(() -> new EntityNotFoundException(this + " has no revision " + number + "."));
    }

    private static Revision revision(Revisions.Stored row) {
        return new Revision(row.number(), Revision.Kind.valueOf(row.kind()), row.time(), row.values());
    }

    @Override
    public String toString() {
        return type.getSimpleName() + "#" + id;
    }
}
