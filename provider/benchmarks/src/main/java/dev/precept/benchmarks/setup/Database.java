package dev.precept.benchmarks.setup;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;

/** A database with the driver settings and the pool that every contender gets. */
public enum Database {
    H2("H2"),
    POSTGRESQL("PostgreSQL");

    public static final String POSTGRESQL_URL = "PRECEPT_POSTGRESQL_URL";

    /** The property that names this JVM's own schema on PostgreSQL. */
    public static final String SCHEMA = "benchmarks.schema";

    /**
     * EclipseLink needs the legacy mode for identity columns. The larger cache holds every contender's parsed
     * statements, and H2 may not answer a repeated query with its last result.
     */
    private static final String H2_URL =
            "jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1;MODE=LEGACY;QUERY_CACHE_SIZE=256;OPTIMIZE_REUSE_RESULTS=FALSE";

    private static final int CONNECTIONS = 8;

    private final String title;

    Database(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public static String schema() {
        return System.getProperty(SCHEMA, "benchmark");
    }

    public HikariDataSource pool() {
        HikariConfig config = new HikariConfig();
        config.setMaximumPoolSize(CONNECTIONS);
        config.setMinimumIdle(1);
        if (this == H2) {
            config.setJdbcUrl(H2_URL);
        } else {
            config.setJdbcUrl(System.getenv(POSTGRESQL_URL));
            config.addDataSourceProperty("reWriteBatchedInserts", "true");
            config.addDataSourceProperty("currentSchema", schema());
        }
        return new HikariDataSource(config);
    }
}
