package dev.precept.jpa.upkeep;

import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.UnitSetup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Listens to the entities that have attributes with some annotations. */
abstract class AttributeListener implements PersistenceListener<Object> {
    private final Map<Class<?>, List<Attribute>> byClass = new LinkedHashMap<>();
    final Model model;

    AttributeListener(Model model, String... annotations) {
        this.model = model;
        for (EntityMapping entity : model.entities()) {
            List<Attribute> found = new ArrayList<>();
            collect(entity.attributes(), List.of(annotations), found);
            if (!found.isEmpty()) {
                byClass.put(entity.javaType(), found);
            }
        }
    }

    private static void collect(List<Attribute> attributes, List<String> annotations, List<Attribute> found) {
        for (Attribute attribute : attributes) {
            // The core itself marks the rows of a collection.
            boolean marksRows = attribute.mapping() instanceof CollectionMapping && annotations.contains(Upkeep.MARK);
            if (!marksRows && annotations.stream().anyMatch(attribute.annotations()::has)) {
                found.add(attribute);
            } else if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                collect(embedded.attributes(), annotations, found);
            }
        }
    }

    /** Checks an attribute, once for the topmost entity that has it, and declares what else it needs. */
    abstract void prepare(EntityMapping entity, Attribute attribute, UnitSetup unit);

    final void install(UnitSetup unit, Mistakes mistakes) {
        byClass.forEach((type, attributes) -> {
            EntityMapping entity = model.require(type);
            for (Attribute attribute : attributes) {
                if (entity.supertype() == null
                        || !of(entity.supertype().javaType()).contains(attribute)) {
                    mistakes.attempt(attribute.toString(), () -> prepare(entity, attribute, unit));
                }
            }
        });
        if (!byClass.isEmpty()) {
            unit.listen(this);
        }
    }

    /** The attributes of an entity class, inherited ones too. */
    final List<Attribute> of(Class<?> entityClass) {
        return byClass.getOrDefault(entityClass, List.of());
    }

    /** Whether an attribute is a basic one that is neither in the id nor the version. */
    static boolean isPlain(EntityMapping entity, Attribute attribute) {
        return attribute.mapping() instanceof BasicMapping
                && entity.leaves().indexOf(attribute) >= 0
                && attribute != entity.version();
    }

    @Override
    public final Class<Object> entityType() {
        return Object.class;
    }

    @Override
    public boolean appliesTo(Class<?> entityClass) {
        return byClass.containsKey(entityClass);
    }

    /** Other listeners are to see what these have set. */
    @Override
    public final int priority() {
        return -100;
    }
}
