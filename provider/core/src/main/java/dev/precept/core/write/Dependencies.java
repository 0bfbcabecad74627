package dev.precept.core.write;

import dev.precept.core.write.Dependency.Cause;
import dev.precept.core.write.Dependency.Kind;
import dev.precept.core.write.Step.Phase;
import dev.precept.core.write.TableRules.Reference;
import dev.precept.core.write.TableRules.Unique;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds which steps must run before which, by matching the values that they give up and take under each constraint.
 * The first nodes are the steps. The rest are junctions: an unknown value may match any other, and a junction says
 * "all these before all those" without an edge for each pair.
 */
final class Dependencies {

    private final List<Step> steps;
    private final Map<TableRules, List<Integer>> byTable = new LinkedHashMap<>();
    private final List<Dependency> edges = new ArrayList<>();
    private int size;

    Dependencies(List<Step> steps) {
        this.steps = steps;
        this.size = steps.size();
        for (int node = 0; node < size; node++) {
            byTable.computeIfAbsent(steps.get(node).table(), unused -> new ArrayList<>())
                    .add(node);
        }
        byTable.forEach((table, nodes) -> {
            followUniqueKeys(table, nodes);
            followSelections(table, nodes);
            followReferences(table, nodes);
        });
        followPartsAndGeneratedKeys();
    }

    List<Step> steps() {
        return steps;
    }

    List<Dependency> edges() {
        return edges;
    }

    /** Returns a graph whose edges are numbered as {@link #edges()} are, and lead from the first step to the second. */
    Graph graph() {
        Graph graph = new Graph(size);
        for (Dependency edge : edges) {
            graph.add(edge.first(), edge.then());
        }
        return graph;
    }

    /** Forgets edges, by their numbers. */
    void drop(BitSet numbers) {
        List<Dependency> all = List.copyOf(edges);
        edges.clear();
        for (int number = numbers.nextClearBit(0); number < all.size(); number = numbers.nextClearBit(number + 1)) {
            edges.add(all.get(number));
        }
    }

    private void followUniqueKeys(TableRules table, List<Integer> nodes) {
        for (Unique unique : table.uniqueKeys()) {
            ColumnSet columns = unique.columns();
            match(
                    new Side(nodes, step -> step.gives(columns)),
                    new Side(nodes, step -> step.takes(columns)),
                    new Cause(Kind.FREES_VALUE, table, columns),
                    unique.deferred());
        }
    }

    /** A step means the rows that had its key before the flush, so it runs before any other row gets that key. */
    private void followSelections(TableRules table, List<Integer> nodes) {
        Set<ColumnSet> keys = new LinkedHashSet<>();
        for (int node : nodes) {
            Step step = steps.get(node);
            if (step.phase != Phase.INSERT && !step.shape.namesOneRow()) {
                keys.add(step.shape.key());
            }
        }
        for (ColumnSet key : keys) {
            match(
                    new Side(
                            nodes,
                            step -> step.phase != Phase.INSERT
                                            && step.shape.key().equals(key)
                                    ? known(key.valuesIn(step.before))
                                    : null),
                    new Side(nodes, step -> step.starts(key) ? known(key.valuesIn(step.after)) : null),
                    new Cause(Kind.SELECTS, table, key),
                    false);
        }
    }

    private static @Nullable Object known(Object values) {
        return values == Marker.UNKNOWN ? null : values;
    }

    private void followReferences(TableRules table, List<Integer> children) {
        for (Reference reference : table.references()) {
            List<Integer> parents = byTable.get(reference.target());
            if (parents == null) {
                continue;
            }
            ColumnSet columns = reference.columns();
            ColumnSet target = reference.targetColumns();
            match(
                    new Side(parents, step -> step.takes(target)),
                    new Side(children, step -> step.takes(columns)),
                    new Cause(Kind.ADDS_TARGET, table, columns),
                    reference.lenient());
            match(
                    new Side(children, step -> step.gives(columns)),
                    new Side(parents, step -> step.gives(target)),
                    new Cause(Kind.DROPS_REFERENCE, table, columns),
                    reference.lenient());
        }
    }

