package dev.precept.jpa.criteria;

import static dev.precept.jpa.criteria.Condition.comparison;

import dev.precept.core.query.Expression.Quantified;
import dev.precept.core.query.Predicate.Between;
import dev.precept.core.query.Predicate.Exists;
import dev.precept.dbal.sql.SqlPredicate.Operator;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;

/** The builder's comparisons, and its tests for null and against lists and subqueries. */
interface ComparisonBuilder extends CriteriaBuilder {

    @Override
    default Predicate equal(Expression<?> x, Expression<?> y) {
        return comparison(x, Operator.EQUAL, y);
    }

    @Override
    default Predicate equal(Expression<?> x, Object y) {
        return comparison(x, Operator.EQUAL, y);
    }

    @Override
    default Predicate notEqual(Expression<?> x, Expression<?> y) {
        return comparison(x, Operator.NOT_EQUAL, y);
    }

    @Override
    default Predicate notEqual(Expression<?> x, Object y) {
        return comparison(x, Operator.NOT_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate greaterThan(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return comparison(x, Operator.GREATER, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate greaterThan(Expression<? extends Y> x, Y y) {
        return comparison(x, Operator.GREATER, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate greaterThanOrEqualTo(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return comparison(x, Operator.GREATER_OR_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate greaterThanOrEqualTo(Expression<? extends Y> x, Y y) {
        return comparison(x, Operator.GREATER_OR_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate lessThan(Expression<? extends Y> x, Expression<? extends Y> y) {
        return comparison(x, Operator.LESS, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate lessThan(Expression<? extends Y> x, Y y) {
        return comparison(x, Operator.LESS, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate lessThanOrEqualTo(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return comparison(x, Operator.LESS_OR_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate lessThanOrEqualTo(Expression<? extends Y> x, Y y) {
        return comparison(x, Operator.LESS_OR_EQUAL, y);
    }

    @Override
    default Predicate gt(Expression<? extends Number> x, Expression<? extends Number> y) {
        return comparison(x, Operator.GREATER, y);
    }

    @Override
    default Predicate gt(Expression<? extends Number> x, Number y) {
        return comparison(x, Operator.GREATER, y);
    }

    @Override
    default Predicate ge(Expression<? extends Number> x, Expression<? extends Number> y) {
        return comparison(x, Operator.GREATER_OR_EQUAL, y);
    }

    @Override
    default Predicate ge(Expression<? extends Number> x, Number y) {
        return comparison(x, Operator.GREATER_OR_EQUAL, y);
    }

    @Override
    default Predicate lt(Expression<? extends Number> x, Expression<? extends Number> y) {
        return comparison(x, Operator.LESS, y);
    }

    @Override
    default Predicate lt(Expression<? extends Number> x, Number y) {
        return comparison(x, Operator.LESS, y);
    }

    @Override
    default Predicate le(Expression<? extends Number> x, Expression<? extends Number> y) {
        return comparison(x, Operator.LESS_OR_EQUAL, y);
    }

    @Override
    default Predicate le(Expression<? extends Number> x, Number y) {
        return comparison(x, Operator.LESS_OR_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate between(
            Expression<? extends Y> value, Expression<? extends Y> low, Expression<? extends Y> high) {
        return range(Term.required(value), Term.of(low), Term.of(high));
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate between(Expression<? extends Y> value, Y low, Y high) {
        return range(Term.required(value), Term.of(low), Term.of(high));
    }

    @Override
    default Predicate isNull(Expression<?> x) {
        return Term.required(x).isNull();
    }

    @Override
    default Predicate isNotNull(Expression<?> x) {
        return Term.required(x).isNotNull();
    }

    @SuppressWarnings("unchecked") // It is the same object.
    @Override
    default <T> In<T> in(Expression<? extends T> expression) {
        return new InList<>((Term<T>) Term.required(expression));
    }

    @Override
    default Predicate exists(Subquery<?> subquery) {
        SubqueryTerm<?> query = SubqueryTerm.own(subquery);
        return Condition.of(lowering -> new Exists(query.lowerQuery(lowering)));
    }

    @Override
    default <Y> Expression<Y> all(Subquery<Y> subquery) {
        return quantified(true, SubqueryTerm.own(subquery));
    }

    @Override
    default <Y> Expression<Y> any(Subquery<Y> subquery) {
        return quantified(false, SubqueryTerm.own(subquery));
    }

    @Override
    default <Y> Expression<Y> some(Subquery<Y> subquery) {
        return any(subquery);
    }

    private static Predicate range(Term<?> value, Term<?> low, Term<?> high) {
        return Condition.of(lowering -> new Between(lowering.of(value), lowering.of(low), lowering.of(high)));
    }

    private static <Y> Expression<Y> quantified(boolean all, SubqueryTerm<?> query) {
        return new Operation<>(query.getJavaType(), lowering -> new Quantified(all, query.lowerQuery(lowering)));
    }
}
