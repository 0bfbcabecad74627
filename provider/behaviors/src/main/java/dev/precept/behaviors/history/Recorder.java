package dev.precept.behaviors.history;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.Revision;
import dev.precept.behaviors.Versioned;
import dev.precept.behaviors.support.DirectWrites;
import dev.precept.behaviors.support.Installed;
import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.support.Lookup;
import dev.precept.event.BulkEvent;
import dev.precept.event.Change;
import dev.precept.event.Changes;
import dev.precept.event.CollectionChange;
import dev.precept.event.EntityEvent;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.UnitClock;
import dev.precept.extension.UnitSetup;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.MappedEntity;
import dev.precept.mapping.MappedUnit;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a revision for each change of an entity that has {@link Versioned}, straight after the change itself. */
public final class Recorder extends Installed<HistoryTable> {
    private final UnitClock clock;

    private Recorder(UnitClock clock) {
        this.clock = clock;
    }

    public static void install(UnitSetup unit, DraftUnit mapping, UnitClock clock) {
        Recorder recorder = new Recorder(clock);
        CollectionListener collections = new CollectionListener(recorder);
        for (DraftClass entity : mapping.entities()) {
            Versioned versioned = entity.annotation(Versioned.class).orElse(null);
            // The unit goes on to refuse an entity without an id.
            if (versioned != null
                    && recorder.find(entity.javaType()) == null
                    && !Leaf.ofId(mapping, entity).isEmpty()) {
                HistoryTable table = new HistoryTable(mapping, entity, versioned);
                recorder.put(entity.javaType(), table);
                recorder.put(table.rowClass(), table);
                if (!table.collections.isEmpty()) {
                    collections.follow(table);
                }
            }
        }
        if (collections.isNeeded()) {
            unit.listen(collections);
        }
        DirectWrites.refuseInserts(unit, recorder::isVersioned, "its history");
        unit.listen(recorder);
        unit.provide(Recorder.class, recorder);
    }

    /** It hears of revisions too. */
    private boolean isVersioned(Class<?> type) {
        HistoryTable table = find(type);
        return table != null && type != table.rowClass();
    }

    @Override
    public void postWrite(Changes<Object> written) {
        Map<HistoryTable, List<Write>> byTable = new LinkedHashMap<>();
        for (List<Change<Object>> changes : List.of(written.deletes(), written.updates())) {
            for (Change<Object> change : changes) {
                HistoryTable table = of(change);
                Revision.Kind kind = change.entityClass() == table.rowClass() ? null : kindOf(table, change);
                if (kind != null) {
                    byTable.computeIfAbsent(table, key -> new ArrayList<>()).add(write(table, change, kind));
                }
            }
        }

        byTable.replaceAll((table, writes) -> afterTheirCreations(table, writes, written.unitOfWork()));
        // An entity that arrives with its history, as from a dump, is not new.
        Set<List<Object>> imported = new HashSet<>();
        for (Change<Object> change : written.inserts()) {
            if (change.entityClass() == of(change).rowClass()) {
                imported.add(List.of(of(change), Lookup.text(of(change).idOfRow(change.entity()))));
            }
        }
        for (Change<Object> change : written.inserts()) {
            HistoryTable table = of(change);
            Write write = change.entityClass() == table.rowClass() ? null : write(table, change, Revision.Kind.CREATED);
            if (write == null || imported.contains(List.of(table, write.key()))) {
                continue;
            }
            if (table.collections.isEmpty()) {
                byTable.computeIfAbsent(table, key -> new ArrayList<>()).add(write);
            } else {
                Unfinished.of(written.unitOfWork()).creationsOf(table).put(write.key(), write);
            }
        }
        if (!written.collectionChanges().isEmpty()) {
            addOwnersOfCollections(written, byTable);
        }
        byTable.forEach((table, writes) -> insert(table, writes, written.unitOfWork()));
    }

    /** Gives a revision to each stored entity of which nothing that counts has changed but its collections. */
    private void addOwnersOfCollections(Changes<Object> written, Map<HistoryTable, List<Write>> byTable) {
        UnitOfWork work = written.unitOfWork();
        MappedUnit mapping =
                Precept.of(work.entityManager().getEntityManagerFactory()).mapping();
        Set<Object> covered = Collections.newSetFromMap(new IdentityHashMap<>());
        written.inserts().forEach(change -> covered.add(change.entity()));
        written.updates().stream()
                .filter(change -> change.isRemoval() || kindOf(of(change), change) != null)
                .forEach(change -> covered.add(change.entity()));
        for (CollectionChange<Object> change : written.collectionChanges()) {
            Object owner = change.owner();
            MappedEntity entity = mapping.entity(owner.getClass());
            HistoryTable table = requireNonNull(find(entity.javaType()));
            List<@Nullable Object> id = Leaf.values(table.idLeaves(), owner);
            boolean isNew = Unfinished.of(work).creationsOf(table).containsKey(Lookup.text(id));
            if (table.records(change) && !isNew && covered.add(owner)) {
                List<Leaf> leaves = table.copiesOf(entity.javaType()).stream()
                        .map(Copy::leaf)
                        .toList();
                Supplier<List<@Nullable Object>> values = () -> Leaf.values(leaves, owner);
                byTable.computeIfAbsent(table, key -> new ArrayList<>())
                        .add(new Write(entity.javaType(), id, Revision.Kind.UPDATED, values, values));
            }
        }
    }

