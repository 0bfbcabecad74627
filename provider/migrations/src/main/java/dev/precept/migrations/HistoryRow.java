package dev.precept.migrations;

import dev.precept.migrations.layout.Version;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A row of the history table.
 *
 * @param done how many statements have taken effect
 * @param statement the one after those, which was running or is the first that did not take effect
 */
record HistoryRow(
        Version version,
        String description,
        @Nullable String checksum,
        String state,
        @Nullable Instant startedAt,
        long millis,
        int done,
        @Nullable String statement,
        @Nullable String failure) {

    static final String APPLIED = "applied";
    static final String SKIPPED = "skipped";
    static final String APPLYING = "applying";
    static final String REVERTING = "reverting";

    static HistoryRow starting(Source source, String description, String state) {
        return new HistoryRow(source.version(), description, source.checksum(), state, Instant.now(), 0, 0, null, null);
    }

    HistoryRow ended(String outcome, long took, int statements) {
        return new HistoryRow(version, description, checksum, outcome, startedAt, took, statements, null, null);
    }

    HistoryRow at(int statements, @Nullable String next, @Nullable String fault) {
        return new HistoryRow(version, description, checksum, state, startedAt, millis, statements, next, fault);
    }

    HistoryRow withChecksum(String other) {
        return new HistoryRow(version, description, other, state, startedAt, millis, done, statement, failure);
    }

    /** A state that this release does not know counts as incomplete, so that nothing is built on it. */
    boolean isIncomplete() {
        return !state.equals(APPLIED) && !state.equals(SKIPPED);
    }
}
