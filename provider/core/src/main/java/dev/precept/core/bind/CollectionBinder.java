package dev.precept.core.bind;

import static java.util.Objects.requireNonNullElse;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.draft.CollectionDraft;
import dev.precept.core.draft.ColumnDraft;
import dev.precept.core.draft.LinkTableDraft;
import dev.precept.core.draft.Overrides;
import dev.precept.core.draft.TableDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.model.ManagedClass;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.model.RowMark;
import dev.precept.core.type.JavaType;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;

/** Binds one collection: its elements, the rows that hold them, and their order. */
final class CollectionBinder {
    private final PendingUnit unit;
    private final AttributeUse use;
    private final CollectionDraft draft;
    private final PendingEntity owner;

    /**
     * The elements of a collection, and their rows.
     *
     * @param attributes those of an element that is an entity or an embeddable
     * @param ownRows whether the rows exist for this collection alone, which then decides their primary key
     */
    record Elements(
            Mapping mapping, JoinColumns owner, PendingTable table, List<AttributeUse> attributes, boolean ownRows) {}

    CollectionBinder(PendingUnit unit, AttributeUse use) {
        this.unit = unit;
        this.use = use;
        this.draft = use.draft.collection();
        this.owner = use.scope.entity();
    }

    /** The join table or collection table of an attribute. Two must not end up in one merely by default. */
    static PendingTable tableOf(PendingUnit unit, AttributeUse use, TableDraft declared, Name defaultName) {
        PendingTable table = unit.schema.table(
                declared, defaultName, use.namespace, use.scope.entity().javaClass(), use.label());
        table.declarations().forEach((other, theirs) -> {
            if (declared.name() == null && theirs.name() == null && !other.equals(use.label())) {
                throw new Mistake(
                        "Its table would be " + table.name() + ", which is also that of " + other + ".",
                        "Name another in @JoinTable or @CollectionTable.");
            }
        });
        return table;
    }

    CollectionMapping bind() {
        CollectionMapping.Kind kind = kind();
        if (use.scope.elementTable() != null) {
            throw new Mistake("A collection's element cannot hold a collection.", "Make the element an entity.");
        }
        Elements elements = use.isToMany() ? entities() : values();
        var keys = new ElementKeys(unit, use, elements);
        CollectionMapping.Index index = null;
        if (kind == CollectionMapping.Kind.MAP) {
            index = keys.key();
        } else if (draft.orderColumn() != null && kind != CollectionMapping.Kind.SET) {
            index = keys.position(draft.orderColumn());
        }
        if (elements.ownRows()) {
            keys.primaryKey(kind, index);
        }
        Annotation mark = use.draft.annotations().find("dev.precept.mapping.DeletionMark");
        if (mark != null) {
            addMark(elements, mark);
        }
        List<CollectionMapping.Order> order = index instanceof CollectionMapping.Position ? List.of() : order(elements);
        return new CollectionMapping(
                kind,
                elements.owner(),
                elements.mapping(),
                use.valueType().raw(),
                index,
                order,
                sorted(),
                use.draft.lazy(),
                elements.table().mark);
    }

    /** The members besides the annotation's own come from the translation of Hibernate's. */
    private void addMark(Elements elements, Annotation stated) {
        if (!elements.ownRows()) {
            throw new Mistake(
                    "It has no table of its own, whose rows could be marked as deleted.",
                    "Mark the owning side, or the entity that it holds.");
        }
        boolean timed = stated.flag("timed", false);
        Object marked = timed ? null : stated.members().getOrDefault("marked", stated.flag("value", true));
        Object live = timed ? null : stated.members().getOrDefault("live", !stated.flag("value", true));
        SqlType type = live == null
                ? SqlType.TIMESTAMP_WITH_ZONE
                : live instanceof String ? SqlType.CHAR : SqlType.of(live.getClass());
        var typed = Columns.typed(
                unit.naming.name(stated.text("column"), unit.naming.name("deleted")),
                ColumnType.of(type),
                ColumnDraft.Size.DEFAULT);
        var column = new ColumnDraft(
                null,
                null,
                false,
                timed,
                true,
                true,
                ColumnDraft.Size.DEFAULT,
                null,
                stated.text("options"),
                List.of(),
                stated.text("comment"));
        elements.table().mark =
                new RowMark(Columns.add(elements.table(), typed, column, Columns.Nulls.AS_DECLARED), live, marked);
    }