    private static Revision.@Nullable Kind kindOf(HistoryTable table, Change<Object> change) {
        Set<String> changed = change.isRemoval() ? Set.of() : change.changedAttributes();
        return Write.kindOf(
                table.mark != null && change.oldValue(table.mark) != null,
                change.isRemoval() || (table.mark != null && change.newValue(table.mark) != null),
                table.copiesOf(change.entityClass()).stream()
                        .anyMatch(copy -> changed.contains(copy.leaf().attribute())));
    }

    private static Write write(HistoryTable table, Change<Object> change, Revision.Kind kind) {
        return new Write(
                change.entityClass(),
                Leaf.values(table.idLeaves(), change.entity()),
                kind,
                () -> values(table, change, true),
                () -> values(table, change, change.isRemoval()));
    }

    private static List<@Nullable Object> values(HistoryTable table, Change<Object> change, boolean old) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Copy copy : table.copiesOf(change.entityClass())) {
            String path = copy.leaf().attribute();
            values.add(copy.leaf().within(old ? change.oldValue(path) : change.newValue(path)));
        }
        return values;
    }

    @Override
    public void preUpsert(EntityEvent<Object> event) {
        if (isVersioned(event.entityClass())) {
            throw DirectWrites.upsertRefusal(event, "its history");
        }
    }

    /** The rows are read before the statement and after it, and those that differ get revisions. */
    @Override
    public void preBulk(BulkEvent bulk) {
        EntityManager em = bulk.unitOfWork().entityManager();
        Class<?> target = bulk.entityClass();
        for (HistoryTable table : new LinkedHashSet<>(all())) {
            Class<?> versioned = table.entityClass();
            if (!versioned.isAssignableFrom(target) && !target.isAssignableFrom(versioned)) {
                continue;
            }
            StoredRows rows = new StoredRows(table);
            StoredElements earlier = Unfinished.of(bulk.unitOfWork()).earlier;
            String items = table.idLeaves().stream()
                    .map(leaf -> ", this." + leaf.path())
                    .collect(Collectors.joining("", "type(this)", ""));
            for (@Nullable Object[] row : bulk.read(items)) {
                if (row[0] instanceof Class<?> type && versioned.isAssignableFrom(type)) {
                    List<@Nullable Object> id = Arrays.asList(row).subList(1, row.length);
                    rows.add(type, id);
                    if (bulk.isDelete()) {
                        earlier.want(table, type, id);
                    }
                }
            }
            earlier.read(em);
            Map<String, StoredRows.Row> before = rows.read(em);
            bulk.afterwards(() -> insert(
                    table,
                    afterTheirCreations(table, differences(before, rows.read(em)), bulk.unitOfWork()),
                    bulk.unitOfWork()));
        }
    }

    private static List<Write> differences(Map<String, StoredRows.Row> before, Map<String, StoredRows.Row> after) {
        List<Write> writes = new ArrayList<>();
        before.forEach((key, old) -> {
            StoredRows.Row now = after.getOrDefault(key, old);
            Revision.Kind kind = Write.kindOf(
                    old.marked(),
                    now.marked() || !after.containsKey(key),
                    !Arrays.deepEquals(old.values().toArray(), now.values().toArray()));
            if (kind != null) {
                writes.add(new Write(old.type(), old.id(), kind, old::values, now::values));
            }
        });
        return writes;
    }

    void finishCreations(UnitOfWork work) {
        Unfinished.of(work).creations.forEach((table, creations) -> {
            if (!creations.isEmpty()) {
                insert(table, List.copyOf(creations.values()), work);
                creations.clear();
            }
        });
    }

    /** An entity that changes while its insert still waits has that recorded first. */
    private static List<Write> afterTheirCreations(HistoryTable table, List<Write> writes, UnitOfWork work) {
        List<Write> all = new ArrayList<>();
        for (Write write : writes) {
            Write creation = Unfinished.of(work).creationsOf(table).remove(write.key());
            all.addAll(creation == null ? List.of(write) : List.of(creation, write));
        }
        return all;
    }

    private void insert(HistoryTable table, List<Write> writes, UnitOfWork work) {
        EntityManager em = work.entityManager();
        List<Write> ofStored = writes.stream()
                .filter(write -> write.kind() != Revision.Kind.CREATED)
                .toList();
        Map<String, Long> left =
                table.locks.lock(work, ofStored.stream().map(Write::key).toList());
        Map<String, Long> latest =
                table.latest(em, writes.stream().map(Write::id).toList());
        left.forEach((key, number) -> latest.merge(key, number, Math::max));
        // An entity may not know what its row holds: an update names only its own changes, and a racer may have made
        // others.
        StoredRows updated = new StoredRows(table);
        ofStored.forEach(write -> updated.add(write.type(), write.id()));
        Map<String, StoredRows.Row> stored = updated.read(em);
        Instant now = clock.now(work, table.rowClass()).truncatedTo(ChronoUnit.MICROS);
        NewRevisions revisions = new NewRevisions(table, work, now, latest, writes);
        writes.forEach(
                write -> revisions.add(write, write.kind() == Revision.Kind.CREATED ? null : stored.get(write.key())));
        revisions.insert();
        latest.keySet().retainAll(left.keySet());
        table.locks.leave(work, latest);
    }
}
