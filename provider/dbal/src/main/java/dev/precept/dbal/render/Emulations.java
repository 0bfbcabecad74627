package dev.precept.dbal.render;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SelectItem;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Aggregate;
import dev.precept.dbal.sql.SqlExpression.Case;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.ItemRef;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlExpression.NativeCall;
import dev.precept.dbal.sql.SqlExpression.Row;
import dev.precept.dbal.sql.SqlExpression.Subquery;
import dev.precept.dbal.sql.SqlExpression.Window;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlPredicate.Comparison;
import dev.precept.dbal.sql.SqlPredicate.Exists;
import dev.precept.dbal.sql.SqlPredicate.IsTrue;
import dev.precept.dbal.sql.SqlPredicate.Not;
import dev.precept.dbal.sql.SqlPredicate.Operator;
import dev.precept.dbal.sql.SqlPredicate.Quantified;
import dev.precept.dbal.sql.SqlPredicate.Quantified.Quantifier;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlQuery.SetOperation;
import dev.precept.dbal.sql.SqlQuery.With;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource.Derived;
import dev.precept.dbal.sql.WindowFrame;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;

/** Rewrites what a database lacks into a tree with the same meaning. */
final class Emulations {
    private static final String ALIAS = "inner_";

    private Emulations() {}

    /** Reads all of a query as a derived table, whose columns have the names of the query's items where it has any. */
    static SqlSelect selectAll(SqlQuery query) {
        SqlSelect.Builder select = from(query);
        List<SqlExpression> columns = columnsOf(query);
        for (int i = 0; i < columns.size(); i++) {
            Name name = query.items().get(i).name();
            select.select(columns.get(i), name == null ? columnName(i) : name);
        }
        return select.build();
    }

    /** Moves the ordering, whose keys must all be items, and the page to a select around this one. */
    static SqlSelect sortedOutside(SqlSelect select) {
        List<SqlExpression> items = Trees.items(select);
        List<SortKey> keys = new ArrayList<>();
        for (SortKey key : select.orderBy()) {
            SqlExpression item =
                    key.expression() instanceof ItemRef ref ? ref : new ItemRef(items.indexOf(key.expression()));
            keys.add(new SortKey(item, key.descending(), key.nulls()));
        }
        return selectAll(select.withOrderBy(List.of()).withPage(Page.ALL))
                .withOrderBy(keys)
                .withPage(select.page());
    }

    /** Moves the DISTINCT to a select around this one, with the ordering, whose keys must all be items, and the page. */
    static SqlSelect distinctOutside(SqlSelect select) {
        return withDistinct(sortedOutside(withDistinct(select, false)), true);
    }

    private static SqlSelect withDistinct(SqlSelect select, boolean distinct) {
        return new SqlSelect(
                distinct,
                select.items(),
                select.from(),
                select.where(),
                select.groupBy(),
                select.having(),
                select.orderBy(),
                select.page(),
                select.lock());
    }

    static boolean hasPage(SqlQuery query) {
        if (query instanceof SetOperation operation) {
            return !operation.page().isAll() || hasPage(operation.left()) || hasPage(operation.right());
        }
        return query instanceof With with
                ? hasPage(with.body())
                : !((SqlSelect) query).page().isAll();
    }

    /** Numbering the copies of each row makes them distinct, so that the plain operation counts them. */
    static SqlQuery multiset(SetOperation operation) {
        SqlSelect left = numbered(operation.left());
        SqlSelect all = selectAll(SetOperation.of(left, operation.operator(), false, numbered(operation.right())));
        return all.withItems(all.items().subList(0, operation.items().size()))
                .withOrderBy(operation.orderBy())
                .withPage(operation.page());
    }

    /** Turns a run of UNIONs into one of UNION ALLs, and leaves any other query as it is. */
    static SqlQuery withDuplicates(SqlQuery query) {
        return query instanceof SetOperation union
                        && union.operator() == SetOperation.Operator.UNION
                        && !union.all()
                        && union.page().isAll()
                ? SetOperation.of(withDuplicates(union.left()), union.operator(), true, union.right())
                : query;
    }

    /** Says a window without its frame, which is either the one that it has anyway, or all of its partition. */
    static Window withoutFrame(Window window, WindowFrame frame) {
        boolean fromFirst = frame.start() == -WindowFrame.UNBOUNDED;
        if (fromFirst && frame.end() == 0 && !frame.byRows()) {
            return new Window(window.function(), window.partitionBy(), window.orderBy());
        } else if (fromFirst && frame.end() == WindowFrame.UNBOUNDED && window.function() instanceof Aggregate) {
            return new Window(window.function(), window.partitionBy(), List.of());
        }
        throw new IllegalArgumentException("This database's windows have no frames. Leave the frame out for a running"
                + " total, or compute the value in a subquery.");
    }

