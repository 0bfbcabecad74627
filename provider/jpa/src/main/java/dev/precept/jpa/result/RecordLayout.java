package dev.precept.jpa.result;

import dev.precept.core.result.Instantiation;
import dev.precept.core.type.BasicTypes;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which item of a row goes to which component of a record, and of the records inside it: by name if every component
 * finds an item, and otherwise in order.
 */
final class RecordLayout {

    private sealed interface Part {
        Class<?> type();
    }

    private record Item(int index, Class<?> type) implements Part {}

    private record Nested(Class<?> type, List<Part> parts, List<Integer> items, Instantiation constructor)
            implements Part {}

    private final List<@Nullable String> names = new ArrayList<>();
    private final List<Class<?>> types;
    private final List<String> missing = new ArrayList<>();
    private final Map<Integer, Class<?>> wanted = new HashMap<>();
    private final Set<Class<?>> open = new HashSet<>();
    private final Map<Integer, String> namesakes = new HashMap<>();
    private int next;

    /** Whether the order would give an item to one component, though it has the name of another. */
    private boolean crossed;

    private final @Nullable Nested root;

    /**
     * Lays a record over a row.
     *
     * @param types the class of each item; {@code Object} if it is not known
     * @throws IllegalArgumentException if an item's class does not fit its component
     */
    RecordLayout(Class<?> type, List<@Nullable String> labels, List<Class<?>> types) {
        labels.forEach(label -> names.add(label == null ? null : bare(label)));
        this.types = types;
        Nested named = byName(type, "");
        if (named == null) {
            wanted.clear();
            Nested ordered = inOrder(type, "");
            named = next == types.size() && !crossed ? ordered : null;
        }
        this.root = named;
    }

    /** Whether the items would fit in order, but their names say otherwise, as when one is misspelt. */
    boolean isCrossed() {
        return crossed && next == types.size();
    }

    boolean fits() {
        return root != null;
    }

    /** The paths of the components for which no item has the name. */
    List<String> missing() {
        return missing;
    }

    /** The class of the component that takes an item; {@code Object} if none does. */
    Class<?> wanted(int item) {
        return wanted.getOrDefault(item, Object.class);
    }

    private static String bare(String name) {
        return name.replace("_", "").replace(".", "").toLowerCase(Locale.ROOT);
    }

    private @Nullable Nested byName(Class<?> type, String prefix) {
        List<@Nullable Part> parts = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            String path = prefix + component.getName();
            int index = names.indexOf(bare(path));
            // Of two items with one name, either could be meant.
            if (index >= 0 && index == names.lastIndexOf(bare(path)) && takesWhole(component.getType(), index)) {
                namesakes.put(index, path);
                parts.add(item(index, component.getType()));
            } else if (component.getType().isRecord()
                    && names.stream().anyMatch(name -> name != null && name.startsWith(bare(path)))) {
                parts.add(byName(component.getType(), path + "."));
            } else {
                missing.add(path);
                parts.add(null);
            }
        }
        return nested(type, parts);
    }

    private @Nullable Nested inOrder(Class<?> type, String prefix) {
        if (!open.add(type)) {
            return null;
        }
        List<@Nullable Part> parts = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            Class<?> held = component.getType();
            if (next >= types.size()) {
                return null;
            }
            String path = prefix + component.getName();
            if (takesWhole(held, next)) {
                String meant = namesakes.getOrDefault(next, path);
                crossed |= !meant.equals(path) && !meant.equals(component.getName());
                parts.add(item(next++, held));
            } else {
                parts.add(inOrder(held, path + "."));
            }
        }
        open.remove(type);
        // With items left over, another constructor may be meant, so the types are not held against this one.
        return crossed || (open.isEmpty() && next < types.size()) ? null : nested(type, parts);
    }

    private boolean takesWhole(Class<?> component, int item) {
        return !component.isRecord() || component == types.get(item);
    }

    private Item item(int index, Class<?> component) {
        wanted.put(index, BasicTypes.boxed(component));
        return new Item(index, types.get(index) == Object.class ? BasicTypes.boxed(component) : types.get(index));
    }

    private static @Nullable Nested nested(Class<?> type, List<@Nullable Part> found) {
        List<Part> parts = new ArrayList<>();
        List<Integer> items = new ArrayList<>();
        for (Part part : found) {
            if (part == null) {
                return null;
            }
            parts.add(part);
            items.addAll(part instanceof Nested inner ? inner.items() : List.of(((Item) part).index()));
        }
        List<Class<?>> arguments = parts.stream().<Class<?>>map(Part::type).toList();
        return new Nested(type, parts, items, Instantiation.of(type, arguments, IllegalArgumentException::new));
    }

    Object create(@Nullable Object[] row) {
        return create(Objects.requireNonNull(root), row);
    }

    private static Object create(Nested record, @Nullable Object[] row) {
        @Nullable Object[] arguments = new Object[record.parts().size()];
        for (int i = 0; i < arguments.length; i++) {
            if (record.parts().get(i) instanceof Nested inner) {
                // As when an outer join found nothing.
                boolean absent = inner.items().stream().allMatch(item -> row[item] == null);
                arguments[i] = absent ? null : create(inner, row);
            } else {
                arguments[i] = row[((Item) record.parts().get(i)).index()];
            }
        }
        return record.constructor().create(arguments);
    }
}
