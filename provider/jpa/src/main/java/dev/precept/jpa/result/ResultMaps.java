package dev.precept.jpa.result;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.query.ResultMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts the values of leaves into the maps that stand for entities and embeddables. */
final class ResultMaps {
    private ResultMaps() {}

    /** The map that a leaf belongs in. An embeddable on the way that is null is made only if it is {@code needed}. */
    static @Nullable ResultMap holder(ResultMap map, List<Attribute> attributes, Attribute leaf, boolean needed) {
        for (Attribute attribute : attributes) {
            if (attribute == leaf) {
                return map;
            }
            if (attribute.mapping() instanceof EmbeddedMapping embedded
                    && embedded.leaves().indexOf(leaf) >= 0) {
                Object inner = map.computeIfAbsent(attribute.name(), unused -> needed ? new ResultMap() : null);
                return inner == null ? null : holder((ResultMap) inner, embedded.attributes(), leaf, needed);
            }
        }
        return null;
    }

    static ResultMap idOf(EntityMapping entity, Object key, ResultMap map) {
        @Nullable Object[] parts = new Object[entity.identifier().columns().size()];
        Arrays.setAll(parts, i -> Keys.part(key, i));
        return fill(
                map,
                entity.identifier().attributes(),
                values(entity.identifier().leaves(), parts));
    }

    /** What columns tell of leaves: the basic values, and the ids of the entities that they refer to. */
    static Map<Attribute, @Nullable Object> values(Leaves leaves, @Nullable Object[] stored) {
        Map<Attribute, @Nullable Object> values = new HashMap<>();
        for (int i = 0; i < leaves.size(); i++) {
            Attribute leaf = leaves.get(i);
            if (leaf.mapping() instanceof BasicMapping basic && leaf.lazyType() == null) {
                values.put(leaf, basic.type().fromDatabase(stored[leaves.firstColumn(i)]));
            } else if (leaf.mapping() instanceof ReferenceMapping reference && reference.direct()) {
                Object key = Keys.ofParts(stored, leaves.firstColumn(i), leaves.firstColumn(i + 1));
                values.put(leaf, key == null ? null : idOf(reference.target(), key, new ResultMap()));
            }
        }
        return values;
    }

    static ResultMap fill(ResultMap map, List<Attribute> attributes, Map<Attribute, @Nullable Object> leaves) {
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                map.put(attribute.name(), orNull(fill(new ResultMap(), embedded.attributes(), leaves)));
            } else if (leaves.containsKey(attribute)) {
                map.put(attribute.name(), leaves.get(attribute));
            }
        }
        return map;
    }

    static @Nullable ResultMap orNull(ResultMap embeddable) {
        return embeddable.values().stream().allMatch(value -> value == null) ? null : embeddable;
    }
}
