package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.script.SqlScanner;
import dev.precept.dbal.script.SqlSyntax;
import dev.precept.dbal.spi.TextForm;
import dev.precept.dbal.spi.TypeNames;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An expression cut down to what a database keeps of it. Databases give checks and defaults back in their own words:
 * with quotes, casts and parentheses, BETWEEN as two comparisons, IN as ANY.
 *
 * @param terms names and words in lower case, operators, constants, which start with a quote, and well-known
 *     functions, which end in parentheses
 * @param calls the other functions that it calls, with a dot before those that are in a named schema
 */
record SqlTerms(List<String> terms, Set<String> calls) {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern CAST = Pattern.compile(
            "(?i)(::|as\\s+(?=[^()]*(\\([\\d, ]+\\))?[\\w ]*\\)))(\"[^\"]+\"|[\\w.]+)(\\s+(varying|precision))?(\\([\\d, ]+\\))?(\\s+with(out)? time zone)?(\\[])*");
    private static final Pattern OPERATOR = Pattern.compile("[<>!=]+");
    private static final Pattern PREFIX =
            Pattern.compile("(?i)(_\\w+|[bn]|u&|(date|time|timestamp|uuid|json)(\\s+with time zone)?\\s*)(?=')");
    private static final Map<String, String> SYNONYMS = TypeNames.pairs("""
            true='1, false='0, now=current_timestamp, localtimestamp=current_timestamp, curdate=current_date,
            curtime=current_time, localtime=current_time, random_uuid=uuid, right=left""");

    /** The functions that every database gives back as a call, each with the names that one may put for another. */
    private static final Map<String, String> FUNCTIONS = families("""
            lower lcase, upper ucase, length char_length character_length octet_length, trim btrim ltrim rtrim,
            substring substr mid, left, right, replace, reverse, md5, coalesce ifnull nvl, nullif, greatest, least,
            abs, sign, round, floor, ceil ceiling, sqrt, exp, count, sum, avg, min, max""");

    private static final Pattern CALL = Pattern.compile("([\"`]?)(\\w+)\\1\\s*\\(");

    private static Map<String, String> families(String list) {
        Map<String, String> families = new HashMap<>();
        for (String family : list.split(",\\s+", -1)) {
            List<String> names = List.of(family.split(" ", -1));
            names.forEach(name -> families.put(name, names.get(0) + "()"));
        }
        return Map.copyOf(families);
    }

    static SqlTerms of(String sql, SqlSyntax syntax) {
        List<String> terms = new ArrayList<>();
        SqlScanner scanner = new SqlScanner(sql, syntax);
        Set<String> calls = new HashSet<>();
        boolean unicode = false;
        while (scanner.next()) {
            String text = scanner.text();
            String skipped = Objects.requireNonNullElse(
                    at(CAST, sql, scanner), Objects.requireNonNullElse(at(PREFIX, sql, scanner), ""));
            Matcher call = CALL.matcher(sql).region(scanner.start(), sql.length());
            String called = call.lookingAt() ? call.group(2).toLowerCase(Locale.ROOT) : "";
            String function = FUNCTIONS.get(called);
            if (function == null && skipped.isEmpty() && !called.matches("|in|and|or|not|any|all|cast")) {
                calls.add(scanner.start() > 0 && sql.charAt(scanner.start() - 1) == '.' ? "." + called : called);
            }
            if (!skipped.isEmpty()) {
                unicode = skipped.equalsIgnoreCase("u&");
            } else if (function != null) {
                terms.add(function);
            } else if (scanner.kind() == SqlScanner.Kind.QUOTED) {
                String content = unquote(unicode ? "U&" + text : text);
                if (content.startsWith("-")
                        && NUMBER.matcher(content.substring(1)).matches()) {
                    terms.add("-");
                    content = content.substring(1);
                }
                terms.add(text.endsWith("'") ? constant(content) : content.toLowerCase(Locale.ROOT));
                unicode = false;
            } else if (scanner.isSignificant() && !text.matches("(?i)[(),\\[\\]]|cast|as")) {
                String number = at(NUMBER, sql, scanner);
                String word = Objects.requireNonNullElse(
                                number == null ? at(OPERATOR, sql, scanner) : constant(number), text)
                        .toLowerCase(Locale.ROOT);
                terms.add(word.equals("!=") ? "<>" : SYNONYMS.getOrDefault(word, word));
            }
        }
        return new SqlTerms(terms, calls);
    }

    /**
     * Returns what SQL may mean. MySQL and MariaDB take a text in double quotes for a string, and give it back in single
     * ones, unless their mode makes it a name.
     */
    static List<String> readings(String sql, SqlSyntax syntax) {
        if (!sql.contains("\"") || !syntax.forms().contains(TextForm.BACKSLASH_ESCAPES)) {
            return List.of(sql);
        }
        StringBuilder asStrings = new StringBuilder();
        SqlScanner scanner = new SqlScanner(sql, syntax);
        while (scanner.next()) {
            String text = scanner.text();
            boolean doubled = scanner.kind() == SqlScanner.Kind.QUOTED && text.startsWith("\"");
            asStrings.append(doubled ? "'" + unquote(text).replaceAll("(?s)(\\\\.)|(')", "$1$2$2") + "'" : text);
        }
        return List.of(sql, asStrings.toString());
    }

