package dev.precept.jpa.factory;

import static dev.precept.jpa.session.GuardedSession.required;

import dev.precept.core.session.SessionFactory;
import dev.precept.dbal.url.Dsn;
import dev.precept.jpa.connection.NamedConnections;
import dev.precept.jpa.criteria.UnitCriteriaBuilder;
import dev.precept.jpa.event.Dispatcher;
import dev.precept.jpa.extension.Registrations;
import dev.precept.jpa.hibernate.HibernateTenants;
import dev.precept.jpa.lock.StoredLocks;
import dev.precept.jpa.monitor.Monitor;
import dev.precept.jpa.schema.SchemaCommands;
import dev.precept.jpa.schema.UnitSchemaTool;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.jpa.session.Unwrapping;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.state.EntityStates;
import dev.precept.jpa.transaction.Transactions;
import dev.precept.lock.OfflineLocks;
import dev.precept.mapping.SchemaTool;
import jakarta.persistence.Cache;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.Query;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The factory of one unit. Shared by all threads. */
final class PreceptEntityManagerFactory implements EntityManagerFactory {

    private final RunningUnit parts;
    private final Registrations registered;
    private final @Nullable HibernateTenants tenants;
    private final Runnable release;
    private final Map<String, Object> properties;
    private final Cache cache;
    private final AtomicBoolean open = new AtomicBoolean(true);
    private final AtomicReference<@Nullable UnitCriteriaBuilder> criteriaBuilder = new AtomicReference<>();

    PreceptEntityManagerFactory(RunningUnit parts, Registrations registered, Runnable release) {
        this.parts = parts;
        this.registered = registered;
        this.tenants =
                registered.properties().containsKey(HibernateTenants.RESOLVER) ? hibernateTenants(registered) : null;
        this.release = release;
        this.cache = new CachedEntities(parts);
        this.properties = new HashMap<>(parts.unit().settings().asMap());
        // Applications log this map.
        properties.remove(Property.JDBC_PASSWORD.key());
        if (parts.several() != null || parts.sessions().database().replicas() != null) {
            NamedConnections.hidePasswords(properties);
        }
        properties.computeIfPresent(Property.JDBC_URL.key(), (key, url) -> Dsn.withoutPasswords(url.toString()));
    }

    private static HibernateTenants hibernateTenants(Registrations unit) {
        return new HibernateTenants(unit, unit.customizations(), unit.tenants() != null);
    }

    @Override
    public EntityManager createEntityManager() {
        return open(null, true);
    }

    @Override
    public EntityManager createEntityManager(@Nullable Map<?, ?> hints) {
        return open(hints, true);
    }

    private PreceptEntityManager open(@Nullable Map<?, ?> hints, boolean synchronizes) {
        requireOpen();
        if (tenants == null && (hints == null || !hints.containsKey(HibernateTenants.HINT))) {
            return open(parts.sessionsFor(hints), hints, synchronizes);
        }
        return (tenants != null ? tenants : hibernateTenants(registered))
                .open(hints, (place, others) -> open(parts.sessionsFor(place), others, synchronizes));
    }

    private PreceptEntityManager open(SessionFactory sessions, @Nullable Map<?, ?> hints, boolean synchronizes) {
        Dispatcher events = new Dispatcher(parts.listeners());
        return new PreceptEntityManager(
                this,
                parts,
                events,
                new GuardedSession(
                        sessions,
                        events,
                        (session, turn) -> parts.transactions().open(session, turn, synchronizes),
                        parts.hints().inner(hints),
                        open));
    }

    @Override
    public EntityManager createEntityManager(SynchronizationType synchronization) {
        return createEntityManager(synchronization, null);
    }

    @Override
    public EntityManager createEntityManager(SynchronizationType synchronization, @Nullable Map<?, ?> hints) {
        requireOpen();
        if (parts.transactions().isJta()) {
            return open(hints, synchronization != SynchronizationType.UNSYNCHRONIZED);
        }
        throw new IllegalStateException("A synchronization type is for JTA, and the unit '" + getName()
                + "' is resource-local. Leave that argument out.");
    }

