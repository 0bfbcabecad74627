package dev.precept.connection;

import dev.precept.dbal.url.Dsn;
import java.util.Objects;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Where one tenant's tables are. Equal tenants share a pool, a cache and blocks of ids; others share none of the last two.
 * All have the same database product as the unit.
 */
public final class Tenant {
    /** The unit's own connection, as it is configured. */
    public static final Tenant NONE = new Tenant(null, null, null);

    private final @Nullable String schema;
    private final @Nullable String url;
    private final @Nullable DataSource dataSource;

    private Tenant(@Nullable String schema, @Nullable String url, @Nullable DataSource dataSource) {
        this.schema = schema;
        this.url = url;
        this.dataSource = dataSource;
    }

    /**
     * A schema that the unit's own connections reach. On MySQL and MariaDB that is another database of the server.
     *
     * @param name is read as in a mapping: in double quotes, it keeps its case
     */
    public static Tenant inSchema(String name) {
        if (name == null || name.isBlank()) {
            throw new IllegalArgumentException("A tenant's schema needs a name. Use Tenant.NONE for the unit's own.");
        }
        return new Tenant(name, null, null);
    }

    /** A database for which Precept keeps a pool. The JDBC URL or the DSN holds the login. */
    public static Tenant atUrl(String url) {
        return new Tenant(null, Objects.requireNonNull(url, "url"), null);
    }

    /** A database behind a data source, which must be the same object each time. Precept does not close it. */
    public static Tenant behind(DataSource dataSource) {
        return new Tenant(null, null, Objects.requireNonNull(dataSource, "dataSource"));
    }

    /** The name that {@link #inSchema} was given. */
    public Optional<String> schema() {
        return Optional.ofNullable(schema);
    }

    /** The URL that {@link #atUrl} was given, with any password in it. */
    public Optional<String> url() {
        return Optional.ofNullable(url);
    }

    /** The data source that {@link #behind} was given. */
    public Optional<DataSource> dataSource() {
        return Optional.ofNullable(dataSource);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tenant that
                && Objects.equals(schema, that.schema)
                && Objects.equals(url, that.url)
                && Objects.equals(dataSource, that.dataSource);
    }

    @Override
    public int hashCode() {
        return Objects.hash(schema, url, dataSource);
    }

    /** Says where it is, without a password. A data source's own description may hold one, so only its class is named. */
    @Override
    public String toString() {
        if (schema != null) {
            return "in the schema " + schema;
        }
        if (url != null) {
            return "at " + Dsn.withoutPasswords(url);
        }
        return dataSource == null
                ? "on the unit's own connection"
                : "behind a " + dataSource.getClass().getName();
    }
}
