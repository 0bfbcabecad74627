package dev.precept.jpa.criteria;

import dev.precept.core.query.EntityName;
import dev.precept.core.query.Path.Treat;
import dev.precept.core.type.BasicTypes;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.Fetch;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A root or a join, as it was made or treated as a subtype: the place to make further joins and fetches. */
abstract class FromTerm<Z, X> extends PathTerm<X> implements From<Z, X> {

    private final Variable variable;

    FromTerm(Variable variable, Type<?> type) {
        super(type.getJavaType(), type);
        this.variable = variable;
    }

    Variable variable() {
        return variable;
    }

    /** A from of the same kind for another variable or type. */
    abstract FromTerm<?, ?> view(Variable viewed, Type<?> type);

    @Override
    FromTerm<?, ?> treat(EntityType<?> subtype) {
        if (subtype.getJavaType() != getJavaType()) {
            variable.treatAs(subtype.getJavaType());
        }
        return view(variable, subtype);
    }

    @Override
    dev.precept.core.query.Path lower(Lowering lowering) {
        Variable declared = variable.declared();
        if (getJavaType() == BasicTypes.boxed(declared.type().getJavaType())) {
            lowering.markUsedUntreated(declared);
            return lowering.reference(declared);
        }
        if (getJavaType() != declared.onlySubtype()) {
            lowering.markUsedUntreated(declared);
        }
        return new Treat(lowering.reference(declared), EntityName.of(getJavaType()));
    }

    @Override
    public boolean isCorrelated() {
        return variable.outer() != null;
    }

    @Override
    @SuppressWarnings("unchecked") // A correlation has the type arguments of its original.
    public From<Z, X> getCorrelationParent() {
        FromTerm<?, ?> outer = variable.outer();
        if (outer == null) {
            throw new IllegalStateException(this + " was not made by Subquery.correlate. Ask isCorrelated first.");
        }
        return (From<Z, X>) outer;
    }

    @Override
    public Set<Join<X, ?>> getJoins() {
        return new LinkedHashSet<>(children(false));
    }

    @Override
    public Set<Fetch<X, ?>> getFetches() {
        return new LinkedHashSet<>(children(true));
    }

    @Override
    public <Y> Join<X, Y> join(Class<Y> entityClass) {
        return join(entityClass, JoinType.INNER);
    }

    @Override
    public <Y> Join<X, Y> join(Class<Y> entityClass, JoinType joinType) {
        return add(
                new Variable.Link(this, null, joinType, false),
                variable.metamodel().entity(entityClass));
    }

    @Override
    public <Y> Join<X, Y> join(EntityType<Y> entity) {
        return join(entity.getJavaType());
    }

    @Override
    public <Y> Join<X, Y> join(EntityType<Y> entity, JoinType joinType) {
        return join(entity.getJavaType(), joinType);
    }

    @Override
    public <Y> Join<X, Y> join(SingularAttribute<? super X, Y> attribute) {
        return join(attribute, JoinType.INNER);
    }

    @Override
    public <Y> Join<X, Y> join(SingularAttribute<? super X, Y> attribute, JoinType joinType) {
        return along(resolve(attribute), joinType, false);
    }

    @Override
    public <Y> CollectionJoin<X, Y> join(CollectionAttribute<? super X, Y> collection) {
        return join(collection, JoinType.INNER);
    }

    @Override
    public <Y> CollectionJoin<X, Y> join(CollectionAttribute<? super X, Y> collection, JoinType joinType) {
        return along(resolve(collection), joinType, false);
    }

    @Override
    public <Y> SetJoin<X, Y> join(SetAttribute<? super X, Y> set) {
        return join(set, JoinType.INNER);
    }

    @Override
    public <Y> SetJoin<X, Y> join(SetAttribute<? super X, Y> set, JoinType joinType) {
        return along(resolve(set), joinType, false);
    }

    @Override
    public <Y> ListJoin<X, Y> join(ListAttribute<? super X, Y> list) {
        return join(list, JoinType.INNER);
    }

    @Override
    public <Y> ListJoin<X, Y> join(ListAttribute<? super X, Y> list, JoinType joinType) {
        return along(resolve(list), joinType, false);
    }

    @Override
    public <K, V> MapJoin<X, K, V> join(MapAttribute<? super X, K, V> map) {
        return join(map, JoinType.INNER);
    }

    @Override
    public <K, V> MapJoin<X, K, V> join(MapAttribute<? super X, K, V> map, JoinType joinType) {
        return along(resolve(map), joinType, false);
    }

    @Override
    public <S, Y> Join<S, Y> join(String attributeName) {
        return join(attributeName, JoinType.INNER);
    }

