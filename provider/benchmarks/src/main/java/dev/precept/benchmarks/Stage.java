package dev.precept.benchmarks;

import dev.precept.benchmarks.measure.Timed;
import dev.precept.benchmarks.setup.Contender;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.openjdk.jmh.generators.core.BenchmarkGenerator;
import org.openjdk.jmh.generators.core.FileSystemDestination;
import org.openjdk.jmh.generators.reflection.RFGeneratorSource;

/** Prepares what the measured JVMs need: generated and woven classes, and a class path for each contender. */
final class Stage {

    private final Path classes;
    private final Path folder;
    private final Libraries libraries;

    Stage(Path target) throws IOException {
        this.classes = target.resolve("classes");
        this.folder = target.resolve("stage");
        this.libraries = new Libraries(target);
        if (Files.exists(folder)) {
            try (Stream<Path> old = Files.walk(folder)) {
                for (Path path : old.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    /** The provider with what it requires, in bytes. The API and the pool count only where it requires them. */
    long jarBytes(Contender contender) {
        return contender == Contender.JDBC
                ? 0
                : libraries.closure(contender.artifact()).stream()
                        .mapToLong(jar -> jar.toFile().length())
                        .sum();
    }

    /** The command, up to its main class, of a JVM that runs workloads. */
    List<String> forWorkloads(Contender contender, List<String> options) throws IOException, InterruptedException {
        List<Path> path = new ArrayList<>(List.of(contender.isWoven() ? woven(contender) : classes, stubs()));
        path.addAll(jars(contender, "postgresql", "jmh-core"));
        return java(path, options);
    }

    /** The same for the only JVM that has Precept's behaviors. */
    List<String> forSearch(List<String> options) {
        List<Path> path = new ArrayList<>(List.of(classes));
        path.addAll(jars(Contender.PRECEPT, "postgresql", "precept-behaviors"));
        return java(path, options);
    }

    /** The same for a JVM that starts a unit of so many entity classes. It has only jars, as a deployed application has. */
    List<String> forStart(Contender contender, int entities, List<String> options) throws IOException {
        Path things = folder.resolve("things-" + entities);
        if (!Files.exists(things)) {
            Things.write(things, entities);
            compile(things);
        }
        List<Path> path = new ArrayList<>(List.of(jar(things), jar(program())));
        path.addAll(jars(contender));
        return java(path, options);
    }

    /** Where the class-data archive of such a JVM is kept. */
    Path archive(Contender contender, int entities) {
        return folder.resolve(contender.name() + "-" + entities + ".jsa");
    }

    private static Path jar(Path content) throws IOException {
        Path jar = content.resolveSibling(content.getFileName() + ".jar");
        if (!Files.exists(jar)) {
            int status = java.util.spi.ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(System.err, System.err, "--create", "--file", jar.toString(), "-C", content.toString(), ".");
            if (status != 0) {
                throw new IOException("Cannot make " + jar + ".");
            }
        }
        return jar;
    }

    private List<Path> jars(Contender contender, String... more) {
        Stream<String> shared =
                Stream.of("h2", "slf4j-nop", "HikariCP", "jakarta.persistence-api", contender.artifact());
        return libraries.closure(Stream.concat(shared, Stream.of(more)).toArray(String[]::new));
    }

    /** The benchmark's classes without its own persistence.xml. */
    private Path program() throws IOException {
        Path program = folder.resolve("program");
        if (!Files.exists(program)) {
            Files.createDirectories(program);
            copy(classes.resolve("dev"), program.resolve("dev"));
        }
        return program;
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }

    private Path stubs() throws IOException {
        Path stubs = folder.resolve("stubs");
        if (!Files.exists(stubs)) {
            Files.createDirectories(stubs);
            RFGeneratorSource source = new RFGeneratorSource();
            source.processClasses(Timed.class, Timed.Reset.class);
            FileSystemDestination destination = new FileSystemDestination(stubs.toFile(), stubs.toFile());
            BenchmarkGenerator generator = new BenchmarkGenerator();
            generator.generate(source, destination);
            generator.complete(source, destination);
            if (destination.hasErrors()) {
                throw new IOException("JMH refuses the benchmark: " + destination.getErrors());
            }
            compile(stubs);
        }
        return stubs;
    }

    private Path woven(Contender contender) throws IOException, InterruptedException {
        Path woven = folder.resolve(contender.name());
        if (!Files.exists(woven)) {
            List<Path> path = new ArrayList<>(List.of(classes));
            path.addAll(jars(contender, "jmh-core"));
            List<String> command = java(path, List.of("-XX:TieredStopAtLevel=1"));
            if (contender == Contender.PRECEPT_WOVEN) {
                copy(classes, woven);
                command.add("dev.precept.jpa.Enhancer");
            } else {
                command.addAll(List.of("org.eclipse.persistence.tools.weaving.jpa.StaticWeave", classes.toString()));
            }
            command.add(woven.toString());
            if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                throw new IOException("Cannot weave the entity classes for " + contender.title() + ".");
            }
        }
        return woven;
    }

    private static void compile(Path sources) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-nowarn"));
        try (Stream<Path> files = Files.walk(sources)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) {
            throw new IOException("Cannot compile the classes that were generated in " + sources + ".");
        }
    }

    private static List<String> java(List<Path> path, List<String> options) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        // Hibernate logs its start through java.util.logging, which takes time that it need not take.
        command.add("-Dorg.jboss.logging.provider=slf4j");
        command.add("-cp");
        command.add(path.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        return command;
    }
}
