package dev.precept.jpa.factory;

import dev.precept.connection.Tenant;
import dev.precept.connection.TenantResolver;
import dev.precept.core.cache.SharedCache;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.session.SessionFactory;
import dev.precept.dbal.connection.ConnectionSource;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.connection.Replicas;
import dev.precept.dbal.connection.Routes;
import dev.precept.dbal.connection.SchemaSwitch;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.jpa.connection.NamedConnections;
import dev.precept.jpa.connection.Placement;
import dev.precept.jpa.connection.UnitDataSource;
import dev.precept.jpa.schema.SchemaGeneration;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.transaction.TransactionControl;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The databases of a unit that has named connections or tenants. Other units do without this class. */
final class SeveralDatabases implements AutoCloseable {

    private record Home(SessionFactory sessions, List<SchemaGeneration> schemas) {}

    private final Settings settings;
    private final ClassLoader loader;
    private final TransactionControl control;
    private final Connector connector;
    private final @Nullable TenantResolver resolver;
    private final Map<String, Settings> named;
    private final Placement placement;
    private final Map<Tenant, Home> homes = new ConcurrentHashMap<>();
    private final List<UnitDataSource> opened = new ArrayList<>();
    private final Map<String, UnitDataSource> namedSources = new TreeMap<>();
    private final ReentrantLock opening = new ReentrantLock();
    private @Nullable Routes routes;
    private @Nullable Function<Tenant, Home> settle;
    private boolean closed;

    /** Checks what can be checked without a database. */
    SeveralDatabases(
            Model model,
            Settings settings,
            ClassLoader loader,
            TransactionControl control,
            Connector connector,
            @Nullable TenantResolver resolver) {
        this.settings = settings;
        this.loader = loader;
        this.control = control;
        this.connector = connector;
        this.resolver = resolver;
        this.named = NamedConnections.of(settings);
        this.placement = new Placement(model, named.keySet());
        for (EntityMapping entity : model.entities()) {
            if (resolver != null
                    && entity.cacheable()
                    && !Placement.connectionOf(entity).equals(Routes.DEFAULT)) {
                throw new PersistenceException(entity
                        + " is on a connection that all tenants share, but each tenant has a cache of its own, which would miss "
                        + "the changes of the others. Mark it @Cacheable(false).");
            }
        }
    }

    /** The model with the schema of the unit's own connection. */
    Model ownModel() {
        return placement.on(Routes.DEFAULT);
    }

    /** Opens the named connections, and returns the generation of their schemas. Scripts are for the unit's own alone. */
    List<SchemaGeneration> connect() {
        Map<String, Database> connected = new HashMap<>();
        List<SchemaGeneration> schemas = new ArrayList<>();
        Settings generation =
                settings.only(Property.DATABASE_ACTION, Property.CREATE_DATABASE_SCHEMAS, Property.SCHEMA_IGNORE);
        named.forEach((name, own) -> {
            Database database = open("the connection '" + name + "'", () -> {
                UnitDataSource source = source(own);
                namedSources.put(name, source);
                return connector.over(connections(source), null).named(name);
            });
            connected.put(name, database);
            schemas.add(new SchemaGeneration(placement.on(name), database, generation, loader));
        });
        routes = connected.isEmpty() ? null : new Routes(connected, placement.tables());
        return schemas;
    }

    /** Runs what the extensions do to each named connection before any schema is generated. */
    void beforeSchema() {
        namedSources.forEach((name, source) -> connector.beforeSchema(
                Objects.requireNonNull(
                        Objects.requireNonNull(routes).databases().get(name)),
                source,
                control));
    }

    /** Takes what the unit has on its own connection, and returns its sessions, which now follow the routes. */
    SessionFactory start(SessionFactory plain, Database own, List<SchemaGeneration> schemas) {
        SessionFactory sessions = plain.at(own, routes, plain.sharedCache());
        homes.put(Tenant.NONE, new Home(sessions, schemas));
        SchemaSwitch schemaSwitch = new SchemaSwitch(own.dialect());
        settle = tenant -> {
            Name schema = tenant.schema().map(Name::parse).orElse(null);
            ConnectionSource source = schema != null
                    ? schemaSwitch.to(schema, connections(connector.source()))
                    : connections(source(settingsOf(tenant)));
            // A provider is not asked before the first statement: applications start under a tenant that has no place.
            boolean late = connector.hasProvider();
            String product = (late ? own : open("the tenant " + tenant, () -> connector.over(source, null)))
                    .dialect()
                    .name();
            if (!product.equals(own.dialect().name())) {
                throw new PersistenceException("The tenant " + tenant + " is on " + product + ", but the unit is on "
                        + own.dialect() + ". Give all tenants the same product.");
            }
            Database database = connector.over(source, own.dialect());
            Replicas replicas = own.replicas();
            if (replicas != null && schema != null) {
                database.readFrom(replicas.through(each -> schemaSwitch.to(schema, each)));
            }
            return new Home(
                    sessions.at(database, routes, cacheOf(tenant, late ? own : database, plain.sharedCache())),
                    List.of(new SchemaGeneration(ownModel(), database, settings, loader)));
        };
        return sessions;
    }

