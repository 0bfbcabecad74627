package dev.precept.cdi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.cdi.webapp.Entry;
import dev.precept.cdi.webapp.Guestbook;
import dev.precept.testing.EveryMapping;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real web application in Tomcat, with Weld and Precept in its WEB-INF/lib, and no transaction manager. */
class ServletContainerTest {

    private static final Logger TOMCAT_LOG = Logger.getLogger("org.apache");

    /** One class of each library. */
    private static final List<String> LIBRARIES = List.of(
            "dev.precept.cdi.LifecycleEvent",
            "dev.precept.jpa.PreceptPersistenceProvider",
            "dev.precept.core.model.Model",
            "dev.precept.dbal.schema.Name",
            "net.bytebuddy.ByteBuddy",
            "io.agroal.api.AgroalDataSource",
            "io.agroal.pool.DataSource",
            "org.h2.Driver",
            "jakarta.persistence.Entity",
            "jakarta.transaction.Transactional",
            "jakarta.enterprise.inject.Default",
            "jakarta.enterprise.inject.spi.el.ELAwareBeanManager",
            "jakarta.enterprise.lang.model.AnnotationInfo",
            "jakarta.inject.Inject",
            "jakarta.interceptor.Interceptor",
            "jakarta.el.ELResolver",
            "org.jboss.weld.environment.servlet.Listener",
            "org.jboss.weld.environment.ContainerInstance",
            "org.jboss.weld.module.web.WeldWebModule",
            "org.jboss.weld.bootstrap.WeldBootstrap",
            "org.jboss.weld.bootstrap.api.Bootstrap",
            "org.jboss.weld.context.ManagedContext",
            "org.jboss.weld.lite.extension.translator.LiteExtensionTranslator",
            "org.jboss.classfilewriter.ClassFile",
            "org.jboss.logging.Logger");

    private final Tomcat tomcat = new Tomcat();
    private final HttpClient client = HttpClient.newHttpClient();

    @TempDir
    Path folder;

    @BeforeEach
    void deploy() throws Exception {
        EveryMapping.include(Entry.class);
        TOMCAT_LOG.setLevel(Level.SEVERE);
        tomcat.setBaseDir(folder.resolve("tomcat").toString());
        tomcat.setPort(0);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        tomcat.setAddDefaultWebXmlToWebapp(false);
        Context context = tomcat.addWebapp("", application().toString());
        context.setParentClassLoader(new TomcatAlone());
        ((StandardJarScanner) context.getJarScanner()).setScanClassPath(false);
        ((StandardJarScanner) context.getJarScanner()).setScanManifest(false);
        tomcat.start();
    }

    @AfterEach
    void stop() throws LifecycleException {
        tomcat.stop();
        tomcat.destroy();
    }

    @Test
    void servesManyRequestsAtOnceEachInItsOwnTransaction() {
        List<CompletableFuture<String>> answers = IntStream.range(0, 40)
                .mapToObj(guest -> send("POST", guest % 4 == 0 ? "spam" : "guest" + guest))
                .toList();

        assertThat(answers.stream().map(CompletableFuture::join).filter("signed"::equals))
                .hasSize(30);
        assertThat(send("GET", "").join()).isEqualTo("30 entries, 30 announced, in guestbook");
    }

    private CompletableFuture<String> send(String method, String name) {
        URI address = URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/book?name=" + name);
        HttpRequest request = HttpRequest.newBuilder(address)
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(Duration.ofMinutes(1))
                .build();
        return client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).thenApply(HttpResponse::body);
    }

    private Path application() throws Exception {
        Path root = folder.resolve("application");
        Path classes = root.resolve("WEB-INF/classes");
        Path own = Path.of(Guestbook.class.getPackageName().replace('.', '/'));
        Files.createDirectories(classes.resolve(own));
        try (Stream<Path> files =
                Files.list(locationOf(Guestbook.class.getName()).resolve(own))) {
            for (Path file : files.toList()) {
                Files.copy(file, classes.resolve(own).resolve(file.getFileName()));
            }
        }
        Files.writeString(root.resolve("WEB-INF/beans.xml"), "");
        Files.writeString(Files.createDirectory(classes.resolve("META-INF")).resolve("persistence.xml"), """
                <persistence version="3.2">
                  <persistence-unit name="guestbook">
                    <properties>
                      <property name="jakarta.persistence.jdbc.url" value="jdbc:h2:mem:guestbook"/>
                      <property name="jakarta.persistence.schema-generation.database.action" value="create"/>
                    </properties>
                  </persistence-unit>
                </persistence>
                """);
        Path lib = Files.createDirectory(root.resolve("WEB-INF/lib"));
        for (String library : LIBRARIES) {
            pack(locationOf(library), lib.resolve(library + ".jar"));
        }
        return root;
    }

    private static Path locationOf(String className) throws Exception {
        return Path.of(Class.forName(className, false, ServletContainerTest.class.getClassLoader())
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    /** A module of this build may be a folder of classes. */
    private static void pack(Path source, Path jar) throws IOException {
        if (!Files.isDirectory(source)) {
            Files.copy(source, jar);
            return;
        }
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(new JarEntry(source.relativize(file).toString().replace('\\', '/')));
                Files.copy(file, out);
            }
        }
    }

    /** Shows the application what a Tomcat installation has, and nothing else of the tests' class path. */
    private static final class TomcatAlone extends ClassLoader {
        TomcatAlone() {
            super(getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (Stream.of("org.apache.", "jakarta.servlet.", "jakarta.annotation.")
                    .noneMatch(name::startsWith)) {
                throw new ClassNotFoundException(name);
            }
            return Tomcat.class.getClassLoader().loadClass(name);
        }
    }
}
