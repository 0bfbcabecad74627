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
import dev.precept.jpql.ParsedQuery;
import jakarta.persistence.FlushModeType;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
        if (stated(attribute).flag("bulk", true)) {
            Supplier<String> now = clocks.stampInJpql(model, entity.javaType(), attribute, asksDatabase(attribute));
            unit.rewriteQueries(query -> leavesOut(query, entity, attribute)
                    ? query.set("this." + attribute.path() + " = " + now.get())
                    : query);
        }
    }

    /** A soft delete is no update here, just as the removal of an entity is none. */
    private static boolean leavesOut(ParsedQuery query, EntityMapping entity, Attribute attribute) {
        ParsedQuery.Kind kind = query.kind();
        boolean writes =
                kind == ParsedQuery.Kind.INSERT || (kind == ParsedQuery.Kind.UPDATE && followsUpdates(attribute));
        Class<?> target = writes && kind == query.originalKind() ? query.entityClass() : null;
        return target != null && entity.javaType().isAssignableFrom(target) && !query.assigns(attribute.path());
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

    @Override
    public void preUpsert(EntityEvent<Object> event) {
        UnitOfWork work = event.unitOfWork();
        var now = new Now(event);
        for (Attribute attribute : of(event.entityClass())) {
            String path = attribute.path();
            if (followsUpdates(attribute)) {
                work.set(event.entity(), path, now.valueFor(attribute));
            } else if (stated(attribute).flag("replace", false) || isUnset(work.get(event.entity(), path))) {
                Object stored = stored(event, path);
                work.set(event.entity(), path, isUnset(stored) ? now.valueFor(attribute) : stored);
            }
        }
    }

    /** What the row of an entity that is not managed holds; null if it has none. */
    private @Nullable Object stored(EntityEvent<Object> event, String path) {
        List<Object> found = event.entityManager()
                .createQuery(
                        "select e." + path + " from "
                                + model.require(event.entityClass()).name() + " e where e = :entity",
                        Object.class)
                .setParameter("entity", event.entity())
                .setFlushMode(FlushModeType.COMMIT)
                .getResultList();
        return found.isEmpty() ? null : found.get(0);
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
