package dev.precept.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.precept.cli.Main;
import dev.precept.testing.EveryMapping;
import dev.precept.tools.command.Screen;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Runs the packaged plugin in a real Maven, on a local repository of its own, so that nothing has to be installed. */
class PluginIT {
    private static final String VERSION = System.getProperty("plugin.version");
    private static final Path SCRIPT = Path.of("/usr/bin/script");
    private static final Path REPOSITORY = Path.of("target/repository").toAbsolutePath();

    @TempDir
    Path project;

    @Entity(name = "Note")
    static class Note {
        @Id
        int id;

        String text;
    }

    @Test
    void hasAGoalForEachCommandAndAParameterForEachOption() throws IOException {
        Map<String, String> mojos = new HashMap<>();
        String descriptor = Files.readString(Path.of("target/classes/META-INF/maven/plugin.xml"));
        Pattern.compile("(?s)<goal>(.*?)</goal>.*?</mojo>")
                .matcher(descriptor)
                .results()
                .forEach(mojo -> mojos.put(mojo.group(1), mojo.group()));
        List<CommandSpec> commands = leaves(Main.commands())
                .filter(command -> !command.name().equals("completion"))
                .toList();

        assertThat(mojos.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        commands.stream().map(PluginIT::goalOf).toList());
        BuildLog face = new BuildLog(new SystemStreamLog(), Screen.NONE);
        for (CommandSpec command : commands) {
            command.options().stream()
                    .map(option -> option.longestName().substring("--".length()))
                    // Maven has these already, and the properties are an element.
                    .filter(name -> !List.of("help", "verbose", "property").contains(name))
                    .forEach(name -> assertThat(mojos.get(goalOf(command)))
                            .contains("${" + face.option(name).substring("-D".length()) + "}"));
        }
    }

    private static Stream<CommandSpec> leaves(CommandLine command) {
        return command.getSubcommands().isEmpty()
                ? Stream.of(command.getCommandSpec())
                : command.getSubcommands().values().stream().flatMap(PluginIT::leaves);
    }

    private static String goalOf(CommandSpec command) {
        return command.qualifiedName("-").substring("precept-".length());
    }

    @Test
    void looksAfterAProjectWithItsOwnClassesAndDriver() throws Exception {
        publish();
        writeProject();

        assertThat(maven(1, "schema-update")).contains("-Dprecept.force");
        String output = maven(
                0,
                "migrations-diff",
                "migrations-migrate",
                "migrations-status",
                "schema-validate",
                "mapping-info",
                "switch-check",
                "query",
                "-Dprecept.description=Notes",
                "-Dprecept.jpql=select count(n) + 41 as answer from Note n where n.id <> :id",
                "-Dprecept.param=id=1");

        assertThat(output)
                .containsPattern("applied +\\S+ +notes")
                .contains("The database matches the mapping.", "PluginIT$Note")
                .contains("Read 2 classes and 1 configuration file. Nothing must change.")
                .containsPattern("answer\\s+-+\\s+41");
        assertThat(project.resolve("src/main/resources/db/migrations")).isDirectoryContaining("glob:**__notes.sql");
    }

    @Test
    void loadsAndDumpsFixturesThenDrawsTheSchemaAndWritesItsClasses() throws Exception {
        publish();
        writeProject();
        Path seed = Files.createDirectories(project.resolve("seed"));
        Files.writeString(seed.resolve("notes.yaml"), "Note:\n  - {id: 1, text: First}\n");
        Files.writeString(seed.resolve("Note.csv"), "Id;Text\r\n2;Second\r\n");

        String output = maven(
                0,
                "schema-create",
                "fixtures-load",
                "fixtures-dump",
                "schema-diagram",
                "entities-generate",
                "-Dprecept.force",
                "-Dprecept.path=seed",
                "-Dprecept.package=shop");

        assertThat(output).contains("text: First", "text: Second", "erDiagram");
        assertThat(project.resolve("src/main/java/shop/Note.java")).content().contains("@Entity", "String text");
    }

