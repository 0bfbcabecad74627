package dev.precept.behaviors.tree;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.event.UnitOfWork;
import jakarta.persistence.EntityManager;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps the managed nodes of one transaction in line with their rows. It is used only while the trees are locked. */
final class ManagedNodes {
    private final Shape shape;
    private final UnitOfWork work;
    private final NodeTable table;
    /** What nodes are known to have. Any other may have been read before another transaction changed it. */
    private final IdentityHashMap<Object, Position> known = new IdentityHashMap<>();

    ManagedNodes(Shape shape, UnitOfWork work, NodeTable table) {
        this.shape = shape;
        this.work = work;
        this.table = table;
    }

    Object idOf(Object node) {
        return requireNonNull(shape.ids().of(node), "the node's id");
    }

    /** Follows changes that have just been written. */
    void follow(List<Shift> shifts, Map<Object, Position> added) {
        NavigableMap<Position, Shift> ranges = new TreeMap<>(Position.IN_ORDER);
        shifts.forEach(shift -> ranges.put(new Position(shift.root(), shift.from(), 0, 0), shift));
        IdentityHashMap<Object, Position> before = new IdentityHashMap<>(known);
        known.clear();
        Map<Object, Object> unknown = new LinkedHashMap<>();
        for (Object node : work.managed(shape.type())) {
            if (shape.ids().of(node) == null) {
                // Its insert waits for the flush, so it has no row yet.
                continue;
            }
            Position old = before.get(node);
            Position now = old == null ? added.get(idOf(node)) : shifted(old, ranges);
            if (now == null) {
                unknown.put(idOf(node), node);
            } else if (now.equals(old)) {
                known.put(node, now);
            } else {
                store(node, now);
            }
        }
        table.rows(unknown.keySet()).forEach((id, row) -> take(requireNonNull(unknown.get(id)), row));
    }

    void readAgain() {
        forget();
        follow(List.of(), Map.of());
    }

    void forget() {
        known.clear();
    }

    private static Position shifted(Position old, NavigableMap<Position, Shift> ranges) {
        Shift left = shiftOf(old.root(), old.left(), ranges);
        long right = old.right() + shiftOf(old.root(), old.right(), ranges).by();
        return new Position(left.newRoot(), old.left() + left.by(), right, old.level() + left.levels());
    }

    private static Shift shiftOf(long root, long number, NavigableMap<Position, Shift> ranges) {
        Map.Entry<Position, Shift> range = ranges.floorEntry(new Position(root, number, 0, 0));
        return range != null
                        && range.getValue().root() == root
                        && number <= range.getValue().to()
                ? range.getValue()
                : new Shift(root, number, number, 0, root, 0);
    }

    /** Gives a node its row's numbers, and its parent unless the application has set another. */
    void take(Object node, Row row) {
        store(node, row.position());
        Object stored = work.getStored(node, shape.parent());
        if (!Objects.equals(row.parent(), stored == null ? null : idOf(stored)) && !hasNewParent(node)) {
            work.setStored(node, shape.parent(), reference(row.parent()));
        }
    }

    @Nullable
    Object reference(@Nullable Object id) {
        EntityManager em = work.entityManager();
        if (id == null || !shape.ids().isBasic()) {
            return id == null ? null : table.node(id);
        }
        return Precept.of(em)
                .filters()
                .callWithoutAny(() ->
                        em.getReference(shape.type(), shape.ids().parts(id).get(0)));
    }

    @SuppressWarnings("ReferenceEquality") // An entity's own equals may load it.
    boolean hasNewParent(Object node) {
        return work.get(node, shape.parent()) != work.getStored(node, shape.parent());
    }

    private void store(Object node, Position position) {
        for (int i = 0; i < Position.ATTRIBUTES.size(); i++) {
            work.setStored(node, Position.ATTRIBUTES.get(i), shape.value(position, i));
        }
        known.put(node, position);
    }
}
