package dev.precept.jpa.mapping.view;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.Model;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.text.Spelling;
import dev.precept.mapping.MappedEntity;
import dev.precept.mapping.MappedUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A model as its public view. The view of an entity is made when it is first asked for. */
public final class UnitView implements MappedUnit {
    private final Model model;
    private final Map<EntityMapping, EntityView> views = new ConcurrentHashMap<>();
    private final Map<Class<?>, EmbeddedMapping> embeddables = new ConcurrentHashMap<>();

    public UnitView(Model model) {
        this.model = model;
    }

    @Override
    public List<MappedEntity> entities() {
        return model.entities().stream().map(this::of).toList();
    }

    @Override
    public MappedEntity entity(Class<?> type) {
        return of(model.require(type));
    }

    @Override
    public MappedEntity entity(String name) {
        EntityMapping entity = model.entityNamed(name);
        if (entity == null) {
            throw new IllegalArgumentException("No entity is called '" + name + "'."
                    + Spelling.suggestion(
                            name,
                            model.entities().stream().map(EntityMapping::name).toList()));
        }
        return of(entity);
    }

    @Override
    public <E> @Nullable E newEmbeddable(Class<E> type, Map<String, ? extends @Nullable Object> values) {
        EmbeddedMapping embedded = embeddables.computeIfAbsent(type, this::anyUseOf);
        @Nullable Object[] leaves = new Object[embedded.leaves().size()];
        values.forEach((path, value) -> {
            Attribute attribute = Attribute.find(embedded.attributes(), path);
            int leaf = attribute == null ? -1 : embedded.leaves().indexOf(attribute);
            if (leaf < 0) {
                throw new IllegalArgumentException(
                        type.getSimpleName() + " has no basic attribute or reference '" + path + "'.");
            }
            leaves[leaf] = value;
        });
        return type.cast(embedded.assemble(leaves, 0));
    }

    private EmbeddedMapping anyUseOf(Class<?> embeddable) {
        Deque<Mapping> pending = new ArrayDeque<>();
        model.entities().forEach(entity -> entity.attributes().forEach(attribute -> pending.add(attribute.mapping())));
        while (!pending.isEmpty()) {
            Mapping next = pending.remove();
            if (next instanceof EmbeddedMapping embedded) {
                if (embedded.javaType() == embeddable) {
                    return embedded;
                }
                embedded.attributes().forEach(attribute -> pending.add(attribute.mapping()));
            } else if (next instanceof CollectionMapping collection) {
                pending.add(collection.element());
                if (collection.index() instanceof CollectionMapping.Key key) {
                    pending.add(key.mapping());
                }
            }
        }
        throw new IllegalArgumentException("No entity embeds a " + embeddable.getName() + ".");
    }

    @Override
    public Schema schema() {
        return model.schema();
    }

    MappedEntity of(EntityMapping entity) {
        return views.computeIfAbsent(entity, absent -> new EntityView(this, entity));
    }
}
