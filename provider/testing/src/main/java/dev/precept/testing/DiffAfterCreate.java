package dev.precept.testing;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/**
 * Has every unit that a test starts with a schema action of create show that its diff is then empty. The mapping of any
 * other unit is created and compared once its test's sandbox is no longer needed. It stands in for the resolver of
 * providers, by reflection, because the provider's own tests need this module.
 */
public final class DiffAfterCreate implements TestExecutionListener {
    private static final String GENERATION = "jakarta.persistence.schema-generation.";
    private static final String FACTORY = "jakarta.persistence.EntityManagerFactory";
    private static final String SPI = "jakarta.persistence.spi.";

    /** For each open sandbox, the schemas of the units that have started without creating theirs. */
    private static final Map<Sandbox, Set<Object>> UNCREATED = new ConcurrentHashMap<>();

    /** Each database with each schema that has been compared on it. */
    private static final Set<List<Object>> COMPARED = ConcurrentHashMap.newKeySet();

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        try {
            Class<?> holder = Class.forName(SPI + "PersistenceProviderResolverHolder");
            Class<?> resolver = Class.forName(SPI + "PersistenceProviderResolver");
            Object usual = holder.getMethod("getPersistenceProviderResolver").invoke(null);
            holder.getMethod("setPersistenceProviderResolver", resolver).invoke(null, new Checking(usual).as(resolver));
        } catch (ClassNotFoundException ignored) {
            // This module's tests start no units.
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Checks a factory, as a test must that starts one past the resolver. If that fails, the factory is closed. */
    public static <F> F checked(F factory) {
        try {
            check(factory);
            return factory;
        } catch (Exception e) {
            throw new AssertionError("Cannot take the diff after create.", e);
        }
    }

    /** Checks a factory whose schema the test has made itself, by its {@code SchemaManager} or {@code generateSchema}. */
    public static void assertEmpty(Object factory) {
        try {
            compare(factory);
        } catch (Exception e) {
            throw new AssertionError("Cannot take the diff after create.", e);
        }
    }

    private static void check(Object factory) throws Exception {
        Map<?, ?> properties = propertiesOf(factory);
        if (String.valueOf(properties.get(GENERATION + "database.action")).matches("(?i).*create.*")
                && !properties.containsKey(GENERATION + "create-script-source")) {
            compare(factory);
            for (Object schema : schemasOf(factory)) {
                UNCREATED.keySet().forEach(sandbox -> COMPARED.add(List.of(sandbox.database(), schema)));
            }
        } else if (!UNCREATED.isEmpty()) {
            try {
                List<Object> schemas = schemasOf(factory);
                UNCREATED.values().forEach(waiting -> waiting.addAll(schemas));
            } catch (InvocationTargetException ignored) {
                // A unit with tenants has no schema until the test has chosen one. It may then call assertEmpty.
            }
        }
    }

    static void opened(Sandbox sandbox) {
        UNCREATED.put(sandbox, ConcurrentHashMap.newKeySet());
    }

    /** Creates each schema that is waiting in the emptied sandbox, and compares it. */
    static void closing(Sandbox sandbox) {
        Set<Object> waiting = UNCREATED.remove(sandbox);
        for (Object schema : waiting == null ? Set.of() : waiting) {
            if (COMPARED.add(List.of(sandbox.database(), schema))) {
                sandbox.prepareForCreate();
                try {
                    createAndCompare(schema, sandbox.dataSource());
                } catch (Exception e) {
                    throw new AssertionError("Cannot create and compare the schema " + call(schema, "names"), e);
                }
            }
        }
    }

    private static void createAndCompare(Object schema, DataSource source) throws Exception {
        Class<?> sessions = Class.forName("dev.precept.dbal.SqlSession");
        try (AutoCloseable session =
                (AutoCloseable) sessions.getMethod("open", DataSource.class).invoke(null, source)) {
            Method conversation = sessions.getDeclaredMethod("conversation");
            conversation.setAccessible(true);
            Object dialect = call(conversation.invoke(session), "dialect");
            Class<?> writer = Class.forName("dev.precept.dbal.ddl.Ddl");
            Object ddl = writer.getConstructor(dialect.getClass()).newInstance(dialect);
            for (String step : List.of("createNamespaces", "create")) {
                for (Object sql :
                        (List<?>) writer.getMethod(step, schema.getClass()).invoke(ddl, schema)) {
                    sessions.getMethod("execute", String.class).invoke(session, sql);
                }
            }
            Object editor = call(session, "schema");
            Object diff = editor.getClass().getMethod("diff", schema.getClass()).invoke(editor, schema);
            List<?> sql = (List<?>) call(call(diff, "up"), "sql");
            if (!sql.isEmpty()) {
                throw new AssertionError("The diff straight after create is not empty: " + sql);
            }
        }
    }

    private static List<Object> schemasOf(Object factory) throws ReflectiveOperationException {
        List<Object> schemas = new ArrayList<>();
        for (Object tool : toolsOf(factory)) {
            schemas.add(call(tool, "mapped"));
        }
        return schemas;
    }

    private static Map<?, ?> propertiesOf(Object factory) throws ReflectiveOperationException {
        return (Map<?, ?>) Class.forName(FACTORY).getMethod("getProperties").invoke(factory);
    }

    private static List<Object> toolsOf(Object factory) throws ReflectiveOperationException {
        Class<?> type = Class.forName(
                "dev.precept.mapping.SchemaTool", false, factory.getClass().getClassLoader());
        Object own = Class.forName(FACTORY).getMethod("unwrap", Class.class).invoke(factory, type);
        List<Object> tools = new ArrayList<>();
        for (String connection : connections(propertiesOf(factory))) {
            tools.add(type.getMethod("onConnection", String.class).invoke(own, connection));
        }
        return tools;
    }

    private static void compare(Object factory) throws Exception {
        for (Object tool : toolsOf(factory)) {
            Object plan = Recording.unrecorded(() -> call(tool, "planUpdate"));
            // What another unit of the same test has made is no part of this mapping.
            if (((List<?>) call(plan, "changes"))
                    .stream()
                            .anyMatch(
                                    change -> !change.getClass().getSimpleName().matches("Drop(Table|Sequence)"))) {
                Object sql = call(plan, "sql");
                ((AutoCloseable) factory).close();
                throw new AssertionError("The diff straight after create is not empty: " + sql);
            }
        }
    }

    private static Set<String> connections(Map<?, ?> properties) {
        Set<String> names = new TreeSet<>(Set.of("default"));
        for (Object key : properties.keySet()) {
            if (key.toString().startsWith("precept.connection.")) {
                names.add(key.toString().split("\\.", -1)[2]);
            }
        }
        return names;
    }

    private static Object call(Object target, String method) {
        try {
            return target.getClass().getMethod(method).invoke(target);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Passes the calls of a resolver or a provider on, and checks the factories that come of them. */
    private static final class Checking extends Spy {
        Checking(Object target) {
            super(target);
        }

        @Override
        @Nullable
        Object intercept(Object proxy, Method method, Object[] arguments) throws Throwable {
            Object result = forward(method, arguments);
            if (result instanceof List<?> providers) {
                Class<?> type = Class.forName(SPI + "PersistenceProvider");
                return providers.stream()
                        .map(provider -> isPrecepts(provider) ? new Checking(provider).as(type) : provider)
                        .toList();
            } else if (result != null && method.getName().endsWith("EntityManagerFactory")) {
                check(result);
            }
            return result;
        }

        private static boolean isPrecepts(Object provider) {
            return provider.getClass().getSimpleName().equals("PreceptPersistenceProvider");
        }
    }
}
