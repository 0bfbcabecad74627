package dev.precept.core.write;

import dev.precept.core.write.Step.Phase;
import dev.precept.core.write.TableRules.Reference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Orders the deletes, updates and inserts of whole tables, from the constraints alone and whatever the rows' values.
 * Within a table, deletes come before updates and updates before inserts, which also satisfies unique keys that only
 * the database knows. Between unrelated tables the order is the opposite, for the foreign keys that only it knows.
 */
final class TableOrder {

    /**
     * Steps that run together.
     *
     * @param entangled whether they may depend on each other, so that their rows must be looked at
     */
    record Stage(List<Step> steps, boolean entangled) {}

    /** The steps of one phase in one table. */
    private static final class Group implements Comparable<Group> {
        final Phase phase;
        final TableRules table;
        final List<Step> steps = new ArrayList<>();
        final BitSet written = new BitSet();
        final int place;
        int node;
        boolean needsItself;

        Group(Step first) {
            phase = first.phase;
            table = first.table();
            place = phase == Phase.UPDATE ? table.rank() : first.sequence;
        }

        boolean gives(ColumnSet columns) {
            return phase == Phase.DELETE || (phase == Phase.UPDATE && columns.intersects(written));
        }

        boolean takes(ColumnSet columns) {
            return phase == Phase.INSERT || (phase == Phase.UPDATE && columns.intersects(written));
        }

        @Override
        public int compareTo(Group other) {
            return phase == other.phase ? Integer.compare(place, other.place) : other.phase.compareTo(phase);
        }
    }

    private final List<Group> groups = new ArrayList<>();
    private final Map<TableRules, List<Group>> byTable = new HashMap<>();
    private final Map<GeneratedKey, Group> generators = new HashMap<>();

    /** Adds all steps of one table. */
    void add(List<Step> steps) {
        List<Group> ofTable = new ArrayList<>(3);
        for (Step step : steps) {
            Group group = groupOf(step, ofTable);
            group.steps.add(step);
            group.written.or(step.written);
            GeneratedKey key = step.generates();
            if (key != null) {
                generators.put(key, group);
            }
        }
        for (Group group : ofTable) {
            if (group.phase != Phase.INSERT) {
                group.steps.sort(KeyOrder.INSTANCE);
            }
            groups.add(group);
            byTable.put(group.table, ofTable);
        }
    }

    private static Group groupOf(Step step, List<Group> ofTable) {
        for (Group group : ofTable) {
            if (group.phase == step.phase) {
                return group;
            }
        }
        Group group = new Group(step);
        ofTable.add(group);
        return group;
    }

    List<Stage> stages() {
        groups.sort(null);
        for (int node = 0; node < groups.size(); node++) {
            groups.get(node).node = node;
        }
        Graph needs = new Graph(groups.size());
        for (Group group : groups) {
            followOwnTable(group, needs);
            followReferences(group, needs);
            followGeneratedKeys(group, needs);
        }
        int[] components = needs.components();
        Map<Integer, Stage> stages = new TreeMap<>();
        for (Group group : groups) {
            Stage shared = stages.get(components[group.node]);
            if (shared != null) {
                shared.steps().addAll(group.steps);
            }
            stages.put(
                    components[group.node],
                    shared == null ? new Stage(group.steps, group.needsItself) : new Stage(shared.steps(), true));
        }
        return new ArrayList<>(stages.values());
    }

    private void followOwnTable(Group group, Graph needs) {
        for (Group other : groupsOf(group.table)) {
            if (other.phase.compareTo(group.phase) < 0) {
                need(group, other, needs);
            }
        }
        if (group.phase == Phase.UPDATE && group.steps.size() > 1) {
            for (TableRules.Unique unique : group.table.uniqueKeys()) {
                group.needsItself |= group.takes(unique.columns());
            }
            for (Step step : group.steps) {
                group.needsItself |= group.takes(step.shape.key());
            }
        }
    }

    private void followReferences(Group child, Graph needs) {
        for (Reference reference : child.table.references()) {
            for (Group parent : groupsOf(reference.target())) {
                if (child.takes(reference.columns()) && parent.takes(reference.targetColumns())) {
                    need(child, parent, needs);
                }
                if (child.gives(reference.columns()) && parent.gives(reference.targetColumns())) {
                    need(parent, child, needs);
                }
            }
        }
    }

    private void followGeneratedKeys(Group group, Graph needs) {
        if (generators.isEmpty()) {
            return;
        }
        for (Step step : group.steps) {
            for (int number = 0; number < step.after.length; number++) {
                Group generator = generators.get(step.borrowedKey(number));
                if (generator != null) {
                    need(group, generator, needs);
                }
            }
        }
    }

    private List<Group> groupsOf(TableRules table) {
        return byTable.getOrDefault(table, List.of());
    }

    private static void need(Group group, Group first, Graph needs) {
        if (group == first) {
            group.needsItself = true;
        } else {
            needs.add(group.node, first.node);
        }
    }
}
