package dev.precept.dbal.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of a catalog's query.
 *
 * @param values the text of each column that is not null, by its label in lower case
 */
public record CatalogRow(Map<String, String> values) {
    private static final Set<String> TRUE = Set.of("1", "t", "true", "yes");

    /** Copies the map. */
    public CatalogRow {
        values = Map.copyOf(values);
    }

    /** Returns a value, or an empty string if there is none. */
    public String text(String label) {
        return values.getOrDefault(label, "");
    }

    /** Returns a value, or null if there is none or it is empty. */
    public @Nullable String optional(String label) {
        return text(label).isEmpty() ? null : text(label);
    }

    /** Tells whether a value is one of 1, t, true and yes. */
    public boolean is(String label) {
        return TRUE.contains(text(label).strip().toLowerCase(Locale.ROOT));
    }

    /** Returns this row with one more value. */
    public CatalogRow with(String label, String value) {
        Map<String, String> all = new HashMap<>(values);
        all.put(label, value);
        return new CatalogRow(all);
    }

    /** Groups rows by the values under some labels, and keeps their order. */
    public static Map<List<String>, List<CatalogRow>> group(List<CatalogRow> rows, String... labels) {
        Map<List<String>, List<CatalogRow>> groups = new LinkedHashMap<>();
        for (CatalogRow row : rows) {
            groups.computeIfAbsent(Arrays.stream(labels).map(row::text).toList(), key -> new ArrayList<>())
                    .add(row);
        }
        return groups;
    }
}
