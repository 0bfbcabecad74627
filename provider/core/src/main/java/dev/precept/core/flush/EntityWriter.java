package dev.precept.core.flush;

import static java.util.Objects.requireNonNull;

import dev.precept.core.cache.CacheAccess;
import dev.precept.core.collection.LazyCollection;
import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.context.Values;
import dev.precept.core.flush.EntityChange.CollectionChange;
import dev.precept.core.flush.EntityChange.Kind;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.write.GeneratedKey;
import dev.precept.core.write.RowChange;
import dev.precept.core.write.RowCountException;
import dev.precept.core.write.RowWriter;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.error.DatabaseException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes entity changes as rows, and then brings keys, versions and snapshots up to date. Shared by all threads. */
public final class EntityWriter implements RowWriter.Explainer {

    /** How one entity class is written. {@code elements} has an item for each leaf. */
    private record Plan(
            EntityRows rows,
            List<@Nullable ElementRows> elements,
            @Nullable Versions versions,
            List<FilledColumns> filled) {}

    private final Model model;
    private final RowWriter writer;
    private final Map<EntityMapping, Plan> plans = new ConcurrentHashMap<>();
    private final Map<EntityMapping, MarkedReferences> marked = new ConcurrentHashMap<>();

    public EntityWriter(Model model, RowWriter writer) {
        this.model = model;
        this.writer = writer;
    }

    private Plan plan(EntityMapping mapping) {
        Plan known = plans.get(mapping);
        return known != null
                ? known
                : plans.computeIfAbsent(mapping, entity -> {
                    List<@Nullable ElementRows> elements = new ArrayList<>();
                    entity.leaves().list().forEach(leaf -> elements.add(ElementRows.of(leaf, model.schema())));
                    return new Plan(
                            new EntityRows(entity),
                            elements,
                            entity.version() == null ? null : new Versions(entity, model.schema()),
                            FilledColumns.of(entity));
                });
    }

    /** Gives a new entity its first version, unless it has none or is a number that is set already. */
    public void seedVersion(EntityMapping mapping, Object entity, Conversation conversation) {
        Attribute version = mapping.version();
        if (version != null && !(version.get(entity) instanceof Number)) {
            version.set(entity, requireNonNull(plan(mapping).versions()).next(null, conversation));
        }
    }

    /** Writes the changes, inserts in their order. If that fails, the context is as it was. */
    public void write(
            List<EntityChange> changes, PersistenceContext context, Conversation conversation, CacheAccess cache) {
        CacheNotices notices = new CacheNotices(cache);
        ColumnValues values = new ColumnValues(context);
        RowChanges out = new RowChanges(model, values);
        List<RowChange> rows = new ArrayList<>();
        boolean readsBack = false;
        for (EntityChange change : changes) {
            Plan plan = plan(change.entry().mapping());
            readsBack |= !plan.filled().isEmpty();
            addEntityRows(change, plan, values, rows, notices, conversation);
            addElementRows(change, plan, out);
        }
        List<RowChange> elementRows = out.all();
        notices.writingElements(elementRows);
        rows.addAll(elementRows);
        try {
            if (!rows.isEmpty()) {
                writer.write(conversation, rows, this);
            }
        } catch (RowCountException e) {
            if (e.count() > 0) {
                throw e;
            }
            throw new OptimisticLockException(
                    e.getMessage(), e, e.origin() instanceof Entry entry ? entry.entity() : null);
        }
        values.provisionalKeys().forEach((entry, key) -> assignKey(entry, key, context));
        notices.written();
        if (readsBack) {
            readBack(changes, conversation);
        }
        changes.forEach(change -> remember(change, context));
    }

    private void readBack(List<EntityChange> changes, Conversation conversation) {
        Map<FilledColumns, List<EntityChange>> concerned = new LinkedHashMap<>();
        for (EntityChange change : changes) {
            for (FilledColumns columns : plan(change.entry().mapping()).filled()) {
                if (columns.kind() == change.kind()) {
                    concerned
                            .computeIfAbsent(columns, unused -> new ArrayList<>())
                            .add(change);
                }
            }
        }
        concerned.forEach((columns, written) -> columns.readBack(written, conversation));
    }

