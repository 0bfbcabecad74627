package dev.precept.benchmarks;

import dev.precept.benchmarks.measure.Step;
import dev.precept.benchmarks.report.Figure;
import dev.precept.benchmarks.report.Figures;
import dev.precept.benchmarks.setup.Contender;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A contender's JVM, which works only while it is waited for. */
final class Rival implements AutoCloseable {

    private final Contender contender;
    private final Figures figures;
    private final Process process;
    private final BufferedReader output;
    private final Writer input;

    Rival(Contender contender, List<String> command, Figures figures) throws IOException {
        this.contender = contender;
        this.figures = figures;
        this.process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        this.output = process.inputReader();
        this.input = process.outputWriter();
    }

    Contender contender() {
        return contender;
    }

    void perform(Step step, String workload) throws IOException {
        input.write(step + " " + workload + "\n");
        input.flush();
        await();
    }

    /** Takes its figures until it is idle. */
    void await() throws IOException {
        for (String line = output.readLine(); !Step.DONE.equals(line); line = output.readLine()) {
            if (line == null) {
                throw new IOException(contender.title() + " failed.");
            }
            Figure figure = Figure.parse(line);
            if (figure == null) {
                System.err.println(line);
            } else {
                figures.add(figure);
            }
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
