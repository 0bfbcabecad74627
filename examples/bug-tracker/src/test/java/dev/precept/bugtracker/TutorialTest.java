package dev.precept.bugtracker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the commands of docs/tutorial.md, and compares what it shows of their output. */
class TutorialTest {

    private static final String PROMPT = "$ run ";

    @Test
    void eachCommandPrintsWhatTheTutorialShows(@TempDir Path folder) throws IOException {
        List<String> shown = Pattern.compile("(?s)```console\n(.*?)```")
                .matcher(Files.readString(Path.of("../../docs/tutorial.md")).replace("\r\n", "\n"))
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList();

        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(screen, true, UTF_8);
        Logger sql = Logger.getLogger("dev.precept.sql");
        Handler handler = printingTo(out);
        sql.addHandler(handler);
        try {
            shown.stream().filter(line -> line.startsWith(PROMPT)).forEach(line -> {
                out.println(line);
                Main.run(arguments(line, folder), out, out);
            });
        } finally {
            sql.removeHandler(handler);
        }

        assertThat(screen.toString(UTF_8).lines())
                .isNotEmpty()
                .zipSatisfy(
                        shown,
                        (printed, line) ->
                                assertThat(printed).matches(Pattern.quote(line).replace("...", "\\E.*\\Q")));
    }

    private static List<String> arguments(String line, Path folder) {
        List<String> arguments = new ArrayList<>(List.of("--url", "jdbc:h2:" + folder.resolve("bugs")));
        Pattern.compile("\"[^\"]*\"|\\S+")
                .matcher(line.substring(PROMPT.length()))
                .results()
                .forEach(word -> arguments.add(word.group().replace("\"", "")));
        return arguments;
    }

    /** Shows SQL as the run script does. */
    private static Handler printingTo(PrintStream out) {
        return new Handler() {
            @Override
            public void publish(LogRecord statement) {
                out.println("    " + statement.getMessage());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
    }
}
