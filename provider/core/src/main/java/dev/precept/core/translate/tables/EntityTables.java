package dev.precept.core.translate.tables;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One use of an entity in a query. It starts on the entity's own table, and joins those of its superclasses and
 * subclasses, and its secondary tables, as their columns are asked for.
 */
public final class EntityTables implements Columns {
    private final EntityMapping entity;
    private final Columns first;
    private final List<Column> keyColumns;
    private final Consumer<JoinGroup> joins;
    private final Aliases aliases;
    private final Map<QualifiedName, Columns.OfTable> tables = new LinkedHashMap<>();
    private final List<String> requiredAliases = new ArrayList<>();
    private final Set<SqlExpression> used = new LinkedHashSet<>();
    private boolean aggregated;
    private boolean readsUnionType;
    private final Set<Column> asked = new HashSet<>();

    private EntityTables(
            EntityMapping entity, Columns first, List<Column> keyColumns, Consumer<JoinGroup> joins, Aliases aliases) {
        this.entity = entity;
        this.first = first;
        this.keyColumns = keyColumns;
        this.joins = joins;
        this.aliases = aliases;
        if (first instanceof Columns.OfTable table) {
            tables.put(table.table().name(), table);
            requiredAliases.add(table.alias());
        }
    }

    /** Fills an empty group with the instances of an entity that no filter hides. */
    public static EntityTables open(EntityMapping entity, JoinGroup group, Aliases aliases, Reach reach) {
        EntityTables tables;
        if (isUnion(entity)) {
            ClassUnion union = new ClassUnion(entity, aliases);
            group.startWith(union::source);
            tables = new EntityTables(entity, union, entity.identifier().columns(), group::add, aliases);
        } else {
            EntityTable own = ownTable(entity);
            Columns.OfTable table = new Columns.OfTable(aliases.table(own.name()));
            group.startWith(table::table);
            tables = new EntityTables(entity, table, own.keyColumns(), group::add, aliases);
        }
        group.restrictTo(tables.restriction());
        if (aliases.hides(entity, reach)) {
            group.restrictTo(SqlPredicate.and(group.restriction(), aliases.visible(tables, reach)));
            group.enclose();
        }
        return tables;
    }

    /** The entity as seen from the row that an update or delete is at. Its other tables go into a subquery. */
    public static EntityTables around(
            EntityMapping entity, EntityTable table, Columns.OfTable row, FromClause subquery, Aliases aliases) {
        return new EntityTables(entity, row, table.keyColumns(), subquery::add, aliases);
    }

    /** Whether the instances of an entity are spread over the tables of several classes. */
    public static boolean isUnion(EntityMapping entity) {
        return entity.storage().strategy() == InheritanceType.TABLE_PER_CLASS
                && (entity.hasSubtypes() || entity.isAbstract());
    }

    /** The table in which every instance has a row, and which as few other classes share as the strategy allows. */
    public static EntityTable ownTable(EntityMapping entity) {
        return entity.storage().tables().stream()
                .filter(table -> !table.secondary())
                .reduce((upper, lower) -> lower)
                .orElseThrow();
    }

    public EntityMapping entity() {
        return entity;
    }

    public List<SqlExpression> key() {
        return columns(entity.identifier().columns());
    }

    @Override
    public SqlExpression column(Column column) {
        if (column.formula() != null) {
            return aliases.formulas().compute(column, this);
        }
        SqlExpression located = locate(column);
        use(located);
        asked.add(column);
        return located;
    }

    private SqlExpression locate(Column column) {
        List<Column> id = entity.identifier().columns();
        for (int i = 0; i < id.size(); i++) {
            if (id.get(i).sameAs(column)) {
                return first.column(keyColumns.get(i));
            }
        }
        Columns.OfTable known = tables.get(column.table());
        if (known != null) {
            return known.column(column);
        }
        boolean repeatsColumns = entity.storage().strategy() == InheritanceType.TABLE_PER_CLASS;
        for (EntityMapping candidate : entity.withDescendants()) {
            for (EntityTable table : candidate.storage().tables()) {
                if (table.name().equals(column.table()) && (table.secondary() || !repeatsColumns)) {
                    return table(table).column(column);
                }
            }
        }
        return first.column(column);
    }

