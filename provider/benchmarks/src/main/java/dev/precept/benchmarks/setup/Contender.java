package dev.precept.benchmarks.setup;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.TypedQuery;
import java.util.HashMap;
import java.util.Map;
import javax.sql.DataSource;

/** Who is measured, and with which settings. */
public enum Contender {
    JDBC("JDBC", "HikariCP"),
    HIBERNATE("Hibernate", "hibernate-core"),
    HIBERNATE_TUNED("Hibernate tuned", "hibernate-core"),
    ECLIPSELINK("EclipseLink woven", "org.eclipse.persistence.jpa"),
    ECLIPSELINK_UNWOVEN("EclipseLink unwoven", "org.eclipse.persistence.jpa"),
    PRECEPT("Precept", "precept-provider"),
    PRECEPT_WOVEN("Precept woven", "precept-provider");

    private static final String BATCH_SIZE = "1000";

    private final String title;
    private final String artifact;

    Contender(String title, String artifact) {
        this.title = title;
        this.artifact = artifact;
    }

    public String title() {
        return title;
    }

    /** The library that an application would depend on. A contender's JVM sees no other provider. */
    public String artifact() {
        return artifact;
    }

    public boolean isPeer() {
        return this != JDBC && this != PRECEPT && this != PRECEPT_WOVEN;
    }

    public boolean isWoven() {
        return this == ECLIPSELINK || this == PRECEPT_WOVEN;
    }

    public EntityManagerFactory start(String unit, Database database, DataSource pool) {
        Map<String, Object> settings = new HashMap<>();
        settings.put("jakarta.persistence.nonJtaDataSource", pool);
        if (this == HIBERNATE_TUNED) {
            tuneHibernate(settings, database);
        } else if (this == ECLIPSELINK || this == ECLIPSELINK_UNWOVEN) {
            tuneEclipseLink(settings, database);
        }
        return Persistence.createEntityManagerFactory(unit, settings);
    }

    /** Names the associations that will be loaded after a query. EclipseLink fetches in batches only if it is told. */
    public <T> TypedQuery<T> expecting(TypedQuery<T> query, String... paths) {
        if (this == ECLIPSELINK) {
            query.setHint("eclipselink.batch.type", "IN");
            for (String path : paths) {
                query.setHint("eclipselink.batch", path);
            }
        }
        return query;
    }

    private static void tuneHibernate(Map<String, Object> settings, Database database) {
        settings.put("hibernate.jdbc.batch_size", BATCH_SIZE);
        settings.put("hibernate.order_inserts", "true");
        settings.put("hibernate.order_updates", "true");
        settings.put("hibernate.default_batch_fetch_size", "256");
        settings.put("hibernate.id.optimizer.pooled.preferred", "pooled");
        settings.put("hibernate.query.in_clause_parameter_padding", "true");
        // Asking for warnings after each statement, and for metadata at the start, takes time.
        settings.put("hibernate.jdbc.log.warnings", "false");
        settings.put("hibernate.jpa.static_metamodel.population", "disabled");
        settings.put("hibernate.mapping.sequence.increment_size_mismatch_strategy", "none");
        settings.put("jakarta.persistence.database-product-name", database.title());
    }

    private void tuneEclipseLink(Map<String, Object> settings, Database database) {
        settings.put("eclipselink.weaving", isWoven() ? "static" : "false");
        settings.put(
                "eclipselink.target-database",
                "org.eclipse.persistence.platform.database." + database.title() + "Platform");
        settings.put("eclipselink.target-database-properties", "supportsReturnGeneratedKeys=true");
        settings.put("eclipselink.jdbc.batch-writing", "JDBC");
        settings.put("eclipselink.jdbc.batch-writing.size", BATCH_SIZE);
        // No workload uses an EntityManager after its commit, so it need not be brought up to date.
        settings.put("eclipselink.persistence-context.close-on-commit", "true");
        settings.put("eclipselink.logging.level", "OFF");
    }
}
