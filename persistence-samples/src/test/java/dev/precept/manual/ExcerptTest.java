package dev.precept.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ExcerptTest {

    private static final String SOURCE = String.join(
            "\n",
            "class Outer {",
            "    @Entity",
            "    static class Inner {",
            "        String brace = \"}\";",
            "    }",
            "    void run() {",
            "        // begin steps",
            "        first();",
            "        // end steps",
            "        if (check()) {",
            "            // begin steps",
            "            second();",
            "            // end steps",
            "        }",
            "    }",
            "}");

    @Test
    void joinsStretchesAndDeclarations() {
        assertThat(Excerpt.cut(SOURCE, "Inner,steps"))
                .isEqualTo("@Entity\nstatic class Inner {\n    String brace = \"}\";\n}\n\nfirst();\nsecond();\n");
    }

    @Test
    void leavesMarksOutOfADeclaration() {
        assertThat(Excerpt.cut(SOURCE, "run")).contains("first();").doesNotContain("steps");
    }

    @Test
    void refusesWhatIsMissingOrAmbiguous() {
        assertThatIllegalArgumentException().isThrownBy(() -> Excerpt.cut(SOURCE, "step"));
        assertThatIllegalArgumentException().isThrownBy(() -> Excerpt.of("Missing.java"));
        assertThatIllegalArgumentException().isThrownBy(() -> Excerpt.of("package-info.java"));
    }

    @Test
    void aPageRefreshesABlockInsideAListAndKeepsTheRest() {
        String before = "- Item\n\n  <!-- from ExcerptTest.java#shown -->\n  ```java\n";
        String after = "  ```\n\n```sh\nkept\n```\n";
        Page page = new Page(Checkout.ROOT.resolve("page.md"), before + "  old();\n" + after);

        assertThat(page.refreshed()).isEqualTo(before + "  void shown() {}\n" + after);
    }

    void shown() {}

    @Test
    void anchorsAreMadeAsOnGitHub() {
        Page page = new Page(Checkout.ROOT.resolve("page.md"), "# The 3.1 API\n## `a.b`, *c*\n## Limits\n## Limits\n");

        assertThat(page.anchors()).containsExactlyInAnyOrder("the-31-api", "ab-c", "limits", "limits-1");
    }
}
