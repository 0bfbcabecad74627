package dev.precept.benchmarks.report;

import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.work.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.openjdk.jmh.util.ListStatistics;

/** The samples of a run. What was not measured reads as NaN. */
public final class Figures {

    private final List<Figure> figures = new ArrayList<>();
    private final Set<Cell> fresh = new HashSet<>();

    /** Takes over an earlier run's samples. Each of its cells counts until it is measured again. */
    public void keep(Path file) throws IOException {
        if (Files.exists(file)) {
            Files.readAllLines(file).stream()
                    .map(Figure::parse)
                    .filter(Objects::nonNull)
                    .forEach(figures::add);
        }
    }

    public void add(Figure figure) {
        if (fresh.add(figure.cell())) {
            figures.removeIf(old -> old.cell().equals(figure.cell()));
        }
        figures.add(figure);
    }

    public void save(Path file) throws IOException {
        Files.write(file, figures.stream().map(Figure::line).toList());
    }

    /** The cells whose results differ from JDBC's. */
    public List<Cell> wrongResults() {
        return figures.stream()
                .filter(figure -> figure.metric() == Metric.DIGEST)
                .filter(figure -> Arrays.stream(samples(figure.cell().of(Contender.JDBC), Metric.DIGEST))
                        .anyMatch(expected -> expected != figure.value()))
                .map(Figure::cell)
                .distinct()
                .toList();
    }

    List<Cell> cells() {
        return figures.stream().map(Figure::cell).distinct().toList();
    }

    /** The median, which a pause of the machine does not move. */
    double value(Cell cell, Metric metric) {
        double[] samples = samples(cell, metric);
        return samples.length == 0 ? Double.NaN : new ListStatistics(samples).getPercentile(50);
    }

    double time(Cell cell) {
        return value(cell, Metric.NANOS);
    }

    /** One cell's time as a multiple of another's: the median of the ratios within each turn. */
    double ratio(Cell cell, Cell base) {
        ListStatistics logs = logRatios(cell, base);
        return logs.getN() == 0 ? Double.NaN : Math.exp(logs.getPercentile(50));
    }

    /** Half the width of the 95% confidence interval of those ratios, as a part of them. */
    double error(Cell cell, Cell base) {
        return Math.expm1(logRatios(cell, base).getMeanErrorAt(0.95));
    }

    private ListStatistics logRatios(Cell cell, Cell base) {
        double[] times = samples(cell, Metric.NANOS);
        double[] bases = samples(base, Metric.NANOS);
        ListStatistics logs = new ListStatistics();
        for (int turn = 0; turn < Math.min(times.length, bases.length); turn++) {
            logs.addValue(Math.log(times[turn] / bases[turn]));
        }
        return logs;
    }

    /** The fastest peer. Where 10,000 entities are held, unwoven classes are compared with unwoven ones. */
    Optional<Cell> bestPeer(Cell cell) {
        boolean alike = Arrays.stream(Workload.values())
                .anyMatch(w -> w.holds() && w.name().equals(cell.subject()));
        return Arrays.stream(Contender.values())
                .filter(peer -> peer.isPeer()
                        && (!alike || peer.isWoven() == cell.contender().isWoven()))
                .map(cell::of)
                .filter(peer -> !Double.isNaN(time(peer)))
                .min(Comparator.comparingDouble(peer -> ratio(peer, cell)));
    }

    /** How many times faster than the best peer. */
    double lead(Cell cell) {
        return bestPeer(cell).map(peer -> ratio(peer, cell)).orElse(Double.NaN);
    }

    private double[] samples(Cell cell, Metric metric) {
        return figures.stream()
                .filter(figure -> figure.metric() == metric && figure.cell().equals(cell))
                .mapToDouble(Figure::value)
                .toArray();
    }
}
