package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.script.SqlScanner;
import dev.precept.dbal.spi.Definitions.Trait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Compares two pieces of SQL more closely than their terms allow. Where the database keeps a text as it was written, that is
 * compared by its {@link Phrasing}. Elsewhere the database explains both, which puts them into the same words if they mean the same.
 */
final class Wording {
    private final Dialect dialect;
    private final Function<String, Optional<String>> explainer;
    private final Map<String, List<String>> explained = new HashMap<>();

    /** The explainer gives nothing for a query that the database refuses, and the terms then decide. */
    Wording(Dialect dialect, Function<String, Optional<String>> explainer) {
        this.dialect = dialect;
        this.explainer = explainer;
    }

    /** Tells whether two conditions or formulas of a table are the same. {@code alike} is what their terms suggest. */
    boolean isSame(String one, String other, Table table, boolean alike) {
        String from = ") as value_ from " + dialect.grammar().names().write(table.name());
        return isSame(one, other, sql -> "select (" + sql + from, alike, () -> true);
    }

    /** The same for views. The outer select shows which value has which name, and in which order they come. */
    boolean isSame(View stored, View wish, boolean alike, BooleanSupplier explainable) {
        String names = stored.columns().stream()
                .map(column -> ", view_." + dialect.grammar().names().write(column.name()))
                .collect(Collectors.joining());
        return isSame(
                stored.query(),
                wish.query(),
                sql -> "select view_.*" + names + " from (" + sql + ") view_",
                alike,
                explainable);
    }

    private boolean isSame(
            String one, String other, UnaryOperator<String> queryOf, boolean alike, BooleanSupplier explainable) {
        boolean oneTable = hasOneTable(words(one)) && hasOneTable(words(other));
        Function<List<String>, String> phrasing = words -> Phrasing.of(oneTable ? unqualified(words) : words);
        if (phrasing.apply(words(one)).equals(phrasing.apply(words(other)))) {
            return true;
        } else if (isVerbatim()) {
            return false;
        } else if (!explainable.getAsBoolean()) {
            return alike;
        }
        List<String> first = explain(queryOf.apply(Ddl.oneLine(one, dialect.syntax())));
        List<String> second = first.isEmpty() ? first : explain(queryOf.apply(Ddl.oneLine(other, dialect.syntax())));
        if (second.isEmpty()) {
            return alike;
        }
        return phrasing.apply(alike ? unnumbered(first) : first)
                .equals(phrasing.apply(alike ? unnumbered(second) : second));
    }

    boolean isVerbatim() {
        return dialect.definitions().has(Trait.VERBATIM_EXPRESSIONS);
    }

    private List<String> explain(String query) {
        return explained.computeIfAbsent(
                query, unused -> words(explainer.apply(query).orElse("")));
    }

    /** A database numbers the aliases that it makes up in the order in which it meets them. */
    private static List<String> unnumbered(List<String> words) {
        return words.stream().map(word -> word.replaceFirst("_\\d+$", "")).toList();
    }

    /** Leaves out spaces, comments, the quotes of names and the case of all but strings. */
    private List<String> words(String sql) {
        List<String> words = new ArrayList<>();
        SqlScanner scanner = new SqlScanner(sql, dialect.syntax());
        while (scanner.next()) {
            String text = scanner.text();
            if (text.matches("[<>=]")
                    && scanner.start() > 0
                    && !words.isEmpty()
                    && "<>!=".indexOf(sql.charAt(scanner.start() - 1)) >= 0) {
                words.add(words.remove(words.size() - 1) + text);
            } else if (scanner.kind() == SqlScanner.Kind.QUOTED) {
                words.add(text.endsWith("'") ? text : SqlTerms.unquote(text).toLowerCase(Locale.ROOT));
            } else if (scanner.isSignificant() && !text.equals(";")) {
                words.add(text.toLowerCase(Locale.ROOT));
            }
        }
        return words;
    }

    private static boolean hasOneTable(List<String> words) {
        return Collections.frequency(words, "select") <= 1
                && !words.contains("join")
                && words.stream()
                        .dropWhile(word -> !word.equals("from"))
                        .takeWhile(word -> !word.matches("where|group|order"))
                        .noneMatch(","::equals);
    }

    /** Leaves out the table's name before a column's. A table and a function keep their schema. */
    private static List<String> unqualified(List<String> words) {
        List<String> rest = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            if (i + 2 < words.size()
                    && words.get(i + 1).equals(".")
                    && words.get(i).matches("[\\p{L}_].*")
                    && !words.get(i + 2).matches("\\d.*")
                    && (i == 0 || !words.get(i - 1).matches("from|on"))
                    && (i + 3 == words.size() || !words.get(i + 3).equals("("))) {
                i++;
            } else {
                rest.add(words.get(i));
            }
        }
        return rest;
    }
}
