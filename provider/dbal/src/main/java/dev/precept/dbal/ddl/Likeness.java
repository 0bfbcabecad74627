package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells whether two conditions on a table look alike, one of which a database may have reworded.
 *
 * @param keepsName tells whether the database gives a function's calls back under that very name
 */
record Likeness(Table table, Predicate<String> keepsName) {
    private static final Pattern RANGE = Pattern.compile("(.+) (?:between|>=) '(\\d{1,4}) and (?:\\1 <= )?'(\\d{1,4})");
    private static final Set<String> REWORDED = Set.of("not", "in", "between", "any", "all", "like");
    private static final Set<String> ROUNDING = Set.of("round()", "floor()", "ceil()");

    /**
     * They must use the same columns, constants and functions, and set the same of them against each other. Their
     * comparisons count too where neither was reworded.
     */
    boolean holds(SqlTerms one, SqlTerms other) {
        Set<String> columns = table.columns().stream()
                .map(column -> column.name().text().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        Predicate<String> operand = term -> term.startsWith("'") || columns.contains(term);
        // A database spells out a truth value that stands alone, as in "flag <> 0", and drops one in "flag = true".
        boolean truth = table.columns().stream()
                .anyMatch(column -> column.sqlType() == SqlType.BOOLEAN && one.mentions(column.name()));
        Predicate<String> telling = operand.and(term -> !truth || !term.matches("'[01]"));
        List<List<String>> clauses = clauses(one, telling);
        List<List<String>> otherClauses = clauses(other, telling);
        if (!Set.copyOf(one.only(telling)).equals(Set.copyOf(other.only(telling)))
                || (isComparable(clauses, otherClauses) && !links(clauses).equals(links(otherClauses)))
                || !functions(one, other).equals(functions(other, one))
                || callOthers(one, other)
                || (!truth && isNegation(one, other))) {
            return false;
        }
        Predicate<String> operator = term -> SqlTerms.isComparison(term) || term.matches("or|[-+*/]");
        return !one.only(operand).equals(other.only(operand))
                || !Collections.disjoint(one.terms(), REWORDED)
                || !Collections.disjoint(other.terms(), REWORDED)
                || one.only(operator).equals(other.only(operator));
    }

    /** Tells whether a range holds just the whole numbers of a list, as Hibernate writes for an enum. */
    static boolean isRangeOf(SqlTerms range, SqlTerms list) {
        Matcher parts = RANGE.matcher(String.join(" ", range.terms()));
        if (!parts.matches()) {
            return false;
        }
        Stream<String> values = IntStream.rangeClosed(
                        Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)))
                .mapToObj(value -> "'" + value);
        return list.terms()
                .equals(Stream.concat(Stream.of(parts.group(1), "in"), values).toList());
    }

    /** Returns the operands of each stretch between AND and OR. A BETWEEN counts as its two comparisons. */
    private static List<List<String>> clauses(SqlTerms condition, Predicate<String> operand) {
        List<List<String>> clauses = new ArrayList<>();
        List<String> clause = new ArrayList<>();
        List<String> subject = List.of();
        for (String term : condition.terms()) {
            if (term.equals("between")) {
                subject = List.copyOf(clause);
            } else if (term.equals("and") || term.equals("or")) {
                clauses.add(clause);
                clause = new ArrayList<>(subject);
                subject = List.of();
            } else if (operand.test(term)) {
                clause.add(term);
            }
        }
        clauses.add(clause);
        return clauses;
    }

    /** Where a database has split or merged clauses, only those on a single column still pair the same operands. */
    private static boolean isComparable(List<List<String>> some, List<List<String>> others) {
        return some.size() == others.size()
                || Stream.concat(some.stream(), others.stream())
                        .allMatch(clause -> clause.stream()
                                        .filter(term -> !term.startsWith("'"))
                                        .distinct()
                                        .count()
                                == 1);
    }

    /** Pairs the first column of each clause with its operands. A database may move a constant, but no column. */
    private static Set<List<String>> links(List<List<String>> clauses) {
        Set<List<String>> links = new HashSet<>();
        for (List<String> clause : clauses) {
            String first = clause.stream()
                    .filter(term -> !term.startsWith("'"))
                    .findFirst()
                    .orElse("");
            clause.forEach(term -> links.add(List.of(first, term)));
        }
        return links;
    }

    /** H2 leaves out the rounding of a whole number, so a way to round counts only against another. */
    private static Set<String> functions(SqlTerms condition, SqlTerms beside) {
        boolean rounds = !Collections.disjoint(beside.terms(), ROUNDING);
        return Set.copyOf(condition.only(term -> SqlTerms.isFunction(term) && (rounds || !ROUNDING.contains(term))));
    }

    boolean callOthers(SqlTerms one, SqlTerms other) {
        return callsMore(one, other) || callsMore(other, one);
    }

    /** A database has several names for some of its own functions, and only one for those in a schema. */
    private boolean callsMore(SqlTerms one, SqlTerms other) {
        return one.calls().stream()
                .anyMatch(call -> !other.terms().contains(call.replace(".", ""))
                        && (call.startsWith(".") || keepsName.test(call)));
    }

    /** No database can word a single negation away, unless by turning a comparison of sizes around. */
    private static boolean isNegation(SqlTerms one, SqlTerms other) {
        List<String> both =
                Stream.concat(one.terms().stream(), other.terms().stream()).toList();
        return both.stream().noneMatch(term -> term.matches("[<>]=?|<=>|between|distinct"))
                && both.stream().filter(term -> term.matches("not|<>|!")).count() == 1;
    }
}
