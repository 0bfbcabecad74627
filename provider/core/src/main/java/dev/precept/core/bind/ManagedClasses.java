package dev.precept.core.bind;

import dev.precept.core.draft.AttributeDraft;
import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.Overrides;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.ManagedClass;
import dev.precept.core.type.JavaType;
import java.util.ArrayList;
import java.util.List;

/** Describes each managed class as it was written, for the metamodel. */
final class ManagedClasses {
    private final PendingUnit unit;

    ManagedClasses(PendingUnit unit) {
        this.unit = unit;
    }

    /** Runs after the schema is frozen and the mistakes are reported, as it binds classes that no entity uses. */
    List<ManagedClass> describe() {
        List<ManagedClass> described = new ArrayList<>();
        for (ClassDraft draft : unit.draft.classes().values()) {
            if (!unit.firstUses.containsKey(draft.javaClass())) {
                pretendUse(draft);
            }
            described.add(describe(draft));
        }
        return described;
    }

    /** The model has attributes only where they have columns, so an unused class borrows the table of any entity. */
    private void pretendUse(ClassDraft draft) {
        unit.entities.values().stream()
                .findFirst()
                .ifPresent(host -> unit.uses.list(
                        List.of(draft), JavaType.of(draft.javaClass()), Overrides.NONE, Scope.of(host), List.of()));
    }

    private ManagedClass describe(ClassDraft draft) {
        List<Attribute> attributes = new ArrayList<>();
        List<Attribute> ids = new ArrayList<>();
        Attribute version = null;
        for (AttributeUse use : unit.firstUses.getOrDefault(draft.javaClass(), List.of())) {
            if (unit.mistakes.attempt(use.label(), () -> attributes.add(unit.attributes.bind(use)))) {
                Attribute attribute = attributes.get(attributes.size() - 1);
                if (use.draft.role() == AttributeDraft.Role.ID) {
                    ids.add(attribute);
                }
                version = use.isVersion() ? attribute : version;
            }
        }
        return new ManagedClass(
                draft.javaClass(), draft.kind(), List.copyOf(attributes), List.copyOf(ids), version, draft.idClass());
    }
}
