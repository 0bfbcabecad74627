package dev.precept.jpa.writing;

import dev.precept.testing.Execution;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sums up statements in a form that is the same on every database. */
final class Statements {

    private static final Pattern WRITE =
            Pattern.compile("(?:execute block .*? as begin )?(insert|update|delete)(?: into| from)? \\W?(\\w+)");

    private Statements() {}

    /** Returns a line such as {@code insert team x3} for each trip that writes. */
    static List<String> writes(List<Execution> executions) {
        List<String> lines = new ArrayList<>();
        for (Execution execution : executions) {
            Matcher write = WRITE.matcher(execution.sql().toLowerCase(Locale.ROOT));
            if (write.lookingAt()) {
                lines.add(write.group(1) + " " + write.group(2) + " x" + execution.batchSize());
            }
        }
        return lines;
    }
}
