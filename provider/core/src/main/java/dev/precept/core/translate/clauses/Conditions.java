package dev.precept.core.translate.clauses;

import dev.precept.core.query.Expression;
import dev.precept.core.query.Predicate;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates predicates. */
final class Conditions {
    private final Scope scope;
    private final Values values;
    private final Expressions expressions;

    Conditions(Scope scope) {
        this.scope = scope;
        this.values = scope.values();
        this.expressions = scope.expressions();
    }

    SqlPredicate condition(Expression expression) {
        if (expression instanceof Predicate.And and) {
            return SqlPredicate.and(and.operands().stream().map(this::condition).toList());
        }
        if (expression instanceof Predicate.Or or) {
            return SqlPredicate.or(or.operands().stream().map(this::condition).toList());
        }
        if (!(expression instanceof Predicate.Not not)) {
            return guarded(expression, false);
        }
        Expression operand = not.operand();
        boolean compound =
                operand instanceof Predicate.And || operand instanceof Predicate.Or || operand instanceof Predicate.Not;
        return compound ? negate(condition(operand)) : guarded(operand, true);
    }

    /** A single test, which in its negated form too is false where a downcast in it fails. */
    private SqlPredicate guarded(Expression test, boolean negated) {
        List<SqlPredicate> all = new ArrayList<>();
        SqlPredicate plain = scope.withGuards(all, () -> test(test));
        all.add(negated ? negate(plain) : plain);
        return SqlPredicate.and(all);
    }

    private static SqlPredicate negate(SqlPredicate predicate) {
        return predicate instanceof SqlPredicate.Not not ? not.operand() : new SqlPredicate.Not(predicate);
    }

    private SqlPredicate test(Expression test) {
        if (test instanceof Predicate.Comparison comparison) {
            return comparison(comparison);
        }
        if (test instanceof Predicate.Between between) {
            List<Term.Value> all = compared(List.of(between.value(), between.low(), between.high()));
            return new SqlPredicate.Between(
                    all.get(0).sql(), all.get(1).sql(), all.get(2).sql());
        }
        if (test instanceof Predicate.In in) {
            return in(in);
        }
        if (test instanceof Predicate.Like like) {
            Expression escape = like.escape();
            return new SqlPredicate.Like(
                    values.text(expressions.term(like.text())),
                    values.text(expressions.term(like.pattern())),
                    escape == null ? null : new Functions(scope).character(escape, "The escape"));
        }
        if (test instanceof Predicate.IsNull isNull) {
            return isNull(isNull.value());
        }
        if (test instanceof Predicate.IsEmpty isEmpty) {
            return new CollectionOperators(scope).isEmpty(isEmpty.collection());
        }
        if (test instanceof Predicate.MemberOf member) {
            return new CollectionOperators(scope).memberOf(member.element(), member.collection());
        }
        if (test instanceof Predicate.Exists exists) {
            return new SqlPredicate.Exists(
                    Subquery.of(exists.query(), scope, null).sql());
        }
        return isTrue(expressions.term(test));
    }

    private List<Term.Value> compared(List<Expression> operands) {
        return values.compared(expressions.terms(operands));
    }

    private SqlPredicate comparison(Predicate.Comparison comparison) {
        SqlPredicate.Operator operator = comparison.operator();
        if (comparison.right() instanceof Expression.Quantified quantified) {
            return quantified(comparison.left(), operator, quantified);
        }
        if (comparison.left() instanceof Expression.Quantified quantified) {
            return quantified(comparison.right(), mirrored(operator), quantified);
        }
        List<Term.Value> sides = compared(List.of(comparison.left(), comparison.right()));
        return new SqlPredicate.Comparison(
                sides.get(0).sql(), operator, sides.get(1).sql());
    }

