package dev.precept.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplicationAotProcessor;

/** Takes the steps of Boot's {@code process-aot}, with no setting of the application's, and runs what they make. */
class AheadOfTimeIT {
    private static final String MAIN = ReadingList.class.getName();

    @Test
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theGeneratedCodeServesBooks(@TempDir Path folder) throws IOException, InterruptedException {
        Path sources = folder.resolve("sources");
        String classes = folder.resolve("classes").toString();
        String path = classPathWithoutTests();

        Process processor = Server.java(
                "-cp",
                path,
                SpringApplicationAotProcessor.class.getName(),
                MAIN,
                sources.toString(),
                folder.resolve("resources").toString(),
                classes,
                "dev.precept",
                "reading-list");
        String log = new String(processor.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(processor.waitFor()).as(log).isZero();

        String withGenerated = classes + File.pathSeparator + path;
        compile(sources, classes, withGenerated);
        Server.assertServesBooks(
                Server.java("-Dspring.aot.enabled=true", "-cp", withGenerated, MAIN, "--server.port=0"));
    }

    /** A scan would take the tests' own components for the application's. */
    private static String classPathWithoutTests() {
        String test = AheadOfTimeIT.class.getName().replace('.', '/') + ".class";
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !Files.exists(Path.of(entry, test)))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static void compile(Path sources, String classes, String path) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-parameters", "-d", classes, "-cp", path));
        try (Stream<Path> files = Files.walk(sources)) {
            files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(arguments::add);
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    }
}
