package dev.precept.benchmarks;

import dev.precept.benchmarks.Options.Part;
import dev.precept.benchmarks.measure.Masses;
import dev.precept.benchmarks.measure.Searching;
import dev.precept.benchmarks.report.Cell;
import dev.precept.benchmarks.report.Chart;
import dev.precept.benchmarks.report.Figure;
import dev.precept.benchmarks.report.Figures;
import dev.precept.benchmarks.report.Metric;
import dev.precept.benchmarks.report.Report;
import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.setup.Database;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the chosen parts of the benchmark, and reports. */
public final class Main {

    private final Path target = Path.of(System.getProperty("benchmarks.target"));
    private final Figures figures = new Figures();
    private final List<String> failures = new ArrayList<>();
    private final Options options;
    private final Stage stage;

    private Main(Options options) throws IOException {
        this.options = options;
        this.stage = new Stage(target);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Options options;
        try {
            options = new Options(arguments);
        } catch (IllegalArgumentException e) {
            System.err.println("run: " + e.getMessage());
            System.exit(2);
            return;
        }
        if (options.help) {
            System.out.print(Options.usage());
            return;
        }
        if (System.getenv(Database.POSTGRESQL_URL) == null && options.databases.remove(Database.POSTGRESQL)) {
            System.err.println(
                    "Leaving out PostgreSQL, because " + Database.POSTGRESQL_URL + " is not set. Try --help.");
        }
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
        List<String> failures = new Main(options).run();
        failures.forEach(failure -> System.err.println("run: " + failure));
        System.exit(failures.isEmpty() ? 0 : 1);
    }

    private List<String> run() throws IOException, InterruptedException {
        Path results = Files.createDirectories(target.resolve("results"));
        if (options.keep) {
            figures.keep(results.resolve("samples.tsv"));
        }
        for (Part part : options.parts) {
            switch (part) {
                case WORKLOADS -> tournaments();
                case START -> new Starts(options, stage, figures, failures).measure();
                case JARS -> jars();
                case SCALING -> {
                    if (!options.parts.contains(Part.WORKLOADS)) {
                        tournaments();
                    }
                }
                case MASSES -> masses();
                case SEARCH -> search();
                case REPORT -> {}
            }
            figures.save(results.resolve("samples.tsv"));
        }
        String report = Report.of(figures, options.processorTime);
        Files.writeString(results.resolve("tables.md"), report);
        Files.writeString(results.resolve("chart.svg"), Chart.of(figures));
        new PrintStream(System.out, true, StandardCharsets.UTF_8).print(report);
        figures.wrongResults().forEach(cell -> failures.add("The result differs from JDBC's: " + cell));
        return failures;
    }

    private void tournaments() throws IOException, InterruptedException {
        for (int round = 0; round < options.effort.rounds(); round++) {
            for (Database database : options.databases) {
                System.err.print("Workloads on " + database.title() + " ");
                long start = System.nanoTime();
                try (Tournament tournament =
                        new Tournament(options, stage, figures, database, target.resolve("recordings"))) {
                    tournament.play();
                } catch (IOException e) {
                    failures.add("On " + database.title() + ": " + e.getMessage());
                }
                System.err.println(" " + (System.nanoTime() - start) / 1_000_000_000 + " s");
            }
        }
    }

    private void masses() throws IOException, InterruptedException {
        if (options.databases.contains(Database.POSTGRESQL) && options.contenders.contains(Contender.PRECEPT)) {
            List<String> command = stage.forWorkloads(Contender.PRECEPT, List.of("-Xmx64m"));
            command.add(Masses.class.getName());
            gather("Ten million rows", command);
        }
    }

    private void search() throws IOException, InterruptedException {
        for (Database database : options.databases) {
            List<String> command = stage.forSearch(List.of("-Xmx2g", "-XX:+UseParallelGC"));
            command.addAll(List.of(Searching.class.getName(), database.name(), options.effort.name()));
            gather("Search on " + database.title(), command);
        }
    }

    private void gather(String title, List<String> command) throws IOException, InterruptedException {
        System.err.print(title + " ");
        long start = System.nanoTime();
        Process process = launch(command);
        try (BufferedReader output = process.inputReader()) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                Figure figure = Figure.parse(line);
                if (figure == null) {
                    System.err.println(line);
                } else {
                    figures.add(figure);
                }
            }
        }
        if (process.waitFor() != 0) {
            failures.add(title + " failed.");
        }
        System.err.println(" " + (System.nanoTime() - start) / 1_000_000_000 + " s");
    }

    private void jars() {
        for (Contender contender : options.contenders) {
            Cell cell = new Cell(Cell.JARS, 1, Database.H2, contender);
            figures.add(new Figure(cell, Metric.BYTES, (double) stage.jarBytes(contender)));
        }
    }

    static Process launch(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }
}
