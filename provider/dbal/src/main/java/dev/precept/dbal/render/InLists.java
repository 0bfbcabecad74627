package dev.precept.dbal.render;

import dev.precept.dbal.render.Piece.Bound;
import dev.precept.dbal.render.Piece.Constant;
import dev.precept.dbal.render.Piece.Listed;
import dev.precept.dbal.spi.Clauses.PackedList;
import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlExpression.Row;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlPredicate.InMany;
import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.SqlType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes tests against lists: as one packed parameter, as one parameter a value, or as literals. */
final class InLists {

    private static final int LONGEST_SHORT_LIST = 1000;
    private static final int LONGEST_SPLIT_LIST = 10_000;
    private static final int LONGEST_LIST = 50_000;

    /** Even the longest numbers then fit into a string of 8,000 characters. */
    private static final int NUMBERS_IN_TEXT = 350;

    private final SqlWriter out;

    InLists(SqlWriter out) {
        this.out = out;
    }

    /** Returns how a test reads while its list is not known. */
    static Outline outline(Grammar grammar, InMany test) {
        SqlWriter writer = new SqlWriter(grammar);
        writer.values.operand(test.operand());
        writer.append(" in (");
        writer.parameter(new Parameter(test.operand().type(), test.slot()));
        writer.append(")");
        RenderedSql rendered = writer.finish();
        return new Outline(rendered.text(), rendered.parameters());
    }

    static boolean isPacked(Bound binding) {
        return binding.codec() instanceof Packed;
    }

    void write(InMany test) {
        PackedList packed = out.isInlining() ? null : out.grammar.clauses().packAnyList(typesOf(test));
        if (packed == null) {
            out.add(new Listed(test, out.isInlining()));
        } else {
            write(test, packed);
        }
    }

    /** Writes a test now that its list is known, and returns how many of the spare parameters that took. */
    int resolve(Listed listed, Arguments arguments, int spare) {
        InMany test = listed.test();
        if (!(arguments.valueOf(test.slot()) instanceof Collection<?> elements)) {
            throw new IllegalArgumentException("The list parameter " + test.slot() + " needs a collection.");
        }
        List<SqlType> types = typesOf(test);
        int paddedSize = padded(elements.size());
        boolean bound = !listed.inlined()
                && paddedSize <= out.grammar.clauses().longestBoundList(types)
                && paddedSize * types.size() <= spare;
        PackedList packed =
                bound || listed.inlined() ? null : out.grammar.clauses().packLongList(types);
        if (packed != null) {
            write(test, packed);
            return 0;
        }
        List<SqlExpression> candidates = new ArrayList<>(paddedSize);
        for (Object element : elements) {
            candidates.add(candidate(element, types, test.operand() instanceof Row, bound));
        }
        while (bound && candidates.size() < paddedSize) {
            candidates.add(candidates.get(elements.size() - 1));
        }
        out.setInlining(listed.inlined());
        write(test.operand(), candidates);
        out.setInlining(false);
        return bound ? paddedSize * types.size() : 0;
    }

    void write(SqlExpression operand, List<SqlExpression> candidates) {
        if (candidates.isEmpty()) {
            out.append("1 = 0");
            return;
        }
        if (candidates.size() > LONGEST_SPLIT_LIST && out.lacks(Gap.HUGE_LISTS)) {
            if (areWhole(operand, candidates)) {
                searchTexts(operand, candidates);
                return;
            } else if (candidates.size() > LONGEST_LIST) {
                throw new IllegalArgumentException("This database takes a list of " + LONGEST_LIST
                        + " values at most, unless all are whole numbers, and this one has " + candidates.size()
                        + ". Pass it in parts.");
            }
        }
        if (operand instanceof Row && out.lacks(Gap.ROW_VALUES)) {
            out.values.value(new SqlPredicate.Or(candidates.stream()
                    .map(candidate -> SqlPredicate.equal(operand, candidate))
                    .toList()));
            return;
        }
        if (candidates.size() > LONGEST_SHORT_LIST && out.lacks(Gap.LONG_LISTS)) {
            List<SqlPredicate> parts = new ArrayList<>();
            for (int from = 0; from < candidates.size(); from += LONGEST_SHORT_LIST) {
                parts.add(new SqlPredicate.InList(
                        operand, candidates.subList(from, Math.min(candidates.size(), from + LONGEST_SHORT_LIST))));
            }
            out.values.value(new SqlPredicate.Or(parts));
            return;
        }
        out.values.operand(operand);
        out.append(" in (");
        if (!(operand instanceof Row row)) {
            out.each(candidates, ", ", candidate -> out.values.compared(candidate, operand, false));
        } else if (out.grammar.clauses().prefersValuesTable(candidates.size())) {
            out.append("select * from (values ")
                    .each(candidates, ", ", out.values::value)
                    .append(") listed");
        } else {
            out.each(candidates, ", ", candidate -> row(Row.partsOf(candidate), row.parts()));
        }
        out.append(")");
    }

