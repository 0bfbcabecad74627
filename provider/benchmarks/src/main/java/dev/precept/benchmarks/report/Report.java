package dev.precept.benchmarks.report;

import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.setup.Database;
import dev.precept.benchmarks.work.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** The tables of a run, in Markdown. */
public final class Report {

    private static final double STILL_COMPILING = 0.2;

    /** Woven classes of Precept have rows of their own. */
    private static final List<Contender> COLUMNS = Arrays.stream(Contender.values())
            .filter(contender -> contender != Contender.PRECEPT_WOVEN)
            .toList();

    private final Figures figures;
    private final StringBuilder text = new StringBuilder();

    private Report(Figures figures) {
        this.figures = figures;
    }

    /** Writes the tables for which there are figures. Processor time is shown on request, for a busy machine. */
    public static String of(Figures figures, boolean processorTime) {
        Report report = new Report(figures);
        for (Database database : Database.values()) {
            report.times(database);
            if (processorTime) {
                report.workloads("Processor time", database, cell -> report.ratio(cell, Metric.CPU_NANOS, Units::time));
            }
            report.allocation(database);
            report.workloads("Statements", database, cell -> Units.count(figures.value(cell, Metric.STATEMENTS)));
        }
        report.footprint();
        report.scaling();
        report.masses();
        report.search();
        return report.text.toString();
    }

    private void times(Database database) {
        Table table =
                new Table("Time on " + database.title() + ", as a multiple of JDBC's", head("Best peer / Precept"));
        for (Workload workload : Workload.values()) {
            Cell own = own(workload, database);
            table.add(row(workload.title(), own, this::time, lead(own)));
        }
        for (Workload workload : Workload.values()) {
            Cell woven = own(workload, database).of(Contender.PRECEPT_WOVEN);
            if (!Double.isNaN(figures.time(woven))) {
                table.add(row(workload.title() + ", woven", woven, this::time, lead(woven)));
            }
        }
        text.append(table);
        double[] leads = Arrays.stream(Workload.values())
                .mapToDouble(workload -> figures.lead(own(workload, database)))
                .filter(lead -> !Double.isNaN(lead))
                .toArray();
        if (leads.length > 1) {
            double mean = Math.exp(Arrays.stream(leads).map(Math::log).average().orElseThrow());
            text.append("Geometric mean of the last column: ")
                    .append(Units.number(mean))
                    .append(".\n\n");
        }
        if (table.toString().contains("~")) {
            text.append("~ The JIT compiler was still at work for over a fifth of the measured time.\n\n");
        }
    }

    private String time(Cell cell) {
        Cell jdbc = cell.of(Contender.JDBC);
        boolean asItIs = cell.equals(jdbc) || Double.isNaN(figures.time(jdbc));
        return (figures.value(cell, Metric.COMPILING) > STILL_COMPILING ? "~" : "")
                + (asItIs ? Units.time(figures.time(cell)) : ratioWithError(cell, jdbc));
    }

    private String lead(Cell own) {
        return figures.bestPeer(own).map(peer -> ratioWithError(peer, own)).orElse("");
    }

    private String ratioWithError(Cell cell, Cell base) {
        return Units.number(figures.ratio(cell, base)) + Units.error(figures.error(cell, base));
    }

    private void allocation(Database database) {
        Table table = new Table(
                "Allocation on " + database.title() + ", as a multiple of JDBC's",
                head("Precept / Hibernate, above JDBC"));
        for (Workload workload : Workload.values()) {
            Cell own = own(workload, database);
            table.add(
                    row(workload.title(), own, cell -> ratio(cell, Metric.BYTES, Units::bytes), shareOfHibernate(own)));
        }
        text.append(table);
    }

    private void workloads(String title, Database database, Function<Cell, String> entry) {
        Table table = new Table(title + " on " + database.title(), head(""));
        for (Workload workload : Workload.values()) {
            table.add(row(workload.title(), own(workload, database), entry, ""));
        }
        text.append(table);
    }

    private void footprint() {
        Table table = new Table("Start, heap and jars", head("Precept / peer"));
        for (Cell cell : figures.cells().stream()
                .map(any -> any.of(Contender.PRECEPT))
                .distinct()
                .toList()) {
            Function<Cell, String> bytes = other -> Units.bytes(figures.value(other, Metric.BYTES));
            switch (cell.subject()) {
                case Cell.START -> {
                    table.add(start("First result", cell));
                    table.add(row(
                            "Classes loaded by then",
                            cell,
                            other -> Units.count(figures.value(other, Metric.CLASSES)),
                            ""));
                }
                case Cell.ARCHIVED_START -> table.add(start("First result from an archive", cell));
                case Cell.HEAP ->
                    table.add(row(
                            "Heap for each order held, " + cell.database().title()
                                    + (cell.size() == 1 ? "" : ", ten times the size"),
                            cell,
                            bytes,
                            shareOfHibernate(cell)));
                case Cell.JARS -> table.add(row("Jars", cell, bytes, shareOfHibernate(cell)));
                default -> {}
            }
        }
        text.append(table);
    }