    /** util-linux's {@code script} provides the terminal. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void drawsABarAtATerminalAndTakesItAway() throws Exception {
        assumeTrue(Files.isExecutable(SCRIPT), "script is not installed");
        publish();
        writeProject();
        String command = commandOf("schema-create", "-Dprecept.force").stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));

        assertThat(run(0, List.of(SCRIPT.toString(), "-qec", command, "/dev/null")))
                .containsPattern("\\[[#.]{24}] 0/1 Changing the schema\r +\r")
                .doesNotContainPattern("\\[[#.]{24}][^\r]*(\r\n|$)");
    }

    private static void publish() throws IOException {
        copy(Path.of("../../pom.xml"), "precept-parent", ".pom");
        for (String module : List.of("dbal", "core", "jpa", "migrations", "tools", "maven-plugin")) {
            String artifact = "precept-" + (module.equals("jpa") ? "provider" : module);
            copy(Path.of("..", module, "pom.xml"), artifact, ".pom");
            copy(Path.of("..", module, "target", artifact + "-" + VERSION + ".jar"), artifact, ".jar");
        }
    }

    private static void copy(Path file, String artifact, String extension) throws IOException {
        Path folder = Files.createDirectories(REPOSITORY.resolve(Path.of("dev", "precept", artifact, VERSION)));
        Files.copy(file, folder.resolve(artifact + "-" + VERSION + extension), StandardCopyOption.REPLACE_EXISTING);
    }

    /** Its libraries come from the local repository of the build that runs this test. */
    private void writeProject() throws IOException {
        EveryMapping.include(Note.class);
        String outer = "<id>outer</id><url>%s</url><releases><checksumPolicy>ignore</checksumPolicy></releases>"
                .formatted(Path.of(System.getProperty("outer.repository")).toUri());
        Files.writeString(project.resolve("pom.xml"), """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <parent>
                    <groupId>dev.precept</groupId><artifactId>precept-parent</artifactId><version>%s</version><relativePath/>
                  </parent>
                  <artifactId>notes</artifactId>
                  <dependencies>
                    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><scope>runtime</scope></dependency>
                  </dependencies>
                  <repositories><repository>%s</repository></repositories>
                  <pluginRepositories><pluginRepository>%2$s</pluginRepository></pluginRepositories>
                </project>
                """.formatted(VERSION, outer));
        Path classes = project.resolve("target/classes");
        Files.writeString(Files.createDirectories(classes.resolve("META-INF")).resolve("persistence.xml"), """
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
                  <persistence-unit name="notes">
                    <properties><property name="jakarta.persistence.jdbc.url" value="jdbc:h2:./notes"/></properties>
                  </persistence-unit>
                </persistence>
                """);
        Path folder = Files.createDirectories(classes.resolve("dev/precept/maven"));
        for (String file : List.of("PluginIT.class", "PluginIT$Note.class")) {
            Files.copy(Path.of("target/test-classes/dev/precept/maven", file), folder.resolve(file));
        }
    }

    private String maven(int exit, String... arguments) throws IOException, InterruptedException {
        List<String> command = commandOf(arguments);
        command.add("-B");
        return run(exit, command);
    }

    private static List<String> commandOf(String... arguments) {
        Path mvn = Path.of(System.getProperty("maven.home"), "bin", File.separatorChar == '/' ? "mvn" : "mvn.cmd");
        List<String> command = new ArrayList<>(List.of(mvn.toString(), "-ntp", "-Dmaven.repo.local=" + REPOSITORY));
        Stream.of(arguments)
                .map(word -> word.startsWith("-") ? word : "dev.precept:precept-maven-plugin:" + VERSION + ":" + word)
                .forEach(command::add);
        return command;
    }

    private String run(int exit, List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(project.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PRECEPT_"));
        builder.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(exit);
        return output;
    }
}