    @Override
    public void runInTransaction(Consumer<EntityManager> work) {
        callInTransaction(entityManager -> {
            work.accept(entityManager);
            return entityManager;
        });
    }

    @Override
    public <R> R callInTransaction(Function<EntityManager, R> work) {
        PreceptEntityManager entityManager = open(null, true);
        Transactions transactions = entityManager.transactions();
        try {
            return transactions.within(null, () -> work.apply(entityManager));
        } finally {
            if (entityManager.isOpen()) {
                entityManager.close();
            }
        }
    }

    @Override
    public CriteriaBuilder getCriteriaBuilder() {
        requireOpen();
        return Objects.requireNonNull(criteriaBuilder.updateAndGet(
                known -> known != null ? known : new UnitCriteriaBuilder(parts.metamodel())));
    }

    @Override
    public Metamodel getMetamodel() {
        requireOpen();
        return parts.metamodel();
    }

    @Override
    public boolean isOpen() {
        return open.get();
    }

    @Override
    public void close() {
        if (!open.compareAndSet(true, false)) {
            throw closed();
        }
        release.run();
    }

    @Override
    public String getName() {
        requireOpen();
        return parts.unit().name();
    }

    @Override
    public Map<String, Object> getProperties() {
        requireOpen();
        return copyOfProperties();
    }

    Map<String, Object> copyOfProperties() {
        return new HashMap<>(properties);
    }

    @Override
    public Cache getCache() {
        requireOpen();
        return cache;
    }

    @Override
    public PersistenceUnitUtil getPersistenceUnitUtil() {
        requireOpen();
        return new EntityStates(parts.sessions().model());
    }

    @Override
    public PersistenceUnitTransactionType getTransactionType() {
        requireOpen();
        // By name: passing the 3.2 enum as an Enum would fail this whole class's verification on the 3.1 API.
        return PersistenceUnitTransactionType.valueOf(parts.transactions().isJta() ? "JTA" : "RESOURCE_LOCAL");
    }

    @Override
    public SchemaManager getSchemaManager() {
        requireOpen();
        return SchemaCommands.of(parts.schemas(), parts::forgetData);
    }

    @Override
    public void addNamedQuery(String name, Query query) {
        requireOpen();
        parts.queries().add(name, query);
    }

    @Override
    public <R> Map<String, TypedQueryReference<R>> getNamedQueries(Class<R> resultType) {
        requireOpen();
        return parts.queries().references(required(resultType, "result type"));
    }

    @Override
    public <T> void addNamedEntityGraph(String name, EntityGraph<T> graph) {
        requireOpen();
        parts.graphs().add(required(name, "graph's name"), required(graph, "graph"));
    }

    @Override
    public <E> Map<String, EntityGraph<? extends E>> getNamedEntityGraphs(Class<E> entityType) {
        requireOpen();
        return parts.graphs().assignableTo(required(entityType, "entity type"));
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        requireOpen();
        if (type == SchemaTool.class) {
            return type.cast(UnitSchemaTool.of(parts.schemas(), parts::forgetData));
        }
        if (type == OfflineLocks.class) {
            return type.cast(new StoredLocks(
                    parts.sessions().model(),
                    () -> parts.sessionsFor(null).database(),
                    parts.unit().settings()));
        }
        if (type != null && parts.provided().containsKey(type)) {
            return type.cast(parts.provided().get(type));
        }
        if (type == Monitor.class) {
            return type.cast(parts.monitor());
        }
        return Unwrapping.unwrap(type, this, parts.sessions().model());
    }

    private void requireOpen() {
        if (!open.get()) {
            throw closed();
        }
    }

    private IllegalStateException closed() {
        return new IllegalStateException(
                "The EntityManagerFactory of the unit '" + parts.unit().name() + "' is closed.");
    }
}
