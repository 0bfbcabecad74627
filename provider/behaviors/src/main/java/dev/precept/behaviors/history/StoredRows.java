package dev.precept.behaviors.history;

import dev.precept.Precept;
import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.support.Lookup;
import dev.precept.mapping.DraftAttribute;
import jakarta.persistence.EntityManager;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the rows of some versioned entities hold, read on sets. */
final class StoredRows {
    private final HistoryTable table;
    private final Map<Class<?>, Map<String, List<@Nullable Object>>> idsByClass = new LinkedHashMap<>();

    /** One row, and whether it is marked as deleted. */
    record Row(Class<?> type, List<@Nullable Object> id, List<@Nullable Object> values, boolean marked) {}

    StoredRows(HistoryTable table) {
        this.table = table;
    }

    void add(Class<?> type, List<@Nullable Object> id) {
        idsByClass.computeIfAbsent(type, key -> new HashMap<>()).put(Lookup.text(id), id);
    }

    /** The rows that exist now, by the texts of their ids. */
    Map<String, Row> read(EntityManager em) {
        List<String> paths = table.idLeaves().stream().map(Leaf::path).toList();
        Map<String, Row> rows = new HashMap<>();
        idsByClass.forEach((type, ids) -> {
            List<String> items = new ArrayList<>();
            StringBuilder from =
                    new StringBuilder(em.getMetamodel().entity(type).getName() + " e");
            for (Copy copy : table.copiesOf(type)) {
                Leaf leaf = copy.leaf();
                if (mayNeedJoin(leaf)) {
                    String variable = "r" + items.size();
                    from.append(" left join e.")
                            .append(leaf.attribute())
                            .append(' ')
                            .append(variable);
                    items.add(variable + leaf.path().substring(leaf.attribute().length()));
                } else {
                    items.add("e." + leaf.path());
                }
            }
            int end = paths.size() + items.size();
            items.add(table.mark == null ? "1" : "e." + table.mark);
            for (var row : Precept.of(em)
                    .filters()
                    .callWithoutAny(() ->
                            Lookup.visibleRows(em, from.toString(), paths, List.copyOf(ids.values()), items, ""))) {
                List<@Nullable Object> id = row.subList(0, paths.size());
                String key = Lookup.text(id);
                if (ids.containsKey(key)) {
                    rows.put(
                            key,
                            new Row(
                                    type,
                                    id,
                                    row.subList(paths.size(), end),
                                    table.mark != null && row.get(end) != null));
                }
            }
        });
        return rows;
    }

    /** Where the row does not hold a target's id, a path to that is an inner join, and loses the rows that have no target. */
    private static boolean mayNeedJoin(Leaf leaf) {
        DraftAttribute reference = new Leaf(leaf.stepsInOwner()).last();
        return reference.annotation(JoinTable.class).isPresent()
                || reference.annotations(JoinColumn.class).stream()
                        .anyMatch(column -> !column.referencedColumnName().isEmpty());
    }
}
