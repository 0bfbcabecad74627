package dev.precept.dbal.schema;

import java.util.Locale;

/**
 * The name of a database object. A delimited name is always quoted and keeps its case. Any other is quoted only when it
 * is reserved or irregular, and then in the case that the database folds to.
 *
 * @param text the name without any quotes
 * @param delimited whether the user asked for quotes
 */
public record Name(String text, boolean delimited) {

    /** Refuses an empty name. */
    public Name {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("The name of a database object cannot be empty.");
        }
    }

    /** Returns an undelimited name with exactly this text. */
    public static Name of(String text) {
        return new Name(text, false);
    }

    /** Reads a name as a user wrote it: double quotes, backticks or square brackets around it make it delimited. */
    public static Name parse(String written) {
        String text = written.strip();
        if (text.length() > 2) {
            char first = text.charAt(0);
            char last = text.charAt(text.length() - 1);
            if ((first == last && (first == '"' || first == '`')) || (first == '[' && last == ']')) {
                return new Name(text.substring(1, text.length() - 1), true);
            }
        }
        return of(text);
    }

    /** Returns a text that is equal for names that mean the same object, for use as a map key. */
    public String key() {
        return delimited ? text : text.toLowerCase(Locale.ROOT);
    }

    /** Tells whether both names mean the same object. Case matters only when both are delimited. */
    public boolean matches(Name other) {
        return (delimited && other.delimited) ? text.equals(other.text) : text.equalsIgnoreCase(other.text);
    }

    /** Returns this name with more text at its end, delimited if this one is. */
    public Name withSuffix(String suffix) {
        return new Name(text + suffix, delimited);
    }

    @Override
    public boolean equals(Object other) {
        // Written out because the generated method costs tens of milliseconds to link when the JVM starts.
        return other instanceof Name name && delimited == name.delimited && text.equals(name.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return delimited ? '"' + text + '"' : text;
    }
}
