package dev.precept.jpa.factory;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.connection.ConnectionSource;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.vendor.Dialects;
import dev.precept.jpa.connection.ReplicaSources;
import dev.precept.jpa.connection.UnitDataSource;
import dev.precept.jpa.extension.Registrations;
import dev.precept.jpa.hibernate.HibernateTenants;
import dev.precept.jpa.hibernate.HibernateTimes;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.transaction.TransactionControl;
import jakarta.persistence.PersistenceException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Opens a unit's databases as its settings say, each with the listeners and hooks that its extensions registered. */
final class Connector {
    private final Settings settings;
    private final Registrations registered;
    private @Nullable UnitDataSource source;
    private @Nullable DataSource provided;
    private @Nullable Boolean keepsOffsets;

    Connector(Settings settings, Registrations registered) {
        this.settings = settings;
        this.registered = registered;
    }

    /** Comes after the extensions. Hibernate's connection provider takes the place of any other data source. */
    void followProvider() {
        if (settings.asMap().containsKey(HibernateTenants.PROVIDER)) {
            provided = HibernateTenants.followProvider(registered, registered.tenants() != null);
        }
    }

    boolean hasProvider() {
        return provided != null;
    }

    /** Whether the unit says where its database is. */
    boolean isConfigured() {
        return hasProvider() || UnitDataSource.isConfigured(settings);
    }

    /** The data sources of the unit's own database, once it is connected. */
    UnitDataSource source() {
        if (source == null) {
            throw UnitDataSource.notConfigured();
        }
        return source;
    }

    /** Whether all of the unit's rows lie where a time keeps its offset. Of named connections nothing is known yet. */
    boolean keepsOffsets(TransactionControl control) {
        if (keepsOffsets == null) {
            keepsOffsets =
                    settings.asMap().keySet().stream().noneMatch(key -> key.startsWith(Property.CONNECTION_PREFIX))
                            && (!isConfigured()
                                    || Database.keepsOffsets(primary(control).dialect()));
        }
        return keepsOffsets;
    }

    private Database primary(TransactionControl control) {
        if (source == null) {
            source = provided != null
                    ? new UnitDataSource(provided, control.isJta(), provided)
                    : UnitDataSource.open(settings, registered.classLoader(), control.isJta());
            registered.onClose(source::close);
        }
        return over(control.connections(source.main(), source.enlists(), source.aside()), null);
    }

    /** The unit's own database, with its replicas. */
    Database connect(TransactionControl control) {
        Database database = primary(control);
        // Asking for the dialect connects, so that an unreachable database stops the start.
        database.dialect();
        for (String key : settings.asMap().keySet()) {
            if (key.startsWith(Property.REPLICA_PREFIX)) {
                database.readFrom(ReplicaSources.open(
                        settings, registered.classLoader(), control.isJta(), database, registered::onClose));
                break;
            }
        }
        return database;
    }

    /** A database on any connections. Without a dialect, it asks them for one. */
    Database over(ConnectionSource connections, @Nullable Dialect dialect) {
        Database database = new Database(
                connections,
                dialect,
                settings.flag(Property.LOG_SQL, false),
                settings.flag(Property.LOG_VALUES, false));
        database.reportTo(registered.databaseListeners());
        database.rewriteSqlWith(registered.sqlHooks());
        if (settings.get(Property.TIME_ZONE) != null) {
            database.storeTimesIn(settings.zone(Property.TIME_ZONE));
        }
        if (settings.flag(Property.TIMES_AS_HIBERNATE, false)) {
            database.shiftOffsetTimes(HibernateTimes.offsetTimeShift());
        }
        return database;
    }

    /** A database that is known by its name alone, which is enough for scripts. */
    Database offline() {
        return new Database(
                () -> {
                    throw UnitDataSource.notConfigured();
                },
                namedDialect(),
                false);
    }

    @Nullable
    Dialect namedDialect() {
        String product = settings.text(Property.DATABASE_PRODUCT_NAME);
        String major = settings.text(Property.DATABASE_MAJOR_VERSION);
        String version = major == null ? null : major + "." + settings.number(Property.DATABASE_MINOR_VERSION, 0, 0);
        try {
            return product == null ? null : Dialects.named(product, version);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(Property.DATABASE_PRODUCT_NAME.key() + ": " + e.getMessage(), e);
        }
    }

    /** Runs what the extensions do to the database before its schema is generated. */
    void beforeSchema(Database database, UnitDataSource connections, TransactionControl control) {
        try (SqlSession session = SqlSession.open(connections.aside());
                Conversation aside = database.converseAside()) {
            Runnable all =
                    () -> registered.databaseActions().forEach(action -> action.accept(database.name(), session));
            if (control.isJta()) {
                // The thread's transaction is suspended for as long as a connection is held aside.
                aside.withConnection(connection -> {
                    all.run();
                    return session;
                });
            } else {
                all.run();
            }
        }
    }
}
