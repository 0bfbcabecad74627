package dev.precept.jpa.criteria;

import dev.precept.core.query.Query;
import dev.precept.core.type.BasicTypes;
import dev.precept.jpa.criteria.CriteriaSnapshot.Shape;
import dev.precept.jpa.metamodel.UnitMetamodel;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A top-level select. */
final class SelectCriteria<T> implements CriteriaQuery<T>, Criteria {

    private final Class<T> resultType;
    private final SelectClauses clauses;
    private @Nullable Selectable<?> selection;
    private List<SortKey> order = List.of();

    SelectCriteria(UnitMetamodel metamodel, Class<T> resultType) {
        this.resultType = resultType;
        this.clauses = new SelectClauses(metamodel);
    }

    @Override
    public UnitMetamodel metamodel() {
        return clauses.metamodel();
    }

    @Override
    public Query lower(Lowering lowering) {
        return lower(lowering, order);
    }

    Query lowerUnordered(Lowering lowering) {
        return lower(lowering, List.of());
    }

    private Query lower(Lowering lowering, List<SortKey> keys) {
        List<Selectable<?>> items = projection().items();
        if (items.isEmpty() && !clauses.froms().isEmpty()) {
            lowering.reject("The criteria query selects nothing. Call select(...) to say what it returns.");
        }
        return clauses.lower(lowering, items, keys);
    }

    /** Without a selection, a query returns its only root, or the only one that is of its result type. */
    @Override
    public Projection projection() {
        if (selection != null) {
            return Projection.of(resultType, selection);
        }
        List<FromTerm<?, ?>> roots = new ArrayList<>(clauses.froms());
        if (roots.size() > 1) {
            roots.removeIf(root -> !resultType.isAssignableFrom(root.getJavaType()));
        }
        return roots.size() == 1 ? Projection.of(resultType, roots.get(0)) : Projection.NONE;
    }

    @Override
    public CriteriaQuery<T> select(Selection<? extends T> selected) {
        return replaceSelection(Selectable.own(selected));
    }

    @Override
    @SuppressWarnings("deprecation")
    public CriteriaQuery<T> multiselect(Selection<?>... selections) {
        return multiselect(Arrays.asList(selections));
    }

    @Override
    @SuppressWarnings("deprecation")
    public CriteriaQuery<T> multiselect(List<Selection<?>> selections) {
        List<Selectable<?>> items = Compound.itemsOf(selections);
        if (items.isEmpty()) {
            return replaceSelection(null);
        }
        Shape shape = Projection.shapeOf(resultType, items);
        if (shape == Shape.SINGLE && items.size() == 1 && isResult(items.get(0))) {
            return replaceSelection(items.get(0));
        }
        return replaceSelection(new Compound<>(shape, resultType == Object.class ? Object[].class : resultType, items));
    }

    private boolean isResult(Selectable<?> item) {
        return BasicTypes.boxed(resultType).isAssignableFrom(item.getJavaType());
    }

    private CriteriaQuery<T> replaceSelection(@Nullable Selectable<?> selected) {
        if (selected instanceof Compound<?> compound) {
            compound.requireDistinctAliases();
        }
        selection = selected;
        return this;
    }

    @Override
    @SuppressWarnings("unchecked") // It gives the query's results.
    public @Nullable Selection<T> getSelection() {
        return (Selection<T>) selection;
    }

    @Override
    public CriteriaQuery<T> orderBy(Order... keys) {
        return orderBy(Arrays.asList(keys));
    }

    @Override
    public CriteriaQuery<T> orderBy(List<Order> keys) {
        order = keys.stream().map(SortKey::own).toList();
        return this;
    }

    @Override
    public List<Order> getOrderList() {
        return new ArrayList<>(order);
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return parameters();
    }

    @Override
    public Class<T> getResultType() {
        return resultType;
    }

    @Override
    public <X> Root<X> from(Class<X> entityClass) {
        return clauses.from(entityClass);
    }

    @Override
    public <X> Root<X> from(EntityType<X> entity) {
        return clauses.from(entity.getJavaType());
    }

    @Override
    public Set<Root<?>> getRoots() {
        return clauses.roots();
    }

    @Override
    public CriteriaQuery<T> distinct(boolean distinct) {
        clauses.distinct(distinct);
        return this;
    }

    @Override
    public boolean isDistinct() {
        return clauses.distinct();
    }

    @Override
    public CriteriaQuery<T> where(Expression<Boolean> restriction) {
        clauses.where(Condition.restriction(restriction));
        return this;
    }

    @Override
    public CriteriaQuery<T> where(Predicate... restrictions) {
        return where(Arrays.asList(restrictions));
    }

    @Override
    public CriteriaQuery<T> where(List<Predicate> restrictions) {
        clauses.where(Condition.restriction(restrictions));
        return this;
    }

    @Override
    public @Nullable Predicate getRestriction() {
        return clauses.where();
    }

    @Override
    public CriteriaQuery<T> groupBy(Expression<?>... grouping) {
        return groupBy(Arrays.asList(grouping));
    }

    @Override
    public CriteriaQuery<T> groupBy(List<Expression<?>> grouping) {
        clauses.groupBy(grouping);
        return this;
    }

    @Override
    public List<Expression<?>> getGroupList() {
        return clauses.groupBy();
    }

    @Override
    public CriteriaQuery<T> having(Expression<Boolean> restriction) {
        clauses.having(Condition.restriction(restriction));
        return this;
    }

    @Override
    public CriteriaQuery<T> having(Predicate... restrictions) {
        return having(Arrays.asList(restrictions));
    }

    @Override
    public CriteriaQuery<T> having(List<Predicate> restrictions) {
        clauses.having(Condition.restriction(restrictions));
        return this;
    }

    @Override
    public @Nullable Predicate getGroupRestriction() {
        return clauses.having();
    }

    @Override
    public <U> Subquery<U> subquery(Class<U> type) {
        return new SubqueryTerm<>(clauses.metamodel(), this, type);
    }

    @Override
    public <U> Subquery<U> subquery(EntityType<U> type) {
        return subquery(type.getJavaType());
    }
}
