package dev.precept.behaviors.tree;

import static java.util.Objects.requireNonNull;

import dev.precept.event.BulkEvent;
import dev.precept.event.Change;
import dev.precept.event.Changes;
import dev.precept.event.UnitOfWork;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one transaction does to the trees of one entity. */
final class Upkeep {
    private final Shape shape;
    private final UnitOfWork work;
    private final EntityManager em;
    private final NodeTable table;
    private final ManagedNodes managed;
    private final ChildCollections collections;
    /** Where nodes that have yet to be written are to go, if not to the end. */
    private final IdentityHashMap<Object, Wish> wishes = new IdentityHashMap<>();
    /** The numbers that new nodes came with, as from a dump. They decide nothing but the order among such nodes. */
    private final IdentityHashMap<Object, Position> stated = new IdentityHashMap<>();
    /** For the id of a parent, those of its children by their stated left. */
    private final Map<Object, NavigableMap<Long, Object>> statedChildren = new HashMap<>();
    /** The rows of nodes that are about to be deleted. */
    private final Map<Object, Row> doomed = new HashMap<>();

    private record Wish(Placement placement, Object anchor) {}

    Upkeep(Shape shape, UnitOfWork work) {
        this.shape = shape;
        this.work = work;
        this.em = work.entityManager();
        this.table = new NodeTable(shape, work);
        this.managed = new ManagedNodes(shape, work, table);
        this.collections = new ChildCollections(shape, work);
    }

    void beforeWrite(Changes<?> changes) {
        List<Object> removed = Stream.concat(changes.updates().stream(), changes.deletes().stream())
                .filter(Change::isRemoval)
                .<Object>map(Change::entity)
                .toList();
        if (removed.isEmpty() && changes.inserts().isEmpty() && moves(changes).isEmpty()) {
            return;
        }
        table.lock();
        for (Change<?> insert : changes.inserts()) {
            Position position = Position.of(
                    Position.ATTRIBUTES.stream().map(insert::newValue).toList());
            if (position.isNumbered()) {
                stated.put(insert.entity(), position);
            }
            for (int i = 0; i < Position.ATTRIBUTES.size(); i++) {
                insert.setNewValue(Position.ATTRIBUTES.get(i), shape.value(Position.NONE, i));
            }
        }
        doomed.putAll(table.rows(changes.deletes().stream()
                .map(delete -> managed.idOf(delete.entity()))
                .toList()));
        removeDescendants(removed);
    }

    private List<? extends Change<?>> moves(Changes<?> changes) {
        return changes.updates().stream()
                .filter(update -> update.hasChanged(shape.parent()))
                .toList();
    }

    /** Goes by the references, so that a child which this flush moves away stays, and one that it moves here goes. */
    private void removeDescendants(List<Object> removed) {
        if (removed.isEmpty()) {
            return;
        }
        Map<Object, List<Object>> arriving = new HashMap<>();
        for (Object node : work.managed(shape.type())) {
            Object parent = work.get(node, shape.parent());
            if (parent != null && managed.hasNewParent(node)) {
                arriving.computeIfAbsent(shape.ids().of(parent), any -> new ArrayList<>())
                        .add(node);
            }
        }
        List<Object> level = removed.stream().map(managed::idOf).toList();
        while (!level.isEmpty()) {
            List<Object> children = new ArrayList<>(table.childrenOf(level));
            children.removeIf(child -> !em.contains(child) || managed.hasNewParent(child));
            level.forEach(id -> children.addAll(arriving.getOrDefault(id, List.of())));
            children.removeIf(child -> !em.contains(child));
            level = children.stream()
                    .map(shape.ids()::of)
                    .filter(Objects::nonNull)
                    .toList();
            children.forEach(em::remove);
        }
    }

    void postWrite(Changes<?> written) {
        List<Object> added =
                written.inserts().stream().<Object>map(Change::entity).toList();
        List<Object> moved = moves(written).stream().<Object>map(Change::entity).toList();
        List<Row> deleted = written.deletes().stream()
                .map(delete -> doomed.remove(managed.idOf(delete.entity())))
                .filter(row -> row != null && row.position().isNumbered())
                .toList();
        if (!added.isEmpty() || !moved.isEmpty() || !deleted.isEmpty()) {
            renumber(added, moved, deleted);
        }
        Set<Object> parents = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> changed = new ArrayList<>();
        Stream.of(written.inserts(), written.updates(), written.deletes())
                .flatMap(List::stream)
                .filter(change -> change.isRemoval() || change.hasChanged(shape.parent()))
                .forEach(change -> {
                    changed.add(change.entity());
                    Stream.of(change.oldValue(shape.parent()), change.newValue(shape.parent()))
                            .filter(Objects::nonNull)
                            .forEach(parents::add);
                });
        collections.update(parents, changed);
    }

