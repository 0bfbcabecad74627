package dev.precept.behaviors.support;

import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A basic value of an entity: an attribute of its own or of an embeddable, or a part of the id of a to-one's target.
 *
 * @param steps the attributes that lead to it
 */
public record Leaf(List<DraftAttribute> steps) {
    /** Deeper than this, an embeddable holds itself or an id refers to itself, which the unit goes on to refuse. */
    private static final int DEEPEST = 16;

    /** The leaves that make up an entity's id. */
    public static List<Leaf> ofId(DraftUnit mapping, DraftClass entity) {
        return Drafts.attributes(entity).stream()
                .filter(Drafts::isId)
                .flatMap(attribute -> of(mapping, attribute).stream())
                .toList();
    }

    /** The leaves of an attribute. A collection has none, and neither has the inverse side of a one-to-one. */
    public static List<Leaf> of(DraftUnit mapping, DraftAttribute attribute) {
        return new Leaf(List.of(attribute)).expand(mapping);
    }

    /** The ways to the attributes that are no embeddables, from an attribute that may be one. Collections are among them. */
    public static List<Leaf> attributesIn(DraftUnit mapping, DraftAttribute attribute) {
        return new Leaf(List.of(attribute)).unfold(mapping);
    }

    private List<Leaf> unfold(DraftUnit mapping) {
        if (last().kind() != PersistentAttributeType.EMBEDDED || steps.size() > DEEPEST) {
            return List.of(this);
        }
        return mapping.embeddable(last().javaType()).attributes().stream()
                .flatMap(part -> then(part).unfold(mapping).stream())
                .toList();
    }

    private Leaf then(DraftAttribute step) {
        return new Leaf(Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    private List<Leaf> expand(DraftUnit mapping) {
        if (last().kind() == PersistentAttributeType.BASIC) {
            return List.of(this);
        }
        if (steps.size() > DEEPEST) {
            return List.of();
        }
        List<DraftAttribute> parts = last().kind() == PersistentAttributeType.EMBEDDED
                ? mapping.embeddable(last().javaType()).attributes()
                : Drafts.target(mapping, last()).stream()
                        .flatMap(target -> Drafts.attributes(target).stream())
                        .filter(Drafts::isId)
                        .toList();
        return parts.stream()
                .flatMap(part -> then(part).expand(mapping).stream())
                .toList();
    }

    public DraftAttribute last() {
        return steps.get(steps.size() - 1);
    }

    /** Its path in JPQL. */
    public String path() {
        return pathOf(steps);
    }

    /** The steps to the basic attribute itself, or to the association that it is behind. */
    public List<DraftAttribute> stepsInOwner() {
        int end = 0;
        while (steps.get(end).kind() == PersistentAttributeType.EMBEDDED) {
            end++;
        }
        return steps.subList(0, end + 1);
    }

    /** The path of {@link #stepsInOwner}, as a change names it. */
    public String attribute() {
        return pathOf(stepsInOwner());
    }

    /** Whether it is a part of another entity's id. */
    public boolean isReference() {
        return stepsInOwner().get(stepsInOwner().size() - 1).kind() != PersistentAttributeType.BASIC;
    }

    /** Whether it is, or is within, the attribute of a path. */
    public boolean isWithin(String path) {
        return (path() + ".").startsWith(path + ".");
    }

    /** Its value in an entity. */
    public @Nullable Object get(Object entity) {
        return follow(0, entity);
    }

    /** Its value, given that of its {@link #attribute}. */
    public @Nullable Object within(@Nullable Object attributeValue) {
        return follow(stepsInOwner().size(), attributeValue);
    }

    /** Its value, given that of the step before one. */
    public @Nullable Object follow(int step, @Nullable Object start) {
        Object value = start;
        for (int i = step; i < steps.size() && value != null; i++) {
            value = steps.get(i).get(value);
        }
        return value;
    }

    /** The values of some leaves in an entity. */
    public static List<@Nullable Object> values(List<Leaf> leaves, Object entity) {
        List<@Nullable Object> values = new ArrayList<>();
        leaves.forEach(leaf -> values.add(leaf.get(entity)));
        return values;
    }

    private static String pathOf(List<DraftAttribute> steps) {
        return steps.stream().map(DraftAttribute::name).collect(Collectors.joining("."));
    }
}
