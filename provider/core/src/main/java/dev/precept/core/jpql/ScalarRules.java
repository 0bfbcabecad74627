package dev.precept.core.jpql;

import dev.precept.core.query.CalendarUnit;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Expression.Arithmetic;
import dev.precept.core.query.Path;
import dev.precept.core.query.Query;
import dev.precept.core.query.Span;
import dev.precept.core.query.StandardFunction;
import dev.precept.dbal.sql.SqlExpression.Arithmetic.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The rules for operators and their operands, from the loosest binding to the tightest. */
final class ScalarRules {
    private final Tokens tokens;
    private final PathRules paths;
    private final Supplier<Expression> expression;
    private final Supplier<Query> subquery;
    private final LiteralRules literals;
    private final FunctionRules functions;

    ScalarRules(Tokens tokens, PathRules paths, Supplier<Expression> expression, Supplier<Query> subquery) {
        this.tokens = tokens;
        this.paths = paths;
        this.expression = expression;
        this.subquery = subquery;
        this.literals = new LiteralRules(tokens);
        this.functions = new FunctionRules(tokens, expression);
    }

    // scalar ::= sum {|| sum}*
    Expression scalar() {
        List<Expression> parts = new ArrayList<>();
        do {
            parts.add(sum());
        } while (tokens.accept("||"));
        return parts.size() == 1 ? parts.get(0) : new Expression.Call(StandardFunction.CONCAT, parts);
    }

    // sum ::= product {{+ | -} product [unit]}*
    private Expression sum() {
        Expression sum = product();
        int levels = 0;
        for (; tokens.at("+") || tokens.at("-"); levels++) {
            tokens.descend();
            Operator operator = tokens.next().is("+") ? Operator.ADD : Operator.SUBTRACT;
            Expression operand = product();
            sum = !tokens.surroundings.strict() && atUnit(0)
                    ? timeCall(
                            "timestampadd", operator == Operator.ADD ? operand : new Expression.Negation(operand), sum)
                    : new Arithmetic(operator, sum, operand);
        }
        tokens.ascend(levels);
        return sum;
    }

    private boolean atUnit(int ahead) {
        Token word = tokens.peek(ahead);
        return word.kind() == Token.Kind.WORD && CalendarUnit.named(word.text()) != null;
    }

    /** Takes the unit that comes next, and gives the call that the operator before it stands for. */
    private Expression timeCall(String name, Expression first, Expression second) {
        Token unit = tokens.next();
        Span span = tokens.span(unit);
        List<Expression> arguments = List.of(new Path.Identifier(unit.text(), span), first, second);
        return new Expression.DatabaseCall(name, Object.class, arguments, true, span);
    }

    // product ::= signed {{* | / | %} signed}*
    private Expression product() {
        Expression product = signed();
        int levels = 0;
        for (; tokens.at("*") || tokens.at("/") || tokens.at("%"); levels++) {
            tokens.descend();
            if (tokens.accept("%")) {
                tokens.extension("'%', for mod,", tokens.peek(-1));
                product = new Expression.Call(StandardFunction.MOD, product, signed());
                continue;
            }
            Operator operator = tokens.next().is("*") ? Operator.MULTIPLY : Operator.DIVIDE;
            product = new Arithmetic(operator, product, signed());
        }
        tokens.ascend(levels);
        return product;
    }

    // signed ::= [+ | -] primary | ( sum - product ) BY unit
    private Expression signed() {
        if (tokens.accept("-")) {
            return tokens.at(Token.Kind.NUMBER) ? literals.number("-") : new Expression.Negation(primary());
        }
        tokens.accept("+");
        Expression value = primary();
        if (value instanceof Arithmetic span && span.operator() == Operator.SUBTRACT && tokens.at("by") && atUnit(1)) {
            tokens.extension("'by'");
            tokens.next();
            return timeCall("timestampdiff", span.right(), span.left());
        }
        return value;
    }

    // primary ::= subquery | ( expression {, expression}* ) | literal | parameter | case | function | path
    private Expression primary() {
        if (atSubquery()) {
            return new Expression.Subquery(subquery.get());
        }
        if (tokens.accept("(")) {
            List<Expression> elements = tokens.list(expression);
            if (elements.size() > 1) {
                tokens.extension("A row of several values");
            }
            tokens.expect(")");
            return elements.size() == 1 ? elements.get(0) : new Expression.Row(elements);
        }
        // Before a dot, any word is a variable or a package.
        if (paths.atOperator() || (tokens.at(Token.Kind.WORD) && tokens.peek(1).is("."))) {
            return paths.path();
        }
        if (tokens.accept("case")) {
            return caseBody();
        }
        Expression found = literals.literalOrParameter();
        if (found == null) {
            found = functions.function();
        }
        if (found != null) {
            return found;
        }
        if (!tokens.atName()) {
            throw tokens.expected("an expression");
        }
        return paths.path();
    }

    /** Whether a subquery begins here, even one whose first operand has parentheses of its own. */
    boolean atSubquery() {
        int open = 0;
        while (tokens.peek(open).is("(")) {
            open++;
        }
        if (open == 0 || !(tokens.peek(open).is("select") || tokens.peek(open).is("from") || atWith(open))) {
            return false;
        }
        if (open == 1) {
            return true;
        }
        int ahead = 2;
        for (int inner = 1; inner > 0 && tokens.peek(ahead).kind() != Token.Kind.END; ahead++) {
            if (tokens.peek(ahead).is("(")) {
                inner++;
            } else if (tokens.peek(ahead).is(")")) {
                inner--;
            }
        }
        return tokens.peek(ahead).isSetOperator();
    }

    private boolean atWith(int ahead) {
        return tokens.peek(ahead).is("with")
                && (tokens.peek(ahead + 2).is("as") || tokens.peek(ahead + 1).is("recursive"));
    }

    // case ::= CASE [expression] {WHEN expression THEN expression}+ [ELSE expression] END
    private Expression caseBody() {
        Expression operand = tokens.at("when") ? null : expression.get();
        List<Expression.When> whens = new ArrayList<>();
        do {
            tokens.expect("when");
            Expression test = expression.get();
            tokens.expect("then");
            whens.add(new Expression.When(test, expression.get()));
        } while (tokens.at("when"));
        if (!tokens.at("else")) {
            tokens.extension("A case without 'else'");
        }
        Expression otherwise = tokens.accept("else") ? expression.get() : null;
        tokens.expect("end");
        return new Expression.Case(operand, whens, otherwise);
    }
}
