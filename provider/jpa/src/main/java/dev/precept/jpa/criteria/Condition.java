package dev.precept.jpa.criteria;

import dev.precept.core.query.Expression.Literal;
import dev.precept.core.query.Predicate.Comparison;
import dev.precept.core.query.Predicate.Not;
import dev.precept.dbal.sql.SqlPredicate.Operator;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A predicate. Unless a subclass says otherwise it is simple: not negated, and without conjuncts. */
abstract class Condition extends Term<Boolean> implements Predicate {

    Condition() {
        super(Boolean.class);
    }

    static Condition of(Function<Lowering, dev.precept.core.query.Expression> node) {
        return new Condition() {
            @Override
            dev.precept.core.query.Expression lower(Lowering lowering) {
                return node.apply(lowering);
            }
        };
    }

    /** Compares an expression with another, or with a plain value. */
    static Condition comparison(Expression<?> left, Operator operator, @Nullable Object right) {
        Term<?> x = required(left);
        Term<?> y = Term.of(right);
        return of(lowering -> new Comparison(operator, lowering.of(x), lowering.of(y)));
    }

    /** A boolean expression as a predicate: itself, if it is one. */
    static Condition isTrue(Expression<?> expression) {
        return expression instanceof Condition condition ? condition : is(expression, true);
    }

    static Condition is(Expression<?> expression, boolean truth) {
        return comparison(expression, Operator.EQUAL, Operation.constant(Boolean.class, new Literal(truth)));
    }

    /** The restriction of a where, having or on clause, which null takes away. */
    static @Nullable Condition restriction(@Nullable Expression<Boolean> expression) {
        return expression == null ? null : isTrue(expression);
    }

    /** The restriction that some predicates make together; none if there are none. */
    static @Nullable Condition restriction(List<Predicate> predicates) {
        if (predicates.size() > 1) {
            return new Junction(BooleanOperator.AND, predicates);
        }
        return predicates.isEmpty() ? null : restriction(predicates.get(0));
    }

    @Override
    public BooleanOperator getOperator() {
        return BooleanOperator.AND;
    }

    @Override
    public boolean isNegated() {
        return false;
    }

    @Override
    public List<Expression<Boolean>> getExpressions() {
        return new ArrayList<>();
    }

    @Override
    public Predicate not() {
        return new Negated(this);
    }

    /** The negation of a predicate, whose operator and conjuncts it shows as its own. */
    private static final class Negated extends Condition {
        private final Condition operand;

        Negated(Condition operand) {
            this.operand = operand;
        }

        @Override
        public boolean isNegated() {
            return true;
        }

        @Override
        public BooleanOperator getOperator() {
            return operand.isNegated() ? BooleanOperator.AND : operand.getOperator();
        }

        @Override
        public List<Expression<Boolean>> getExpressions() {
            return operand.isNegated() ? new ArrayList<>(List.of(operand)) : operand.getExpressions();
        }

        @Override
        Not lower(Lowering lowering) {
            return new Not(lowering.of(operand));
        }
    }
}
