package dev.precept.jpa.factory;

import dev.precept.core.cache.SharedCache;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.session.SessionFactory;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.jpa.beans.Beans;
import dev.precept.jpa.cache.JCaches;
import dev.precept.jpa.event.UnitListeners;
import dev.precept.jpa.extension.Extensions;
import dev.precept.jpa.extension.Registrations;
import dev.precept.jpa.graph.EntityGraphs;
import dev.precept.jpa.hibernate.Findings;
import dev.precept.jpa.jta.Jta;
import dev.precept.jpa.mapping.UnitMapping;
import dev.precept.jpa.metamodel.StaticMetamodels;
import dev.precept.jpa.metamodel.UnitMetamodel;
import dev.precept.jpa.monitor.Monitor;
import dev.precept.jpa.monitor.SlowLog;
import dev.precept.jpa.query.Queries;
import dev.precept.jpa.schema.SchemaGeneration;
import dev.precept.jpa.session.Hints;
import dev.precept.jpa.settings.OptionalApi;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.transaction.Faults;
import dev.precept.jpa.transaction.TransactionControl;
import dev.precept.jpa.unit.Unit;
import dev.precept.jpa.validation.AutomaticValidation;
import dev.precept.jpa.validation.MappingValidator;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Starts a unit. Whatever can be wrong without a database is found before one is contacted. */
public final class Startup {

    private final Unit unit;
    private final Settings settings;
    private final Beans beans;
    private final Function<Class<?>, Object> instances;
    private final Registrations registered;
    private final Connector connector;

    /** What the unit has from Hibernate. Reading the mapping adds to it, and then stops at what was refused. */
    private final Findings findings = new Findings();

    /** What the factory has to release, the latest first. */
    private final Deque<Runnable> resources = new ArrayDeque<>();

    private Startup(Unit given) {
        this.unit = given.followingHibernate(findings);
        this.settings = unit.settings();
        settings.warnAboutMisspeltNames();
        this.beans = Beans.of(settings, unit.sources().classLoader(), unit.inContainer());
        this.instances = beans::create;
        resources.push(beans::destroy);
        this.registered = new Registrations(unit, beans, resources::push);
        this.connector = new Connector(settings, registered);
    }

    public static EntityManagerFactory createFactory(Unit unit) {
        Startup startup = new Startup(unit);
        try {
            return startup.factory();
        } catch (RuntimeException e) {
            startup.release();
            throw Faults.translate(e);
        } catch (Error e) {
            // An extension may lack a class, and a server lives on after a deployment that failed so.
            startup.release();
            throw e;
        }
    }

    public static void generateSchema(Unit unit) {
        Startup startup = new Startup(unit);
        try {
            startup.schemaAlone();
        } catch (DatabaseException e) {
            throw Faults.translate(e);
        } finally {
            startup.release();
        }
    }

    private EntityManagerFactory factory() {
        extend();
        int slow = settings.number(Property.LOG_SLOWER_THAN, 0, 0);
        if (slow > 0) {
            registered.listen(SlowLog.from(slow));
        }
        boolean counts = settings.flag(Property.STATISTICS, false);
        TransactionControl control = control();
        UnitMapping mapping = mapping();
        mapping.install(registered);
        Model model = mapping.model();
        UnitMetamodel metamodel = new UnitMetamodel(model);
        EntityGraphs graphs = new EntityGraphs(metamodel, mapping.definitions().graphs());
        Hints hints = Hints.ofUnit(settings, graphs);
        AutomaticValidation validation = AutomaticValidation.start(settings, model, loader());
        resources.push(validation.release());
        validation.listeners().forEach(registered::listen);
        if (settings.flag(Property.VALIDATION_BEFORE_WRITE, false)) {
            registered.listen(new MappingValidator(model));
        }
        UnitListeners listeners = new UnitListeners(model, registered.listeners(), beans::listeners);
        SeveralDatabases several = severalDatabases(model, control);
        Database database = connector.isConfigured() || connector.namedDialect() == null
                ? connector.connect(control)
                : connector.offline();
        registered.customizations().setStrict(settings.flag(Property.QUERY_STRICT, false));
        SessionFactory sessions = new SessionFactory(
                model,
                database,
                loader(),
                instances,
                settings.flag(Property.LOAD_IN_BATCHES, true),
                sharedCache(model, database),
                registered.customizations());
        if (counts) {
            new Monitor(unit.name(), sessions, registered.databaseListeners()).counters();
        }
        Queries queries = new Queries(sessions, database, mapping.definitions(), mapping.defaults(), hints);
        SchemaGeneration schema =
                new SchemaGeneration(several == null ? model : several.ownModel(), database, settings, loader());
        List<SchemaGeneration> schemas = new ArrayList<>(List.of(schema));
        if (several != null) {
            schemas.addAll(several.connect());
            sessions = several.start(sessions, database, schemas);
        }
        if (!registered.databaseActions().isEmpty()) {
            connector.beforeSchema(database, connector.source(), control);
            if (several != null) {
                several.beforeSchema();
            }
        }
        for (SchemaGeneration each : schemas) {
            each.run();
            if (each.dropsAtClose()) {
                resources.push(each::dropAtClose);
            }
        }
        resources.push(sessions::close);
        sessions.sharedCache().started(database, several == null ? List.of() : several.namedDatabases());
        StaticMetamodels.fill(
                metamodel, () -> graphs.assignableTo(Object.class), () -> queries.references(Object.class));
        EntityManagerFactory factory = new PreceptEntityManagerFactory(
                new RunningUnit(
                        unit,
                        sessions,
                        listeners,
                        control,
                        hints,
                        queries,
                        metamodel,
                        graphs,
                        schema,
                        registered.databaseListeners(),
                        Map.copyOf(registered.provided()),
                        several),
                registered,
                this::release);
        registered.started(factory);
        return factory;
    }

