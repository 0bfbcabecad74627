package dev.precept.benchmarks.work;

import dev.precept.benchmarks.setup.Contender;

/** What is measured. Those that only read come first, so that they meet fresh tables. */
public enum Workload {
    FIND("Find by id"),
    QUERY("Small JPQL query"),
    CRITERIA("Small Criteria query"),
    ENTITIES("10,000 entities"),
    GRAPH("Fetch-joined graph"),
    RECORDS("10,000 records"),
    WALK("Lazy walk"),
    QUERIES_HOLDING("200 queries, holding 10,000"),
    FLUSH_ONE("One change among 10,000"),
    INSERT_SEQUENCE("Inserts, sequence"),
    INSERT_IDENTITY("Inserts, IDENTITY"),
    UPDATE("Change a tenth of 5,000"),
    DELETE("Cascading delete"),
    THREADS("8 threads");

    public static final int MAX_THREADS = 8;

    private final String title;

    Workload(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public int threads() {
        return this == THREADS ? MAX_THREADS : 1;
    }

    /** Whether it runs inside a transaction that has loaded every order. */
    public boolean holds() {
        return this == QUERIES_HOLDING || this == FLUSH_ONE;
    }

    public boolean inserts() {
        return this == INSERT_SEQUENCE || this == INSERT_IDENTITY;
    }

    /** Whether rows must be added or taken away before it can run again. */
    public boolean needsReset() {
        return inserts() || this == DELETE;
    }

    public boolean writes() {
        return needsReset() || this == FLUSH_ONE || this == UPDATE || this == THREADS;
    }

    public boolean isRunBy(Contender contender) {
        return holds() || (contender != Contender.ECLIPSELINK_UNWOVEN && contender != Contender.PRECEPT_WOVEN);
    }
}
