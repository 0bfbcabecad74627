package dev.precept.tools.switching;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What takes the place of each part of Hibernate's API, and of the libraries that are built on it. */
final class Counterparts {
    private static final String HIBERNATE = "org.hibernate.";

    /** Another product, and what is judged with the mapping or the properties. */
    private static final List<String> ELSEWHERE = List.of(
            "org.hibernate.validator.",
            "org.hibernate.annotations.",
            "org.hibernate.dialect.H2",
            "org.hibernate.dialect.PostgreSQLDialect",
            "org.hibernate.dialect.MySQLDialect",
            "org.hibernate.dialect.MariaDBDialect");

    /** By the start of a name. The longest that fits counts. */
    private static final Map<String, String> REMEDIES = new HashMap<>();

    static {
        hibernate("", "Use jakarta.persistence, or Precept.of(em) for what the standard lacks.");
        sessions();
        queries();
        extensionPoints();
        failures();
        add(
                "org.springframework.orm.jpa.vendor.Hibernate",
                "Use PreceptJpaVendorAdapter, or leave the factory to precept-spring-boot-starter.");
        add(
                "org.springframework.orm.hibernate5. org.springframework.orm.jpa.hibernate.",
                "Use LocalContainerEntityManagerFactoryBean, JpaTransactionManager and an injected EntityManager.");
        add(
                "com.fasterxml.jackson.datatype.hibernate tools.jackson.datatype.hibernate",
                "Remove that module: Jackson writes Precept's proxies without one.");
        add("com.querydsl.jpa.hibernate.", "Use Querydsl's JPAQuery and JPAQueryFactory.");
        add(
                "io.hypersistence.utils.hibernate. com.vladmihalcea.hibernate.",
                "That library needs Hibernate. Use @Json and @ArrayColumn of dev.precept.type, or a CustomType.");
    }

    private Counterparts() {}

    private static void sessions() {
        hibernate(
                "Session SharedSessionContract",
                "Use the EntityManager, and Precept.of(em) for what the standard lacks.");
        hibernate(
                "SessionFactory cfg. boot.",
                "Use an EntityManagerFactory, made from persistence.xml or a PersistenceConfiguration.");
        hibernate("jpa.HibernatePersistence", "Use dev.precept.jpa.PreceptPersistenceProvider.");
        hibernate("Transaction", "Use em.getTransaction(), or Precept.of(em).runInTransaction.");
        hibernate(
                "StatelessSession SessionFactory#openStatelessSession",
                "Use an EntityManager, and call flush and clear every few thousand entities.");
        hibernate("Session#save Session#update Session#delete", "Use persist, merge and remove.");
        hibernate(
                "Session#enableFilter Session#disableFilter Session#getEnabledFilter Filter",
                "Use Precept.of(em).filters(), which knows the filters of @FilterDef.");
        hibernate(
                "Session#byNaturalId Session#bySimpleNaturalId Session#byMultipleNaturalId NaturalId SimpleNaturalId"
                        + " KeyType",
                "Use Precept.of(em).findByNaturalId.");
        hibernate(
                "Session#byMultipleIds Session#findMultiple MultiIdentifierLoadAccess",
                "Use a query with 'where e.id in :ids'.");
        hibernate("Session#doWork Session#doReturningWork jdbc.", "Use em.runWithConnection or em.callWithConnection.");
        hibernate("Session#setReadOnly Session#setDefaultReadOnly", "Load with the hint precept.read-only.");
        hibernate("Session#setJdbcBatchSize", "Remove it: writes are batched without it.");
        hibernate("Session#enableFetchProfile graph.", "Use a jakarta.persistence.EntityGraph.");
        hibernate("FlushMode Session#setHibernateFlushMode", "Use FlushModeType.");
        hibernate("CacheMode Cache", "Use CacheRetrieveMode, CacheStoreMode and factory.getCache().");
        hibernate("LockMode LockOptions", "Use LockModeType, and the hint jakarta.persistence.lock.timeout.");
        hibernate(
                "stat. SessionFactory#getStatistics Session#getStatistics",
                "Use Precept.of(factory).statistics(), or assertStatementsAtMost in a test.");
        hibernate("Hibernate", "Use PersistenceUnitUtil: its load, isLoaded, getClass and isInstance.");
        hibernate(
                "Hibernate#getClass proxy.",
                "Use instanceof, or PersistenceUnitUtil.getClass: for Precept's proxies this gives the wrong class.");
        hibernate("Hibernate#unproxy", "Remove it: a proxy is the entity.");
        hibernate("collection.", "Use PersistenceUnitUtil.isLoaded, or Precept.of(em).collection.");
        hibernate("engine.", "Use Precept.of(em).unitOfWork(), or Precept.of(factory).mapping().");
    }

