package dev.precept.behaviors.history;

import dev.precept.Precept;
import dev.precept.behaviors.support.Leaf;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.MappedUnit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The elements or the keys of a recorded collection: basic values, embeddables or entities, as some of a row's values. */
final class ElementPart {
    final List<Copy> copies = new ArrayList<>();

    private final DraftAttribute part;

    /** Where its values start in a row. */
    private final int offset;

    ElementPart(DraftUnit mapping, DraftClass table, String name, DraftClass owner, DraftAttribute part, int offset) {
        this.part = part;
        this.offset = offset;
        for (Leaf leaf : Leaf.of(mapping, part)) {
            copies.add(Copy.add(mapping, table, name + within(leaf.path()), owner, leaf));
        }
    }

    /** What follows the element in a path: nothing, or a dot and more. */
    private String within(String path) {
        return path.substring(part.name().length());
    }

    /** Its values in JPQL, given that of the element or the key. */
    List<String> items(String start) {
        return copies.stream().map(copy -> start + within(copy.leaf().path())).toList();
    }

    private List<@Nullable Object> values(List<Copy> attribute, List<@Nullable Object> row) {
        int first = offset + copies.indexOf(attribute.get(0));
        return row.subList(first, first + attribute.size());
    }

    private String pathOf(List<Copy> attribute) {
        return within(attribute.get(0).leaf().attribute()).replaceFirst("^\\.", "");
    }

    /** As a revision shows it: an entity as its id, and an embeddable as a map by its attributes' paths. */
    @Nullable
    Object shown(List<@Nullable Object> row) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Copy.byAttribute(copies)
                .forEach(attribute -> values.put(pathOf(attribute), Copy.shown(values(attribute, row))));
        return isEmbeddable() ? values : values.get("");
    }

    private boolean isEmbeddable() {
        return part.kind() == PersistentAttributeType.EMBEDDED;
    }

    /** Those of some rows in which it is an entity that is gone or hidden. */
    List<List<@Nullable Object>> missing(EntityManager em, List<List<@Nullable Object>> rows) {
        if (part.kind() != PersistentAttributeType.MANY_TO_ONE) {
            return List.of();
        }
        Targets targets = targets(em, copies, rows);
        return rows.stream().filter(row -> !targets.has(values(copies, row))).toList();
    }

    private Targets targets(EntityManager em, List<Copy> reference, List<List<@Nullable Object>> rows) {
        return new Targets(
                em, reference, rows.stream().map(row -> values(reference, row)).toList());
    }

    /** The object of each row, as the collection holds it. */
    List<@Nullable Object> objects(EntityManager em, List<List<@Nullable Object>> rows, long revision, String path) {
        List<Map<String, @Nullable Object>> attributes = new ArrayList<>();
        rows.forEach(row -> attributes.add(new LinkedHashMap<>()));
        for (List<Copy> attribute : Copy.byAttribute(copies)) {
            Targets targets = attribute.get(0).target() == null ? null : targets(em, attribute, rows);
            String name = pathOf(attribute);
            for (int i = 0; i < rows.size(); i++) {
                List<@Nullable Object> values = values(attribute, rows.get(i));
                attributes.get(i).put(name, targets == null ? values.get(0) : targets.get(values, revision, path));
            }
        }
        MappedUnit mapping = Precept.of(em.getEntityManagerFactory()).mapping();
        List<@Nullable Object> objects = new ArrayList<>();
        attributes.forEach(values ->
                objects.add(isEmbeddable() ? mapping.newEmbeddable(part.javaType(), values) : values.get("")));
        return objects;
    }
}
