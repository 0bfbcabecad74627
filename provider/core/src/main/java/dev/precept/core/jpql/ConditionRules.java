package dev.precept.core.jpql;

import dev.precept.core.query.Expression;
import dev.precept.core.query.Predicate;
import dev.precept.core.query.Predicate.Comparison;
import dev.precept.core.query.Query;
import dev.precept.core.query.StandardFunction;
import dev.precept.dbal.sql.SqlPredicate.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rules for conditions, which are the loosest-binding expressions. */
final class ConditionRules {
    private static final Map<String, Operator> COMPARISONS = Map.of(
            "=", Operator.EQUAL,
            "<>", Operator.NOT_EQUAL,
            "!=", Operator.NOT_EQUAL,
            "<", Operator.LESS,
            "<=", Operator.LESS_OR_EQUAL,
            ">", Operator.GREATER,
            ">=", Operator.GREATER_OR_EQUAL);

    private final Tokens tokens;
    private final Supplier<Query> subquery;
    private final ScalarRules scalars;

    ConditionRules(Tokens tokens, PathRules paths, Supplier<Query> subquery) {
        this.tokens = tokens;
        this.subquery = subquery;
        this.scalars = new ScalarRules(tokens, paths, this::expression, subquery);
    }

    // expression ::= conjunction {OR conjunction}*
    Expression expression() {
        tokens.descend();
        List<Expression> operands = new ArrayList<>();
        do {
            operands.add(conjunction());
        } while (tokens.accept("or"));
        tokens.ascend(1);
        return operands.size() == 1 ? operands.get(0) : new Predicate.Or(operands);
    }

    // conjunction ::= negation {AND negation}*
    private Expression conjunction() {
        List<Expression> operands = new ArrayList<>();
        do {
            operands.add(negation());
        } while (tokens.accept("and"));
        return operands.size() == 1 ? operands.get(0) : new Predicate.And(operands);
    }

    // negation ::= NOT negation | EXISTS {subquery | elements} | predicate
    private Expression negation() {
        if (tokens.accept("not")) {
            tokens.descend();
            Expression operand = negation();
            tokens.ascend(1);
            return new Predicate.Not(operand);
        }
        if (tokens.at("exists", "(")) {
            tokens.next();
            return new Predicate.Exists(subquery.get());
        }
        if (tokens.at("exists", "elements")) {
            tokens.next();
            return new Predicate.Not(new Predicate.IsEmpty(elements()));
        }
        return predicate();
    }

    // elements ::= ELEMENTS ( scalar )
    private Expression elements() {
        tokens.extension("'elements'");
        tokens.expect("elements");
        tokens.expect("(");
        Expression collection = scalars.scalar();
        tokens.expect(")");
        return collection;
    }

    // predicate ::= scalar [comparison_operator compared | IS [NOT] state | [NOT] test]
    private Expression predicate() {
        Expression left = scalars.scalar();
        Operator operator =
                tokens.at(Token.Kind.SYMBOL) ? COMPARISONS.get(tokens.peek().text()) : null;
        if (operator != null) {
            tokens.next();
            return new Comparison(operator, left, compared());
        }
        if (tokens.accept("is")) {
            return tokens.accept("not") ? new Predicate.Not(state(left)) : state(left);
        }
        boolean negated = tokens.accept("not");
        Predicate test = test(left);
        if (test == null) {
            if (negated) {
                throw tokens.expected("'between', 'in', 'like' or 'member'");
            }
            return left;
        }
        return negated ? new Predicate.Not(test) : test;
    }

    // compared ::= {ALL | ANY | SOME} subquery | scalar
    private Expression compared() {
        if (tokens.at("all", "(") || tokens.at("any", "(") || tokens.at("some", "(")) {
            return new Expression.Quantified(tokens.next().is("all"), subquery.get());
        }
        return scalars.scalar();
    }

    // state ::= NULL | EMPTY | TRUE | FALSE
    private Predicate state(Expression value) {
        if (tokens.accept("null")) {
            return new Predicate.IsNull(value);
        }
        if (tokens.accept("empty")) {
            return new Predicate.IsEmpty(value);
        }
        if (tokens.at("true") || tokens.at("false")) {
            tokens.extension("'is' before a truth value");
            boolean truth = tokens.next().is("true");
            Expression known = new Expression.Call(StandardFunction.COALESCE, value, new Expression.Literal(!truth));
            return new Comparison(Operator.EQUAL, known, new Expression.Literal(truth));
        }
        throw tokens.expected("'null' or 'empty'");
    }

    // test ::= BETWEEN scalar AND scalar | IN {in_items | elements} | {LIKE | ILIKE} pattern | MEMBER [OF] scalar
    private @Nullable Predicate test(Expression value) {
        if (tokens.accept("between")) {
            Expression low = scalars.scalar();
            tokens.expect("and");
            return new Predicate.Between(value, low, scalars.scalar());
        }
        if (tokens.accept("in")) {
            return tokens.at("elements")
                    ? new Predicate.MemberOf(value, elements())
                    : new Predicate.In(value, inItems());
        }
        if (tokens.at("ilike")) {
            tokens.extension("'ilike'");
        }
        if (tokens.at("like") || tokens.at("ilike")) {
            return like(value, tokens.next().is("ilike"));
        }
        if (tokens.accept("member")) {
            tokens.accept("of");
            return new Predicate.MemberOf(value, scalars.scalar());
        }
        return null;
    }

    // in_items ::= parameter | subquery | ( [expression {, expression}*] )
    private List<Expression> inItems() {
        if (tokens.peek().isParameter()) {
            return List.of(scalars.scalar());
        }
        if (scalars.atSubquery()) {
            return List.of(new Expression.Subquery(subquery.get()));
        }
        tokens.expect("(");
        List<Expression> items = tokens.at(")") ? List.of() : tokens.list(this::expression);
        tokens.expect(")");
        return items;
    }

    // pattern ::= scalar [ESCAPE scalar]
    private Predicate like(Expression text, boolean ignoreCase) {
        Expression pattern = scalars.scalar();
        Expression escape = tokens.accept("escape") ? scalars.scalar() : null;
        return ignoreCase
                ? new Predicate.Like(lower(text), lower(pattern), escape == null ? null : lower(escape))
                : new Predicate.Like(text, pattern, escape);
    }

    private static Expression lower(Expression text) {
        return new Expression.Call(StandardFunction.LOWER, text);
    }
}
