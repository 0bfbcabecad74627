package dev.precept.core.write;

import dev.precept.core.write.Step.Phase;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects ordered steps into batches. Their order and their exact columns are worth a few statements; where they would
 * cost many, versioned updates share their columns, and then steps of the same statement are brought together.
 */
final class Batches {

    private static final int FEW_STATEMENTS = 8;

    private final List<Batch> batches = new ArrayList<>();

    /** Adds steps of one phase and table that do not depend on each other. */
    void add(List<Step> steps) {
        List<Batch> added = inOrder(steps);
        if (added.size() > FEW_STATEMENTS && steps.get(0).phase == Phase.UPDATE) {
            shareColumns(steps);
            added = inOrder(steps);
        }
        // The order of inserts shows in the keys that the database generates for them.
        if (added.size() > FEW_STATEMENTS && steps.get(0).generates() == null) {
            added = byStatement(added);
        }
        for (Batch batch : added) {
            Batch last = batches.isEmpty() ? null : batches.get(batches.size() - 1);
            if (last != null && last.form().equals(batch.form())) {
                last.steps().addAll(batch.steps());
            } else {
                batches.add(batch);
            }
        }
    }

    List<Batch> toList() {
        return batches;
    }

    private static List<Batch> inOrder(List<Step> steps) {
        List<Batch> result = new ArrayList<>();
        Batch current = null;
        for (Step step : steps) {
            if (current == null || !current.form().fits(step)) {
                current = new Batch(new Form(step), new ArrayList<>());
                result.add(current);
            }
            current.steps().add(step);
        }
        return result;
    }

    private static List<Batch> byStatement(List<Batch> scattered) {
        Map<Form, Batch> gathered = new LinkedHashMap<>();
        for (Batch batch : scattered) {
            Batch first = gathered.putIfAbsent(batch.form(), batch);
            if (first != null) {
                first.steps().addAll(batch.steps());
            }
        }
        return new ArrayList<>(gathered.values());
    }

    /**
     * Lets versioned rows write columns that only others have changed. The version check proves that the values written
     * again are still current; without it they could undo another transaction's work.
     */
    private static void shareColumns(List<Step> steps) {
        Map<Shape, BitSet> unions = new HashMap<>();
        for (Step step : steps) {
            if (step.checksVersion()) {
                unions.computeIfAbsent(step.shape, unused -> new BitSet()).or(step.written);
            }
        }
        for (Step step : steps) {
            BitSet union = unions.get(step.shape);
            if (union != null && step.checksVersion()) {
                BitSet written = (BitSet) step.written.clone();
                for (int number = union.nextSetBit(0); number >= 0; number = union.nextSetBit(number + 1)) {
                    if (isCheapToRepeat(step, number)) {
                        written.set(number);
                    }
                }
                step.written = written;
            }
        }
    }

    private static boolean isCheapToRepeat(Step step, int number) {
        SqlType type = step.shape.type(number);
        return step.after[number] != Marker.UNKNOWN
                && step.shape.isUpdatable(number)
                && type != SqlType.CLOB
                && type != SqlType.BLOB
                && type != SqlType.OTHER;
    }
}
