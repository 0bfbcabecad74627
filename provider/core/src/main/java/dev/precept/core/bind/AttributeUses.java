package dev.precept.core.bind;

import static java.util.Objects.requireNonNull;

import dev.precept.core.draft.AttributeDraft;
import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.Overrides;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.ManagedClass;
import dev.precept.core.type.JavaType;
import dev.precept.dbal.text.Spelling;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists the attributes of an entity or of one use of an embeddable, through mapped superclasses and embeddables. */
final class AttributeUses {
    private final PendingUnit unit;

    AttributeUses(PendingUnit unit) {
        this.unit = unit;
    }

    /** What an entity adds to its parent. */
    List<AttributeUse> of(PendingEntity entity) {
        List<AttributeUse> inherited = entity.parent == null ? List.of() : entity.parent.attributes();
        return list(entity.ownClasses, JavaType.of(entity.javaClass()), Overrides.NONE, Scope.of(entity), inherited);
    }

    /** The attributes of an embeddable that an attribute holds: itself, or as elements or keys in a table. */
    List<AttributeUse> within(AttributeUse holder, JavaType type, Overrides overrides, @Nullable PendingTable table) {
        if (!unit.draft.is(type.raw(), ManagedClass.Kind.EMBEDDABLE)) {
            throw new Mistake(type.raw().getName() + " is not an embeddable.", "Annotate that class with @Embeddable.");
        }
        if (holder.scope.holders().contains(type.raw())) {
            throw new Mistake(type.raw().getName() + " contains itself.", "Make it an entity, and refer to it.");
        }
        ClassDraft embeddable = requireNonNull(unit.draft.classes().get(type.raw()));
        return list(
                unit.withMappedSuperclasses(embeddable),
                type,
                overrides,
                holder.scope.inside(holder, type.raw(), table),
                List.of());
    }

    List<AttributeUse> list(
            List<ClassDraft> classes, JavaType type, Overrides outer, Scope scope, List<AttributeUse> inherited) {
        Overrides declared = Overrides.NONE;
        for (ClassDraft source : classes) {
            declared = source.overrides().over(declared);
        }
        Overrides overrides = outer.over(declared);

        Map<String, AttributeUse> uses = new LinkedHashMap<>();
        for (ClassDraft source : classes) {
            List<AttributeUse> own = new ArrayList<>();
            for (AttributeDraft attribute : source.attributes()) {
                // A getter may be overridden. That maps it anew only if it says so, and never below an entity.
                AttributeUse above = uses.get(attribute.name());
                if (attribute.role() == AttributeDraft.Role.REMOVED) {
                    uses.remove(attribute.name());
                } else if (AttributeUse.find(inherited, attribute.name()) == null
                        && (above == null || replaces(attribute, above))) {
                    unit.mistakes.attempt(
                            scope.label() + "." + attribute.name(),
                            () -> own.add(use(attribute, source, type, overrides, scope)));
                }
            }
            own.forEach(use -> uses.put(use.name(), use));
            unit.firstUses.putIfAbsent(source.javaClass(), own);
        }
        checkPaths(overrides, classes, scope, inherited);
        return List.copyOf(uses.values());
    }

    private static boolean replaces(AttributeDraft attribute, AttributeUse above) {
        return attribute.declared()
                || (attribute.property().isField() && above.draft.role() == AttributeDraft.Role.STATE);
    }

    private AttributeUse use(AttributeDraft draft, ClassDraft source, JavaType holder, Overrides outer, Scope scope) {
        JavaType type = holder.resolve(draft.property().genericType());
        Overrides overrides = outer.under(draft.name()).over(draft.overrides());
        PersistentAttributeType kind = draft.kind();
        if (kind == null) {
            kind = !draft.annotations().has(AnnotatedTypes.JSON) && unit.types.isEmbedded(type, overrides)
                    ? PersistentAttributeType.EMBEDDED
                    : PersistentAttributeType.BASIC;
        }
        var use = new AttributeUse(draft, scope, type, kind, overrides, source.namespace());
        if (kind == PersistentAttributeType.EMBEDDED) {
            use.parts.addAll(within(use, type, overrides, scope.elementTable()));
        }
        return use;
    }

    private void checkPaths(Overrides overrides, List<ClassDraft> classes, Scope scope, List<AttributeUse> inherited) {
        if (overrides.isEmpty()) {
            return;
        }
        List<String> known = classes.stream()
                .flatMap(source -> source.attributes().stream().map(AttributeDraft::name))
                .toList();
        for (String path : overrides.paths()) {
            String first = path.split("\\.", -1)[0];
            if (AttributeUse.find(inherited, first) != null) {
                unit.mistakes.add(
                        scope.label(),
                        "It overrides the mapping of '" + path + "', which it inherits from an entity.",
                        "Only what comes from a mapped superclass or an embeddable can be overridden.");
            } else if (!known.contains(first)) {
                unit.mistakes.add(
                        scope.label(),
                        "An override or a conversion names '" + path + "', which is none of its attributes."
                                + Spelling.suggestion(first, known),
                        "Name one of " + String.join(", ", known) + ".");
            }
        }
    }
}
