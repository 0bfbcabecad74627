package dev.precept.core.flush;

import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.context.Values;
import dev.precept.core.flush.EntityChange.CollectionChange;
import dev.precept.core.flush.EntityChange.Kind;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.write.GeneratedKey;
import dev.precept.core.write.RowChange;
import dev.precept.dbal.connection.Conversation;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns the changes of one entity class into row changes. Shared by all threads. */
final class EntityPlan {
    private final Model model;
    private final EntityRows entityRows;

    /** Has an item for each leaf. */
    private final List<@Nullable ElementRows> elements = new ArrayList<>();

    private final @Nullable Versions versions;
    private final List<FilledColumns> filled;

    /** Made for the first delete. */
    private volatile @Nullable MarkedReferences marked;

    EntityPlan(Model model, EntityMapping entity) {
        this.model = model;
        for (Attribute leaf : entity.leaves().list()) {
            elements.add(ElementRows.of(leaf, model.schema()));
        }
        this.entityRows = new EntityRows(entity);
        this.versions = entity.version() == null ? null : new Versions(entity, model.schema());
        this.filled = FilledColumns.of(entity);
    }

    @Nullable
    Versions versions() {
        return versions;
    }

    List<FilledColumns> filled() {
        return filled;
    }

    void addEntityRows(
            EntityChange change,
            ColumnValues values,
            List<RowChange> rows,
            CacheNotices notices,
            Conversation conversation) {
        Entry entry = change.entry();
        EntityMapping mapping = entry.mapping();
        if (mapping.isView() && change.kind() != Kind.KEEP) {
            throw new PersistenceException("Cannot " + change.kind().name().toLowerCase(Locale.ROOT) + " " + entry
                    + ": it is mapped to a view. Change the entities that the view is made of.");
        }
        if (change.kind() == Kind.INSERT) {
            Object key = values.keyOf(entry);
            boolean generates =
                    key instanceof GeneratedKey && mapping.identifier().generated() != null;
            @Nullable Object[] columns = values.of(mapping.leaves(), change.state());
            notices.inserting(entry, columns);
            entityRows.insert(entry, key, columns, generates, rows);
        } else if (change.kind() == Kind.UPDATE) {
            if (versions != null) {
                change.state()[mapping.versionLeaf()] =
                        versions.next(entry.snapshot()[mapping.versionLeaf()], conversation);
            }
            @Nullable Object[] before = values.of(mapping.leaves(), entry.snapshot());
            @Nullable Object[] after = changedColumns(change, before, values);
            notices.updating(entry, before, after);
            entityRows.update(
                    entry,
                    withoutAssumed(change, withReplacedTargets(change, before, after)),
                    withoutAssumed(change, withoutUnseenTargets(change, after)),
                    rows);
        } else if (change.kind() == Kind.DELETE && entry.hasSnapshot()) {
            notices.deleting(entry);
            entityRows.delete(entry, values.of(mapping.leaves(), entry.snapshot()), rows);
        }
    }

    /**
     * A join column to other columns than the id keeps its value when another entity takes the place of its target. It
     * must be written all the same, so that the planner can let go of the old target for a moment.
     */
    private static @Nullable Object[] withReplacedTargets(
            EntityChange change, @Nullable Object[] before, @Nullable Object[] after) {
        Leaves leaves = change.entry().mapping().leaves();
        @Nullable Object[] known = before;
        for (int i = 0; i < leaves.size(); i++) {
            if (leaves.get(i).mapping() instanceof ReferenceMapping reference
                    && reference.link() instanceof Link.InOwner link
                    && !link.target().toKey()
                    && (isUnseen(change, i)
                            || !Values.same(reference, change.entry().snapshot()[i], change.state()[i]))) {
                int from = leaves.firstColumn(i);
                int to = leaves.firstColumn(i + 1);
                if (Arrays.equals(before, from, to, after, from, to)) {
                    known = known.clone();
                    Arrays.fill(known, from, to, RowChange.UNKNOWN);
                }
            }
        }
        return known;
    }

    /** Keeps an update from repeating a null that the row may not hold, as it would to share a statement with others. */
    private static @Nullable Object[] withoutUnseenTargets(EntityChange change, @Nullable Object[] after) {
        Leaves leaves = change.entry().mapping().leaves();
        @Nullable Object[] known = after;
        for (int i = 0; i < leaves.size(); i++) {
            if (isUnseen(change, i)) {
                known = known.clone();
                Arrays.fill(known, leaves.firstColumn(i), leaves.firstColumn(i + 1), RowChange.UNKNOWN);
            }
        }
        return known;
    }

