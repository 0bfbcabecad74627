package dev.precept.dbal.spi;

import dev.precept.dbal.spi.Identifiers.Folding;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A database as its driver, or a user, describes it.
 *
 * @param version the version as it was given, or an empty string for the newest
 * @param folding the case of names without quotes, where a connection told it
 */
public record Product(String name, String version, @Nullable Folding folding) {

    /** Tells whether the name or the version holds a word, in any case. */
    public boolean mentions(String word) {
        return (name + " " + version).toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT));
    }

    /** Tells whether the version is the given one or later. A part that is not known counts as the newest. */
    public boolean isAtLeast(int major, int minor) {
        // To old clients, MariaDB gives its version after that of the MySQL that it came from.
        String[] parts = version.replace("5.5.5-", "").split("\\D", 3);
        int actualMajor = number(parts[0]);
        return actualMajor > major || (actualMajor == major && (parts.length == 1 || number(parts[1]) >= minor));
    }

    private static int number(String digits) {
        return digits.isEmpty() || digits.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(digits);
    }
}
