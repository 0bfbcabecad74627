package dev.precept.core.bind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.precept.core.draft.AssociationDraft;
import dev.precept.core.draft.EntityOptions;
import dev.precept.core.draft.JoinDraft;
import dev.precept.core.draft.LinkTableDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.schema.Name;
import jakarta.persistence.CascadeType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Binds one association: finds where it is stored, or for an inverse side mirrors the owning one. */
final class AssociationBinder {
    private final PendingUnit unit;
    private final AttributeUse use;
    private final AssociationDraft draft;
    private final PendingEntity owner;
    private final PendingEntity target;
    private final Joins joins;

    AssociationBinder(PendingUnit unit, AttributeUse use) {
        this.unit = unit;
        this.use = use;
        this.draft = use.draft.association();
        this.owner = use.scope.entity();
        if (use.isToOne() && (use.isMap() || Collection.class.isAssignableFrom(use.type.raw()))) {
            throw new Mistake(
                    "It is a collection, but is mapped as a single reference.", "Use @OneToMany or @ManyToMany.");
        }
        this.target = unit.targetOf(use);
        this.joins = new Joins(unit);
    }

    PendingEntity target() {
        return target;
    }

    ReferenceMapping toOne() {
        if (!use.type.raw().isAssignableFrom(target.javaClass())) {
            throw new Mistake(
                    "A " + use.type.raw().getSimpleName() + " cannot hold its target " + target.name + ".",
                    "Correct the targetEntity, or use @OneToMany or @ManyToMany for a collection.");
        }
        if (draft.mapsId() != null
                && (owner.parent != null || !use.scope.holders().isEmpty())) {
            throw new Mistake(
                    "@MapsId is not beside the id.", "Move the association to the root entity of the hierarchy.");
        }
        boolean inOwner = draft.mappedBy() == null && use.route().table() == null;
        if (!inOwner && use.scope.elementTable() != null) {
            throw new Mistake(
                    "Within a collection's element, an association needs join columns of its own.",
                    "Remove mappedBy or the join table, or make the element an entity.");
        }
        if (draft.mappedBy() != null) {
            return reference(mirrored(draft.mappedBy()));
        }
        return reference(inOwner ? new Link.InOwner(ownColumns()) : inTable());
    }

    ReferenceMapping toMany() {
        if (draft.mappedBy() != null) {
            return reference(mirrored(draft.mappedBy()));
        }
        JoinDraft join = use.route().join();
        if (use.kind == PersistentAttributeType.MANY_TO_MANY
                || use.route().table() != null
                || join.columns().isEmpty()) {
            return reference(inTable());
        }
        PendingTable table = target.tableNamed(tableNamedBy(join));
        Columns.Nulls nulls = target.shares(table) ? Columns.Nulls.ALWAYS : Columns.Nulls.AS_DECLARED;
        JoinColumns columns = joins.refer(table, join, owner, prefixed(use.name()), nulls);
        return reference(new Link.InTarget(Joins.changed(columns, target::guard)));
    }

    private JoinColumns ownColumns() {
        JoinDraft shared = draft.primaryKeyJoin();
        boolean suppliesId = use.isId() || draft.mapsId() != null;
        if (shared != null && !suppliesId && use.route().join().columns().isEmpty()) {
            return sharedKey(shared);
        }
        JoinDraft join = shared != null && use.route().join().columns().isEmpty()
                ? shared
                : use.route().join();
        PendingTable table = suppliesId ? owner.table : use.scope.table(tableNamedBy(join));
        Columns.Nulls nulls = suppliesId ? Columns.Nulls.NEVER : AttributeBinder.nulls(use, table);
        JoinColumns columns = joins.refer(table, join, target, prefixed(use.name()), nulls);
        if (use.kind == PersistentAttributeType.ONE_TO_ONE) {
            table.unique(Columns.names(columns.columns()));
        }
        if (use.isId()) {
            return Joins.changed(columns, Columns::asKey);
        }
        if (!suppliesId && use.isInsertOnly()) {
            columns = Joins.changed(columns, Columns::insertOnly);
        }
        if (!suppliesId && use.draft.annotations().has("dev.precept.mapping.NullIfMissing")) {
            // As with a reference to other columns, the value alone then does not prove that there is a target.
            columns = new JoinColumns(columns.columns(), columns.referenced(), false);
        }
        return Joins.changed(columns, suppliesId ? Columns::readOnly : owner::guard);
    }

