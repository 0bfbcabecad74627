package dev.precept.jpa.criteria;

import dev.precept.core.query.EntityName;
import dev.precept.core.query.Expression.Literal;
import dev.precept.core.query.Path.Identifier;
import dev.precept.core.query.Predicate.And;
import dev.precept.core.query.Predicate.Comparison;
import dev.precept.core.query.Predicate.Exists;
import dev.precept.core.query.Query;
import dev.precept.core.query.Selection.Item;
import dev.precept.core.query.Statement;
import dev.precept.dbal.sql.SqlPredicate.Operator;
import dev.precept.jpa.metamodel.UnitMetamodel;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an update and a delete have in common: one root, and a restriction. */
abstract sealed class BulkCriteria<T> implements CommonAbstractCriteria, Criteria
        permits UpdateCriteria, DeleteCriteria {

    private final UnitMetamodel metamodel;
    private RootTerm<T> root;
    private @Nullable Condition where;

    BulkCriteria(UnitMetamodel metamodel, Class<T> targetEntity) {
        this.metamodel = metamodel;
        this.root = new RootTerm<>(metamodel, targetEntity);
    }

    /** The statement, given its restriction. The root is in scope under {@code alias}. */
    abstract Statement lower(
            Lowering lowering,
            EntityName target,
            String alias,
            dev.precept.core.query.@Nullable Expression restriction);

    @Override
    public Statement lower(Lowering lowering) {
        EntityName target = EntityName.of(root.getJavaType());
        if (root.variable().family().isEmpty()) {
            String alias = lowering.declare(root.variable());
            return lower(lowering, target, alias, lowering.ofOptional(where));
        }
        // A bulk statement can have no joins, so a subquery makes them and looks for the statement's row.
        FromClause from = new FromClause(lowering, List.of(root));
        var inner = lowering.of(root);
        var conditions = lowering.ofAll(where == null ? List.of() : List.of(where));
        var roots = from.close();
        String alias = lowering.declare(root.variable());
        conditions.add(new Comparison(Operator.EQUAL, inner, new Identifier(alias)));
        List<Item> one = List.of(new Item(new Literal(1), null));
        Query match = new Query.Select(false, one, roots, new And(conditions), List.of(), null, List.of());
        return lower(lowering, target, alias, new Exists(match));
    }

    @Override
    public UnitMetamodel metamodel() {
        return metamodel;
    }

    @Override
    public Projection projection() {
        return Projection.NONE;
    }

    public Root<T> from(Class<T> entityClass) {
        if (entityClass != root.getJavaType()) {
            root = new RootTerm<>(metamodel, entityClass);
        }
        return root;
    }

    public Root<T> from(EntityType<T> entity) {
        return from(entity.getJavaType());
    }

    public Root<T> getRoot() {
        return root;
    }

    void restrict(@Nullable Condition condition) {
        where = condition;
    }

    @Override
    public @Nullable Predicate getRestriction() {
        return where;
    }

    @Override
    public <U> Subquery<U> subquery(Class<U> type) {
        return new SubqueryTerm<>(metamodel, this, type);
    }

    @Override
    public <U> Subquery<U> subquery(EntityType<U> type) {
        return subquery(type.getJavaType());
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return parameters();
    }
}
