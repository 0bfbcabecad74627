package dev.precept.core.bind;

import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.MappingDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.ManagedClass;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** What the steps of binding share, and the steps that call each other. */
final class PendingUnit {
    final MappingDraft draft;
    final SharedCacheMode cacheMode;
    final Function<Class<?>, Object> instances;
    final Mistakes mistakes;
    final Naming naming;
    final PendingSchema schema;
    final ValueTypes types;
    final AttributeUses uses = new AttributeUses(this);
    final AttributeBinder attributes = new AttributeBinder(this);
    final KeyBinder keys = new KeyBinder(this);
    final EntityTables tables = new EntityTables(this);

    /** Each entity after its superclasses. */
    final Map<Class<?>, PendingEntity> entities = new LinkedHashMap<>();

    /** For each class, the attributes that it declares, in the first place where it is used. */
    final Map<Class<?>, List<AttributeUse>> firstUses = new HashMap<>();

    PendingUnit(
            MappingDraft draft, SharedCacheMode cacheMode, Function<Class<?>, Object> instances, Mistakes mistakes) {
        this.draft = draft;
        this.cacheMode = cacheMode;
        this.instances = instances;
        this.mistakes = mistakes;
        this.naming = new Naming(draft);
        this.schema = new PendingSchema(naming);
        this.types = new ValueTypes(draft, new Converters(draft, instances, mistakes));
    }

    /** Runs a step for each entity. A mistake ends it for that entity alone. */
    void eachEntity(Consumer<PendingEntity> step) {
        for (PendingEntity entity : entities.values()) {
            mistakes.attempt(entity.name, () -> step.accept(entity));
        }
    }

    /** The entity that an association leads to. */
    PendingEntity targetOf(AttributeUse association) {
        return target(association.valueType().raw());
    }

    PendingEntity target(Class<?> type) {
        PendingEntity entity = entities.get(type);
        if (entity != null) {
            return entity;
        }
        if (draft.is(type, ManagedClass.Kind.ENTITY)) {
            throw Mistake.alreadyReported();
        }
        if (type == Object.class) {
            throw new Mistake("Its target is not known.", "Give the type its arguments, or set targetEntity.");
        }
        throw new Mistake(
                "Its target " + type.getName() + " is not an entity of this unit.",
                "Annotate that class with @Entity and list it in the unit, or set targetEntity.");
    }

    /** A class with the managed classes above it that are not entities, up to the next entity; the topmost first. */
    List<ClassDraft> withMappedSuperclasses(ClassDraft start) {
        Deque<ClassDraft> chain = new ArrayDeque<>(List.of(start));
        for (Class<?> type = start.javaClass().getSuperclass();
                type != null && !draft.is(type, ManagedClass.Kind.ENTITY);
                type = type.getSuperclass()) {
            ClassDraft above = draft.classes().get(type);
            if (above != null) {
                chain.addFirst(above);
            }
        }
        return List.copyOf(chain);
    }
}
