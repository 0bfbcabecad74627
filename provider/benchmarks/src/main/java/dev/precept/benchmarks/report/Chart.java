package dev.precept.benchmarks.report;

import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.setup.Database;
import dev.precept.benchmarks.work.Workload;
import java.util.List;
import java.util.Locale;

/** Draws the times as bars, in SVG: one panel for each database, and each workload scaled to its longest bar. */
public final class Chart {

    private static final int LABELS = 190;
    private static final int PANEL = 340;
    private static final int LONGEST_BAR = 260;
    private static final int TOP = 84;
    private static final int BAR = 11;
    private static final int ROW = 4 * BAR + 10;

    private static final List<Series> SERIES = List.of(
            new Series(Contender.JDBC, "JDBC", "#8c959f"),
            new Series(Contender.PRECEPT, "Precept, no settings", "#0072b2"),
            new Series(Contender.HIBERNATE_TUNED, "Hibernate, tuned", "#e69f00"),
            new Series(Contender.ECLIPSELINK, "EclipseLink, tuned and woven", "#cc79a7"));

    private final Figures figures;
    private final StringBuilder svg = new StringBuilder();

    private Chart(Figures figures) {
        this.figures = figures;
    }

    private record Series(Contender contender, String name, String colour) {}

    public static String of(Figures figures) {
        return new Chart(figures).draw();
    }

    private String draw() {
        int width = LABELS + PANEL * Database.values().length;
        int height = TOP + ROW * Workload.values().length;
        svg.append(String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' fill='#1f2328'>\n",
                width,
                height));
        bar(0, 0, width, height, "#ffffff");
        text(
                10,
                22,
                15,
                "start",
                "Time as a multiple of hand-written JDBC's. Shorter is better; each group has its own scale.");
        int x = 10;
        for (Series series : SERIES) {
            bar(x, 36, BAR, BAR, series.colour());
            text(x + BAR + 5, 46, 12, "start", series.name());
            x += 45 + 6 * series.name().length();
        }
        int y = TOP;
        for (Workload workload : Workload.values()) {
            text(LABELS - 10, y + 2 * BAR + 4, 12, "end", workload.title());
            y += ROW;
        }
        x = LABELS;
        for (Database database : Database.values()) {
            panel(x, database);
            x += PANEL;
        }
        return svg.append("</svg>\n").toString();
    }

    private void panel(int x, Database database) {
        text(x, TOP - 10, 14, "start", database.title());
        int top = TOP;
        for (Workload workload : Workload.values()) {
            Cell jdbc = new Cell(workload.name(), 1, database, Contender.JDBC);
            double[] ratios = SERIES.stream()
                    .mapToDouble(series -> figures.ratio(jdbc.of(series.contender()), jdbc))
                    .toArray();
            double longest = 1;
            for (double ratio : ratios) {
                longest = ratio > longest ? ratio : longest;
            }
            for (int i = 0; i < ratios.length; i++) {
                if (!Double.isNaN(ratios[i])) {
                    int length = Math.max(1, (int) Math.round(LONGEST_BAR * ratios[i] / longest));
                    bar(x, top + i * BAR, length, BAR - 1, SERIES.get(i).colour());
                    text(x + length + 4, top + i * BAR + 9, 10, "start", Units.number(ratios[i]));
                }
            }
            top += ROW;
        }
    }

    private void bar(int x, int y, int width, int height, String colour) {
        svg.append(String.format(
                Locale.ROOT, "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>\n", x, y, width, height, colour));
    }

    private void text(int x, int y, int size, String anchor, String content) {
        svg.append(String.format(
                Locale.ROOT,
                "<text x='%d' y='%d' font-size='%d' text-anchor='%s'>%s</text>\n",
                x,
                y,
                size,
                anchor,
                content));
    }
}
