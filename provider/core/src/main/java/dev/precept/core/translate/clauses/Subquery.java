package dev.precept.core.translate.clauses;

import dev.precept.core.query.Query;
import dev.precept.core.translate.tables.DerivedRows;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A translated subquery, with the type of its rows. An entity among its items is just its key. */
record Subquery(SqlQuery sql, ValueType type) {

    /** A subquery as a value. One that selects only a parameter takes the type of what it meets, as that would. */
    static Term term(Query query, Scope outer) {
        Operands operands = new Operands(query, outer.translation(), outer);
        return operands.isUntyped()
                ? new Term.Open(Object.class, met -> of(operands, met).value())
                : of(operands, null).value();
    }

    private Term.Value value() {
        return new Term.Value(new SqlExpression.Subquery(sql), type);
    }

    /** A subquery whose rows are compared with a value of the given type, if that is known. */
    static Subquery of(Query query, Scope outer, @Nullable ValueType met) {
        return of(new Operands(query, outer.translation(), outer), met);
    }

    private static Subquery of(Operands operands, @Nullable ValueType met) {
        Operands.Rows rows = operands.rows(met == null || operands.width() > 1 ? List.of() : List.of(met), false);
        return new Subquery(
                rows.sql(), rows.types().size() == 1 ? rows.types().get(0) : new ValueType.Row(rows.types()));
    }

    /** SQL has no value of several columns, so a subquery that gives one is repeated for each. */
    static List<SqlExpression> byColumn(SqlQuery query, Translation translation) {
        if (query.items().size() == 1) {
            return List.of(new SqlExpression.Subquery(query));
        }
        // Which rows a distinct keeps for a page depends on all its items.
        SqlSelect whole = query instanceof SqlSelect select
                        && (!select.distinct() || select.page().isAll())
                ? select
                : DerivedRows.selectAll(query, translation.aliases().next("whole"));
        return whole.items().stream()
                .<SqlExpression>map(item -> new SqlExpression.Subquery(whole.withItems(List.of(item))))
                .toList();
    }
}
