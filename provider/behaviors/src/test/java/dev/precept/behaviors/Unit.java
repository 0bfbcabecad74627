package dev.precept.behaviors;

import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.AfterClassTemplateInvocationCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The unit of a test class: one factory for each database, whose tables are empty when a test starts. */
public final class Unit implements BeforeEachCallback, AfterClassTemplateInvocationCallback {
    private final UnaryOperator<PersistenceConfiguration> settings;
    private Sandbox sandbox;
    private EntityManagerFactory factory;

    private Unit(UnaryOperator<PersistenceConfiguration> settings) {
        this.settings = settings;
    }

    public static Unit of(Class<?>... classes) {
        return new Unit(configuration -> {
            List.of(classes).forEach(configuration::managedClass);
            return configuration;
        });
    }

    public Unit with(UnaryOperator<PersistenceConfiguration> more) {
        return new Unit(configuration -> more.apply(settings.apply(configuration)));
    }

    public Unit with(String property, Object value) {
        return with(configuration -> configuration.property(property, value));
    }

    /** A further factory on the same database, which the caller closes. It creates no tables. */
    public EntityManagerFactory start(UnaryOperator<PersistenceConfiguration> with) {
        return with.apply(new PersistenceConfiguration("behaviors")
                        .validationMode(ValidationMode.NONE)
                        .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource()))
                .createEntityManagerFactory();
    }

    /** Starts and closes a unit of other classes, to see what is wrong with them. */
    public void check(Class<?>... classes) {
        start(of(classes).settings).close();
    }

    public EntityManagerFactory factory() {
        return factory;
    }

    public Sandbox sandbox() {
        return sandbox;
    }

    public void inTransaction(Consumer<EntityManager> work) {
        factory.runInTransaction(work);
    }

    public <R> R fromTransaction(Function<EntityManager, R> work) {
        return factory.callInTransaction(work);
    }

    public void persist(Object... entities) {
        inTransaction(em -> List.of(entities).forEach(em::persist));
    }

    public <T> T find(Class<T> type, Object id) {
        return fromTransaction(em -> em.find(type, id));
    }

    public <T> List<T> list(String jpql, Class<T> type) {
        return fromTransaction(em -> em.createQuery(jpql, type).getResultList());
    }

    /** The statements that a transaction sends. A batch counts once. */
    public List<String> sqlOf(Consumer<EntityManager> work) {
        sandbox.forget();
        inTransaction(work);
        return sandbox.sql();
    }

    /** Finds an entity for a racing change. SQLite lets a transaction that has read wait for no writer, so there it is locked. */
    public <T> T findToChange(EntityManager em, Class<T> type, Object id) {
        return em.find(
                type,
                id,
                sandbox.database() == TestDatabase.SQLITE ? LockModeType.PESSIMISTIC_WRITE : LockModeType.NONE);
    }

    /** Does the work on several threads, which start together, and fails if one does. */
    public static void race(int threads, IntConsumer work) {
        var start = new CyclicBarrier(threads);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletableFuture.allOf(IntStream.range(0, threads)
                            .mapToObj(thread -> CompletableFuture.runAsync(
                                    () -> {
                                        meet(start);
                                        work.accept(thread);
                                    },
                                    pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            pool.shutdown();
        }
    }

    public static void meet(CyclicBarrier barrier) {
        try {
            barrier.await(60, java.util.concurrent.TimeUnit.SECONDS);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        if (factory == null) {
            sandbox = Sandbox.of(context);
            factory = start(with(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create").settings);
            sandbox.keepSchema();
        }
        factory.getCache().evictAll();
        sandbox.forget();
    }

    @Override
    public void afterClassTemplateInvocation(ExtensionContext context) {
        if (factory != null) {
            factory.close();
            factory = null;
        }
    }
}
