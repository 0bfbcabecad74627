package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.Enhancer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loading a large attribute only when it is read. A build enhances {@code target/classes}; here a copy stands in. */
class LargeAttributesTest extends Recipe {

    @Test
    void anEnhancedClassLoadsItsTextWhenThatIsRead(@TempDir Path classes) throws Exception {
        Path file = classes.resolve("Manual.class");
        try (InputStream in = Manual.class.getResourceAsStream("Manual.class")) {
            Files.copy(in, file);
        }
        Enhancer.enhance(classes);
        Class<?> enhanced = load(file);
        start(enhanced);
        store(enhanced.getConstructor().newInstance());

        List<String> sql = sqlOf(
                em -> assertThat(((Supplier<?>) em.find(enhanced, 1L)).get()).isEqualTo("Many pages"));

        assertThat(sql).hasSize(2);
        assertThat(sql.get(0)).doesNotContain("contents");
    }

    private static Class<?> load(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        return new ClassLoader(Manual.class.getClassLoader()) {
            final Class<?> defined = defineClass(null, bytes, 0, bytes.length);
        }.defined;
    }
}