    private static SqlPredicate.Operator mirrored(SqlPredicate.Operator operator) {
        return switch (operator) {
            case LESS -> SqlPredicate.Operator.GREATER;
            case LESS_OR_EQUAL -> SqlPredicate.Operator.GREATER_OR_EQUAL;
            case GREATER -> SqlPredicate.Operator.LESS;
            case GREATER_OR_EQUAL -> SqlPredicate.Operator.LESS_OR_EQUAL;
            case EQUAL, NOT_EQUAL -> operator;
        };
    }

    private SqlPredicate quantified(Expression left, SqlPredicate.Operator operator, Expression.Quantified right) {
        Term term = expressions.term(left);
        Subquery subquery = Subquery.of(right.query(), scope, typeOf(term));
        SqlPredicate.Quantified.Quantifier quantifier =
                right.all() ? SqlPredicate.Quantified.Quantifier.ALL : SqlPredicate.Quantified.Quantifier.ANY;
        return new SqlPredicate.Quantified(against(term, subquery), operator, quantifier, subquery.sql());
    }

    private @Nullable ValueType typeOf(Term term) {
        return term instanceof Term.Open ? null : values.of(term).type();
    }

    private SqlExpression against(Term term, Subquery subquery) {
        Term.Value value = values.of(term, subquery.type());
        values.requireComparable(value.type(), subquery.type());
        return value.sql();
    }

    private SqlPredicate in(Predicate.In in) {
        if (in.items().size() == 1 && in.items().get(0) instanceof Expression.Subquery rows) {
            Term term = expressions.term(in.value());
            Subquery subquery = Subquery.of(rows.query(), scope, typeOf(term));
            return new SqlPredicate.InQuery(against(term, subquery), subquery.sql());
        }
        List<Expression> singles = new ArrayList<>(List.of(in.value()));
        List<Expression.Parameter> lists = new ArrayList<>();
        for (Expression item : in.items()) {
            if (item instanceof Expression.Parameter parameter && Constants.mayHoldMany(parameter)) {
                lists.add(parameter);
            } else {
                singles.add(item);
            }
        }
        List<Term.Value> compared = compared(singles);
        Term.Value value = compared.get(0);
        List<SqlPredicate> alternatives = new ArrayList<>();
        if (compared.size() > 1) {
            alternatives.add(new SqlPredicate.InList(
                    value.sql(), compared.stream().skip(1).map(Term.Value::sql).toList()));
        }
        if (!lists.isEmpty()) {
            alternatives.add(new Constants(scope).among(value, lists));
        }
        return SqlPredicate.or(alternatives);
    }

    private SqlPredicate isNull(Expression expression) {
        if (expression instanceof Expression.Parameter parameter) {
            return new SqlPredicate.IsNull(new Constants(scope).size(parameter));
        }
        Term.Value value = values.of(expressions.term(expression));
        if (!(value.type() instanceof ValueType.Entity)) {
            return new SqlPredicate.IsNull(value.sql());
        }
        // A foreign key may share a column with the id, so one null part is enough.
        return SqlPredicate.or(
                values.columns(value).stream().map(SqlPredicate.IsNull::new).toList());
    }

    private SqlPredicate isTrue(Term term) {
        Term.Value value = values.of(term, ValueType.Basic.of(Boolean.class));
        if (value.sql() instanceof SqlPredicate condition) {
            // As from a function. Compared with true, it would be hidden from indexes.
            return condition;
        }
        if (value.sql().type() == SqlType.BOOLEAN || value.type().equals(ValueType.Basic.UNKNOWN)) {
            return new SqlPredicate.IsTrue(value.sql());
        }
        if (value.type().javaType() != Boolean.class) {
            throw scope.translation()
                    .problem("A condition is needed here, not a value of type "
                            + value.type().javaType().getSimpleName() + ". Compare it with something.");
        }
        // A converter stores the boolean as something else.
        return SqlPredicate.equal(
                value.sql(),
                values.of(new Constants(scope).literal(true), value.type()).sql());
    }
}
