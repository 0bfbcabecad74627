package dev.precept.benchmarks;

import dev.precept.benchmarks.measure.FirstResult;
import dev.precept.benchmarks.report.Cell;
import dev.precept.benchmarks.report.Figure;
import dev.precept.benchmarks.report.Figures;
import dev.precept.benchmarks.report.Metric;
import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.setup.Database;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;

/**
 * Times new JVMs up to their first result. Each contender also starts from a class-data archive, which holds its classes
 * loaded and verified and its lambdas made: the difference is what the JVM spends on those.
 */
record Starts(Options options, Stage stage, Figures figures, List<String> failures) {

    private static final List<Integer> ENTITY_CLASSES = List.of(6, 200);

    /** EclipseLink starts unwoven, which is its fastest way. */
    void measure() throws IOException, InterruptedException {
        System.err.println("Starts");
        List<Contender> contenders =
                options.contenders.stream().filter(one -> !one.isWoven()).toList();
        for (int entities : ENTITY_CLASSES) {
            for (Contender contender : contenders) {
                List<String> archiving =
                        List.of("-XX:ArchiveClassesAtExit=" + stage.archive(contender, entities), "-Xlog:cds*=off");
                Process process = new ProcessBuilder(command(contender, entities, archiving))
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                process.waitFor();
            }
            for (int round = 0; round < options.effort.starts(); round++) {
                for (Contender contender : contenders) {
                    time(new Cell(Cell.START, entities, Database.H2, contender), List.of());
                }
                for (Contender contender : contenders) {
                    time(
                            new Cell(Cell.ARCHIVED_START, entities, Database.H2, contender),
                            List.of("-Xshare:on", "-XX:SharedArchiveFile=" + stage.archive(contender, entities)));
                }
            }
        }
    }

    private void time(Cell cell, List<String> jvmOptions) throws IOException, InterruptedException {
        List<String> command = command(cell.contender(), cell.size(), jvmOptions);
        long start = System.nanoTime();
        Process process = Main.launch(command);
        try (BufferedReader output = process.inputReader()) {
            if (FirstResult.RESULT.equals(output.readLine())) {
                figures.add(new Figure(cell, Metric.NANOS, (double) (System.nanoTime() - start)));
                figures.add(new Figure(cell, Metric.CLASSES, Integer.parseInt(output.readLine())));
            } else {
                failures.add("The first result is wrong: " + cell);
            }
        }
        process.waitFor();
    }

    private List<String> command(Contender contender, int entities, List<String> jvmOptions) throws IOException {
        List<String> command = stage.forStart(contender, entities, jvmOptions);
        command.addAll(List.of(FirstResult.class.getName(), contender.name()));
        return command;
    }
}
