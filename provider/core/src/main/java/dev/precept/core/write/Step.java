package dev.precept.core.write;

import dev.precept.core.model.Keys;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One execution of one statement. It starts as a row change spread over its table's columns; the planner may then fold
 * other changes into it, or split parts off it. Compared by identity.
 */
final class Step {

    /** What a step does, in the order that is preferred within one table. */
    enum Phase {
        /** An update that makes a row let go of a value ahead of its real change. */
        RELEASE,
        DELETE,
        UPDATE,
        INSERT,
        /** An update that gives a row a value which its real change had to leave out. */
        COMPLETE
    }

    private static final BitSet NO_COLUMNS = new BitSet(0);

    final RowChange change;

    /** The place of the change among those of the flush. */
    int sequence;

    Shape shape;
    Phase phase;
    RowChange.Expect expect = RowChange.Expect.ONE;

    /** The row by column number. An insert has nothing before, and a delete nothing after: both are then one array. */
    @Nullable
    Object[] before;

    @Nullable
    Object[] after;

    /** The columns that the statement gives values to. Steps share it, so it is replaced and never changed. */
    BitSet written;

    /** The part of the same change that must run just before this one. */
    @Nullable
    Step previous;

    private Step(RowChange change, Shape shape, Phase phase, @Nullable Object[] before, @Nullable Object[] after) {
        this.change = change;
        this.shape = shape;
        this.phase = phase;
        this.before = before;
        this.after = after;
        this.written = NO_COLUMNS;
    }

    static Step of(RowChange change, Shape shape) {
        if (change instanceof RowChange.Insert insert) {
            return inserting(change, shape, shape.spread(insert.values()));
        }
        if (change instanceof RowChange.Update update) {
            return updating(update, shape);
        }
        RowChange.Delete delete = (RowChange.Delete) change;
        @Nullable Object[] row = shape.spread(delete.before());
        Step step = new Step(change, shape, Phase.DELETE, row, row);
        step.expect = delete.expect();
        return step;
    }

    static Step inserting(RowChange change, Shape shape, @Nullable Object[] row) {
        Step step = new Step(change, shape, Phase.INSERT, row, row);
        step.written = shape.insertableIn(row);
        return step;
    }

    private static Step updating(RowChange.Update update, Shape shape) {
        Step step = new Step(update, shape, Phase.UPDATE, shape.spread(update.before()), shape.spread(update.after()));
        step.expect = update.expect();
        step.written = new BitSet(step.after.length);
        for (int number = 0; number < step.after.length; number++) {
            Object value = step.after[number];
            if (value == Marker.UNKNOWN || !shape.isUpdatable(number)) {
                step.after[number] = step.before[number];
            } else if (!Keys.same(step.before[number], value)) {
                step.written.set(number);
            }
        }
        return step;
    }

    /** Returns another part of the same change, which writes nothing yet. */
    Step part(Phase partPhase, @Nullable Object[] row) {
        return new Step(change, shape, partPhase, row.clone(), row.clone());
    }

    /** Makes the statement write a value to a column. */
    void write(int number, @Nullable Object value) {
        after[number] = value;
        if (!written.get(number)) {
            written = (BitSet) written.clone();
            written.set(number);
        }
    }

    TableRules table() {
        return shape.table();
    }

    boolean isUpdate() {
        return phase != Phase.INSERT && phase != Phase.DELETE;
    }

    /** Whether it is an update that would assign nothing, neither a value nor SQL. */
    boolean isIdle() {
        return isUpdate() && written.isEmpty() && !shape.computesOnUpdate();
    }

    /** The key that the database generates when this step runs, if any. */
    @Nullable
    GeneratedKey generates() {
        return phase == Phase.INSERT && change instanceof RowChange.Insert insert ? insert.generates() : null;
    }

    /** Whether a column is the one that the database fills when this step runs. */
    boolean generatesAt(int number) {
        GeneratedKey key = generates();
        return key != null && table().column(number).name().matches(key.column().name());
    }

    /** The generated key that a column holds, unless the database gives it to that very column in this step. */
    @Nullable
    GeneratedKey borrowedKey(int number) {
        return after[number] instanceof GeneratedKey key && !generatesAt(number) ? key : null;
    }

    /** Whether it borrows a key that the database has yet to generate. */
    boolean waitsForKey() {
        for (int number = 0; number < after.length; number++) {
            GeneratedKey key = borrowedKey(number);
            if (key != null && !key.isResolved()) {
                return true;
            }
        }
        return false;
    }

    /** Whether the statement compares the version. A completion need not: its transaction has just written the row. */
    boolean checksVersion() {
        return phase != Phase.INSERT
                && phase != Phase.COMPLETE
                && shape.version() >= 0
                && before[shape.version()] != Marker.UNKNOWN;
    }

    /** Whether it matters how many rows the statement found. */
    boolean needsCount() {
        return phase != Phase.INSERT && expect != RowChange.Expect.ANY;
    }

    /** The values that a row stops holding in some columns: a {@linkplain ColumnSet#keyIn key}, or null for none. */
    @Nullable
    Object gives(ColumnSet columns) {
        return phase == Phase.DELETE || (isUpdate() && columns.differs(before, after)) ? columns.keyIn(before) : null;
    }

    /** The values that a row starts holding in some columns: a {@linkplain ColumnSet#keyIn key}, or null for none. */
    @Nullable
    Object takes(ColumnSet columns) {
        if (phase == Phase.INSERT) {
            // What an insert leaves out is null or a default, and no other change can have been counting on it.
            Object key = columns.keyIn(after);
            return key == Marker.UNKNOWN ? null : key;
        }
        return starts(columns) ? columns.keyIn(after) : null;
    }

    /** Whether the row holds new values in some columns afterwards. A spare value is nobody's concern. */
    boolean starts(ColumnSet columns) {
        return phase == Phase.INSERT || (isUpdate() && phase != Phase.RELEASE && columns.differs(before, after));
    }

    @Override
    public String toString() {
        String verb = phase == Phase.INSERT ? "insert" : phase == Phase.DELETE ? "delete" : "update";
        return "the " + verb + " of " + change.origin();
    }
}
