package dev.precept.dbal.render;

import dev.precept.dbal.render.Piece.Constant;
import dev.precept.dbal.render.Piece.Inlined;
import dev.precept.dbal.render.Piece.Sized;
import dev.precept.dbal.spi.Functions;
import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Aggregate;
import dev.precept.dbal.sql.SqlExpression.Arithmetic;
import dev.precept.dbal.sql.SqlExpression.Call;
import dev.precept.dbal.sql.SqlExpression.Case;
import dev.precept.dbal.sql.SqlExpression.Cast;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Extract;
import dev.precept.dbal.sql.SqlExpression.ItemRef;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlExpression.NativeCall;
import dev.precept.dbal.sql.SqlExpression.Negation;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlExpression.Row;
import dev.precept.dbal.sql.SqlExpression.Subquery;
import dev.precept.dbal.sql.SqlExpression.Window;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.WindowFrame;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes expressions. */
final class Values {
    /** Emulations write some operands twice, so nesting them doubles the text at each level. */
    private static final int MOST_OPERATIONS = 500_000;

    private final SqlWriter out;
    private int operations;

    /** What has been written, as {@link Reach} tells it. */
    boolean beyondTables;

    boolean varies;

    Values(SqlWriter out) {
        this.out = out;
    }

    /** Tells whether the database may need to be told the type of this value. */
    static boolean isUntyped(SqlExpression value) {
        return value instanceof Parameter
                || (value instanceof Literal literal && (literal.value() == null || literal.type() == SqlType.UUID));
    }

    /** Writes a value that stands between commas or keywords, with a cast if the database needs its type. */
    void value(SqlExpression value) {
        JoinedSubqueries joined = out.grouping().joined();
        if (joined != null && joined.isLate(value)) {
            joined.early(() -> value(value), out);
        } else if (out.grouping().needsAggregate(value, out)) {
            out.under(Grouping.NONE, () -> out.template("min({0})", index -> value(value)));
        } else if (value instanceof ColumnRef column) {
            if (column.type().isLarge()) {
                out.template(functions().content(column.type()), index -> column(column));
            } else {
                column(column);
            }
        } else if (value instanceof Parameter parameter && functions().isSizedByValue(parameter.type())) {
            // A literal shows its size by itself.
            out.add(out.isInlining() ? new Inlined(parameter) : new Sized(parameter));
        } else if (isUntyped(value)) {
            out.template(functions().typed(value.type()), index -> bare(value));
        } else if (value instanceof Literal literal) {
            literal(literal.value());
        } else if (value instanceof SqlPredicate condition) {
            out.append("(");
            out.conditions.write(condition);
            out.append(")");
        } else {
            computed(value);
        }
    }

    /** Writes a value that stands next to an operator. */
    void operand(SqlExpression value) {
        if (value instanceof Arithmetic || value instanceof Negation) {
            out.append("(");
            value(value);
            out.append(")");
        } else {
            value(value);
        }
    }

    /** Writes a value in a place that tells the database its type. */
    void bare(SqlExpression value) {
        if (value instanceof Parameter parameter) {
            out.parameter(parameter);
        } else if (value instanceof Literal literal) {
            literal(literal.value());
        } else {
            value(value);
        }
    }

    /** Writes a value that goes into a column. A large object is copied or bound as it is stored. */
    void stored(SqlExpression value) {
        if (value instanceof ColumnRef column) {
            column(column);
        } else if (value instanceof Literal literal
                && (literal.type().isLarge() || literal.type().isStructured())
                && literal.value() != null) {
            out.parameter(new Parameter(literal.type(), new Constant(literal.value())));
        } else {
            bare(value);
        }
    }

    /** Writes one side of a comparison. Leaving a parameter's type open lets it take that of the real column. */
    void compared(SqlExpression value, SqlExpression other, boolean ordered) {
        String template = functions().compared(Trees.describe(value), other.type(), ordered);
        if (!template.equals(Functions.SAME)) {
            out.template(template, List.of(value));
        } else if (!isUntyped(other) && isAlike(value.type(), other.type())) {
            bare(value);
        } else {
            value(value);
        }
    }

