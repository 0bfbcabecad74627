package dev.precept.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JPQL or Criteria update or delete that is about to run. Only Precept implements it, and it may gain methods. */
public interface BulkEvent {
    /** The entity that it names, which may be above those that the listener applies to. */
    Class<?> entityClass();

    /** Whether the application wrote a delete, even if a rewriter has made an update of it. */
    boolean isDelete();

    /**
     * Locks the rows that it will change, and reads values of each.
     *
     * @param items JPQL, with {@code this} for the entity: {@code "this.id, this.title"}
     */
    List<@Nullable Object[]> read(String items);

    /** Has an action run once the statement has, as a part of the listener's work. */
    void afterwards(Runnable action);

    /** The unit of work in which it runs. */
    UnitOfWork unitOfWork();
}
