package dev.precept.jpa.factory;

import static dev.precept.jpa.session.GuardedSession.required;

import dev.precept.core.load.ReadOptions;
import dev.precept.core.model.EntityMapping;
import dev.precept.event.UnitOfWork;
import dev.precept.filter.Filters;
import dev.precept.jpa.event.Dispatcher;
import dev.precept.jpa.graph.EntityGraphs;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.jpa.session.Hints;
import dev.precept.jpa.session.Unwrapping;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.transaction.Transactions;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.ConnectionConsumer;
import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.FindOption;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockOption;
import jakarta.persistence.Query;
import jakarta.persistence.RefreshOption;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.metamodel.Metamodel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An application-managed entity manager. It checks arguments, and leaves the work to a session and to query objects. */
final class PreceptEntityManager implements EntityManager {

    private final PreceptEntityManagerFactory factory;
    private final RunningUnit parts;
    private final GuardedSession guarded;
    private final UnitOfWork unitOfWork;

    PreceptEntityManager(
            PreceptEntityManagerFactory factory, RunningUnit parts, Dispatcher events, GuardedSession guarded) {
        this.factory = factory;
        this.parts = parts;
        this.guarded = guarded;
        this.unitOfWork = events.serve(this, guarded);
    }

    Transactions transactions() {
        return guarded.transactions();
    }

    @Override
    public void persist(Object entity) {
        guarded.write(session -> session.persist(required(entity, "entity")));
    }

    @Override
    public <T> T merge(T entity) {
        return guarded.call(session -> session.merge(required(entity, "entity")));
    }

    @Override
    public void remove(Object entity) {
        guarded.run(session -> session.remove(required(entity, "entity")));
    }

    @Override
    public <T> @Nullable T find(Class<T> entityClass, Object id) {
        return find(entityClass, id, LockModeType.NONE, null);
    }

    @Override
    public <T> @Nullable T find(Class<T> entityClass, Object id, @Nullable Map<String, Object> hints) {
        return find(entityClass, id, LockModeType.NONE, hints);
    }

    @Override
    public <T> @Nullable T find(Class<T> entityClass, Object id, LockModeType lockMode) {
        return find(entityClass, id, lockMode, null);
    }

    @Override
    public <T> @Nullable T find(
            Class<T> entityClass, Object id, LockModeType lockMode, @Nullable Map<String, Object> hints) {
        Hints effective = hints == null || hints.isEmpty() ? guarded.hints() : guarded.call(session -> levelOf(hints));
        return cast(guarded.<@Nullable Object>call(
                effective,
                session -> session.find(
                        mapping(entityClass), required(id, "id"), guarded.readOptions(lockMode, effective))));
    }

    @Override
    public <T> @Nullable T find(Class<T> entityClass, Object id, FindOption... options) {
        CallOptions chosen = guarded.call(session -> CallOptions.of(null, options));
        return find(entityClass, id, chosen.lockMode(), chosen.hints());
    }

    @Override
    public <T> @Nullable T find(EntityGraph<T> graph, Object id, FindOption... options) {
        return cast(guarded.<@Nullable Object>call(session -> {
            CallOptions chosen = CallOptions.of(null, options);
            chosen.hints().put(Property.LOAD_GRAPH.key(), required(graph, "graph"));
            return find(EntityGraphs.rootClass(graph), id, chosen.lockMode(), chosen.hints());
        }));
    }

    @Override
    @SuppressWarnings("unchecked") // the reference is to an instance of that class
    public <T> T getReference(Class<T> entityClass, Object id) {
        return (T) guarded.call(session -> session.getReference(mapping(entityClass), required(id, "id")));
    }

    @Override
    @SuppressWarnings("unchecked") // the reference has the class of the original
    public <T> T getReference(T entity) {
        return (T) guarded.call(session -> session.getReference(required(entity, "entity")));
    }

    @Override
    public void flush() {
        guarded.write(session -> {
            guarded.requireTransaction("flush");
            session.flush();
        });
    }

    @Override
    public void setFlushMode(FlushModeType flushMode) {
        guarded.run(session -> guarded.setFlushMode(flushMode));
    }

    @Override
    public FlushModeType getFlushMode() {
        return guarded.call(session -> guarded.flushMode());
    }

    @Override
    public void lock(Object entity, LockModeType lockMode) {
        lock(entity, lockMode, Map.of());
    }

