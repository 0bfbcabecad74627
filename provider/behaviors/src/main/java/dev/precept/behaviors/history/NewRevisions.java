package dev.precept.behaviors.history;

import static java.util.Objects.requireNonNullElse;

import dev.precept.Precept;
import dev.precept.behaviors.Revision;
import dev.precept.event.UnitOfWork;
import dev.precept.mapping.MappedUnit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The revisions that one write adds to one table, with their elements. */
final class NewRevisions {
    private final HistoryTable table;
    private final UnitOfWork work;
    private final MappedUnit mapping;
    private final Instant now;
    private final Map<String, Long> latest;
    private final StoredElements present = new StoredElements();
    private final List<Object> rows = new ArrayList<>();
    private final Map<ElementTable, List<Object>> elementRows = new LinkedHashMap<>();

    /** Reads the elements that the written entities have now. It goes on counting in {@code latest}, by the texts of ids. */
    NewRevisions(HistoryTable table, UnitOfWork work, Instant now, Map<String, Long> latest, List<Write> writes) {
        this.table = table;
        this.work = work;
        this.mapping =
                Precept.of(work.entityManager().getEntityManagerFactory()).mapping();
        this.now = now;
        this.latest = latest;
        writes.forEach(write -> present.want(table, write.type(), write.id()));
        present.read(work.entityManager());
    }

    /** Adds the revision of a write. Its row is null if that is new or gone. */
    void add(Write write, StoredRows.@Nullable Row held) {
        Map<ElementTable, List<List<@Nullable Object>>> before = new HashMap<>();
        Map<ElementTable, List<List<@Nullable Object>>> after = new HashMap<>();
        for (ElementTable collection : table.collectionsOf(write.type())) {
            var earlier = write.kind() == Revision.Kind.CREATED
                    ? null
                    : Unfinished.of(work).earlier.take(collection, write.key());
            boolean gone = write.kind() == Revision.Kind.DELETED && earlier != null && (held == null || !held.marked());
            after.put(collection, requireNonNullElse(gone ? earlier : present.get(collection, write.key()), List.of()));
            before.put(collection, requireNonNullElse(earlier, after.get(collection)));
        }
        if (write.kind() == Revision.Kind.UPDATED && latest.getOrDefault(write.key(), 0L) == 0) {
            add(write, Revision.Kind.EXISTING, write.before().get(), before);
        }
        add(write, write.kind(), held != null ? held.values() : write.after().get(), after);
    }

    private void add(
            Write write,
            Revision.Kind kind,
            List<@Nullable Object> values,
            Map<ElementTable, List<List<@Nullable Object>>> collections) {
        Object row = table.newRow(mapping, write.id(), table.copiesOf(write.type()), values);
        table.describe(row, latest.merge(write.key(), 1L, Long::sum), kind, now);
        rows.add(row);
        collections.forEach((collection, elements) -> {
            collection.size.set(row, elements.size());
            elementRows
                    .computeIfAbsent(collection, any -> new ArrayList<>())
                    .addAll(collection.newRows(mapping, table.keyOfRow(row), elements));
        });
    }

    void insert() {
        work.insertAll(rows);
        elementRows.values().forEach(work::insertAll);
    }
}
