package dev.precept.core.translate.tables;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a {@code TABLE_PER_CLASS} entity and its subclasses, read as one. It has only the columns that were
 * asked for, null where a class lacks them.
 */
final class ClassUnion implements Columns {
    private static final Name TYPE = Name.of("class_code");

    private final EntityMapping entity;
    private final String alias;
    private final Map<EntityMapping, TableSource.TableRef> branches = new LinkedHashMap<>();
    private final Map<Column, Name> columns = new LinkedHashMap<>();

    ClassUnion(EntityMapping entity, Aliases aliases) {
        this.entity = entity;
        this.alias = aliases.next(entity.name());
        for (EntityMapping concrete : TypeCodes.concrete(entity)) {
            branches.put(
                    concrete, aliases.table(concrete.storage().tables().get(0).name()));
        }
    }

    @Override
    public SqlExpression column(Column column) {
        columns.putIfAbsent(column, Name.of("c" + columns.size()));
        return new SqlExpression.ColumnRef(alias, Objects.requireNonNull(columns.get(column)), column.type());
    }

    SqlExpression type() {
        return new SqlExpression.ColumnRef(alias, TYPE, TypeCodes.of(entity).sqlType());
    }

    TableSource source() {
        SqlQuery union = null;
        for (Map.Entry<EntityMapping, TableSource.TableRef> branch : branches.entrySet()) {
            SqlSelect select = select(branch.getKey(), branch.getValue());
            union = union == null
                    ? select
                    : SqlQuery.SetOperation.of(union, SqlQuery.SetOperation.Operator.UNION, true, select);
        }
        return new TableSource.Derived(union == null ? select(entity, null) : union, alias);
    }

    /** One class's rows; without a table, no rows, for an abstract class that has no concrete subclass. */
    private SqlSelect select(EntityMapping concrete, TableSource.@Nullable TableRef table) {
        SqlSelect.Builder select = SqlSelect.builder();
        columns.forEach((column, name) -> select.select(
                table != null && concrete.isA(declarer(column))
                        ? new Columns.OfTable(table).column(column)
                        : SqlExpression.Literal.nullOf(column.type()),
                name));
        select.select(TypeCodes.of(entity).literal(concrete), TYPE);
        return (table == null ? select.where(SqlPredicate.never()) : select.from(table)).build();
    }

    /** The topmost class that has the column. One that another entity maps into these tables is in them all. */
    private EntityMapping declarer(Column column) {
        for (EntityMapping candidate : entity.withDescendants()) {
            if (candidate.leaves().columns().contains(column)) {
                return candidate;
            }
        }
        return entity;
    }
}
