package dev.precept.core.jpql;

import dev.precept.core.query.EntityName;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Ordering;
import dev.precept.core.query.Path;
import dev.precept.core.query.Query;
import dev.precept.core.query.Range;
import dev.precept.core.query.Root;
import dev.precept.core.query.Selection;
import dev.precept.core.query.Source;
import dev.precept.core.query.Statement;
import dev.precept.dbal.sql.SqlQuery.SetOperation.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules for whole statements, and for the order of their clauses. */
final class StatementRules {
    private final Tokens tokens;
    final ConditionRules conditions;
    private final PathRules paths;
    final FromRules from;
    final SelectRules select;
    private @Nullable WithRules with;

    StatementRules(Tokens tokens) {
        this.tokens = tokens;
        this.paths = new PathRules(tokens);
        this.conditions = new ConditionRules(tokens, paths, this::subquery);
        this.from = new FromRules(tokens, paths, conditions, this);
        this.select = new SelectRules(tokens, conditions);
    }

    // statement ::= insert | update | delete | query
    Statement statement() {
        Statement statement;
        if (tokens.accept("update")) {
            statement = update();
        } else if (tokens.accept("delete")) {
            statement = delete();
        } else if (tokens.at("insert")) {
            statement = insert();
        } else if (tokens.at("select") || tokens.at("from") || tokens.at("with") || tokens.at("(")) {
            statement = query();
        } else {
            throw tokens.expected("'select', 'from', 'with', 'insert', 'update' or 'delete'");
        }
        tokens.expect(Token.Kind.END, "the end of the query");
        return statement;
    }

    // insert ::= INSERT [INTO] entity_name ( path {, path}* ) {query | VALUES row {, row}*}
    private Statement insert() {
        tokens.extension("'insert'");
        tokens.next();
        tokens.accept("into");
        EntityName target = paths.entityName();
        tokens.expect("(");
        List<Path> attributes = tokens.list(paths::path);
        tokens.expect(")");
        if (!tokens.accept("values")) {
            return new Statement.Insert(target, attributes, query());
        }
        Query rows = row();
        while (tokens.accept(",")) {
            tokens.descend();
            rows = new Query.Combination(Operator.UNION, true, rows, row(), List.of());
        }
        return new Statement.Insert(target, attributes, rows);
    }

    // row ::= ( items )
    private Query row() {
        tokens.expect("(");
        List<Selection.Item> items = select.items();
        tokens.expect(")");
        return new Query.Select(false, items, List.of(), null, List.of(), null, List.of());
    }

    // update ::= UPDATE [VERSIONED] entity_name alias SET assignment {, assignment}* where
    private Statement update() {
        // In mixed case, the word is the name of an entity.
        boolean versioned =
                List.of("versioned", "VERSIONED").contains(tokens.peek().text());
        if (versioned) {
            tokens.extension("'versioned'");
            tokens.next();
        }
        EntityName target = paths.entityName();
        String alias = tokens.alias();
        tokens.expect("set");
        List<Statement.Assignment> assignments = tokens.list(this::assignment);
        if (versioned) {
            assignments.add(Statement.Assignment.NEXT_VERSION);
        }
        return new Statement.Update(target, alias, assignments, where());
    }

    // assignment ::= path = expression
    Statement.Assignment assignment() {
        Path target = paths.path();
        tokens.expect("=");
        return new Statement.Assignment(target, conditions.expression());
    }

    // delete ::= DELETE [FROM] entity_name alias where
    private Statement delete() {
        tokens.accept("from");
        return new Statement.Delete(paths.entityName(), tokens.alias(), where());
    }

    /** Takes the next word if it names a common table expression, and gives that. */
    @Nullable
    Source commonTable() {
        return with == null ? null : with.use();
    }

    // query ::= with | intersection {{UNION | EXCEPT} [ALL] intersection}* order_by range
    private Query query() {
        if (tokens.at("with")) {
            with = with == null ? new WithRules(tokens, this::query) : with;
            tokens.descend();
            Query body = with.with();
            tokens.ascend(1);
            return body;
        }
        Query query = intersection();
        int levels = 0;
        for (; tokens.at("union") || tokens.at("except"); levels++) {
            tokens.descend();
            Operator operator = tokens.next().is("union") ? Operator.UNION : Operator.EXCEPT;
            query = new Query.Combination(operator, tokens.accept("all"), query, intersection(), List.of());
        }
        tokens.ascend(levels);
        return ordered(query);
    }