    private SharedCache cacheOf(Tenant tenant, Database database, SharedCache unit) {
        Map<String, String> connections = placement.tables();
        Predicate<QualifiedName> elsewhere =
                table -> !connections.getOrDefault(table.key(), Routes.DEFAULT).equals(Routes.DEFAULT);
        String schema = tenant.schema().orElse(null);
        if (schema != null) {
            return unit.forTenant(
                    database,
                    Name.parse(schema).text(),
                    "schema " + schema,
                    elsewhere.or(table -> table.schema() != null || table.catalog() != null));
        }
        // Nothing tells other nodes which of their data sources is the same, so its values are for this one alone.
        String identity =
                tenant.url().isPresent() ? tenant.toString() : UUID.randomUUID().toString();
        return unit.forTenant(database, "", identity, elsewhere);
    }

    /** The databases of the named connections. */
    Collection<Database> namedDatabases() {
        return routes == null ? List.of() : routes.databases().values();
    }

    private Settings settingsOf(Tenant tenant) {
        return NamedConnections.pooling(settings)
                .overriddenBy(
                        tenant.url().isPresent()
                                ? Map.of(Property.JDBC_URL.key(), tenant.url().get())
                                : Map.of(
                                        Property.DATA_SOURCE.key(),
                                        tenant.dataSource().orElseThrow()));
    }

    private UnitDataSource source(Settings place) {
        UnitDataSource source = UnitDataSource.open(place, loader, control.isJta());
        opened.add(source);
        return source;
    }

    private ConnectionSource connections(UnitDataSource source) {
        return control.connections(source.main(), source.enlists(), source.aside());
    }

    private static Database open(String what, Supplier<Database> opener) {
        try {
            Database database = opener.get();
            database.dialect();
            return database;
        } catch (PersistenceException | DatabaseException e) {
            throw new PersistenceException("Cannot open " + what + ". " + e.getMessage(), e);
        }
    }

    /** The sessions of the tenant who asks with these properties. */
    SessionFactory sessions(@Nullable Map<?, ?> properties) {
        return home(properties).sessions();
    }

    /** The schemas of the tenant who asks. Those of named connections belong to no tenant. */
    List<SchemaGeneration> schemas() {
        return home(null).schemas();
    }

    /** The sessions of all tenants so far. */
    List<SessionFactory> all() {
        return homes.values().stream().map(Home::sessions).toList();
    }

    private Home home(@Nullable Map<?, ?> properties) {
        Tenant tenant = resolver == null
                ? Tenant.NONE
                : resolver.resolve(properties == null ? Map.of() : Collections.unmodifiableMap(properties));
        if (tenant == null) {
            throw new PersistenceException(
                    "The TenantResolver returned null. Have it throw for a caller who is not known, or return Tenant.NONE.");
        }
        Home known = homes.get(tenant);
        return known != null ? known : settle(tenant);
    }

    private Home settle(Tenant tenant) {
        opening.lock();
        try {
            if (closed) {
                throw new IllegalStateException("The EntityManagerFactory is closed.");
            }
            int earlier = opened.size();
            try {
                return homes.computeIfAbsent(tenant, Objects.requireNonNull(settle));
            } catch (RuntimeException e) {
                closeFrom(earlier);
                throw e;
            }
        } finally {
            opening.unlock();
        }
    }

    private void closeFrom(int first) {
        while (opened.size() > first) {
            opened.remove(opened.size() - 1).close();
        }
    }

    @Override
    public void close() {
        opening.lock();
        try {
            closed = true;
            closeFrom(0);
        } finally {
            opening.unlock();
        }
    }
}
