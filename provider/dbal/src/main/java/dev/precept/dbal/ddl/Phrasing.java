package dev.precept.dbal.ddl;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The words of SQL, or of its explanation, in a form that its usual spellings share. That form has no optional keywords,
 * no parentheses around a whole condition or operand, no BETWEEN, and one order for the sides of a comparison and for
 * the members of AND, OR and a list of values.
 *
 * @param word a word, or the opening of a group: a parenthesis, a bracket or CASE
 * @param parts what a group holds
 */
record Phrasing(String word, List<Phrasing> parts) {
    private static final Map<String, String> ENDS = Map.of("(", ")", "[", "]", "case", "end");
    private static final Map<String, String> SYNONYMS = Map.of("!=", "<>", "==", "=", "true", "1", "false", "0");
    private static final Set<String> OPTIONAL = Set.of("as", "inner", "outer", "asc");
    private static final Set<String> COMPARISONS = Set.of("=", "<>", "<", "<=", ">", ">=");
    private static final Set<String> SEPARATORS =
            Set.of((", : select distinct from join left right full cross on where group having order by limit offset"
                            + " fetch union intersect except when then else")
                    .split(" "));

    static String of(List<String> words) {
        return clauses(read(words.iterator(), ""));
    }

    private static List<Phrasing> read(Iterator<String> words, String end) {
        List<Phrasing> parts = new ArrayList<>();
        while (words.hasNext()) {
            String word = words.next();
            if (word.equals(end)) {
                break;
            } else if (ENDS.containsKey(word)) {
                parts.add(new Phrasing(word, read(words, ENDS.getOrDefault(word, ""))));
            } else if (!OPTIONAL.contains(word)) {
                parts.add(new Phrasing(SYNONYMS.getOrDefault(word, word), List.of()));
            }
        }
        return parts;
    }

    private static String clauses(List<Phrasing> parts) {
        StringBuilder text = new StringBuilder();
        int start = 0;
        for (int i = 0; i < parts.size(); i++) {
            if (separates(parts, i)) {
                text.append(condition(parts.subList(start, i)))
                        .append(' ')
                        .append(parts.get(i).word)
                        .append(' ');
                start = i + 1;
            }
        }
        return text + condition(parts.subList(start, parts.size()));
    }

    /** Some of these words also name a function, or belong to a cast or to IS DISTINCT FROM. */
    private static boolean separates(List<Phrasing> parts, int at) {
        String word = parts.get(at).word;
        String before = at == 0 ? "" : parts.get(at - 1).word;
        String after = at + 1 == parts.size() ? "" : parts.get(at + 1).word;
        return switch (word) {
            case "left", "right" -> after.equals("join");
            case ":" -> !before.equals(":") && !after.equals(":");
            case "distinct" -> !after.equals("from");
            case "from" -> !before.equals("distinct");
            default -> SEPARATORS.contains(word);
        };
    }

    private static String condition(List<Phrasing> parts) {
        List<String> alternatives = new ArrayList<>();
        for (List<Phrasing> alternative : members(parts, "or")) {
            List<String> demands = new ArrayList<>();
            members(alternative, "and").forEach(demand -> addTests(demand, demands));
            alternatives.add(unordered(demands, " and "));
        }
        return unordered(alternatives, " or ");
    }

    /** Splits at AND or at OR, also inside the parentheses around a member. */
    private static List<List<Phrasing>> members(List<Phrasing> enclosed, String operator) {
        List<Phrasing> parts = bare(enclosed);
        boolean inRange = false;
        List<List<Phrasing>> members = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < parts.size(); i++) {
            String word = parts.get(i).word;
            if (word.equals("or") && operator.equals("and")) {
                return List.of(parts);
            } else if (word.equals(operator) && !inRange) {
                members.addAll(members(parts.subList(start, i), operator));
                start = i + 1;
            }
            inRange = operator.equals("and") && (word.equals("between") || (inRange && !word.equals("and")));
        }
        if (start == 0) {
            return List.of(parts);
        }
        members.addAll(members(parts.subList(start, parts.size()), operator));
        return members;
    }

    private static void addTests(List<Phrasing> parts, List<String> tests) {
        List<String> words = parts.stream().map(Phrasing::word).toList();
        List<String> signs = words.stream().filter(COMPARISONS::contains).toList();
        int between = words.indexOf("between");
        int and = words.indexOf("and");
        if (words.contains("or")) {
            tests.add(condition(parts));
        } else if (words.indexOf("not") == 0) {
            tests.add("not {" + condition(parts.subList(1, parts.size())) + "}");
        } else if (between > 0 && and > between && signs.isEmpty() && !words.contains("not")) {
            tests.add(comparison(parts.subList(0, between), ">=", parts.subList(between + 1, and)));
            tests.add(comparison(parts.subList(0, between), "<=", parts.subList(and + 1, parts.size())));
        } else if (signs.size() == 1) {
            int at = words.indexOf(signs.get(0));
            tests.add(comparison(parts.subList(0, at), signs.get(0), parts.subList(at + 1, parts.size())));
        } else {
            tests.add(value(parts));
        }
    }

    private static String comparison(List<Phrasing> left, String sign, List<Phrasing> right) {
        String one = operand(left);
        String other = operand(right);
        return switch (sign) {
            case "=", "<>" -> unordered(List.of(one, other), sign);
            case ">", ">=" -> "{" + other + sign.replace('>', '<') + one + "}";
            default -> "{" + one + sign + other + "}";
        };
    }

    /** The zeros at a number's end count in a division, but not in a comparison. */
    private static String operand(List<Phrasing> parts) {
        String text = condition(parts);
        String number = text.replace(" . ", ".");
        return number.matches("\\d+\\.\\d+")
                ? new BigDecimal(number).stripTrailingZeros().toPlainString()
                : text;
    }

    private static String value(List<Phrasing> parts) {
        List<String> texts = new ArrayList<>();
        String before = "";
        for (Phrasing part : parts) {
            boolean values = before.matches("in|any|all") && part.word.equals("(");
            texts.add(
                    ENDS.containsKey(part.word)
                            ? part.word + (values ? list(part.parts) : clauses(part.parts)) + ENDS.get(part.word)
                            : part.word);
            before = part.word;
        }
        return String.join(" ", texts);
    }

    /** PostgreSQL explains a list as one string in braces. */
    private static String list(List<Phrasing> parts) {
        if (parts.isEmpty() || parts.stream().anyMatch(part -> part.word.equals("select"))) {
            return clauses(parts);
        }
        String first = parts.get(0).word;
        if (first.matches("(?s)'\\{[^\"]*}'")) {
            return unordered(
                            Arrays.asList(first.substring(2, first.length() - 2).split(",", -1)), ",")
                    + value(parts.subList(1, parts.size()));
        }
        return unordered(members(parts, ",").stream().map(Phrasing::condition).toList(), ",");
    }

    /** Takes off the parentheses that enclose all the rest, unless they hold a query or a row. */
    private static List<Phrasing> bare(List<Phrasing> parts) {
        if (parts.size() != 1 || !parts.get(0).word.equals("(")) {
            return parts;
        }
        List<Phrasing> inner = parts.get(0).parts;
        for (int i = 0; i < inner.size(); i++) {
            if (separates(inner, i)) {
                return parts;
            }
        }
        return bare(inner);
    }

    private static String unordered(List<String> members, String operator) {
        return members.size() == 1
                ? members.get(0)
                : members.stream().sorted().collect(Collectors.joining(operator, "{", "}"));
    }
}