    private static void queries() {
        hibernate("query. procedure.", "Use the queries of jakarta.persistence.");
        hibernate("query.criteria. Criteria criterion.", "Use jakarta.persistence.criteria, or Precept.of(em).select.");
        hibernate(
                "transform. query.TupleTransformer query.ResultListTransformer query.Query#setTupleTransformer"
                        + " query.Query#setResultTransformer query.NativeQuery#setTupleTransformer"
                        + " query.NativeQuery#setResultTransformer",
                "Pass a record, Tuple or Map as the result class of the query.");
        hibernate("Scroll query.Query#scroll", "Use getResultStream.");
    }

    private static void extensionPoints() {
        hibernate(
                "usertype. type.",
                "Use @Json, @ArrayColumn or @StoredAs of dev.precept.type, an AttributeConverter, or a CustomType.");
        hibernate("id. generator.", "Implement dev.precept.mapping.IdGenerator, and name it in @GeneratedBy.");
        hibernate(
                "Interceptor EmptyInterceptor event. integrator.",
                "Write it as a PersistenceListener, and register it in an Extension.");
        hibernate("resource.jdbc.spi.StatementInspector", "Have an Extension call UnitSetup.rewriteSql.");
        hibernate(
                "dialect. community.dialect. boot.model.Function boot.model.TypeContribut query.sqm.",
                "Register the functions and types in an Extension.");
        hibernate(
                "boot.model.naming. boot.model.source.", "Set precept.naming.*, or add a NamingRule in an Extension.");
        hibernate("tool.", "Use factory.getSchemaManager(), or the tool's commands 'schema' and 'migrations'.");
        hibernate(
                "context.spi.CurrentTenantIdentifierResolver",
                "Keep its methods and drop the interface. Name it in hibernate.tenant_identifier_resolver.");
        hibernate(
                "engine.jdbc.connections.spi.MultiTenantConnectionProvider",
                "Keep its methods and drop the interface. Name it in hibernate.multi_tenant_connection_provider.");
        hibernate("engine.jdbc.connections.", "Have an Extension call UnitSetup.resolveTenants.");
        hibernate("envers.", "Use the history of precept-behaviors.");
        add("org.springframework.data.envers.", "Use the history of precept-behaviors.");
        hibernate("search.", "Use the search of precept-behaviors, or feed the index from a PersistenceListener.");
    }

    private static void failures() {
        hibernate(
                "exception. JDBCException",
                "Precept never throws it. Catch a PersistenceException, and ask the DatabaseException among its causes"
                        + " for its kind.");
        hibernate(
                "LazyInitializationException",
                "Precept throws it only while Hibernate's jar is present. Catch PersistenceException, or ask"
                        + " PersistenceUnitUtil.isLoaded.");
        hibernate("Stale", "Precept never throws it. Catch OptimisticLockException.");
        hibernate("ObjectNotFoundException", "Precept never throws it. Catch EntityNotFoundException.");
    }

    private static void hibernate(String starts, String remedy) {
        add(HIBERNATE + starts.replace(" ", " " + HIBERNATE), remedy);
    }

    private static void add(String starts, String remedy) {
        for (String start : starts.split(" ", -1)) {
            REMEDIES.put(start, remedy);
        }
    }

    /** Whether a class is Hibernate's, or is of no use without it. */
    static boolean needsHibernate(String className) {
        return (className.contains("ibernate") || className.contains(".envers."))
                && ELSEWHERE.stream().noneMatch(className::startsWith)
                && !remedy(className).isEmpty();
    }

    /** The remedy for a class, or for a method that follows it after a {@code #}; empty if it needs none. */
    static String remedy(String use) {
        String start = use;
        while (!start.isEmpty() && !REMEDIES.containsKey(start)) {
            start = start.substring(0, start.length() - 1);
        }
        String remedy = REMEDIES.getOrDefault(start, "");
        boolean failure = use.matches("org\\.hibernate\\..*Exception(#.*)?") && !remedy.contains("throws it");
        return failure ? "Precept never throws it. Use the exceptions of jakarta.persistence." : remedy;
    }
}