    // intersection ::= operand {INTERSECT [ALL] operand}*
    private Query intersection() {
        Query query = operand();
        int levels = 0;
        for (; tokens.accept("intersect"); levels++) {
            tokens.descend();
            query = new Query.Combination(Operator.INTERSECT, tokens.accept("all"), query, operand(), List.of());
        }
        tokens.ascend(levels);
        return query;
    }

    // operand ::= subquery | select_clause
    //     | [select_clause] from_clause where [GROUP BY expressions] [HAVING expression] order_by
    private Query operand() {
        if (tokens.at("(")) {
            return subquery();
        }
        boolean hasSelect = tokens.accept("select");
        boolean distinct = hasSelect && tokens.accept("distinct");
        List<Selection.Item> items = hasSelect ? select.items() : List.of();
        Token start = tokens.peek();
        if (hasSelect && tokens.at(Token.Kind.END) && items.stream().noneMatch(StatementRules::needsFrom)) {
            tokens.extension("A query without 'from'");
            return new Query.Select(false, items, List.of(), null, List.of(), null, List.of());
        }
        List<Root> roots = from.clause();
        if (!hasSelect && (roots.size() > 1 || roots.get(0).joins().stream().anyMatch(join -> !join.fetch()))) {
            tokens.extension("A query with joins and no select clause", start);
        }
        Expression where = where();
        List<Expression> groupBy = tokens.accept("group", "by") ? tokens.list(this::group) : List.of();
        Expression having = tokens.accept("having") ? conditions.expression() : null;
        List<Ordering> orderBy = ordersOperandOnly() ? select.orderBy() : List.of();
        return new Query.Select(
                distinct,
                items,
                roots,
                where,
                groupBy,
                having,
                orderBy,
                orderBy.isEmpty() ? Range.ALL : select.range());
    }

    private static boolean needsFrom(Selection.Item item) {
        return item.selection() instanceof Path path
                && !(path instanceof Path.Identifier name && name.mayNameThePresent());
    }

    private Expression group() {
        Token start = tokens.peek();
        Expression key = conditions.expression();
        if (key instanceof Expression.Literal) {
            tokens.extension("Grouping by an item's position", start);
        }
        return key;
    }

    // subquery ::= ( query )
    Query subquery() {
        tokens.expect("(");
        tokens.descend();
        Query query = query();
        tokens.ascend(1);
        tokens.expect(")");
        return query;
    }

    /** As in SQL, an order by at the very end orders the whole combination; one before an operator does not. */
    private boolean ordersOperandOnly() {
        if (!tokens.at("order", "by")) {
            return false;
        }
        int open = 0;
        for (int ahead = 2; open >= 0 && tokens.peek(ahead).kind() != Token.Kind.END; ahead++) {
            Token token = tokens.peek(ahead);
            if (token.isSetOperator() && open == 0 && !tokens.peek(ahead - 1).is(".")) {
                return true;
            }
            if (token.is("(")) {
                open++;
            } else if (token.is(")")) {
                open--;
            }
        }
        return false;
    }

    private Query ordered(Query query) {
        Token start = tokens.peek();
        List<Ordering> orderBy = select.orderBy();
        Range range = select.range();
        if (orderBy.isEmpty() && range.isAll()) {
            return query;
        }
        if (!query.range().isAll()) {
            throw tokens.problem(
                    "This query has a limit already. To sort or cut it again, make it a subquery in from.", start);
        }
        if (query instanceof Query.Combination both) {
            return both.withOrder(orderBy.isEmpty() ? both.orderBy() : orderBy, range);
        }
        Query.Select one = (Query.Select) query;
        return one.withOrder(orderBy.isEmpty() ? one.orderBy() : orderBy, range);
    }

    // where ::= [WHERE expression]
    private @Nullable Expression where() {
        return tokens.accept("where") ? conditions.expression() : null;
    }
}
