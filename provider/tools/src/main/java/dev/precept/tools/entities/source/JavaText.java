package dev.precept.tools.entities.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;

/** Keeps users' text from becoming code. */
public final class JavaText {
    static final int WIDTH = 120;

    private JavaText() {}

    /** A string literal. */
    public static String literal(String text) {
        return '"' + escaped(text, JavaText::isHidden) + '"';
    }

    /** Text that stays text in a literal or a comment, whichever encoding the compiler expects. */
    public static String inAscii(String text) {
        return escaped(text, c -> c < ' ' || c > '~');
    }

    private static String escaped(String text, IntPredicate byCode) {
        StringBuilder out = new StringBuilder();
        text.chars().forEach(c -> {
            switch (c) {
                case '"', '\\' -> out.append('\\').append((char) c);
                case '\n' -> out.append("\\n");
                case '\r' -> out.append("\\r");
                case '\t' -> out.append("\\t");
                default -> out.append(byCode.test(c) ? String.format(Locale.ROOT, "\\u%04x", c) : (char) c);
            }
        });
        return out.toString();
    }

    private static boolean isHidden(int c) {
        return Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
    }

    /** A Javadoc comment of some sentences; nothing if there are none. A backslash could start an escape even here. */
    static String doc(List<String> sentences, String indent) {
        String text = String.join(" ", sentences)
                .replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("@", "&#64;")
                .replace("\\", "&#92;")
                .replace("*/", "*&#47;")
                .strip();
        if (text.isEmpty() || indent.length() + text.length() + "/**  */".length() <= WIDTH) {
            return text.isEmpty() ? "" : indent + "/** " + text + " */\n";
        }
        List<String> lines = new ArrayList<>();
        for (String word : text.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && lines.get(last).length() + word.length() < WIDTH) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(indent + " * " + word);
            }
        }
        return indent + "/**\n" + String.join("\n", lines) + "\n" + indent + " */\n";
    }
}
