package dev.precept.core.translate.clauses;

import dev.precept.core.query.Expression;
import dev.precept.core.translate.values.ValueType;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Translates case, coalesce and nullif, whose results share one type: the mapping of any attribute among them. */
final class Choices {
    private final Scope scope;
    private final Values values;

    Choices(Scope scope) {
        this.scope = scope;
        this.values = scope.values();
    }

    Term caseOf(Expression.Case choice) {
        List<SqlExpression> tests = new ArrayList<>();
        SqlExpression operand = tests(choice, tests);
        List<Expression> results = new ArrayList<>();
        choice.whens().forEach(when -> results.add(when.result()));
        if (choice.otherwise() != null) {
            results.add(choice.otherwise());
        }
        return choose(results, (columns, type) -> {
            List<SqlExpression.Case.When> branches = new ArrayList<>();
            for (int i = 0; i < tests.size(); i++) {
                branches.add(new SqlExpression.Case.When(tests.get(i), columns.get(i)));
            }
            SqlExpression otherwise = columns.size() > tests.size() ? columns.get(tests.size()) : null;
            return branches.isEmpty()
                    ? Objects.requireNonNull(otherwise)
                    : new SqlExpression.Case(operand, branches, otherwise, type);
        });
    }

    /** Fills in each branch's test, and gives the operand that they are compared with, if SQL can have one. */
    private @Nullable SqlExpression tests(Expression.Case choice, List<SqlExpression> tests) {
        if (choice.operand() == null) {
            choice.whens().forEach(when -> tests.add(new Conditions(scope).condition(when.test())));
            return null;
        }
        List<Expression> all = new ArrayList<>(List.of(choice.operand()));
        choice.whens().forEach(when -> all.add(when.test()));
        List<Term.Value> compared = values.compared(alternatives(all));
        SqlExpression operand = compared.get(0).sql();
        boolean single = compared.get(0).type().columnTypes().size() == 1;
        for (Term.Value test : compared.subList(1, compared.size())) {
            tests.add(single ? test.sql() : SqlPredicate.equal(operand, test.sql()));
        }
        return single ? operand : null;
    }

    Term coalesce(List<Expression> arguments) {
        return choose(
                arguments,
                (columns, type) -> columns.size() == 1
                        ? columns.get(0)
                        : new SqlExpression.Call(SqlFunction.COALESCE, columns, type));
    }

    /** A function of the database that gives one of its arguments. */
    Term byDatabase(String function, List<Expression> arguments) {
        return choose(arguments, (columns, type) -> new SqlExpression.NativeCall(function, columns, type));
    }

    Term nullIf(List<Expression> arguments) {
        return choose(arguments, (columns, type) -> new SqlExpression.Call(SqlFunction.NULLIF, columns, type));
    }

    /** A failed downcast makes one alternative null; it does not make the predicate around the choice false. */
    private List<Term> alternatives(List<Expression> expressions) {
        return scope.withGuards(null, () -> scope.expressions().terms(expressions)).stream()
                .map(term -> term instanceof Term.Open ? term : values.of(term))
                .toList();
    }

    /**
     * A choice between results.
     *
     * @param sql makes the SQL for one column, from that column of each result
     */
    private Term choose(List<Expression> expressions, BiFunction<List<SqlExpression>, SqlType, SqlExpression> sql) {
        if (expressions.isEmpty()) {
            throw scope.translation().problem("A case or coalesce needs at least one result.");
        }
        List<Term> results = alternatives(expressions);
        Class<?> own = Object.class;
        for (Term result : results) {
            if (!(result instanceof Term.Open open)) {
                return close(results, null, sql);
            }
            own = own == Object.class ? open.javaType() : Numbers.wider(own, open.javaType());
        }
        return new Term.Open(own, met -> close(results, met, sql));
    }

    private Term.Value close(
            List<Term> results, @Nullable ValueType met, BiFunction<List<SqlExpression>, SqlType, SqlExpression> sql) {
        ValueType common = values.common(results, met);
        ValueType type = common == null ? ValueType.Basic.UNKNOWN : common;
        List<List<SqlExpression>> alternatives = new ArrayList<>();
        for (Term result : results) {
            Term.Value value = values.of(result, common);
            values.requireComparable(type, value.type());
            alternatives.add(values.columns(value));
        }
        List<SqlExpression> columns = new ArrayList<>();
        for (SqlType sqlType : type.columnTypes()) {
            int column = columns.size();
            columns.add(sql.apply(
                    alternatives.stream().map(parts -> parts.get(column)).toList(), sqlType));
        }
        return new Term.Value(SqlExpression.Row.of(columns), type);
    }
}
