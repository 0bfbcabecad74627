package dev.precept.migrations;

import org.jspecify.annotations.Nullable;

/**
 * One migration to run one way.
 *
 * @param before its row in the history, if it has one
 * @param alreadyDone how many of its statements an earlier run has made
 */
record Step(Source source, Direction direction, @Nullable HistoryRow before, int alreadyDone) {

    boolean undoesSkipped() {
        return direction == Direction.DOWN && before != null && before.state().equals(HistoryRow.SKIPPED);
    }

    Source.Body prepare() {
        return undoesSkipped()
                ? new Source.Body(
                        source.description(), true, false, context -> context.skipIf(true, "it had never run"))
                : source.prepare(direction);
    }
}
