package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.script.SqlScanner;
import dev.precept.dbal.spi.Definitions.Trait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Compares two pieces of SQL more closely than their terms allow. Where the database keeps a text as it was written, that is
 * compared word by word. Elsewhere the database explains both, which puts them into the same words if they mean the same.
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
        return isSame(one, other, sql -> "select (" + sql + from, alike);
    }

    /** The same for views. The outer select shows which value has which name, and in which order they come. */
    boolean isSame(View stored, View wish, boolean alike) {
        // A database has fixed the columns that a star stood for, and the table may have gained some since.
        if (!isVerbatim() && SqlTerms.of(wish.query(), dialect.syntax()).isStarred()) {
            return alike;
        }
        String names = stored.columns().stream()
                .map(column -> ", view_." + dialect.grammar().names().write(column.name()))
                .collect(Collectors.joining());
        return isSame(
                stored.query(), wish.query(), sql -> "select view_.*" + names + " from (" + sql + ") view_", alike);
    }

    private boolean isSame(String one, String other, UnaryOperator<String> queryOf, boolean alike) {
        if (bare(words(one)).equals(bare(words(other)))) {
            return true;
        } else if (isVerbatim()) {
            return false;
        }
        List<String> first = explain(queryOf.apply(Ddl.oneLine(one, dialect.syntax())));
        List<String> second = first.isEmpty() ? first : explain(queryOf.apply(Ddl.oneLine(other, dialect.syntax())));
        if (second.isEmpty()) {
            return alike;
        }
        return alike ? unnumbered(first).equals(unnumbered(second)) : first.equals(second);
    }

    private boolean isVerbatim() {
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
            if (scanner.kind() == SqlScanner.Kind.QUOTED) {
                words.add(text.endsWith("'") ? text : SqlTerms.unquote(text).toLowerCase(Locale.ROOT));
            } else if (scanner.isSignificant() && !text.equals(";")) {
                words.add(text.toLowerCase(Locale.ROOT));
            }
        }
        return words;
    }

    /** Takes off the parentheses that enclose all the rest. */
    private static List<String> bare(List<String> words) {
        int depth = 0;
        for (int i = 0; i < words.size() - 1; i++) {
            depth += words.get(i).equals("(") ? 1 : words.get(i).equals(")") ? -1 : 0;
            if (depth == 0) {
                return words;
            }
        }
        return depth == 1 ? bare(words.subList(1, words.size() - 1)) : words;
    }
}
