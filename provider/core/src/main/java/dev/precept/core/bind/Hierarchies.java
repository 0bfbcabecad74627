package dev.precept.core.bind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.EntityDraft;
import dev.precept.core.draft.EntityOptions;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.ManagedClass;
import dev.precept.dbal.schema.Name;
import jakarta.persistence.InheritanceType;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The first step: arranges the entities in hierarchies, and gives each its name and its tables. */
final class Hierarchies {
    private final PendingUnit unit;
    private final Set<Class<?>> visited = new HashSet<>();
    private final Map<String, Class<?>> names = new HashMap<>();

    Hierarchies(PendingUnit unit) {
        this.unit = unit;
    }

    void arrange() {
        unit.draft.classes().keySet().forEach(this::visit);
    }

    /** Adds the entities among a class and its superclasses, from the top down. */
    private void visit(Class<?> type) {
        if (!visited.add(type)) {
            return;
        }
        if (type.getSuperclass() != null) {
            visit(type.getSuperclass());
        }
        ClassDraft draft = unit.draft.classes().get(type);
        if (draft != null && draft.kind() == ManagedClass.Kind.ENTITY) {
            unit.mistakes.attempt(type.getName(), () -> add(draft));
        }
    }

    private void add(ClassDraft draft) {
        Class<?> type = draft.javaClass();
        if (type.isInterface() || type.isEnum() || type.isRecord()) {
            throw new Mistake("An interface, an enum or a record cannot be an entity.", "Make it an ordinary class.");
        }
        if (type.isMemberClass() && !Modifier.isStatic(type.getModifiers())) {
            throw new Mistake("An inner class cannot be an entity.", "Make it static.");
        }
        EntityDraft declared = requireNonNull(draft.entity());
        String name = requireNonNullElse(declared.name(), type.getSimpleName());
        Class<?> namesake = names.putIfAbsent(name, type);
        if (namesake != null) {
            throw new Mistake(
                    "Its entity name '" + name + "' is also that of " + namesake.getName() + ".",
                    "Give one of them another with @Entity(name = ...).");
        }
        PendingEntity parent = parentOf(type);
        InheritanceType strategy = strategy(declared, parent);
        var entity = new PendingEntity(
                unit.withMappedSuperclasses(draft),
                name,
                parent,
                strategy,
                table(draft, name, parent, strategy),
                unit.naming.options(type));
        for (EntityDraft.SecondaryTable secondary : declared.secondaryTables()) {
            PendingTable table = unit.schema.table(secondary.table(), Name.of(name), draft.namespace(), type, name);
            if (table == entity.table) {
                throw new Mistake("Its secondary table " + table.name() + " is its primary one.", "Name another.");
            }
            entity.secondaryTables.put(table, secondary);
        }
        if (parent != null) {
            parent.children.add(entity);
        }
        unit.entities.put(type, entity);
    }

    private @Nullable PendingEntity parentOf(Class<?> type) {
        for (Class<?> above = type.getSuperclass(); above != null; above = above.getSuperclass()) {
            if (unit.draft.is(above, ManagedClass.Kind.ENTITY)) {
                return unit.target(above);
            }
        }
        return null;
    }

    private static InheritanceType strategy(EntityDraft declared, @Nullable PendingEntity parent) {
        if (parent == null) {
            return requireNonNullElse(declared.inheritance(), InheritanceType.SINGLE_TABLE);
        }
        if (declared.inheritance() != null && declared.inheritance() != parent.strategy) {
            throw new Mistake(
                    "It asks for " + declared.inheritance() + " in a hierarchy that is " + parent.strategy + ".",
                    "Put @Inheritance on " + parent.root().name
                            + " alone; @SecondaryTable gives a subclass its own table.");
        }
        return parent.strategy;
    }

    private PendingTable table(
            ClassDraft draft, String name, @Nullable PendingEntity parent, InheritanceType strategy) {
        var declared = requireNonNull(draft.entity()).table();
        if (parent != null && strategy == InheritanceType.SINGLE_TABLE) {
            Name shared = parent.table.logicalName();
            if (!parent.table.isCalled(unit.naming.name(declared.name(), shared))) {
                unit.mistakes.add(
                        name,
                        "It names the table " + declared.name() + ", but its whole hierarchy is stored in " + shared
                                + ".",
                        "Remove @Table, or put @Inheritance(strategy = JOINED) on " + parent.root().name + ".");
            }
            parent.table.declare(declared, name);
            return parent.table;
        }
        Class<?> type = draft.javaClass();
        Name plain = unit.naming.name(name);
        Name defaultName =
                requireNonNullElse(unit.naming.options(type).format(EntityOptions.Format.TABLE, plain), plain);
        boolean perClass = strategy == InheritanceType.TABLE_PER_CLASS;
        PendingTable table = perClass && Modifier.isAbstract(draft.javaClass().getModifiers())
                ? unit.schema.template(declared, defaultName, draft.namespace(), type)
                : unit.schema.table(declared, defaultName, draft.namespace(), type, name);
        if (perClass && parent != null) {
            table.repeat(parent.table);
        }
        return table;
    }
}
