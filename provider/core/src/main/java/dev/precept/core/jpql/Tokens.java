package dev.precept.core.jpql;

import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.Path;
import dev.precept.core.query.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The parser's place in the text, with the small steps that every rule takes. */
final class Tokens {
    /** Far above real use, and far below what the stack of a thread bears in parsing and translation. */
    private static final int MAX_DEPTH = 200;

    /** Words that go on with a statement, so that they are never read as a variable. */
    private static final Set<String> STRUCTURAL = Set.of(
            ("select from where group having order union intersect except join inner left right outer cross fetch on"
                            + " set as and or not in is like between when then else end distinct")
                    .split(" ", -1));

    final Surroundings surroundings;
    private final String text;
    private final List<Token> tokens;
    private int position;
    private int depth;

    Tokens(String text, Surroundings surroundings) {
        this.surroundings = surroundings;
        this.text = text;
        this.tokens = Lexer.tokens(text, surroundings.strict());
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        if (token.kind() != Token.Kind.END) {
            position++;
        }
        return token;
    }

    boolean at(Token.Kind kind) {
        return peek().kind() == kind;
    }

    boolean at(String wordOrSymbol) {
        return peek().is(wordOrSymbol);
    }

    boolean at(String first, String second) {
        return peek().is(first) && peek(1).is(second);
    }

    boolean accept(String wordOrSymbol) {
        boolean found = at(wordOrSymbol);
        if (found) {
            position++;
        }
        return found;
    }

    boolean accept(String first, String second) {
        boolean found = at(first, second);
        if (found) {
            position += 2;
        }
        return found;
    }

    /** Takes the next word if it is the name of one of the constants. */
    <E extends Enum<E>> @Nullable E accept(E[] constants) {
        for (E constant : constants) {
            if (accept(constant.name())) {
                return constant;
            }
        }
        return null;
    }

    void expect(String wordOrSymbol) {
        if (!accept(wordOrSymbol)) {
            throw expected("'" + wordOrSymbol + "'");
        }
    }

    Token expect(Token.Kind kind, String what) {
        if (!at(kind)) {
            throw expected(what);
        }
        return next();
    }

    /** Whether the next word can begin a path or be a variable. */
    boolean atName() {
        if (!at(Token.Kind.WORD)) {
            return false;
        }
        // Models often have an Order or a Group; only "by" makes these words keywords.
        boolean keyword = (at("order") || at("group")) ? peek(1).is("by") : STRUCTURAL.contains(peek().lowerCase());
        return !keyword && !atRange();
    }

    /** Whether a limit or an offset begins here. Otherwise these words are names. */
    boolean atRange() {
        return (at("limit") || at("offset")) && (peek(1).kind() == Token.Kind.NUMBER || peek(1).isParameter());
    }

    /** Takes a whole number without a sign. */
    long digits(String what) {
        if (!at(Token.Kind.NUMBER) || !peek().text().matches("\\d{1,9}")) {
            throw expected(what);
        }
        return Long.parseLong(next().text());
    }

    /** Notes that what comes next is beyond the specification. */
    void extension(String what) {
        extension(what, peek());
    }

    void extension(String what, Token token) {
        if (surroundings.strict()) {
            throw InvalidQueryException.notStandard(what, span(token));
        }
    }

    // alias ::= [[AS] variable]
    @Nullable
    String alias() {
        if (accept("as") && !atName()) {
            throw expected("a variable's name");
        }
        return atName() ? next().text() : null;
    }

    // variable ::= word
    Path variable(String what) {
        Token name = expect(Token.Kind.WORD, what);
        String root = surroundings.root();
        return new Path.Identifier(root != null && name.is("this") ? root : name.text(), span(name));
    }

    // qualified_name ::= word {. word}*
    String qualifiedName(String what) {
        StringBuilder name = new StringBuilder(expect(Token.Kind.WORD, what).text());
        while (accept(".")) {
            name.append('.').append(expect(Token.Kind.WORD, what).text());
        }
        return name.toString();
    }

    // list ::= item {, item}*
    <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(","));
        return items;
    }

    /** Counts one more level of the tree; {@link #ascend} undoes it. */
    void descend() {
        if (++depth > MAX_DEPTH) {
            throw problem(
                    "The query is nested more than " + MAX_DEPTH + " levels deep. Flatten it, or split it.", peek());
        }
    }

    void ascend(int levels) {
        depth -= levels;
    }

    Span span(Token token) {
        return new Span(text, token.start(), token.end());
    }

    /** From the given token to the last one taken. */
    Span spanFrom(Token first) {
        return new Span(text, first.start(), tokens.get(position - 1).end());
    }

    InvalidQueryException expected(String what) {
        Token found = peek();
        String shown = text.substring(found.start(), Math.min(found.end(), found.start() + 40));
        String instead = found.kind() == Token.Kind.END ? "the query ends" : "found '" + shown + "'";
        return problem("Expected " + what + ", but " + instead + "." + Slips.remedy(shown), found);
    }

    InvalidQueryException problem(String message, Token token) {
        return new InvalidQueryException(message, span(token));
    }
}
