package dev.precept.core.flush;

import static java.util.Objects.requireNonNull;

import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Link;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.write.RowChange;
import dev.precept.core.write.RowChange.Expect;
import dev.precept.core.write.RowLayout;
import dev.precept.dbal.schema.QualifiedName;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes a collection into rows that are inserted and deleted for other reasons: the join columns of a unidirectional
 * one-to-many, and the positions or map keys of an inverse collection.
 */
final class TargetRows implements ElementRows {

    /** How the rows of one table are named and changed. */
    private record Layouts(RowLayout byElement, RowLayout byBoth, RowLayout byOwner) {}

    private final ElementShape shape;
    private final ReferenceMapping association;
    private final boolean writesOwner;
    private final boolean inTarget;
    private final Map<QualifiedName, Layouts> layouts = new ConcurrentHashMap<>();

    TargetRows(ElementShape shape, boolean owning) {
        this.shape = shape;
        this.association = (ReferenceMapping) shape.element();
        this.writesOwner = owning;
        this.inTarget = association.link() instanceof Link.InTarget;
    }

    @Override
    public void change(Entry owner, Elements before, Elements after, RowChanges out) {
        Map<Object, Integer> stored = positions(before, out);
        positions(after, out).forEach((key, position) -> link(owner, before, stored.remove(key), after, position, out));
        stored.values().forEach(position -> unlink(owner, before, position, out));
    }

    @Override
    public void clear(Entry owner, @Nullable Elements before, RowChanges out) {
        if (!writesOwner) {
            return;
        }
        if (before != null) {
            change(owner, before, Elements.NONE, out);
            return;
        }
        @Nullable Object[] row = ElementShape.join(shape.ownerValues(owner, out.values()), unknownIndex());
        association.target().withDescendants().stream()
                .filter(entity -> !entity.isAbstract())
                .map(this::layouts)
                .distinct()
                .forEach(table -> out.add(new RowChange.Update(
                        shape.origin(owner), table.byOwner(), row, new Object[row.length], Expect.ANY)));
    }

    private Map<Object, Integer> positions(Elements elements, RowChanges out) {
        Map<Object, Integer> positions = new LinkedHashMap<>();
        for (int i = 0; i < elements.size(); i++) {
            Object element = elements.value(i);
            if (element != null) {
                positions.put(Keys.tuple(shape.elementValues(element, out.values())), i);
            }
        }
        return positions;
    }

    private void link(
            Entry owner, Elements before, @Nullable Integer was, Elements after, int position, RowChanges out) {
        Object element = requireNonNull(after.value(position));
        @Nullable Object[] target = shape.elementValues(element, out.values());
        @Nullable Object[] ownerValues = shape.ownerValues(owner, out.values());
        @Nullable Object[] oldIndex = was == null ? unknownIndex() : shape.indexValues(before, was, out.values());
        @Nullable Object[] newIndex = shape.indexValues(after, position, out.values());
        if (was != null && Arrays.deepEquals(oldIndex, newIndex)) {
            return;
        }
        Layouts table = layouts(out.mappingOf(element));
        @Nullable Object[] newOwner = writesOwner || !inTarget ? ownerValues : unknown(ownerValues.length);
        @Nullable Object[] oldOwner = was == null && writesOwner ? unknown(ownerValues.length) : newOwner;
        out.link(
                shape.attribute(),
                Keys.tuple(target),
                new RowChange.Update(
                        shape.origin(owner),
                        inTarget ? table.byElement() : table.byBoth(),
                        ElementShape.join(ElementShape.join(target, oldOwner), oldIndex),
                        ElementShape.join(ElementShape.join(target, newOwner), newIndex),
                        Expect.ANY),
                target.length + ownerValues.length);
    }

    private void unlink(Entry owner, Elements before, int position, RowChanges out) {
        Object element = requireNonNull(before.value(position));
        boolean removed = out.values().isRemoved(element);
        if (!writesOwner
                && (removed || !inTarget || !shape.indexColumns().stream().allMatch(Column::nullable))) {
            return;
        }
        @Nullable Object[] target = shape.elementValues(element, out.values());
        @Nullable Object[] ownerValues = shape.ownerValues(owner, out.values());
        @Nullable Object[] index = shape.indexValues(before, position, out.values());
        @Nullable Object[] newOwner = writesOwner ? new Object[ownerValues.length] : ownerValues;
        Layouts table = layouts(out.mappingOf(element));
        // Naming the owner too leaves a row alone that has moved on. One that is deleted is named by its key alone, so
        // that the planner sees it as the same row.
        out.unlink(
                shape.attribute(),
                Keys.tuple(target),
                new RowChange.Update(
                        shape.origin(owner),
                        removed ? table.byElement() : table.byBoth(),
                        ElementShape.join(ElementShape.join(target, ownerValues), index),
                        ElementShape.join(ElementShape.join(target, newOwner), new Object[index.length]),
                        Expect.ANY));
    }

    private Layouts layouts(EntityMapping element) {
        Column first = shape.owner().columns().get(0);
        QualifiedName name = inTarget ? element.tableOf(first).name() : first.table();
        return layouts.computeIfAbsent(name, table -> {
            List<Column> key = inTarget ? element.tableOf(first).keyColumns() : shape.elementColumns();
            List<Column> owner = shape.owner().columns();
            return new Layouts(
                    RowLayout.of(table, key, ElementShape.join(owner, shape.indexColumns()), null),
                    RowLayout.of(table, ElementShape.join(key, owner), shape.indexColumns(), null),
                    RowLayout.of(table, owner, shape.indexColumns(), null));
        });
    }

    private @Nullable Object[] unknownIndex() {
        return unknown(shape.indexColumns().size());
    }

    private static @Nullable Object[] unknown(int count) {
        @Nullable Object[] values = new Object[count];
        Arrays.fill(values, RowChange.UNKNOWN);
        return values;
    }
}
