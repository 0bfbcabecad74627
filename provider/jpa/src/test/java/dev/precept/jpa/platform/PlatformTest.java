package dev.precept.jpa.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs one small application, which the tests' own class loader cannot see, in the ways that servers deploy one. */
class PlatformTest {

    private static final List<String> EXPECTED = List.of(
            "stored: PLACED",
            "proxy: [false, London, 3000]",
            "jpql: [Total[name=Ada, purchases=3000], 1]",
            "criteria: [ADA, 3000]",
            "graph: [1, true]",
            "locked: PESSIMISTIC_WRITE",
            "merged: Grace",
            "native: Grace",
            "procedure: 0",
            "bulk: 3000",
            "cached: true",
            "refused: true",
            "container: PLACED");

    @TempDir
    Path folder;

    @Test
    void worksWithEntitiesInAChildClassLoader() throws Exception {
        Path classes = compile(null);
        Thread thread = Thread.currentThread();
        ClassLoader parent = thread.getContextClassLoader();
        try (URLClassLoader child =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, parent)) {
            thread.setContextClassLoader(child);
            Supplier<?> shop =
                    (Supplier<?>) child.loadClass("shop.Shop").getConstructor().newInstance();

            assertThat(shop.get()).isEqualTo(EXPECTED);
        } finally {
            thread.setContextClassLoader(parent);
        }
    }

    @Test
    void worksOnThePreviousApiAndPrintsNothingOfItsOwn() throws Exception {
        String classPath = Locations.joined(compile(null), Locations.providerOn(Locations.previousApi()));

        assertThat(java("-cp", classPath, "shop.Shop")).containsExactlyElementsOf(EXPECTED);
    }

    @Test
    void loadsNothingOfMonitoringJCacheKeptResultsOrReplicasWhileTheyAreUnused() throws Exception {
        String classPath = Locations.joined(compile(null), Locations.providerOn(Locations.currentApi()));

        List<String> loaded = java("-verbose:class", "-cp", classPath, "shop.Shop");

        assertThat(loaded)
                .filteredOn(line -> line.matches(".*] (javax\\.cache|dev\\.precept\\.\\S*"
                        + "(JCaches|TextStore|KeptRows|cache\\.Results|Replica|render\\.Reach)).*"))
                .isEmpty();
        assertThat(loaded)
                .anyMatch(line -> line.contains(" dev.precept.dbal.connection.Execution "))
                .filteredOn(
                        line -> line.matches(
                                ".*] (jdk\\.jfr\\.|dev\\.precept\\.(\\w+\\.)*(monitor\\.|count\\.|Audience|Flight|DatabaseListener)).*"))
                .isEmpty();
    }

    /** The property makes it look for the recorder at once, as it otherwise does after some thousand statements. */
    @Test
    void worksWithoutTheFlightRecordersModule() throws Exception {
        String classPath = Locations.joined(compile(null), Locations.providerOn(Locations.currentApi()));

        assertThat(java("--limit-modules", "java.se", "-Djdk.jfr.repository=none", "-cp", classPath, "shop.Shop"))
                .containsExactlyElementsOf(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"opens shop;", "opens shop to dev.precept.core, dev.precept.jpa;"})
    void worksWithEntitiesInANamedModule(String opens) throws Exception {
        assertThat(runAsModule(opens)).containsExactlyElementsOf(EXPECTED);
    }

    @Test
    void saysWhichPackageAModuleMustOpen() throws Exception {
        assertThat(String.join("\n", runAsModule(""))).contains("PersistenceException", "opens shop");
    }

    private List<String> runAsModule(String opens) throws Exception {
        Path classes = compile("module shop { requires jakarta.persistence; " + opens + " }");
        String modulePath = Locations.joined(classes, Locations.providerOn(Locations.currentApi()));
        return java("-p", modulePath, "-m", "shop/shop.Shop");
    }

    /** Against the 3.1 API, so that the same classes serve on both. */
    private Path compile(String moduleDeclaration) throws IOException {
        Path classes = folder.resolve("classes");
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-d",
                classes.toString(),
                moduleDeclaration == null ? "-cp" : "-p",
                Locations.previousApi().toString()));
        for (String source : List.of("shop/Customer.java", "shop/Purchase.java", "shop/Shop.java")) {
            arguments.add(copy(source, folder.resolve(source)).toString());
        }
        if (moduleDeclaration != null) {
            arguments.add(Files.writeString(folder.resolve("module-info.java"), moduleDeclaration)
                    .toString());
        }
        copy("persistence.xml", classes.resolve("META-INF/persistence.xml"));

        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages::toString).isZero();
        return classes;
    }

    private static Path copy(String resource, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        try (var content = PlatformTest.class.getResourceAsStream(resource)) {
            Files.copy(content, target);
        }
        return target;
    }

    /** All that a new JVM prints, errors included. */
    private List<String> java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(arguments));
        Path output = folder.resolve("output");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        // The JVM would announce these.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("the application ended")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Files.readAllLines(output);
    }
}
