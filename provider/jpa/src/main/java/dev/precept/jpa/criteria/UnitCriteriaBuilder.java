package dev.precept.jpa.criteria;

import dev.precept.core.query.Expression.DatabaseCall;
import dev.precept.core.query.Expression.Null;
import dev.precept.core.query.Span;
import dev.precept.core.type.BasicTypes;
import dev.precept.jpa.metamodel.UnitMetamodel;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.metamodel.EntityType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The criteria builder of a persistence unit, put together from one interface for each topic. Safe for many threads. */
public final class UnitCriteriaBuilder
        implements AggregateBuilder,
                CollectionBuilder,
                ComparisonBuilder,
                LogicBuilder,
                NumberBuilder,
                ResultBuilder,
                TextBuilder,
                TimeBuilder {

    private final UnitMetamodel metamodel;

    public UnitCriteriaBuilder(UnitMetamodel metamodel) {
        this.metamodel = metamodel;
    }

    @Override
    public CriteriaQuery<Object> createQuery() {
        return createQuery(Object.class);
    }

    @Override
    public <T> CriteriaQuery<T> createQuery(Class<T> resultClass) {
        return new SelectCriteria<>(
                metamodel, given(resultClass, "The result class is null. Pass Object.class to leave it open."));
    }

    @Override
    public CriteriaQuery<Tuple> createTupleQuery() {
        return createQuery(Tuple.class);
    }

    @Override
    public <T> CriteriaUpdate<T> createCriteriaUpdate(Class<T> targetEntity) {
        return new UpdateCriteria<>(metamodel, targetEntity);
    }

    @Override
    public <T> CriteriaDelete<T> createCriteriaDelete(Class<T> targetEntity) {
        return new DeleteCriteria<>(metamodel, targetEntity);
    }

    @Override
    public <T> Expression<T> literal(T value) {
        return new Value<>(given(value, "A literal cannot be null. Use nullLiteral."));
    }

    @Override
    public <T> Expression<T> nullLiteral(Class<T> resultClass) {
        return Operation.constant(resultClass, new Null(BasicTypes.boxed(resultClass)));
    }

    @Override
    public <T> ParameterExpression<T> parameter(Class<T> paramClass) {
        return new ParameterTerm<>(paramClass, null);
    }

    @Override
    public <T> ParameterExpression<T> parameter(Class<T> paramClass, String name) {
        return new ParameterTerm<>(paramClass, name);
    }

    @Override
    public <T> Expression<T> function(String name, Class<T> type, Expression<?>... args) {
        List<Term<?>> arguments = Term.allRequired(Arrays.asList(args));
        Class<?> boxed = BasicTypes.boxed(type);
        return new Operation<>(boxed, lowering -> new DatabaseCall(name, boxed, lowering.ofAll(arguments), Span.NONE));
    }

    @Override
    public <X, T, V extends T> Join<X, V> treat(Join<X, T> join, Class<V> type) {
        return treated(join, type);
    }

    @Override
    public <X, T, E extends T> CollectionJoin<X, E> treat(CollectionJoin<X, T> join, Class<E> type) {
        return treated(join, type);
    }

    @Override
    public <X, T, E extends T> SetJoin<X, E> treat(SetJoin<X, T> join, Class<E> type) {
        return treated(join, type);
    }

    @Override
    public <X, T, E extends T> ListJoin<X, E> treat(ListJoin<X, T> join, Class<E> type) {
        return treated(join, type);
    }

    @Override
    public <X, K, T, V extends T> MapJoin<X, K, V> treat(MapJoin<X, K, T> join, Class<V> type) {
        return treated(join, type);
    }

    @Override
    public <X, T extends X> Path<T> treat(Path<X> path, Class<T> type) {
        return treated(path, type);
    }

    @Override
    public <X, T extends X> Root<T> treat(Root<X> root, Class<T> type) {
        return treated(root, type);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // A treated path is of its original's kind.
    private <P> P treated(Path<?> path, Class<?> subclass) {
        PathTerm<?> original = PathTerm.own(path);
        EntityType<?> subtype = metamodel.entity(subclass);
        if (!original.target().getJavaType().isAssignableFrom(subclass)) {
            throw new IllegalArgumentException("Cannot treat " + original + " as " + subtype
                    + ", which does not extend " + original.target() + ".");
        }
        return (P) original.treat(subtype);
    }

    private static <T> T given(@Nullable T argument, String otherwise) {
        if (argument == null) {
            throw new IllegalArgumentException(otherwise);
        }
        return argument;
    }
}