    private static boolean areWhole(SqlExpression operand, List<SqlExpression> candidates) {
        return operand.type().isIntegral()
                && candidates.stream()
                        .allMatch(candidate -> candidate instanceof Literal literal
                                && (literal.value() instanceof Long || literal.value() instanceof Integer));
    }

    /** Too many comparisons would not fit into a statement. Each text of numbers has a range, which an index can serve. */
    private void searchTexts(SqlExpression operand, List<SqlExpression> candidates) {
        long[] numbers = candidates.stream()
                .mapToLong(candidate -> ((Number) Objects.requireNonNull(((Literal) candidate).value())).longValue())
                .sorted()
                .toArray();
        for (int from = 0; from < numbers.length; from += NUMBERS_IN_TEXT) {
            int to = Math.min(numbers.length, from + NUMBERS_IN_TEXT);
            String text = Arrays.stream(numbers, from, to)
                    .mapToObj(Long::toString)
                    .collect(Collectors.joining(",", ",", ","));
            out.append(from == 0 ? "(" : " or ");
            out.template(
                    "({0} between " + numbers[from] + " and " + numbers[to - 1]
                            + " and position(',' || cast({0} as bigint) || ',' in '" + text + "') > 0)",
                    List.of(operand));
        }
        out.append(")");
    }

    private void row(List<SqlExpression> candidate, List<SqlExpression> operand) {
        for (int i = 0; i < candidate.size(); i++) {
            out.append(i == 0 ? "(" : ", ");
            out.values.compared(candidate.get(i), operand.get(i), false);
        }
        out.append(")");
    }

    private void write(InMany test, PackedList packed) {
        out.values.operand(test.operand());
        out.append(packed.before());
        // Any list may hold timestamps, as parts of its rows.
        out.add(new Bound(
                new Parameter(test.operand().type(), test.slot()),
                new Packed(out.grammar.types().zoned(SqlType.TIMESTAMP, packed.codec()))));
        out.append(packed.after());
    }

    /** Rounds a length up to a power of two, so that few different statements are prepared. */
    private static int padded(int size) {
        return size <= 1 ? size : Integer.highestOneBit(size - 1) << 1;
    }

    private static SqlExpression candidate(@Nullable Object element, List<SqlType> types, boolean row, boolean bound) {
        if (!row) {
            return constant(types.get(0), element, bound);
        }
        List<SqlExpression> parts = new ArrayList<>(types.size());
        for (int i = 0; i < types.size(); i++) {
            parts.add(constant(types.get(i), element == null ? null : ((Object[]) element)[i], bound));
        }
        return new Row(parts);
    }

    private static SqlExpression constant(SqlType type, @Nullable Object value, boolean bound) {
        return bound && value != null ? new Parameter(type, new Constant(value)) : new Literal(type, value);
    }

    private static List<SqlType> typesOf(InMany test) {
        return Trees.types(Row.partsOf(test.operand()));
    }

    /** A test with one question mark for its list. */
    record Outline(String text, List<Parameter> parameters) {}

    /** Marks the codec of a whole list. */
    private record Packed(Codec codec) implements Codec {
        @Override
        public @Nullable Object read(ResultSet row, int column) throws SQLException {
            return codec.read(row, column);
        }

        @Override
        public void bind(PreparedStatement statement, int parameter, @Nullable Object value) throws SQLException {
            codec.bind(statement, parameter, value);
        }
    }
}
