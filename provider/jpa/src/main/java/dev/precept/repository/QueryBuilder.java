package dev.precept.repository;

import dev.precept.core.model.EntityMapping;
import dev.precept.jpa.query.Paging;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Composes a JPQL select, for filters that are known only at run time. Each method changes this builder and returns it,
 * except {@link #select} and {@link #copy}. It is for one thread, and may be run any number of times.
 *
 * <p>Strings are JPQL, and must not hold users' input. That belongs in the values of a {@link Condition}, in a
 * {@link #parameter}, or in a {@link Match} or {@link Sort}.
 *
 * @param <E> the root entity
 * @param <R> the results
 */
public final class QueryBuilder<E, R> {
    private final EntityManager entityManager;
    private final EntityMapping entity;
    private final String root;
    private final Class<R> resultClass;
    private final Clauses clauses;
    private final Map<String, @Nullable Object> parameters = new LinkedHashMap<>();
    private final Map<String, Object> hints = new LinkedHashMap<>();

    QueryBuilder(EntityManager entityManager, EntityMapping entity, String root, Class<R> resultClass) {
        this(entityManager, entity, root, resultClass, new Clauses(entity.name(), root));
    }

    private QueryBuilder(
            EntityManager entityManager, EntityMapping entity, String root, Class<R> resultClass, Clauses clauses) {
        this.entityManager = entityManager;
        this.entity = entity;
        this.root = root;
        this.resultClass = resultClass;
        this.clauses = clauses;
    }

    /** A builder with all that this one has so far, which changes on its own. */
    public QueryBuilder<E, R> copy() {
        return select(resultClass);
    }

    /** A copy that selects these items, or the same ones if none are given, as results of any class that a query takes. */
    public <X> QueryBuilder<E, X> select(Class<X> type, String... items) {
        QueryBuilder<E, X> copy = new QueryBuilder<>(entityManager, entity, root, type, clauses.copy());
        if (items.length > 0) {
            copy.clauses.items.clear();
            copy.clauses.items.addAll(List.of(items));
        }
        copy.parameters.putAll(parameters);
        copy.hints.putAll(hints);
        return copy;
    }

    /** Returns equal results once. */
    public QueryBuilder<E, R> distinct() {
        clauses.distinct = true;
        return this;
    }

    /** Joins a path. Like every join, it is added once however often it is asked for with one variable. */
    public QueryBuilder<E, R> join(String path, String variable) {
        return join("join", path, variable, null);
    }

    /** Joins a path or an entity, on a condition. */
    public QueryBuilder<E, R> join(String path, String variable, Condition on) {
        return join("join", path, variable, on);
    }

    /** Joins a path, and keeps the rows that have no partner. */
    public QueryBuilder<E, R> leftJoin(String path, String variable) {
        return join("left join", path, variable, null);
    }

    /** Joins a path or an entity on a condition, and keeps the rows that have no partner. */
    public QueryBuilder<E, R> leftJoin(String path, String variable, Condition on) {
        return join("left join", path, variable, on);
    }

    /** Loads an association with its owners, and drops the owners that have none. */
    public QueryBuilder<E, R> fetch(String path, String variable) {
        return join("join fetch", path, variable, null);
    }

    /** Loads an association with its owners. */
    public QueryBuilder<E, R> leftFetch(String path, String variable) {
        return join("left join fetch", path, variable, null);
    }

    private QueryBuilder<E, R> join(String kind, String path, String variable, @Nullable Condition on) {
        clauses.join(variable, new Clauses.Join(kind + " " + path + " " + variable, on));
        return this;
    }

    /** Adds a condition that must hold too, with a value for each {@code ?}. */
    public QueryBuilder<E, R> where(String jpql, @Nullable Object @Nullable ... values) {
        return where(Condition.of(jpql, values));
    }

    /** Adds a condition that must hold too. */
    public QueryBuilder<E, R> where(Condition condition) {
        clauses.where.add(Objects.requireNonNull(condition, "condition"));
        return this;
    }

    /** Adds values that attributes of the root must have. */
    public QueryBuilder<E, R> where(Match<? super E> match) {
        match.terms().forEach(term -> where(condition(term)));
        return this;
    }

    private Condition condition(Match.Term term) {
        AttributePath path = AttributePath.of(entity, term.path());
        String attribute = path.toJpql(root, clauses.pathJoins);
        Condition isNull = Condition.of(attribute + " is null");
        if (term.value() instanceof Collection<?> choices
                && (term.among() || !path.last().javaType().isInstance(choices))) {
            List<?> present = choices.stream().filter(Objects::nonNull).toList();
            Condition among = Condition.of(attribute + " in ?", present);
            return present.size() < choices.size() ? among.or(isNull) : among;
        }
        return term.value() == null ? isNull : Condition.of(attribute + " = ?", new Object[] {term.value()});
    }

    /** Takes the rows that meet this condition beside those that meet all the conditions so far, if there are any. */
    public QueryBuilder<E, R> orWhere(String jpql, @Nullable Object @Nullable ... values) {
        return orWhere(Condition.of(jpql, values));
    }

    /** Takes the rows that meet this condition beside those that meet all the conditions so far, if there are any. */
    public QueryBuilder<E, R> orWhere(Condition condition) {
        Condition either = clauses.where.isEmpty()
                ? condition
                : Condition.allOf(clauses.where).or(condition);
        clauses.where.clear();
        return where(either);
    }

    /** Adds expressions to group by. */
    public QueryBuilder<E, R> groupBy(String... expressions) {
        clauses.groupBy.addAll(List.of(expressions));
        return this;
    }

    /** Adds a condition that groups must meet too, with a value for each {@code ?}. */
    public QueryBuilder<E, R> having(String jpql, @Nullable Object @Nullable ... values) {
        return having(Condition.of(jpql, values));
    }

    /** Adds a condition that groups must meet too. */
    public QueryBuilder<E, R> having(Condition condition) {
        clauses.having.add(Objects.requireNonNull(condition, "condition"));
        return this;
    }

    /** Adds orderings, such as {@code "b.created desc"}. */
    public QueryBuilder<E, R> orderBy(String... orderings) {
        clauses.orderBy.addAll(List.of(orderings));
        return this;
    }

    /** Adds orderings by attributes of the root. */
    public QueryBuilder<E, R> orderBy(Sort<? super E> sort) {
        return orderBy(SortKey.of(entity, sort));
    }

    QueryBuilder<E, R> orderBy(List<SortKey> keys) {
        keys.forEach(key -> clauses.orderBy.add(key.ordering(expression(key))));
        return this;
    }

    private String expression(SortKey key) {
        return key.path().toJpql(root, clauses.pathJoins);
    }

    /** Gives a value to the parameter {@code :name}. */
    public QueryBuilder<E, R> parameter(String name, @Nullable Object value) {
        parameters.put(name, value);
        return this;
    }

    /** Sets a hint, such as an entity graph or a timeout, on each query that this builder makes. */
    public QueryBuilder<E, R> hint(String name, Object value) {
        hints.put(name, value);
        return this;
    }

    /** The query with its parameters set, for locks, streams, single results and limits. */
    public TypedQuery<R> query() {
        return query(resultClass);
    }

    private <X> TypedQuery<X> query(Class<X> type) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        TypedQuery<X> query = entityManager.createQuery(clauses.toJpql(values), type);
        values.forEach(query::setParameter);
        parameters.forEach(query::setParameter);
        hints.forEach(query::setHint);
        return query;
    }

    /** All results. */
    public List<R> list() {
        return query().getResultList();
    }

    /** How many results there are, counted by the database. */
    public long count() {
        return query().unwrap(Paging.class).count();
    }

    /** A page of the results, with their total. Pages are stable only if the order has no ties. */
    public Page<R> page(int offset, int limit) {
        return Page.read(query(), offset, limit);
    }

    /**
     * The results that follow a cursor, in an order whose ties the root's id breaks.
     *
     * @param cursor the {@link Slice#next} of the slice before, or null or empty for the first
     * @throws InvalidCursorException if the cursor is damaged, or was made for another order
     * @throws IllegalStateException if the builder has an order of its own or groups, or one root has several results
     */
    public Slice<R> slice(Sort<? super E> sort, @Nullable String cursor, int limit) {
        Page.checkBounds(0, limit);
        if (!clauses.orderBy.isEmpty() || !clauses.groupBy.isEmpty()) {
            throw new IllegalStateException(
                    "A slice is ordered by its Sort alone, and cannot be grouped. Leave out orderBy and groupBy.");
        }
        Keyset keyset = new Keyset(entity, sort);
        QueryBuilder<E, R> keyed = copy().orderBy(keyset.keys());
        List<String> expressions = keyset.keys().stream().map(keyed::expression).toList();
        keyed.clauses.items.addAll(expressions);
        if (cursor != null && !cursor.isEmpty()) {
            keyed.where(keyset.after(cursor, expressions));
        }
        TypedQuery<Object[]> query = keyed.query(Object[].class);
        query.unwrap(Paging.class).splitOffKeys(expressions.size(), resultClass);
        List<Object[]> rows =
                query.setMaxResults(Math.min(limit, Integer.MAX_VALUE - 1) + 1).getResultList();
        String next = rows.size() > limit ? keyset.cursor(rows.get(limit - 1)) : null;
        if (next != null && next.equals(keyset.cursor(rows.get(limit)))) {
            throw new IllegalStateException(
                    "One " + entity + " has several results, so the next slice would skip some. "
                            + "Use distinct, or start from the entity that each result stands for.");
        }
        List<R> items = new ArrayList<>();
        rows.stream().limit(limit).forEach(row -> items.add(result(row)));
        return new Slice<>(items, next);
    }

    @SuppressWarnings("unchecked") // the query checked the class, which may be a primitive one
    private R result(Object[] row) {
        return (R) row[0];
    }

    /** The JPQL so far. The values of conditions are the parameters {@code :_1}, {@code :_2} and so on. */
    @Override
    public String toString() {
        return clauses.toJpql(new LinkedHashMap<>());
    }
}
