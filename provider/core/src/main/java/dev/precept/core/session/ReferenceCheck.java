package dev.precept.core.session;

import static java.util.Objects.requireNonNull;

import dev.precept.core.context.Associations;
import dev.precept.core.context.Entry;
import dev.precept.core.flush.EntityChange;
import dev.precept.core.flush.EntityChange.CollectionChange;
import dev.precept.core.load.LoadState;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.ReferenceMapping;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Refuses a flush in which a managed entity refers to one that is new, or owns a reference to one that is removed. */
final class ReferenceCheck {

    /** A reference to an object that only the database can tell from a new one. */
    private record Doubt(Entry owner, Attribute attribute) {}

    private final Workspace workspace;
    private final Set<String> faults = new LinkedHashSet<>();
    private final Map<EntityMapping, Map<Object, Doubt>> doubts = new LinkedHashMap<>();

    private ReferenceCheck(Workspace workspace) {
        this.workspace = workspace;
    }

    static void check(List<EntityChange> changes, Workspace workspace) {
        ReferenceCheck check = new ReferenceCheck(workspace);
        Set<EntityMapping> removed = new HashSet<>();
        for (EntityChange change : changes) {
            if (change.kind() == EntityChange.Kind.DELETE) {
                removed.add(change.entry().mapping().root());
            } else {
                check.checkChanged(change);
            }
        }
        if (!removed.isEmpty()) {
            check.checkRemoved(removed);
        }
        check.report();
    }

    /** Whether an object that is not in the context is surely detached, with no need to ask the database. */
    static boolean isSurelyStored(EntityMapping mapping, Object entity) {
        return !LoadState.isLoaded(entity)
                || (mapping.identifier().generated() != null
                        && mapping.identifier().keyOf(entity) != null);
    }

    private void checkChanged(EntityChange change) {
        Entry owner = change.entry();
        Associations.Visitor visitor = (attribute, association, target) -> checkTarget(owner, attribute, target);
        if (!owner.hasSnapshot() && owner.mapping().identifier().isDerived()) {
            Leaves id = owner.mapping().identifier().leaves();
            Associations.visit(id, id.read(owner.entity()), association -> true, visitor);
        }
        Leaves leaves = owner.mapping().leaves();
        for (int i = 0; i < leaves.size(); i++) {
            Object target = change.state()[i];
            if (target != null
                    && leaves.get(i).mapping() instanceof ReferenceMapping reference
                    && !isReadOnly(reference)
                    && !(owner.hasSnapshot() && owner.snapshot()[i] == target)) {
                checkTarget(owner, leaves.get(i), target);
            }
        }
        for (CollectionChange collection : change.collections()) {
            Associations.visit(leaves.get(collection.leaf()), collection.after(), association -> true, visitor);
        }
    }

    /** Another attribute writes the columns of such a reference, so what it holds decides nothing. */
    private static boolean isReadOnly(ReferenceMapping reference) {
        List<Column> columns = reference.columns();
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).insertable() || columns.get(i).updatable()) {
                return false;
            }
        }
        return !columns.isEmpty();
    }

    private void checkTarget(Entry owner, Attribute attribute, Object target) {
        if (workspace.entryFor(target) != null) {
            return;
        }
        EntityMapping mapping = workspace.mappingOf(target);
        Object key = mapping.identifier().keyOf(target);
        if (key == null) {
            neverPersisted(owner, attribute, mapping);
        } else if (!isSurelyStored(mapping, target)) {
            doubts.computeIfAbsent(mapping, unused -> new LinkedHashMap<>())
                    .putIfAbsent(key, new Doubt(owner, attribute));
        }
    }

    private void checkRemoved(Set<EntityMapping> roots) {
        Predicate<ReferenceMapping> exposed = association ->
                !association.inverse() && roots.contains(association.target().root()) && !isReadOnly(association);
        Predicate<EntityMapping> mayRefer = root -> root.withDescendants().stream()
                .flatMap(entity -> entity.attributes().stream())
                .anyMatch(attribute -> Associations.leadsTo(attribute.mapping(), exposed));
        for (Entry owner : workspace.context().entries(mayRefer)) {
            if (owner.is(Entry.Status.MANAGED) && !owner.isReadOnly()) {
                Associations.visit(owner.mapping(), owner.entity(), exposed, (attribute, association, target) -> {
                    Entry entry = workspace.entryFor(target);
                    if (entry != null
                            && entry.is(Entry.Status.REMOVED)
                            && !entry.keepsRow()
                            && !attribute.followsDeletes()) {
                        faults.add(place(owner, attribute) + " refers to " + entry + ", which was removed.\n"
                                + "Take it out of " + attribute + ", or remove " + owner + " too.");
                    }
                });
            }
        }
    }

    private void neverPersisted(Entry owner, Attribute attribute, EntityMapping target) {
        faults.add(place(owner, attribute) + " refers to a new " + target + " that was never persisted.\n"
                + "Call persist on it, or add cascade = PERSIST to " + attribute + ".");
    }

    private static String place(Entry owner, Attribute attribute) {
        String path = attribute.path();
        return owner.hasKey() ? owner + "." + path : "the " + path + " of " + owner;
    }

    private void report() {
        doubts.forEach((mapping, byKey) -> {
            for (Object key : workspace.loader().absent(mapping, List.copyOf(byKey.keySet()))) {
                Doubt doubt = requireNonNull(byKey.get(key));
                neverPersisted(doubt.owner(), doubt.attribute(), mapping);
            }
        });
        if (!faults.isEmpty()) {
            int shown = 20;
            throw new IllegalStateException("Cannot flush: "
                    + faults.stream().limit(shown).collect(Collectors.joining("\nAlso, "))
                    + (faults.size() > shown ? "\nThere are " + (faults.size() - shown) + " more." : ""));
        }
    }
}
