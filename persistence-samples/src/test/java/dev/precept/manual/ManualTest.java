package dev.precept.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds every Markdown file to the code that it quotes and to what it links to. */
class ManualTest {

    @BeforeAll
    static void refreshIfAsked() throws IOException {
        if (System.getProperty("manual.refresh") != null) {
            for (Page page : Page.all()) {
                Files.writeString(page.file(), page.refreshed());
            }
        }
    }

    @Test
    void everyJavaBlockIsCutFromAJavaFile() {
        List<String> typed = new ArrayList<>();
        for (Page page : Page.all()) {
            for (Page.Block block : page.blocks()) {
                boolean cut = block.source().orElse("").matches("[^#]*\\.java(#.*)?");
                if (block.language().matches("(?i)java\\b.*") && !cut) {
                    typed.add(page.place(block));
                }
            }
        }
        assertThat(typed)
                .as("Java blocks without a line <!-- from SomeTest.java#part --> before them; see CONTRIBUTING.md")
                .isEmpty();
    }

    @Test
    void quotedCodeEqualsItsSource() {
        List<String> stale = new ArrayList<>();
        for (Page page : Page.all()) {
            for (Page.Block block : page.blocks()) {
                if (block.source().isPresent() && !block.code().equals(page.excerpt(block))) {
                    stale.add(page.place(block));
                }
            }
        }
        assertThat(stale)
                .as("blocks that differ from their source; -Dmanual.refresh cuts them again")
                .isEmpty();
    }

    @Test
    void theTestsThatAPageNamesExist() {
        List<String> missing = new ArrayList<>();
        for (Page page : Page.all()) {
            Pattern.compile("`(\\w*[a-z](?:Test|IT))`")
                    .matcher(page.text())
                    .results()
                    .map(name -> name.group(1))
                    .filter(name ->
                            Checkout.files(".*/" + name + "\\.(java|kt)").isEmpty())
                    .forEach(name -> missing.add(page + ": " + name));
        }
        assertThat(missing).as("tests that are gone").isEmpty();
    }

    @Test
    void theIndexListsEveryPage() {
        assertThat(Page.at(Checkout.ROOT.resolve("docs/README.md")).links())
                .containsAll(Checkout.files("docs/(?!README).*\\.md").stream()
                        .map(file -> file.getFileName().toString())
                        .toList());
    }

    @Test
    void linksLeadToFilesAndHeadingsThatExist() {
        List<String> broken = new ArrayList<>();
        for (Page page : Page.all()) {
            page.links().stream().filter(link -> !resolves(page, link)).forEach(link -> broken.add(page + ": " + link));
        }
        assertThat(broken).as("links that lead nowhere").isEmpty();
    }

    private static boolean resolves(Page page, String link) {
        if (link.startsWith("https://")) {
            return true;
        }
        String[] pathAndAnchor = link.split("#", 2);
        Path target = pathAndAnchor[0].isEmpty() ? page.file() : page.file().resolveSibling(pathAndAnchor[0]);
        return Files.exists(target)
                && target.normalize().startsWith(Checkout.ROOT)
                && (pathAndAnchor.length == 1
                        || Files.isRegularFile(target)
                                && Page.at(target).anchors().contains(pathAndAnchor[1]));
    }
}
