package dev.precept.dbal.render;

import dev.precept.dbal.spi.Operand;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SelectItem;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** Searches and describes expressions. */
final class Trees {

    private Trees() {}

    /** Tells whether any node passes the test. A subquery is a node, but what it holds is not searched. */
    static boolean any(List<? extends SqlExpression> roots, Predicate<SqlExpression> test) {
        Deque<SqlExpression> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            SqlExpression node = pending.pop();
            if (test.test(node)) {
                return true;
            }
            pending.addAll(node instanceof SqlPredicate condition ? operandsOf(condition) : operandsOf(node));
        }
        return false;
    }

    /** Returns the columns that expressions read, outside subqueries. */
    static Set<SqlExpression> columns(List<SqlExpression> roots) {
        Set<SqlExpression> columns = new HashSet<>();
        any(roots, node -> {
            if (node instanceof SqlExpression.ColumnRef) {
                columns.add(node);
            }
            return false;
        });
        return columns;
    }

    /** Tells whether a node holds a query of its own. */
    static boolean holdsQuery(SqlExpression node) {
        return node instanceof SqlExpression.Subquery
                || node instanceof SqlPredicate.Exists
                || node instanceof SqlPredicate.InQuery
                || node instanceof SqlPredicate.Quantified
                || (node instanceof SqlExpression.Template template
                        && template.texts().toString().toLowerCase(Locale.ROOT).contains("select"));
    }

    /** Tells whether a node is computed from several rows. */
    static boolean spansRows(SqlExpression node) {
        return node instanceof SqlExpression.Aggregate
                || node instanceof SqlExpression.Window
                || (node instanceof SqlExpression.Template template && template.aggregate());
    }

    /** Returns what a dialect may know of a value. */
    static Operand describe(SqlExpression value) {
        if (value instanceof SqlExpression.Literal literal) {
            return new Operand(value.type(), Operand.Form.LITERAL, literal.value());
        }
        return new Operand(value.type(), formOf(value), null);
    }

    private static Operand.Form formOf(SqlExpression value) {
        if (value instanceof SqlExpression.ColumnRef) {
            return Operand.Form.COLUMN;
        } else if (value instanceof SqlExpression.Parameter) {
            return Operand.Form.PARAMETER;
        } else if (value instanceof SqlExpression.Arithmetic) {
            return Operand.Form.ARITHMETIC;
        } else if (value instanceof SqlExpression.Aggregate) {
            return Operand.Form.AGGREGATE;
        }
        boolean chosen = value instanceof SqlExpression.Case
                || (value instanceof SqlExpression.Call call && call.function() == SqlFunction.COALESCE);
        return chosen ? Operand.Form.CHOICE : Operand.Form.OTHER;
    }

    static List<SqlType> types(List<SqlExpression> values) {
        List<SqlType> types = new ArrayList<>(values.size());
        for (SqlExpression value : values) {
            types.add(value.type());
        }
        return types;
    }

    static boolean isGrouped(SqlSelect select) {
        return !select.groupBy().isEmpty() || !select.having().isAlways() || any(items(select), Trees::spansRows);
    }

    static List<SqlExpression> items(SqlQuery query) {
        List<SqlExpression> expressions = new ArrayList<>();
        for (SelectItem item : query.items()) {
            expressions.add(item.expression());
        }
        return expressions;
    }

    static List<SqlExpression> keys(List<SortKey> keys) {
        List<SqlExpression> expressions = new ArrayList<>();
        for (SortKey key : keys) {
            expressions.add(key.expression());
        }
        return expressions;
    }

    private static List<SqlExpression> operandsOf(SqlExpression node) {
        List<SqlExpression> operands = new ArrayList<>();
        if (node instanceof SqlExpression.Arithmetic operation) {
            return List.of(operation.left(), operation.right());
        } else if (node instanceof SqlExpression.Negation negation) {
            return List.of(negation.operand());
        } else if (node instanceof SqlExpression.Call call) {
            return call.arguments();
        } else if (node instanceof SqlExpression.NativeCall call) {
            return call.arguments();
        } else if (node instanceof SqlExpression.Template template) {
            return template.operands();
        } else if (node instanceof SqlExpression.Cast cast) {
            return List.of(cast.operand());
        } else if (node instanceof SqlExpression.Extract extract) {
            return List.of(extract.source());
        } else if (node instanceof SqlExpression.Row row) {
            return row.parts();
        } else if (node instanceof SqlExpression.Aggregate aggregate && aggregate.argument() != null) {
            return List.of(aggregate.argument());
        } else if (node instanceof SqlExpression.Window window) {
            operands.add(window.function());
            operands.addAll(window.partitionBy());
            operands.addAll(keys(window.orderBy()));
        } else if (node instanceof SqlExpression.Case choice) {
            for (SqlExpression.Case.When branch : choice.branches()) {
                operands.add(branch.test());
                operands.add(branch.result());
            }
            if (choice.operand() != null) {
                operands.add(choice.operand());
            }
            if (choice.otherwise() != null) {
                operands.add(choice.otherwise());
            }
        }
        return operands;
    }

    private static List<? extends SqlExpression> operandsOf(SqlPredicate node) {
        if (node instanceof SqlPredicate.And all) {
            return all.operands();
        } else if (node instanceof SqlPredicate.Or any) {
            return any.operands();
        } else if (node instanceof SqlPredicate.Not not) {
            return List.of(not.operand());
        } else if (node instanceof SqlPredicate.IsTrue test) {
            return List.of(test.operand());
        } else if (node instanceof SqlPredicate.IsNull test) {
            return List.of(test.operand());
        } else if (node instanceof SqlPredicate.Comparison comparison) {
            return List.of(comparison.left(), comparison.right());
        } else if (node instanceof SqlPredicate.Quantified comparison) {
            return List.of(comparison.left());
        } else if (node instanceof SqlPredicate.Between between) {
            return List.of(between.operand(), between.low(), between.high());
        } else if (node instanceof SqlPredicate.Like like) {
            return like.escape() == null
                    ? List.of(like.operand(), like.pattern())
                    : List.of(like.operand(), like.pattern(), like.escape());
        } else if (node instanceof SqlPredicate.InList in) {
            return List.of(in.operand(), new SqlExpression.Row(in.candidates()));
        } else if (node instanceof SqlPredicate.InMany in) {
            return List.of(in.operand());
        }
        return node instanceof SqlPredicate.InQuery in ? List.of(in.operand()) : List.of();
    }
}
