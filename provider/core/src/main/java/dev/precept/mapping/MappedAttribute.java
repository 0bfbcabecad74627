package dev.precept.mapping;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Table;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An attribute of a {@link MappedEntity}, or of an embeddable as that entity uses it. */
public interface MappedAttribute extends Annotated, AttributeAccess {
    /** The entity that it, or each of its elements, refers to. */
    Optional<MappedEntity> target();

    /** The attributes of the embeddable that it, or each of its elements, is. */
    List<MappedAttribute> parts();

    /** Its columns in the row of its owner; none for a collection, or for an association that is stored elsewhere. */
    List<Column> columns();

    /**
     * What its column holds for a value, as an argument of native SQL: an enum's name, say, or what a converter gives.
     *
     * @throws IllegalStateException if it is not a basic attribute
     */
    @Nullable
    Object columnValue(@Nullable Object value);

    /** The table that stores it: that of its columns, its join or collection table, or that of its target. */
    Optional<Table> table();
}