    /** The same for what a removed read-only entity holds unchanged, which may be an edit that is not to be written. */
    private static @Nullable Object[] withoutAssumed(EntityChange change, @Nullable Object[] columns) {
        Entry entry = change.entry();
        if (!entry.isSnapshotAssumed()) {
            return columns;
        }
        Leaves leaves = entry.mapping().leaves();
        @Nullable Object[] known = columns.clone();
        for (int i = 0; i < leaves.size(); i++) {
            Mapping mapping = leaves.get(i).mapping();
            boolean checked = i == entry.mapping().versionLeaf() || mapping instanceof CollectionMapping;
            if (!checked && Values.same(mapping, entry.snapshot()[i], change.state()[i])) {
                Arrays.fill(known, leaves.firstColumn(i), leaves.firstColumn(i + 1), RowChange.UNKNOWN);
            }
        }
        return known;
    }

    /** A reference by other columns than the id is also null where its target is hidden by a filter, or missing. */
    private static boolean isUnseen(EntityChange change, int leaf) {
        return change.state()[leaf] == null
                && change.entry().mapping().leaves().get(leaf).mapping() instanceof ReferenceMapping reference
                && reference.link() instanceof Link.InOwner link
                && !link.target().toKey()
                && change.entry().snapshot()[leaf] == null
                && reference.columns().stream().anyMatch(Column::updatable);
    }

    /** Converts only what changed, since a converter need not give the same value twice. */
    private static @Nullable Object[] changedColumns(
            EntityChange change, @Nullable Object[] before, ColumnValues values) {
        Leaves leaves = change.entry().mapping().leaves();
        @Nullable Object[] after = before.clone();
        for (int i = 0; i < leaves.size(); i++) {
            Mapping mapping = leaves.get(i).mapping();
            if (!(mapping instanceof CollectionMapping)
                    && !Values.same(mapping, change.entry().snapshot()[i], change.state()[i])) {
                Arrays.fill(after, leaves.firstColumn(i), leaves.firstColumn(i + 1), null);
                values.put(mapping, change.state()[i], after, leaves.firstColumn(i));
            }
        }
        return after;
    }

    void addElementRows(EntityChange change, RowChanges out) {
        Entry entry = change.entry();
        boolean deletes = change.kind() == Kind.DELETE;
        if (deletes && !entry.hasSnapshot()) {
            return;
        }
        boolean removedRowStays = deletes ? entityRows.deletesBySql() : change.removes();
        if (deletes && !removedRowStays) {
            markedReferencesTo(entry.mapping()).purge(entry, out);
        }
        for (int i = 0; i < elements.size(); i++) {
            ElementRows rows = elements.get(i);
            if (rows == null) {
                continue;
            }
            Mapping mapping = entry.mapping().leaves().get(i).mapping();
            Object stored = entry.hasSnapshot() ? entry.snapshot()[i] : null;
            if (removedRowStays && isMarked(mapping) && rows instanceof TableRows table) {
                table.empty(entry, out);
            } else if (deletes) {
                rows.clear(
                        entry,
                        stored instanceof StoredCollection known && known.isLoaded() ? known.elements() : null,
                        out);
            } else if (mapping instanceof ReferenceMapping && !Values.same(mapping, stored, change.state()[i])) {
                rows.change(entry, Elements.ofOne(stored), Elements.ofOne(change.state()[i]), out);
            }
        }
        for (CollectionChange collection : change.collections()) {
            ElementRows rows = elements.get(collection.leaf());
            Mapping mapping = entry.mapping().leaves().get(collection.leaf()).mapping();
            if (rows != null && !(removedRowStays && isMarked(mapping))) {
                rows.change(entry, collection.before(), collection.after(), out);
            }
        }
    }

    private MarkedReferences markedReferencesTo(EntityMapping mapping) {
        MarkedReferences known = marked;
        if (known == null) {
            known = new MarkedReferences(model, mapping);
            marked = known;
        }
        return known;
    }

    private static boolean isMarked(Mapping mapping) {
        return mapping instanceof CollectionMapping collection && collection.mark() != null;
    }
}
