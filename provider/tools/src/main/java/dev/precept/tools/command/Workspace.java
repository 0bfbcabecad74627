package dev.precept.tools.command;

import dev.precept.core.model.Model;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.connection.Routes;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.jpa.container.DeclaredUnit;
import dev.precept.tools.command.CommandException.Outcome;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The application and the database that a command works on. Each is opened when the command first asks for it. */
public final class Workspace implements AutoCloseable {

    private static final Pattern NAMED_CONNECTION = Pattern.compile("precept\\.connection\\.([^.]+)\\.");
    private static final String PRODUCT = "jakarta.persistence.database-product-name";

    /** Starting a unit for a command must change nothing, and need no server. */
    private static final Map<String, String> INERT = Map.of(
            PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION,
            "none",
            PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION,
            "none",
            "precept.migrations.at-startup",
            "false",
            "jakarta.persistence.transactionType",
            "RESOURCE_LOCAL",
            "jakarta.persistence.validation.mode",
            "AUTO");

    private final Target target;
    private final Face face;
    private final URLClassLoader loader;
    private final Map<String, Login> logins = new HashMap<>();
    private @Nullable EntityManagerFactory factory;

    private Workspace(Target target, Face face) throws IOException {
        this.target = target;
        this.face = face;
        List<URL> urls = new ArrayList<>();
        for (Path entry : target.classpath()) {
            if (!Files.exists(entry)) {
                throw new CommandException(
                        Outcome.USAGE, entry + " is on " + face.option("classpath") + ", but does not exist.");
            }
            urls.add(entry.toUri().toURL());
        }
        this.loader = new URLClassLoader(urls.toArray(URL[]::new), Workspace.class.getClassLoader());
    }

