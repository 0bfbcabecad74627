package dev.precept.jpa.criteria;

import dev.precept.core.query.Ordering;
import dev.precept.dbal.sql.SqlQuery.SetOperation.Operator;
import dev.precept.jpa.criteria.CriteriaSnapshot.Shape;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CompoundSelection;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Selection;
import java.util.Arrays;
import java.util.List;

/** The builder's ways to shape a result: compound selections, orders and set operations. */
interface ResultBuilder extends CriteriaBuilder {

    @Override
    default <Y> CompoundSelection<Y> construct(Class<Y> resultClass, Selection<?>... selections) {
        return new Compound<>(Shape.SINGLE, resultClass, Arrays.asList(selections));
    }

    @Override
    default CompoundSelection<Tuple> tuple(Selection<?>... selections) {
        return tuple(Arrays.asList(selections));
    }

    @Override
    default CompoundSelection<Tuple> tuple(List<Selection<?>> selections) {
        return new Compound<>(Shape.TUPLE, Tuple.class, selections);
    }

    @Override
    default CompoundSelection<Object[]> array(Selection<?>... selections) {
        return array(Arrays.asList(selections));
    }

    @Override
    default CompoundSelection<Object[]> array(List<Selection<?>> selections) {
        return new Compound<>(Shape.ARRAY, Object[].class, selections);
    }

    @Override
    default Order asc(Expression<?> expression) {
        return new SortKey(Term.required(expression), false, Ordering.Nulls.UNSPECIFIED);
    }

    @Override
    default Order desc(Expression<?> expression) {
        return new SortKey(Term.required(expression), true, Ordering.Nulls.UNSPECIFIED);
    }

    @Override
    default Order asc(Expression<?> expression, Nulls nullPrecedence) {
        return SortKey.of(expression, false, nullPrecedence);
    }

    @Override
    default Order desc(Expression<?> expression, Nulls nullPrecedence) {
        return SortKey.of(expression, true, nullPrecedence);
    }

    @Override
    default <T> CriteriaSelect<T> union(CriteriaSelect<? extends T> left, CriteriaSelect<? extends T> right) {
        return CombinedCriteria.of(Operator.UNION, false, left, right);
    }

    @Override
    default <T> CriteriaSelect<T> unionAll(CriteriaSelect<? extends T> left, CriteriaSelect<? extends T> right) {
        return CombinedCriteria.of(Operator.UNION, true, left, right);
    }

    @Override
    default <T> CriteriaSelect<T> intersect(CriteriaSelect<? super T> left, CriteriaSelect<? super T> right) {
        return CombinedCriteria.of(Operator.INTERSECT, false, left, right);
    }

    @Override
    default <T> CriteriaSelect<T> intersectAll(CriteriaSelect<? super T> left, CriteriaSelect<? super T> right) {
        return CombinedCriteria.of(Operator.INTERSECT, true, left, right);
    }

    @Override
    default <T> CriteriaSelect<T> except(CriteriaSelect<T> left, CriteriaSelect<?> right) {
        return CombinedCriteria.of(Operator.EXCEPT, false, left, right);
    }

    @Override
    default <T> CriteriaSelect<T> exceptAll(CriteriaSelect<T> left, CriteriaSelect<?> right) {
        return CombinedCriteria.of(Operator.EXCEPT, true, left, right);
    }
}
