package dev.precept;

import dev.precept.dbal.Isolation;
import dev.precept.event.UnitOfWork;
import dev.precept.filter.Filters;
import dev.precept.jpa.lock.ExpectedVersion;
import dev.precept.jpa.query.Rewritable;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.jpa.session.TransactionScopes;
import dev.precept.jpa.state.ElementQueries;
import dev.precept.jpql.QueryRewriter;
import dev.precept.mapping.MappedAttribute;
import dev.precept.query.CollectionQuery;
import dev.precept.repository.Match;
import dev.precept.repository.QueryBuilder;
import dev.precept.repository.Repository;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Query;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.metamodel.PluralAttribute;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link EntityManager} can do beyond the standard.
 *
 * <p>It holds nothing but the EntityManager, and asks that anew on each use. So it may be kept in a singleton, and shared
 * between threads, wherever the EntityManager may: when that is a container's or Spring's proxy.
 */
public final class Precept {
    private final EntityManager entityManager;

    private Precept(EntityManager entityManager) {
        this.entityManager = Objects.requireNonNull(entityManager, "entityManager");
    }

    /** The features of an EntityManager of Precept, or of a proxy for one. */
    public static Precept of(EntityManager entityManager) {
        return new Precept(entityManager);
    }

    /** The features of a factory of Precept, or of a proxy for one. */
    public static PreceptUnit of(EntityManagerFactory factory) {
        return new PreceptUnit(factory);
    }

    /**
     * Starts a resource-local transaction at an isolation level. It is ended through {@code getTransaction()}, and its
     * connection then has its own level again.
     */
    public void beginTransaction(Isolation level) {
        TransactionScopes.begin(session(), GuardedSession.required(level, "level"));
    }

    /** As {@link #callInTransaction(Supplier)}, for work without a result. */
    public void runInTransaction(Runnable work) {
        TransactionScopes.call(session(), null, withoutResult(work));
    }

    /** As {@link #callInTransaction(Isolation, Supplier)}, for work without a result. */
    public void runInTransaction(Isolation level, Runnable work) {
        callInTransaction(level, withoutResult(work));
    }

    /**
     * Runs work in a transaction, which commits if it returns and rolls back if it throws. Inside another transaction it
     * flushes and runs behind a savepoint. A failure then undoes its statements alone, and the outer transaction may go
     * on. As after any rollback, <b>all entities are detached</b>, those of the outer transaction too.
     */
    public <R> R callInTransaction(Supplier<R> work) {
        return TransactionScopes.call(session(), null, work);
    }

    /** Runs work in a resource-local transaction of a level. A nested one can only name that of the outermost. */
    public <R> R callInTransaction(Isolation level, Supplier<R> work) {
        return TransactionScopes.call(session(), GuardedSession.required(level, "level"), work);
    }

    /** As {@link #callInReadOnlyTransaction(Supplier)}, for work without a result. */
    public void runInReadOnlyTransaction(Runnable work) {
        callInReadOnlyTransaction(withoutResult(work));
    }

    /**
     * Runs work in a resource-local transaction that only reads, on a replica if the unit has one. Nothing is flushed, so
     * changes to entities wait for the next transaction. Inside another transaction, the work is simply a part of that.
     */
    public <R> R callInReadOnlyTransaction(Supplier<R> work) {
        return TransactionScopes.callReadOnly(session(), null, work);
    }

    /** Runs work in a read-only transaction of a level. A serializable one stays on the primary. */
    public <R> R callInReadOnlyTransaction(Isolation level, Supplier<R> work) {
        return TransactionScopes.callReadOnly(session(), GuardedSession.required(level, "level"), work);
    }

    /**
     * Has an action, such as sending a message, run once the transaction has committed. It is dropped if that rolls back,
     * or if the nested transaction does in which it was added. Actions run in order, before the listeners'
     * {@code afterCommit} and under the same rules: what one throws is only logged.
     *
     * @throws jakarta.persistence.TransactionRequiredException outside a transaction
     */
    public void runAfterCommit(Runnable action) {
        TransactionScopes.afterCommit(session(), action);
    }

    /**
     * Inserts an object that has its id, or overwrites the row with that id, at once and without reading it. Two
     * transactions that do so for one new id both succeed. The last write wins: a version is advanced, not checked. The
     * object does not become managed, nothing cascades, and only {@code preUpsert} of listeners runs. One that is managed already is
     * flushed as usual.
     *
     * @throws IllegalArgumentException if it has no id or elements in a collection that it owns, or is managed and read-only
     */
    public void upsert(Object entity) {
        GuardedSession guarded = session();
        guarded.write(session -> {
            guarded.requireTransaction("upsert");
            session.upsert(GuardedSession.required(entity, "entity"));
        });
    }

