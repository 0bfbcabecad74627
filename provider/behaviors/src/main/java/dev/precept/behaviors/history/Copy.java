package dev.precept.behaviors.history;

import dev.precept.behaviors.support.Drafts;
import dev.precept.behaviors.support.Leaf;
import dev.precept.mapping.Annotated;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A column of a history's table, which holds the values of one leaf.
 *
 * @param owner the class of the entities that have the leaf
 * @param target the name of the entity whose id it is a part of, if it is a reference
 */
record Copy(
        Class<?> owner,
        Leaf leaf,
        DraftAttribute column,
        @Nullable String target) {
    /** Adds the column to a table. */
    static Copy add(DraftUnit mapping, DraftClass table, String name, DraftClass owner, Leaf leaf) {
        DraftAttribute column = table.addAttributeLike(name.replace('.', '_'), leaf.last());
        // The outermost override wins, so it is applied last.
        for (int step = leaf.steps().size() - 2; step >= -1; step--) {
            override(
                    column,
                    step < 0 ? owner : leaf.steps().get(step),
                    new Leaf(leaf.steps().subList(step + 1, leaf.steps().size())).path());
        }
        List<DraftAttribute> steps = leaf.stepsInOwner();
        String target = Drafts.target(mapping, steps.get(steps.size() - 1))
                .map(DraftClass::name)
                .orElse(null);
        return new Copy(owner.javaType(), leaf, column, target);
    }

    private static void override(DraftAttribute column, Annotated holder, String path) {
        for (AttributeOverride override : holder.annotations(AttributeOverride.class)) {
            Column size = override.column();
            if (override.name().equals(path)) {
                column.annotate(
                        Column.class,
                        Map.of("length", size.length(), "precision", size.precision(), "scale", size.scale()));
            }
        }
        for (Convert convert : holder.annotations(Convert.class)) {
            if (convert.attributeName().equals(path)) {
                column.removeAnnotation(Convert.class)
                        .annotate(
                                Convert.class,
                                convert.disableConversion()
                                        ? Map.of("disableConversion", true)
                                        : Map.of("converter", convert.converter()));
            }
        }
    }

    /** The copies of each attribute: one, or for a reference one for each part of its target's id. */
    static Collection<List<Copy>> byAttribute(List<Copy> copies) {
        return copies.stream()
                .collect(Collectors.groupingBy(
                        copy -> List.of(copy.owner(), copy.leaf().attribute()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    static List<@Nullable Object> values(List<Copy> copies, Object row) {
        List<@Nullable Object> values = new ArrayList<>();
        copies.forEach(copy -> values.add(copy.column().get(row)));
        return values;
    }

    static void set(List<Copy> copies, Object row, List<@Nullable Object> values) {
        for (int i = 0; i < copies.size(); i++) {
            copies.get(i).column().set(row, values.get(i));
        }
    }

    /** The values of one attribute's copies, as a revision shows them. */
    static @Nullable Object shown(List<@Nullable Object> values) {
        return values.size() == 1 || values.get(0) == null ? values.get(0) : values;
    }
}
