package dev.precept.benchmarks.measure;

/**
 * How long a run takes over each figure.
 *
 * <p>A workload is warmed until the JIT compiler has gone quiet, within the least and the most time.
 */
public enum Effort {
    /** Enough to compare results, allocation and statements, but not times. */
    CHECK(1, 0, 0, 1, 50, 1),
    QUICK(1, 1_000, 7_000, 10, 100, 7),
    FULL(3, 3_000, 30_000, 20, 250, 15);

    final int leastWarmUpMillis;
    final int mostWarmUpMillis;
    private final int iterations;
    final int iterationMillis;
    private final int rounds;
    private final int starts;

    Effort(int rounds, int leastWarmUpMillis, int mostWarmUpMillis, int iterations, int iterationMillis, int starts) {
        this.rounds = rounds;
        this.leastWarmUpMillis = leastWarmUpMillis;
        this.mostWarmUpMillis = mostWarmUpMillis;
        this.iterations = iterations;
        this.iterationMillis = iterationMillis;
        this.starts = starts;
    }

    /** How many JVMs each contender gets on each database. */
    public int rounds() {
        return rounds;
    }

    /** How many turns each JVM has at each workload. */
    public int iterations() {
        return iterations;
    }

    /** How often a start is timed. */
    public int starts() {
        return starts;
    }
}
