package dev.precept.testing;

import static dev.precept.testing.Reflect.call;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/**
 * Has every unit that a test starts with a schema action of create show that its diff is then empty. It stands in for
 * the resolver of providers. {@link EveryMapping} sees to all other mappings, and to the other databases.
 */
public final class DiffAfterCreate implements TestExecutionListener {
    private static final String GENERATION = "jakarta.persistence.schema-generation.";
    private static final String FACTORY = "jakarta.persistence.EntityManagerFactory";
    private static final String SPI = "jakarta.persistence.spi.";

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
        }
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
            UnaryOperator<Object> product = conversation -> call(call(conversation, "dialect"), "name");
            EveryMapping.compared(new MappedSchema(call(tool, "mapped")), (String) call(tool, "call", product));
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
