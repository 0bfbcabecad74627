package dev.precept.core.jpql;

import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.Span;
import java.util.ArrayList;
import java.util.List;

/** Cuts query text into tokens. */
final class Lexer {
    private static final List<String> SYMBOLS =
            List.of("<>", "<=", ">=", "!=", "||", "(", ")", ",", ".", "=", "<", ">", "+", "-", "*", "/", "%", "{", "}");

    /** Forty for each of 10,000 conditions, and few enough for a small heap. */
    private static final int MAX_TOKENS = 400_000;

    private final String text;
    private final boolean strict;
    private int position;

    private Lexer(String text, boolean strict) {
        this.strict = strict;
        this.text = text;
    }

    /** All tokens of the text, the last being {@link Token.Kind#END}. */
    static List<Token> tokens(String text, boolean strict) {
        Lexer lexer = new Lexer(text, strict);
        List<Token> tokens = new ArrayList<>();
        Token token;
        do {
            token = lexer.next();
            tokens.add(token);
            if (tokens.size() > MAX_TOKENS) {
                throw lexer.problem(
                        "The query has more than " + MAX_TOKENS
                                + " words, values and signs. Pass long lists of values as a parameter.",
                        token.start(),
                        token.end());
            }
        } while (token.kind() != Token.Kind.END);
        return tokens;
    }

    private Token next() {
        skipBlanksAndComments();
        int start = position;
        if (start == text.length()) {
            return new Token(Token.Kind.END, "", start, start);
        }
        char first = text.charAt(start);
        if (first == '"' || text.startsWith("!=", start)) {
            extension(first == '"' ? "A string in double quotes" : "'!=', for '<>',");
        }
        if (Character.isJavaIdentifierStart(text.codePointAt(start))) {
            skipWord();
            return token(Token.Kind.WORD, start, start);
        }
        if (isDigitAt(start) || (first == '.' && isDigitAt(start + 1))) {
            return number();
        }
        return switch (first) {
            case '\'', '"' -> string(first);
            case ':' -> namedParameter();
            case '?' -> positionalParameter();
            default -> symbol();
        };
    }

    private void skipBlanksAndComments() {
        while (position < text.length()) {
            if (Character.isWhitespace(text.charAt(position))) {
                position++;
            } else if (text.startsWith("/*", position)) {
                extension("A comment");
                int close = text.indexOf("*/", position + 2);
                if (close < 0) {
                    throw problem("This comment is never closed. End it with */.", position, position + 2);
                }
                position = close + 2;
            } else {
                return;
            }
        }
    }

    private Token number() {
        int start = position;
        skipDigits();
        if (text.startsWith(".", position)) {
            position++;
            skipDigits();
        }
        if (text.regionMatches(true, position, "e", 0, 1)) {
            boolean signed = text.startsWith("+", position + 1) || text.startsWith("-", position + 1);
            int digits = position + (signed ? 2 : 1);
            if (isDigitAt(digits)) {
                position = digits;
            }
        }
        skipWord();
        return token(Token.Kind.NUMBER, start, start);
    }

    private Token string(char quote) {
        int start = position++;
        StringBuilder content = new StringBuilder();
        while (true) {
            int close = text.indexOf(quote, position);
            if (close < 0) {
                throw problem("This string is never closed. Write a quote inside it twice.", start, text.length());
            }
            content.append(text, position, close);
            position = close + 1;
            if (position == text.length() || text.charAt(position) != quote) {
                return new Token(Token.Kind.STRING, content.toString(), start, position);
            }
            content.append(quote);
            position++;
        }
    }

    private Token namedParameter() {
        int start = position++;
        skipWord();
        if (position == start + 1) {
            throw problem("A parameter's name must follow the colon directly, as in :name.", start, position);
        }
        return token(Token.Kind.NAMED_PARAMETER, start, start + 1);
    }

    private Token positionalParameter() {
        int start = position++;
        while (isDigitAt(position)) {
            position++;
        }
        if (position == start + 1) {
            throw problem("A positional parameter needs its number, as in ?1.", start, position);
        }
        return token(Token.Kind.POSITIONAL_PARAMETER, start, start + 1);
    }

    private Token symbol() {
        int start = position;
        for (String symbol : SYMBOLS) {
            if (text.startsWith(symbol, start)) {
                position += symbol.length();
                return new Token(Token.Kind.SYMBOL, symbol, start, position);
            }
        }
        String character = Character.toString(text.codePointAt(start));
        throw problem("Unexpected character '" + character + "'." + Slips.remedy(character), start, start + 1);
    }

    private void extension(String what) {
        if (strict) {
            throw InvalidQueryException.notStandard(what, new Span(text, position, position + 1));
        }
    }

    private void skipWord() {
        while (position < text.length() && Character.isJavaIdentifierPart(text.codePointAt(position))) {
            position += Character.charCount(text.codePointAt(position));
        }
    }

    private void skipDigits() {
        while (isDigitAt(position) || (text.startsWith("_", position) && isDigitAt(position + 1))) {
            position++;
        }
    }

    private boolean isDigitAt(int index) {
        return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }

    private Token token(Token.Kind kind, int start, int textStart) {
        return new Token(kind, text.substring(textStart, position), start, position);
    }

    private InvalidQueryException problem(String message, int start, int end) {
        return new InvalidQueryException(message, new Span(text, start, end));
    }
}
