package dev.precept.dbal.script;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A user's SQL, cut at its parameters: {@code ?}, {@code ?1} and {@code :name}. Quotes, comments, {@code ::} casts and
 * the {@code ??} by which drivers escape a question mark are left alone. A backslash before a colon is dropped, as
 * Hibernate asks for one there.
 *
 * @param <K> what tells one parameter from another
 */
public final class ParameterizedSql<K> {

    /** Whether a parameter is a whole IN list, in which case the list's parentheses are cut out with it. */
    private enum Role {
        VALUE,
        IN,
        NOT_IN
    }

    private record Marker<K>(String textBefore, K key, Role role) {}

    private record Token(SqlScanner.Kind kind, String text, int start, int end) {

        boolean is(String word) {
            return text.equalsIgnoreCase(word);
        }
    }

    /** SQL with a question mark for each of the values. */
    public record Expanded(String text, List<@Nullable Object> values) {}

    private static final Set<String> CHANGES = Set.of("insert", "update", "delete", "merge", "replace");

    private final String sql;
    private final List<Marker<K>> markers = new ArrayList<>();
    private final BitSet escapes = new BitSet(0);
    private final String tail;
    private final boolean onlyReads;

    /** Finds the parameters, and gives each the key that one of the functions makes of its name or position. */
    public ParameterizedSql(String sql, SqlSyntax syntax, Function<String, K> named, IntFunction<K> positional) {
        this.sql = sql;
        List<Token> tokens = tokens(sql, syntax);
        this.onlyReads = onlyReads(tokens);
        int copied = 0;
        int unnumbered = 0;
        boolean numbered = false;
        for (int first = 0; first < tokens.size(); first++) {
            if (is(tokens, first, "\\") && charAt(tokens.get(first).end()) == ':') {
                escapes.set(tokens.get(first).start());
            }
            if (!startsParameter(tokens.get(first))) {
                continue;
            }
            Token sign = tokens.get(first);
            boolean labelled = sign.is(":") || Character.isDigit(charAt(sign.end()));
            int last = labelled ? first + 1 : first;
            numbered |= labelled && sign.is("?");
            K key = sign.is(":")
                    ? named.apply(tokens.get(last).text())
                    : positional.apply(labelled ? position(tokens.get(last)) : ++unnumbered);
            int parentheses =
                    is(tokens, first - 2, "in") && is(tokens, first - 1, "(") && is(tokens, last + 1, ")") ? 1 : 0;
            markers.add(new Marker<>(
                    text(copied, tokens.get(first - parentheses).start()), key, role(tokens, first - parentheses)));
            copied = tokens.get(last + parentheses).end();
        }
        if (numbered && unnumbered > 0) {
            throw new IllegalArgumentException(
                    "The SQL has parameters both with numbers (?1) and without (?). Use one kind.\n  " + sql);
        }
        this.tail = text(
                copied, tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).end());
    }

    /** The tokens that count, without a closing semicolon: a clause may have to follow them. */
    private static List<Token> tokens(String sql, SqlSyntax syntax) {
        List<Token> tokens = new ArrayList<>();
        SqlScanner scanner = new SqlScanner(sql, syntax);
        while (scanner.next()) {
            if (scanner.isSignificant()) {
                tokens.add(new Token(scanner.kind(), scanner.text(), scanner.start(), scanner.end()));
            }
        }
        if (is(tokens, tokens.size() - 1, ";")) {
            tokens.remove(tokens.size() - 1);
        }
        return tokens;
    }

    /** Whether the SQL is one select, with no change nested in it. */
    private static boolean onlyReads(List<Token> tokens) {
        int first = 0;
        while (is(tokens, first, "(")) {
            first++;
        }
        for (int i = first; i < tokens.size(); i++) {
            boolean changes = CHANGES.contains(tokens.get(i).text().toLowerCase(Locale.ROOT));
            if (is(tokens, i, ";")
                    || (changes && (is(tokens, i - 1, "(") || is(tokens, i - 1, ")")) && !is(tokens, i + 1, "("))) {
                return false;
            }
        }
        return is(tokens, first, "select") || is(tokens, first, "with") || is(tokens, first, "values");
    }

    /** Tells whether the SQL is a query that changes nothing. */
    public boolean onlyReads() {
        return onlyReads;
    }

    private boolean startsParameter(Token token) {
        char before = charAt(token.start() - 1);
        char after = charAt(token.end());
        if (token.is("?")) {
            return before != '?' && after != '?';
        }
        // After a word or a quote, a colon belongs to a label, an array slice or a JSON member.
        boolean attached = Character.isLetterOrDigit(before) || "_:'\"\\".indexOf(before) >= 0;
        return token.is(":") && !attached && (Character.isLetter(after) || after == '_');
    }

    private int position(Token label) {
        try {
            return Integer.parseInt(label.text());
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "?" + label.text() + " is not a valid parameter. Write ?, ?1 or :name.\n  " + sql, e);
        }
    }

    private static Role role(List<Token> tokens, int first) {
        if (!is(tokens, first - 1, "in")) {
            return Role.VALUE;
        }
        return is(tokens, first - 2, "not") ? Role.NOT_IN : Role.IN;
    }

    private static boolean is(List<Token> tokens, int index, String text) {
        return index >= 0 && index < tokens.size() && tokens.get(index).is(text);
    }

    private String text(int from, int to) {
        StringBuilder text = new StringBuilder(sql.substring(from, to));
        for (int at = escapes.previousSetBit(to - 1); at >= from; at = escapes.previousSetBit(at - 1)) {
            text.deleteCharAt(at - from);
        }
        return text.toString();
    }

    private char charAt(int offset) {
        return offset >= 0 && offset < sql.length() ? sql.charAt(offset) : ' ';
    }

    /** Returns each parameter once. */
    public List<K> parameters() {
        return markers.stream().map(Marker::key).distinct().toList();
    }

    /** The SQL for these arguments, in which a collection stands for its elements. */
    public Expanded expand(Map<K, @Nullable Object> arguments) {
        return expand(arguments, value -> "?");
    }

    /** As {@link #expand(Map)}, with what the function writes in the place of each question mark. */
    public Expanded expand(Map<K, @Nullable Object> arguments, Function<@Nullable Object, String> mark) {
        StringBuilder text = new StringBuilder();
        List<@Nullable Object> values = new ArrayList<>();
        for (Marker<K> marker : markers) {
            Object argument = arguments.get(marker.key());
            if (argument == null) {
                // A database may refuse a parameter whose type it cannot tell, but takes this anywhere.
                text.append(marker.textBefore()).append(marker.role() == Role.VALUE ? " null " : "(null)");
                continue;
            }
            Collection<?> elements = argument instanceof Collection<?> many ? many : Collections.singleton(argument);
            values.addAll(elements);
            String marks =
                    elements.isEmpty() ? "null" : elements.stream().map(mark).collect(Collectors.joining(", "));
            text.append(marker.textBefore()).append(marker.role() == Role.VALUE ? marks : "(" + marks + ")");
            if (elements.isEmpty() && marker.role() != Role.VALUE) {
                // SQL has no empty list. One that holds null gives unknown, which this turns into the right answer.
                text.append(marker.role() == Role.IN ? " is true" : " is not false");
            }
        }
        return new Expanded(text.append(tail).toString(), values);
    }
}
