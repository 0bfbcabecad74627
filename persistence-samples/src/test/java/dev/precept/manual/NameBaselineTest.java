package dev.precept.manual;

import dev.precept.testing.Baseline;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NameBaselineTest {

    /** PropertyReferenceTest holds the page to what the provider reads. */
    @Test
    void noPropertyOrHintOfTheReleaseIsGone() throws IOException {
        Baseline.assertKept("properties.txt", PropertyReferenceTest.namesUnder("Properties"));
        Baseline.assertKept("hints.txt", PropertyReferenceTest.namesUnder("Hints"));
    }

    /** To japicmp, a package that is no longer exported is unchanged. */
    @Test
    void noModuleOrExportOfTheReleaseIsGone() throws IOException {
        Stream<String> declared = Checkout.files(".*/src/main/java/module-info\\.java").stream()
                .map(Checkout::read)
                .flatMap(source -> {
                    String module = matches("(?m)^module ([\\w.]+)", source).get(0);
                    Stream<String> exports = matches("\\bexports\\s+([\\w.]+)\\s*;", source).stream();
                    return Stream.concat(Stream.of(module), exports.map(name -> module + " exports " + name));
                });
        Stream<String> automatic = Checkout.files(".*/pom\\.xml").stream()
                .flatMap(pom -> matches("<Automatic-Module-Name>(.+?)<", Checkout.read(pom)).stream());

        Baseline.assertKept("modules.txt", Stream.concat(declared, automatic).toList());
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
