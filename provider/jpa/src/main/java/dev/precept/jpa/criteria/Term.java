package dev.precept.jpa.criteria;

import dev.precept.core.query.Expression.Cast;
import dev.precept.core.query.Expression.Null;
import dev.precept.core.query.Expression.Retype;
import dev.precept.core.query.Predicate.IsNull;
import dev.precept.core.query.Predicate.Not;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.sql.SqlPredicate.Operator;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression of the Criteria API, which knows the node of the query tree that it stands for. */
abstract class Term<T> extends Selectable<T> implements Expression<T> {

    Term(Class<?> javaType) {
        super(javaType);
    }

    /** An argument that may be an expression or a plain value, null included. */
    static Term<?> of(@Nullable Object argument) {
        if (argument instanceof Term<?> term) {
            return term;
        }
        if (argument instanceof Selection) {
            throw foreign(argument, "expression");
        }
        return argument == null ? Operation.constant(Object.class, new Null(Object.class)) : new Value<>(argument);
    }

    /** An argument that must be an expression. */
    static Term<?> required(@Nullable Expression<?> expression) {
        if (expression instanceof Term<?> term) {
            return term;
        }
        throw foreign(expression, "expression");
    }

    static List<Term<?>> allRequired(List<? extends Expression<?>> expressions) {
        List<Term<?>> terms = new ArrayList<>(expressions.size());
        for (Expression<?> expression : expressions) {
            terms.add(required(expression));
        }
        return terms;
    }

    /** Its node. Operands are lowered through {@link Lowering#of}, which watches the depth. */
    abstract dev.precept.core.query.Expression lower(Lowering lowering);

    @Override
    dev.precept.core.query.Selection lowerSelection(Lowering lowering) {
        return lowering.of(this);
    }

    @Override
    public Predicate isNull() {
        return Condition.of(lowering -> new IsNull(lowering.of(this)));
    }

    @Override
    public Predicate isNotNull() {
        return Condition.of(lowering -> new Not(new IsNull(lowering.of(this))));
    }

    @Override
    public Predicate equalTo(Expression<?> value) {
        return Condition.comparison(this, Operator.EQUAL, value);
    }

    @Override
    public Predicate equalTo(Object value) {
        return Condition.comparison(this, Operator.EQUAL, value);
    }

    @Override
    public Predicate notEqualTo(Expression<?> value) {
        return Condition.comparison(this, Operator.NOT_EQUAL, value);
    }

    @Override
    public Predicate notEqualTo(Object value) {
        return Condition.comparison(this, Operator.NOT_EQUAL, value);
    }

    @Override
    public Predicate in(Object... values) {
        InList<T> list = new InList<>(this);
        for (Object value : values) {
            list.add(value);
        }
        return list;
    }

    @Override
    public Predicate in(Expression<?>... values) {
        return in(Arrays.asList(values));
    }

    @Override
    public Predicate in(Collection<?> values) {
        return new InList<>(this).add(values);
    }

    @Override
    public Predicate in(Expression<Collection<?>> values) {
        return new InList<>(this).add(values);
    }

    @Override
    public <X> Expression<X> as(Class<X> type) {
        Class<?> boxed = BasicTypes.boxed(type);
        return new Operation<>(
                boxed,
                lowering -> boxed.isAssignableFrom(getJavaType())
                        ? lowering.of(this)
                        : new Retype(lowering.of(this), boxed));
    }

    @Override
    public <X> Expression<X> cast(Class<X> type) {
        return new Operation<>(type, lowering -> new Cast(lowering.of(this), BasicTypes.boxed(type)));
    }
}
