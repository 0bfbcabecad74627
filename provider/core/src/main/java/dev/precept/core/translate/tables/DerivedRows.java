package dev.precept.core.translate.tables;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.SelectItem;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;

/** A select that another reads as a table. It gets its items one by one, each under a name. */
public final class DerivedRows {
    private final SqlSelect.Builder select;
    private final String alias;
    private int width;

    public DerivedRows(SqlSelect.Builder select, String alias) {
        this.select = select;
        this.alias = alias;
    }

    /** Selects a value, and gives what stands for it outside. */
    public SqlExpression expose(SqlExpression value) {
        Name name = columnName(width++);
        select.select(value, name);
        return new SqlExpression.ColumnRef(alias, name, value.type());
    }

    public List<SqlExpression> expose(List<SqlExpression> values) {
        return values.stream().map(this::expose).toList();
    }

    public SqlExpression exposeRowNumber(List<SortKey> order) {
        SqlExpression rowNumber = new SqlExpression.NativeCall("row_number", List.of(), SqlType.BIGINT);
        return expose(new SqlExpression.Window(rowNumber, List.of(), order));
    }

    public TableSource table() {
        return new TableSource.Derived(select.build(), alias);
    }

    /** The name of a column of a query that is read as a table. */
    public static Name columnName(int position) {
        return Name.of("c" + position);
    }

    /** A finished query as a table. */
    public static TableSource table(SqlQuery query, String alias) {
        return new TableSource.Derived(named(query), alias);
    }

    private static SqlQuery named(SqlQuery query) {
        if (query instanceof SqlQuery.SetOperation set) {
            return new SqlQuery.SetOperation(
                    named(set.left()), set.operator(), set.all(), named(set.right()), set.orderBy(), set.page());
        }
        List<SelectItem> items = new ArrayList<>();
        query.items().forEach(item -> items.add(new SelectItem(item.expression(), columnName(items.size()))));
        return ((SqlSelect) query).withItems(items);
    }

    /** Selects all that a query gives, from that query as a table. */
    public static SqlSelect selectAll(SqlQuery query, String alias) {
        return selectAll(table(query, alias), alias, query);
    }

    /** Selects all of a table whose columns are like the items of a query. */
    public static SqlSelect selectAll(TableSource table, String alias, SqlQuery like) {
        SqlSelect.Builder select = SqlSelect.builder().from(table);
        for (int i = 0; i < like.items().size(); i++) {
            SqlType type = like.items().get(i).expression().type();
            select.select(new SqlExpression.ColumnRef(alias, columnName(i), type), columnName(i));
        }
        return select.build();
    }
}
