package dev.precept.jpa.upkeep;

import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.event.Change;
import dev.precept.event.EntityEvent;
import dev.precept.extension.UnitSetup;
import dev.precept.filter.Filters;
import dev.precept.filter.TenantColumn;
import jakarta.persistence.PersistenceException;

/** Keeps each row of an entity with a {@link TenantColumn} to its tenant. */
final class Tenants extends AttributeListener {
    private static final String NAME = TenantColumn.FILTER;

    Tenants(Model model) {
        super(model, Upkeep.TENANT);
    }

    @Override
    void prepare(EntityMapping entity, Attribute attribute, UnitSetup unit) {
        if (!(attribute.mapping() instanceof BasicMapping) || attribute == entity.version()) {
            throw new Mistake(
                    "The tenant must be in a basic attribute that is not the version.", "Give it one of its own.");
        }
        unit.filter(NAME)
                .where(entity.javaType(), "this." + attribute.path() + " = :" + NAME)
                .enabledByDefault();
    }

    /** With the filter off, the application says whose the row is. */
    @Override
    public void prePersist(EntityEvent<Object> event) {
        Filters filters = event.entityManager().unwrap(Filters.class);
        for (Attribute attribute : of(event.entityClass())) {
            Object given = event.unitOfWork().get(event.entity(), attribute.path());
            boolean unset = given == null
                    || (attribute.javaType().isPrimitive() && given.toString().equals("0"));
            if (!unset && !filters.isEnabled(NAME)) {
                continue;
            }
            Object tenant = filters.parameter(NAME, NAME);
            if (tenant == null || (!unset && !tenant.equals(given))) {
                throw new PersistenceException("Cannot persist an entity whose " + attribute + " is " + given
                        + " while the tenant is " + tenant + ". Work as its tenant, or switch the filter '" + NAME
                        + "' off and set the attribute.");
            }
            event.unitOfWork().set(event.entity(), attribute.path(), tenant);
        }
    }

    @Override
    public void preUpdate(Change<Object> change) {
        for (Attribute attribute : of(change.entityClass())) {
            if (!isPlain(model.require(change.entityClass()), attribute)) {
                // It is in the id, which never changes.
                continue;
            }
            String path = attribute.path();
            if (change.newValue(path) == null) {
                // An object from a form was merged, which does not know its tenant.
                change.setNewValue(path, change.oldValue(path));
            } else if (change.hasChanged(path)
                    && change.entityManager().unwrap(Filters.class).isEnabled(NAME)) {
                throw new PersistenceException(
                        "Cannot change " + attribute + " from " + change.oldValue(path) + " to " + change.newValue(path)
                                + ". To give a row to another tenant, switch the filter '" + NAME + "' off.");
            }
        }
    }
}
