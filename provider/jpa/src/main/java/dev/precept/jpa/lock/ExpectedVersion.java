package dev.precept.jpa.lock;

import static dev.precept.jpa.session.GuardedSession.required;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.type.BasicTypes;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.jpa.settings.Property;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OptimisticLockException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The version that an entity had when a form was shown, and the check that it has it still. */
public final class ExpectedVersion {
    private final EntityManager entityManager;
    private final EntityMapping mapping;
    private final Attribute version;
    private final Object expected;

    public ExpectedVersion(EntityManager entityManager, Class<?> entityClass, Object expected) {
        this.entityManager = entityManager;
        this.mapping =
                entityManager.getEntityManagerFactory().unwrap(Model.class).require(entityClass);
        this.expected = required(expected, "expected version");
        Attribute found = mapping.version();
        if (found == null) {
            throw new IllegalArgumentException(mapping + " has no version to compare. Add a @Version attribute.");
        }
        this.version = found;
        Class<?> type = BasicTypes.boxed(found.javaType());
        if (!type.isInstance(expected)
                && !(expected instanceof String)
                && !(expected instanceof Number && Number.class.isAssignableFrom(type))) {
            throw new IllegalArgumentException(found + " is a " + type.getName() + ", but the expected version is a "
                    + expected.getClass().getName() + ". Pass the attribute's value, or its text.");
        }
    }

    public <T> T find(Class<T> entityClass, Object id) {
        // The shared cache may lag behind another process, whose version the form was shown with.
        T entity = entityManager.find(
                entityClass, id, Map.of(Property.CACHE_RETRIEVE_MODE.key(), CacheRetrieveMode.BYPASS));
        if (entity == null) {
            throw conflict(mapping + "#" + id + " has been deleted since it was shown.", null);
        }
        if (entityManager.isJoinedToTransaction()) {
            entityManager.lock(entity, LockModeType.OPTIMISTIC);
        }
        compare(entity);
        return entity;
    }

    public void lock(Object entity) {
        try {
            entityManager.lock(entity, LockModeType.OPTIMISTIC);
        } catch (EntityNotFoundException e) {
            throw conflict(nameOf(entity) + " has been deleted since it was shown.", entity);
        }
        compare(entity);
    }

    private void compare(Object entity) {
        Object actual = version.get(entity);
        boolean same = (expected instanceof String || expected instanceof Number)
                ? expected.toString().equals(String.valueOf(actual))
                : ((BasicMapping) version.mapping()).type().same(expected, actual);
        if (!same) {
            throw conflict(
                    nameOf(entity) + " has the version " + actual + ", but was shown with " + expected
                            + ". Show it again, with what has changed since.",
                    entity);
        }
    }

    private String nameOf(Object entity) {
        return mapping.describe(mapping.identifier().keyOf(entity));
    }

    private OptimisticLockException conflict(String message, @Nullable Object entity) {
        OptimisticLockException conflict = new OptimisticLockException(message, null, entity);
        GuardedSession guarded = entityManager.unwrap(GuardedSession.class);
        guarded.count(conflict);
        if (entityManager.isJoinedToTransaction()) {
            guarded.transactions().markForRollback(conflict);
        }
        return conflict;
    }
}