    void literal(@Nullable Object value) {
        String text = out.grammar.types().literal(out.grammar.types().toStored(value));
        // Two minus signs in a row would start a comment.
        out.append(text.startsWith("-") ? "(" + text + ")" : text);
    }

    void column(ColumnRef column) {
        if (column.alias() != null) {
            out.append(column.alias()).append(".");
        }
        out.append(column.column());
    }

    private void computed(SqlExpression value) {
        if (!(value instanceof Row) && ++operations > MOST_OPERATIONS) {
            throw new IllegalArgumentException("On this database, the query's SQL would have more than "
                    + MOST_OPERATIONS + " operations. Nest fewer functions and subqueries in each other.");
        }
        if (value instanceof Arithmetic operation) {
            out.template(arithmetic(operation), List.of(operation.left(), operation.right()));
        } else if (value instanceof Negation negation) {
            out.template("-{0}", List.of(negation.operand()));
        } else if (value instanceof Call call) {
            // Only the functions of the clock have no arguments.
            varies |= call.arguments().isEmpty();
            out.template(
                    functions().call(call.function(), Trees.types(call.arguments()), call.type()),
                    call.function() == SqlFunction.CURRENT_INSTANT && out.lacks(Gap.TIME_ZONE)
                            ? List.of(new Parameter(SqlType.TIMESTAMP_WITH_ZONE, Piece.Clock.MINUTE))
                            : call.arguments());
        } else if (value instanceof NativeCall call) {
            beyondTables |= !call.name().equals("row_number");
            out.append(call.name())
                    .append("(")
                    .each(call.arguments(), ", ", this::value)
                    .append(")");
        } else if (value instanceof SqlExpression.Template template) {
            out.append("(");
            out.under(template.aggregate() ? Grouping.NONE : out.grouping(), () -> template(template));
            out.append(")");
        } else if (value instanceof Aggregate aggregate) {
            out.under(Grouping.NONE, () -> aggregate(aggregate));
        } else if (value instanceof Window window) {
            window(window);
        } else if (value instanceof Case choice) {
            choice(choice);
        } else if (value instanceof Cast cast) {
            out.template(functions().cast(cast.operand().type(), cast.type()), List.of(cast.operand()));
        } else if (value instanceof Extract extract) {
            out.template(functions().extract(extract.field(), extract.source().type()), List.of(extract.source()));
        } else if (value instanceof Subquery subquery) {
            out.queries.parenthesized(subquery.query());
        } else if (value instanceof Row row) {
            out.append("(").each(row.parts(), ", ", this::value).append(")");

        } else {
            out.append(Integer.toString(((ItemRef) value).index() + 1));
        }
    }

    private String arithmetic(Arithmetic operation) {
        SqlType type = operation.type();
        String left = isNarrower(operation.left(), type) && isNarrower(operation.right(), type)
                ? functions().widen(operation.left().type(), type)
                : Functions.SAME;
        return switch (operation.operator()) {
            case ADD -> left + " + {1}";
            case SUBTRACT -> left + " - {1}";
            case MULTIPLY -> left + " * {1}";
            case DIVIDE ->
                type.isIntegral()
                        ? functions()
                                .integerDivision(Trees.describe(operation.left()), Trees.describe(operation.right()))
                        : functions().division(left, type);
        };
    }

    /** A database types a whole literal by its digits, whatever the tree says. */
    private static boolean isNarrower(SqlExpression operand, SqlType result) {
        SqlType type = operand.type();
        if (operand instanceof Literal literal && literal.value() instanceof Number number) {
            boolean whole = type.isIntegral()
                    || (type == SqlType.DECIMAL && number.toString().indexOf('.') < 0);
            type = whole ? SqlType.INTEGER : type;
        }
        return type.isIntegral() && result.isNumeric() && type.compareTo(result) < 0;
    }

