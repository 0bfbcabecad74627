package dev.precept.jpa.criteria;

import dev.precept.core.query.Expression.Aggregate;
import dev.precept.core.query.Expression.Retype;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.sql.SqlExpression.Aggregate.Kind;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;

/** The builder's aggregate functions. */
interface AggregateBuilder extends CriteriaBuilder {

    @Override
    default Expression<Long> count(Expression<?> x) {
        return aggregate(Long.class, Kind.COUNT, x);
    }

    @Override
    default Expression<Long> countDistinct(Expression<?> x) {
        Term<?> argument = Term.required(x);
        return new Operation<>(Long.class, lowering -> new Aggregate(Kind.COUNT, true, lowering.of(argument)));
    }

    @Override
    default <N extends Number> Expression<Double> avg(Expression<N> x) {
        return aggregate(Double.class, Kind.AVG, x);
    }

    /** Of its argument's type, as the signature promises, where JPQL's sum widens to Long or Double. */
    @Override
    default <N extends Number> Expression<N> sum(Expression<N> x) {
        Class<?> type = x.getJavaType();
        Term<N> sum = aggregate(type, Kind.SUM, x);
        return Numbers.isNumber(type) ? new Operation<>(type, lowering -> new Retype(lowering.of(sum), type)) : sum;
    }

    @Override
    default Expression<Long> sumAsLong(Expression<Integer> x) {
        return aggregate(Long.class, Kind.SUM, x);
    }

    @Override
    default Expression<Double> sumAsDouble(Expression<Float> x) {
        return aggregate(Double.class, Kind.SUM, x);
    }

    @Override
    default <N extends Number> Expression<N> max(Expression<N> x) {
        return aggregate(x.getJavaType(), Kind.MAX, x);
    }

    @Override
    default <N extends Number> Expression<N> min(Expression<N> x) {
        return aggregate(x.getJavaType(), Kind.MIN, x);
    }

    @Override
    default <X extends Comparable<? super X>> Expression<X> greatest(Expression<X> x) {
        return aggregate(x.getJavaType(), Kind.MAX, x);
    }

    @Override
    default <X extends Comparable<? super X>> Expression<X> least(Expression<X> x) {
        return aggregate(x.getJavaType(), Kind.MIN, x);
    }

    private static <T> Term<T> aggregate(Class<?> type, Kind kind, Expression<?> x) {
        Term<?> argument = Term.required(x);
        return new Operation<>(type, lowering -> new Aggregate(kind, false, lowering.of(argument)));
    }
}
