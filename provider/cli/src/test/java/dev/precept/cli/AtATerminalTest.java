package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in a process whose streams are a pseudo-terminal, which util-linux's {@code script} provides. */
@EnabledOnOs(OS.LINUX)
class AtATerminalTest {
    private static final Path SCRIPT = Path.of("/usr/bin/script");

    /** Each command, and a task that it must show. */
    private static final List<List<String>> COMMANDS = List.of(
            List.of("schema create --force --unit first", "Changing the schema"),
            List.of("schema update --force --unit second", "Changing the schema"),
            List.of("schema validate --unit second", "Comparing the schema"),
            List.of("fixtures load makers.yaml --unit second", "Loading fixtures"),
            List.of("fixtures load Maker.csv --unit second", "Loading fixtures"),
            List.of("fixtures dump --out dump.yaml --unit second", "Dumping rows"),
            List.of("entities generate --package shop --out sources --unit second", "Reading tables"),
            List.of("migrations diff --dir drafts --unit first", "Comparing the schema"),
            List.of("schema drop --force --allow-data-loss --unit second", "Changing the schema"),
            List.of("migrations migrate --dir steps --unit second", "Migrating"));

    @TempDir
    Path project;

    /** Runs all commands in one process, as starting one for each would take much longer. */
    public static void main(String[] arguments) {
        for (List<String> command : COMMANDS) {
            String line = command.get(0) + " --url h2:./shop --classpath classes";
            int exit = Main.run(Terminal.ofProcess(), System.getenv(), line.split(" "));
            System.out.println("<exit " + exit + ">");
        }
    }

    @Test
    void eachLongCommandDrawsABarAndTakesItAway() throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(SCRIPT), "script is not installed");
        Shop.units(project.resolve("classes"));
        Files.writeString(project.resolve("makers.yaml"), "Maker: [{id: 1, name: Acme}, {id: 2, name: Apex}]");
        Files.writeString(project.resolve("Maker.csv"), "id;name\n3;Bolt\n4;Brio\n");
        Files.createDirectory(project.resolve("drafts"));
        Files.writeString(
                Files.createDirectory(project.resolve("steps")).resolve("V1__notes.sql"),
                "create table note (id int);");

        String[] screens = screenOf(start(AtATerminalTest.class)).split("(?<=<exit \\d>)");

        for (int i = 0; i < COMMANDS.size(); i++) {
            assertThat(screens[i])
                    .as(COMMANDS.get(i).get(0))
                    .containsPattern("\\[[#.]{24}] \\d+/\\d+ " + COMMANDS.get(i).get(1) + "\r +\r")
                    .doesNotContainPattern("\\[[#.]{24}][^\r]*(\r\n|$)")
                    .endsWith("<exit 0>");
        }
    }

    @Test
    void aRefusedLoginAsksForThePasswordAndDoesNotShowIt() throws Exception {
        assumeTrue(Files.isExecutable(SCRIPT), "script is not installed");
        DriverManager.getConnection("jdbc:h2:" + project.resolve("locked"), "ada", "s3cret")
                .close();

        Process process = start(Main.class, "migrations", "status", "--url", "h2:./locked", "--user", "ada");
        // A read of its own for each byte, so that nothing after the prompt is taken.
        StringBuilder shown = new StringBuilder();
        while (shown.indexOf("Password for ada: ") < 0) {
            int next = process.getInputStream().read();
            assertThat(next).as("the prompt, after %s", shown).isNotNegative();
            shown.append((char) next);
        }
        process.outputWriter().append("s3cret\n").flush();

        assertThat(screenOf(process)).contains("No migration is applied").doesNotContain("s3cret");
    }

    private Process start(Class<?> main, String... arguments) throws IOException {
        List<String> words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        words.add(main.getName());
        words.addAll(List.of(arguments));
        String command = words.stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        ProcessBuilder builder = new ProcessBuilder(SCRIPT.toString(), "-qec", command, "/dev/null")
                .directory(project.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PRECEPT_") || name.endsWith("_OPTIONS"));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder.start();
    }

    private static String screenOf(Process process) throws IOException, InterruptedException {
        String screen = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(screen).isZero();
        return screen;
    }
}
