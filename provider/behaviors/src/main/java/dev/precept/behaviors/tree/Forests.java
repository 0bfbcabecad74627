package dev.precept.behaviors.tree;

import dev.precept.behaviors.Tree;
import dev.precept.behaviors.support.DirectWrites;
import dev.precept.behaviors.support.Ids;
import dev.precept.behaviors.support.Installed;
import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.support.Locks;
import dev.precept.extension.UnitSetup;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.Column;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.List;
import java.util.Set;

/** Maps and finds the trees of a unit. */
public final class Forests extends Installed<Forest> {
    private static final Set<Class<?>> NUMBERS = Set.of(long.class, Long.class, int.class, Integer.class);

    private Forests() {}

    public static void install(UnitSetup unit, DraftUnit mapping) {
        Forests forests = new Forests();
        for (DraftClass entity : List.copyOf(mapping.entities())) {
            entity.annotation(Tree.class).ifPresent(tree -> forests.add(entity, tree, unit, mapping));
        }
        DirectWrites.refuseInserts(unit, forests::appliesTo, "its tree");
        unit.provide(Forests.class, forests);
    }

    public static Forest of(EntityManager em, Class<?> type) {
        Forest forest = find(em, Forests.class, type, "@Tree");
        if (forest.type() != type) {
            throw new IllegalArgumentException("The nodes of these trees can be any " + forest.entityName()
                    + ". Name that class instead of " + type.getName() + ".");
        }
        return forest;
    }

    private void add(DraftClass entity, Tree tree, UnitSetup unit, DraftUnit mapping) {

        DraftAttribute parent = entity.attribute(tree.parent());
        if (parent.kind() != PersistentAttributeType.MANY_TO_ONE || parent.javaType() != entity.javaType()) {
            parent.reject(
                    "The parent of a @Tree must be a many-to-one to " + entity.name() + ".",
                    "Annotate it so, or name another attribute in @Tree(parent = ...).");
            return;
        }
        if (entity.annotation(Inheritance.class)
                .filter(it -> it.strategy() == InheritanceType.TABLE_PER_CLASS)
                .isPresent()) {
            entity.reject("A @Tree needs all its nodes in one table.", "Use SINGLE_TABLE or JOINED.");
        }

        List<Class<?>> numbers = Position.ATTRIBUTES.stream()
                .<Class<?>>map(name -> number(entity, name))
                .toList();
        entity.index("treeRoot", "treeLeft").index("treeRoot", "treeRight").index(tree.parent());
        Shape shape = new Shape(
                entity.javaType(),
                entity.name(),
                new Ids(Leaf.ofId(mapping, entity)),
                tree.parent(),
                tree.singleRoot(),
                numbers,
                new Locks(mapping, entity));
        Forest forest = new Forest(shape);
        put(entity.javaType(), forest);
        unit.listen(forest);
    }

    /** No update of an entity writes it, so a stale or merged object does no harm. */
    private static Class<?> number(DraftClass entity, String name) {
        DraftAttribute attribute = entity.attributes().stream()
                .filter(declared -> declared.name().equals(name))
                .findAny()
                .orElseGet(() -> entity.addAttribute(name, Long.class));
        if (!NUMBERS.contains(attribute.javaType())) {
            attribute.reject("@Tree keeps a whole number here.", "Make it a long or an int, or rename it.");
        }
        return attribute.annotate(Column.class, "updatable", false).javaType();
    }
}
