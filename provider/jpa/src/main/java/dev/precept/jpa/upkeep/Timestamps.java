package dev.precept.jpa.upkeep;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.event.Change;
import dev.precept.event.EntityEvent;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.UnitSetup;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sets the attributes that are {@code Stamped}. */
final class Timestamps extends AttributeListener {
    private final Clocks clocks;

    Timestamps(Model model, Clocks clocks) {
        super(model, Upkeep.STAMPED);
        this.clocks = clocks;
    }

    @Override
    void prepare(EntityMapping entity, Attribute attribute, UnitSetup unit) {
        if (!(attribute.mapping() instanceof BasicMapping) || !Times.isTime(attribute.javaType())) {
            throw new Mistake(
                    "A " + attribute.javaType().getSimpleName() + " cannot hold the time that it is stamped with.",
                    "Use an Instant, another class of dates or times, or a long for milliseconds.");
        }
        if (attribute == entity.version() || (followsUpdates(attribute) && !isPlain(entity, attribute))) {
            throw new Mistake("An id or a version cannot be stamped this way.", "Stamp another attribute.");
        }
        if (asksDatabase(attribute)) {
            clocks.prepareDatabase();
        }
    }

    private static boolean followsUpdates(Attribute attribute) {
        return stated(attribute).flag("onUpdate", false);
    }

    private static Annotation stated(Attribute attribute) {
        return attribute.annotations().get(Upkeep.STAMPED);
    }

    private static boolean asksDatabase(Attribute attribute) {
        return stated(attribute).flag("database", false);
    }

    @Override
    public void prePersist(EntityEvent<Object> event) {
        UnitOfWork work = event.unitOfWork();
        var now = new Now(event);
        for (Attribute attribute : of(event.entityClass())) {
            if (stated(attribute).flag("replace", false) || isUnset(work.get(event.entity(), attribute.path()))) {
                work.set(event.entity(), attribute.path(), now.valueFor(attribute));
            }
        }
    }

    @Override
    public void preUpdate(Change<Object> change) {
        var now = new Now(change);
        for (Attribute attribute : of(change.entityClass())) {
            String path = attribute.path();
            if (followsUpdates(attribute)) {
                change.setNewValue(path, now.valueFor(attribute));
            } else if (isUnset(change.unitOfWork().get(change.entity(), path))) {
                // An object from a form was merged, which does not know when its row was made.
                change.setNewValue(path, change.oldValue(path));
            }
        }
    }

    private static boolean isUnset(@Nullable Object value) {
        return value == null || value.equals(0L);
    }

    /** One reading of each clock, so that an entity's times agree. */
    private final class Now {
        private final EntityEvent<Object> event;
        private final Map<Boolean, Instant> readings = new HashMap<>(4);

        Now(EntityEvent<Object> event) {
            this.event = event;
        }

        Object valueFor(Attribute attribute) {
            UnitOfWork work = event.unitOfWork();
            Instant now = readings.computeIfAbsent(
                    asksDatabase(attribute),
                    database -> database
                            ? clocks.ofDatabase(work, event.entityClass())
                            : clocks.now(work, event.entityClass()));
            return clocks.valueAt(now, work, event.entityClass(), attribute.path());
        }
    }
}
