package dev.precept.testing;

import static dev.precept.testing.Reflect.call;
import static dev.precept.testing.Reflect.instantiate;
import static dev.precept.testing.Reflect.type;
import static org.junit.platform.commons.support.AnnotationSupport.findAnnotation;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Ends each class of tests by creating the schema of each mapping that it has read, on every database of the run,
 * whichever the tests used. The diff must then be empty. A schema is compared once on a database.
 */
public final class EveryMapping implements BeforeTestExecutionCallback, AfterTestExecutionCallback, AfterAllCallback {

    /** The schemas that have been read since a test last began or ended. */
    private static final Queue<MappedSchema> READ = new ConcurrentLinkedQueue<>();

    private static final Set<Comparison> COMPARED = ConcurrentHashMap.newKeySet();
    private static final Set<Provision> PROVISIONS = new LinkedHashSet<>();

    private final Set<Reading> readings = new LinkedHashSet<>();

    private record Comparison(MappedSchema schema, String product) {}

    private record Provision(TestDatabase database, String sql) {}

    private record Reading(MappedSchema schema, String test, List<TestDatabase> mayRefuse) {}

    /** Takes note of a {@code UnitMapping}. The code that {@link MappingTap} adds calls this. */
    public static void read(Object mapping) {
        READ.add(MappedSchema.ofMapping(mapping));
    }

    /** Reads the mapping of a unit that the test starts out of sight: in another process, or on its own copy of the provider. */
    public static void include(Class<?>... managedClasses) {
        Object unit = instantiate(type("jakarta.persistence.PersistenceConfiguration"), "included");
        for (Class<?> managed : managedClasses) {
            call(unit, "managedClass", managed);
        }
        call(unit, "property", "jakarta.persistence.database-product-name", "H2");
        call(unit, "property", "jakarta.persistence.validation.mode", "NONE");
        call(call(unit, "createEntityManagerFactory"), "close");
    }

    /** Spares a schema the database on which its own unit has created and compared it. */
    static void compared(MappedSchema schema, String product) {
        COMPARED.add(new Comparison(schema, product));
    }

    /** Has a statement run before each schema of the running class is created on that database. */
    static void provide(TestDatabase database, String sql) {
        PROVISIONS.add(new Provision(database, sql));
    }

    /** What has been read so far may serve all tests of the class, so no single one's annotation counts for it. */
    @Override
    public void beforeTestExecution(ExtensionContext context) {
        assignTo(context.getParent().orElseThrow());
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        assignTo(context);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        assignTo(context);
        // Until the outermost class ends, its sandbox has the server's database.
        if (context.getParent().flatMap(ExtensionContext::getTestClass).isPresent()) {
            return;
        }
        List<String> faults = new ArrayList<>();
        try {
            for (TestDatabase database : TestDatabase.selected()) {
                compareOn(database, faults);
            }
        } finally {
            readings.clear();
            PROVISIONS.clear();
        }
        if (!faults.isEmpty()) {
            throw new AssertionError(String.join("\n", faults));
        }
    }

    private void assignTo(ExtensionContext context) {
        String test = context.getRequiredTestClass().getSimpleName()
                + context.getTestMethod().map(method -> "#" + method.getName()).orElse("");
        for (MappedSchema schema = READ.poll(); schema != null; schema = READ.poll()) {
            readings.add(new Reading(schema, test, mayRefuse(context)));
        }
    }

    private static List<TestDatabase> mayRefuse(ExtensionContext context) {
        TestDatabase own =
                DatabaseExtension.sandbox(context).map(Sandbox::database).orElse(null);
        return excuse(context).stream()
                .flatMap(excuse -> Stream.of(excuse.on()).filter(database -> database != own || !excuse.butOnItsOwn()))
                .toList();
    }

    private static Optional<Uncreatable> excuse(ExtensionContext context) {
        return findAnnotation(context.getElement(), Uncreatable.class)
                .or(() -> context.getParent().flatMap(EveryMapping::excuse));
    }

    private void compareOn(TestDatabase database, List<String> faults) {
        for (Reading reading : readings) {
            Comparison comparison = new Comparison(reading.schema(), database.toString());
            if (reading.schema().isEmpty() || COMPARED.contains(comparison)) {
                continue;
            }
            String what = reading.test() + " maps " + reading.schema() + ". On " + database;
            try (Sandbox sandbox = Sandbox.emptied(database)) {
                PROVISIONS.stream()
                        .filter(provision -> provision.database() == database)
                        .forEach(provision -> sandbox.execute(provision.sql()));
                List<?> diff = reading.schema().diffAfterCreate(sandbox);
                COMPARED.add(comparison);
                if (!diff.isEmpty()) {
                    faults.add(what + ", the diff straight after create is not empty: " + diff);
                }
            } catch (MappedSchema.Refusal refusal) {
                if (!reading.mayRefuse().contains(database)) {
                    faults.add(
                            what + ", that cannot be created, and no @Uncreatable says why: " + refusal.getMessage());
                }
            } catch (RuntimeException e) {
                faults.add(what + ", the diff cannot be taken: " + e);
            }
        }
    }
}
