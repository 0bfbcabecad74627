package dev.precept.jpa.criteria;

import dev.precept.core.query.Query;
import dev.precept.dbal.sql.SqlQuery.SetOperation.Operator;
import dev.precept.jpa.metamodel.UnitMetamodel;
import jakarta.persistence.criteria.CriteriaSelect;
import java.util.List;

/** A union, intersection or difference of two queries. Only 3.2 code loads this class, whose supertype 3.1 lacks. */
final class CombinedCriteria<T> implements CriteriaSelect<T>, Criteria {

    private final Operator operator;
    private final boolean all;
    private final UnitMetamodel metamodel;
    private final Criteria left;
    private final Criteria right;

    private CombinedCriteria(Operator operator, boolean all, Criteria left, Criteria right) {
        this.operator = operator;
        this.all = all;
        this.metamodel = left.metamodel();
        this.left = left;
        this.right = right;
    }

    /** Returns the interface, so that the verifier need not load either type to check a caller. */
    static <T> CriteriaSelect<T> of(Operator operator, boolean all, Object left, Object right) {
        return new CombinedCriteria<>(operator, all, Criteria.own(left), Criteria.own(right));
    }

    @Override
    public UnitMetamodel metamodel() {
        return metamodel;
    }

    @Override
    public Query lower(Lowering lowering) {
        return new Query.Combination(operator, all, lowering.ofOperand(left), lowering.ofOperand(right), List.of());
    }

    @Override
    public Projection projection() {
        Projection first = left.projection();
        if (operator != Operator.UNION) {
            return first;
        }
        Class<?> resultType =
                JavaTypes.superclass(first.resultType(), right.projection().resultType());
        return new Projection(resultType, first.shape(), first.items());
    }
}
