package dev.precept.core.load;

import dev.precept.core.context.PersistenceContext;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.result.FetchGraph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The eager attributes that one load treats as lazy, because its graph leaves them out. It goes by an entity's class,
 * not by the way that led to it, so the {@link GraphLoader} makes up for what was wanted after all.
 */
final class Omitted {

    private final FetchGraph graph;
    private final PersistenceContext context;
    private final Map<EntityMapping, Set<Attribute>> leaves = new HashMap<>();

    Omitted(FetchGraph graph, PersistenceContext context) {
        this.graph = graph;
        this.context = context;
    }

    /** Whether an eager leaf of an entity is to stay unloaded. The context takes note if so. */
    boolean skips(EntityMapping entity, Attribute leaf) {
        boolean skips = leaves.computeIfAbsent(entity, unused -> within(entity.javaType(), entity.attributes(), graph))
                .contains(leaf);
        if (skips) {
            context.noteUnloadedEager();
        }
        return skips;
    }

    private static Set<Attribute> within(Class<?> type, List<Attribute> attributes, FetchGraph graph) {
        Set<Attribute> omitted = new HashSet<>();
        for (Attribute attribute : attributes) {
            boolean whole = graph.omits(type, attribute.name());
            FetchGraph inner = graph.nodesFor(type, attribute.name()).stream()
                    .map(node -> node.values().and(node.keys()))
                    .reduce(FetchGraph.EMPTY, FetchGraph::and);
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                omitted.addAll(
                        whole ? embedded.leaves().list() : within(embedded.javaType(), embedded.attributes(), inner));
            } else if (whole || inner.omitsAnything()) {
                // What a subgraph limits waits for a load of its own, under that subgraph.

                omitted.add(attribute);
            }
        }
        return omitted;
    }
}