    private GuardedSession session() {
        return entityManager.unwrap(GuardedSession.class);
    }

    private static Supplier<Boolean> withoutResult(Runnable work) {
        return () -> {
            work.run();
            return true;
        };
    }

    /** What the EntityManager knows of its entities. It belongs to the present persistence context: do not keep it. */
    public UnitOfWork unitOfWork() {
        return entityManager.unwrap(UnitOfWork.class);
    }

    /** Asks a collection of a managed entity without loading it. */
    public <X, E> CollectionQuery<E> collection(X owner, PluralAttribute<? super X, ?, E> attribute) {
        return collection(owner, attribute.getName(), attribute.getBindableJavaType());
    }

    /**
     * The same, by the collection's path.
     *
     * @throws IllegalArgumentException if that is no collection of such elements
     */
    public <E> CollectionQuery<E> collection(Object owner, String attribute, Class<E> elementClass) {
        return ElementQueries.of(entityManager, owner, attribute, elementClass);
    }

    /**
     * A repository for an entity, of the class that the entity names, or else that the unit names.
     *
     * @throws IllegalArgumentException if the class is no entity of the unit
     */
    public <T> Repository<T> repository(Class<T> entityClass) {
        return Repository.of(entityManager.getEntityManagerFactory(), entityManager, entityClass);
    }

    /**
     * The entity with a {@link dev.precept.mapping.NaturalId}. It takes a query.
     *
     * @param values one for each attribute of the natural id, in the order of their declaration
     * @throws IllegalArgumentException if the entity has no natural id of so many attributes
     */
    public <T> Optional<T> findByNaturalId(Class<T> entityClass, @Nullable Object... values) {
        List<String> names =
                of(entityManager.getEntityManagerFactory()).mapping().entity(entityClass).attributes().stream()
                        .filter(attribute -> attribute.annotationNames().contains("dev.precept.mapping.NaturalId"))
                        .map(MappedAttribute::name)
                        .toList();
        if (names.isEmpty() || names.size() != values.length) {
            throw new IllegalArgumentException(
                    names.isEmpty()
                            ? entityClass.getSimpleName() + " has no natural id. Mark its attributes with @NaturalId."
                            : "The natural id of " + entityClass.getSimpleName() + " is " + names
                                    + ". Give one value for each.");
        }
        Match<T> match = Match.all();
        for (int i = 0; i < values.length; i++) {
            match = match.and(names.get(i), values[i]);
        }
        return new Repository<>(entityManager, entityClass).findOneBy(match);
    }

    /** Starts to build a JPQL query that selects an entity, under a variable. */
    public <T> QueryBuilder<T, T> select(Class<T> entityClass, String variable) {
        return new Repository<>(entityManager, entityClass).select(variable);
    }

    /** The switches of the filters. They belong to the present persistence context: do not keep them. */
    public Filters filters() {
        return entityManager.unwrap(Filters.class);
    }

    /**
     * A new query for what a rewriter makes of a JPQL or Criteria query, after the unit's own rewriters. It starts with the
     * arguments that it has a use for, and with the flush mode, but with no page, lock or hint.
     *
     * @param resultClass {@code Object} for an update or a delete
     * @throws jakarta.persistence.PersistenceException if the query is native SQL, or calls a procedure
     */
    public <T> TypedQuery<T> rewrite(Query query, QueryRewriter rewriter, Class<T> resultClass) {
        return query.unwrap(Rewritable.class).rewrite(rewriter, resultClass);
    }

    /**
     * Finds an entity that must still have the version that a form was shown with. In a transaction, it is locked as by
     * {@link #lockAtVersion}.
     *
     * @param version the value of the version attribute, or its text
     * @throws jakarta.persistence.OptimisticLockException if it has another version, or has been deleted
     */
    public <T> T findAtVersion(Class<T> entityClass, Object id, Object version) {
        return new ExpectedVersion(entityManager, entityClass, version).find(entityClass, id);
    }

    /**
     * Takes an {@code OPTIMISTIC} lock on a managed entity that must still have the version that a form was shown with.
     *
     * @param version the value of the version attribute, or its text
     * @throws jakarta.persistence.OptimisticLockException if it has another version, or has been deleted
     */
    public void lockAtVersion(Object entity, Object version) {
        new ExpectedVersion(entityManager, entity.getClass(), version).lock(entity);
    }
}
