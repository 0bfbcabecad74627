package dev.precept.jpa.upkeep;

import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.event.Change;
import dev.precept.event.FlushEvent;
import dev.precept.extension.UnitSetup;
import jakarta.persistence.PersistenceException;

/** Refuses changes to natural ids that are not mutable. */
final class NaturalIds extends AttributeListener {
    NaturalIds(Model model) {
        super(model, Upkeep.NATURAL_ID);
    }

    @Override
    void prepare(EntityMapping entity, Attribute attribute, UnitSetup unit) {
        if (attribute.path().contains(".") || entity.identifier().attributes().contains(attribute)) {
            throw new Mistake(
                    "A @NaturalId is an attribute of the entity itself, beside its id.",
                    "Move it to the embedded attribute, or remove it.");
        }
    }

    @Override
    public boolean appliesTo(Class<?> entityClass) {
        return of(entityClass).stream().anyMatch(NaturalIds::isFixed);
    }

    private static boolean isFixed(Attribute attribute) {
        return !attribute.annotations().get(Upkeep.NATURAL_ID).flag("mutable", false);
    }

    @Override
    public void onFlush(FlushEvent<Object> flush) {
        for (Change<Object> change : flush.updates()) {
            for (Attribute attribute : of(change.entityClass())) {
                if (isFixed(attribute)
                        && change.hasChanged(attribute.path())
                        && change.oldValue(attribute.path()) != null) {
                    throw new PersistenceException("Cannot flush: " + attribute
                            + " was changed, but is a natural id. Leave it as it is, or declare it mutable.");
                }
            }
        }
    }
}
