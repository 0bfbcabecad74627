package dev.precept.jpa.yaml;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What copying from a web page or a chat has left in YAML. A parser trips over it, but names another cause and often the
 * next line.
 */
record PastedYaml(int line, String problem, String remedy) {
    private static final Pattern NO_BREAK_SPACE = Pattern.compile("(^[ -]*|:)[\\u00A0\\u2007\\u202F]");

    /** Looks at the line that a parser has refused, counted from 1, and at the last one before it that has text. */
    static Optional<PastedYaml> near(String text, int refused) {
        List<String> lines = text.lines().limit(refused).toList();
        for (int line = lines.size(); line > 0; line--) {
            String written = lines.get(line - 1);
            if (line == refused && written.stripLeading().startsWith("```")) {
                return Optional.of(
                        new PastedYaml(line, "This is the fence of a Markdown block.", "Remove the lines with ```."));
            } else if (NO_BREAK_SPACE.matcher(written).find()) {
                return Optional.of(new PastedYaml(
                        line,
                        "A no-break space stands in the indentation or after a colon.",
                        "Type an ordinary space in its place."));
            } else if (line < refused && !written.isBlank()) {
                break;
            }
        }
        return Optional.empty();
    }
}
