package dev.precept.extension;

import dev.precept.event.UnitOfWork;
import java.time.Instant;

/** The clock that the property {@code precept.clock} names. Only Precept implements it, and it may gain methods. */
public interface UnitClock {
    /**
     * The time. A database is asked once a transaction, and the time that has passed since is added to its answer.
     *
     * @param entityClass decides which database that is
     */
    Instant now(UnitOfWork work, Class<?> entityClass);

    /** Whether a class holds both a date and a time. */
    boolean isMoment(Class<?> type);

    /** A moment as a class of dates or times, in the clock's zone. */
    Object as(Class<?> type, Instant moment);

    /** A moment as an attribute's value. That is cut to its column, so that the entity holds what its row does. */
    Object valueAt(Instant moment, UnitOfWork work, Class<?> entityClass, String attribute);

    /** JPQL that gives a statement the time, as a class of moments. It must be asked for while the unit starts. */
    String nowInJpql(Class<?> type);
}
