package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.mapping.View;
import dev.precept.testing.Sandbox;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Generated sources, compiled without a warning and running as a unit. */
final class Generated implements AutoCloseable {
    final EntityManagerFactory factory;
    private final URLClassLoader loader;
    private final ClassLoader before = Thread.currentThread().getContextClassLoader();

    Generated(Path sources, Sandbox sandbox, String schemaAction) throws Exception {
        List<Path> files = compile(sources);
        loader = new URLClassLoader(new URL[] {sources.toUri().toURL()}, before);
        PersistenceConfiguration unit = new PersistenceConfiguration("generated")
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, schemaAction);
        for (Path file : files) {
            unit.managedClass(type(sources.relativize(file)
                    .toString()
                    .replace(File.separatorChar, '.')
                    .replaceFirst("\\.java$", "")));
        }
        Thread.currentThread().setContextClassLoader(loader);
        try {
            factory = unit.createEntityManagerFactory();
        } catch (RuntimeException e) {
            Thread.currentThread().setContextClassLoader(before);
            throw e;
        }
        if (schemaAction.equals("create")) {
            assertThat(difference()).as("the diff straight after create").isEmpty();
        }
    }

    List<String> difference() {
        return Precept.of(factory).schema().planUpdate().sql();
    }

    static List<Path> compile(Path sources) throws IOException, URISyntaxException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(sources)) {
            files = all.filter(file -> file.toString().endsWith(".java")).toList();
        }
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-Xlint:all",
                "-Werror",
                "-cp",
                locationOf(Entity.class) + File.pathSeparator + locationOf(View.class)));
        files.forEach(file -> arguments.add(file.toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(exit).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        return files;
    }

    private static Path locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    Class<?> type(String name) throws ClassNotFoundException {
        return loader.loadClass(name);
    }

    List<Object> list(String jpql) {
        return factory.callInTransaction(
                em -> em.createQuery(jpql, Object.class).getResultList());
    }

    @Override
    public void close() throws IOException {
        Thread.currentThread().setContextClassLoader(before);
        try (loader) {
            factory.close();
        }
    }
}
