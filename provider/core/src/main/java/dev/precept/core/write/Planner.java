package dev.precept.core.write;

import dev.precept.dbal.schema.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the row changes of a flush into batches, in an order that no constraint of the schema objects to. It orders
 * whole tables where it can, and single rows only where tables depend on each other or on themselves. It touches no
 * connection, and may be shared by threads.
 */
final class Planner {

    private final Shapes shapes;

    /** With {@code nullsClash}, a null in only some columns of a unique key may not free the others' values. */
    Planner(Schema schema, boolean nullsClash) {
        this.shapes = new Shapes(schema, nullsClash);
    }

    /**
     * Plans a flush.
     *
     * @throws jakarta.persistence.PersistenceException if no order of statements can reach the end state
     */
    List<Batch> plan(List<? extends RowChange> changes) {
        if (changes.size() == 1) {
            Step only = Step.of(changes.get(0), shapes.of(changes.get(0).layout()));
            // A row alone needs no order, unless it may wait for itself.
            if (!only.table().refersToItself() && !only.waitsForKey()) {
                return only.isIdle() ? List.of() : List.of(new Batch(new Form(only), List.of(only)));
            }
        }
        Map<TableRules, List<Step>> tables = new LinkedHashMap<>();
        Shape shape = null;
        RowLayout layout = null;
        List<Step> steps = new ArrayList<>();
        int sequence = 0;
        for (RowChange change : changes) {
            if (shape == null || layout == null || !change.layout().equals(layout)) {
                layout = change.layout();
                shape = shapes.of(layout);
                steps = tables.computeIfAbsent(shape.table(), unused -> new ArrayList<>());
            }
            Step step = Step.of(change, shape);
            step.sequence = sequence++;
            steps.add(step);
        }
        TableOrder order = new TableOrder();
        for (List<Step> ofTable : tables.values()) {
            order.add(Folding.fold(ofTable));
        }
        Batches batches = new Batches();
        for (TableOrder.Stage stage : order.stages()) {
            if (stage.entangled()) {
                Schedule.run(CycleBreaker.untangle(stage.steps()), batches::add);
            } else {
                batches.add(stage.steps());
            }
        }
        return batches.toList();
    }
}
