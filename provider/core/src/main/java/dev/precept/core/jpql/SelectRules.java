package dev.precept.core.jpql;

import dev.precept.core.query.Expression;
import dev.precept.core.query.Ordering;
import dev.precept.core.query.Predicate;
import dev.precept.core.query.Range;
import dev.precept.core.query.Selection;
import dev.precept.core.query.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules of the select and order by clauses. */
final class SelectRules {
    private final Tokens tokens;
    private final ConditionRules conditions;

    SelectRules(Tokens tokens, ConditionRules conditions) {
        this.tokens = tokens;
        this.conditions = conditions;
    }

    // items ::= selection alias {, selection alias}*
    List<Selection.Item> items() {
        return tokens.list(() -> new Selection.Item(selection(), alias()));
    }

    /** After {@code as}, and before the item's end, even a keyword is a name: a period has an {@code end}. */
    private @Nullable String alias() {
        Token after = tokens.peek(2);
        boolean last = after.is(",") || after.is(")") || after.is("from");
        if (!last || tokens.peek(1).kind() != Token.Kind.WORD || !tokens.accept("as")) {
            return tokens.alias();
        }
        if (!tokens.atName()) {
            tokens.extension("A keyword as a name");
        }
        return tokens.next().text();
    }

    // selection ::= NEW {qualified_name | MAP | LIST} ( argument {, argument}* ) | expression
    private Selection selection() {
        if (!tokens.at("new") || tokens.peek(1).kind() != Token.Kind.WORD) {
            Token start = tokens.peek();
            Expression item = conditions.expression();
            if (item instanceof Expression.Subquery || item instanceof Predicate) {
                tokens.extension("A subquery or a condition as a select item", start);
            }
            return item;
        }
        tokens.next();
        Token first = tokens.peek();
        String className = tokens.qualifiedName("the full name of a class");
        Span span = tokens.spanFrom(first);
        tokens.expect("(");
        tokens.descend();
        List<Selection.Item> arguments = tokens.list(this::argument);
        tokens.ascend(1);
        tokens.expect(")");
        Selection.New call = new Selection.New(className, arguments, span);
        if (call.makesMap() || call.makesList()) {
            tokens.extension("A map or a list as a result", first);
        }
        return call;
    }

    // argument ::= selection [AS variable]
    private Selection.Item argument() {
        if (tokens.at("new") && tokens.peek(1).kind() == Token.Kind.WORD) {
            tokens.extension("A constructor inside a constructor");
        }
        Selection selection = selection();
        if (!tokens.at("as")) {
            return new Selection.Item(selection, null);
        }
        tokens.extension("A name for a constructor's argument");
        return new Selection.Item(selection, alias());
    }

    // order_by ::= [ORDER BY ordering {, ordering}*]
    List<Ordering> orderBy() {
        return tokens.accept("order", "by") ? tokens.list(this::ordering) : List.of();
    }

    // ordering ::= expression [ASC | DESC] [NULLS {FIRST | LAST}]
    Ordering ordering() {
        if (tokens.at(Token.Kind.NUMBER)
                && !tokens.peek(1).is("*")
                && !tokens.peek(1).is("+")
                && !tokens.peek(1).is("-")
                && !tokens.peek(1).is("/")) {
            tokens.extension("Ordering by an item's position");
        }
        return ordering(tokens, conditions.expression());
    }

    static Ordering ordering(Tokens tokens, Expression expression) {
        boolean descending = !tokens.accept("asc") && tokens.accept("desc");
        if (!tokens.accept("nulls")) {
            return new Ordering(expression, descending, Ordering.Nulls.UNSPECIFIED);
        }
        if (!tokens.at("first") && !tokens.at("last")) {
            throw tokens.expected("'first' or 'last'");
        }
        return new Ordering(
                expression, descending, tokens.next().is("first") ? Ordering.Nulls.FIRST : Ordering.Nulls.LAST);
    }

    // range ::= [LIMIT bound] [OFFSET bound [ROW | ROWS]] [FETCH {FIRST | NEXT} bound {ROW | ROWS} ONLY]
    Range range() {
        if (!tokens.atRange() && !tokens.at("fetch")) {
            return Range.ALL;
        }
        tokens.extension("A limit or an offset");
        Expression limit = tokens.accept("limit") ? bound() : null;
        Expression offset = tokens.accept("offset") ? bound() : null;
        if (limit == null && (tokens.accept("fetch", "first") || tokens.accept("fetch", "next"))) {
            limit = bound();
            tokens.expect("only");
        }
        return new Range(offset, limit);
    }

    // bound ::= {digits | parameter} [ROW | ROWS]
    private Expression bound() {
        boolean parameter = tokens.peek().isParameter();
        Expression bound = parameter
                ? conditions.expression()
                : new Expression.Literal((int) tokens.digits("a whole number or a parameter"));
        if (parameter && !(bound instanceof Expression.Parameter)) {
            throw tokens.problem("A limit or an offset must be a whole number or a parameter alone.", tokens.peek(-1));
        }
        if (!tokens.accept("rows")) {
            tokens.accept("row");
        }
        return bound;
    }
}
