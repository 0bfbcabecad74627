package dev.precept.benchmarks.report;

import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.setup.Database;

/**
 * One place in the tables.
 *
 * @param subject a workload's name, or one of the constants
 * @param size the scale of a workload, or the number of entity classes at a start
 */
public record Cell(String subject, int size, Database database, Contender contender) {

    public static final String START = "START";
    public static final String ARCHIVED_START = "ARCHIVED_START";
    public static final String HEAP = "HEAP";
    public static final String JARS = "JARS";
    public static final String MASS_INSERT = "MASS_INSERT";
    public static final String MASS_STREAM = "MASS_STREAM";
    public static final String LIKE = "LIKE";
    public static final String MATCHES = "MATCHES";
    public static final String RANKED = "RANKED";

    Cell of(Contender other) {
        return new Cell(subject, size, database, other);
    }

    Cell at(int otherSize) {
        return new Cell(subject, otherSize, database, contender);
    }

    /** Tells the coordinating process a figure. */
    public void print(Metric metric, double value) {
        System.out.println(new Figure(this, metric, value).line());
    }
}
