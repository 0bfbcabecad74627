package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.tools.command.Face;
import dev.precept.tools.command.Target;
import dev.precept.tools.command.Workspace;
import dev.precept.tools.progress.Progress;
import dev.precept.tools.progress.ProgressBar;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class MainTest {
    @TempDir
    Path folder;

    @Test
    void everyCommandAndOptionHasHelp() {
        assertHelp(Main.commands(), List.of());
    }

    private static void assertHelp(CommandLine command, List<String> path) {
        List<String> arguments =
                Stream.concat(path.stream(), Stream.of("--help")).toList();
        assertThat(Run.of(Map.of(), arguments).succeeds().out())
                .contains("Usage: " + command.getCommandSpec().qualifiedName());
        assertThat(command.getCommandSpec().usageMessage().description()).isNotEmpty();
        assertThat(command.getCommandSpec().args()).allMatch(argument -> argument.description().length > 0);
        command.getSubcommands()
                .forEach((name, sub) -> assertHelp(
                        sub, Stream.concat(path.stream(), Stream.of(name)).toList()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            schema                           | validate
            migrations migrat                | migrations migrate
            schema update --forse            | --force
            migrations status                | No database is named
            mapping info                     | There is no persistence unit
            schema diagram --out tables.png  | ends in .svg
            mapping info --classpath nowhere | nowhere is on --classpath
            """)
    void explainsWrongArguments(String line, String message) {
        assertThat(Run.of(line.split(" ")).exits(2).err()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "schema validate",
                "schema update --force --allow-data-loss",
                "migrations diff --format flyway",
                "fixtures dump",
                "mapping info"
            })
    void refusesAUnitWhoseEntitiesAreNotOnTheClassPath(String command) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF")).resolve("persistence.xml"),
                "<persistence xmlns='https://jakarta.ee/xml/ns/persistence' version='3.2'><persistence-unit name='shop'/></persistence>");
        List<String> arguments = Stream.concat(Stream.of(command.split(" ")), Stream.of("-cp", folder.toString()))
                .toList();

        assertThat(Run.of(Map.of("PRECEPT_URL", "sqlite:" + folder.resolve("shop.db")), arguments)
                        .exits(2)
                        .err())
                .contains("The unit 'shop' has no entities", "--classpath");
    }

    @Test
    void describesTheMappingWithoutADatabase() throws IOException {
        String classes = Shop.units(folder).toString();

        assertThat(Run.of("mapping", "info", "-cp", classes).exits(2).err()).contains("[first, second]", "--unit");
        assertThat(Run.of("-cp", classes, "--unit", "second", "mapping", "info")
                        .succeeds()
                        .out())
                .containsPattern("Item +\\S+Shop\\$Item +Item +id");
        assertThat(Run.of("mapping", "info", "Item", "-cp", classes, "--unit", "second")
                        .succeeds()
                        .out())
                .containsPattern("maker +Maker +maker_id +many-to-one, lazy");
        assertThat(Run.of("mapping", "info", "Maker", "-cp", classes, "--unit", "second")
                        .out())
                .containsPattern("name +String +name varchar +required");
        assertThat(Run.of("mapping", "info", "Iten", "-cp", classes, "--unit", "second")
                        .exits(2)
                        .err())
                .contains("Did you mean 'Item'?");
    }

    @Test
    void writesTheSchemaOfANamedProductWithoutADatabase() throws IOException {
        Run run = Run.of(
                "schema",
                "create",
                "--dump-sql",
                "-cp",
                Shop.units(folder).toString(),
                "--unit",
                "second",
                "-Djakarta.persistence.database-product-name=PostgreSQL");

        assertThat(run.succeeds().out()).contains("create sequence Item_SEQ");
    }

    @Test
    void takesThePasswordFromTheEnvironmentOrAsksForIt() {
        String url = "jdbc:h2:" + folder.resolve("db");
        List<String> status = List.of("migrations", "status", "--url", url, "--user", "ada");
        Run.of(Map.of("PRECEPT_PASSWORD", "s3cret"), status).succeeds();

        assertThat(Run.of(Map.of("PRECEPT_PASSWORD", "wr0ng"), status).exits(1).err())
                .contains("Cannot log in", "PRECEPT_PASSWORD")
                .doesNotContain("wr0ng");
        Run.of(Map.of("PRECEPT_URL", url, "PRECEPT_USER", "ada", "PRECEPT_PASSWORD", "s3cret"), status.subList(0, 2))
                .succeeds();

        List<String> said = new ArrayList<>();
        Face person = new Face() {
            @Override
            public void print(String text) {
                said.add(text);
            }

            @Override
            public void note(String text) {}

            @Override
            public Progress progress() {
                return Progress.NONE;
            }

            @Override
            public String option(String name) {
                return name;
            }

            @Override
            public String askPassword(String prompt) {
                said.add(prompt);
                return "s3cret";
            }
        };
        Workspace.run(
                workspace -> person.print(workspace.database().product()),
                new Target(url, "ada", List.of(), null, "default", Map.of(), Map.of()),
                person);
        assertThat(said).containsExactly("Password for ada: ", "H2");
    }

    @Test
    void theCompletionScriptKnowsCommandsAndOptions() {
        assertThat(Run.of("completion").succeeds().out()).contains("complete -F", "migrate", "--allow-data-loss");
    }

    @Test
    void aBarRedrawsItsLineNotTooOftenAndGoesAtTheEnd() {
        StringWriter screen = new StringWriter();
        AtomicLong now = new AtomicLong();
        ProgressBar bar = new ProgressBar(new PrintWriter(screen), now::get);

        bar.at("Loading", 0, 4);
        bar.at("Loading", 1, 4);
        now.addAndGet(Duration.ofSeconds(1).toNanos());
        bar.at("Loading", 2, 4);
        bar.at("Loading", 4, 4);

        assertThat(screen.toString().split("\r +\r", -1))
                .containsExactly(
                        "[........................] 0/4 Loading", "[############............] 2/4 Loading", "");
    }
}
