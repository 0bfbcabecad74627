package dev.precept.jpa.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.Enhancer;
import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.jpa.wildfly.TwoPhaseAdapter;
import dev.precept.testing.DiffAfterCreate;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.io.InputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The three ways to switch enhancement on, and its absence. */
class SwitchesTest {
    private static final Map<String, String> DATABASE = Map.of(
            PersistenceConfiguration.JDBC_URL,
            "jdbc:h2:mem:",
            PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION,
            "create",
            "jakarta.persistence.validation.mode",
            "none");

    @TempDir
    Path folder;

    private static boolean loadsOnDemand(Class<? extends Paper> type) throws ReflectiveOperationException {
        return loadsOnDemand(
                new PersistenceConfiguration("files")
                        .managedClass(type)
                        .properties(DATABASE)
                        .createEntityManagerFactory(),
                type);
    }

    private static boolean loadsOnDemand(EntityManagerFactory factory, Class<? extends Paper> type)
            throws ReflectiveOperationException {
        Paper stored = type.getConstructor(int.class, String.class).newInstance(1, "text");
        try (factory) {
            factory.runInTransaction(em -> em.persist(stored));
            return factory.callInTransaction(em -> {
                Paper paper = em.find(type, 1);
                boolean lazy = !factory.getPersistenceUnitUtil().isLoaded(paper, "body");
                assertThat(paper.body()).isEqualTo("text");
                return lazy;
            });
        }
    }

    @Test
    void withoutEnhancementALazyFieldLoadsWithItsEntity() throws ReflectiveOperationException {
        assertThat(loadsOnDemand(Document.class)).isFalse();
    }

    @Test
    void aBuildEnhancesAFolderOnce() throws Exception {
        Path classes = Files.createDirectories(folder.resolve("dev/precept/jpa/enhance"));
        for (Class<?> type : Document.class.getNestMembers()) {
            String file = type.getName().substring(type.getPackageName().length() + 1) + ".class";
            try (InputStream in = type.getResourceAsStream(file)) {
                Files.copy(in, classes.resolve(file));
            }
        }
        Path document = classes.resolve("Document.class");
        byte[] plain = Files.readAllBytes(document);
        assertThat(Enhancer.enhance(folder)).containsExactly(document);
        assertThat(Enhancer.enhance(folder)).isEmpty();

        Class<? extends Paper> type = new DocumentLoader(
                        (loader, bytes) -> Arrays.equals(bytes, plain) ? Files.readAllBytes(document) : null)
                .document();
        assertThat(loadsOnDemand(type)).isTrue();
        assertThat(ObjectStreamClass.lookup(type).getSerialVersionUID())
                .isEqualTo(ObjectStreamClass.lookup(Document.class).getSerialVersionUID());
        assertThatThrownBy(() -> Enhancer.enhance(document)).hasMessageContaining("not a folder");
    }

    @Test
    void aContainerIsGivenATransformerIfTheUnitAsks() throws ReflectiveOperationException {
        List<ClassTransformer> added = new ArrayList<>();
        DocumentLoader loader = new DocumentLoader((own, bytes) -> added.get(0).transform(own, "", null, null, bytes));
        Properties properties = new Properties();
        properties.put("precept.enhance", "true");
        PersistenceUnitInfo info = (PersistenceUnitInfo) Proxy.newProxyInstance(
                loader,
                new Class<?>[] {PersistenceUnitInfo.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "getPersistenceUnitName" -> "files";
                    case "getManagedClassNames" -> List.of(Document.class.getName());
                    case "excludeUnlistedClasses" -> true;
                    case "getClassLoader" -> loader;
                    case "getProperties" -> properties;
                    case "addTransformer" -> added.add((ClassTransformer) arguments[0]);
                    default -> null;
                });
        EntityManagerFactory factory = DiffAfterCreate.checked(
                new PreceptPersistenceProvider().createContainerEntityManagerFactory(info, DATABASE));
        assertThat(loadsOnDemand(factory, loader.document())).isTrue();
    }

    @Test
    void wildFlyIsGivenATransformerByTheSameLayersOfSettings() throws Exception {
        Properties own = new Properties();
        assertThat(transformersForWildFly(own, Map.of())).isEmpty();
        assertThat(transformersForWildFly(own, Map.of("precept.enhance", true))).hasSize(1);

        Path file = Files.createDirectory(folder.resolve("META-INF")).resolve("precept.properties");
        Files.writeString(file, "precept.enhance=true");
        assertThat(transformersForWildFly(own, Map.of())).hasSize(1);

        own.put("precept.enhance", "false");
        assertThat(transformersForWildFly(own, Map.of())).isEmpty();
    }

    private List<ClassTransformer> transformersForWildFly(Properties own, Map<String, ?> fromServer) throws Exception {
        List<ClassTransformer> added = new ArrayList<>();
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            PersistenceUnitInfo info = (PersistenceUnitInfo) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {PersistenceUnitInfo.class},
                    (proxy, method, arguments) -> switch (method.getName()) {
                        case "getPersistenceUnitName" -> "files";
                        case "getPersistenceProviderClassName" -> PreceptPersistenceProvider.class.getName();
                        case "excludeUnlistedClasses" -> true;
                        case "getClassLoader" -> loader;
                        case "getProperties" -> own;
                        case "addTransformer" -> added.add((ClassTransformer) arguments[0]);
                        default -> null;
                    });
            new TwoPhaseAdapter().getBootstrap(info, fromServer);
        }
        return added;
    }

    @Test
    void anAgentEnhancesClassesAsTheyLoad() throws Exception {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", Agent.class.getName());
        Path jar = folder.resolve("agent.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-javaagent:" + jar,
                        "-cp",
                        System.getProperty("java.class.path"),
                        SwitchesTest.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(
                        "on demand: true",
                        "Document.visible will not load on demand",
                        "Document.peeked will not load on demand");
        assertThat(java.waitFor()).isZero();
    }

    public static void main(String[] arguments) throws ReflectiveOperationException {
        System.out.println("on demand: " + loadsOnDemand(Document.class));
    }
}
