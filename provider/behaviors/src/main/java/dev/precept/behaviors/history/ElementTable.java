package dev.precept.behaviors.history;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.support.Lookup;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.MappedUnit;
import jakarta.persistence.Column;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumns;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of the elements that one collection had in each revision. An element is the values of its key, then its own. */
final class ElementTable {
    final Class<?> owner;
    final Leaf collection;

    /** In a revision, how many elements it has; null if it was written while they were not recorded. */
    final DraftAttribute size;

    final @Nullable ElementPart key;
    final ElementPart element;

    private final String ownerName;
    private final List<Leaf> ownerId;
    private final boolean ordered;
    private final DraftClass table;
    private final String name;

    /** The key of a revision. */
    private final List<DraftAttribute> revision = new ArrayList<>();

    private final DraftAttribute ordinal;
    private final List<Copy> copies = new ArrayList<>();

    ElementTable(
            DraftUnit mapping,
            HistoryTable history,
            DraftClass table,
            DraftClass owner,
            Leaf collection,
            DraftAttribute size) {
        this.owner = owner.javaType();
        this.ownerName = owner.name();
        this.ownerId = history.idLeaves();
        this.collection = collection;
        this.size = size;
        this.ordered = collection.last().annotation(OrderColumn.class).isPresent();
        this.table = table;
        this.name = table.name();
        List<Map<String, ?>> toRevision = new ArrayList<>();
        for (DraftAttribute part : history.key()) {
            revision.add(table.addAttributeLike(part.name(), part)
                    .annotate(Id.class)
                    .annotate(Column.class, "nullable", false));
            toRevision.add(Map.of(
                    "name", part.name(), "referencedColumnName", part.name(), "insertable", false, "updatable", false));
        }
        this.ordinal = table.addAttribute("ordinal", int.class).annotate(Id.class);
        // Whoever deletes a revision need not know of this table.
        table.addAttribute("revisionRow", history.rowClass())
                .annotate(ManyToOne.class, "fetch", FetchType.LAZY)
                .annotate(
                        JoinColumns.class,
                        Map.of("value", toRevision, "foreignKey", Map.of("options", "on delete cascade")));
        this.key = collection
                .last()
                .key()
                .map(part -> new ElementPart(mapping, table, "mapKey", owner, part, 0))
                .orElse(null);
        copies.addAll(key == null ? List.of() : key.copies);
        this.element = new ElementPart(
                mapping, table, "element", owner, collection.last().element().orElseThrow(), copies.size());
        copies.addAll(element.copies);
    }

    /** What the collections of some entities hold in the database, by the texts of their ids. Empty ones are left out. */
    Map<String, List<List<@Nullable Object>>> stored(EntityManager em, List<List<@Nullable Object>> ids) {
        List<String> items = new ArrayList<>(List.of(ordered ? "index(x)" : "0"));
        items.addAll(key == null ? List.of() : key.items("key(x)"));
        items.addAll(element.items("x"));
        String from = ownerName + " e join e." + collection.path() + " x";
        List<String> paths = ownerId.stream().map(Leaf::path).toList();
        Map<String, List<List<@Nullable Object>>> elements = byKey(
                Precept.of(em).filters().callWithoutAny(() -> Lookup.visibleRows(em, from, paths, ids, items, "")),
                paths.size(),
                ordered);
        if (!ordered) {
            // Equal collections are to give equal lists.
            elements.values().forEach(all -> all.sort(Comparator.comparing(Lookup::text)));
        }
        return elements;
    }

    /** The elements of some revisions, by the texts of their keys. */
    Map<String, List<List<@Nullable Object>>> recorded(EntityManager em, List<List<@Nullable Object>> revisions) {
        List<String> paths = revision.stream().map(DraftAttribute::name).toList();
        List<String> items = Stream.concat(Stream.of(ordinal), copies.stream().map(Copy::column))
                .map(column -> "e." + column.name())
                .toList();
        return byKey(Lookup.rows(em, name, paths, revisions, items, ""), paths.size(), true);
    }

    /** Each row is a key, a position and an element. A list may have gaps, which stand for null. */
    private Map<String, List<List<@Nullable Object>>> byKey(
            List<List<@Nullable Object>> rows, int keySize, boolean byPosition) {
        Map<String, List<List<@Nullable Object>>> byKey = new HashMap<>();
        for (var row : rows) {
            var elements = byKey.computeIfAbsent(Lookup.text(row.subList(0, keySize)), any -> new ArrayList<>());
            int position = byPosition ? ((Number) requireNonNull(row.get(keySize))).intValue() : elements.size();
            while (elements.size() <= position) {
                elements.add(Collections.nCopies(copies.size(), null));
            }
            elements.set(position, row.subList(keySize + 1, row.size()));
        }
        return byKey;
    }

    /** The rows that record some elements for the revision of a key. */
    List<Object> newRows(
            MappedUnit mapping, List<@Nullable Object> revisionKey, List<List<@Nullable Object>> elements) {
        List<Object> rows = new ArrayList<>();
        for (var values : elements) {
            Object row = mapping.entity(table.javaType()).newInstance();
            for (int i = 0; i < revision.size(); i++) {
                revision.get(i).set(row, revisionKey.get(i));
            }
            ordinal.set(row, rows.size());
            Copy.set(copies, row, values);
            rows.add(row);
        }
        return rows;
    }
}
