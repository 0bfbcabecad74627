package dev.precept.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.samples.FirstExample;
import dev.precept.testing.EveryMapping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {

    @Test
    void theFirstExampleRunsAsItStands(@TempDir Path folder) throws IOException, InterruptedException {
        String example = Page.at(Checkout.ROOT.resolve("README.md")).blocks().stream()
                .filter(block -> block.language().equals("java"))
                .findFirst()
                .orElseThrow()
                .code();
        Path file = Files.writeString(folder.resolve("FirstExample.java"), example);
        EveryMapping.include(FirstExample.Product.class);

        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        file.toString())
                .redirectErrorStream(true)
                .start();

        String output = new String(java.getInputStream().readAllBytes(), UTF_8);
        assertThat(java.waitFor()).as(output).isZero();
        assertThat(output.lines()).contains("[Compiler]");
    }
}
