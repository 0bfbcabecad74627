package dev.precept.hibernate.annotations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.annotations.Formula;
import org.junit.jupiter.api.Test;

/** Runs the scenarios where Hibernate's jar was there to compile, and is gone. */
@OnEveryDatabase
class AnnotationsWithoutHibernateTest {
    @Test
    void everyScenarioHolds(Sandbox sandbox) throws Exception {
        ClassLoader loader = new WithoutHibernate();
        assertThatThrownBy(() -> loader.loadClass(Formula.class.getName())).isInstanceOf(ClassNotFoundException.class);
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            Object ran = loader.loadClass(Inside.class.getName())
                    .getMethod("runAll", DataSource.class)
                    .invoke(null, sandbox.dataSource());

            assertThat((int) ran).isGreaterThan(15);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    public static final class Inside {
        public static int runAll(DataSource source) throws ReflectiveOperationException {
            List<Method> tests = Stream.of(Scenarios.class.getDeclaredMethods())
                    .filter(method -> method.isAnnotationPresent(Test.class))
                    .toList();
            try (EntityManagerFactory started = ShopUnit.precept(source, "create")) {
                Scenarios scenarios = new PreceptScenarios() {
                    @Override
                    EntityManagerFactory factory() {
                        return started;
                    }
                };
                for (Method test : tests) {
                    test.invoke(scenarios);
                    started.getSchemaManager().truncate();
                }
            }
            return tests.size();
        }
    }

    /** Defines Precept's classes and the test's anew, and has none of Hibernate's. */
    private static final class WithoutHibernate extends ClassLoader {
        WithoutHibernate() {
            super(AnnotationsWithoutHibernateTest.class.getClassLoader());
        }

        @Override
        public URL getResource(String name) {
            return name.startsWith("org/hibernate/") ? null : super.getResource(name);
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("dev.precept.") && !name.startsWith("org.hibernate.")) {
                return super.loadClass(name, resolve);
            }
            Class<?> known = findLoadedClass(name);
            try (InputStream in = known == null ? getResourceAsStream(name.replace('.', '/') + ".class") : null) {
                if (known == null && in == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = known == null ? in.readAllBytes() : null;
                return known != null ? known : defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
