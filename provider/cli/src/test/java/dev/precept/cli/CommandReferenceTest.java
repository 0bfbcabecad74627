package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Holds docs/tool.md to the tool: a heading names each command, and a row below it each option and argument. */
class CommandReferenceTest {

    @Test
    void theReferenceHasEachCommandAndOptionAndNoOther() throws IOException {
        assertThat(documented())
                .containsExactlyInAnyOrderElementsOf(offered(Main.commands()).toList());
    }

    static Stream<String> offered(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        Stream<String> own = Stream.concat(
                        spec.options().stream()
                                .filter(option -> !option.inherited())
                                .flatMap(option -> Stream.of(option.names())),
                        spec.positionalParameters().stream().map(argument -> argument.paramLabel()))
                .map(name -> spec.qualifiedName() + " " + name);
        Stream<String> below = command.getSubcommands().isEmpty()
                ? Stream.of(spec.qualifiedName())
                : command.getSubcommands().values().stream().flatMap(CommandReferenceTest::offered);
        return Stream.concat(own, below);
    }

    private static List<String> documented() throws IOException {
        List<String> entries = new ArrayList<>();
        List<String> commands = List.of();
        for (String line : Files.readAllLines(Path.of("../../docs/tool.md"))) {
            if (line.equals("## Common options")) {
                commands = List.of("precept");
            } else if (line.startsWith("##")) {
                commands = codeIn(line).map(name -> "precept " + name).toList();
                entries.addAll(commands);
            } else if (line.startsWith("| `")) {
                for (String command : commands) {
                    codeIn(line.split("\\|", -1)[1]).forEach(option -> entries.add(command + " " + option));
                }
            }
        }
        return entries;
    }

    private static Stream<String> codeIn(String text) {
        return Pattern.compile("`(.+?)`").matcher(text).results().map(code -> code.group(1));
    }
}