    /** The same rows, in columns that may all hold a null. */
    static SqlQuery nullable(SqlQuery query) {
        SqlSelect.Builder none = SqlSelect.builder().where(SqlPredicate.never());
        query.items()
                .forEach(item -> none.select(Literal.nullOf(item.expression().type())));
        return SetOperation.of(query, SetOperation.Operator.UNION, true, none.build());
    }

    static SqlPredicate quantified(Quantified comparison) {
        SqlExpression left = comparison.left();
        SqlQuery query = comparison.query();
        Operator operator = comparison.operator();
        if (comparison.quantifier() == Quantifier.ANY) {
            return new Not(new Quantified(left, opposite(operator), Quantifier.ALL, query));
        }
        List<SqlExpression> columns = columnsOf(query);
        if (left instanceof Row) {
            SqlPredicate holds = new Comparison(left, operator, new Row(columns));
            return truthOfAll(holds, query);
        }
        // The left side stays outside every subquery, because it may be an aggregate of the outer query.
        SqlExpression column = columns.get(0);
        SqlPredicate holds = switch (operator) {
            case GREATER, GREATER_OR_EQUAL -> new Comparison(left, operator, extreme(Aggregate.Kind.MAX, query));
            case LESS, LESS_OR_EQUAL -> new Comparison(left, operator, extreme(Aggregate.Kind.MIN, query));
            default ->
                SqlPredicate.and(
                        SqlPredicate.equal(left, extreme(Aggregate.Kind.MIN, query)),
                        SqlPredicate.equal(left, extreme(Aggregate.Kind.MAX, query)));
        };
        SqlPredicate noNulls = SqlPredicate.equal(
                Aggregate.countRows(), new Aggregate(Aggregate.Kind.COUNT, false, column, SqlType.BIGINT));
        Case trueOrUnknown = new Case(null, List.of(new Case.When(noNulls, Literal.of(true))), null, SqlType.BOOLEAN);
        SqlPredicate known =
                new IsTrue(new Subquery(from(query).select(trueOrUnknown).build()));
        return new SqlPredicate.Or(List.of(new Not(new Exists(query)), SqlPredicate.and(holds, known)));
    }

    /** False if the condition is false for some row, else unknown if it is unknown for some row, else true. */
    private static SqlPredicate truthOfAll(SqlPredicate holds, SqlQuery query) {
        List<Case.When> branches = List.of(
                new Case.When(some(query, new Not(holds)), Literal.of(false)),
                new Case.When(new Not(some(query, new SqlPredicate.IsNull(holds))), Literal.of(true)));
        return new IsTrue(new Case(null, branches, null, SqlType.BOOLEAN));
    }

    private static SqlPredicate some(SqlQuery query, SqlPredicate condition) {
        return new Exists(from(query).select(Literal.of(1)).where(condition).build());
    }

    private static SqlExpression extreme(Aggregate.Kind kind, SqlQuery query) {
        SqlExpression column = columnsOf(query).get(0);
        return new Subquery(from(query)
                .select(new Aggregate(kind, false, column, column.type()))
                .build());
    }

    private static SqlSelect numbered(SqlQuery query) {
        SqlSelect all = selectAll(query);
        List<SelectItem> items = new ArrayList<>(all.items());
        NativeCall rowNumber = new NativeCall("row_number", List.of(), SqlType.BIGINT);
        items.add(new SelectItem(new Window(rowNumber, columnsOf(query), List.of()), Name.of("copy_")));
        return all.withItems(items);
    }

    private static SqlSelect.Builder from(SqlQuery query) {
        return SqlSelect.builder().from(new Derived(withColumnNames(query), ALIAS));
    }

    private static List<SqlExpression> columnsOf(SqlQuery query) {
        List<SqlExpression> columns = new ArrayList<>();
        for (SelectItem item : query.items()) {
            columns.add(new ColumnRef(
                    ALIAS, columnName(columns.size()), item.expression().type()));
        }
        return columns;
    }

    private static SqlQuery withColumnNames(SqlQuery query) {
        if (query instanceof SetOperation set) {
            return new SetOperation(
                    withColumnNames(set.left()), set.operator(), set.all(), set.right(), set.orderBy(), set.page());
        } else if (query instanceof With with) {
            return new With(with.recursive(), with.tables(), withColumnNames(with.body()));
        }
        List<SelectItem> items = new ArrayList<>();
        for (SelectItem item : query.items()) {
            items.add(new SelectItem(item.expression(), columnName(items.size())));
        }
        return ((SqlSelect) query).withItems(items);
    }

    private static Name columnName(int index) {
        return Name.of("column_" + index);
    }

    private static Operator opposite(Operator operator) {
        return switch (operator) {
            case EQUAL -> Operator.NOT_EQUAL;
            case NOT_EQUAL -> Operator.EQUAL;
            case LESS -> Operator.GREATER_OR_EQUAL;
            case LESS_OR_EQUAL -> Operator.GREATER;
            case GREATER -> Operator.LESS_OR_EQUAL;
            case GREATER_OR_EQUAL -> Operator.LESS;
        };
    }
}
