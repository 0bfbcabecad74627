package dev.precept.core.model;

import jakarta.persistence.CascadeType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A reference to an entity: a to-one association, the element of a to-many association, or a map's key.
 *
 * @param targetSupplier gives the target once the model is complete, as entities may refer to each other
 * @param mappedBy on the inverse side, the path of the owning attribute in the target
 * @param cascades never holds {@code ALL}, but what it stands for; holds {@code REMOVE} if orphans are removed
 */
public record ReferenceMapping(
        PersistentAttributeType kind,
        Supplier<EntityMapping> targetSupplier,
        Link link,
        @Nullable String mappedBy,
        boolean lazy,
        Set<CascadeType> cascades,
        boolean orphanRemoval)
        implements Mapping {

    public EntityMapping target() {
        return targetSupplier.get();
    }

    public boolean inverse() {
        return mappedBy != null;
    }

    /** Whether the holder's own columns are the target's key, so that its row alone says what it refers to. */
    public boolean direct() {
        return link instanceof Link.InOwner own && own.target().toKey();
    }

    @Override
    public List<Column> columns() {
        return link instanceof Link.InOwner own ? own.target().columns() : List.of();
    }
}
