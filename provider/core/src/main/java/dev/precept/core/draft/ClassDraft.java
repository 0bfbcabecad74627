package dev.precept.core.draft;

import dev.precept.core.annotation.Annotations;
import dev.precept.core.model.ManagedClass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One managed class, with only what it declares itself.
 *
 * @param entity present for an entity
 * @param overrides changes to attributes that it inherits or embeds
 * @param generators those on the class and on its attributes
 * @param namespace the default for the tables and sequences that it declares
 */
public record ClassDraft(
        Class<?> javaClass,
        ManagedClass.Kind kind,
        @Nullable EntityDraft entity,
        List<AttributeDraft> attributes,
        @Nullable Class<?> idClass,
        Overrides overrides,
        List<GeneratorDraft> generators,
        LifecycleDraft lifecycle,
        @Nullable Boolean cacheable,
        Namespace namespace,
        Annotations annotations,
        List<KeyDraft> keys) {}