    private void template(SqlExpression.Template template) {
        beyondTables = true;
        out.append(template.texts().get(0));
        for (int i = 0; i < template.operands().size(); i++) {
            operand(template.operands().get(i));
            out.append(template.texts().get(i + 1));
        }
    }

    private void aggregate(Aggregate aggregate) {
        SqlExpression argument = aggregate.argument();
        if (argument == null) {
            out.append("count(*)");
        } else if (!(argument instanceof Row row)) {
            String name = aggregate.kind().name().toLowerCase(Locale.ROOT);
            String over = aggregate.kind() == Aggregate.Kind.COUNT
                    ? Functions.SAME
                    : aggregate.kind() == Aggregate.Kind.AVG
                            ? functions().averaged(argument.type())
                            : functions().aggregated(argument.type());
            out.template(name + (aggregate.distinct() ? "(distinct " : "(") + over + ")", List.of(argument));
        } else if (aggregate.distinct()) {
            out.template(functions().countDistinct(row.parts().size()), row.parts());
        } else {
            List<SqlPredicate> present = new ArrayList<>();
            for (SqlExpression part : row.parts()) {
                present.add(new SqlPredicate.Not(new SqlPredicate.IsNull(part)));
            }
            out.append("count(case when ");
            out.conditions.write(SqlPredicate.and(present));
            out.append(" then 1 end)");
        }
    }

    private void window(Window window) {
        WindowFrame frame = window.frame();
        if (frame != null && out.lacks(Gap.WINDOW_FRAMES)) {
            window(Emulations.withoutFrame(window, frame));
            return;
        }
        JoinedSubqueries joined = out.grouping().joined();
        if (joined != null && !joined.isGrouped()) {
            out.under(Grouping.NONE, () -> window(window));
            return;
        }
        // Nothing may stand between a function and its window.
        if (window.function() instanceof SqlExpression.Template template) {
            out.under(Grouping.NONE.with(joined), () -> template(template));
        } else if (joined != null && window.function() instanceof Aggregate aggregate) {
            out.under(Grouping.NONE.with(joined), () -> aggregate(aggregate));
        } else {
            computed(window.function());
        }
        out.append(" over (");
        if (!window.partitionBy().isEmpty()) {
            out.append("partition by ").each(window.partitionBy(), ", ", this::value);
        }
        out.queries.orderBy(window.orderBy(), List.of(), false);
        if (frame != null) {
            out.append((frame.byRows() ? " rows" : " range") + " between " + bound(frame.start()) + " and "
                    + bound(frame.end()));
        }
        out.append(")");
    }

    private static String bound(long distance) {
        String rows = Math.abs(distance) == WindowFrame.UNBOUNDED ? "unbounded" : Long.toString(Math.abs(distance));
        return distance == 0 ? "current row" : rows + (distance < 0 ? " preceding" : " following");
    }

    private void choice(Case choice) {
        SqlExpression operand = choice.operand();
        out.append("case");
        if (operand != null) {
            out.append(" ");
            value(operand);
        }
        for (Case.When branch : choice.branches()) {
            out.append(" when ");
            if (operand != null) {
                compared(branch.test(), operand, false);
            } else {
                out.conditions.write(
                        branch.test() instanceof SqlPredicate test ? test : new SqlPredicate.IsTrue(branch.test()));
            }
            out.append(" then ");
            value(branch.result());
        }
        if (choice.otherwise() != null) {
            out.append(" else ");
            value(choice.otherwise());
        }
        out.append(" end");
    }

    private static boolean isAlike(SqlType one, SqlType other) {
        return other != SqlType.OTHER
                && (one.javaClass() == other.javaClass() || (one.isNumeric() && other.isNumeric()));
    }

    private Functions functions() {
        return out.grammar.functions();
    }
}