    @Override
    public void lock(Object entity, LockModeType lockMode, @Nullable Map<String, Object> hints) {
        guarded.run(session -> {
            guarded.requireTransaction("lock");
            session.lock(required(entity, "entity"), readOptions(lockMode, hints));
        });
    }

    @Override
    public void lock(Object entity, LockModeType lockMode, LockOption... options) {
        lock(
                entity,
                lockMode,
                guarded.call(session -> CallOptions.of(lockMode, options)).hints());
    }

    @Override
    public void refresh(Object entity) {
        refresh(entity, LockModeType.NONE, Map.of());
    }

    @Override
    public void refresh(Object entity, @Nullable Map<String, Object> hints) {
        refresh(entity, LockModeType.NONE, hints);
    }

    @Override
    public void refresh(Object entity, LockModeType lockMode) {
        refresh(entity, lockMode, Map.of());
    }

    @Override
    public void refresh(Object entity, LockModeType lockMode, @Nullable Map<String, Object> hints) {
        guarded.run(session -> session.refresh(required(entity, "entity"), readOptions(lockMode, hints)));
    }

    @Override
    public void refresh(Object entity, RefreshOption... options) {
        CallOptions chosen = guarded.call(session -> CallOptions.of(null, options));
        refresh(entity, chosen.lockMode(), chosen.hints());
    }

    @Override
    public void clear() {
        guarded.callOffline(session -> {
            session.clear();
            return session;
        });
    }

    @Override
    public void detach(Object entity) {
        guarded.run(session -> session.detach(required(entity, "entity")));
    }

    @Override
    public boolean contains(Object entity) {
        return guarded.call(session -> session.contains(required(entity, "entity")));
    }

    @Override
    public LockModeType getLockMode(Object entity) {
        return guarded.call(session -> {
            guarded.requireTransaction("tell a lock mode");
            return session.lockMode(required(entity, "entity"));
        });
    }

    @Override
    public void setCacheRetrieveMode(CacheRetrieveMode mode) {
        setProperty(Property.CACHE_RETRIEVE_MODE.key(), mode);
    }

    @Override
    public void setCacheStoreMode(CacheStoreMode mode) {
        setProperty(Property.CACHE_STORE_MODE.key(), mode);
    }

    @Override
    public CacheRetrieveMode getCacheRetrieveMode() {
        return guarded.call(session -> guarded.hints().retrieveMode());
    }

    @Override
    public CacheStoreMode getCacheStoreMode() {
        return guarded.call(session -> guarded.hints().storeMode());
    }

    @Override
    public void setProperty(String name, @Nullable Object value) {
        guarded.run(session -> guarded.setHint(required(name, "property's name"), value));
    }

    @Override
    public Map<String, @Nullable Object> getProperties() {
        Map<String, @Nullable Object> properties = new HashMap<>(factory.copyOfProperties());
        properties.putAll(guarded.hints().given());
        return properties;
    }

    @Override
    public Query createQuery(String jpql) {
        return createQuery(jpql, Object.class);
    }

    @Override
    public <T> TypedQuery<T> createQuery(String jpql, Class<T> resultClass) {
        return guarded.call(session -> parts.queries().jpql(guarded, jpql, resultClass));
    }

    @Override
    public <T> TypedQuery<T> createQuery(CriteriaQuery<T> criteria) {
        return criteriaQuery(criteria);
    }

    @Override
    public <T> TypedQuery<T> createQuery(CriteriaSelect<T> criteria) {
        return criteriaQuery(criteria);
    }

    @Override
    public Query createQuery(CriteriaUpdate<?> criteria) {
        return criteriaQuery(criteria);
    }

    @Override
    public Query createQuery(CriteriaDelete<?> criteria) {
        return criteriaQuery(criteria);
    }

    private <T> TypedQuery<T> criteriaQuery(Object criteria) {
        return guarded.call(session -> parts.queries().criteria(guarded, criteria));
    }

    @Override
    public Query createNamedQuery(String name) {
        return guarded.call(session -> parts.queries().named(guarded, name));
    }

    @Override
    public <T> TypedQuery<T> createNamedQuery(String name, Class<T> resultClass) {
        return guarded.call(session -> parts.queries().named(guarded, name, resultClass));
    }

    @Override
    public <T> TypedQuery<T> createQuery(TypedQueryReference<T> reference) {
        return guarded.call(session -> {
            TypedQuery<T> query = parts.queries()
                    .named(guarded, required(reference, "reference").getName(), reference.getResultType());
            reference.getHints().forEach(query::setHint);
            return query;
        });
    }

