package dev.precept.behaviors;

import dev.precept.Precept;
import dev.precept.behaviors.geo.Coordinates;
import dev.precept.behaviors.geo.Earth;
import dev.precept.behaviors.geo.Geography;
import dev.precept.repository.Condition;
import dev.precept.repository.QueryBuilder;
import dev.precept.repository.Repository;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@link Geographical} entities by where they are. It is immutable, and may be kept wherever its EntityManager may.
 *
 * @param <T> the entity
 */
public final class Places<T> {
    private static final double FIRST_KILOMETERS = 2;
    private static final double WIDENING = 5;

    private final EntityManager entityManager;
    private final Coordinates coordinates;

    /** Only ever copied. */
    private final QueryBuilder<T, T> candidates;

    private Places(EntityManager entityManager, Coordinates coordinates, QueryBuilder<T, T> candidates) {
        this.entityManager = entityManager;
        this.coordinates = coordinates;
        this.candidates = candidates;
    }

    /**
     * The places of an entity's instances.
     *
     * @throws IllegalArgumentException if neither it nor an entity above it is {@link Geographical}
     */
    public static <T> Places<T> of(EntityManager entityManager, Class<T> type) {
        return new Places<>(
                entityManager, Geography.of(entityManager, type), new Repository<>(entityManager, type).select("e"));
    }

    /**
     * Those that also meet a condition.
     *
     * @param jpql has {@code e} for the entity, and a {@code ?} for each value: {@code "e.stars >= ?"}
     */
    public Places<T> where(String jpql, @Nullable Object @Nullable ... values) {
        return where(Condition.of(jpql, values));
    }

    /** Those that also meet a condition, in which {@code e} is the entity. */
    public Places<T> where(Condition condition) {
        return new Places<>(entityManager, coordinates, candidates.copy().where(condition));
    }

    /** Where an entity is; empty if a coordinate is null. */
    public Optional<GeoPoint> pointOf(T entity) {
        return coordinates.of(entity, Precept.of(entityManager).unitOfWork());
    }

    /** Those within a distance of a point, the nearest first. */
    public List<T> within(GeoPoint center, double radius, DistanceUnit unit) {
        return query(center, radius / Earth.radius(unit) * Earth.radius(DistanceUnit.KILOMETERS))
                .getResultList();
    }

    /** So many of the nearest to a point, the nearest first. It asks in ever wider circles, seven at most. */
    public List<T> nearest(GeoPoint center, int count) {
        if (count < 0) {
            throw new IllegalArgumentException("The number of places cannot be negative, but is " + count + ".");
        }
        for (double radius = FIRST_KILOMETERS; ; radius *= WIDENING) {
            List<T> found = query(center, radius).setMaxResults(count).getResultList();
            if (found.size() == count || radius > Math.PI * Earth.radius(DistanceUnit.KILOMETERS)) {
                return found;
            }
        }
    }

    private TypedQuery<T> query(GeoPoint center, double kilometers) {
        return candidates
                .copy()
                .where("within_km(e, :latitude, :longitude, ?)", kilometers)
                .orderBy("distance_km(e, :latitude, :longitude)")
                .parameter("latitude", center.latitude())
                .parameter("longitude", center.longitude())
                .query();
    }
}