    @Override
    public <S, Y> Join<S, Y> join(String attributeName, JoinType joinType) {
        return along(holder().getAttribute(attributeName), joinType, false);
    }

    @Override
    public <S, Y> CollectionJoin<S, Y> joinCollection(String attributeName) {
        return joinCollection(attributeName, JoinType.INNER);
    }

    @Override
    public <S, Y> CollectionJoin<S, Y> joinCollection(String attributeName, JoinType joinType) {
        return along(holder().getCollection(attributeName), joinType, false);
    }

    @Override
    public <S, Y> SetJoin<S, Y> joinSet(String attributeName) {
        return joinSet(attributeName, JoinType.INNER);
    }

    @Override
    public <S, Y> SetJoin<S, Y> joinSet(String attributeName, JoinType joinType) {
        return along(holder().getSet(attributeName), joinType, false);
    }

    @Override
    public <S, Y> ListJoin<S, Y> joinList(String attributeName) {
        return joinList(attributeName, JoinType.INNER);
    }

    @Override
    public <S, Y> ListJoin<S, Y> joinList(String attributeName, JoinType joinType) {
        return along(holder().getList(attributeName), joinType, false);
    }

    @Override
    public <S, K, V> MapJoin<S, K, V> joinMap(String attributeName) {
        return joinMap(attributeName, JoinType.INNER);
    }

    @Override
    public <S, K, V> MapJoin<S, K, V> joinMap(String attributeName, JoinType joinType) {
        return along(holder().getMap(attributeName), joinType, false);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(SingularAttribute<? super X, Y> attribute) {
        return fetch(attribute, JoinType.INNER);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(SingularAttribute<? super X, Y> attribute, JoinType joinType) {
        return fetchOnce(resolve(attribute), joinType);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(PluralAttribute<? super X, ?, Y> attribute) {
        return fetch(attribute, JoinType.INNER);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(PluralAttribute<? super X, ?, Y> attribute, JoinType joinType) {
        return fetchOnce(resolve(attribute), joinType);
    }

    @Override
    public <S, Y> Fetch<S, Y> fetch(String attributeName) {
        return fetch(attributeName, JoinType.INNER);
    }

    @Override
    public <S, Y> Fetch<S, Y> fetch(String attributeName, JoinType joinType) {
        return fetchOnce(holder().getAttribute(attributeName), joinType);
    }

    /** Independent parts of an application often ask for the same fetch; a second join would only multiply rows. */
    @SuppressWarnings("unchecked") // The caller's type arguments stand for the attribute's.
    private <S, Y> Fetch<S, Y> fetchOnce(Attribute<?, ?> attribute, JoinType joinType) {
        for (JoinTerm<X, ?> fetch : children(true)) {
            if (attribute.equals(fetch.getAttribute()) && fetch.getJoinType() == joinType) {
                return (Fetch<S, Y>) fetch;
            }
        }
        return along(attribute, joinType, true);
    }

    @SuppressWarnings("TypeParameterUnusedInFormals") // The attribute's kind decides the kind of join.
    private <J> J along(Attribute<?, ?> attribute, JoinType joinType, boolean fetch) {
        if (attribute.getPersistentAttributeType() == Attribute.PersistentAttributeType.BASIC) {
            throw new IllegalArgumentException(
                    "Cannot " + (fetch ? "fetch " : "join ") + attribute + ", which is basic. Reach it with get.");
        }
        return add(new Variable.Link(this, attribute, joinType, fetch), targetOf(attribute));
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The attribute's kind decides the kind of join.
    private <J> J add(Variable.Link link, Type<?> type) {
        JoinTerm<?, ?> join = JoinTerm.of(Variable.join(link, type), type);
        variable.family().add(join);
        return (J) join;
    }

    @SuppressWarnings("unchecked") // Their parent is this from.
    private List<JoinTerm<X, ?>> children(boolean fetches) {
        List<JoinTerm<X, ?>> children = new ArrayList<>();
        for (JoinTerm<?, ?> join : variable.family()) {
            Variable.Link link = join.variable().link();
            if (link.fetch() == fetches
                    && link.parent().variable == variable
                    && link.parent().getJavaType().isAssignableFrom(getJavaType())) {
                children.add((JoinTerm<X, ?>) join);
            }
        }
        return children;
    }

    private ManagedType<?> holder() {
        if (target() instanceof ManagedType<?> managed) {
            return managed;
        }
        throw new IllegalArgumentException(
                "Cannot join from " + this + ", which is of the basic type " + target() + " and has no attributes.");
    }
}
