package dev.precept.bugtracker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.testing.DatabaseTest;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md. */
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

    @DatabaseTest
    void migrationsTakeOverTablesThatWereMadeFromTheMapping(Sandbox sandbox) {
        Map<String, Object> database = Map.of(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource());
        Map<String, Object> firstSteps = new HashMap<>(database);
        firstSteps.put("precept.migrations.at-startup", false);
        firstSteps.put(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "update");
        Persistence.createEntityManagerFactory("bug-tracker", firstSteps).close();
        try (SqlSession session = SqlSession.open(sandbox.dataSource())) {
            session.schema().apply(SchemaChange.dropIndex("Bug", "bug_created"));
        }

        try (EntityManagerFactory factory = Persistence.createEntityManagerFactory("bug-tracker", database)) {
            assertThat(Precept.of(factory).schema().planUpdate().sql()).isEmpty();
        }
        assertThat(sandbox.column("select state from precept_migrations order by version"))
                .containsExactly("skipped", "applied");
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
