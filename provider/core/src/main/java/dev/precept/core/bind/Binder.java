package dev.precept.core.bind;

import dev.precept.core.draft.MappingDraft;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.dbal.schema.Schema;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Freezes a draft into a model. A mistake ends the work on its own class or attribute only, so all are found at once. */
public final class Binder {
    private Binder() {}

    /**
     * Binds a draft.
     *
     * @param instances makes a converter or a generator; asked once for each class, when it is first needed
     * @param mistakes those found while the draft was read, to be reported along with any further ones
     * @throws jakarta.persistence.PersistenceException listing every mistake
     */
    public static Model bind(
            MappingDraft draft, SharedCacheMode cacheMode, Function<Class<?>, Object> instances, Mistakes mistakes) {
        var unit = new PendingUnit(draft, cacheMode, instances, mistakes);
        new Hierarchies(unit).arrange();
        unit.eachEntity(entity -> entity.ownAttributes.addAll(unit.uses.of(entity)));

        // Keys come first: they are what everything else refers to, and they lead each table's columns.
        var discriminators = new Discriminators(unit);
        unit.eachEntity(entity -> {
            unit.tables.bindKeys(entity);
            if (entity.parent == null) {
                discriminators.bindColumn(entity);
            }
        });
        unit.eachEntity(entity -> unit.attributes.bindAll(AttributeUse.leaves(entity.ownAttributes).stream()
                .filter(use -> use.kind == PersistentAttributeType.BASIC)
                .toList()));

        List<EntityMapping> entities = new ArrayList<>();
        var freezer = new EntityFreezer(unit, discriminators);
        unit.eachEntity(entity -> entities.add(freezer.freeze(entity)));
        // A column that is missing because of a mistake would make a second one of each constraint on it.
        Schema schema = unit.schema.freeze(entities.size() == unit.entities.size() ? unit.mistakes : new Mistakes());
        unit.mistakes.throwIfAny();
        return new Model(entities, new ManagedClasses(unit).describe(), schema, unit.schema.exported(schema));
    }
}
