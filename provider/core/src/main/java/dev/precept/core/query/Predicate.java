package dev.precept.core.query;

import dev.precept.dbal.sql.SqlPredicate.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A condition. Each negated form of the language, such as {@code not like}, is a {@link Not} around the plain one. */
public sealed interface Predicate extends Expression {

    /** True when all operands are, so true when there are none. */
    record And(List<Expression> operands) implements Predicate {
        public And {
            operands = List.copyOf(operands);
        }
    }

    /** True when any operand is, so false when there are none. */
    record Or(List<Expression> operands) implements Predicate {
        public Or {
            operands = List.copyOf(operands);
        }
    }

    /** Negation. */
    record Not(Expression operand) implements Predicate {}

    /** A comparison of two values, or of one with an {@link Expression.Quantified}. */
    record Comparison(Operator operator, Expression left, Expression right) implements Predicate {}

    /** {@code value between low and high}. */
    record Between(Expression value, Expression low, Expression high) implements Predicate {}

    /**
     * {@code value in (...)}, false when there are no items. A parameter among the items may hold a collection, and a
     * lone {@link Expression.Subquery} stands for all its rows.
     */
    record In(Expression value, List<Expression> items) implements Predicate {
        public In {
            items = List.copyOf(items);
        }
    }

    /** {@code text like pattern}. */
    record Like(
            Expression text, Expression pattern, @Nullable Expression escape) implements Predicate {}

    /** {@code value is null}. */
    record IsNull(Expression value) implements Predicate {}

    /** {@code collection is empty}, of a path to a collection or of a parameter that holds one. */
    record IsEmpty(Expression collection) implements Predicate {}

    /** {@code element member of collection}, of a path to a collection or of a parameter that holds one. */
    record MemberOf(Expression element, Expression collection) implements Predicate {}

    /** {@code exists (...)}. */
    record Exists(Query query) implements Predicate {}
}