    private void followPartsAndGeneratedKeys() {
        Map<Object, Integer> nodes = new HashMap<>();
        Set<Step> earlierParts = new LinkedHashSet<>();
        for (Step step : steps) {
            if (step.previous != null) {
                earlierParts.add(step.previous);
            }
        }
        for (int node = 0; node < steps.size(); node++) {
            Step step = steps.get(node);
            if (earlierParts.contains(step)) {
                nodes.put(step, node);
            }
            if (step.generates() != null) {
                nodes.put(step.generates(), node);
            }
        }
        for (int node = 0; !nodes.isEmpty() && node < steps.size(); node++) {
            Step step = steps.get(node);
            Integer previous = nodes.get(step.previous);
            if (previous != null) {
                edges.add(new Dependency(previous, node, new Cause(Kind.FIXED, step.table(), step.shape.key()), false));
            }
            for (int number = 0; number < step.after.length; number++) {
                Integer generator = nodes.get(step.borrowedKey(number));
                if (generator != null) {
                    Cause cause = new Cause(Kind.ADDS_TARGET, step.table(), new ColumnSet(number));
                    edges.add(new Dependency(generator, node, cause, false));
                }
            }
        }
    }

    /** Steps, and what each does under one constraint: a key, {@code UNKNOWN}, or null for nothing. */
    private record Side(List<Integer> nodes, Function<Step, @Nullable Object> key) {}

    private void match(Side firsts, Side thens, Cause cause, boolean doubtful) {
        Map<Object, List<Integer>> byKey = new HashMap<>();
        List<Integer> knownFirsts = new ArrayList<>();
        List<Integer> unknownFirsts = new ArrayList<>();
        for (Integer node : firsts.nodes()) {
            Object key = firsts.key().apply(steps.get(node));
            if (key == Marker.UNKNOWN) {
                unknownFirsts.add(node);
            } else if (key != null) {
                byKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(node);
                knownFirsts.add(node);
            }
        }
        if (knownFirsts.isEmpty() && unknownFirsts.isEmpty()) {
            return;
        }
        List<Integer> allThens = new ArrayList<>();
        List<Integer> unknownThens = new ArrayList<>();
        for (Integer node : thens.nodes()) {
            Object key = thens.key().apply(steps.get(node));
            if (key == Marker.UNKNOWN) {
                unknownThens.add(node);
            }
            if (key != null) {
                allThens.add(node);
                for (int first : byKey.getOrDefault(key, List.of())) {
                    connect(first, node, cause, doubtful);
                }
            }
        }
        connectAll(unknownFirsts, allThens, cause);
        connectAll(knownFirsts, unknownThens, cause);
    }

    private void connect(int first, int then, Cause cause, boolean doubtful) {
        if (first != then) {
            edges.add(new Dependency(first, then, cause, doubtful));
        } else if (cause.kind() == Kind.DROPS_REFERENCE) {
            // A row may refer to itself as it is inserted, but some databases will not delete it while it does.
            edges.add(new Dependency(first, then, cause, true));
        }
    }

    private void connectAll(List<Integer> firsts, List<Integer> thens, Cause cause) {
        if (firsts.size() <= 1 || thens.size() <= 1) {
            for (int first : firsts) {
                for (int then : thens) {
                    connect(first, then, cause, true);
                }
            }
            return;
        }
        // The edges on the side that can give way carry the cause; the others merely pass the order on.
        boolean thensGiveWay = cause.kind() == Kind.ADDS_TARGET;
        Cause fixed = cause.fixed();
        int junction = size++;
        for (int first : firsts) {
            edges.add(new Dependency(first, junction, thensGiveWay ? fixed : cause, !thensGiveWay));
        }
        for (int then : thens) {
            edges.add(new Dependency(junction, then, thensGiveWay ? cause : fixed, thensGiveWay));
        }
    }
}
