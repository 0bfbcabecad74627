package dev.precept.jpa.caching;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.Loopback;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.SharedCacheMode;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The unit has Hazelcast start a member, from the file that a property names. */
@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class HazelcastByUriTest {
    private static final String MEMBER = """
            <hazelcast xmlns="http://www.hazelcast.com/schema/config">
              <cluster-name>%s</cluster-name>
              <properties>
                <property name="hazelcast.phone.home.enabled">false</property>
                <property name="hazelcast.socket.bind.any">false</property>
                <property name="hazelcast.local.localAddress">127.0.0.1</property>
                <property name="hazelcast.logging.type">none</property>
                <property name="hazelcast.partition.count">7</property>
              </properties>
              <network>
                <port auto-increment="false">%d</port>
                <join><auto-detection enabled="false"/><multicast enabled="false"/></join>
                <interfaces enabled="true"><interface>127.0.0.1</interface></interfaces>
              </network>
              <metrics enabled="false"/>
            </hazelcast>
            """;

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Product.class, Maker.class)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ALL));

    private final ClassLoader usual = Thread.currentThread().getContextClassLoader();
    private URLClassLoader application;
    private Path jar;

    @TempDir
    Path folder;

    private static String member(String cluster) throws IOException {
        return MEMBER.formatted(cluster, Loopback.freePorts(1)[0]);
    }

    @BeforeEach
    void packTheConfiguration() throws IOException {
        // Should Hazelcast fall back on its defaults, those stay on loopback too.
        System.setProperty(
                "hazelcast.config",
                Files.writeString(folder.resolve("defaults.xml"), member("defaults"))
                        .toString());
        jar = folder.resolve("application.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("grid.xml"));
            out.write(member("packed").getBytes(UTF_8));
        }
        application = new URLClassLoader(new URL[] {jar.toUri().toURL()}, usual);
        Thread.currentThread().setContextClassLoader(application);
    }

    @AfterEach
    void endTheMembers() throws IOException {
        Thread.currentThread().setContextClassLoader(usual);
        System.clearProperty("hazelcast.config");
        Hazelcast.shutdownAll();
        application.close();
    }

    private static EntityManagerFactory start(String uri) {
        return unit.otherFactory(Map.of(
                "precept.cache.provider",
                "com.hazelcast.cache.HazelcastMemberCachingProvider",
                "precept.cache.uri",
                uri));
    }

    private static void assertSharedOn(String cluster, EntityManagerFactory writer, EntityManagerFactory reader) {
        try (writer;
                reader) {
            assertThat(Hazelcast.getAllHazelcastInstances())
                    .extracting(HazelcastInstance::getConfig)
                    .singleElement()
                    .satisfies(config -> assertThat(config.getClusterName()).isEqualTo(cluster));
            writer.runInTransaction(em -> em.persist(new Product(1, "old")));
            writer.runInTransaction(em -> em.find(Product.class, 1).name = "new");

            assertThat(unit.sqlOf(() -> reader.runInTransaction(
                            em -> assertThat(em.find(Product.class, 1).name).isEqualTo("new"))))
                    .isEmpty();
        }
    }

    @Test
    void aResourceInAJarIsReadByItsUriAndByItsBareName() {
        assertSharedOn("packed", start("classpath:grid.xml"), start("grid.xml"));
    }

    @Test
    void aFileIsReadByItsUri() throws IOException {
        String uri = Files.writeString(folder.resolve("grid.xml"), member("loose"))
                .toUri()
                .toString();

        assertSharedOn("loose", start(uri), start(uri));
    }

    @Test
    void aFileThatHazelcastCannotReadStopsTheStartBeforeAnyMemberRuns() {
        for (String uri : List.of(
                "gird.xml",
                "classpath:gird.xml",
                folder.resolve("gird.xml").toUri().toString(),
                "jar:" + jar.toUri() + "!/grid.xml")) {
            assertThatThrownBy(() -> start(uri))
                    .hasMessageContaining("precept.cache.uri")
                    .hasMessageContaining(uri);
        }
        assertThat(Hazelcast.getAllHazelcastInstances()).isEmpty();
    }
}
