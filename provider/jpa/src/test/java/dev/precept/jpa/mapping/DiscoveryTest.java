package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.archive.Archive;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.SharedCacheMode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiscoveryTest {
    private static final String CLASS_FILE = Found.class.getName().replace('.', '/') + ".class";

    @TempDir
    Path temporary;

    private Path folder;

    @Entity
    static class Found {
        @Id
        long id;
    }

    @BeforeEach
    void makeAwkwardFolder() throws IOException {
        folder = Files.createDirectories(temporary.resolve("my unit+1"));
    }

    @Test
    void aFolderIsSearchedWithoutLoadingWhatIsNotManaged() throws IOException {
        Map<String, byte[]> files = content("");
        // No class loader has this class, so loading it would fail.
        files.put("other/Service.class", classFile("other/Service", "Ljakarta/persistence/PersistenceContext;"));
        for (var file : files.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }

        assertFound(folder.toUri().toURL());
        assertFound(new URL("file:" + folder.toString().replace('\\', '/') + "/"));
    }

    @Test
    void aJarIsSearchedByEitherKindOfUrl() throws IOException {
        URI jar = jar(content(""));

        assertFound(jar.toURL());
        assertFound(new URL("jar:" + jar + "!/"));
    }

    @Test
    void aFolderOrAJarWithinAJarIsSearched() throws IOException {
        Map<String, byte[]> files = content("APP/classes/");
        files.put("lib/inner.jar", zip(content("")));
        URI jar = jar(files);

        assertFound(new URL("jar:" + jar + "!/APP/classes!/"));
        assertFound(new URL("jar:" + jar + "!/APP/classes/"));
        assertFound(new URL("jar:" + jar + "!/lib/inner.jar!/"));
    }

    @Test
    void aServersOwnZipStreamIsReadAsItIs() throws IOException {
        byte[] jar = zip(content(""));
        var handler = new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) {
                return new URLConnection(url) {
                    @Override
                    public void connect() {}

                    @Override
                    public InputStream getInputStream() {
                        return new ZipInputStream(new ByteArrayInputStream(jar));
                    }
                };
            }
        };

        assertFound(new URL(null, "vfs:/app.war/WEB-INF/classes/", handler));
    }

    @Test
    void aModuleInARunTimeImageIsReadAsAFolder() throws IOException {
        var module = new Archive(new URL("jrt:/java.sql/"));

        assertThat(module.read("java/sql/Driver.class")).isNotEmpty();
        assertThat(module.read("META-INF/orm.xml")).isNull();
    }

    @Test
    void aRootThatExcludesUnlistedClassesIsNotSearched() throws IOException {
        URL jar = jar(content("")).toURL();

        assertThat(read(jar, false, List.of(), List.of(), List.of()).entityNames())
                .isEmpty();
        assertThat(read(null, false, List.of(jar), List.of(), List.of()).entityNames())
                .containsExactly("Found");
    }

    @Test
    void aFileThatIsBothListedAndFoundIsReadOnce() throws IOException {
        String xml = "<entity-mappings><entity class='" + Found.class.getName() + "'/></entity-mappings>";
        URL jar = jar(Map.of("META-INF/orm.xml", xml.getBytes(StandardCharsets.UTF_8)))
                .toURL();

        assertThat(read(jar, false, List.of(), List.of(String.class.getName()), List.of("/META-INF/orm.xml"))
                        .entityNames())
                .containsExactly("Found");
    }

    @Test
    void whatIsListedMustExist() {
        assertThat(Mapped.mistakes(() -> read(null, false, List.of(), List.of("shop.Absent"), List.of())))
                .singleElement()
                .asString()
                .startsWith("shop.Absent:")
                .contains("not found");
        assertThat(Mapped.mistakes(() -> read(null, false, List.of(), List.of(), List.of("absent.xml"))))
                .singleElement()
                .asString()
                .startsWith("absent.xml:")
                .contains("not found");
    }

    @Test
    void annotationsOfTheOldPackageAreNamedEvenInANewerClassFile() throws IOException {
        URL jar = jar(Map.of("old/Order.class", classFile("old/Order", "Ljavax/persistence/Entity;")))
                .toURL();

        assertThat(Mapped.mistakes(() -> read(jar, true, List.of(), List.of(), List.of())))
                .containsExactly(
                        "old.Order: It uses @javax.persistence.Entity. Import them from jakarta.persistence instead.");
    }

    private void assertFound(URL root) {
        Mapped mapped = read(root, true, List.of(), List.of(), List.of());

        assertThat(mapped.tableNames()).as(root.toString()).containsExactly("fromXml.Found");
    }

    private static Mapped read(URL root, boolean scan, List<URL> jars, List<String> classes, List<String> files) {
        var sources =
                new MappingSources(DiscoveryTest.class.getClassLoader(), classes, List.of(), root, scan, jars, files);
        return Mapped.read(sources, Map.of(), SharedCacheMode.NONE);
    }

    private static Map<String, byte[]> content(String prefix) throws IOException {
        String xml = "<entity-mappings><persistence-unit-metadata><persistence-unit-defaults><schema>fromXml</schema>"
                + "</persistence-unit-defaults></persistence-unit-metadata></entity-mappings>";
        try (InputStream in = Found.class.getResourceAsStream("/" + CLASS_FILE)) {
            return new HashMap<>(Map.of(
                    prefix + CLASS_FILE,
                    in.readAllBytes(),
                    prefix + "META-INF/orm.xml",
                    xml.getBytes(StandardCharsets.UTF_8)));
        }
    }

    private static byte[] classFile(String name, String annotation) {
        int futureJava = 200;
        var writer = new ClassWriter(0);
        writer.visit(futureJava, Opcodes.ACC_PUBLIC, name, null, "java/lang/Object", null);
        writer.visitAnnotation(annotation, true).visitEnd();
        return writer.toByteArray();
    }

    private URI jar(Map<String, byte[]> files) throws IOException {
        return Files.write(folder.resolve("unit.jar"), zip(files)).toUri();
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
