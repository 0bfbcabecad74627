package dev.precept.benchmarks;

import dev.precept.benchmarks.Options.Part;
import dev.precept.benchmarks.measure.Contest;
import dev.precept.benchmarks.measure.Step;
import dev.precept.benchmarks.report.Figures;
import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.setup.Database;
import dev.precept.benchmarks.work.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The workloads on one database. The contenders' JVMs live side by side and take turns at short iterations, so that a
 * slow spell of the machine falls on all of them, and leaves the ratios within a turn as they are.
 */
final class Tournament implements AutoCloseable {

    private final Options options;
    private final Stage stage;
    private final Figures figures;
    private final Database database;
    private final Path recordings;
    private final List<Rival> rivals = new ArrayList<>();

    Tournament(Options options, Stage stage, Figures figures, Database database, Path recordings) {
        this.options = options;
        this.stage = stage;
        this.figures = figures;
        this.database = database;
        this.recordings = recordings;
    }

    void play() throws IOException, InterruptedException {
        for (Contender contender : options.contenders) {
            if (options.parts.contains(Part.WORKLOADS) || !contender.isPeer()) {
                enter(contender, 1);
            }
            if (options.parts.contains(Part.SCALING) && !contender.isPeer()) {
                enter(contender, 10);
            }
        }
        for (Rival rival : rivals) {
            rival.await();
        }
        for (Workload workload : options.workloads) {
            System.err.print(".");
            inTurn(Step.WARM_UP, workload);
            for (int turn = 0; turn < options.effort.iterations(); turn++) {
                inTurn(Step.TURN, workload);
            }
            inTurn(Step.SUM_UP, workload);
        }
        if (options.workloads.contains(Workload.FLUSH_ONE)) {
            inTurn(Step.WEIGH_HEAP, Workload.FLUSH_ONE);
        }
        // Results are checked last, so that it is the compiled and generated code that gives them.
        for (Rival rival : rivals) {
            rival.perform(Step.BEGIN_CHECKS, "");
        }
        for (Workload workload : options.workloads) {
            inTurn(Step.CHECK, workload);
        }
    }

    private void inTurn(Step step, Workload workload) throws IOException {
        for (Rival rival : rivals) {
            if (workload.isRunBy(rival.contender())) {
                rival.perform(step, workload.name());
            }
        }
    }

    private void enter(Contender contender, int scale) throws IOException, InterruptedException {
        if (options.workloads.stream().noneMatch(workload -> workload.isRunBy(contender))) {
            return;
        }
        String heap = scale == 1 ? "1g" : "2500m";
        List<String> flags = new ArrayList<>(List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch"));
        flags.addAll(List.of("-XX:+UseParallelGC", "-Djmh.ignoreLock=true", "-Djmh.blackhole.autoDetect=false"));
        if (options.recordings) {
            flags.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints"));
            flags.add("-D" + Contest.RECORDINGS + "=" + Files.createDirectories(recordings));
        }
        flags.add("-D" + Database.SCHEMA + "=benchmark_" + rivals.size());
        List<String> command = stage.forWorkloads(contender, flags);
        command.addAll(List.of(Contest.class.getName(), contender.name(), database.name()));
        command.addAll(List.of(String.valueOf(scale), options.effort.name()));
        rivals.add(new Rival(contender, command, figures));
    }

    @Override
    public void close() {
        rivals.forEach(Rival::close);
    }
}