    private void renumber(List<Object> added, List<Object> moved, List<Row> deleted) {
        List<Object> placed = Stream.concat(moved.stream(), added.stream()).toList();
        Map<Object, Wish> wished = new LinkedHashMap<>();
        Set<Object> needed = new LinkedHashSet<>();
        for (Object node : placed) {
            Object parent = parentIdOf(node);
            Wish wish = wishes.containsKey(node) ? wishes.remove(node) : statedWish(node, parent);
            needed.add(managed.idOf(node));
            if (parent != null) {
                needed.add(parent);
                if (wish != null
                        && (wish.placement().isBeside() || wish.anchor().equals(parent))) {
                    wished.put(managed.idOf(node), wish);
                    needed.add(wish.anchor());
                }
            }
        }
        added.forEach(node -> needed.remove(managed.idOf(node)));
        List<Row> rows = new ArrayList<>(deleted);
        rows.addAll(numbered(needed).values());
        Outline outline = new Outline(rows);
        added.forEach(node -> outline.add(managed.idOf(node)));
        deleted.forEach(row -> outline.delete(row.id()));
        List<Object> roots = new ArrayList<>();
        for (Object node : placed) {
            Object parent = parentIdOf(node);
            if (parent == null) {
                roots.add(node);
            } else {
                outline.place(managed.idOf(node), Placement.LAST_CHILD, parent);
            }
        }
        makeRoots(roots, outline, deleted);
        wished.forEach((id, wish) -> outline.place(id, wish.placement(), wish.anchor()));
        List<Object> strays = outline.number();
        if (!strays.isEmpty()) {
            throw new PersistenceException("Cannot flush: " + shape.name() + " " + strays
                    + " would have no root, as a node would be below itself. Move its descendant out first.");
        }
        table.shift(outline.shifts());
        table.set(outline.added());
        managed.follow(outline.shifts(), outline.added());
        if (shape.singleRoot() && !roots.isEmpty() && table.lastRoot(table.lastRoot(Integer.MAX_VALUE) - 1) > 0) {
            throw new PersistenceException(
                    "Cannot flush: " + shape.name() + "#" + managed.idOf(roots.get(roots.size() - 1))
                            + " would be a second root, and @Tree allows only one. Set its " + shape.parent() + ".");
        }
    }

    private void makeRoots(List<Object> roots, Outline outline, List<Row> deleted) {
        if (roots.isEmpty()) {
            return;
        }
        Set<Long> taken =
                deleted.stream().map(row -> row.position().root()).collect(Collectors.toCollection(HashSet::new));
        long last = table.lastRoot(Integer.MAX_VALUE);
        for (Object root : roots) {
            Position came = stated.remove(root);
            long number = came == null ? 0 : came.root();
            if (number == 0 || !taken.add(number) || table.lastRoot(number) == number) {
                do {
                    number = ++last;
                } while (!taken.add(number));
            }
            outline.makeRoot(managed.idOf(root), number);
        }
    }

    private @Nullable Wish statedWish(Object node, @Nullable Object parent) {
        Position came = parent == null ? null : stated.remove(node);
        if (came == null) {
            return null;
        }
        NavigableMap<Long, Object> siblings = statedChildren.computeIfAbsent(parent, any -> new TreeMap<>());
        Map.Entry<Long, Object> next = siblings.higherEntry(came.left());
        Map.Entry<Long, Object> previous = siblings.floorEntry(came.left());
        siblings.put(came.left(), node);
        for (Map.Entry<Long, Object> near : Arrays.asList(previous, next)) {
            if (near != null && em.contains(near.getValue()) && Objects.equals(parent, parentIdOf(near.getValue()))) {
                return new Wish(
                        near.getKey() > came.left() ? Placement.BEFORE : Placement.AFTER,
                        managed.idOf(near.getValue()));
            }
        }
        return null;
    }

