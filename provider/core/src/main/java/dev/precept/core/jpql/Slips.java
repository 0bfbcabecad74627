package dev.precept.core.jpql;

import java.util.Locale;

/** What to write in the place of a word or sign that comes from SQL or Java. */
final class Slips {

    private Slips() {}

    /** A sentence that starts with a space, or nothing if the unexpected text is no known slip. */
    static String remedy(String found) {
        return switch (found.toLowerCase(Locale.ROOT)) {
            case "*" -> " To select whole entities, name their variable: select b from Bug b.";

            case "=" -> " Equality has a single '='.";
            case ";" -> " A query is one statement, and has no semicolon.";
            case "&" -> " Join conditions with 'and'.";
            case "%" -> " Put a pattern in single quotes.";
            default -> "";
        };
    }
}
