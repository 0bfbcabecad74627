package dev.precept.core.translate.tables;

import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a collection or a to-one association leads to: those of a collection table, of the target, or of a join
 * table and, once it is needed, the target.
 */
public final class Association {
    private final Mapping mapping;
    private final JoinGroup group;
    private final Aliases aliases;
    private final @Nullable EntityMapping targetEntity;
    private final Columns row;
    private final List<SqlExpression> link;
    private @Nullable EntityTables target;

    /**
     * Opens the rows, not yet tied to an owner.
     *
     * @param subtype the subclass to which the target is narrowed, if any
     */
    public Association(Mapping mapping, @Nullable EntityMapping subtype, Kind kind, Aliases aliases) {
        this.mapping = mapping;
        this.group = new JoinGroup(kind);
        this.aliases = aliases;
        ReferenceMapping reference = reference(mapping);
        this.targetEntity = subtype != null || reference == null ? subtype : reference.target();
        JoinColumns owner = ownerColumns(mapping);
        if (targetEntity != null && reference != null && !(reference.link() instanceof Link.InTable)) {
            this.target = EntityTables.open(targetEntity, group, aliases, reach());
            this.row = target;
        } else {
            Columns.OfTable table = new Columns.OfTable(
                    aliases.table(Objects.requireNonNull(owner).table()));
            group.startWith(table::table);
            this.row = table;
        }
        this.link = row.columns(owner != null ? owner.columns() : foreignKey().referenced());
        if (isTargetFiltered()) {
            // A link to a hidden entity is hidden too, also where only the links are counted.
            target();
        }
        if (mapping instanceof CollectionMapping collection && collection.mark() != null) {
            group.on(collection.mark().isLive(row.column(collection.mark().column())));
        }
        SqlPredicate visible = aliases.visible(this);
        if (!visible.isAlways()) {
            group.on(visible);
        }
    }

    private Reach reach() {
        return mapping instanceof CollectionMapping ? Reach.ELEMENTS : Reach.LOOKUPS;
    }

    private boolean isTargetFiltered() {
        return targetEntity != null && aliases.hides(targetEntity, reach());
    }

    /** The columns by which the rows refer to their owner; null if it is the owner that refers to them. */
    public static @Nullable JoinColumns ownerColumns(Mapping mapping) {
        if (mapping instanceof CollectionMapping collection) {
            return collection.owner();
        }
        Link link = ((ReferenceMapping) mapping).link();
        if (link instanceof Link.InTable table) {
            return table.owner();
        }
        return link instanceof Link.InTarget inTarget ? inTarget.owner() : null;
    }

    /** The mapping itself, or that of its elements, if that refers to entities. */
    public static @Nullable ReferenceMapping reference(Mapping mapping) {
        Mapping held = mapping instanceof CollectionMapping collection ? collection.element() : mapping;
        return held instanceof ReferenceMapping reference ? reference : null;
    }

    /** The condition that two lists of columns are equal. */
    public static SqlPredicate match(List<SqlExpression> left, List<SqlExpression> right) {
        return SqlPredicate.and(IntStream.range(0, left.size())
                .mapToObj(i -> SqlPredicate.equal(left.get(i), right.get(i)))
                .toList());
    }

    private JoinColumns foreignKey() {
        return ((Link.InOwner) ((ReferenceMapping) mapping).link()).target();
    }

    /** Keeps only the rows of the given owner. */
    public Association of(Columns owner) {
        JoinColumns columns = ownerColumns(mapping);
        group.on(match(
                link,
                owner.columns(
                        columns != null ? columns.referenced() : foreignKey().columns())));
        return this;
    }

    public Mapping mapping() {
        return mapping;
    }

    public JoinGroup group() {
        return group;
    }

    /** The row that exists once for each element, and holds its index, its map key, or its value. */
    public Columns row() {
        return row;
    }

    /** The columns of {@link #row()} that tie it to its owner. */
    public List<SqlExpression> link() {
        return link;
    }

    /** The aliases that hold {@link #row()}. */
    public List<String> rowAliases() {
        return row instanceof Columns.OfTable table ? List.of(table.alias()) : target().aliasesToLock();
    }

    /** The target's key, from the join table if that has it. */
    public List<SqlExpression> targetKey() {
        ReferenceMapping reference = Objects.requireNonNull(reference(mapping));
        if (target == null
                && reference.link() instanceof Link.InTable table
                && table.target().toKey()) {
            return row.columns(table.target().columns());
        }
        return target().key();
    }

    /** The tables of the target, which must be an entity. */
    public EntityTables target() {
        if (target != null) {
            return target;
        }
        JoinGroup member = new JoinGroup(Kind.INNER);
        EntityTables tables = openTarget(member);
        group.add(member);
        if (tables.entity() != Objects.requireNonNull(reference(mapping)).target() || isTargetFiltered()) {
            // A link to an instance of another class, or to a hidden one, must not count as a match.
            group.enclose();
        }
        return tables;
    }

    /** Fills an empty group with the target of a join table, for a caller that joins it apart from the links. */
    public EntityTables openTarget(JoinGroup empty) {
        JoinColumns columns =
                ((Link.InTable) Objects.requireNonNull(reference(mapping)).link()).target();
        EntityTables tables = EntityTables.open(Objects.requireNonNull(targetEntity), empty, aliases, reach());
        empty.on(match(tables.columns(columns.referenced()), row.columns(columns.columns())));
        target = tables;
        return tables;
    }
}
