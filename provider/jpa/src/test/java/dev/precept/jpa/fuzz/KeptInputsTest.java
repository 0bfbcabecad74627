package dev.precept.jpa.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Runs the fuzz targets on the inputs that {@code scripts/fuzz} starts from, among them each that once found a fault. */
class KeptInputsTest {
    @TestFactory
    Stream<DynamicTest> aQueryIsCreatedOrRefused() throws Exception {
        return replay("jpql", JpqlTarget::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> aPersistenceXmlIsReadOrRefused() throws Exception {
        return replay("persistence-xml", PersistenceXmlTarget::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> aMappingFileIsReadOrRefused() throws Exception {
        return replay("orm-xml", OrmXmlTarget::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> aScriptIsSplitOrRefused() throws Exception {
        return replay("sql-script", SqlScriptTarget::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> aYamlMappingIsReadOrRefused() throws Exception {
        return replay("yaml-mapping", YamlMappingTarget::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> aDsnIsReadOrRefused() throws Exception {
        return replay("dsn", DsnTarget::fuzzerTestOneInput);
    }

    private static Stream<DynamicTest> replay(String folder, ThrowingConsumer<byte[]> target) throws Exception {
        try (Stream<Path> files =
                Files.list(Path.of(KeptInputsTest.class.getResource(folder).toURI()))) {
            List<Path> inputs = files.sorted().toList();
            assertThat(inputs).isNotEmpty();
            return DynamicTest.stream(
                    inputs.stream(),
                    file -> file.getFileName().toString(),
                    file -> target.accept(Files.readAllBytes(file)));
        }
    }
}
