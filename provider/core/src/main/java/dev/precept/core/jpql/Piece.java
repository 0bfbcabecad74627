package dev.precept.core.jpql;

import dev.precept.core.query.Expression;
import dev.precept.core.query.Join;
import dev.precept.core.query.Ordering;
import dev.precept.core.query.Query;
import dev.precept.core.query.Statement;
import java.util.List;

/** Text that holds one part of a statement. Each method reads the whole of it as such a part, and only one may be called. */
public final class Piece {
    private final Tokens tokens;
    private final StatementRules rules;

    Piece(Tokens tokens) {
        this.tokens = tokens;
        this.rules = new StatementRules(tokens);
    }

    public Expression expression() {
        return whole(rules.conditions.expression());
    }

    /** A select with these items, and the other clauses of the given one. */
    public Query.Select selectedFrom(Query.Select rows) {
        boolean distinct = tokens.accept("distinct");
        return rows.withItems(distinct, whole(rules.select.items()));
    }

    public List<Join> joins() {
        return whole(rules.from.joins());
    }

    public List<Ordering> orderings() {
        return whole(tokens.list(rules.select::ordering));
    }

    public List<Statement.Assignment> assignments() {
        return whole(tokens.list(rules::assignment));
    }

    private <T> T whole(T part) {
        tokens.expect(Token.Kind.END, "the end of the text");
        return part;
    }
}
