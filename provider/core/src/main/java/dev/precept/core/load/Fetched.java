package dev.precept.core.load;

import static java.util.Objects.requireNonNull;

import dev.precept.core.context.ArrivedRows;
import dev.precept.core.context.Entry;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.result.Fetch;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The elements that one load has read for collections, and for references that their owners' rows do not tell. */
final class Fetched {
    private record Slot(Entry owner, int leaf) {
        // Written out, since the generated ones are slow to start.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Slot that && owner.equals(that.owner) && leaf == that.leaf;
        }

        @Override
        public int hashCode() {
            return 31 * owner.hashCode() + leaf;
        }
    }

    /** Only the first fetch of the first statement that reaches a slot fills it: another would repeat its rows. */
    private record Filling(@Nullable Fetch fetch, @Nullable RowReader statement, ArrivedRows rows) {}

    private static final Filling EMPTY = new Filling(null, null, new ArrivedRows());

    private final Map<Slot, Filling> slots = new LinkedHashMap<>();
    private final List<StoredCollection> delivered = new ArrayList<>();
    private final Predicate<Entry> beingFilled;

    /** The rows of one owner mostly follow each other. */
    private @Nullable Slot lastSlot;

    Fetched(Predicate<Entry> beingFilled) {
        this.beingFilled = beingFilled;
    }

    /** The list to add a fetch's rows for an owner to; null if they are not wanted. */
    @Nullable
    ArrivedRows rowsFor(Entry owner, Fetch fetch, RowReader statement) {
        Mapping mapping = fetch.attribute().mapping();
        int leaf = mapping instanceof ReferenceMapping reference && reference.direct()
                ? -1
                : owner.mapping().leaves().indexOf(fetch.attribute());
        if (leaf < 0) {
            return null;
        }
        Slot slot = slot(owner, leaf);
        Filling filling = slots.get(slot);
        if (filling == null) {
            boolean wanted = beingFilled.test(owner)
                    || (mapping instanceof CollectionMapping
                            && owner.hasSnapshot()
                            && !owner.collection(leaf).isLoaded());
            if (!wanted) {
                return null;
            }
            filling = new Filling(fetch, statement, new ArrivedRows());
            slots.put(slot, filling);
        }
        return filling.statement() == statement && Objects.equals(filling.fetch(), fetch) ? filling.rows() : null;
    }

    private Slot slot(Entry owner, int leaf) {
        if (lastSlot == null || !lastSlot.owner().equals(owner) || lastSlot.leaf() != leaf) {
            lastSlot = new Slot(owner, leaf);
        }
        return lastSlot;
    }

    boolean has(Entry owner, int leaf) {
        return !slots.isEmpty() && slots.containsKey(slot(owner, leaf));
    }

    /** Notes that a statement has brought all there is, which may be nothing. */
    void close(Entry owner, int leaf) {
        slots.putIfAbsent(slot(owner, leaf), EMPTY);
    }

    /** What a reference refers to, not resolved yet. */
    @Nullable
    Object reference(Entry owner, int leaf) {
        ArrivedRows rows = requireNonNull(slots.get(new Slot(owner, leaf))).rows();
        for (int row = 1; row < rows.size(); row++) {
            if (!Objects.equals(keyOf(rows.element(row)), keyOf(rows.element(0)))) {
                throw new PersistenceException("Cannot load " + owner + ": several rows claim to be its "
                        + owner.mapping().leaves().get(leaf) + ". Make the join column unique, or map a collection.");
            }
        }
        return rows.size() == 0 ? null : rows.element(0);
    }

    private static @Nullable Object keyOf(@Nullable Object entity) {
        if (entity instanceof Entry entry) {
            return entry.key();
        }
        return entity instanceof Unresolved.ByKey pending ? pending.key() : null;
    }

    /** The collections that were handed their rows. */
    List<StoredCollection> delivered() {
        return delivered;
    }

    /** Hands each collection its rows. */
    void deliver(Load load) {
        slots.forEach((slot, filling) -> {
            boolean plural = slot.owner().mapping().leaves().get(slot.leaf()).mapping() instanceof CollectionMapping;
            StoredCollection collection = plural ? slot.owner().collection(slot.leaf()) : null;
            if (collection != null && !collection.isLoaded()) {
                boolean mayRepeat = filling.fetch() != null && filling.fetch().mayRepeat();
                ArrivedRows rows = withoutRemoved(collection, mayRepeat ? distinct(filling.rows()) : filling.rows());
                rows = withoutUnplaced(collection, rows, load.context().insertedEarly());
                if (rows.size() > 0) {
                    rows.replaceAll(read -> load.resolve(read, collection.attribute()));
                }
                if (collection.mapping().index() instanceof CollectionMapping.Position
                        && load.needs().mayThin(collection.attribute())) {
                    rows = withoutGaps(rows);
                }
                collection.arrive(rows);
                delivered.add(collection);
            }
        });
    }

    private static ArrivedRows distinct(ArrivedRows rows) {
        Set<List<@Nullable Object>> seen = new HashSet<>();
        return rows.filter(row -> {
            Object key = keyOf(rows.element(row));
            return seen.add(Arrays.asList(rows.index(row), key == null ? rows.element(row) : key));
        });
    }

    /** The other side's removal of an element is not flushed yet. Holding it would cascade it back to life. */
    private static ArrivedRows withoutRemoved(StoredCollection collection, ArrivedRows rows) {
        if (collection.mapping().inverse() && collection.mapping().index() == null) {
            for (int i = 0; i < rows.size(); i++) {
                if (isRemoved(rows.element(i))) {
                    return rows.filter(row -> !isRemoved(rows.element(row)));
                }
            }
        }
        return rows;
    }

    /** The position of a hidden element must not show as a null. */
    private static ArrivedRows withoutGaps(ArrivedRows rows) {
        ArrivedRows closed = new ArrivedRows();
        IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        row -> rows.index(row) instanceof Number position ? position.intValue() : Integer.MAX_VALUE))
                .forEach(row -> closed.add(closed.size(), rows.element(row)));
        return closed;
    }

    private static boolean isRemoved(@Nullable Object element) {
        return element instanceof Entry entry && entry.is(Entry.Status.REMOVED);
    }

    /** A row that is there only because its id took an insert gets its position or key when the application adds it. */
    private static ArrivedRows withoutUnplaced(
            StoredCollection collection, ArrivedRows rows, Set<Entry> insertedEarly) {
        CollectionMapping.Index index = collection.mapping().index();
        if (insertedEarly.isEmpty() || index == null || index instanceof CollectionMapping.KeyAttribute) {
            return rows;
        }
        return rows.filter(row -> !(rows.index(row) == null
                && rows.element(row) instanceof Entry entry
                && insertedEarly.contains(entry)));
    }
}