    private @Nullable Object parentIdOf(Object node) {
        Object parent = work.getStored(node, shape.parent());
        return parent == null ? null : managed.idOf(parent);
    }

    private Map<Object, Row> numbered(Collection<Object> ids) {
        Map<Object, Row> rows = table.rows(ids);
        for (Object id : ids) {
            Row row = rows.get(id);
            if (row == null) {
                throw new EntityNotFoundException(shape.name() + "#" + id + " has been deleted from its tree.");
            }
            if (!row.position().isNumbered()) {
                throw new PersistenceException(
                        shape.name() + "#" + id + " has no place in a tree, as it was written by SQL"
                                + " or before @Tree was there. Call Trees.rebuild first.");
            }
        }
        return rows;
    }

    void place(Object node, Placement placement, Object anchor) {
        if (!em.contains(anchor)) {
            throw new IllegalArgumentException("The " + shape.name() + " to place a node at is not managed."
                    + " Persist it first, or use the object that find or getReference returns.");
        }
        boolean isNew = !em.contains(node);
        if (isNew && !placement.isBeside()) {
            // This can wait for the flush, and share its batches.
            work.set(node, shape.parent(), anchor);
            if (placement == Placement.FIRST_CHILD) {
                wishes.put(node, new Wish(placement, idOnceWritten(anchor)));
            }
            em.persist(node);
            return;
        }
        em.flush();
        table.lock();
        Object anchorId = managed.idOf(anchor);
        Map<Object, Row> rows = numbered(isNew ? List.of(anchorId) : List.of(anchorId, managed.idOf(node)));
        Row at = requireNonNull(rows.get(anchorId));
        Row own = isNew ? null : rows.get(managed.idOf(node));
        Object parent = placement.isBeside() ? at.parent() : anchorId;
        if (own != null && own.position().encloses(at.position())) {
            throw new IllegalArgumentException("Cannot place " + shape.name() + "#" + own.id() + " at " + shape.name()
                    + "#" + anchorId + ", which is that node itself or one of its descendants.");
        }
        if (parent == null && shape.singleRoot()) {
            throw new IllegalArgumentException(
                    "Cannot place a " + shape.name() + " beside the root: @Tree allows only one.");
        }
        move(node, own, parent, new Wish(placement, anchorId));
        if (parent == null) {
            Object id = managed.idOf(node);
            long root = requireNonNull(numbered(List.of(id)).get(id)).position().root();
            table.renumberTree(root, at.position().root() + (placement == Placement.AFTER ? 1 : 0));
            managed.readAgain();
        }
    }

    private Object idOnceWritten(Object node) {
        if (shape.ids().of(node) == null) {
            em.flush();
        }
        return managed.idOf(node);
    }

    private void move(Object node, @Nullable Row own, @Nullable Object parentId, Wish wish) {
        Object parent = managed.reference(parentId);
        if (own != null) {
            managed.take(node, own);
        }
        wishes.put(node, wish);
        if (own == null || !Objects.equals(own.parent(), parentId)) {
            work.set(node, shape.parent(), parent);
            em.persist(node);
        } else if (parent != null) {
            renumber(List.of(), List.of(node), List.of());
            collections.update(Collections.singleton(parent), List.of());
        }
        em.flush();
        wishes.remove(node);
    }

    /** A bulk statement can do anything to the shape, so one that changes it is followed by a rebuild. */
    void follow(BulkEvent bulk) {
        table.lock();
        Map<Object, Row> before = table.rows(bulk.read(shape.ids().items("this")).stream()
                .map(row -> requireNonNull(shape.ids().in(row, 0)))
                .toList());
        bulk.afterwards(() -> {
            if (!table.rows(before.keySet()).equals(before)) {
                numberAll();
            }
        });
    }

    int rebuild() {
        em.flush();
        table.lock();
        return numberAll();
    }

    private int numberAll() {
        Census census = new Census(table.all(true));
        if (!census.strays().isEmpty()) {
            throw new PersistenceException("Cannot number the trees: " + shape.name() + " " + census.strays()
                    + " have no root, as their ancestors form a cycle or one has no row. Mend their "
                    + shape.parent() + " first.");
        }
        Map<Object, Position> corrections = census.corrections();
        table.set(corrections);
        managed.readAgain();
        return corrections.size();
    }

    void clear() {
        managed.forget();
        wishes.clear();
        stated.clear();
        statedChildren.clear();
        doomed.clear();
    }
}