    private SharedCache sharedCache(Model model, Database database) {
        if (settings.get(Property.CACHE_PROVIDER) == null) {
            if (settings.get(Property.CACHE_URI) != null) {
                throw new PersistenceException(
                        Property.CACHE_URI.key() + " has no effect without " + Property.CACHE_PROVIDER.key()
                                + ", and each node would miss the others' writes. Set that too.");
            }
            return SharedCache.inMemory(
                    model,
                    settings.number(Property.CACHE_MAX_ENTRIES, 1, SharedCache.DEFAULT_CAPACITY),
                    settings.flag(Property.CACHE_QUERIES, false));
        }
        if (!OptionalApi.JCACHE.isPresent()) {
            throw new PersistenceException(Property.CACHE_PROVIDER.key()
                    + " is set, but javax.cache:cache-api is not on the class path. Add it and a JCache provider.");
        }
        return JCaches.open(settings, loader(), model, database, resources::push);
    }

    private void extend() {
        Extensions.of(settings, loader(), beans).forEach(extension -> extension.configure(registered));
        connector.followProvider();
    }

    private void schemaAlone() {
        extend();
        Model model = mapping().model();
        boolean connected = settings.get(Property.SCHEMA_CONNECTION) == null
                && (SchemaGeneration.touchesDatabase(settings) || connector.namedDialect() == null);
        if (connected && !connector.isConfigured() && !SchemaGeneration.touchesDatabase(settings)) {
            throw new PersistenceException("Cannot tell which database the scripts are for. Set "
                    + Property.DATABASE_PRODUCT_NAME.key() + ", or " + Property.JDBC_URL.key() + ".");
        }
        SeveralDatabases several = severalDatabases(model, connected ? control() : TransactionControl.LOCAL);
        new SchemaGeneration(
                        several == null ? model : several.ownModel(),
                        connected ? connector.connect(control()) : connector.offline(),
                        settings,
                        loader())
                .run();
        if (several != null && SchemaGeneration.touchesDatabase(settings)) {
            several.connect().forEach(SchemaGeneration::run);
        }
    }

    private UnitMapping mapping() {
        return UnitMapping.read(
                unit.sources(), settings, instances, registered.mappingSteps(), this::keepsOffsets, findings);
    }

    /** Whether the database keeps a time's offset. What is known to be wrong comes before a failure to connect. */
    private boolean keepsOffsets() {
        try {
            return connector.keepsOffsets(control());
        } catch (RuntimeException e) {
            findings.throwIfRefused();
            throw e;
        }
    }

    private TransactionControl control() {
        if (settings.choice(Property.TRANSACTION_TYPE, TransactionControl.Type.RESOURCE_LOCAL)
                != TransactionControl.Type.JTA) {
            return TransactionControl.LOCAL;
        }
        if (!OptionalApi.JTA.isPresent()) {
            throw new PersistenceException("The persistence unit '" + unit.name()
                    + "' asks for JTA, but jakarta.transaction-api is not on the class path. "
                    + "Add it and a transaction manager, or make the unit RESOURCE_LOCAL.");
        }
        return Jta.find(unit.name(), settings, loader(), beans::find);
    }

    /** Null for the usual unit, which has one database. */
    private @Nullable SeveralDatabases severalDatabases(Model model, TransactionControl control) {
        boolean needed = registered.tenants() != null;
        for (String key : settings.asMap().keySet()) {
            needed |= key.startsWith(Property.CONNECTION_PREFIX);
        }
        for (EntityMapping entity : model.entities()) {
            needed |= entity.annotations().has("dev.precept.connection.OnConnection");
        }
        if (!needed) {
            return null;
        }
        SeveralDatabases several =
                new SeveralDatabases(model, settings, loader(), control, connector, registered.tenants());
        resources.push(several::close);
        return several;
    }

    private ClassLoader loader() {
        return unit.sources().classLoader();
    }

    private void release() {
        while (!resources.isEmpty()) {
            try {
                resources.pop().run();
            } catch (RuntimeException e) {
                System.getLogger("dev.precept")
                        .log(Level.WARNING, "Cannot release a resource of the unit '" + unit.name() + "'.", e);
            }
        }
    }
}
