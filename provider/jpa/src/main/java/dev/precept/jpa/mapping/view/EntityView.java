package dev.precept.jpa.mapping.view;

import dev.precept.core.annotation.Annotations;
import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.text.Spelling;
import dev.precept.mapping.MappedAttribute;
import dev.precept.mapping.MappedEntity;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** An entity as its public view. */
final class EntityView extends AnnotatedValues implements MappedEntity {
    private final UnitView unit;
    private final EntityMapping entity;
    private final List<MappedAttribute> attributes;

    EntityView(UnitView unit, EntityMapping entity) {
        super(entity.javaType());
        this.unit = unit;
        this.entity = entity;
        this.attributes = AttributeView.of(unit, entity, entity.attributes());
    }

    @Override
    protected Annotations values() {
        return entity.annotations();
    }

    @Override
    public String name() {
        return entity.name();
    }

    @Override
    public Class<?> javaType() {
        return entity.javaType();
    }

    @Override
    public Optional<MappedEntity> parent() {
        return Optional.ofNullable(entity.supertype()).map(unit::of);
    }

    @Override
    public List<MappedAttribute> attributes() {
        return attributes;
    }

    @Override
    public MappedAttribute attribute(String path) {
        MappedAttribute found = null;
        for (String step : path.split("\\.", -1)) {
            List<MappedAttribute> known = found == null ? attributes : found.parts();
            found = known.stream()
                    .filter(one -> one.name().equals(step))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(name() + " has no attribute '" + path + "'."
                            + Spelling.suggestion(
                                    step,
                                    known.stream().map(MappedAttribute::name).toList())));
        }
        return Objects.requireNonNull(found);
    }

    @Override
    public List<MappedAttribute> idAttributes() {
        return attributes.subList(0, entity.identifier().attributes().size());
    }

    @Override
    public Optional<MappedAttribute> version() {
        return Optional.ofNullable(entity.version()).map(version -> attribute(version.name()));
    }

    @Override
    public List<Table> tables() {
        return entity.storage().tables().stream()
                .flatMap(table -> unit.schema().table(table.name()).stream())
                .toList();
    }

    @Override
    public Object newInstance() {
        return entity.instantiate();
    }

    @Override
    public String toString() {
        return name();
    }
}
