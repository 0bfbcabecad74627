package dev.precept.jpa.mapping.edit;

import dev.precept.dbal.schema.Name;
import dev.precept.mapping.NamingRule;
import java.util.Locale;

/**
 * The naming rule that an entity's settings stand for.
 *
 * @param allQuoted whether every name is delimited, so that quotes do not mean that the author chose the spelling
 */
record NameStyle(Case spelling, String prefix, boolean allQuoted) {
    static final NameStyle AS_WRITTEN = new NameStyle(Case.AS_WRITTEN, "", false);

    /** How the words of a name are told apart. */
    enum Case {
        AS_WRITTEN,
        SNAKE
    }

    String rename(NamingRule.Kind kind, Name name) {
        boolean snake =
                spelling == Case.SNAKE && kind != NamingRule.Kind.CONSTRAINT && (allQuoted || !name.delimited());
        String text = snake ? snake(name.text()) : name.text();
        // Indexes and constraints get the prefix too, as databases want their names to differ across tables.
        return kind == NamingRule.Kind.COLUMN || kind == NamingRule.Kind.SCHEMA ? text : prefix + text;
    }

    /** As under Spring Boot, a word starts at a capital with a small letter or a digit on either side. */
    private static String snake(String text) {
        return text.replace('.', '_')
                .replaceAll("(?<=[\\p{Ll}\\p{Nd}])(?=\\p{Lu}[\\p{Ll}\\p{Nd}])", "_")
                .toLowerCase(Locale.ROOT);
    }
}
