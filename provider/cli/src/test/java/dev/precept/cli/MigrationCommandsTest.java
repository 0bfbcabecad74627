package dev.precept.cli;

import static dev.precept.testing.TestDatabase.H2;
import static dev.precept.testing.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.SqlSession;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class MigrationCommandsTest extends WithShop {
    private Path dir;

    @BeforeEach
    void makeFolder() throws IOException {
        dir = Files.createDirectory(folder.resolve("migrations"));
    }

    private Run migrations(String words, String... more) {
        return second(
                "migrations " + words,
                Stream.concat(Stream.of(more), Stream.of("--dir", dir.toString()))
                        .toArray(String[]::new));
    }

    private static Path fileOf(Run run) {
        return Path.of(run.succeeds().out().strip());
    }

    @Test
    void aDiffLeadsToTheMappingAndBack() throws IOException {
        first("migrations diff --dir", dir.toString()).succeeds();
        assertThat(migrations("diff").exits(3).err()).contains("Run 'migrations migrate' first");
        migrations("migrate").succeeds();
        sandbox.execute("insert into Maker values (1, 'Acme')");

        Path file = fileOf(migrations("diff --description", "Add items, für später"));
        migrations("migrate").succeeds();

        assertThat(file.getFileName().toString()).matches("V\\d{14}__add_items_fur_spater\\.sql");
        assertThat(Files.readString(file))
                .containsSubsequence("create table Item", "-- precept:down", "-- Can lose data");
        second("schema validate --strict").succeeds();
        assertThat(migrations("diff").succeeds().out()).isEmpty();
        migrations("migrate prev").succeeds();
        first("schema validate --strict").succeeds();
        assertThat(sandbox.column("select name from Maker")).containsExactly("Acme");
        migrations("migrate first").succeeds();
        assertThat(first("schema drop").err()).contains("nothing to do");
    }

    @Test
    void aDiffInJavaCompilesAndRuns() {
        String description = "2 \"quoted\" \\u000a */ lines";
        Path source = fileOf(migrations("diff --format java --by-year --description", description));
        assertThat(migrations("migrate").exits(1).err()).contains("is not among the compiled classes");

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "US-ASCII",
                                "-d",
                                classes.toString(),
                                source.toString()))
                .isZero();
        migrations("migrate").succeeds();

        assertThat(source.getParent().getFileName().toString()).matches("y20\\d\\d");
        assertThat(sandbox.value("select description from precept_migrations")).isEqualTo(description);
        second("schema validate --strict").succeeds();
        migrations("migrate first").succeeds();
        second("schema validate").exits(3);
    }

    @Test
    void flywayRunsTheFilesThatAreWrittenForIt() {
        Flyway flyway = Flyway.configure()
                .dataSource(sandbox.url(), null, null)
                .locations("filesystem:" + dir)
                .loggers("slf4j")
                .load();
        first("migrations diff --format flyway --dir", dir.toString()).succeeds();
        assertThat(flyway.migrate().migrationsExecuted).isOne();
        sandbox.execute("insert into Maker values (1, 'Acme')");

        migrations("diff --format flyway").succeeds();

        assertThat(flyway.migrate().migrationsExecuted).isOne();
        second("schema validate --strict").succeeds();
        assertThat(sandbox.rows("select name, city from Maker")).containsExactly(List.of("Acme", "${\"é\";}"));
    }

    @Test
    @OnlyOn(SQLITE)
    void showsAndChangesTheHistory() throws IOException {
        Files.writeString(dir.resolve("V1__a.sql"), "create table a (id int);\n-- precept:down\ndrop table a;");
        Files.writeString(dir.resolve("V2__b.sql"), "create table b (id int);");

        assertThat(migrations("status --check").exits(3).out()).containsPattern("1 +pending +a");
        migrations("execute 1 --up").succeeds();
        assertThat(migrations("version").succeeds().out().strip()).isEqualTo("1");
        migrations("version --add --all").succeeds();
        assertThat(migrations("status --check").succeeds().err()).contains("at version 2, and none is pending");
        migrations("execute 1 --down").succeeds();
        Files.writeString(dir.resolve("V2__b.sql"), "create table c (id int);");
        assertThat(migrations("status").exits(3).err()).contains("V2__b.sql was edited");
        migrations("version 2 --add").succeeds();
        migrations("status").succeeds();
        migrations("version --delete --all").succeeds();

        assertThat(sandbox.count("precept_migrations")).isZero();
        assertThat(sandbox.column("select name from sqlite_master where type = 'table'"))
                .containsExactly("precept_migrations");
        migrations("version --all").exits(2);
        migrations("execute 1").exits(2);
    }

    @Test
    @OnlyOn(SQLITE)
    void aDryRunPrintsOrWritesTheSameScript() throws IOException {
        Files.writeString(dir.resolve("V1__a.sql"), "create table a (id int);");
        Path script = folder.resolve("out/release.sql");

        String printed = migrations("migrate --dry-run").succeeds().out();
        migrations("migrate --write-sql", script.toString()).succeeds();

        assertThat(printed)
                .containsSubsequence("begin;", "create table a (id int);", "insert into precept_migrations", "commit;");
        assertThat(script).hasContent(printed);
        assertThat(sandbox.column("select name from sqlite_master")).isEmpty();
    }

    @Test
    void theScriptsOfExecuteAndVersionDoWhatTheyWould() throws IOException {
        Files.writeString(dir.resolve("V1__a.sql"), "create table a (id int);\n-- precept:down\ndrop table a;");
        Files.writeString(dir.resolve("V2__b.sql"), "create table b (id int);");

        rehearseThenRun("execute 1 --up", "0", "1");
        assertThat(sandbox.count("a")).isZero();
        rehearseThenRun("version --add --all", "1", "2");
        rehearseThenRun("version 2 --delete", "2", "1");
        rehearseThenRun("execute 1 --down", "1", "0");

        assertThat(migrations("migrate").succeeds().err()).contains("Applied 1", "Applied 2");
    }

    private void rehearseThenRun(String words, String before, String after) throws IOException {
        Path script = folder.resolve("script.sql");
        migrations(words + " --write-sql", script.toString()).succeeds();
        assertThat(script)
                .hasContent(migrations(words + " --dry-run").succeeds().out());
        assertThat(migrations("version").succeeds().out().strip()).isEqualTo(before);
        try (SqlSession client = SqlSession.open(sandbox.url())) {
            client.runScript(Files.readString(script));
        }
        assertThat(migrations("version").succeeds().out().strip()).isEqualTo(after);
    }

    @Test
    @OnlyOn(H2)
    void statusTellsHowToGoOnAfterAFailure() throws IOException {
        Files.writeString(dir.resolve("V1.sql"), "create table a (id int);\ninsert into b values (1);");
        migrations("migrate").exits(1);

        assertThat(migrations("status").exits(3).err()).contains("'migrations execute 1 --up --resume-at 2'");

        sandbox.execute("create table b (id int)");
        migrations("execute 1 --up --resume-at 2").succeeds();
        assertThat(sandbox.count("b")).isOne();
    }

    @Test
    @OnlyOn(H2)
    void keepsTheHistoryWhereTheApplicationDoes() throws IOException {
        Files.writeString(classes.resolve("META-INF/precept.properties"), "precept.migrations.table=steps");
        migrations("diff").succeeds();

        migrations("migrate").succeeds();

        assertThat(sandbox.count("steps")).isOne();
        second("schema validate --strict").succeeds();
    }

    @Test
    @OnlyOn(H2)
    void generateFollowsTheFolderWithoutADatabase() throws IOException {
        Files.writeString(Files.createDirectory(dir.resolve("2019")).resolve("V7__old.sql"), "");

        Path file = fileOf(Run.of("migrations", "generate", "--dir", dir.toString(), "--description", "../Next"));

        assertThat(dir.relativize(file).toString()).matches("20\\d\\d.V8__next\\.sql");
        assertThat(migrations("migrate").succeeds().err()).contains("at version 8");
    }
}
