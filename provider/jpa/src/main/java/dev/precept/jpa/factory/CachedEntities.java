package dev.precept.jpa.factory;

import static dev.precept.jpa.session.GuardedSession.required;

import dev.precept.core.cache.SharedCache;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.session.SessionFactory;
import dev.precept.jpa.session.Unwrapping;
import jakarta.persistence.Cache;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The application's handle on the shared cache. With tenants, it tells of the caller's alone, and evicts from all, which is
 * never wrong.
 */
final class CachedEntities implements Cache {

    private final RunningUnit unit;

    CachedEntities(RunningUnit unit) {
        this.unit = unit;
    }

    @Override
    public boolean contains(Class<?> type, Object id) {
        SharedCache cache = unit.sessionsFor(null).sharedCache();
        return entitiesOf(type).anyMatch(entity -> {
            Object key = keyOf(entity, id);
            return key != null && cache.contains(entity, key);
        });
    }

    @Override
    public void evict(Class<?> type, Object id) {
        entitiesOf(type).forEach(entity -> {
            Object key = keyOf(entity, id);
            if (key != null) {
                caches().forEach(cache -> cache.evict(entity, key));
            }
        });
    }

    @Override
    public void evict(Class<?> type) {
        entitiesOf(type).forEach(entity -> caches().forEach(cache -> cache.evict(entity)));
    }

    @Override
    public void evictAll() {
        caches().forEach(SharedCache::evictAll);
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        return Unwrapping.unwrap(type, this);
    }

    private Stream<SharedCache> caches() {
        return unit.allSessions().stream().map(SessionFactory::sharedCache);
    }

    /** The entity of a class, or those below a class that is none, such as a mapped superclass. */
    private Stream<EntityMapping> entitiesOf(Class<?> type) {
        Model model = unit.sessions().model();
        EntityMapping exact = model.entity(required(type, "entity class"));
        return exact != null
                ? Stream.of(exact)
                : model.entities().stream().filter(entity -> type.isAssignableFrom(entity.javaType()));
    }

    private static @Nullable Object keyOf(EntityMapping entity, Object id) {
        return entity.identifier().javaType().isInstance(id)
                ? entity.identifier().keyOfId(id)
                : null;
    }
}
