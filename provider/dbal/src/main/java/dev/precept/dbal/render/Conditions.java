package dev.precept.dbal.render;

import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Row;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlPredicate.And;
import dev.precept.dbal.sql.SqlPredicate.Between;
import dev.precept.dbal.sql.SqlPredicate.Comparison;
import dev.precept.dbal.sql.SqlPredicate.Exists;
import dev.precept.dbal.sql.SqlPredicate.InList;
import dev.precept.dbal.sql.SqlPredicate.InMany;
import dev.precept.dbal.sql.SqlPredicate.InQuery;
import dev.precept.dbal.sql.SqlPredicate.IsNull;
import dev.precept.dbal.sql.SqlPredicate.IsTrue;
import dev.precept.dbal.sql.SqlPredicate.Like;
import dev.precept.dbal.sql.SqlPredicate.Not;
import dev.precept.dbal.sql.SqlPredicate.Operator;
import dev.precept.dbal.sql.SqlPredicate.Or;
import dev.precept.dbal.sql.SqlPredicate.Quantified;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;

/** Writes predicates. */
final class Conditions {

    /** A parser may count a chain of ORs as nesting and limit its depth, so longer chains are cut into groups. */
    private static final int LONGEST_CHAIN = 64;

    private final SqlWriter out;

    Conditions(SqlWriter out) {
        this.out = out;
    }

    /** Writes a clause that starts with the keyword, unless its condition always holds. */
    void clause(String keyword, SqlPredicate condition) {
        if (!condition.isAlways()) {
            out.append(keyword);
            write(condition);
        }
    }

    void write(SqlPredicate condition) {
        JoinedSubqueries joined = out.grouping().joined();
        if (joined != null && joined.isLate(condition)) {
            out.values.value(condition);
        } else if (condition instanceof Comparison comparison) {
            comparison(comparison);
        } else if (condition instanceof And all) {
            chain(all.operands(), " and ", "1 = 1");
        } else if (condition instanceof Or any) {
            chain(any.operands(), " or ", "1 = 0");
        } else if (condition instanceof Not not) {
            not(not.operand());
        } else if (condition instanceof IsNull test) {
            isNull(test.operand(), " is null");
        } else if (condition instanceof IsTrue test) {
            out.template(
                    test.operand() instanceof SqlExpression.Template ? "{0}" : "{0} = true", List.of(test.operand()));
        } else if (condition instanceof Between between) {
            between(between);
        } else if (condition instanceof Like like) {
            like(like);
        } else if (condition instanceof InList in) {
            out.lists.write(in.operand(), in.candidates());
        } else if (condition instanceof InMany in) {
            out.lists.write(in);
        } else if (condition instanceof InQuery in) {
            quantified(new Quantified(in.operand(), Operator.EQUAL, Quantified.Quantifier.ANY, in.query()));
        } else if (condition instanceof Quantified quantified) {
            quantified(quantified);
        } else {
            out.append("exists ");
            out.queries.parenthesized(((Exists) condition).query());
        }
    }

    private void chain(List<SqlPredicate> operands, String operator, String empty) {
        if (operands.isEmpty()) {
            out.append(empty);
        } else if (operands.size() <= LONGEST_CHAIN) {
            out.each(operands, operator, this::link);
        } else {
            int groupSize = Math.max(LONGEST_CHAIN, operands.size() / LONGEST_CHAIN + 1);
            for (int from = 0; from < operands.size(); from += groupSize) {
                out.append(from == 0 ? "(" : operator + "(");
                chain(operands.subList(from, Math.min(operands.size(), from + groupSize)), operator, empty);
                out.append(")");
            }
        }
    }

    private void link(SqlPredicate operand) {
        if (operand instanceof And || operand instanceof Or) {
            out.values.value(operand);
        } else {
            write(operand);
        }
    }

    private void not(SqlPredicate operand) {
        if (operand instanceof IsNull test && !(test.operand() instanceof Row)) {
            isNull(test.operand(), " is not null");
        } else {
            out.append("not ");
            out.values.value(operand);
        }
    }