    /** The owner's key is also the target's. Unless the target is required, the key does not prove that it exists. */
    private JoinColumns sharedKey(JoinDraft declared) {
        List<Column> own = unit.tables.keyColumns(owner);
        List<Column> theirs = unit.tables.keyColumns(target);
        if (own.size() != theirs.size()) {
            throw new Mistake(
                    "It shares its primary key with " + target.name + ", whose key has another number of columns.",
                    "Use @JoinColumn.");
        }
        List<Column> columns = new ArrayList<>(own);
        for (JoinDraft.JoinColumn pair : declared.columns()) {
            int from = indexOf(own, pair.column().name());
            int to = indexOf(theirs, pair.referenced());
            if (from >= 0 && to >= 0) {
                columns.set(to, own.get(from));
            }
        }
        boolean required = !use.draft.optional();
        if (required && target.isInOneTable()) {
            joins.constrain(owner.table, columns, target.table, theirs, declared.foreignKey());
        }
        List<Column> id = unit.keys.keyOf(target).identifier().columns();
        return new JoinColumns(columns.stream().map(Columns::readOnly).toList(), id, required);
    }

    private int indexOf(List<Column> columns, @Nullable String written) {
        for (int i = 0; written != null && i < columns.size(); i++) {
            if (unit.naming.means(unit.naming.name(written), columns.get(i).name())) {
                return i;
            }
        }
        return -1;
    }

    private Link inTable() {
        LinkTableDraft declared = requireNonNullElse(use.route().table(), LinkTableDraft.DEFAULT);
        Name from = owner.table.logicalName();
        Name to = target.table.logicalName();
        Name defaultName = requireNonNullElse(
                owner.options.format(EntityOptions.Format.JOIN_TABLE, from, to, unit.naming.name(use.name())),
                Naming.joined(from, to));
        PendingTable table = CollectionBinder.tableOf(unit, use, declared.table(), defaultName);
        // As in Hibernate, a to-one's table is named like a secondary table of its owner.
        UnaryOperator<Name> ownerNames = use.isToOne() ? UnaryOperator.identity() : prefixed(inverseName());
        JoinColumns toOwner = joins.refer(table, declared.owner(), owner, ownerNames, Columns.Nulls.NEVER);
        JoinColumns toTarget = joins.refer(table, declared.target(), target, prefixed(use.name()), Columns.Nulls.NEVER);
        if (Columns.names(toOwner.columns()).equals(Columns.names(toTarget.columns()))) {
            throw new Mistake(
                    "Both sides of its join table are in " + Columns.names(toOwner.columns()) + ".",
                    "Name different joinColumns and inverseJoinColumns.");
        }
        if (use.isToOne()) {
            table.primaryKey(Columns.names(toOwner.columns()));
        }
        if (use.kind == PersistentAttributeType.ONE_TO_ONE || use.kind == PersistentAttributeType.ONE_TO_MANY) {
            table.unique(Columns.names(toTarget.columns()));
        }
        return new Link.InTable(toOwner, toTarget);
    }

    /** The name of the attribute that refers back, or the owner's name if none does. */
    private String inverseName() {
        for (AttributeUse other : AttributeUse.leaves(target.attributes())) {
            if (use.path.equals(other.draft.association().mappedBy())
                    && owner.javaClass().isAssignableFrom(other.valueType().raw())) {
                return other.name();
            }
        }
        return owner.name;
    }

