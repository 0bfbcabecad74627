package dev.precept.jpa.criteria;

import static dev.precept.jpa.criteria.Operation.call;

import dev.precept.core.query.Expression.Arithmetic;
import dev.precept.core.query.Expression.Negation;
import dev.precept.core.query.StandardFunction;
import dev.precept.dbal.sql.SqlExpression.Arithmetic.Operator;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The builder's arithmetic and its functions of numbers. */
interface NumberBuilder extends CriteriaBuilder {

    @Override
    default <N extends Number> Expression<N> sum(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic(x, Operator.ADD, y);
    }

    @Override
    default <N extends Number> Expression<N> sum(Expression<? extends N> x, N y) {
        return arithmetic(x, Operator.ADD, y);
    }

    @Override
    default <N extends Number> Expression<N> sum(N x, Expression<? extends N> y) {
        return arithmetic(x, Operator.ADD, y);
    }

    @Override
    default <N extends Number> Expression<N> diff(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic(x, Operator.SUBTRACT, y);
    }

    @Override
    default <N extends Number> Expression<N> diff(Expression<? extends N> x, N y) {
        return arithmetic(x, Operator.SUBTRACT, y);
    }

    @Override
    default <N extends Number> Expression<N> diff(N x, Expression<? extends N> y) {
        return arithmetic(x, Operator.SUBTRACT, y);
    }

    @Override
    default <N extends Number> Expression<N> prod(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic(x, Operator.MULTIPLY, y);
    }

    @Override
    default <N extends Number> Expression<N> prod(Expression<? extends N> x, N y) {
        return arithmetic(x, Operator.MULTIPLY, y);
    }

    @Override
    default <N extends Number> Expression<N> prod(N x, Expression<? extends N> y) {
        return arithmetic(x, Operator.MULTIPLY, y);
    }

    @Override
    default Expression<Number> quot(Expression<? extends Number> x, Expression<? extends Number> y) {
        return arithmetic(x, Operator.DIVIDE, y);
    }

    @Override
    default Expression<Number> quot(Expression<? extends Number> x, Number y) {
        return arithmetic(x, Operator.DIVIDE, y);
    }

    @Override
    default Expression<Number> quot(Number x, Expression<? extends Number> y) {
        return arithmetic(x, Operator.DIVIDE, y);
    }

    @Override
    default Expression<Integer> mod(Expression<Integer> x, Expression<Integer> y) {
        return call(Integer.class, StandardFunction.MOD, x, y);
    }

    @Override
    default Expression<Integer> mod(Expression<Integer> x, Integer y) {
        return call(Integer.class, StandardFunction.MOD, x, y);
    }

    @Override
    default Expression<Integer> mod(Integer x, Expression<Integer> y) {
        return call(Integer.class, StandardFunction.MOD, x, y);
    }

    @Override
    default <N extends Number> Expression<N> neg(Expression<N> x) {
        Term<?> operand = Term.required(x);
        return new Operation<>(x.getJavaType(), lowering -> new Negation(lowering.of(operand)));
    }

    @Override
    default <N extends Number> Expression<N> abs(Expression<N> x) {
        return call(x.getJavaType(), StandardFunction.ABS, x);
    }

    @Override
    default <N extends Number> Expression<N> ceiling(Expression<N> x) {
        return call(x.getJavaType(), StandardFunction.CEILING, x);
    }

    @Override
    default <N extends Number> Expression<N> floor(Expression<N> x) {
        return call(x.getJavaType(), StandardFunction.FLOOR, x);
    }

    @Override
    default <T extends Number> Expression<T> round(Expression<T> x, Integer digits) {
        return call(x.getJavaType(), StandardFunction.ROUND, x, digits);
    }

    @Override
    default Expression<Integer> sign(Expression<? extends Number> x) {
        return call(Integer.class, StandardFunction.SIGN, x);
    }

    @Override
    default Expression<Double> sqrt(Expression<? extends Number> x) {
        return call(Double.class, StandardFunction.SQRT, x);
    }

    @Override
    default Expression<Double> exp(Expression<? extends Number> x) {
        return call(Double.class, StandardFunction.EXP, x);
    }

    @Override
    default Expression<Double> ln(Expression<? extends Number> x) {
        return call(Double.class, StandardFunction.LN, x);
    }

    @Override
    default Expression<Double> power(Expression<? extends Number> x, Expression<? extends Number> y) {
        return call(Double.class, StandardFunction.POWER, x, y);
    }

    @Override
    default Expression<Double> power(Expression<? extends Number> x, Number y) {
        return call(Double.class, StandardFunction.POWER, x, y);
    }

    @Override
    default Expression<Long> toLong(Expression<? extends Number> number) {
        return number.as(Long.class);
    }

    @Override
    default Expression<Integer> toInteger(Expression<? extends Number> number) {
        return number.as(Integer.class);
    }

    @Override
    default Expression<Float> toFloat(Expression<? extends Number> number) {
        return number.as(Float.class);
    }

    @Override
    default Expression<Double> toDouble(Expression<? extends Number> number) {
        return number.as(Double.class);
    }

    @Override
    default Expression<BigDecimal> toBigDecimal(Expression<? extends Number> number) {
        return number.as(BigDecimal.class);
    }

    @Override
    default Expression<BigInteger> toBigInteger(Expression<? extends Number> number) {
        return number.as(BigInteger.class);
    }

    private static <N> Expression<N> arithmetic(Object x, Operator operator, Object y) {
        Term<?> left = Term.of(x);
        Term<?> right = Term.of(y);
        return new Operation<>(
                JavaTypes.promoted(left.getJavaType(), right.getJavaType()),
                lowering -> new Arithmetic(operator, lowering.of(left), lowering.of(right)));
    }
}