    /** One of the tables of the entity or of a subclass, joined now if it was not yet. */
    public Columns.OfTable table(EntityTable table) {
        Columns.OfTable known = tables.get(table.name());
        if (known != null) {
            return known;
        }
        boolean required = !table.secondary() && entity.storage().tables().contains(table);
        Columns.OfTable joined = new Columns.OfTable(aliases.table(table.name()));
        JoinGroup member = new JoinGroup(required ? Kind.INNER : Kind.LEFT);
        member.startWith(joined::table);
        member.on(Association.match(joined.columns(table.keyColumns()), first.columns(keyColumns)));
        joins.accept(member);
        tables.put(table.name(), joined);
        if (required) {
            requiredAliases.add(joined.alias());
        }
        return joined;
    }

    /** The {@linkplain TypeCodes code} of each row's class; null where an outer join found no row. */
    public SqlExpression type() {
        Column discriminator = entity.storage().discriminator();
        if (first instanceof ClassUnion union) {
            readsUnionType = true;
            use(union.type());
            return union.type();
        }
        if (discriminator != null && entity.storage().strategy() != InheritanceType.TABLE_PER_CLASS) {
            return column(discriminator);
        }
        TypeCodes codes = TypeCodes.of(entity);
        List<EntityMapping> candidates =
                entity.storage().strategy() == InheritanceType.JOINED ? entity.withDescendants() : List.of(entity);
        List<SqlExpression.Case.When> branches = new ArrayList<>();
        for (EntityMapping candidate : candidates) {
            SqlExpression marker = key().get(0);
            if (candidate != entity) {
                EntityTable own = ownTable(candidate);
                marker = table(own).column(own.keyColumns().get(0));
                use(marker);
            }
            // The deepest class that has a row is the row's class, so subclasses are tested first.
            branches.add(
                    0,
                    new SqlExpression.Case.When(
                            new SqlPredicate.Not(new SqlPredicate.IsNull(marker)), codes.literal(candidate)));
        }
        return new SqlExpression.Case(null, branches, null, codes.sqlType());
    }

    /** The condition that a row is an instance of a subclass. */
    public SqlPredicate isA(EntityMapping subtype) {
        if (entity.isA(subtype)) {
            return SqlPredicate.always();
        }
        if (entity.storage().strategy() == InheritanceType.JOINED) {
            EntityTable own = ownTable(subtype);
            SqlExpression marker = table(own).column(own.keyColumns().get(0));
            use(marker);
            return new SqlPredicate.Not(new SqlPredicate.IsNull(marker));
        }
        return TypeCodes.of(entity).isA(type(), subtype);
    }

    /** What tells the entity's rows from those of other classes in the same table. */
    public SqlPredicate restriction() {
        boolean sharesTable = entity.storage().strategy() == InheritanceType.SINGLE_TABLE && entity.supertype() != null;
        return sharesTable ? TypeCodes.of(entity).isA(type(), entity) : SqlPredicate.always();
    }

    /** The aliases to lock. The root's table is among them, so that locks through any class meet; none of a union. */
    public List<String> aliasesToLock() {
        if (entity.storage().strategy() == InheritanceType.JOINED) {
            table(entity.storage().tables().get(0));
        }
        return List.copyOf(requiredAliases);
    }

    private void use(SqlExpression column) {
        if (!aggregated) {
            used.add(column);
        }
    }

    /** Says whether columns are being asked for by the argument of an aggregate, or by a computed key of the grouping. */
    public void setAggregated(boolean inside) {
        aggregated = inside;
    }

    /**
     * The columns asked for outside aggregates since {@link #forgetUsedColumns}, which grouping by this entity must
     * include. Another could split a group, as an outer join's condition may null it in only some rows.
     */
    public List<SqlExpression> usedColumns() {
        return List.copyOf(used);
    }

    /** Whether the column was ever asked for. */
    public boolean reads(Column column) {
        return asked.stream().anyMatch(column::sameAs);
    }

    /** Whether these are the tables of a union, and a row's class was asked for. */
    public boolean readsUnionType() {
        return readsUnionType;
    }

    public void forgetUsedColumns() {
        used.clear();
    }
}
