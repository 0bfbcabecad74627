package dev.precept.migrations;

import dev.precept.migrations.MigrationStatus.State;
import dev.precept.migrations.layout.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The migrations beside the history: how each stands, and which steps lead to a target. It touches no database. */
record Standing(NavigableMap<Version, Source> sources, NavigableMap<Version, HistoryRow> rows) {

    List<MigrationStatus> status() {
        NavigableSet<Version> versions = new TreeSet<>(sources.keySet());
        versions.addAll(rows.keySet());
        return versions.stream().map(this::statusOf).toList();
    }

    /** The status of those that have a problem. */
    List<MigrationStatus> problems() {
        return rows.keySet().stream()
                .map(this::statusOf)
                .filter(status -> status.problem() != null)
                .toList();
    }

    private MigrationStatus statusOf(Version version) {
        Source source = sources.get(version);
        HistoryRow row = rows.get(version);
        if (row == null) {
            String description = Objects.requireNonNull(source).description();
            return new MigrationStatus(version.toString(), description, State.PENDING, null, null);
        } else if (row.isIncomplete()) {
            return status(row, State.INCOMPLETE, Problems.incomplete(row));
        } else if (source == null) {
            return status(row, State.MISSING, Problems.missing(row));
        } else if (row.state().equals(HistoryRow.SKIPPED)) {
            return status(row, State.SKIPPED, null);
        }
        return row.checksum() == null || source.checksum().equals(row.checksum())
                ? status(row, State.APPLIED, null)
                : status(row, State.EDITED, Problems.edited(source));
    }

    private static MigrationStatus status(HistoryRow row, State state, @Nullable String problem) {
        return new MigrationStatus(row.version().toString(), row.description(), state, row.startedAt(), problem);
    }

    List<Step> stepsTo(String target) {
        List<Version> pending = sources.keySet().stream()
                .filter(version -> !rows.containsKey(version))
                .toList();
        return switch (target.strip().toLowerCase(Locale.ROOT)) {
            // What a newer release of the application has applied stays.
            case "latest" -> pending.stream().map(this::up).toList();
            case "next" -> pending.stream().limit(1).map(this::up).toList();
            case "prev" -> rows.isEmpty() ? List.of() : List.of(down(rows.lastKey(), 0));
            case "first", "0" -> stepsTo(Version.ZERO, pending);
            default -> stepsTo(known(target), pending);
        };
    }

    private List<Step> stepsTo(Version target, List<Version> pending) {
        List<Step> steps = new ArrayList<>();
        rows.tailMap(target, false).descendingKeySet().forEach(version -> steps.add(down(version, 0)));
        pending.stream().filter(version -> version.compareTo(target) <= 0).forEach(version -> steps.add(up(version)));
        return steps;
    }

    /** The step that runs one migration, wherever the others stand. An incomplete one needs a statement to start at. */
    Step step(Version version, Direction direction, @Nullable Integer from) {
        HistoryRow row = rows.get(version);
        boolean up = direction == Direction.UP;
        if (row != null && row.isIncomplete()) {
            if (from == null || up == row.state().equals(HistoryRow.REVERTING)) {
                throw new MigrationException(Problems.incomplete(row));
            }
        } else if (from != null) {
            throw new MigrationException(
                    "The migration " + version + " did not stop halfway, so it can only run whole.");
        } else if (up ? row != null && row.state().equals(HistoryRow.APPLIED) : row == null) {
            throw new MigrationException("The migration " + version + " is " + (up ? "already" : "not")
                    + " applied. To run " + "it all the same, first say 'migrations version " + version
                    + (up ? " --delete'." : " --add'."));
        }
        int alreadyDone = from == null ? 0 : from - 1;
        return up ? new Step(source(version), direction, row, alreadyDone) : down(version, alreadyDone);
    }

    private Step up(Version version) {
        return new Step(source(version), Direction.UP, null, 0);
    }

    private Step down(Version version, int alreadyDone) {
        Step step = new Step(source(version), Direction.DOWN, rows.get(version), alreadyDone);
        if (!step.undoesSkipped() && !step.source().isReversible()) {
            throw new MigrationException(
                    step.source().name() + " is irreversible, as it has no way down. Nothing was changed.");
        }
        return step;
    }

    Source source(Version version) {
        Source source = sources.get(version);
        if (source == null) {
            throw new MigrationException(Problems.missing(Objects.requireNonNull(rows.get(version))));
        }
        return source;
    }

    /** The version of a migration that is in a location or in the history. */
    Version known(String text) {
        Version version = Version.in(text.strip());
        if (version == null || !(sources.containsKey(version) || rows.containsKey(version))) {
            throw new MigrationException(
                    "There is no migration '" + text + "'. 'migrations status' lists the versions.");
        }
        return version;
    }
}
