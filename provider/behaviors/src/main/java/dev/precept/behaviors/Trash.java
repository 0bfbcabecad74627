package dev.precept.behaviors;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.trash.MarkedRows;
import dev.precept.behaviors.trash.SoftDeletes;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows that {@link SoftDelete} has marked. It holds nothing but the EntityManager. A method that takes a class throws
 * {@link IllegalArgumentException} if that is not soft-deleted.
 */
public final class Trash {
    /** The name of the filter that hides marked rows. */
    public static final String FILTER = SoftDeletes.FILTER;

    private final EntityManager em;

    private Trash(EntityManager em) {
        this.em = requireNonNull(em, "em");
    }

    /** The marked rows, as an EntityManager reaches them. */
    public static Trash of(EntityManager em) {
        return new Trash(em);
    }

    /** Does work in which queries, {@code find} and lazy loads see marked rows too. */
    public <R extends @Nullable Object> R callIncluding(Supplier<R> work) {
        return Precept.of(em).filters().callWithout(FILTER, work);
    }

    /** As {@link #callIncluding}, for work that has no result. */
    public void runIncluding(Runnable work) {
        Precept.of(em).filters().runWithout(FILTER, work);
    }

    /** The marked entities of a class, the latest first. */
    public <T> List<T> list(Class<T> type) {
        return rows(type).list();
    }

    /**
     * Takes the mark off an entity, and off those that its removal cascaded to, and flushes. One that is not marked stays
     * as it is.
     *
     * @return the managed entity
     * @throws EntityNotFoundException if it has no row
     */
    public <T> T restore(Class<T> type, Object id) {
        return rows(type).restore(id);
    }

    /**
     * Flushes, and then deletes an entity's row for good, marked or not, with all that a removal cascades to.
     *
     * @throws EntityNotFoundException if it has no row
     */
    public void purge(Class<?> type, Object id) {
        rows(type).purge(id);
    }

    /**
     * Purges the entities of a class that were marked before a moment, and returns their number. One stays if its removal
     * would cascade to a {@link SoftDelete} entity that is not marked, or was marked since.
     */
    public int purgeBefore(Class<?> type, Instant moment) {
        return rows(type).purgeBefore(requireNonNull(moment, "moment"));
    }

    private <T> MarkedRows<T> rows(Class<T> type) {
        return new MarkedRows<>(em, type);
    }
}