    /** Returns what a string or a delimited name holds. */
    static String unquote(String quoted) {
        int start = quoted.startsWith("U&") ? 2 : quoted.matches("(?s)[eE]'.*") ? 1 : 0;
        String quote = quoted.substring(start, start + 1);
        String text = quoted.substring(start + 1, Math.max(start + 1, quoted.length() - 1))
                .replace(quote + quote, quote);
        return start != 2
                ? text
                : Pattern.compile("\\\\(\\\\|\\+\\p{XDigit}{6}|\\p{XDigit}{4})")
                        .matcher(text)
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                escape.group(1).equals("\\")
                                        ? "\\"
                                        : Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    /** Returns SQL in which another name stands for a column's. */
    static String rename(String sql, SqlSyntax syntax, Name column, String written) {
        StringBuilder renamed = new StringBuilder();
        SqlScanner scanner = new SqlScanner(sql, syntax);
        while (scanner.next()) {
            String text = scanner.text();
            boolean quoted = scanner.kind() == SqlScanner.Kind.QUOTED && !text.endsWith("'");
            boolean named = (quoted ? unquote(text) : text).equalsIgnoreCase(column.text())
                    && !sql.startsWith("(", scanner.end());
            renamed.append(named ? written : text);
        }
        return renamed.toString();
    }

    static boolean isFunction(String term) {
        return FUNCTIONS.containsValue(term);
    }

    static boolean isComparison(String term) {
        return OPERATOR.matcher(term).matches();
    }

    boolean mentions(Name name) {
        return terms.contains(name.text().toLowerCase(Locale.ROOT));
    }

    /** Tells whether a condition does nothing but list the values that a column may have. */
    boolean listsValuesOf(Name column) {
        Set<String> words = Set.of("in", "=", "any", "array", "-");
        return mentions(column)
                && only(term -> !term.startsWith("'") && !words.contains(term)).size() == 1;
    }

    /** Returns those of a table's columns that the expression uses. */
    List<Name> columnsOf(Table table) {
        return table.columns().stream().map(Column::name).filter(this::mentions).toList();
    }

    /** Tells whether two defaults give the same value. The precision of the present time is the column's business. */
    boolean isSameValue(SqlTerms other) {
        return value().equals(other.value());
    }

    /** Tells whether the query of a view that was read has the same constants, comparisons and functions as this one. */
    boolean hasConstantsOf(SqlTerms stored) {
        // H2 joins on "1 = 1", and MySQL counts a zero for a star.
        String noise = "\0'1\0=\0'1\0|(?<=\0count\\(\\))\0'[01]\0";
        UnaryOperator<SqlTerms> plain = query -> new SqlTerms(
                List.of((String.join("\0", query.terms) + "\0")
                        .replaceAll(noise, "\0")
                        .split("\0", -1)),
                calls);
        return Set.copyOf(plain.apply(this).only(this::isTelling))
                .equals(Set.copyOf(plain.apply(stored).only(this::isTelling)));
    }

    private boolean isTelling(String term) {
        return term.startsWith("'")
                || FUNCTIONS.containsValue(term)
                || term.matches("distinct|left|null|or")
                || (term.matches("[<>]=?") && !terms.contains("between"));
    }

    /**
     * Tells whether a view that was read has every name of this query, and no other columns. A database adds names of its
     * own, and puts the columns in place of a star.
     */
    boolean hasNamesOf(SqlTerms stored, View view) {
        Set<String> words = new HashSet<>(stored.terms);
        words.addAll(Set.of("*", ";", "inner", "outer", "cross", "asc", "between", "in", "like", "not", "and", "on"));
        view.columns().forEach(column -> words.add(column.name().text().toLowerCase(Locale.ROOT)));
        return words.containsAll(only(term -> !isTelling(term)))
                && (isStarred() || view.columns().stream().allMatch(column -> gives(column.name())));
    }

    boolean isStarred() {
        return Collections.indexOfSubList(terms, List.of("select", "*")) >= 0
                || Collections.indexOfSubList(terms, List.of("distinct", "*")) >= 0
                || Collections.indexOfSubList(terms, List.of(".", "*")) >= 0;
    }

    /** PostgreSQL names a result without an alias after its function. */
    private boolean gives(Name column) {
        return mentions(column) || terms.contains(FUNCTIONS.getOrDefault(column.text(), "()"));
    }

    private List<String> value() {
        return terms.equals(List.of("null"))
                ? List.of()
                : !terms.isEmpty() && terms.get(0).startsWith("current_time") && terms.size() == 2
                        ? terms.subList(0, 1)
                        : terms;
    }

    List<String> only(Predicate<String> wanted) {
        return terms.stream().filter(wanted).toList();
    }

    private static String constant(String text) {
        if (NUMBER.matcher(text).matches()) {
            return "'" + new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        // Each database escapes in its own way, and fills a time up with zeros.
        return "'"
                + text.replace("\\n", "\n")
                        .replace("\\r", "\r")
                        .replace("\\", "")
                        .replaceAll("(?<=:\\d\\d)\\.0+$", "")
                        .replaceFirst("(?<=-\\d\\d) 00:00:00$", "");
    }

    /** Takes the text that a pattern matches at the current token, if it does. */
    private static @Nullable String at(Pattern pattern, String sql, SqlScanner scanner) {
        Matcher matcher = pattern.matcher(sql).region(scanner.start(), sql.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        scanner.resumeAt(matcher.end());
        return matcher.group();
    }
}