    @Override
    public DatabaseException explain(DatabaseException failure, List<RowChange> batch) {
        return Refusals.explain(model, failure, batch);
    }

    private void addEntityRows(
            EntityChange change,
            Plan plan,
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
            plan.rows().insert(entry, key, columns, generates, rows);
        } else if (change.kind() == Kind.UPDATE) {
            if (plan.versions() != null) {
                change.state()[mapping.versionLeaf()] =
                        plan.versions().next(entry.snapshot()[mapping.versionLeaf()], conversation);
            }
            @Nullable Object[] before = values.of(mapping.leaves(), entry.snapshot());
            @Nullable Object[] after = changedColumns(change, before, values);
            notices.updating(entry, before, after);
            plan.rows()
                    .update(
                            entry,
                            withoutAssumed(change, withReplacedTargets(change, before, after)),
                            withoutAssumed(change, withoutUnseenTargets(change, after)),
                            rows);
        } else if (change.kind() == Kind.DELETE && entry.hasSnapshot()) {
            notices.deleting(entry);
            plan.rows().delete(entry, values.of(mapping.leaves(), entry.snapshot()), rows);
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

    private void addElementRows(EntityChange change, Plan plan, RowChanges out) {
        Entry entry = change.entry();
        boolean deletes = change.kind() == Kind.DELETE;
        if (deletes && !entry.hasSnapshot()) {
            return;
        }
        boolean removedRowStays = deletes ? plan.rows().deletesBySql() : change.removes();
        List<@Nullable ElementRows> elements = plan.elements();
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
        MarkedReferences known = marked.get(mapping);
        if (known == null) {
            known = new MarkedReferences(model, mapping);
            marked.put(mapping, known);
        }
        return known;
    }

    private static boolean isMarked(Mapping mapping) {
        return mapping instanceof CollectionMapping collection && collection.mark() != null;
    }

    private static void assignKey(Entry entry, Object provisional, PersistenceContext context) {
        Identifier identifier = entry.mapping().identifier();
        @Nullable Object[] parts = new Object[identifier.columns().size()];
        for (int i = 0; i < parts.length; i++) {
            Object part = Keys.part(provisional, i);
            parts[i] = part instanceof GeneratedKey generated ? generated.value() : part;
        }
        Object key = requireNonNull(Keys.ofParts(parts));
        identifier.complete(entry.entity(), key);
        context.setKey(entry, key);
    }

    /** The change's state becomes the snapshot. */
    private static void remember(EntityChange change, PersistenceContext context) {
        Entry entry = change.entry();
        if (change.kind() == Kind.DELETE) {
            context.detach(entry);
            return;
        }
        EntityMapping mapping = entry.mapping();
        @Nullable Object[] state = change.state();
        for (CollectionChange collection : change.collections()) {
            int leaf = collection.leaf();
            StoredCollection stored = entry.hasSnapshot() ? entry.collection(leaf) : new StoredCollection(entry, leaf);
            if (state[leaf] instanceof LazyCollection lazy && stored.isUntouched(lazy)) {
                lazy.contents().forgetAdded();
            } else {
                stored.store(collection.after());
            }
            state[leaf] = stored.writtenFrom(state[leaf]);
        }
        for (int i = 0; i < state.length; i++) {
            Mapping leaf = mapping.leaves().get(i).mapping();
            if (!(leaf instanceof CollectionMapping)) {
                state[i] = Values.copy(leaf, state[i]);
            } else if (!(state[i] instanceof StoredCollection)) {
                state[i] = entry.hasSnapshot()
                        ? entry.collection(i)
                        : new StoredCollection(entry, i).writtenFrom(state[i]);
            }
        }
        entry.setSnapshot(state);
        if (change.kind() != Kind.KEEP) {
            Attribute version = mapping.version();
            // An update that checks no version says nothing about the columns that it leaves alone.
            if (version != null || change.kind() == Kind.INSERT) {
                entry.setWrittenIn(context.transaction());
            }
            if (version != null) {
                version.set(entry.entity(), Values.copy(version.mapping(), state[mapping.versionLeaf()]));
            }
        }
        if (change.removes()) {
            context.detach(entry);
        }
    }
}