    @Override
    public Query createNativeQuery(String sql) {
        return createNativeQuery(sql, Object.class);
    }

    @Override
    public <T> Query createNativeQuery(String sql, Class<T> resultClass) {
        return guarded.call(session -> parts.queries().sql(guarded, sql, resultClass));
    }

    @Override
    public Query createNativeQuery(String sql, String resultSetMapping) {
        return guarded.call(session -> parts.queries().sql(guarded, sql, resultSetMapping));
    }

    @Override
    public StoredProcedureQuery createNamedStoredProcedureQuery(String name) {
        return guarded.call(session -> parts.queries().namedProcedure(guarded, name));
    }

    @Override
    public StoredProcedureQuery createStoredProcedureQuery(String name) {
        return guarded.call(session -> parts.queries().procedure(guarded, name, List.of(), List.of()));
    }

    @Override
    public StoredProcedureQuery createStoredProcedureQuery(String name, Class<?>... resultClasses) {
        return guarded.call(session -> parts.queries()
                .procedure(guarded, name, Arrays.asList(required(resultClasses, "result classes")), List.of()));
    }

    @Override
    public StoredProcedureQuery createStoredProcedureQuery(String name, String... resultSetMappings) {
        return guarded.call(session -> parts.queries()
                .procedure(
                        guarded, name, List.of(), Arrays.asList(required(resultSetMappings, "result set mappings"))));
    }

    @Override
    public void joinTransaction() {
        guarded.run(session -> transactions().join());
    }

    @Override
    public boolean isJoinedToTransaction() {
        return guarded.callOffline(session -> transactions().isJoined());
    }

    @Override
    public EntityTransaction getTransaction() {
        return transactions().entityTransaction();
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        return guarded.call(session -> type == Filters.class
                ? type.cast(session.translator().filters(session.context()))
                : Unwrapping.unwrap(type, this, guarded, unitOfWork));
    }

    @Override
    public Object getDelegate() {
        return guarded.call(session -> this);
    }

    @Override
    public void close() {
        guarded.close();
    }

    @Override
    public boolean isOpen() {
        return guarded.isOpen();
    }

    @Override
    public EntityManagerFactory getEntityManagerFactory() {
        return guarded.call(session -> factory);
    }

    @Override
    public CriteriaBuilder getCriteriaBuilder() {
        return guarded.call(session -> factory.getCriteriaBuilder());
    }

    @Override
    public Metamodel getMetamodel() {
        return guarded.call(session -> factory.getMetamodel());
    }

    @Override
    public <T> EntityGraph<T> createEntityGraph(Class<T> rootType) {
        return guarded.call(session -> parts.graphs().create(required(rootType, "entity class")));
    }

    @Override
    public @Nullable EntityGraph<?> createEntityGraph(String name) {
        return guarded.<@Nullable EntityGraph<?>>call(session -> parts.graphs().copyOf(required(name, "graph's name")));
    }

    @Override
    public EntityGraph<?> getEntityGraph(String name) {
        // A miss spares the transaction: Spring Data asks for a name and catches the failure before it builds a graph.
        guarded.requireOpen();
        return parts.graphs().named(required(name, "graph's name"));
    }

    @Override
    public <T> List<EntityGraph<? super T>> getEntityGraphs(Class<T> entityClass) {
        return guarded.call(session -> parts.graphs().applicableTo(required(entityClass, "entity class")));
    }

    @Override
    public <C> void runWithConnection(ConnectionConsumer<C> action) {
        this.<C, Object>callWithConnection(connection -> {
            action.accept(connection);
            return connection;
        });
    }

    @Override
    @SuppressWarnings("unchecked") // the API lets the caller choose the type; any but Connection fails in its function
    public <C, T> T callWithConnection(ConnectionFunction<C, T> function) {
        return guarded.lendConnection(connection -> function.apply((C) connection));
    }

    private EntityMapping mapping(Class<?> entityClass) {
        return parts.sessions().model().require(required(entityClass, "entity class"));
    }

    private ReadOptions readOptions(LockModeType lockMode, @Nullable Map<String, Object> hints) {
        return guarded.readOptions(lockMode, levelOf(hints));
    }

    private Hints levelOf(@Nullable Map<String, Object> hints) {
        return hints == null || hints.isEmpty()
                ? guarded.hints()
                : guarded.hints().inner(hints);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"
    }) // the session finds only instances of the class asked for
    private static <T> @Nullable T cast(@Nullable Object entity) {
        return (T) entity;
    }
}