    /** The mirror of an association in the embeddables that the target collects. Their table is its join table. */
    private Link mirrored(AttributeUse collection, String path) {
        CollectionMapping elements =
                (CollectionMapping) unit.attributes.bind(collection).mapping();
        Attribute other = elements.element() instanceof EmbeddedMapping embedded
                ? Attribute.find(embedded.attributes(), path)
                : null;
        if (other != null
                && other.javaType().isAssignableFrom(owner.javaClass())
                && other.mapping() instanceof ReferenceMapping owning
                && owning.link() instanceof Link.InOwner link) {
            return new Link.InTable(/* owner= */ link.target(), /* target= */ elements.owner());
        }
        throw new Mistake(
                "It is mapped by '" + path + "' in the elements of " + collection.label()
                        + ", which is no association to " + owner.name + ".",
                "Name their @ManyToOne or @OneToOne that refers to it.");
    }

    private Link mirrored(String mappedBy) {
        for (AttributeUse leaf : AttributeUse.leaves(target.attributes())) {
            if (leaf.kind == PersistentAttributeType.ELEMENT_COLLECTION && mappedBy.startsWith(leaf.path + ".")) {
                return mirrored(leaf, mappedBy.substring(leaf.path.length() + 1));
            }
        }
        AttributeUse other = AttributeUse.require(target.attributes(), mappedBy, "mappedBy", target.name);
        boolean matching = use.kind == PersistentAttributeType.MANY_TO_MANY ? other.kind == use.kind : other.isToOne();
        if (!matching) {
            throw new Mistake(
                    "It is " + use.kind + ", but is mapped by " + other.label() + ", which is " + other.kind + ".",
                    "Pair @OneToMany with @ManyToOne, @OneToOne with @OneToOne, and @ManyToMany with @ManyToMany.");
        }
        if (other.draft.association().mappedBy() != null) {
            throw new Mistake("Both it and " + other.label() + " have mappedBy.", "Remove it from the owning side.");
        }
        ReferenceMapping owning = requireNonNull(unit.attributes.bind(other).association());
        Class<?> referredTo = other.valueType().raw();
        // Two entities on one table are views of the same rows, so what refers to one refers to the other.
        if (!referredTo.isAssignableFrom(owner.javaClass())
                && !owner.javaClass().isAssignableFrom(referredTo)
                && unit.target(referredTo).table != owner.table) {
            throw new Mistake(
                    "It is mapped by " + other.label() + ", which refers to " + referredTo.getSimpleName() + ".",
                    "Name an association that refers to " + owner.name + ".");
        }
        return owning.link() instanceof Link.InTable table
                ? new Link.InTable(/* owner= */ table.target(), /* target= */ table.owner())
                : new Link.InTarget(((Link.InOwner) owning.link()).target());
    }

    private ReferenceMapping reference(Link link) {
        Set<CascadeType> cascades = EnumSet.noneOf(CascadeType.class);
        cascades.addAll(
                draft.cascades().contains(CascadeType.ALL) ? EnumSet.allOf(CascadeType.class) : draft.cascades());
        cascades.remove(CascadeType.ALL);
        if (draft.orphanRemoval()) {
            cascades.add(CascadeType.REMOVE);
        }
        if (unit.draft.defaults().cascadePersist()) {
            cascades.add(CascadeType.PERSIST);
        }
        return new ReferenceMapping(
                use.kind,
                target.finished,
                link,
                draft.mappedBy(),
                use.draft.lazy(),
                Collections.unmodifiableSet(cascades),
                draft.orphanRemoval());
    }

    private @Nullable Name tableNamedBy(JoinDraft join) {
        return join.columns().isEmpty()
                ? null
                : unit.naming.optional(join.columns().get(0).column().table());
    }

    private UnaryOperator<Name> prefixed(String prefix) {
        return referenced -> Naming.joined(unit.naming.name(prefix), referenced);
    }
}
