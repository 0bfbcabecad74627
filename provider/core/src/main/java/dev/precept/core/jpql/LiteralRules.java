package dev.precept.core.jpql;

import dev.precept.core.query.Expression;
import dev.precept.core.query.ParameterKey;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** The rules for constants and parameters. */
final class LiteralRules {
    private final Tokens tokens;
    private Token.@Nullable Kind parameterStyle;

    LiteralRules(Tokens tokens) {
        this.tokens = tokens;
    }

    // literal ::= string | number | TRUE | FALSE | NULL | temporal
    // parameter ::= :name | ?number
    @Nullable
    Expression literalOrParameter() {
        if (tokens.at(Token.Kind.STRING)) {
            return new Expression.Literal(tokens.next().text());
        }
        if (tokens.at(Token.Kind.NUMBER)) {
            return number("");
        }
        if (tokens.peek().isParameter()) {
            return parameter(tokens.next());
        }
        if (tokens.at("true") || tokens.at("false")) {
            return new Expression.Literal(tokens.next().is("true"));
        }
        if (tokens.accept("null")) {
            return new Expression.Null(Object.class);
        }
        return tokens.accept("{") ? temporal() : null;
    }

    // number ::= digits [. digits] [E [+ | -] digits] [L | F | D | BI | BD]
    Expression number(String sign) {
        Token token = tokens.next();
        try {
            return new Expression.Literal(valueOf(sign + token.lowerCase().replace("_", "")));
        } catch (NumberFormatException e) {
            throw tokens.problem(
                    "This is not a number that its type can hold. The suffixes are L, F, D, BI and BD.", token);
        }
    }

    private static Number valueOf(String number) {
        String lessOne = number.substring(0, number.length() - 1);
        if (number.endsWith("bd") || number.endsWith("bi")) {
            String digits = number.substring(0, number.length() - 2);
            return number.endsWith("bd") ? decimal(digits) : new BigInteger(digits);
        }
        if (number.endsWith("l")) {
            return Long.valueOf(lessOne);
        }
        if (number.endsWith("f")) {
            return finite(Float.valueOf(lessOne));
        }
        if (number.endsWith("d") || number.contains(".") || number.contains("e")) {
            return finite(Double.valueOf(number));
        }
        long whole = Long.parseLong(number);
        if (whole == (int) whole) {
            return (int) whole;
        }
        return whole;
    }

    private static BigDecimal decimal(String digits) {
        BigDecimal decimal = new BigDecimal(digits);
        // SQL gets every digit spelt out, so an absurd exponent would fill the heap.
        if (Math.abs((long) decimal.scale()) > 10_000) {
            throw new NumberFormatException();
        }
        return decimal;
    }

    private static Number finite(Number number) {
        if (Double.isInfinite(number.doubleValue())) {
            throw new NumberFormatException();
        }
        return number;
    }

    // temporal ::= { {D | T | TS} string }
    private Expression temporal() {
        if (!tokens.at("d") && !tokens.at("t") && !tokens.at("ts")) {
            throw tokens.expected("'d', 't' or 'ts'");
        }
        String kind = tokens.next().lowerCase();
        Token token = tokens.expect(Token.Kind.STRING, "a date or time in quotes");
        tokens.expect("}");
        String text = token.text().strip();
        try {
            return new Expression.Literal(
                    switch (kind) {
                        case "d" -> LocalDate.parse(text);
                        case "t" -> LocalTime.parse(text);
                        default -> LocalDateTime.parse(text.replace(' ', 'T'));
                    });
        } catch (DateTimeException e) {
            throw tokens.problem(
                    "This is not a valid date or time. Write {d '2030-12-31'}, {t '23:59:00'} or"
                            + " {ts '2030-12-31 23:59:00'}.",
                    token);
        }
    }

    private Expression parameter(Token token) {
        if (tokens.surroundings.arguments() >= 0) {
            throw tokens.problem(
                    "A function cannot have parameters of its own. Write {0} for its first argument.", token);
        }
        String filter = tokens.surroundings.filter();
        if (filter != null) {
            if (token.kind() != Token.Kind.NAMED_PARAMETER) {
                throw tokens.problem("A filter's parameter needs a name, as in :name.", token);
            }
            return new Expression.Parameter(new ParameterKey.OfFilter(filter, token.text()), Object.class);
        }
        if (parameterStyle != null && parameterStyle != token.kind()) {
            throw tokens.problem("A query cannot have both named and positional parameters. Use one kind.", token);
        }
        parameterStyle = token.kind();
        ParameterKey key = token.kind() == Token.Kind.NAMED_PARAMETER
                ? new ParameterKey.Named(token.text())
                : new ParameterKey.Positional(position(token));
        return new Expression.Parameter(key, Object.class);
    }

    private int position(Token token) {
        int position = token.text().length() > 9 ? 0 : Integer.parseInt(token.text());
        if (position < 1) {
            throw tokens.problem("Positional parameters are numbered from 1.", token);
        }
        return position;
    }
}
