package dev.precept.mapping;

import dev.precept.dbal.schema.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The finished mapping of a unit. It never changes, and threads may share it. Only Precept implements it. */
public interface MappedUnit {
    /** The entities, each after the one above it. */
    List<MappedEntity> entities();

    /**
     * The entity of a class, or of a proxy's class.
     *
     * @throws IllegalArgumentException if it is none
     */
    MappedEntity entity(Class<?> type);

    /**
     * The entity that queries know by a name.
     *
     * @throws IllegalArgumentException if there is none
     */
    MappedEntity entity(String name);

    /**
     * A new instance of an embeddable, be it a record or not; null if all its values are null.
     *
     * @param values by the paths of its basic attributes and references, which may lead into further embeddables
     * @throws IllegalArgumentException if no entity uses that embeddable, or it has no such attribute
     */
    <E> @Nullable E newEmbeddable(Class<E> type, Map<String, ? extends @Nullable Object> values);

    /** Every table and sequence that the mapping uses, under their names in the database. */
    Schema schema();
}
