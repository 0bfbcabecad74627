package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Target;
import dev.precept.tools.command.Workspace;
import dev.precept.tools.fixtures.DumpFixtures;
import dev.precept.tools.fixtures.LoadFixtures;
import dev.precept.tools.progress.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

@OnEveryDatabase
class FixtureCommandsTest extends WithShop {
    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void loadsDumpsAndReplaces() throws IOException {
        second("schema create --force").succeeds();
        String makers = file("makers.yaml", "Maker: [{id: 1, name: Acme}]");
        String items = file("export.csv", "Kind;Price;Maker name\nTool;1.250;Acme\n");
        String dump = folder.resolve("dump").toString();

        assertThat(second("fixtures load --entity Item", makers, items).exits(1).err())
                .contains("export.csv, line 2", "decimal mark");
        assertThat(second("fixtures load --entity Item --decimal-mark ,", makers, items)
                        .succeeds()
                        .out())
                .contains("Loaded 2 rows: 1 Item, 1 Maker.");
        assertThat(second("fixtures dump").succeeds().out()).contains("kind: TOOL", "price: 1250", "maker: maker_1");
        second("fixtures dump --per-entity --out", dump).succeeds();
        assertThat(second("fixtures load", dump).exits(1).err()).contains(".yaml, line 3: Cannot store", "purge");
        second("fixtures load --purge", dump).succeeds();

        assertThat(sandbox.column("select m.name from Item i join Maker m on m.id = i.maker_id"))
                .containsExactly("Acme");
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aDumpReplacesADumpButNotWhatSomeoneWrote() throws IOException {
        second("schema create --force").succeeds();
        String own = file("makers.yaml", "Maker: [{id: 1, name: Acme}]");

        second("fixtures dump --out", own).exits(4);
        second("fixtures load", own).succeeds();
        second("fixtures dump --overwrite --out", own).succeeds();
        sandbox.execute("update Maker set name = 'Apex'");
        second("fixtures dump --out", own).succeeds();

        assertThat(folder.resolve("makers.yaml")).content().contains("name: Apex");
        assertThat(second("fixtures load --zone Mars", own).exits(2).err()).contains("--zone takes a value such as");
        assertThat(second("fixtures dump --per-entity").exits(2).err()).contains("--out");
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void longWorkTellsItsProgressUpToTheEnd() throws IOException {
        second("schema create --force").succeeds();
        Path makers = Path.of(file("makers.yaml", "Maker: [{id: 1, name: Acme}, {id: 2, name: Apex}]"));

        for (Command command : List.of(
                new LoadFixtures(List.of(makers), false, null, null, null, null, null),
                new DumpFixtures(null, false, false),
                commandOf(
                        "entities",
                        "generate",
                        "--package",
                        "shop",
                        "--out",
                        folder.resolve("sources").toString()))) {
            assertThat(workLeftDuring(command))
                    .as(command.toString())
                    .hasSizeGreaterThan(1)
                    .endsWith(0L);
        }
    }

    private static Command commandOf(String... arguments) {
        CommandLine commands = Main.commands();
        commands.execute(arguments);
        List<CommandLine> path = commands.getParseResult().asCommandLineList();
        return path.get(path.size() - 1).getExecutionResult();
    }

    private List<Long> workLeftDuring(Command command) {
        List<Long> left = new ArrayList<>();
        Face watcher = new Face() {
            @Override
            public void print(String text) {}

            @Override
            public void note(String text) {}

            @Override
            public Progress progress() {
                return (task, done, total) -> left.add(total - done);
            }

            @Override
            public String option(String name) {
                return name;
            }

            @Override
            public String askPassword(String prompt) {
                return null;
            }
        };
        Workspace.run(
                command,
                new Target(sandbox.url(), null, List.of(classes), "second", "default", Map.of(), Map.of()),
                watcher);
        return left;
    }
}