    private List<String> start(String title, Cell cell) {
        return row(
                title + ", " + cell.size() + " entities",
                cell,
                other -> Units.time(figures.time(other)),
                figures.bestPeer(cell).map(peer -> ratioWithError(cell, peer)).orElse(""));
    }

    private void scaling() {
        List<String> head = new ArrayList<>(List.of(""));
        Arrays.stream(Database.values()).forEach(database -> head.add(database.title()));
        Arrays.stream(Database.values()).forEach(database -> head.add("JDBC on " + database.title()));
        Table table = new Table("Precept's time at ten times the size, as a multiple", head);
        for (Workload workload : Workload.values()) {
            table.add(growth(workload.title(), workload, Contender.PRECEPT));
            if (workload.holds()) {
                table.add(growth(workload.title() + ", woven", workload, Contender.PRECEPT_WOVEN));
            }
        }
        text.append(table);
    }

    private List<String> growth(String title, Workload workload, Contender own) {
        List<String> row = new ArrayList<>(List.of(title));
        for (Contender contender : List.of(own, Contender.JDBC)) {
            for (Database database : Database.values()) {
                Cell cell = own(workload, database).of(contender);
                row.add(Units.number(figures.ratio(cell.at(10), cell)));
            }
        }
        return row;
    }

    private void masses() {
        Table table = new Table("Precept in a heap of 64 MB, on PostgreSQL", List.of("", "Rows", "Time"));
        for (String subject : List.of(Cell.MASS_INSERT, Cell.MASS_STREAM)) {
            Cell cell = new Cell(subject, 1, Database.POSTGRESQL, Contender.PRECEPT);
            table.add(List.of(
                    subject.equals(Cell.MASS_INSERT) ? "Insert" : "Stream",
                    Units.count(figures.value(cell, Metric.ROWS)),
                    Units.time(figures.time(cell))));
        }
        text.append(table);
    }

    private void search() {
        Table table = new Table(
                "A rare word among 100,000 rows",
                List.of("", "LIKE", "matches", "Ranked", "LIKE / matches", "LIKE / ranked"));
        for (Database database : Database.values()) {
            double like = figures.time(new Cell(Cell.LIKE, 1, database, Contender.PRECEPT));
            double matches = figures.time(new Cell(Cell.MATCHES, 1, database, Contender.PRECEPT));
            double ranked = figures.time(new Cell(Cell.RANKED, 1, database, Contender.PRECEPT));
            table.add(List.of(
                    database.title(),
                    Units.time(like),
                    Units.time(matches),
                    Units.time(ranked),
                    Units.number(like / matches),
                    Units.number(like / ranked)));
        }
        text.append(table);
    }

    /** JDBC's own figure is shown as it is, and so is any figure if JDBC was not measured. */
    private String ratio(Cell cell, Metric metric, DoubleFunction<String> unit) {
        double value = figures.value(cell, metric);
        double base = figures.value(cell.of(Contender.JDBC), metric);
        return cell.contender() == Contender.JDBC || Double.isNaN(base)
                ? unit.apply(value)
                : Units.number(value / base);
    }

    /** Bytes above JDBC's, as a part of those of the leaner Hibernate. */
    private String shareOfHibernate(Cell cell) {
        double base = figures.value(cell.of(Contender.JDBC), Metric.BYTES);
        double hibernate = List.of(Contender.HIBERNATE, Contender.HIBERNATE_TUNED).stream()
                .mapToDouble(peer -> figures.value(cell.of(peer), Metric.BYTES))
                .filter(bytes -> !Double.isNaN(bytes))
                .min()
                .orElse(Double.NaN);
        return Units.number((figures.value(cell, Metric.BYTES) - base) / (hibernate - base));
    }

    private static Cell own(Workload workload, Database database) {
        return new Cell(workload.name(), 1, database, Contender.PRECEPT);
    }

    private static List<String> head(String last) {
        List<String> head = new ArrayList<>(List.of(""));
        COLUMNS.forEach(contender -> head.add(contender.title()));
        head.add(last);
        return head;
    }

    private static List<String> row(String title, Cell cell, Function<Cell, String> entry, String last) {
        List<String> row = new ArrayList<>(List.of(title));
        COLUMNS.forEach(contender -> row.add(entry.apply(contender == Contender.PRECEPT ? cell : cell.of(contender))));
        row.add(last);
        return row;
    }
}
