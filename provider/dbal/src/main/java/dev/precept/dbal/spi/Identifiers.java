package dev.precept.dbal.spi;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one database writes names. A name that is too long for it is cut, and ends with a hash of the whole.
 *
 * @param quote the character on both sides of a delimited name
 * @param folding the case that names without quotes get
 * @param qualifiers what may stand before a table's name
 * @param reservedWords in lower case, the words that need quotes
 * @param maxLength the most characters of a name
 * @param rules what else holds for names
 */
public record Identifiers(
        char quote, Folding folding, Qualifiers qualifiers, Set<String> reservedWords, int maxLength, Set<Rule> rules) {

    private static final int MOST_BYTES_OF_A_CHAR = 3;

    /** Copies the sets. */
    public Identifiers {
        reservedWords = Set.copyOf(reservedWords);
        rules = Set.copyOf(rules);
    }

    /** Splits a text at its spaces, to make a set of reserved words. */
    public static Set<String> words(String text) {
        return Set.of(text.strip().replace('\n', ' ').split(" ", -1));
    }

    /** Writes a name, in quotes if it is delimited, reserved or irregular. */
    public String write(Name name) {
        String text = fit(name).text();
        if (!name.delimited() && isRegular(text) && !reservedWords.contains(text.toLowerCase(Locale.ROOT))) {
            return text;
        }
        String mark = String.valueOf(quote);
        return mark + stored(name).replace(mark, mark + mark) + mark;
    }

    /** Writes a name with those of its qualifiers that the database has. */
    public String write(QualifiedName name) {
        Name namespace = namespaceOf(name);
        if (namespace == null) {
            return write(name.name());
        }
        Name catalog = qualifiers == Qualifiers.CATALOG_AND_SCHEMA ? name.catalog() : null;
        return (catalog == null ? "" : write(catalog) + '.') + write(namespace) + '.' + write(name.name());
    }

    /** Returns the schema or database that directly holds the object, or null for the connection's default. */
    public @Nullable Name namespaceOf(QualifiedName name) {
        return switch (qualifiers) {
            case CATALOG_AND_SCHEMA -> name.schema();
            case DATABASE -> name.catalog() != null ? name.catalog() : name.schema();
            case NONE -> null;
        };
    }

    /** Returns a name as the database's own catalog holds it. */
    public String stored(Name name) {
        String text = fit(name).text();
        return switch (name.delimited() ? Folding.NONE : folding) {
            case UPPER -> text.toUpperCase(Locale.ROOT);
            case LOWER -> text.toLowerCase(Locale.ROOT);
            case NONE -> text;
        };
    }

    /** Returns a name cut to the longest length. Its hash keeps it apart from others that start alike. */
    public Name shorten(Name name) {
        return isTooLong(name.text())
                ? cut(name, "_" + Integer.toHexString(name.key().hashCode()))
                : name;
    }

    private Name fit(Name name) {
        return rules.contains(Rule.CUTS_LONG_NAMES) && isTooLong(name.text()) ? cut(name, "") : shorten(name);
    }

    private Name cut(Name name, String ending) {
        String start = name.text();
        while (isTooLong(start + ending)) {
            start = start.substring(0, start.offsetByCodePoints(start.length(), -1));
        }
        return new Name(start + ending, name.delimited());
    }

    private boolean isTooLong(String text) {
        return text.length() > maxLength
                || (text.length() * MOST_BYTES_OF_A_CHAR > maxLength
                        && rules.contains(Rule.LENGTH_IN_BYTES)
                        && text.getBytes(StandardCharsets.UTF_8).length > maxLength);
    }

    private boolean isRegular(String text) {
        boolean asciiOnly = rules.contains(Rule.ASCII_ONLY);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (asciiOnly && (c > 'z' || (i == 0 && c == '_'))) {
                return false;
            }
            if (!Character.isLetter(c) && c != '_' && (i == 0 || !(Character.isDigit(c) || c == '$'))) {
                return false;
            }
        }
        return true;
    }

    /** The case to which a database changes names that have no quotes. */
    public enum Folding {
        /** Upper case, as the standard has it. */
        UPPER,
        /** Lower case. */
        LOWER,
        /** The case stays as it is written. */
        NONE
    }

    /** What may stand before a table's name. */
    public enum Qualifiers {
        /** A schema, and before it a catalog. */
        CATALOG_AND_SCHEMA,
        /** One level, for which either a catalog or a schema is taken. */
        DATABASE,
        /** Nothing: catalogs and schemas are ignored. */
        NONE
    }

    /** Something that holds for the names of some databases. */
    public enum Rule {
        /** A name needs quotes for a letter beyond ASCII, or for an underscore at its start. */
        ASCII_ONLY,
        /** The longest length counts the bytes of UTF-8, and not characters. */
        LENGTH_IN_BYTES,
        /** The database cuts a long name by itself, so its tables may have such names already. They get no hash. */
        CUTS_LONG_NAMES
    }
}
