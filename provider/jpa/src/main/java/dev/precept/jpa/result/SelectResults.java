package dev.precept.jpa.result;

import dev.precept.core.model.Model;
import dev.precept.core.query.Selected;
import dev.precept.core.result.Instantiation;
import dev.precept.core.translate.SelectPlan;
import dev.precept.core.type.BasicTypes;
import dev.precept.query.ResultMap;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the shape that makes a result class of the items of a JPQL or Criteria select. */
public final class SelectResults {

    private SelectResults() {}

    /** The class of the results as a session gives them. */
    public static Class<?> naturalType(List<Selected> items) {
        return items.size() == 1 ? BasicTypes.boxed(items.get(0).javaType()) : Object[].class;
    }

    /**
     * The shape for a class, which must be boxed. For {@link ResultMap}, the rows must come from a {@link MapReader}.
     *
     * @throws IllegalArgumentException if the items cannot make that class
     */
    public static RowShape shape(SelectPlan plan, Class<?> wanted) {
        return shape(plan.items(), wanted, plan.model());
    }

    /** The shape that gives an array: a result made of all items but the last {@code keys}, and then those. */
    public static RowShape withKeys(SelectPlan plan, int keys, Class<?> wanted) {
        int width = plan.items().size() - keys;
        RowShape head = shape(plan.items().subList(0, width), wanted, plan.model());
        return RowShape.of(width + keys, values -> {
            @Nullable Object[] row = Arrays.copyOfRange(values, width - 1, values.length);
            row[0] = head.apply(width == 1 ? values[0] : Arrays.copyOf(values, width));
            return row;
        });
    }

    private static RowShape shape(List<Selected> items, Class<?> wanted, Model model) {
        Class<?> natural = naturalType(items);
        int width = items.size();
        if (wanted.isAssignableFrom(natural)) {
            return RowShape.AS_READ;
        } else if (wanted == Object[].class) {
            return RowShape.array(wanted, width);
        } else if (wanted == Tuple.class) {
            return RowShape.tuple(RowTuple.Heading.of(items.stream()
                    .<TupleElement<?>>map(item -> new RowTuple.Element<>(item.javaType(), item.alias()))
                    .toList()));
        } else if (wanted == List.class) {
            return RowShape.of(width, Arrays::asList);
        } else if (wanted == Map.class) {
            return RowShape.of(width, values -> byAlias(items, values, new LinkedHashMap<>()));
        } else if (wanted == ResultMap.class) {
            RowShape byAlias = RowShape.of(width, values -> byAlias(items, values, new ResultMap()));
            boolean bare = width == 1 && items.get(0).alias() == null;
            return row -> bare && (row == null || row instanceof ResultMap) ? row : byAlias.apply(row);
        } else if (isConstructible(wanted) && model.entity(wanted) == null) {
            // An entity that a constructor made would pass for a managed one.
            return constructed(items, wanted);
        } else if ((natural == Object.class || natural == Number.class) && natural.isAssignableFrom(wanted)) {
            // What a database's own function returns is known only to the caller.
            return RowShape.checked(wanted);
        }
        throw mismatch(items, wanted, "");
    }

    /** An item without an alias goes under its position, from 0. */
    private static Object byAlias(List<Selected> items, @Nullable Object[] values, Map<String, @Nullable Object> map) {
        for (int i = 0; i < values.length; i++) {
            map.put(Objects.requireNonNullElse(items.get(i).alias(), String.valueOf(i)), values[i]);
        }
        return map;
    }

    /** The platform's own classes have constructors, such as {@code Integer(String)}, that would hide a mistake. */
    private static boolean isConstructible(Class<?> type) {
        return !type.getName().startsWith("java.") && !type.isEnum() && !Modifier.isAbstract(type.getModifiers());
    }

    private static RowShape constructed(List<Selected> items, Class<?> wanted) {
        List<Class<?>> types = items.stream().<Class<?>>map(Selected::javaType).toList();
        try {
            if (wanted.isRecord()) {
                List<@Nullable String> aliases = new ArrayList<>();
                items.forEach(item -> aliases.add(item.alias()));
                RecordLayout layout = new RecordLayout(wanted, aliases, types);
                if (layout.fits()) {
                    return RowShape.of(types.size(), layout::create);
                }
                if (layout.isCrossed()) {
                    throw new IllegalArgumentException(
                            "No item has an alias for " + layout.missing() + ", and the others are out of order.");
                }
            }
            return RowShape.of(types.size(), Instantiation.of(wanted, types, IllegalArgumentException::new)::create);
        } catch (IllegalArgumentException e) {
            throw mismatch(items, wanted, e.getMessage() + " ");
        }
    }

    /** The refusal of a result class, with a sentence on why, or none. */
    private static IllegalArgumentException mismatch(List<Selected> items, Class<?> wanted, String why) {
        List<String> selected =
                items.stream().map(item -> item.javaType().getTypeName()).toList();
        return new IllegalArgumentException("The query selects " + String.join(", ", selected) + ", which is no "
                + wanted.getTypeName() + ". " + why
                + (selected.size() == 1
                        ? "Change the result class or the select clause."
                        : "Use Object[] or Tuple as the result class, or a record with a component for each item."));
    }
}
