package dev.precept.core.write;

import dev.precept.core.write.RowChange.Expect;
import dev.precept.core.write.Step.Phase;
import dev.precept.dbal.schema.Column;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Folds the changes to one row into one step. A row has several when a collection of another entity owns some of its
 * columns, or when it is deleted and inserted again; the states in between might break a constraint.
 */
final class Folding {

    private final Set<Step> absorbed = new HashSet<>();

    /** The changes that name one row. */
    private static final class Row {
        @Nullable
        Step delete;

        @Nullable
        Step insert;

        final List<Step> updates = new ArrayList<>(1);
    }

    private Folding() {}

    /** Returns what remains of one table's steps, in their order, without the updates that write nothing. */
    static List<Step> fold(List<Step> steps) {
        Folding folding = new Folding();
        ColumnSet identity = mayShareRows(steps) ? identity(steps) : null;
        if (identity != null) {
            for (Row row : rows(steps, identity)) {
                folding.fold(row, identity);
            }
        }
        List<Step> remaining = new ArrayList<>(steps.size());
        for (Step step : steps) {
            if (!step.isIdle() && !folding.absorbed.contains(step)) {
                remaining.add(step);
            }
        }
        return remaining;
    }

    private static boolean mayShareRows(List<Step> steps) {
        Phase first = steps.get(0).phase;
        for (int i = 1; i < steps.size(); i++) {
            if (first == Phase.UPDATE || steps.get(i).phase != first) {
                return true;
            }
        }
        return false;
    }

    /** The columns that tell rows apart. A join table may have no primary key, or none that its updates know. */
    private static @Nullable ColumnSet identity(List<Step> steps) {
        ColumnSet updateKey = null;
        boolean links = false;
        for (Step step : steps) {
            links |= step.shape.isReplaceable();
            if (step.isUpdate() && !step.shape.isReplaceable()) {
                updateKey = step.shape.key();
            }
        }
        return links ? updateKey : steps.get(0).table().primaryKey();
    }

    private static Iterable<Row> rows(List<Step> steps, ColumnSet identity) {
        Map<Object, Row> rows = new HashMap<>();
        for (Step step : steps) {
            Object key = identity.valuesIn(step.before);
            boolean named = step.phase == Phase.INSERT || step.shape.key().hasAll(identity);
            if (!named || key == Marker.UNKNOWN || (step.isUpdate() && step.shape.isReplaceable())) {
                continue;
            }
            Row row = rows.computeIfAbsent(key, unused -> new Row());
            if (step.phase == Phase.DELETE) {
                row.delete = step;
            } else if (step.phase == Phase.INSERT) {
                row.insert = step;
            } else if (!identity.intersects(step.written)) {
                row.updates.add(step);
            }
        }
        return rows.values();
    }

    private void fold(Row row, ColumnSet identity) {
        Step delete = row.delete;
        Step insert = row.insert;
        if (delete == null && insert == null) {
            if (row.updates.size() > 1) {
                foldUpdates(row.updates, identity);
            }
            return;
        }
        for (Step update : row.updates) {
            if (delete != null) {
                learn(delete, update);
            }
            if (insert != null && isUnconditional(update, identity)) {
                addToInsert(insert, update);
            }
            absorbed.add(update);
        }
        if (delete != null && insert != null && canOverwrite(insert, identity)) {
            overwrite(delete, insert, identity);
        }
    }

    private static boolean isUnconditional(Step update, ColumnSet identity) {
        return identity.hasAll(update.shape.key());
    }

    private void foldUpdates(List<Step> updates, ColumnSet identity) {
        Step main = null;
        for (Step update : updates) {
            if (isUnconditional(update, identity) && (main == null || outranks(update, main))) {
                main = update;
            }
        }
        if (main == null) {
            return;
        }
        for (Step update : updates) {
            if (update != main && isUnconditional(update, identity)) {
                learn(main, update);
                add(main, update, update.after, update.written);
                absorbed.add(update);
            }
        }
        for (Step update : updates) {
            if (!isUnconditional(update, identity) && writesAll(main, update.written)) {
                learn(main, update);
                absorbed.add(update);
            }
        }
    }

    /** The step that is kept must be the one whose checks are the strictest. */
    private static boolean outranks(Step update, Step other) {
        return update.checksVersion() == other.checksVersion()
                ? update.expect != Expect.ANY && other.expect == Expect.ANY
                : update.checksVersion();
    }

    private static boolean writesAll(Step step, BitSet columns) {
        return columns.stream().allMatch(step.written::get);
    }

    /** Takes over what another change knows of the row as it was. */
    private static void learn(Step step, Step other) {
        step.shape = step.shape.with(other.shape);
        for (int number = 0; number < step.before.length; number++) {
            if (step.before[number] == Marker.UNKNOWN && number != step.shape.version()) {
                step.before[number] = other.before[number];
                if (step.after[number] == Marker.UNKNOWN) {
                    step.after[number] = other.before[number];
                }
            }
        }
    }

    private static void addToInsert(Step insert, Step update) {
        // The update's own values, because the step has dropped those of columns that are insertable but not updatable.
        @Nullable Object[] values = update.shape.spread(((RowChange.Update) update.change).after());
        BitSet columns = (BitSet) update.written.clone();
        columns.or(update.shape.insertableIn(values));
        add(insert, update, values, columns);
    }

    private static void add(Step step, Step other, @Nullable Object[] values, BitSet columns) {
        step.shape = step.shape.with(other.shape);
        for (int number = columns.nextSetBit(0); number >= 0; number = columns.nextSetBit(number + 1)) {
            // A row that leaves one collection and joins another is set to null by the first, and that must not win.
            if (!other.shape.key().has(number) && (values[number] != null || !step.written.get(number))) {
                step.write(number, values[number]);
            }
        }
    }

    /**
     * Rows that this flush knows nothing of may refer to a row that is deleted and inserted again, so it is overwritten
     * instead. That gives the same row only if no column that the insert leaves out may have a default.
     */
    private static boolean canOverwrite(Step insert, ColumnSet identity) {
        TableRules table = insert.table();
        for (int number = 0; number < table.width(); number++) {
            Column column = table.column(number);
            boolean plain = column.nullable()
                    && column.defaultValue() == null
                    && column.definition() == null
                    && column.options().isEmpty();
            if (!insert.written.get(number) && !identity.has(number) && !plain) {
                return false;
            }
        }
        return table.isReferenced() && insert.shape.additions() == null;
    }

    private void overwrite(Step delete, Step insert, ColumnSet identity) {
        delete.phase = Phase.UPDATE;
        delete.shape = delete.shape.with(insert.shape);
        delete.expect = delete.expect == Expect.ONE ? Expect.ONE : Expect.ONE_OR_INSERT;
        delete.after = delete.before.clone();
        for (int number = 0; number < delete.after.length; number++) {
            if (!identity.has(number)) {
                delete.write(number, insert.written.get(number) ? insert.after[number] : null);
            }
        }
        absorbed.add(insert);
    }
}
