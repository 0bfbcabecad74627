package dev.precept.event;

/**
 * Hears of what happens to entities of one type, and of flushes and transactions. Register it with
 * {@code UnitSetup.listen}, or make it a CDI bean. One instance serves all threads, and only the methods that it
 * overrides cost anything.
 *
 * <p>A listener may use the EntityManager. Nothing is flushed while it runs, so its queries show what has been written
 * so far. What it persists, removes or changes during a flush is written by that flush. What it throws marks the
 * transaction for rollback. It hears of an entity after that entity's callbacks, and before validation.
 *
 * <p>A {@code pre} method runs before its step, an {@code on} method as a part of it and a {@code post} method after it.
 * The {@code after} methods run once the transaction has ended.
 *
 * @param <T> a type of the entities
 */
public interface PersistenceListener<T> {

    /** The entities to hear of: an entity class, a superclass or an interface, or {@code Object.class} for all. */
    Class<T> entityType();

    /** Narrows {@link #entityType} further, as by an annotation. The answer for each entity class is kept. */
    default boolean appliesTo(Class<? extends T> entityClass) {
        return true;
    }

    /** Listeners with lower numbers run first. Equal ones run as they were registered, and CDI's after those. */
    default int priority() {
        return 0;
    }

    /** A new entity is about to become managed. It has no generated id yet. */
    default void prePersist(EntityEvent<T> event) {}

    /** An entity's row has been inserted. */
    default void postPersist(EntityEvent<T> event) {}

    /** An entity has been loaded or refreshed. */
    default void postLoad(EntityEvent<T> event) {}

    /** An entity's row is about to be updated. This is called once a flush for each entity. */
    default void preUpdate(Change<T> change) {}

    /** An entity's row has been updated. This is called once a flush for each entity. */
    default void postUpdate(Change<T> change) {}

    /** An entity is about to be marked as removed. */
    default void preRemove(EntityEvent<T> event) {}

    /** An entity's removal has been written. */
    default void postRemove(EntityEvent<T> event) {}

    /** A flush begins, and has not looked for changes yet. */
    default void preFlush(UnitOfWork work) {}

    /**
     * Changes are about to be written. Cascades, callbacks and earlier listeners have had their say, and validation has
     * not. The listener is told of each change once, and is called again if work is added that it has not been told of.
     *
     * <p>An insert that runs at {@code persist}, because only that gives the id, is told here at that moment.
     */
    default void onFlush(FlushEvent<T> flush) {}

    /** Changes have been written, and new entities have their ids. This follows every write, those at persist too. */
    default void postWrite(Changes<T> written) {}

    /** A flush has written everything. What this changes is written too, without another call. */
    default void postFlush(UnitOfWork work) {}

    /** A bulk update or delete is about to run, which may change the listener's entities. No other event tells of those. */
    default void preBulk(BulkEvent bulk) {}

    /** An object is about to be upserted, and may still be changed. No other event tells of that. */
    default void preUpsert(EntityEvent<T> event) {}

    /** {@code clear} has detached all entities. */
    default void onClear(UnitOfWork work) {}

    /** A transaction has committed. To write, use another EntityManager. An exception is only logged. */
    default void afterCommit(UnitOfWork work) {}

    /** A transaction has ended and is not known to have committed. All entities are detached. An exception is only logged. */
    default void afterRollback(UnitOfWork work) {}
}
