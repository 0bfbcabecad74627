package dev.precept.core.translate.clauses;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.clauses.SqlFragment.Token;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.script.SqlScanner;
import dev.precept.dbal.spi.Identifiers;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Translates a filter's condition in SQL, or a formula: binds its parameters, and ties its bare column names to one row. Outside a
 * subquery any name where a value is due counts as a column, mapped or not; inside, only the mapped ones do.
 */
final class SqlCondition {
    /** Words that can stand where a value is due, and are none. */
    private static final Set<String> KEYWORDS = Identifiers.words("""
            and or not in is like ilike between case when then else exists select from where on join distinct any all some
            as interval zone to both leading trailing binary""");

    /** More of them, for windows, units and types. In a subquery they need no care, as unmapped names stay as they are. */
    private static final Set<String> SYNTAX = Identifiers.words("""
            partition order by nulls first last rows range groups unbounded preceding following current row array regexp rlike similar
            year quarter month week day hour minute second millisecond microsecond
            char varchar signed unsigned decimal int integer bigint double date time datetime timestamp""");

    /** Functions whose first argument is a unit, even if a column has its name. */
    private static final Set<String> OF_UNITS = Identifiers.words("timestampdiff timestampadd dateadd");

    private static final Set<String> CONSTANTS = Identifiers.words("""
            null true false unknown end current_date current_time current_timestamp localtime localtimestamp current_user
            session_user""");

    private final SqlFragment sql;
    private final String filter;
    private final Scope scope;
    private final Columns row;
    private final List<Column> columns;
    /** For each open parenthesis, whether it holds a select. */
    private final Deque<Boolean> selects = new ArrayDeque<>(List.of(false));

    private boolean valueDue = true;

    /** An unmapped column is taken to be in the table of the first mapped one. */
    SqlCondition(String text, String filter, Scope scope, Columns row, List<Column> columns) {
        this.sql = new SqlFragment(text, scope.translation());
        this.filter = filter;
        this.scope = scope;
        this.row = row;
        this.columns = columns;
    }

    /** The value of a column that has a formula. Its bare names are those of the class that declares it. */
    static SqlExpression formula(Column column, EntityTables row, Scope scope) {
        EntityMapping declarer = row.entity().withDescendants().stream()
                .filter(entity -> entity.leaves().columns().contains(column))
                .findFirst()
                .orElse(row.entity());
        String text = "(" + column.formula() + "\n)";
        return new SqlCondition(text, column.name().text(), scope, row, Filtering.columnsOf(declarer))
                .as(column.type());
    }

    SqlPredicate translate() {
        return new SqlPredicate.IsTrue(as(SqlType.BOOLEAN));
    }

    private SqlExpression as(SqlType type) {
        while (sql.hasMore()) {
            valueDue = !step();
        }
        return sql.finish(type, false);
    }

    /** Takes the next tokens, and tells whether they end a value. */
    private boolean step() {
        Token token = sql.peek(0);
        if (token.is(":") && (sql.peek(1).is(":") || sql.peek(1).kind() == SqlScanner.Kind.WORD)) {
            if (sql.peek(1).is(":")) {
                sql.copy(3);
            } else {
                sql.replace(
                        2,
                        scope.values()
                                .of(scope.expressions().term(parameter(sql.peek(1))))
                                .sql());
            }
        } else if (token.is("{")
                && sql.peek(1).is("alias")
                && sql.peek(2).is("}")
                && sql.peek(3).is(".")) {
            value(5, row.column(column(sql.peek(4))));
        } else if (isName(token) && sql.peek(1).is(".")) {
            String name = token.text() + "." + sql.peek(2).text();
            value(3, new SqlExpression.Template(List.of(name), List.of(), SqlType.OTHER, false));
        } else if (isColumn(token)) {
            if (sql.peek(-1).is("select") && sql.peek(1).is("from")) {
                throw new InvalidQueryException(
                        "This would be the filtered row's own column. Give the subquery's table an alias, and name the column by it.",
                        token.span());
            }
            value(1, row.column(column(token)));
        } else {
            return other(token);
        }
        return true;
    }

    private boolean other(Token token) {
        if (token.is("(")) {
            selects.push(sql.peek(1).is("select"));
        } else if (token.is(")")) {
            selects.pop();
        }
        sql.copy(1);
        if (token.kind() != SqlScanner.Kind.WORD) {
            return token.is(")") || token.kind() == SqlScanner.Kind.QUOTED;
        }
        return isAmong(CONSTANTS, token) || !isName(token) || (valueDue && !isKeyword(token));
    }

    /** Puts a value in the place of some tokens, together with an {@code in (:list)} that follows. */
    private void value(int length, SqlExpression value) {
        int in = sql.peek(length).is("not") ? length + 1 : length;
        if (sql.peek(in).is("in")
                && sql.peek(in + 1).is("(")
                && sql.peek(in + 2).is(":")
                && sql.peek(in + 4).is(")")) {
            Term.Value sought =
                    new Term.Value(value, ValueType.Basic.of(value.type().javaClass()));
            SqlPredicate among = new Constants(scope).among(sought, List.of(parameter(sql.peek(in + 3))));
            sql.replace(in + 5, in == length ? among : new SqlPredicate.Not(among));
        } else if (value instanceof SqlExpression.Template) {
            sql.copy(length);
        } else {
            sql.replace(length, value);
        }
    }

    private Expression.Parameter parameter(Token name) {
        return new Expression.Parameter(new ParameterKey.OfFilter(filter, name.text()), Object.class);
    }

    private boolean isName(Token token) {
        char quote = scope.translation().dialect().grammar().names().quote();
        return token.kind() == SqlScanner.Kind.WORD
                ? !Character.isDigit(token.text().charAt(0))
                : token.kind() == SqlScanner.Kind.QUOTED && token.text().charAt(0) == quote;
    }

    private boolean isColumn(Token token) {
        Token before = sql.peek(-1);
        Token after = sql.peek(1);
        boolean inSelect = selects.element();
        boolean namesOther = after.is("(")
                || after.text().startsWith("'")
                || before.is(".")
                || before.is("as")
                || before.is("collate")
                || before.is("at")
                || (before.is("(") && isAmong(OF_UNITS, sql.peek(-2)))
                || (inSelect
                        ? before.is("from") || before.is("join")
                        : after.is("from") && sql.peek(-2).is("extract"));
        if (!valueDue || !isName(token) || namesOther || isAmong(CONSTANTS, token)) {
            return false;
        }
        return columns.contains(column(token)) || !(selects.contains(true) || isKeyword(token));
    }

    private boolean isKeyword(Token token) {
        return isAmong(KEYWORDS, token) || (isAmong(SYNTAX, token) && !selects.contains(true));
    }

    private static boolean isAmong(Set<String> words, Token token) {
        return words.contains(token.text().toLowerCase(Locale.ROOT));
    }

    private Column column(Token token) {
        Name name = Name.parse(token.text());
        return columns.stream()
                .filter(column -> column.name().matches(name))
                .findFirst()
                .orElse(new Column(columns.get(0).table(), name, SqlType.OTHER, true, false, false));
    }
}
