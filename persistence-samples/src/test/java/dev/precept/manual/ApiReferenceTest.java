package dev.precept.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds docs/api.md to the packages that are exported. */
class ApiReferenceTest {

    @Test
    void eachPublicPackageHasOneRow() {
        List<String> packages = new ArrayList<>(Checkout.read(Checkout.ROOT.resolve("config/public-packages.txt"))
                .lines()
                .toList());
        // It has no module descriptor to export it.
        packages.add("dev.precept.spring");

        assertThat(rows("dev\\.precept[a-z.]*")).containsExactlyInAnyOrderElementsOf(packages);
    }

    @Test
    void eachClassThatAConfigurationMayNameExists() {
        assertThat(rows("dev\\.precept[a-z.]*[A-Z]\\w*"))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(Checkout.files(".*/src/main/java/" + name.replace('.', '/') + "\\.java"))
                        .hasSize(1));
    }

    private static List<String> rows(String name) {
        return Pattern.compile("(?m)^\\| `(" + name + ")` \\|")
                .matcher(Checkout.read(Checkout.ROOT.resolve("docs/api.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
