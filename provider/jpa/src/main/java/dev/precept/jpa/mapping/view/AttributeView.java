package dev.precept.jpa.mapping.view;

import dev.precept.core.annotation.Annotations;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.mapping.MappedAttribute;
import dev.precept.mapping.MappedEntity;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An attribute, as one entity has it, as its public view. */
final class AttributeView extends AnnotatedValues implements MappedAttribute {
    private final UnitView unit;
    private final EntityMapping entity;
    private final Attribute attribute;
    private final CheckedAccess access;
    private final List<MappedAttribute> parts;

    private AttributeView(UnitView unit, EntityMapping entity, Attribute attribute) {
        super(entity.javaType());
        this.unit = unit;
        this.entity = entity;
        this.attribute = attribute;
        this.access = new CheckedAccess(
                attribute.accessor(),
                attribute.javaType(),
                entity.identifier().attributes().contains(attribute));
        Mapping held = attribute.mapping().element();
        this.parts = held instanceof EmbeddedMapping embedded ? of(unit, entity, embedded.attributes()) : List.of();
    }

    static List<MappedAttribute> of(UnitView unit, EntityMapping entity, List<Attribute> attributes) {
        return attributes.stream()
                .<MappedAttribute>map(one -> new AttributeView(unit, entity, one))
                .toList();
    }

    @Override
    protected Annotations values() {
        return attribute.annotations();
    }

    @Override
    public String name() {
        return attribute.name();
    }

    @Override
    public Class<?> javaType() {
        return attribute.javaType();
    }

    @Override
    public PersistentAttributeType kind() {
        return attribute.kind();
    }

    @Override
    public @Nullable Object get(Object owner) {
        return access.get(owner);
    }

    @Override
    public void set(Object owner, @Nullable Object value) {
        access.set(owner, value);
    }

    @Override
    public Optional<MappedEntity> target() {
        return Optional.ofNullable(attribute.association()).map(association -> unit.of(association.target()));
    }

    @Override
    public List<MappedAttribute> parts() {
        return parts;
    }

    @Override
    public List<Column> columns() {
        return attribute.mapping().columns().stream()
                .flatMap(column -> tableOf(column.table()).flatMap(table -> table.column(column.name())).stream())
                .toList();
    }

    @Override
    public @Nullable Object columnValue(@Nullable Object value) {
        if (attribute.mapping() instanceof BasicMapping basic) {
            return basic.type().toDatabase(value);
        }
        throw new IllegalStateException(
                attribute + " is not basic, so no one column holds it. Ask its parts, or its target's id.");
    }

    @Override
    public Optional<Table> table() {
        Mapping mapping = attribute.mapping();
        Link link = mapping instanceof ReferenceMapping reference ? reference.link() : null;
        if (mapping instanceof CollectionMapping collection) {
            return unit.schema().table(collection.table());
        } else if (link instanceof Link.InTable joined) {
            return unit.schema().table(joined.owner().table());
        } else if (link instanceof Link.InTarget inverse) {
            return unit.schema().table(inverse.owner().table());
        }
        return mapping.columns().stream().findFirst().flatMap(column -> tableOf(column.table()));
    }

    /** With a table for each class, a column that is mapped above the entity lies in the entity's own table. */
    private Optional<Table> tableOf(QualifiedName mapped) {
        List<EntityTable> own = entity.storage().tables();
        boolean repeated = entity.storage().strategy() == InheritanceType.TABLE_PER_CLASS
                && !own.isEmpty()
                && own.stream().noneMatch(table -> table.name().equals(mapped))
                && Stream.concat(entity.identifier().columns().stream(), entity.leaves().columns().stream())
                        .anyMatch(column -> column.table().equals(mapped));
        return unit.schema().table(repeated ? own.get(0).name() : mapped);
    }

    @Override
    public String toString() {
        return attribute.toString();
    }
}
