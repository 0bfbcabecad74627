package dev.precept.core.jpql;

import java.util.Locale;

/** A word, literal or symbol of the text. A string's {@code text} is its content, a parameter's is its name or number. */
record Token(Kind kind, String text, int start, int end) {

    /** The sorts of token. Keywords are words: only their place makes them keywords. */
    enum Kind {
        WORD,
        STRING,
        NUMBER,
        NAMED_PARAMETER,
        POSITIONAL_PARAMETER,
        SYMBOL,
        END
    }

    /** Whether this is the given symbol, or the given word in any letter case. */
    boolean is(String wordOrSymbol) {
        return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(wordOrSymbol);
    }

    boolean isParameter() {
        return kind == Kind.NAMED_PARAMETER || kind == Kind.POSITIONAL_PARAMETER;
    }

    boolean isSetOperator() {
        return is("union") || is("intersect") || is("except");
    }

    String lowerCase() {
        return text.toLowerCase(Locale.ROOT);
    }
}