    /**
     * Runs a command, and closes what it opened.
     *
     * @throws CommandException for every kind of failure
     */
    public static void run(Command command, Target target, Face face) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (Workspace workspace = new Workspace(target, face)) {
            thread.setContextClassLoader(workspace.loader);
            command.run(workspace);
        } catch (CommandException e) {
            throw e;
        } catch (IOException | RuntimeException | LinkageError e) {
            throw new CommandException(Outcome.FAILED, explain(e, face), e);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static String explain(Throwable fault, Face face) {
        if (fault instanceof UncheckedIOException unchecked) {
            return explain(Objects.requireNonNull(unchecked.getCause()), face);
        }
        if (fault instanceof NoClassDefFoundError) {
            return "The class " + String.valueOf(fault.getMessage()).replace('/', '.') + " is missing. Put the "
                    + "application's libraries on " + face.option("classpath") + " too.";
        }
        boolean speaksForItself = fault instanceof PersistenceException
                || fault instanceof DatabaseException
                || fault instanceof IllegalArgumentException
                || fault.getClass().getName().startsWith("dev.precept.");
        return speaksForItself && fault.getMessage() != null ? fault.getMessage() : fault.toString();
    }

    public Face face() {
        return face;
    }

    /** The application's folders and jars. */
    public List<Path> classpath() {
        return target.classpath();
    }

    /** The loader of the application's classes, which is also the thread's while the command runs. */
    public ClassLoader classLoader() {
        return loader;
    }

    /** The unit's properties under those of the command. It needs no unit, and starts none. */
    public Map<String, Object> properties() {
        DeclaredUnit unit = unit();
        Map<String, Object> properties = new HashMap<>(DeclaredUnit.globalProperties(loader));
        properties.putAll(unit == null ? Map.of() : unit.properties());
        properties.putAll(target.properties());
        return properties;
    }

    /** The name of the connection that the command works on. */
    public String connection() {
        return target.connection();
    }

    /** That connection's database. It needs no unit if its URL is given. */
    public SqlSession database() {
        return login(sources(connection())).session();
    }

    /** The running unit. It starts without schema generation or migrations. */
    public EntityManagerFactory factory() {
        Map<String, @Nullable Object> databases = new HashMap<>();
        for (String connection : connections()) {
            LoginSources sources = sources(connection);
            databases.putAll(sources.asProperties(login(sources).dsn()));
        }
        return start(databases);
    }

    /** The running unit, for a command that needs only the mapping. It reaches no database. */
    private EntityManagerFactory offlineFactory() {
        Map<String, @Nullable Object> offline = new HashMap<>();
        // An empty value, unlike a missing one, also keeps Hibernate's names for these from counting.
        offline.put(PersistenceConfiguration.JDBC_URL, "");
        offline.put(PersistenceConfiguration.JDBC_DATASOURCE, "");
        offline.put("jakarta.persistence.jtaDataSource", null);
        offline.put("jakarta.persistence.nonJtaDataSource", null);
        offline.put(PRODUCT, properties().getOrDefault(PRODUCT, "H2"));
        return start(offline);
    }

    /** The unit's mapping. It reaches no database. */
    public Model model() {
        return offlineFactory().unwrap(Model.class);
    }

    /** The running unit, for a command that only writes SQL: on the database if one is named, else on its product. */
    public EntityManagerFactory factoryForSql() {
        return connection().equals(Routes.DEFAULT)
                        && sources(Routes.DEFAULT).url() == null
                        && properties().containsKey(PRODUCT)
                ? offlineFactory()
                : factory();
    }

    /** The unit's own connection, the named ones that its properties tell of, and the command's. */
    private Set<String> connections() {
        Set<String> names = new LinkedHashSet<>(List.of(Routes.DEFAULT));
        for (String property : properties().keySet()) {
            Matcher named = NAMED_CONNECTION.matcher(property);
            if (named.lookingAt()) {
                names.add(named.group(1));
            }
        }
        names.add(connection());
        return names;
    }

    private LoginSources sources(String connection) {
        return new LoginSources(connection, target, properties());
    }

    private Login login(LoginSources sources) {
        return logins.computeIfAbsent(sources.connection(), unused -> Login.open(sources, loader, face));
    }

    private EntityManagerFactory start(Map<String, @Nullable Object> database) {
        if (factory == null) {
            DeclaredUnit unit = unit();
            if (unit == null) {
                throw new CommandException(
                        Outcome.USAGE,
                        "There is no persistence unit for Precept. Put the folder or jar that holds "
                                + "META-INF/persistence.xml on " + face.option("classpath") + ".");
            }
            Map<String, @Nullable Object> overrides = new HashMap<>(target.properties());
            overrides.putAll(INERT);
            overrides.putAll(database);
            factory = new PreceptPersistenceProvider().createEntityManagerFactory(unit.name(), overrides);
            // Otherwise any database would be valid, a diff would drop every table, and a dump would be empty.
            if (Objects.requireNonNull(factory).unwrap(Model.class).entities().isEmpty()) {
                throw new CommandException(
                        Outcome.USAGE,
                        "The unit '" + unit.name() + "' has no entities. Compile them, and put their folder or jar on "
                                + face.option("classpath")
                                + ". Those that are not beside META-INF/persistence.xml must be listed in it.");
            }
        }
        return Objects.requireNonNull(factory);
    }

    private @Nullable DeclaredUnit unit() {
        List<DeclaredUnit> units = DeclaredUnit.all();
        List<String> names = units.stream().map(DeclaredUnit::name).toList();
        String wanted = target.unit();
        if (wanted == null && units.size() > 1) {
            throw new CommandException(
                    Outcome.USAGE, "There are several units: " + names + ". Choose with " + face.option("unit") + ".");
        }
        if (wanted != null && !names.contains(wanted)) {
            throw new CommandException(
                    Outcome.USAGE,
                    "There is no unit named '" + wanted + "'. The class path has " + (names.isEmpty() ? "none" : names)
                            + "." + Spelling.suggestion(wanted, names));
        }
        return units.isEmpty() ? null : units.get(wanted == null ? 0 : names.indexOf(wanted));
    }

    /** The loader stays open: an embedded database may need further classes to write its files, even as the JVM exits. */
    @Override
    public void close() {
        try {
            if (factory != null) {
                factory.close();
            }
        } finally {
            logins.values().forEach(login -> login.session().close());
        }
    }
}
