package dev.precept.core.jpql;

import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.Span;
import dev.precept.core.query.Statement;
import org.jspecify.annotations.Nullable;

/** The way into the parser. */
public final class Jpql {
    /** Enough for a generated query with tens of thousands of conditions. */
    private static final int MAX_LENGTH = 2_000_000;

    private Jpql() {}

    /**
     * Parses one statement.
     *
     * @param strict whether to refuse what the specification lacks
     * @throws InvalidQueryException if the text is not JPQL
     */
    public static Statement parse(String text, boolean strict) {
        if (text.length() > MAX_LENGTH) {
            throw new InvalidQueryException(
                    "The query has " + text.length() + " characters, and the limit is " + MAX_LENGTH
                            + ". Pass long lists of values as a parameter.",
                    Span.NONE);
        }
        return new StatementRules(new Tokens(text, new Surroundings(strict, null, null, -1))).statement();
    }

    /** A part of a statement, in which {@code this} stands for a variable, if one is given. */
    public static Piece piece(String text, @Nullable String root) {
        return new Piece(new Tokens(text, new Surroundings(false, root, null, -1)));
    }

    /** A filter's condition, whose parameters are the filter's. */
    public static Expression filterCondition(String text, String filter) {
        return new Piece(new Tokens(text, new Surroundings(false, null, filter, -1))).expression();
    }

    /** What a function stands for. Its arguments are variables, each named by its {@link #placeholder}. */
    public static Expression functionBody(String text, int arguments) {
        return new Piece(new Tokens(text, new Surroundings(false, null, null, arguments))).expression();
    }

    /** What stands for an argument in the text of a function. */
    public static String placeholder(int argument) {
        return "{" + argument + "}";
    }

    /** Whether a name is a single word that the parser leaves to the unit's functions. */
    public static boolean isFreeFunctionName(String name) {
        try {
            return functionBody(name + "(1)", 0) instanceof Expression.DatabaseCall call
                    && call.name().equals(name);
        } catch (InvalidQueryException takenOrNoWord) {
            return false;
        }
    }
}
