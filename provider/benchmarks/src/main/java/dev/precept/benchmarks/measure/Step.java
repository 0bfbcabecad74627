package dev.precept.benchmarks.measure;

/** What a {@link Contest} is told to do next, as a line on its input: the step, and a workload if it takes one. */
public enum Step {
    WARM_UP,
    /** One timed iteration. */
    TURN,
    /** Ends a workload's turns. */
    SUM_UP,
    WEIGH_HEAP,
    /** Restores the rows, and counts statements from now on. */
    BEGIN_CHECKS,
    CHECK;

    /** The line by which a contest says that it is idle again. */
    public static final String DONE = "done";
}