    private void isNull(SqlExpression operand, String test) {
        if (operand instanceof Row row) {
            out.values.value(
                    SqlPredicate.and(row.parts().stream().map(IsNull::new).toList()));
            return;
        }
        if (operand instanceof ColumnRef column && !out.grouping().needsAggregate(column, out)) {
            out.values.column(column);
        } else if (Values.isUntyped(operand)) {
            out.template(out.grammar.functions().nullTested(operand.type()), index -> out.values.bare(operand));
        } else {
            out.values.operand(operand);
        }
        out.append(test);
    }

    private void comparison(Comparison comparison) {
        if ((comparison.left() instanceof Row || comparison.right() instanceof Row) && out.lacks(Gap.ROW_VALUES)) {
            out.values.value(Rows.compare(comparison));
            return;
        }
        Operator operator = comparison.operator();
        boolean ordered = operator != Operator.EQUAL && operator != Operator.NOT_EQUAL;
        if (!ordered && comparison.left() instanceof Row left && comparison.right() instanceof Row right) {
            // Part by part, because not every planner finds an index for a row.
            List<SqlPredicate> parts = new ArrayList<>();
            for (int i = 0; i < left.parts().size(); i++) {
                parts.add(new Comparison(
                        left.parts().get(i), operator, right.parts().get(i)));
            }
            out.values.value(operator == Operator.EQUAL ? new And(parts) : new Or(parts));
            return;
        }
        out.values.compared(comparison.left(), comparison.right(), ordered);
        out.append(symbol(operator));
        out.values.compared(comparison.right(), comparison.left(), ordered);
    }

    private void between(Between between) {
        out.values.compared(between.operand(), between.low(), true);
        out.append(" between ");
        out.values.compared(between.low(), between.operand(), true);
        out.append(" and ");
        out.values.compared(between.high(), between.operand(), true);
    }

    private void like(Like like) {
        SqlType type = like.operand().type();
        SqlExpression text = type.isText() || type == SqlType.OTHER
                ? like.operand()
                : new SqlExpression.Cast(like.operand(), SqlType.VARCHAR);
        SqlExpression escape = like.escape();
        out.template(out.grammar.functions().like(Trees.describe(like.pattern()), escape != null), index -> {
            if (index == 0) {
                out.values.operand(text);
            } else {
                out.values.bare(index == 2 && escape != null ? escape : like.pattern());
            }
        });
    }

    private void quantified(Quantified comparison) {
        boolean all = comparison.quantifier() == Quantified.Quantifier.ALL;
        SqlExpression left = comparison.left();
        JoinedSubqueries joined = out.grouping().joined();
        if (joined != null && joined.isLate(comparison.query())) {
            out.values.operand(left);
            out.append(symbol(comparison.operator()) + (all ? "all " : "any "));
            joined.earlyRows(comparison.query(), out);
        } else if (left instanceof Row && out.lacks(Gap.ROW_VALUES)) {
            link(Emulations.quantified(comparison));
        } else if (comparison.operator() == (all ? Operator.NOT_EQUAL : Operator.EQUAL)) {
            againstQuery(left, all ? " not in " : " in ", comparison.query());
        } else if (out.lacks(left instanceof Row ? Gap.ROW_QUANTIFIERS : Gap.QUANTIFIERS)) {
            link(Emulations.quantified(comparison));
        } else {
            // A comparison with true keeps the optimizer from rewriting it.
            boolean shielded = out.lacks(Gap.OPTIMIZED_QUANTIFIERS);
            out.append(shielded ? "(" : "");
            againstQuery(left, symbol(comparison.operator()) + (all ? "all " : "any "), comparison.query());
            out.append(shielded ? ") = true" : "");
        }
    }

    private void againstQuery(SqlExpression left, String operator, SqlQuery query) {
        out.values.operand(left);
        out.append(operator);
        boolean wrap = out.lacks(Gap.PAGED_SUBQUERIES) && Emulations.hasPage(query);
        SqlQuery rows = wrap ? Emulations.selectAll(query) : query;
        out.queries.parenthesized(out.lacks(Gap.NULLS_AMONG_BOOLEANS) ? Subqueries.withoutBooleans(rows) : rows);
    }

    private static String symbol(Operator operator) {
        return switch (operator) {
            case EQUAL -> " = ";
            case NOT_EQUAL -> " <> ";
            case LESS -> " < ";
            case LESS_OR_EQUAL -> " <= ";
            case GREATER -> " > ";
            case GREATER_OR_EQUAL -> " >= ";
        };
    }
}
