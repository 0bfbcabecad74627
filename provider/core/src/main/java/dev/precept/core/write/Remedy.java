package dev.precept.core.write;

import dev.precept.core.write.Dependency.Kind;
import dev.precept.core.write.RowChange.Expect;
import dev.precept.core.write.Step.Phase;
import java.util.BitSet;
import java.util.List;

/** The ways to do without a dependency, from the safest to the least safe. */
enum Remedy {
    /** The row holds a null for a moment. */
    NULL,
    /** The row is deleted, and inserted again later. */
    REPLACE,
    /** The row holds a value that no other has for a moment. */
    SPARE,
    /** The dependency is doubtful, and is left for the database to judge. */
    IGNORE,
    NONE;

    static Remedy of(Dependency edge, List<Step> steps) {
        Kind kind = edge.cause().kind();
        if (kind != Kind.FIXED) {
            Step step = yielder(edge, steps);
            int nulls = nullableColumns(edge, step).cardinality();
            boolean mayClash = kind == Kind.FREES_VALUE
                    && step.table().nullsClash()
                    && nulls < edge.cause().columns().size();
            if (nulls > 0 && !mayClash) {
                return NULL;
            }
            if (kind != Kind.ADDS_TARGET && isReplaceable(step)) {
                return REPLACE;
            }
            if (!edge.doubtful() && spareColumn(edge, step) >= 0) {
                return SPARE;
            }
            if (nulls > 0) {
                return NULL;
            }
        }
        return edge.doubtful() ? IGNORE : NONE;
    }

    /** Returns the step that gives way: the one that holds the constraint's columns. */
    static Step yielder(Dependency edge, List<Step> steps) {
        return steps.get(edge.cause().kind() == Kind.ADDS_TARGET ? edge.then() : edge.first());
    }

    /** Returns the constraint's columns that the step's row can hold nulls in, and be found and finished afterwards. */
    static BitSet nullableColumns(Dependency edge, Step step) {
        BitSet nullable = new BitSet();
        ColumnSet columns = edge.cause().columns();
        Kind kind = edge.cause().kind();
        if ((kind == Kind.ADDS_TARGET && !step.shape.namesOneRow())
                || (kind == Kind.FREES_VALUE && countsNulls(edge))) {
            return nullable;
        }
        for (int i = 0; i < columns.size(); i++) {
            int number = columns.get(i);
            if (step.table().acceptsNull(number) && !step.shape.key().has(number) && canFinish(step, number)) {
                nullable.set(number);
            }
        }
        return nullable;
    }

    private static boolean countsNulls(Dependency edge) {
        for (TableRules.Unique unique : edge.cause().table().uniqueKeys()) {
            if (unique.countsNulls() && unique.columns().equals(edge.cause().columns())) {
                return true;
            }
        }
        return false;
    }

    /** Returns a column of the constraint that can hold a spare value, or -1. */
    static int spareColumn(Dependency edge, Step step) {
        Kind kind = edge.cause().kind();
        if ((kind != Kind.FREES_VALUE && kind != Kind.SELECTS)
                || (!step.shape.namesOneRow() && step.expect != Expect.ONE)) {
            return -1;
        }
        ColumnSet columns = edge.cause().columns();
        int found = -1;
        for (int i = 0; i < columns.size(); i++) {
            int number = columns.get(i);
            boolean usable = canFinish(step, number)
                    && number != step.shape.version()
                    && step.table().acceptsAnyValue(number)
                    && Spares.existFor(step, number);
            // A column that the step changes anyway is known to be fit for updates.
            if (usable && (found < 0 || step.written.get(number))) {
                found = number;
            }
        }
        return found;
    }

    private static boolean canFinish(Step step, int number) {
        return step.phase == Phase.DELETE || step.after[number] != Marker.UNKNOWN;
    }

    private static boolean isReplaceable(Step step) {
        if (step.phase != Phase.UPDATE
                || !step.shape.isReplaceable()
                || step.table().isReferenced()
                || (!step.shape.namesOneRow() && step.expect != Expect.ONE)) {
            return false;
        }
        for (Object value : step.after) {
            if (value == Marker.UNKNOWN) {
                return false;
            }
        }
        return true;
    }
}
