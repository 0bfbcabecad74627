package dev.precept.jpa.event;

import dev.precept.event.BulkEvent;
import dev.precept.event.Change;
import dev.precept.event.Changes;
import dev.precept.event.EntityEvent;
import dev.precept.event.FlushEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.event.UnitOfWork;

/** The methods of a listener. */
enum Hook {
    PRE_PERSIST("prePersist", EntityEvent.class),
    POST_PERSIST("postPersist", EntityEvent.class),
    POST_LOAD("postLoad", EntityEvent.class),
    PRE_UPDATE("preUpdate", Change.class),
    POST_UPDATE("postUpdate", Change.class),
    PRE_REMOVE("preRemove", EntityEvent.class),
    POST_REMOVE("postRemove", EntityEvent.class),
    PRE_UPSERT("preUpsert", EntityEvent.class),
    PRE_FLUSH("preFlush", UnitOfWork.class),
    ON_FLUSH("onFlush", FlushEvent.class),
    POST_WRITE("postWrite", Changes.class),
    POST_FLUSH("postFlush", UnitOfWork.class),
    BULK("preBulk", BulkEvent.class),
    CLEAR("onClear", UnitOfWork.class),
    COMMIT("afterCommit", UnitOfWork.class),
    ROLLBACK("afterRollback", UnitOfWork.class);

    private final String method;
    private final Class<?> parameter;

    Hook(String method, Class<?> parameter) {
        this.method = method;
        this.parameter = parameter;
    }

    /** Whether it is called for the changes that a flush writes. */
    boolean followsChanges() {
        return parameter != UnitOfWork.class
                && this != PRE_PERSIST
                && this != POST_LOAD
                && this != PRE_REMOVE
                && this != PRE_UPSERT
                && this != BULK;
    }

    boolean isOverriddenBy(PersistenceListener<?> listener) {
        try {
            return listener.getClass().getMethod(method, parameter).getDeclaringClass() != PersistenceListener.class;
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    @SuppressWarnings("unchecked") // Each hook is given its kind of event, and only for the listener's entities.
    void call(PersistenceListener<Object> listener, Object event) {
        switch (this) {
            case PRE_PERSIST -> listener.prePersist((EntityEvent<Object>) event);
            case POST_PERSIST -> listener.postPersist((EntityEvent<Object>) event);
            case POST_LOAD -> listener.postLoad((EntityEvent<Object>) event);
            case PRE_UPDATE -> listener.preUpdate((Change<Object>) event);
            case POST_UPDATE -> listener.postUpdate((Change<Object>) event);
            case PRE_REMOVE -> listener.preRemove((EntityEvent<Object>) event);
            case POST_REMOVE -> listener.postRemove((EntityEvent<Object>) event);
            case PRE_UPSERT -> listener.preUpsert((EntityEvent<Object>) event);
            case PRE_FLUSH -> listener.preFlush((UnitOfWork) event);
            case ON_FLUSH -> listener.onFlush((FlushEvent<Object>) event);
            case POST_WRITE -> listener.postWrite((Changes<Object>) event);
            case POST_FLUSH -> listener.postFlush((UnitOfWork) event);
            case BULK -> listener.preBulk((BulkEvent) event);
            case CLEAR -> listener.onClear((UnitOfWork) event);
            case COMMIT -> listener.afterCommit((UnitOfWork) event);
            case ROLLBACK -> listener.afterRollback((UnitOfWork) event);
        }
    }
}