    private boolean sorted() {
        if (use.type.raw() != SortedSet.class && use.type.raw() != SortedMap.class) {
            return false;
        }
        Class<?> compared = (use.isMap() ? use.type.argumentOf(Map.class, 0) : use.valueType()).raw();
        if (compared != Object.class && !Comparable.class.isAssignableFrom(compared)) {
            throw new Mistake(
                    "It is sorted, but " + compared.getSimpleName() + " has no natural order.",
                    "Make that class Comparable, or declare a Set or a Map with @OrderBy.");
        }
        return true;
    }

    private CollectionMapping.Kind kind() {
        String declared = use.type.raw().getName().replace("java.util.Sorted", "java.util.");
        for (CollectionMapping.Kind kind : CollectionMapping.Kind.values()) {
            if (declared.equalsIgnoreCase("java.util." + kind)) {
                return kind;
            }
        }
        throw new Mistake(
                "It is mapped as a collection, but is a " + use.type.raw().getTypeName() + ".",
                unit.draft.is(use.type.raw(), ManagedClass.Kind.ENTITY)
                        ? "Use @ManyToOne or @OneToOne."
                        : "Declare it as a Collection, List, Set, SortedSet, Map or SortedMap.");
    }

    private Elements entities() {
        var binder = new AssociationBinder(unit, use);
        ReferenceMapping element = binder.toMany();
        List<AttributeUse> attributes = binder.target().attributes();
        if (element.link() instanceof Link.InTable link) {
            return new Elements(
                    element, link.owner(), unit.schema.named(link.owner().table()), attributes, !element.inverse());
        }
        JoinColumns columns = ((Link.InTarget) element.link()).owner();
        return new Elements(
                element, columns, binder.target().tableOf(columns.columns().get(0)), attributes, false);
    }

    private Elements values() {
        JavaType type = use.valueType();
        if (type.raw() == Object.class) {
            throw new Mistake(
                    "The class of its elements is not known.", "Give the type its arguments, or set targetClass.");
        }
        LinkTableDraft declared = requireNonNullElse(use.route().table(), draft.table());
        Name ownerName = unit.naming.name(owner.name);
        PendingTable table = tableOf(unit, use, declared.table(), Naming.joined(ownerName, Name.of(use.name())));
        JoinColumns toOwner = new Joins(unit)
                .refer(table, declared.owner(), owner, key -> Naming.joined(ownerName, key), Columns.Nulls.NEVER);

        Overrides overrides = use.isMap()
                ? use.overrides.under("value").over(use.overrides.without("key").without("value"))
                : use.overrides;
        if (unit.types.isEmbedded(type, overrides)) {
            // The attribute's own route is the way to the collection table, not that of an element's association.
            List<AttributeUse> parts = unit.uses.within(use, type, overrides.without(""), table);
            return new Elements(unit.attributes.embedded(type.raw(), parts), toOwner, table, parts, true);
        }
        Mapping element = unit.attributes.value(
                use, type, use.draft.value(), overrides, table, use.name(), Columns.Nulls.AS_DECLARED);
        return new Elements(element, toOwner, table, List.of(), true);
    }

    private List<CollectionMapping.Order> order(Elements elements) {
        if (draft.orderBy() == null) {
            return List.of();
        }
        List<CollectionMapping.Order> order = new ArrayList<>();
        for (SortItem item : SortItem.parse(draft.orderBy())) {
            String path = elements.mapping() instanceof BasicMapping ? "" : item.name();
            if (!path.isEmpty()) {
                AttributeUse key = AttributeUse.require(elements.attributes(), path, "@OrderBy", elementName());
                if (key.isToMany() || key.kind == PersistentAttributeType.ELEMENT_COLLECTION) {
                    throw new Mistake(
                            "It is ordered by " + key.label() + ", a collection.", "Order it by a basic attribute.");
                }
            } else if (elements.mapping() instanceof EmbeddedMapping) {
                throw new Mistake("Its elements have no order of their own.", "Name their attributes in @OrderBy.");
            }
            order.add(new CollectionMapping.Order(path, item.descending()));
        }
        return List.copyOf(order);
    }

    private String elementName() {
        return use.valueType().raw().getSimpleName();
    }
}
